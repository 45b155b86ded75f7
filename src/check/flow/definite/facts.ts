// What JLS 16 knows at one point of a program, as a value. The rules of that chapter are functions on these values.

import { ALL, type Bits, intersect, NONE, single, subtract, unite } from "../bits.ts";

export class Facts {
  constructor(
    /** The variables that are definitely assigned. */
    readonly surely: Bits,
    /** Those that are not definitely unassigned. */
    readonly maybe: Bits,
  ) {}
}

/** After a boolean expression. */
export class Outcomes {
  constructor(
    readonly whenTrue: Facts,
    readonly whenFalse: Facts,
  ) {}
}

export const AT_START: Facts = new Facts(NONE, NONE);

/** Where control cannot come, as after `break` or after `true` when false, every variable is assigned and unassigned. */
export const VACUOUS: Facts = new Facts(ALL, NONE);

export function isVacuous({ surely }: Facts): boolean {
  return surely < 0;
}

/** "V is [un]assigned here iff it is [un]assigned at `a` and at `b`." */
export function both(a: Facts, b: Facts): Facts {
  if (a === b || b === VACUOUS) return a;
  return a === VACUOUS ? b : new Facts(intersect(a.surely, b.surely), unite(a.maybe, b.maybe));
}

export function eitherWay({ whenTrue, whenFalse }: Outcomes): Facts {
  return both(whenTrue, whenFalse);
}

export function assigning(before: Facts, variables: Bits): Facts {
  return new Facts(unite(before.surely, variables), unite(before.maybe, variables));
}

export function perhapsAssigning(before: Facts, variables: Bits): Facts {
  const maybe = unite(before.maybe, variables);
  return maybe === before.maybe ? before : new Facts(before.surely, maybe);
}

/** A number is used again when its variable's scope has ended. */
export function forgetting(before: Facts, number: number): Facts {
  const bit = single(number);
  return new Facts(subtract(before.surely, bit), subtract(before.maybe, bit));
}
