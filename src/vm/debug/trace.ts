// Where the program was at each of its recent instructions: enough to tell, without running it, where a step ends.

import type { Move } from "./types.ts";

/** The number of instructions that are remembered. */
const CAPACITY: number = 1 << 20;
const FIRST_CAPACITY: number = 1 << 12;

export const enum Mark {
  /** Control has come to the line from another, from a later part of it, or from a call that was stepped into. */
  ReachesLine = 1,
  /** The same, but not by the return of a call. */
  StartsLine = 2,
  /** The thread returns from the outermost of the program's methods. */
  LeavesProgram = 4,
}

export interface Footprint {
  readonly thread: number;
  readonly depth: number;
  /** A number for the class and the line. */
  readonly line: number;
  readonly marks: number;
}

/** Asked about each instruction in turn, going away from where the move began. */
export type Goal = (footprint: Footprint) => boolean;

export function goalOf(
  { depth, unit, isBackward }: Move,
  from: Footprint | null,
  breakpoints: ReadonlySet<number>,
): Goal {
  let hasLeft = from === null || (!isBackward && (from.marks & Mark.LeavesProgram) !== 0);
  return (to: Footprint): boolean => {
    if (to.marks & Mark.StartsLine && breakpoints.has(to.line)) return true;
    if (depth === "breakpoint") return false;
    if (depth === "into" || hasLeft || from === null)
      return unit === "instruction" || (to.marks & Mark.ReachesLine) !== 0;
    if (to.thread !== from.thread) return false;
    // A thread that is done has no next step, and any other may take over.
    hasLeft = !isBackward && (to.marks & Mark.LeavesProgram) !== 0;
    if (to.depth < from.depth) return true;
    return (
      depth === "over" && to.depth === from.depth && (unit === "instruction" || (to.marks & Mark.StartsLine) !== 0)
    );
  };
}

export class Trace {
  /** The first time that has no footprint yet. */
  end: number = 0;
  private words: Int32Array = new Int32Array(FIRST_CAPACITY * 3);

  /** The first time that still has a footprint. */
  get start(): number {
    return Math.max(0, this.end - CAPACITY);
  }

  add({ thread, depth, line, marks }: Footprint): void {
    const at = (this.end++ % CAPACITY) * 3;
    if (at === this.words.length) {
      const grown = new Int32Array(at * 4);
      grown.set(this.words);
      this.words = grown;
    }
    this.words[at] = thread;
    this.words[at + 1] = (depth << 3) | marks;
    this.words[at + 2] = line;
  }

  at(time: number): Footprint | null {
    if (time < this.start || time >= this.end) return null;
    const at = (time % CAPACITY) * 3;
    const { words } = this;
    return { thread: words[at], depth: words[at + 1] >> 3, marks: words[at + 1] & 7, line: words[at + 2] };
  }
}
