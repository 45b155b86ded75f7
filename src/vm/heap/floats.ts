// The raw bits of `float` and `double` values, as ints. A double's high word goes in `wide.high`, as a long's does.

import { pair } from "./longs.ts";

const scratch: DataView = new DataView(new ArrayBuffer(8));

export function floatToWord(value: number): number {
  scratch.setFloat32(0, value, true);
  return scratch.getInt32(0, true);
}

export function doubleToWords(value: number): number {
  scratch.setFloat64(0, value, true);
  return pair(scratch.getInt32(0, true), scratch.getInt32(4, true));
}

export function wordsToDouble(low: number, high: number): number {
  scratch.setInt32(0, low, true);
  scratch.setInt32(4, high, true);
  return scratch.getFloat64(0, true);
}
