// Labels, and the list of jumps whose offsets are filled in when the method is complete.

import type { ByteBuffer } from "../classfile/byte-buffer.ts";
import { Op } from "../classfile/opcodes.ts";
import type { KnownClasses } from "../model/known.ts";
import { NO_TYPES } from "../model/types.ts";
import { type FrameType, joinTypes } from "./frames.ts";
import { highSlotsBelow, lowSlotsBelow, State } from "./locals.ts";

interface StackAt {
  readonly pc: number;
  readonly types: readonly FrameType[];
}

/** A place in the code, and what holds on every way to it. */
export class Label {
  address = -1;
  /** Set if it is only another name for that label. */
  alias: Label | null = null;
  /** How many jumps lead here. */
  jumps = 0;
  /** The slots that hold a value at each of them, as in `State`. */
  private low = -1;
  private high = -1n;
  /** Mostly there are none, since the stack is empty between statements. */
  private stacks: StackAt[] | null = null;

  /** Variables that are declared after the label was made, from `slots` on, are out of scope at it. */
  constructor(readonly slots: number) {}

  /** Notes that control can come here from `pc`. */
  reachFrom(pc: number, low: number, high: bigint, stack: readonly FrameType[]): void {
    this.low &= low;
    this.high = high === 0n ? 0n : this.high & high;
    if (stack.length === 0) return;
    this.stacks ??= [];
    this.stacks.push({ pc, types: stack });
  }

  /** From now on `other` means this label. */
  absorb(other: Label): void {
    other.alias = this;
    this.jumps += other.jumps;
    this.low &= other.low;
    this.high = other.high === 0n ? 0n : this.high & other.high;
    if (other.stacks !== null) this.stacks = [...(this.stacks ?? []), ...other.stacks];
  }

  forgetSlotsFrom(first: number): void {
    this.low = lowSlotsBelow(this.low, first);
    this.high = highSlotsBelow(this.high, first);
  }

  /** The least upper bound is not associative: the stacks are joined from the last in the code to the first. */
  state(known: KnownClasses): State {
    if (this.stacks === null) return new State(this.low, this.high, NO_TYPES);
    const [last, ...earlier] = this.stacks.sort((a, b) => b.pc - a.pc);
    const stack = last.types.map((type, word) =>
      earlier.reduce((joined, { types }) => joinTypes(known, types[word], joined), type),
    );
    return new State(this.low, this.high, stack);
  }
}

export function resolveAlias(label: Label): Label {
  let real = label;
  while (real.alias !== null) real = real.alias;
  return real;
}

/** All the jumps of a method have offsets of one size: two bytes, or four if one of them needs that. */
export class Fixups {
  private readonly addresses: number[] = [];
  private readonly targets: Label[] = [];

  constructor(
    private readonly out: ByteBuffer,
    private readonly isWide: boolean,
  ) {}

  /** Writes a jump with no offset yet. */
  write(opcode: number, target: Label): void {
    this.addresses.push(this.out.length);
    this.targets.push(target);
    this.out.u1(opcode);
    if (this.isWide) this.out.u4(0);
    else this.out.u2(0);
  }

  /**
   * `do { try { continue; } catch (E e) {} } while (c);` starts with a `goto` into the loop, and the jump back goes
   * straight there. If that is a `goto` too, the jump before the last one follows both, and so on.
   */
  skipGotoAt(head: Label): void {
    const { addresses, targets, out } = this;
    if (out.bytes[head.address] !== Op.goto) return;
    let target = head;
    for (let i = targets.length - 1; i >= 0 && addresses[i] >= head.address; i--) {
      if (resolveAlias(targets[i]) !== head) continue;
      const at = out.bytes[target.address] === Op.goto ? addresses.lastIndexOf(target.address) : -1;
      const onward = at < 0 ? target : resolveAlias(targets[at]);
      if (onward.address > target.address) target = onward;
      targets[i] = target;
    }
  }

  /** False if an offset does not fit. */
  fillIn(): boolean {
    for (let i = 0; i < this.addresses.length; i++) {
      const pc = this.addresses[i];
      const { address } = resolveAlias(this.targets[i]);
      if (address < 0) throw new Error("a jump leads to a label that was never placed");
      const offset = address - pc;
      if (this.isWide) this.out.setU4(pc + 1, offset);
      else if (offset >= -32768 && offset <= 32767) this.out.setU2(pc + 1, offset);
      else return false;
    }
    this.addresses.length = this.targets.length = 0;
    return true;
  }
}
