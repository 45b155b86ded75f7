// A decoded source file, and the mapping from character offsets to lines and columns.

import { type CodeUnits, textOf, unitsOf } from "./code-units.ts";
import { findLineStarts } from "./line-starts.ts";
import { type TranslatedText, translateEscapes } from "./unicode-escapes.ts";

/** An identifier. The scanner interns names, so equal names are usually one string. */
export type Name = string;

/** Offsets into a source file. `pos` is where a caret points; `end` is exclusive. */
export interface Span {
  readonly pos: number;
  readonly start: number;
  readonly end: number;
}

/** Bytes, in hexadecimal, that are not valid in a file's encoding. */
export interface Undecodable {
  readonly offset: number;
  readonly bytes: string;
  readonly encoding: string;
}

export const NO_POSITION = -1;

const TAB_WIDTH = 8;
const TAB = 9;

export class SourceFile {
  /** In code units. */
  readonly length: number;
  private knownText: string | null;
  private knownUnits: CodeUnits | null;
  private starts: Int32Array | null = null;
  private translated: TranslatedText | null | undefined = undefined;

  constructor(
    readonly path: string,
    content: string | CodeUnits,
    readonly undecodable: readonly Undecodable[] = [],
  ) {
    this.length = content.length;
    this.knownText = typeof content === "string" ? content : null;
    this.knownUnits = typeof content === "string" ? null : content;
  }

  get text(): string {
    this.knownText ??= textOf(this.units, 0, this.length);
    return this.knownText;
  }

  get units(): CodeUnits {
    this.knownUnits ??= unitsOf(this.text);
    return this.knownUnits;
  }

  get baseName(): string {
    return this.path.slice(Math.max(this.path.lastIndexOf("/"), this.path.lastIndexOf("\\")) + 1);
  }

  /** Null if the text has no Unicode escape. */
  get translation(): TranslatedText | null {
    if (this.translated === undefined) this.translated = translateEscapes(this.units);
    return this.translated;
  }

  /** Counted from 1. */
  lineOf(offset: number): number {
    const starts = this.starts ?? this.lineStarts();
    let low = 0;
    let high = starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return low + 1;
  }

  /** Counted from 1, with tabs expanded as javac expands them. */
  columnOf(offset: number): number {
    let column = 0;
    for (let i = this.lineStart(this.lineOf(offset)); i < offset; i++) {
      column = this.units[i] === TAB ? column - (column % TAB_WIDTH) + TAB_WIDTH : column + 1;
    }
    return column + 1;
  }

  lineStart(line: number): number {
    return this.lineStarts()[line - 1] ?? this.length;
  }

  lineText(line: number): string {
    return this.text.slice(this.lineStart(line), this.lineStart(line + 1)).replace(/\r?\n$|\r$/, "");
  }

  private lineStarts(): Int32Array {
    this.starts ??= findLineStarts(this.units);
    return this.starts;
  }
}
