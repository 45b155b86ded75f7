// A frame on the heap: the interpreter's, or what a compiled frame becomes when it leaves compiled code.

import type { Method } from "../classes/members.ts";
import type { Kind, Reference, Value } from "../heap/values.ts";
import type { Body } from "./body.ts";
import type { Task } from "./tasks.ts";

/** What a frame does when it goes on. */
export const enum Resumption {
  /** It has not begun: it has yet to take its lock and its fuel. */
  Start = -3,
  /** It runs the instruction at `pc`. */
  Proceed = -2,
  /** The same, for an instruction that has been tried already. */
  Repeat = -1,
  // From 0 on it is a `Kind`: the call at `pc` is under way, and the frame takes a result of that kind.
}

/** The interpreter reads this many slots beyond the top of the stack, and may push an appendix. */
const SPARE_SLOTS: number = 3;

export class Frame {
  pc: number = 0;
  /** The index in `slots` above the top of the operand stack. */
  sp: number = 0;
  resumption: Resumption | Kind = Resumption.Proceed;
  /** What a synchronized method holds. */
  lock: Reference = null;

  /** `slots` are the locals, then the operand stack. A task has a `method` if it carries out a native. */
  constructor(
    readonly method: Method | null,
    readonly slots: Value[],
    public task: Task<unknown> | null,
  ) {}
}

export function newFrame(method: Method, body: Body): Frame {
  const size = body.maxLocals + body.maxStack + SPARE_SLOTS;
  const slots: Value[] = new Array(size);
  for (let i = 0; i < size; i++) slots[i] = null;
  const frame = new Frame(method, slots, null);
  frame.sp = body.maxLocals;
  return frame;
}

/** A deep stack counts against the heap's limit, since that is where it lies. */
export function bytesOfFrames(frames: readonly Frame[]): number {
  let bytes = 0;
  for (const { slots } of frames) bytes += 4 * slots.length;
  return bytes;
}
