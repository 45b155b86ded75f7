// Indented lines written straight to UTF-8 bytes: a module's listing is hundreds of megabytes.

import type { ByteBuffer } from "../classfile/byte-buffer.ts";

const SPACE: number = 0x20;
const INDENT_WIDTH: number = 2;
/** How far from the indentation comments start. */
const COMMENT_COLUMN: number = 40;

export class Listing {
  readonly buffer: ByteBuffer;
  /** In steps of two spaces. */
  indent: number = 0;
  private lineStart: number;

  constructor(buffer: ByteBuffer) {
    this.buffer = buffer;
    this.lineStart = buffer.length;
  }

  /** Begins a line with its indentation. */
  begin(): this {
    return this.indent === 0 ? this : this.spaces(this.indent * INDENT_WIDTH);
  }

  /** Ends the line, without its trailing spaces. */
  end(): void {
    const buffer = this.buffer;
    while (buffer.length > this.lineStart && buffer.bytes[buffer.length - 1] === SPACE) buffer.length--;
    buffer.u1(0x0a);
    this.lineStart = buffer.length;
  }

  /** Ends the line, if one has been begun. */
  finish(): void {
    if (this.buffer.length > this.lineStart) this.end();
  }

  line(text: string): void {
    this.begin().text(text).end();
  }

  /** Runs `body` one step further in. */
  nested(body: () => void): void {
    this.indent++;
    body();
    this.indent--;
  }

  /** Where the line has got to. */
  get column(): number {
    return this.buffer.length - this.lineStart;
  }

  spaces(count: number): this {
    const buffer = this.buffer;
    if (buffer.length + count > buffer.bytes.length) buffer.reserve(count);
    const bytes = buffer.bytes;
    let at = buffer.length;
    for (let i = 0; i < count; i++) bytes[at++] = SPACE;
    buffer.length = at;
    return this;
  }

  /** Moves to the comment column and opens a comment. */
  comment(): this {
    return this.spaces(Math.max(this.indent * INDENT_WIDTH + COMMENT_COLUMN - this.column, 1)).text("// ");
  }

  text(text: string): this {
    const buffer = this.buffer;
    if (buffer.length + text.length > buffer.bytes.length) buffer.reserve(text.length);
    const bytes = buffer.bytes;
    let at = buffer.length;
    for (let i = 0; i < text.length; i++) {
      const char = text.charCodeAt(i);
      if (char >= 0x80) return this.unicode(text);
      bytes[at++] = char;
    }
    buffer.length = at;
    return this;
  }

  /** An integer, aligned right in `width` columns. */
  int(value: number, width: number = 0): this {
    if (value < 0 || value > 0x7fffffff) return this.text(String(value).padStart(width));
    const digits = digitCount(value);
    const buffer = this.buffer;
    this.spaces(Math.max(width, digits));
    for (let i = 1, rest = value; i <= digits; i++, rest = (rest / 10) | 0) {
      buffer.bytes[buffer.length - i] = 0x30 + (rest % 10);
    }
    return this;
  }

  /** A constant-pool index. */
  index(value: number): this {
    this.buffer.u1(0x23);
    return this.int(value);
  }

  /** Half a surrogate pair becomes a question mark, as it does in Java. */
  private unicode(text: string): this {
    this.buffer.append(new TextEncoder().encode(text.replace(/\p{Cs}/gu, "?")));
    return this;
  }
}

export function digitCount(value: number): number {
  let digits = 1;
  for (let limit = 10; value >= limit; limit *= 10) digits++;
  return digits;
}
