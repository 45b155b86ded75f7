// Immutable sets of small numbers. A set is an integer in two's complement, so it may be infinite; it stays a
// machine integer, and costs no allocation, until a member above 29 is put in or taken out.

export type Bits = number | bigint;

export const NONE: Bits = 0;
export const ALL: Bits = -1;

const SMALL_LIMIT = 30;

export function intersect(a: Bits, b: Bits): Bits {
  return typeof a === "number" && typeof b === "number" ? a & b : BigInt(a) & BigInt(b);
}

export function unite(a: Bits, b: Bits): Bits {
  return typeof a === "number" && typeof b === "number" ? a | b : BigInt(a) | BigInt(b);
}

export function subtract(a: Bits, b: Bits): Bits {
  return intersect(a, ~b);
}

export function single(member: number): Bits {
  return member < SMALL_LIMIT ? 1 << member : 1n << BigInt(member);
}

/** The numbers from 0 up to, and without, `limit`. */
export function below(limit: number): Bits {
  return limit < SMALL_LIMIT ? (1 << limit) - 1 : (1n << BigInt(limit)) - 1n;
}

export function isEmpty(set: Bits): boolean {
  return set === 0 || set === 0n;
}

export function has(set: Bits, member: number): boolean {
  return !isEmpty(intersect(set, single(member)));
}
