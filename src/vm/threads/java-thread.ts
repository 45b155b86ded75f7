// A green thread.

import type { Frame } from "../execution/frame.ts";
import { getNumber, getReference, setField } from "../heap/fields.ts";
import { textOf } from "../heap/strings.ts";
import type { JavaObject, Reference } from "../heap/values.ts";

/** The values of JVMTI's thread states, which `Thread.getState` reads. */
export const enum ThreadStatus {
  Terminated = 0x2,
  Runnable = 0x5,
  Sleeping = 0xe1,
  Waiting = 0x191,
  WaitingTimed = 0x1a1,
  Parked = 0x291,
  ParkedTimed = 0x2a1,
  Blocked = 0x401,
}

/** HotSpot's smallest frame, so that a stack holds no fewer frames than there. */
const BYTES_FOR_A_FRAME: number = 16;
const MOST_FRAMES: number = 4_000_000;

export class JavaThread {
  /** The `Thread`. */
  object: Reference = null;
  /** The frames that are not on JavaScript's stack, outermost first. */
  readonly frames: Frame[] = [];
  readonly maxFrames: number;
  /** The monitors that it holds, once for each time that it has entered them. */
  locks: JavaObject[] = [];
  isBlocked: boolean = false;
  /** Whether an interrupt ends the wait. */
  isInterruptible: boolean = false;
  /** Grows each time that it wakes, so that a timer of an earlier wait is told from that of this one. */
  wakings: number = 0;
  isParked: boolean = false;
  hasPermit: boolean = false;
  /** Whether it was woken for a monitor, and another thread took that first. */
  wasOvertaken: boolean = false;
  scopedValueCache: Reference = null;
  /** The next in the queue of those that are ready. */
  next: JavaThread | null = null;

  constructor(stackBytes: number) {
    this.maxFrames = Math.min(Math.max(stackBytes / BYTES_FOR_A_FRAME, 4096), MOST_FRAMES) | 0;
  }

  get name(): string {
    const name = this.object === null ? null : getReference(this.object, "name");
    return name === null ? "main" : textOf(name);
  }

  get isDaemon(): boolean {
    const { holder } = this;
    return holder !== null && getNumber(holder, "daemon") !== 0;
  }

  private get holder(): Reference {
    return this.object === null ? null : getReference(this.object, "holder");
  }

  setStatus(status: ThreadStatus): void {
    const { holder } = this;
    if (holder !== null) setField(holder, "threadStatus", status);
  }

  get isInterrupted(): boolean {
    return this.object !== null && getNumber(this.object, "interrupted") !== 0;
  }

  /** Whether it has been interrupted. It is not afterwards. */
  takeInterrupt(): boolean {
    const { isInterrupted } = this;
    if (isInterrupted) setField(this.object as JavaObject, "interrupted", 0);
    return isInterrupted;
  }

  /** Calls `visit` with each value that the thread keeps alive. */
  visitValues(visit: (value: unknown) => void): void {
    visit(this.object);
    visit(this.scopedValueCache);
    for (const lock of this.locks) visit(lock);
    for (const { slots, sp, task } of this.frames) {
      for (let i = task === null ? sp : slots.length; i > 0; i--) visit(slots[i - 1]);
    }
  }
}
