// exp, log and what is made of them: a table brings the argument near a point, and a short Taylor series does the rest.
// Each gives `undefined` for an argument or a result that is extreme, and the library's code then takes over.

import { lastTail, normalized, productError, quotient, sumError } from "./double-double.ts";
import { exponentialOf, headAndTail, logarithmOf, partsOf, reciprocalOf } from "./series.ts";

const STEP_BITS: number = 7;
const STEPS: number = 1 << STEP_BITS;
/** A mantissa is taken from 3/4 to 3/2, so that the logarithm of a number near 1 is no difference of larger ones. */
const FIRST_MANTISSA: number = (STEPS * 3) / 4;
/** A head that ends here can be multiplied by any exponent, or count of steps, without rounding. */
const HEAD_PLACES: number = 42;
const LARGEST_EXPONENT: number = 690;
const SMALLEST: number = 1e-250;
const LARGEST: number = 1e250;

/** The arrays hold a head and a tail for each entry. */
class Tables {
  readonly ln2: Float64Array = new Float64Array(partsOf(logarithmOf(2, 1), HEAD_PLACES));
  readonly step: Float64Array = new Float64Array(partsOf(logarithmOf(2, 1) / BigInt(STEPS), HEAD_PLACES));
  readonly log10OfE: Float64Array = new Float64Array(
    headAndTail(reciprocalOf(3n * logarithmOf(2, 1) + logarithmOf(5, 4))),
  );
  /** 2^(i / STEPS) */
  readonly powers: Float64Array = new Float64Array(2 * STEPS);
  /** ln((FIRST_MANTISSA + i) / STEPS) */
  readonly logarithms: Float64Array = new Float64Array(2 * (FIRST_MANTISSA + 1));

  constructor() {
    const step = logarithmOf(2, 1) / BigInt(STEPS);
    for (let i = 0; i < STEPS; i++) this.powers.set(headAndTail(exponentialOf(step * BigInt(i))), 2 * i);
    for (let i = 0; i <= FIRST_MANTISSA; i++)
      this.logarithms.set(partsOf(logarithmOf(FIRST_MANTISSA + i, STEPS), HEAD_PLACES), 2 * i);
  }
}

let tables: Tables | null = null;
const bits: DataView = new DataView(new ArrayBuffer(8));

function powerOfTwo(exponent: number): number {
  bits.setInt32(0, (exponent + 1023) << 20);
  bits.setInt32(4, 0);
  return bits.getFloat64(0);
}

/** e^(x + tail), with its tail. */
function exponential(x: number, tail: number): number {
  tables ??= new Tables();
  const { step, powers } = tables;
  const steps = Math.floor(x * (STEPS / Math.LN2) + 0.5) | 0;
  const r = x - steps * step[0] + (tail - steps * step[1]);
  const series = r + r * r * (1 / 2 + r * (1 / 6 + r * (1 / 24 + r * (1 / 120 + r * (1 / 720)))));
  const at = 2 * (steps & (STEPS - 1));
  const scale = powerOfTwo(steps >> STEP_BITS);
  return normalized(powers[at] * scale, (powers[at + 1] + powers[at] * series) * scale);
}

/** To about 68 bits, with its tail: `pow` multiplies its error by up to `LARGEST_EXPONENT`. */
function logarithm(x: number): number {
  tables ??= new Tables();
  const { ln2, logarithms } = tables;
  bits.setFloat64(0, x);
  const exponent = ((bits.getInt32(0) + (1 << 19)) >> 20) - 1023;
  const mantissa = x * powerOfTwo(-exponent);
  const index = (mantissa * STEPS + 0.5) | 0;
  const point = index / STEPS;
  // x = 2^exponent * point * (1 + u + uTail)
  const u = (mantissa - point) / point;
  const uTail = (mantissa - point - u * point - productError(u, point, u * point)) / point;
  const square = u * u;
  const series = u * square * (1 / 3 - u * (1 / 4 - u * (1 / 5 - u * (1 / 6 - u * (1 / 7 - u * (1 / 8 - u / 9))))));
  const at = 2 * (index - FIRST_MANTISSA);
  const known = exponent * ln2[0] + logarithms[at];
  const linear = known + u;
  const head = linear - square / 2;
  const lost = known - linear + u + (linear - head - square / 2) - productError(u, u, square) / 2;
  return normalized(head, exponent * ln2[1] + logarithms[at + 1] + lost + uTail * (1 - u) + series);
}

function isModerate(x: number): boolean {
  return x > SMALLEST && x < LARGEST;
}

export function exp(x: number): number | undefined {
  return Math.abs(x) < LARGEST_EXPONENT ? exponential(x, 0) : undefined;
}

export function log(x: number): number | undefined {
  return isModerate(x) ? logarithm(x) : undefined;
}

export function log10(x: number): number | undefined {
  if (!isModerate(x)) return undefined;
  const head = logarithm(x);
  const factor = (tables as Tables).log10OfE;
  const product = head * factor[0];
  return product + (productError(head, factor[0], product) + head * factor[1] + lastTail[0] * factor[0]);
}

export function pow(x: number, y: number): number | undefined {
  if (y === 2) return x * x;
  if (!isModerate(Math.abs(x)) || !isModerate(Math.abs(y)) || (x < 0 && !Number.isInteger(y))) return undefined;
  const head = logarithm(Math.abs(x));
  const product = y * head;
  if (Math.abs(product) >= LARGEST_EXPONENT) return undefined;
  const size = exponential(product, productError(y, head, product) + y * lastTail[0]);
  return x < 0 && y % 2 !== 0 ? -size : size;
}

/** One step of Newton's method, with an exact residue. */
export function cbrt(x: number): number | undefined {
  const size = Math.abs(x);
  if (!isModerate(size)) return undefined;
  const root = exponential(logarithm(size) / 3, 0);
  const square = root * root;
  const cube = square * root;
  const residue = size - cube - productError(square, root, cube) - productError(root, root, square) * root;
  return Math.sign(x) * (root + residue / (3 * square));
}

/** Below this, e^2x - 1 would lose too many bits. */
const TANH_SERIES_LIMIT: number = 1 / 16;

export function tanh(x: number): number | undefined {
  const size = Math.abs(x);
  if (!(size > SMALLEST && 2 * size < LARGEST_EXPONENT)) return undefined;
  if (size < TANH_SERIES_LIMIT) {
    const s = x * x;
    const rest = 62 / 2835 - s * (1382 / 155_925 - s * (21_844 / 6_081_075 - s * (929_569 / 638_512_875)));
    return x - x * s * (1 / 3 - s * (2 / 15 - s * (17 / 315 - s * rest)));
  }
  const power = exponential(2 * size, 0);
  const tail = lastTail[0];
  const below = power - 1;
  const above = power + 1;
  return Math.sign(x) * quotient(below, sumError(power, -1, below) + tail, above, sumError(power, 1, above) + tail);
}
