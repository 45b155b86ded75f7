// Constants to 160 bits, by their series in fixed point, for the tables of the other files.

const BITS: bigint = 160n;
const ONE: bigint = 1n << BITS;
const SCALE: number = Number(ONE);

/** atanh(p / q), or with a `sign` of -1, atan(p / q). */
function inverseTangent(p: bigint, q: bigint, sign: bigint): bigint {
  let sum = 0n;
  for (let power = (ONE * p) / q, n = 1n; power !== 0n; power = (sign * power * p * p) / (q * q), n += 2n)
    sum += power / n;
  return sum;
}

/** ln(p / q) */
export function logarithmOf(p: number, q: number): bigint {
  return 2n * inverseTangent(BigInt(p - q), BigInt(p + q), 1n);
}

/** By Machin's formula. */
export function pi(): bigint {
  return 16n * inverseTangent(1n, 5n, -1n) - 4n * inverseTangent(1n, 239n, -1n);
}

export function exponentialOf(x: bigint): bigint {
  let sum = 0n;
  for (let term = ONE, n = 1n; term !== 0n; term = (term * x) / (ONE * n++)) sum += term;
  return sum;
}

export function sineOf(x: bigint): bigint {
  const square = (x * x) >> BITS;
  let sum = 0n;
  for (let term = x, n = 2n; term !== 0n; term = -(term * square) / (ONE * n * (n + 1n)), n += 2n) sum += term;
  return sum;
}

export function reciprocalOf(x: bigint): bigint {
  return (ONE * ONE) / x;
}

/** Doubles that add up to `value`. Each but the last ends at one of these places after the binary point. */
export function partsOf(value: bigint, ...places: number[]): number[] {
  let rest = value;
  const heads = places.map((place: number): number => {
    const head = (rest >> (BITS - BigInt(place))) << (BITS - BigInt(place));
    rest -= head;
    return Number(head) / SCALE;
  });
  return [...heads, Number(rest) / SCALE];
}

/** The nearest double, and the rest. */
export function headAndTail(value: bigint): number[] {
  return [Number(value) / SCALE, Number(value - BigInt(Number(value))) / SCALE];
}
