// Big-endian input: unchecked reads at an offset, and a cursor that checks its bounds.

import { ClassFormatError } from "./errors.ts";

export function u2At(bytes: Uint8Array, at: number): number {
  return (bytes[at] << 8) | bytes[at + 1];
}

export function s2At(bytes: Uint8Array, at: number): number {
  return ((bytes[at] << 24) >> 16) | bytes[at + 1];
}

export function s4At(bytes: Uint8Array, at: number): number {
  return (bytes[at] << 24) | (bytes[at + 1] << 16) | (bytes[at + 2] << 8) | bytes[at + 3];
}

export class ByteReader {
  readonly bytes: Uint8Array;
  position: number;
  readonly end: number;

  constructor(bytes: Uint8Array, start: number = 0, end: number = bytes.length) {
    this.bytes = bytes;
    this.position = start;
    this.end = end;
  }

  /** Passes over `count` bytes and returns where they start. */
  skip(count: number): number {
    const at = this.position;
    if (at + count > this.end) {
      const what = this.end === this.bytes.length ? "the class file" : "an attribute";
      throw new ClassFormatError(`${what} ends too early`, at);
    }
    this.position = at + count;
    return at;
  }

  u1(): number {
    return this.bytes[this.skip(1)];
  }

  u2(): number {
    return u2At(this.bytes, this.skip(2));
  }

  u4(): number {
    return s4At(this.bytes, this.skip(4)) >>> 0;
  }

  /** A two-byte count, then that many two-byte values. */
  u2List(): number[] {
    const values: number[] = [];
    for (let count = this.u2(); count > 0; count--) values.push(this.u2());
    return values;
  }

  /** `count` items, each read by `read`. The count is read first, as two bytes, if it is not given. */
  list<T>(read: (reader: ByteReader) => T, count: number = this.u2()): T[] {
    const items: T[] = [];
    for (let i = 0; i < count; i++) items.push(read(this));
    return items;
  }
}
