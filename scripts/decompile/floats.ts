// Checks the printers of numbers on all 2³² floats.
//
// A printer returns only digits that the reader of literals takes back to the same value, so it can be wrong only where
// that reader is. Reading is the engine's own, rounded once more, unless a decimal lies almost on the midpoint of two
// floats. So a scan of every midpoint finds the floats that are at risk, and Java judges those and an even sample of the
// rest. A sign changes only the first character.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { javaFloatToString, robustFloatToString } from "../../src/text/java-numbers.ts";
import { emptiedFolder, runJobs } from "./support.ts";

const INFINITY_BITS: number = 0x7f800000;
const FRACTION_BITS: number = 23;
const SAMPLE_STRIDE: number = 9973;
/** More than the rounding errors of the scan and of reading a `double`, in units of a ninth digit. */
const TOLERANCE: number = 1e-6;

function floatOf(bits: number): number {
  return new Float32Array(Uint32Array.of(bits).buffer)[0];
}

/** Such a decimal is a `double` too, so it is rounded only once. 5¹² times 25 bits still fits in 53. */
function isShortDecimal(midpoint: number, scale: number): boolean {
  return scale < 0 ? midpoint % Number(`1e${-scale}`) === 0 : scale <= 12 && Number.isInteger(midpoint * 10 ** scale);
}

/** Adds the floats with that exponent field next to a midpoint that a decimal of nine digits almost hits. */
function scanMidpoints(field: number, found: Set<number>): void {
  const first = field * 2 ** FRACTION_BITS;
  const step = floatOf(first + 1) - floatOf(first);
  let midpoint = floatOf(first) + step / 2;
  let [scale, factor, limit] = [0, 0, 0];
  for (let i = 0; i < 2 ** FRACTION_BITS; i++, midpoint += step) {
    if (midpoint >= limit) {
      scale = 8 - Number(midpoint.toExponential().split("e")[1]);
      [factor, limit] = [Number(`1e${scale}`), Number(`1e${9 - scale}`)];
    }
    const digits = midpoint * factor;
    if (Math.abs(digits - Math.floor(digits + 0.5)) < TOLERANCE && !isShortDecimal(midpoint, scale))
      found.add(first + i).add(first + i + 1);
  }
}

export function measureFloats(): void {
  const chosen = new Set<number>();
  for (let field = 0; field < INFINITY_BITS >>> FRACTION_BITS; field++) scanMidpoints(field, chosen);
  const atRisk = chosen.size;
  for (let bits = 0; bits < INFINITY_BITS; bits += SAMPLE_STRIDE) chosen.add(bits);
  for (let bits = 2 ** FRACTION_BITS; bits < INFINITY_BITS; bits += 2 ** FRACTION_BITS) chosen.add(bits).add(bits - 1);
  const folder = emptiedFolder("floats");
  const jobs = [...chosen].map((bits: number): string[] => [
    `${bits}`,
    javaFloatToString(floatOf(bits)),
    robustFloatToString(floatOf(bits)),
  ]);
  runJobs("scripts/decompile/FloatJudge.java", jobs, folder);
  const wrong = readFileSync(join(folder, "wrong.txt"), "utf8").split("\n").slice(0, -1);
  for (const line of wrong) console.log(line);
  console.log(`floats: ${atRisk} next to a close midpoint, ${chosen.size} judged by Java, ${wrong.length} wrong`);
}
