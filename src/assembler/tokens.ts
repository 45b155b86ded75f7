// The tokens of assembly text: words, quoted strings and braces. Line ends count as spaces; `//` starts a comment.

export const FORMAT_NAME: string = "cortado-assembly";
export const FORMAT_VERSION: number = 1;
export const ASSEMBLY_SUFFIX: string = ".j";

/** A fault in assembly text. Lines and columns count from 1. */
export class AssemblyError extends Error {
  readonly reason: string;
  readonly line: number;
  readonly column: number;

  constructor(reason: string, line: number, column: number) {
    super(`${line}:${column}: ${reason}`);
    this.name = "AssemblyError";
    this.reason = reason;
    this.line = line;
    this.column = column;
  }
}

const UNESCAPED: Readonly<Record<string, string | undefined>> = {
  ...{ b: "\b", t: "\t", n: "\n", f: "\f", r: "\r" },
  ...{ '"': '"', "'": "'", "\\": "\\" },
};

const SPACE: number = 0x20;
const QUOTE: number = 0x22;
const OPEN_BRACE: number = 0x7b;
const CLOSE_BRACE: number = 0x7d;
const BYTE_ORDER_MARK: number = 0xfeff;

export class Tokens {
  /** The current token if it is a word or a brace; empty for a string, and at the end. */
  word: string = "";
  /** The value of the current token if it is a string. */
  quoted: string | undefined = undefined;
  /** Where the current token starts. */
  position: number = 0;
  private end: number = 0;
  private readonly text: string;

  constructor(text: string) {
    this.text = text;
    this.seek(text.charCodeAt(0) === BYTE_ORDER_MARK ? 1 : 0);
  }

  get atEnd(): boolean {
    return this.position >= this.text.length;
  }

  /** Makes the first token from `position` on the current one. */
  seek(position: number): void {
    const text = this.text;
    let at = position;
    for (; ; at++) {
      while (text.charCodeAt(at) <= SPACE) at++;
      if (!text.startsWith("//", at)) break;
      while (at < text.length && text[at] !== "\n") at++;
    }
    this.position = at;
    this.quoted = undefined;
    const first = text.charCodeAt(at);
    if (first === QUOTE) {
      this.word = "";
      this.scanString();
      return;
    }
    if (first === OPEN_BRACE || first === CLOSE_BRACE) at++;
    else while (isWordChar(text.charCodeAt(at))) at++;
    this.word = text.slice(this.position, at);
    this.end = at;
  }

  /** Passes over the current token and returns its text. */
  next(): string {
    const text = this.quoted ?? this.word;
    this.seek(this.end);
    return text;
  }

  accept(word: string): boolean {
    if (this.word !== word) return false;
    this.seek(this.end);
    return true;
  }

  expect(word: string): void {
    if (!this.accept(word)) throw this.expected(`"${word}"`);
  }

  /** A word or a string. */
  name(what: string): string {
    if (this.atEnd || this.word === "{" || this.word === "}") throw this.expected(what);
    return this.next();
  }

  string(what: string): string {
    if (this.quoted === undefined) throw this.expected(`${what} in quotes`);
    return this.next();
  }

  /** In decimal, or in hexadecimal after `0x`. */
  integer(what: string, low: number, high: number): number {
    if (!/^-?(?:\d+|0x[\da-fA-F]+)$/.test(this.word)) throw this.expected(what);
    const value = this.word[0] === "-" ? 0 - Number(this.word.slice(1)) : Number(this.word);
    if (value < low || value > high) throw this.error(`${what} must be from ${low} to ${high}`);
    this.next();
    return value;
  }

  /** Calls `item` for each thing between braces, and returns how many there were. */
  block(item: () => void): number {
    const start = this.position;
    this.expect("{");
    let count = 0;
    for (; !this.accept("}"); count++) {
      if (this.atEnd) throw this.error("this brace is never closed", start);
      item();
    }
    return count;
  }

  expected(what: string): AssemblyError {
    const found = this.atEnd
      ? "the end of the text"
      : this.quoted !== undefined
        ? "a string"
        : `"${this.word.slice(0, 60)}"`;
    return this.error(`expected ${what}, found ${found}`);
  }

  error(reason: string, position: number = this.position): AssemblyError {
    const before = this.text.slice(0, position);
    return new AssemblyError(reason, before.split("\n").length, position - before.lastIndexOf("\n"));
  }

  private scanString(): void {
    const text = this.text;
    let value = "";
    let from = this.position + 1;
    let at = from;
    while (text[at] !== '"') {
      if (at >= text.length || text[at] === "\n") throw this.error("the string is not closed on its line");
      if (text[at] !== "\\") {
        at++;
        continue;
      }
      const isUnicode = /^u[\da-fA-F]{4}/.test(text.slice(at + 1, at + 6));
      const char = isUnicode
        ? String.fromCharCode(Number.parseInt(text.slice(at + 2, at + 6), 16))
        : UNESCAPED[text[at + 1]];
      if (char === undefined) throw this.error("unknown escape sequence", at);
      value += text.slice(from, at) + char;
      at += isUnicode ? 6 : 2;
      from = at;
    }
    this.quoted = value + text.slice(from, at);
    this.end = at + 1;
  }
}

function isWordChar(char: number): boolean {
  return char > SPACE && char !== QUOTE && char !== OPEN_BRACE && char !== CLOSE_BRACE;
}
