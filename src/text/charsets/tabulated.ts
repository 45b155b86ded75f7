// Decodes by tables that were made by running Java's own decoders (scripts/charsets/main.ts).
// A byte sequence is a number in base 256, and what it decodes to is a number in base 65,536.

import { type Charset, type DecodedText, TextBuilder } from "./charset.ts";

export const LONGEST_SEQUENCE: number = 4;

/** The sequences of one length, as sorted runs in which sequence and text rise together. */
interface Runs {
  readonly keys: Float64Array;
  readonly counts: Float64Array;
  readonly values: Float64Array;
}

/** A charset with shift states has several. The first is the one that a file starts in. */
export interface Mode {
  /** Indexed by length, less 1. No sequence is the start of another. */
  readonly table: readonly Runs[];
  /** The sequences that give no text: their length, key, and the mode that they lead to. */
  readonly shifts: readonly (readonly [number, number, number])[];
}

/** For each length: the number of runs, then a column each of gaps, counts and steps in value. All are LEB128. */
export function readTable(bytes: Uint8Array): Runs[] {
  let at = 0;
  const next = (): number => {
    let value = 0;
    for (let scale = 1; ; scale *= 128) {
      value += (bytes[at] & 127) * scale;
      if (!(bytes[at++] & 128)) return value;
    }
  };
  return Array.from({ length: LONGEST_SEQUENCE }, (): Runs => {
    const length = next();
    const [keys, counts, values] = [0, 1, 2].map((): Float64Array => Float64Array.from({ length }, next));
    for (let i = 0; i < length; i++) {
      // A step is doubled, and odd if it goes down.
      const step = values[i] % 2 === 0 ? values[i] / 2 : (-1 - values[i]) / 2;
      values[i] = i === 0 ? step : values[i - 1] + counts[i - 1] + step;
      if (i > 0) keys[i] += keys[i - 1] + counts[i - 1];
    }
    return { keys, counts, values };
  });
}

/** -1 if there is no such sequence. */
function lookUp({ keys, counts, values }: Runs, key: number): number {
  let low = -1;
  for (let high = keys.length; high - low > 1; ) {
    const middle = (low + high) >> 1;
    if (keys[middle] <= key) low = middle;
    else high = middle;
  }
  return low >= 0 && key - keys[low] < counts[low] ? values[low] + key - keys[low] : -1;
}

export class TabulatedCharset implements Charset {
  readonly keepsAscii: boolean;

  constructor(
    readonly name: string,
    private readonly modes: readonly Mode[],
  ) {
    const { keys, counts, values } = modes[0].table[0];
    this.keepsAscii = keys[0] === 0 && values[0] === 0 && counts[0] >= 128;
  }

  decode(bytes: Uint8Array): DecodedText {
    const out = new TextBuilder(this.name, bytes);
    let mode = this.modes[0];
    sequences: for (let i = 0; i < bytes.length; ) {
      for (let length = 1, key = 0; length <= LONGEST_SEQUENCE && i + length <= bytes.length; length++) {
        key = key * 256 + bytes[i + length - 1];
        const value = lookUp(mode.table[length - 1], key);
        if (value < 0) {
          const shift = mode.shifts.find(
            (entry: readonly number[]): boolean => entry[0] === length && entry[1] === key,
          );
          if (shift === undefined) continue;
          mode = this.modes[shift[2]];
        } else {
          if (value > 0xffff) out.add(Math.floor(value / 0x10000));
          out.add(value % 0x10000);
        }
        i += length;
        continue sequences;
      }
      // A second byte that is text by itself is not at fault.
      const isPair = mode.table[1].keys.length > 0 && i + 1 < bytes.length && lookUp(mode.table[0], bytes[i + 1]) < 0;
      i = out.reject(i, i + (isPair ? 2 : 1));
    }
    return out.finish();
  }
}
