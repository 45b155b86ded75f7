// A decoded source file, and the mapping from character offsets to lines and columns.

import { TranslatedText } from "./unicode-escapes.ts";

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

export class SourceFile {
  private starts: number[] | null = null;
  private translated: TranslatedText | null | undefined = undefined;

  constructor(
    readonly path: string,
    readonly text: string,
    readonly undecodable: readonly Undecodable[] = [],
  ) {}

  get baseName(): string {
    return this.path.slice(Math.max(this.path.lastIndexOf("/"), this.path.lastIndexOf("\\")) + 1);
  }

  /** Null if the text has no Unicode escape. */
  get translation(): TranslatedText | null {
    if (this.translated === undefined)
      this.translated = this.text.includes("\\u") ? new TranslatedText(this.text) : null;
    return this.translated;
  }

  /** Counted from 1. */
  lineOf(offset: number): number {
    const starts = this.lineStarts();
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
      column = this.text.charCodeAt(i) === 9 ? column - (column % TAB_WIDTH) + TAB_WIDTH : column + 1;
    }
    return column + 1;
  }

  lineStart(line: number): number {
    return this.lineStarts()[line - 1] ?? this.text.length;
  }

  lineText(line: number): string {
    return this.text.slice(this.lineStart(line), this.lineStart(line + 1)).replace(/\r?\n$|\r$/, "");
  }

  private lineStarts(): number[] {
    if (this.starts !== null) return this.starts;
    const text = this.text;
    const starts = [0];
    if (text.includes("\r")) {
      for (const lineEnd of text.matchAll(/\r\n?|\n/g)) starts.push(lineEnd.index + lineEnd[0].length);
    } else {
      for (let i = text.indexOf("\n"); i >= 0; i = text.indexOf("\n", i + 1)) starts.push(i + 1);
    }
    this.starts = starts;
    return starts;
  }
}
