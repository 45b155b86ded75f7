// The messages between the compiler and the processors' JVM; java/cortado/processing/Channel.java is the other end.
// A frame is a magic number, a length and one value. A value is a tag, and for most tags four bytes and its content.

export type Wire = null | boolean | number | string | Uint8Array | readonly Wire[];

const enum Tag {
  Null,
  False,
  True,
  Integer,
  Latin1,
  Utf16,
  Bytes,
  List,
}

const MAGIC: number = 0xc027ad01;
const HEADER_SIZE: number = 8;

class FrameWriter {
  bytes: Uint8Array = new Uint8Array(4096);
  view: DataView = new DataView(this.bytes.buffer);
  size: number = HEADER_SIZE;

  value(value: Wire): void {
    if (value === null || typeof value === "boolean") {
      this.reserve(1);
      this.bytes[this.size++] = value === null ? Tag.Null : value ? Tag.True : Tag.False;
    } else if (typeof value === "number") {
      this.head(Tag.Integer, value, 0);
    } else if (typeof value === "string") {
      this.text(value);
    } else if (value instanceof Uint8Array) {
      this.head(Tag.Bytes, value.length, value.length);
      this.bytes.set(value, this.size);
      this.size += value.length;
    } else {
      this.head(Tag.List, value.length, 0);
      for (const item of value) this.value(item);
    }
  }

  private text(text: string): void {
    const isWide = /[\u0100-\uffff]/.test(text);
    this.head(isWide ? Tag.Utf16 : Tag.Latin1, text.length, text.length * 2);
    for (let i = 0; i < text.length; i++) {
      if (isWide) this.bytes[this.size++] = text.charCodeAt(i) >> 8;
      this.bytes[this.size++] = text.charCodeAt(i);
    }
  }

  private head(tag: Tag, number: number, contentSize: number): void {
    this.reserve(5 + contentSize);
    this.bytes[this.size] = tag;
    this.view.setInt32(this.size + 1, number);
    this.size += 5;
  }

  private reserve(more: number): void {
    if (this.size + more <= this.bytes.length) return;
    const larger = new Uint8Array((this.size + more) * 2);
    larger.set(this.bytes);
    this.bytes = larger;
    this.view = new DataView(larger.buffer);
  }
}

export function encodeFrame(value: Wire): Uint8Array {
  const writer = new FrameWriter();
  writer.value(value);
  writer.view.setUint32(0, MAGIC);
  writer.view.setUint32(4, writer.size - HEADER_SIZE);
  return writer.bytes.subarray(0, writer.size);
}

export function joinBytes(parts: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((sum: number, part: Uint8Array): number => sum + part.length, 0));
  parts.reduce((at: number, part: Uint8Array): number => {
    whole.set(part, at);
    return at + part.length;
  }, 0);
  return whole;
}

/** Cuts a stream into requests. */
export class FrameReader {
  private parts: Uint8Array[] = [];
  private missing: number = HEADER_SIZE;
  private view: DataView = new DataView(new ArrayBuffer(0));
  private at: number = 0;

  /** `onStray` gets what stands between frames: a JVM's logging, or the output of a program that a processor started. */
  constructor(
    private readonly onFrame: (request: readonly Wire[]) => void,
    private readonly onStray: (bytes: Uint8Array) => void,
  ) {}

  /** It keeps `chunk`, which must not change afterwards. */
  push(chunk: Uint8Array): void {
    this.parts.push(chunk);
    this.missing -= chunk.length;
    if (this.missing > 0) return;
    const bytes = this.parts.length === 1 ? chunk : joinBytes(this.parts);
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    let start = 0;
    for (;;) {
      const strayStart = start;
      while (start + 4 <= bytes.length && this.view.getUint32(start) !== MAGIC) start++;
      if (start > strayStart) this.onStray(bytes.slice(strayStart, start));
      const end = start + HEADER_SIZE + (start + HEADER_SIZE <= bytes.length ? this.view.getUint32(start + 4) : 0);
      this.missing = end - bytes.length;
      if (this.missing > 0) break;
      this.at = start + HEADER_SIZE;
      this.onFrame(this.value(bytes) as readonly Wire[]);
      start = end;
    }
    this.parts = start === bytes.length ? [] : [bytes.subarray(start)];
  }

  private value(bytes: Uint8Array): Wire {
    const tag: Tag = bytes[this.at++];
    if (tag <= Tag.True) return tag === Tag.Null ? null : tag === Tag.True;
    const size = this.view.getInt32(this.at);
    this.at += 4;
    if (tag === Tag.Integer) return size;
    if (tag === Tag.List) return Array.from({ length: size }, (): Wire => this.value(bytes));
    const start = this.at;
    this.at += tag === Tag.Utf16 ? size * 2 : size;
    if (tag === Tag.Bytes) return new Uint8Array(bytes.subarray(start, this.at));
    let text = "";
    for (let i = start; i < this.at; i += 2) text += String.fromCharCode(this.view.getUint16(i));
    return text;
  }
}
