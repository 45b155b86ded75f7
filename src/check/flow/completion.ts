// The ways in which a statement can complete (JLS 14.1, 14.22), as a value.

import type { Expression, Statement } from "../../syntax/tree.ts";
import { type Bits, has, isEmpty, NONE, single, subtract, unite } from "./bits.ts";

/** Where paths join, the greater value holds. */
export const enum Reach {
  No,
  /** Only through a statement that was reported as unreachable: nothing more is said, either way. */
  Excused,
  Yes,
}

export class Completion {
  constructor(
    /** Whether it can complete normally. */
    readonly normally: Reach,
    /** The `break`s and `continue`s that can leave it, each by the number that its target has given out. */
    readonly jumps: Bits,
    /** If it cannot complete normally, what is to blame. */
    readonly obstacle: Statement | Expression | null,
  ) {}

  /** The same jumps, with another end. */
  ending(normally: Reach, obstacle: Statement | Expression | null): Completion {
    return normally === Reach.Yes && isEmpty(this.jumps) ? NORMAL : new Completion(normally, this.jumps, obstacle);
  }

  /** This, and then `next`, which has been judged as coming after it. */
  before(next: Completion): Completion {
    return isEmpty(this.jumps) ? next : new Completion(next.normally, unite(this.jumps, next.jumps), next.obstacle);
  }

  or(other: Completion): Completion {
    return other.normally >= this.normally ? this.before(other) : other.before(this);
  }

  /** A jump with that number leads to the end, and so completes it normally. */
  absorbing(jump: number): Completion {
    return has(this.jumps, jump) ? new Completion(Reach.Yes, subtract(this.jumps, single(jump)), null) : this;
  }
}

export const NORMAL: Completion = new Completion(Reach.Yes, NONE, null);
export const EXCUSED: Completion = new Completion(Reach.Excused, NONE, null);
export const NEVER: Completion = new Completion(Reach.No, NONE, null);
