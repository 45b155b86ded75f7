// Translates Unicode escapes (JLS 3.3) before scanning, so that the scanner never meets one.

import type { CodeUnits } from "./code-units.ts";

const BACKSLASH = 92;
const LOWER_U = 117;

/** The number of elements of a sorted list that are below `limit`. */
function countBelow(sorted: Int32Array, limit: number): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] < limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function hexDigitValue(code: number): number {
  if (code >= 48 && code <= 57) return code - 48;
  const lower = code | 32;
  return lower >= 97 && lower <= 102 ? lower - 87 : -1;
}

/** Null if the text has no `\u`. */
export function translateEscapes(original: CodeUnits): TranslatedText | null {
  for (let at = original.indexOf(BACKSLASH); at >= 0; at = original.indexOf(BACKSLASH, at + 1)) {
    if (at + 1 < original.length && original[at + 1] === LOWER_U) return new TranslatedText(original);
  }
  return null;
}

function countBackslashes(units: CodeUnits): number {
  let count = 0;
  for (let at = units.indexOf(BACKSLASH); at >= 0; at = units.indexOf(BACKSLASH, at + 1)) count++;
  return count;
}

/** A text with its escapes replaced, and the way back to the offsets of the original. */
export class TranslatedText {
  readonly units: Uint16Array;
  /** Where escapes lack a digit, as offsets into the original. Such escapes are dropped. */
  readonly malformed: number[] = [];
  /** Where each escape ends, in the translation and in the original. */
  private readonly ends: Int32Array;
  private readonly originalEnds: Int32Array;

  constructor(original: CodeUnits) {
    const size = original.length;
    const units = new Uint16Array(original);
    const ends = new Int32Array(countBackslashes(original));
    const originalEnds = new Int32Array(ends.length);
    let length = 0;
    let count = 0;
    for (let at = 0; at < size; ) {
      if (original[at] !== BACKSLASH) {
        const found = original.indexOf(BACKSLASH, at);
        const runEnd = found < 0 ? size : found;
        units.copyWithin(length, at, runEnd);
        length += runEnd - at;
        at = runEnd;
        continue;
      }
      at++;
      const next = at < size ? original[at] : 0;
      if (next !== LOWER_U) {
        units[length++] = BACKSLASH;
        // The second backslash of a pair starts no escape.
        if (next === BACKSLASH) units[length++] = original[at++];
        continue;
      }
      while (at < size && original[at] === LOWER_U) at++;
      const limit = at + 4;
      let code = 0;
      for (; at < limit && at < size; at++) {
        const digit = hexDigitValue(original[at]);
        if (digit < 0) break;
        code = code * 16 + digit;
      }
      if (at === limit) units[length++] = code;
      else this.malformed.push(at);
      ends[count] = length;
      originalEnds[count++] = at;
    }
    this.units = units.subarray(0, length);
    this.ends = ends.subarray(0, count);
    this.originalEnds = originalEnds.subarray(0, count);
  }

  toOriginal(offset: number): number {
    const last = countBelow(this.ends, offset + 1) - 1;
    return last < 0 ? offset : offset - this.ends[last] + this.originalEnds[last];
  }

  fromOriginal(offset: number): number {
    const last = countBelow(this.originalEnds, offset + 1) - 1;
    return last < 0 ? offset : offset - this.originalEnds[last] + this.ends[last];
  }
}
