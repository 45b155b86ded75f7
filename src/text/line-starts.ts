// Finds where the lines of a text start (JLS 3.4).

import type { CodeUnits } from "./code-units.ts";

const LINE_FEED = 10;
const RETURN = 13;
const NO_WORDS: Int32Array = new Int32Array(0);

export function findLineStarts(units: CodeUnits): Int32Array {
  const length = units.length;
  const hasWords = units instanceof Uint8Array && units.byteOffset % 4 === 0;
  const words = hasWords ? new Int32Array(units.buffer, units.byteOffset, length >> 2) : NO_WORDS;
  let starts = new Int32Array((length >> 5) + 16);
  let count = 1;
  for (let word = 0; word << 2 < length; word++) {
    // The subtraction makes a byte negative only if one of these four ASCII characters is below 14.
    if (word < words.length && ((words[word] - 0x0e0e0e0e) & 0x80808080) === 0) continue;
    if (count + 4 > starts.length) {
      const larger = new Int32Array(starts.length * 2);
      larger.set(starts);
      starts = larger;
    }
    for (let i = word << 2, end = Math.min(i + 4, length); i < end; i++) {
      const unit = units[i];
      if (unit === LINE_FEED || (unit === RETURN && (i + 1 === length || units[i + 1] !== LINE_FEED))) {
        starts[count++] = i + 1;
      }
    }
  }
  return starts.subarray(0, count);
}
