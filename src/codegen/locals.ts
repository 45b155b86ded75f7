// The local variables of a method while its code is written: their slots, which of them hold a value, and over which
// ranges of code (JVMS 4.7.13).

import type { VariableSymbol } from "../model/symbols.ts";
import { NO_TYPE } from "../model/types.ts";
import { wordsOf } from "./descriptors.ts";
import type { FrameType } from "./frames.ts";

export interface VariableRange {
  readonly symbol: VariableSymbol;
  readonly slot: number;
  readonly start: number;
  readonly length: number;
}

export class Local {
  /** Where it last got a value; -1 while it has none. */
  assignedAt = -1;

  constructor(
    readonly slot: number,
    public type: FrameType,
    /** Null if nobody needs its ranges. */
    readonly symbol: VariableSymbol | null,
  ) {}
}

/** A set of slots is a small integer for the first slots and a bigint for the rest, so that copies cost nothing. */
const LOW_SLOTS = 30;

/** What is known at one point of the code. */
export class State {
  constructor(
    readonly low: number,
    readonly high: bigint,
    /** One entry a word. */
    readonly stack: readonly FrameType[],
  ) {}
}

export function lowSlotsBelow(low: number, limit: number): number {
  return limit < LOW_SLOTS ? low & ((1 << limit) - 1) : low;
}

export function highSlotsBelow(high: bigint, limit: number): bigint {
  return high === 0n ? high : BigInt.asUintN(Math.max(0, limit - LOW_SLOTS), high);
}

export class Locals {
  /** The first free slot. */
  next = 0;
  max = 0;
  /** The slots that hold a value. */
  low = 0;
  high = 0n;
  /** In the order in which they ended. Some are empty. */
  readonly ranges: VariableRange[] = [];
  private readonly bySlot: (Local | null)[] = [];

  at(slot: number): Local {
    const local = this.bySlot[slot];
    if (local === null || local === undefined) throw new Error(`no variable is in slot ${slot}`);
    return local;
  }

  add(type: FrameType, symbol: VariableSymbol | null): Local {
    const local = new Local(this.next, type, symbol);
    this.next += wordsOf(type);
    if (this.next > this.max) this.max = this.next;
    while (this.bySlot.length < this.next) this.bySlot.push(null);
    this.bySlot[local.slot] = local;
    return local;
  }

  /** The next variable gets a slot that no variable has had. */
  skipUsedSlots(): void {
    this.next = this.max;
  }

  retype(from: FrameType, to: FrameType): void {
    for (const local of this.bySlot) if (local?.type === from) local.type = to;
  }

  assign(local: Local, pc: number): void {
    if (local.assignedAt >= 0) return;
    local.assignedAt = pc;
    if (local.slot < LOW_SLOTS) this.low |= 1 << local.slot;
    else this.high |= 1n << BigInt(local.slot - LOW_SLOTS);
  }

  /** Tells whether the variable in that slot holds a value. */
  isAssigned(slot: number): boolean {
    const local = this.bySlot[slot];
    return local !== null && local.assignedAt >= 0;
  }

  remove(slot: number, pc: number): void {
    const local = this.bySlot[slot];
    if (local === null) return;
    if (local.assignedAt >= 0) this.unassign(local, pc);
    this.bySlot[slot] = null;
  }

  /** Makes exactly the given slots hold a value, as far as they are in use. */
  adopt(low: number, high: bigint, pc: number): void {
    for (let changed = low ^ this.low; changed !== 0; changed &= changed - 1) {
      this.toggle(31 - Math.clz32(changed & -changed), pc);
    }
    if (high === this.high) return;
    const digits = (high ^ this.high).toString(2);
    for (let i = digits.length - 1; i >= 0; i--)
      if (digits[i] === "1") this.toggle(LOW_SLOTS + digits.length - 1 - i, pc);
  }

  /** Whether a variable that holds a value has none in `state`. */
  losesValueIn({ low, high }: State): boolean {
    return (this.low & ~low) !== 0 || (this.high !== 0n && (this.high & ~high) !== 0n);
  }

  frameTypes(): FrameType[] {
    let end = this.next;
    while (end > 0 && !this.isAssigned(end - 1)) end--;
    const types: FrameType[] = [];
    for (let slot = 0; slot < end; ) {
      const local = this.bySlot[slot];
      const type = local !== null && local.assignedAt >= 0 ? local.type : NO_TYPE;
      types.push(type);
      slot += wordsOf(type);
    }
    return types;
  }

  private toggle(slot: number, pc: number): void {
    const local = this.bySlot[slot];
    if (local === null || slot >= this.next) return;
    if (local.assignedAt < 0) this.assign(local, pc);
    else this.unassign(local, pc);
  }

  private unassign(local: Local, pc: number): void {
    const { slot, symbol, assignedAt } = local;
    if (symbol !== null) this.ranges.push({ symbol, slot, start: assignedAt, length: pc - assignedAt });
    local.assignedAt = -1;
    if (slot < LOW_SLOTS) this.low &= ~(1 << slot);
    else this.high &= ~(1n << BigInt(slot - LOW_SLOTS));
  }
}
