// sin, cos and tan: the angle is a multiple of π/64, whose sine and cosine are in a table, plus a small rest.
// Each gives `undefined` for a huge or a tiny angle, and the library's code then takes over.

import { lastTail, normalized, productError, quotient, sumError } from "./double-double.ts";
import { headAndTail, partsOf, pi, sineOf } from "./series.ts";

const QUARTER: number = 32;
const CIRCLE: number = 4 * QUARTER;
/** Below this there are fewer than 2²⁴ steps, and those times a part of `Tables.step` are exact. */
const LARGEST: number = 800_000;
const SMALLEST: number = 1e-100;

class Tables {
  /** π/64, in three parts of at most 28 bits and the rest. */
  readonly step: Float64Array;
  /** A head and a tail for each step. */
  readonly sines: Float64Array = new Float64Array(2 * CIRCLE);

  constructor() {
    const step = pi() / BigInt(2 * QUARTER);
    this.step = new Float64Array(partsOf(step, 32, 60, 88));
    for (let i = 1; i <= QUARTER; i++) {
      const sine = sineOf(step * BigInt(i));
      for (const at of [i, 2 * QUARTER - i]) {
        this.sines.set(headAndTail(sine), 2 * at);
        this.sines.set(headAndTail(-sine), 2 * (at + 2 * QUARTER));
      }
    }
  }
}

let tables: Tables | null = null;

/** sin(x + shift * π/64), with its tail. */
function shiftedSine(x: number, shift: number): number {
  tables ??= new Tables();
  const { step, sines } = tables;
  const steps = Math.floor(x * ((2 * QUARTER) / Math.PI) + 0.5) | 0;
  const rough = x - steps * step[0];
  const closer = rough - steps * step[1];
  const r = closer - steps * step[2];
  const rTail = sumError(rough, -steps * step[1], closer) + sumError(closer, -steps * step[2], r) - steps * step[3];
  const sineAt = 2 * ((steps + shift) & (CIRCLE - 1));
  const cosineAt = 2 * ((steps + shift + QUARTER) & (CIRCLE - 1));
  const sine = sines[sineAt];
  const cosine = sines[cosineAt];
  // sin(a + r) = sin a + r cos a + (cos r - 1) sin a + (sin r - r) cos a
  const s = r * r;
  const cosineRest = -s * (1 / 2 - s * (1 / 24 - s * (1 / 720 - s / 40_320))) - r * rTail;
  const sineRest = rTail - r * s * (1 / 6 - s * (1 / 120 - s * (1 / 5040 - s / 362_880)));
  const slope = cosine * r;
  const head = sine + slope;
  const lost = sine - head + slope + productError(cosine, r, slope) + sines[sineAt + 1] + sines[cosineAt + 1] * r;
  return normalized(head, lost + sine * cosineRest + cosine * sineRest);
}

function isModerate(x: number): boolean {
  return Math.abs(x) > SMALLEST && Math.abs(x) < LARGEST;
}

export function sin(x: number): number | undefined {
  return isModerate(x) ? shiftedSine(x, 0) : undefined;
}

export function cos(x: number): number | undefined {
  return isModerate(x) ? shiftedSine(x, QUARTER) : undefined;
}

export function tan(x: number): number | undefined {
  if (!isModerate(x)) return undefined;
  const sine = shiftedSine(x, 0);
  const sineTail = lastTail[0];
  return quotient(sine, sineTail, shiftedSine(x, QUARTER), lastTail[0]);
}
