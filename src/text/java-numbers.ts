// Floating-point numbers as Java prints them: the shortest decimal that reads back as the same value.

import { floatingPointValue } from "./floating-point.ts";

/** Lays out the digits of `d.ddde±n` as `Double.toString` does. */
function javaNotation(exponential: string): string {
  const [mantissa, exponentText] = exponential.split("e");
  const exponent = Number(exponentText);
  const digits = mantissa.replace(".", "").replace(/(?<=.)0+$/, "");
  if (exponent < -3 || exponent >= 7) return `${digits[0]}.${digits.slice(1) || "0"}E${exponent}`;
  if (exponent < 0) return `0.${"0".repeat(-exponent - 1)}${digits}`;
  return `${digits.slice(0, exponent + 1).padEnd(exponent + 1, "0")}.${digits.slice(exponent + 1) || "0"}`;
}

function formatWith(value: number, shortest: (magnitude: number) => string): string {
  if (!Number.isFinite(value)) return String(value);
  if (value === 0) return Object.is(value, -0) ? "-0.0" : "0.0";
  return (value < 0 ? "-" : "") + javaNotation(shortest(Math.abs(value)));
}

function shortestDouble(value: number): string {
  const shortest = value.toExponential();
  // Java always prints two digits, and takes the closest two: 4.9E-324, not 5.0E-324.
  return shortest.includes(".") ? shortest : value.toExponential(1);
}

function shortestFloat(value: number, isAlsoReadAsDouble: boolean): string {
  const [exactDigits, exponent] = value.toExponential(60).replace(".", "").split("e");
  for (let length = 2; ; length++) {
    const below = Number(exactDigits.slice(0, length));
    const rest = exactDigits.slice(length);
    const isTie = /^50*$/.test(rest);
    const roundsUp = isTie ? below % 2 === 1 : rest[0] >= "5";
    // Next to a power of two the farther neighbour may be the only one that reads back.
    for (const digits of roundsUp ? [below + 1, below] : [below, below + 1]) {
      const text = `${digits}e${Number(exponent) - length + 1}`;
      if (floatingPointValue(text, true) !== value) continue;
      if (!isAlsoReadAsDouble || Math.fround(Number(text)) === value) return Number(text).toExponential(length - 1);
    }
  }
}

/** `Double.toString`. */
export function javaDoubleToString(value: number): string {
  return formatWith(value, shortestDouble);
}

/** `Float.toString`. */
export function javaFloatToString(value: number): string {
  return formatWith(Math.fround(value), (magnitude: number): string => shortestFloat(magnitude, false));
}

/** Also right for a reader that rounds to `double` first, which takes Java's `7.038531E-26` for the next float. */
export function robustFloatToString(value: number): string {
  return formatWith(Math.fround(value), (magnitude: number): string => shortestFloat(magnitude, true));
}
