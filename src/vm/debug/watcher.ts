// Watches one run of a program: counts its instructions, and tells for each where the program is.

import { Op } from "../../classfile/opcodes.ts";
import type { Method } from "../classes/members.ts";
import { type Body, isCall } from "../execution/body.ts";
import type { Frame } from "../execution/frame.ts";
import type { JavaObject } from "../heap/values.ts";
import type { Vm } from "../vm.ts";
import { titleOf } from "./names.ts";
import { type Footprint, Mark } from "./trace.ts";
import type { MethodCounts } from "./types.ts";

/** The classes of the program, as opposed to those of the library and of jars. */
export class WatchedClasses {
  private readonly numbers: ReadonlyMap<string, number>;

  /** The names have slashes. */
  constructor(names: Iterable<string>) {
    this.numbers = new Map(Array.from(names, (name: string, index: number) => [name, index]));
  }

  has({ name, isTrusted }: Method["owner"]): boolean {
    return !isTrusted && this.numbers.has(name);
  }

  /** One number for a class and a line, which is at most 65,535. */
  lineNumber(className: string, line: number): number {
    return ((this.numbers.get(className) ?? -1) << 16) | Math.max(line, 0);
  }
}

interface WatchedMethod {
  readonly code: Uint8Array;
  /** Both by offset. A line is -1 until it is asked for. */
  readonly counts: Float64Array;
  readonly lines: Int32Array;
}

/** A frame of the program's, and the last instruction that was seen in it. */
interface Activation {
  readonly frame: Frame;
  readonly method: WatchedMethod;
  pc: number;
  line: number;
}

interface WatchedThread {
  readonly id: number;
  readonly activations: Activation[];
}

function isReturn(opcode: number): boolean {
  return opcode >= Op.ireturn && opcode <= Op.return;
}

/** A call does, and so do the instructions that can start a class's initializer. */
function canLeadElsewhere(opcode: number): boolean {
  return isCall(opcode) || opcode === Op.new || opcode === Op.getstatic || opcode === Op.putstatic;
}

export class InstructionCounter {
  private readonly methods: Map<Method, WatchedMethod | null> = new Map();
  private lastMethod: Method | null = null;
  private lastWatched: WatchedMethod | null = null;

  constructor(readonly classes: WatchedClasses) {}

  /** Null for a frame that is not the program's. */
  methodOf(frame: Frame): WatchedMethod | null {
    const method = frame.method as Method;
    if (method === this.lastMethod) return this.lastWatched;
    if (method.owner.isTrusted) return null;
    if (!this.methods.has(method)) {
      const { code } = method.body as Body;
      const tables = (): WatchedMethod => ({
        code,
        counts: new Float64Array(code.length),
        lines: new Int32Array(code.length).fill(-1),
      });
      this.methods.set(method, this.classes.has(method.owner) ? tables() : null);
    }
    this.lastMethod = method;
    this.lastWatched = this.methods.get(method) ?? null;
    return this.lastWatched;
  }

  count(frame: Frame): undefined {
    const watched = this.methodOf(frame);
    if (watched !== null) watched.counts[frame.pc]++;
    return undefined;
  }

  counts(): MethodCounts[] {
    return [...this.methods].flatMap(([method, watched]: [Method, WatchedMethod | null]): MethodCounts | [] =>
      watched === null
        ? []
        : { className: method.owner.name, method: method.index, title: titleOf(method), counts: [...watched.counts] },
    );
  }
}

export class Watcher extends InstructionCounter {
  /** In the order in which the objects first lay on one of the program's stacks, which is the same in every run. */
  readonly serials: WeakMap<JavaObject, number> = new WeakMap();
  private nextSerial: number = 0;
  /** By `Thread`, so that each virtual thread is one. */
  private readonly threads: Map<JavaObject | null, WatchedThread> = new Map();

  constructor(
    readonly vm: Vm,
    classes: WatchedClasses,
  ) {
    super(classes);
  }

  /** Undefined for a thread that has not run the program's code. */
  threadId(thread: JavaObject | null): number | undefined {
    return this.threads.get(thread)?.id;
  }

  /** Takes note of the instruction that a watched frame is about to run. */
  enter(frame: Frame, method: WatchedMethod): Footprint {
    const { pc } = frame;
    const { id, activations } = this.currentThread();
    const previous = activations[activations.length - 1];
    const activation = previous?.frame === frame ? previous : this.switchTo(frame, method, activations);
    if (method.lines[pc] < 0) {
      const { owner, body } = frame.method as Method;
      method.lines[pc] = this.classes.lineNumber(owner.name, (body as Body).lineAt(pc));
    }
    const line = method.lines[pc];
    let marks = line !== activation.line || pc <= activation.pc ? Mark.StartsLine | Mark.ReachesLine : 0;
    if (activation !== previous) marks |= Mark.ReachesLine;
    if (activations.length === 1 && isReturn(method.code[pc])) marks |= Mark.LeavesProgram;
    activation.pc = pc;
    activation.line = line;
    method.counts[pc]++;
    if (frame.sp > ((frame.method as Method).body as Body).maxLocals) this.number(frame.slots[frame.sp - 1]);
    return { thread: id, depth: activations.length, line, marks };
  }

  private currentThread(): WatchedThread {
    const { object } = this.vm.thread;
    const thread = this.threads.get(object) ?? { id: this.threads.size, activations: [] };
    if (thread.activations.length === 0) this.threads.set(object, thread);
    return thread;
  }

  /** The frames on JavaScript's stack cannot be seen, so calls and returns are told from the instructions. */
  private switchTo(frame: Frame, method: WatchedMethod, activations: Activation[]): Activation {
    const index =
      frame.pc === 0 ? -1 : activations.findLastIndex((other: Activation): boolean => other.frame === frame);
    if (index >= 0) {
      activations.length = index + 1;
      return activations[index];
    }
    // The library has called again, after the last frame returned or threw.
    const last = activations[activations.length - 1];
    if (last !== undefined && !canLeadElsewhere(last.method.code[last.pc])) activations.pop();
    for (let slot = 0; slot < (frame.method as Method).argumentSlots; slot++) this.number(frame.slots[slot]);
    activations.push({ frame, method, pc: -1, line: -1 });
    return activations[activations.length - 1];
  }

  private number(value: Frame["slots"][number]): void {
    if (typeof value === "object" && value !== null && !this.serials.has(value))
      this.serials.set(value, this.nextSerial++);
  }
}
