// What every decoder is and gives.

import type { Undecodable } from "../source-file.ts";

export interface DecodedText {
  readonly text: string;
  /** The first of the byte sequences that are not valid; each is U+FFFD in the text. */
  readonly undecodable: readonly Undecodable[];
}

export interface Charset {
  /** Java's canonical name. */
  readonly name: string;
  /** Bytes below 128, with no others among them, are ASCII. */
  readonly keepsAscii: boolean;
  decode(bytes: Uint8Array): DecodedText;
}

export const REPLACEMENT: number = 0xfffd;
const MAX_REPORTED: number = 100;
const CHUNK: number = 8192;

/** Collects the text of `bytes`. No charset gives more than one UTF-16 unit for a byte. */
export class TextBuilder {
  private readonly units: Uint16Array;
  private length: number = 0;
  private readonly undecodable: Undecodable[] = [];

  constructor(
    private readonly charset: string,
    private readonly bytes: Uint8Array,
  ) {
    this.units = new Uint16Array(bytes.length);
  }

  add(unit: number): void {
    this.units[this.length++] = unit;
  }

  addCodePoint(code: number): void {
    if (code > 0xffff) this.add(0xd7c0 + (code >> 10));
    this.add(code > 0xffff ? 0xdc00 + (code & 0x3ff) : code);
  }

  /** Gives `end`, where decoding goes on. */
  reject(start: number, end: number): number {
    if (this.undecodable.length < MAX_REPORTED) {
      const digits = Array.from(this.bytes.subarray(start, end), (byte: number): string =>
        byte.toString(16).padStart(2, "0"),
      );
      this.undecodable.push({
        offset: this.length,
        bytes: digits.join("").toUpperCase(),
        encoding: this.charset.toUpperCase(),
      });
    }
    this.add(REPLACEMENT);
    return end;
  }

  finish(): DecodedText {
    let text = "";
    for (let i = 0; i < this.length; i += CHUNK)
      text += Reflect.apply(String.fromCharCode, null, this.units.subarray(i, Math.min(i + CHUNK, this.length)));
    return { text, undecodable: this.undecodable };
  }
}
