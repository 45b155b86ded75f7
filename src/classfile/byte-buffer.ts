// A growable big-endian output buffer.

import { encodeModifiedUtf8 } from "./modified-utf8.ts";

export class ByteBuffer {
  /** The backing store; only the first `length` bytes count. It is replaced when the buffer grows. */
  bytes: Uint8Array;
  /** May be lowered to drop what was written last. */
  length: number = 0;

  constructor(capacity: number = 64) {
    this.bytes = new Uint8Array(capacity);
  }

  /** Makes room for `count` more bytes. */
  reserve(count: number): void {
    if (this.length + count <= this.bytes.length) return;
    const larger = new Uint8Array(Math.max(this.bytes.length * 2, this.length + count));
    larger.set(this.bytes);
    this.bytes = larger;
  }

  u1(value: number): void {
    if (this.length === this.bytes.length) this.reserve(1);
    this.bytes[this.length++] = value;
  }

  u2(value: number): void {
    const at = this.length;
    if (at + 2 > this.bytes.length) this.reserve(2);
    this.bytes[at] = value >> 8;
    this.bytes[at + 1] = value;
    this.length = at + 2;
  }

  u4(value: number): void {
    this.reserve(4);
    this.setU4(this.length, value);
    this.length += 4;
  }

  u8(value: bigint): void {
    this.u4(Number(BigInt.asIntN(32, value >> 32n)));
    this.u4(Number(BigInt.asIntN(32, value)));
  }

  setU2(at: number, value: number): void {
    this.bytes[at] = value >> 8;
    this.bytes[at + 1] = value;
  }

  setU4(at: number, value: number): void {
    const bytes = this.bytes;
    bytes[at] = value >> 24;
    bytes[at + 1] = value >> 16;
    bytes[at + 2] = value >> 8;
    bytes[at + 3] = value;
  }

  append(source: Uint8Array, start: number = 0, end: number = source.length): void {
    const count = end - start;
    this.reserve(count);
    // A view costs more than copying a short run by hand.
    if (count > 48) this.bytes.set(source.subarray(start, end), this.length);
    else for (let i = 0; i < count; i++) this.bytes[this.length + i] = source[start + i];
    this.length += count;
  }

  appendBuffer(source: ByteBuffer): void {
    this.append(source.bytes, 0, source.length);
  }

  /** Writes a two-byte length and `text` in modified UTF-8. Returns the length, for the caller to check. */
  utf8(text: string): number {
    this.reserve(2 + text.length * 3);
    const start = this.length + 2;
    this.length = encodeModifiedUtf8(text, this.bytes, start);
    this.setU2(start - 2, this.length - start);
    return this.length - start;
  }

  /** Writes an attribute's name and leaves room for its length. Pass the result to `endAttribute`. */
  beginAttribute(nameIndex: number): number {
    this.u2(nameIndex);
    this.u4(0);
    return this.length;
  }

  endAttribute(start: number): void {
    this.setU4(start - 4, this.length - start);
  }

  /** A copy of the content. */
  toBytes(): Uint8Array {
    return this.bytes.slice(0, this.length);
  }
}
