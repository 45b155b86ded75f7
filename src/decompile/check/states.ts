// The state of two methods that run side by side, and what holds where two ways lead to the same pair of places.

import { Knowledge, type Term } from "./knowledge.ts";
import type { Slots, Value } from "./values.ts";

export interface Frame {
  at: number;
  locals: Slots;
  stack: Slots;
}

export interface State {
  readonly frames: readonly Frame[];
  readonly knowledge: Knowledge;
}

/** How many ways of pairing a term's operands are tried. */
const MOST_PAIRINGS: number = 8;

export function copyOf({ frames, knowledge }: State): State {
  return {
    frames: frames.map(({ at, locals, stack }: Frame): Frame => ({ at, locals: [...locals], stack: [...stack] })),
    knowledge: knowledge.copy(),
  };
}

/** The operands of a term on the arriving way, and in the result. */
type Pairing = readonly [arriving: Value[], merged: Value[]];

class Meeting {
  isChanged = false;
  readonly knowledge: Knowledge;
  /** By the value on the known way, and that on the arriving one. */
  private readonly merged: Map<Value, Map<Value, Value>> = new Map();

  constructor(
    private readonly known: Knowledge,
    private readonly arriving: Knowledge,
  ) {
    this.knowledge = new Knowledge(known.values, known.members);
  }

  slots(old: Slots, other: Slots): Slots {
    const merged: Slots = [];
    for (let i = 0; i < old.length; i++) {
      const value = old[i];
      const partner = other[i];
      this.isChanged ||= value !== undefined && partner === undefined;
      merged.push(value && partner && this.value(value, partner));
    }
    return merged;
  }

  /** Keeps it if the arriving way has computed the same from the corresponding values. */
  term({ key, operands, result }: Term): void {
    if (operands.some((operand: Value): boolean => operand.name === null && !this.merged.has(operand))) {
      this.isChanged = true;
      return;
    }
    let pairings: Pairing[] = [[[], []]];
    for (const operand of operands) {
      const partners = new Map(operand.name === null ? [] : [[operand, operand]]);
      for (const [partner, value] of this.merged.get(operand) ?? []) partners.set(partner, value);
      pairings = pairings
        .flatMap(([own, merged]: Pairing): Pairing[] =>
          [...partners].map(
            ([partner, value]: [Value, Value]): Pairing => [
              [...own, partner],
              [...merged, value],
            ],
          ),
        )
        .slice(0, MOST_PAIRINGS);
    }
    let isKept = false;
    for (const [own, merged] of pairings) {
      const other = this.arriving.find(key, own);
      // The outcome of a test is of use only if it is the same.
      if (other === undefined || ((key === "==" || key === "<") && other !== result)) continue;
      this.knowledge.learn(key, merged, this.value(result, other));
      isKept ||= merged.every((value: Value, i: number): boolean => operands[i].name === null || value === operands[i]);
    }
    this.isChanged ||= !isKept;
  }

  private value(givenOld: Value, givenOther: Value): Value {
    // One method may read a captured variable from its field again, where the other has kept it.
    if (givenOld === givenOther && givenOld.name?.startsWith("val ")) return givenOld;
    const [old, other] = [this.known.resolve(givenOld), this.arriving.resolve(givenOther)];
    let value = this.merged.get(old)?.get(other);
    if (value === undefined) {
      value = old === other && old.name !== null ? old : this.common(old, other);
      // Two places that had one value no longer do.
      this.isChanged ||= old.name === null ? this.merged.has(old) : value !== old;
      this.pair(old, other, value);
    }
    this.pair(givenOld, givenOther, value);
    return value;
  }

  private pair(old: Value, other: Value, value: Value): void {
    this.merged.set(old, (this.merged.get(old) ?? new Map<Value, Value>()).set(other, value));
  }

  private common(old: Value, other: Value): Value {
    const { known, arriving } = this;
    const { values, members } = known;
    const [own, others] = [known.typesOf(old), arriving.typesOf(other)];
    const types = old === values.null ? others : other === values.null ? own : members.commonTypes(own, others);
    const isPresent = known.isPresent(old) && arriving.isPresent(other);
    const isEitherBuilder = old.isEitherBuilder || other.isEitherBuilder;
    this.isChanged ||=
      (old.isPresent && !isPresent) ||
      !old.isEitherBuilder !== !isEitherBuilder ||
      !old.types.every((type: string): boolean => types.includes(type));
    return values.fresh({ isPresent, types, isEitherBuilder });
  }
}

/** What holds in both: two places have the same value only if they have in each. `isChanged`: `known` says more than that. */
export function meet(known: State, arriving: State): { state: State; isChanged: boolean } {
  const meeting = new Meeting(known.knowledge, arriving.knowledge);
  const frames = known.frames.map(
    ({ at, locals, stack }: Frame, side: number): Frame => ({
      at,
      locals: meeting.slots(locals, arriving.frames[side].locals),
      stack: meeting.slots(stack, arriving.frames[side].stack),
    }),
  );
  for (const term of known.knowledge.terms.values()) meeting.term(term);
  return { state: { frames, knowledge: meeting.knowledge }, isChanged: meeting.isChanged };
}
