// The state that the parts of the scanner share: the text, the place in it, and the value of the last token.

import type { ErrorKey } from "../../diagnostics/catalogue.ts";
import type { Argument } from "../../diagnostics/diagnostic.ts";
import type { Log } from "../../diagnostics/log.ts";
import type { Settings } from "../../model/context.ts";
import { type CodeUnits, textOf } from "../../text/code-units.ts";
import type { SourceFile } from "../../text/source-file.ts";
import type { TranslatedText } from "../../text/unicode-escapes.ts";
import type { NameTable } from "./name-table.ts";
import { Token } from "./tokens.ts";

export interface ParseContext {
  readonly log: Log;
  readonly settings: Settings;
  readonly names: NameTable;
}

export const enum Char {
  Tab = 9,
  LineFeed = 10,
  FormFeed = 12,
  Return = 13,
  ControlZ = 26,
  Space = 32,
  Bang = 33,
  Quote = 34,
  Dollar = 36,
  Percent = 37,
  Ampersand = 38,
  Apostrophe = 39,
  LeftParen = 40,
  RightParen = 41,
  Star = 42,
  Plus = 43,
  Comma = 44,
  Minus = 45,
  Dot = 46,
  Slash = 47,
  Zero = 48,
  Seven = 55,
  Nine = 57,
  Colon = 58,
  Semicolon = 59,
  Less = 60,
  Equal = 61,
  Greater = 62,
  Question = 63,
  At = 64,
  LeftBracket = 91,
  Backslash = 92,
  RightBracket = 93,
  Caret = 94,
  Underscore = 95,
  LowerA = 97,
  LowerB = 98,
  LowerD = 100,
  LowerE = 101,
  LowerF = 102,
  LowerL = 108,
  LowerP = 112,
  LowerX = 120,
  LowerZ = 122,
  LeftBrace = 123,
  Bar = 124,
  RightBrace = 125,
  Tilde = 126,
  Delete = 127,
  End = -1,
}

/** Set in the code of a letter, it gives the lower case. */
export const LOWER_CASE_BIT = 32;

/** Offsets here are into `units`, in which Unicode escapes are already translated. */
export class Cursor {
  readonly units: CodeUnits;
  readonly translation: TranslatedText | null;
  offset = 0;
  tokenStart = 0;
  /** A name, the value of a string, or the text of a number that is not a small `int`. */
  textValue = "";
  /** A small `int` or a character; -1 for a number whose text is in `textValue`. */
  numberValue = 0;
  /** A syntax error at or before this offset of the original text follows from an earlier one, and is not reported. */
  quietUpTo = -1;

  constructor(
    readonly context: ParseContext,
    file: SourceFile,
  ) {
    this.translation = file.translation;
    this.units = this.translation === null ? file.units : this.translation.units;
  }

  /** Reading past the end would slow down the engine's code for every later read. */
  charAt(offset: number): number {
    return offset < this.units.length ? this.units[offset] : Char.End;
  }

  codePointAt(offset: number): number {
    return this.slice(offset, offset + 2).codePointAt(0) ?? 0;
  }

  hasAt(offset: number, text: string): boolean {
    for (let i = 0; i < text.length; i++) if (this.charAt(offset + i) !== text.charCodeAt(i)) return false;
    return true;
  }

  slice(start: number, end: number): string {
    return textOf(this.units, start, Math.min(end, this.units.length));
  }

  original(offset: number): number {
    return this.translation === null ? offset : this.translation.toOriginal(offset);
  }

  fail(offset: number, key: ErrorKey, ...args: Argument[]): Token {
    this.quietUpTo = this.original(offset);
    this.context.log.error(this.quietUpTo, key, ...args);
    return Token.Invalid;
  }
}
