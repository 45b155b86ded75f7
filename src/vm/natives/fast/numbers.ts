// Fast paths for numbers. Only results that are exact are left to JavaScript: `sin`, `pow` and the like differ between
// its engines in the last bit.

import { bitsToFloat } from "../../../classfile/float-bits.ts";
import { doubleToWords, floatToWord, wordsToDouble } from "../../heap/floats.ts";
import { doubleToLong } from "../../heap/longs.ts";
import type { FastPathTable } from "../native.ts";
import { cbrt, exp, log, log10, pow, tanh } from "./math/exponential.ts";
import { cos, sin, tan } from "./math/trigonometric.ts";

const EXACT: FastPathTable[string] = {
  "sqrt(D)D": () => (value: number) => Math.sqrt(value),
  "floor(D)D": () => (value: number) => Math.floor(value),
  "ceil(D)D": () => (value: number) => Math.ceil(value),
  "abs(D)D": () => (value: number) => Math.abs(value),
  "abs(F)F": () => (value: number) => Math.abs(value),
  "min(DD)D": () => (a: number, _: number, b: number) => Math.min(a, b),
  "max(DD)D": () => (a: number, _: number, b: number) => Math.max(a, b),
  "min(FF)F": () => (a: number, b: number) => Math.min(a, b),
  "max(FF)F": () => (a: number, b: number) => Math.max(a, b),
  "min(II)I": () => (a: number, b: number) => Math.min(a, b),
  "max(II)I": () => (a: number, b: number) => Math.max(a, b),
  "abs(I)I": () => (value: number) => (value < 0 ? -value | 0 : value),
  "round(D)J": () => (value: number) => doubleToLong(Math.round(value)),
};

/**
 * On HotSpot these of `Math` nearly always give the nearest double, and `StrictMath`'s code often does not:
 * `Math.exp(1)` prints 2.718281828459045, and `StrictMath.exp(1)` 2.7182818284590455. So they are rounded correctly here.
 */
const NEAREST: FastPathTable[string] = {
  exp: () => exp,
  log: () => log,
  log10: () => log10,
  pow: () => (x: number, _: number, y: number) => pow(x, y),
  cbrt: () => cbrt,
  tanh: () => tanh,
  sin: () => sin,
  cos: () => cos,
  tan: () => tan,
};

export const NUMBER_FAST_PATHS: FastPathTable = {
  "java/lang/Math": { ...EXACT, ...NEAREST },
  "java/lang/StrictMath": EXACT,
  "java/lang/Float": { floatToRawIntBits: () => floatToWord, intBitsToFloat: () => bitsToFloat },
  "java/lang/Double": { doubleToRawLongBits: () => doubleToWords, longBitsToDouble: () => wordsToDouble },
  "java/lang/Integer": { numberOfLeadingZeros: () => (value: number) => Math.clz32(value) },
};
