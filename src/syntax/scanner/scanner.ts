// Turns text into tokens (JLS 3), one at a time.

import { CharacterClass, classOf } from "../../text/characters.ts";
import type { SourceFile } from "../../text/source-file.ts";
import { Char, Cursor, LOWER_CASE_BIT, type ParseContext } from "./cursor.ts";
import { isDigit, scanNumber } from "./numbers.ts";
import { scanCharacter, scanString } from "./strings.ts";
import { Token } from "./tokens.ts";

const DEPRECATED_TAG = "@deprecated";

export class Scanner extends Cursor {
  /** The start of the last token that followed a doc comment with a `@deprecated` tag. */
  deprecatedToken = -1;
  /** The start of the last comment that held the text of that tag, anywhere. */
  private commentWithTag = -1;

  private readonly limit: number;

  /** No token is sought at or after `end`. */
  constructor(context: ParseContext, file: SourceFile, start: number, end: number = file.length) {
    super(context, file);
    this.offset = this.translation?.fromOriginal(start) ?? start;
    this.limit = this.translation?.fromOriginal(end) ?? end;
  }

  /** The token extends from `tokenStart` to `offset`. */
  scan(): Token {
    const units = this.units;
    const length = this.limit;
    let i = this.offset;
    let isDeprecated = false;
    let code: number = Char.End;
    for (; i < length; i++) {
      code = units[i];
      if (code <= Char.Space) {
        if (code === Char.Space || code === Char.LineFeed || code === Char.Tab) continue;
        if (code === Char.Return || code === Char.FormFeed) continue;
      } else if (code === Char.Slash) {
        const end = this.endOfComment(i);
        if (end < 0) return this.unclosedComment(i);
        if (end > i) {
          if (this.commentWithTag === i) isDeprecated ||= this.hasDeprecatedTag(i, end);
          i = end - 1;
          continue;
        }
      }
      break;
    }
    this.tokenStart = i;
    if (isDeprecated) this.deprecatedToken = i;
    if (i >= length) {
      this.offset = length;
      return Token.End;
    }
    const start = i;
    let hash = 0;
    for (;;) {
      const lower = code | LOWER_CASE_BIT;
      const isLetter =
        (lower >= Char.LowerA && lower <= Char.LowerZ) || code === Char.Underscore || code === Char.Dollar;
      if (!isLetter) {
        if (i === start) return this.scanSymbol(code, i + 1);
        if (code < Char.Zero || code > Char.Nine) break;
      }
      hash = ((hash << 5) - hash + code) | 0;
      if (++i === length) break;
      code = units[i];
    }
    if (code >= Char.Delete || (code < Char.Space && code !== Char.LineFeed && code !== Char.Return)) {
      return this.scanUnusualName();
    }
    this.offset = i;
    return this.nameToken(this.context.names.entryAt(units, start, i, hash));
  }

  /** From just after an opening brace, moves past the one that closes it. Fails on text that is plainly wrong. */
  skipBraces(): boolean {
    const units = this.units;
    const length = units.length;
    let depth = 1;
    for (let i = this.offset; i < length; i++) {
      const code = units[i];
      if (code > Char.Slash) {
        if (code < Char.LeftBrace) continue;
        if (code === Char.LeftBrace) depth++;
        else if (code === Char.RightBrace && --depth === 0) {
          this.offset = i + 1;
          return true;
        }
      } else if (code === Char.Slash) {
        const end = this.endOfComment(i);
        if (end < 0) return false;
        if (end > i) i = end - 1;
      } else if (code === Char.Quote || code === Char.Apostrophe) {
        i = this.lastOfQuoted(i, code);
        if (i < 0) return false;
      }
    }
    return false;
  }

  private lastOfQuoted(start: number, quote: number): number {
    const units = this.units;
    const isBlock = this.charAt(start + 1) === Char.Quote && this.hasAt(start, '"""');
    for (let i = start + (isBlock ? 3 : 1); i < units.length; i++) {
      const code = units[i];
      if (code === Char.Backslash) i++;
      else if (code === quote && !isBlock) return i;
      else if (code === quote && this.hasAt(i, '"""')) return i + 2;
      else if (code === Char.LineFeed && !isBlock) break;
    }
    return -1;
  }

  /** Gives `start` if the slash there opens no comment, and -1 if the comment never ends. */
  private endOfComment(start: number): number {
    const units = this.units;
    const length = units.length;
    const second = this.charAt(start + 1);
    if (second === Char.Star) {
      for (let i = start + 3; i < length; i++) {
        const code = units[i];
        if (code === Char.Slash && units[i - 1] === Char.Star) return i + 1;
        if (code === Char.At && this.hasAt(i, DEPRECATED_TAG)) this.commentWithTag = start;
      }
      return -1;
    }
    if (second !== Char.Slash) return start;
    let end = start + 2;
    while (end < length && units[end] !== Char.LineFeed && units[end] !== Char.Return) end++;
    return end;
  }

  private unclosedComment(start: number): Token {
    this.tokenStart = start;
    this.offset = this.units.length;
    return this.fail(start, "unclosed.comment");
  }

  private hasDeprecatedTag(start: number, end: number): boolean {
    const isDocComment = this.charAt(start + 2) === Char.Star;
    return isDocComment && /^[ \t\f]*\**[ \t\f]*@deprecated(\s|\*\/)/m.test(this.slice(start + 2, end));
  }

  private nameToken(entry: number): Token {
    this.textValue = this.context.names.names[entry];
    return entry <= Token.Underscore ? entry : Token.Identifier;
  }

  /** A name that may have characters beyond ASCII, or ignorable ones, which are not part of it (JLS 3.8). */
  private scanUnusualName(): Token {
    let name = "";
    let i = this.tokenStart;
    while (i < this.units.length) {
      const code = this.codePointAt(i);
      const character = String.fromCodePoint(code);
      if (code === Char.ControlZ && i === this.units.length - 1) break;
      const kind = classOf(code);
      if (kind === CharacterClass.Other) break;
      if (kind !== CharacterClass.Ignorable) name += character;
      i += character.length;
    }
    this.offset = i;
    return this.nameToken(this.context.names.entryOf(name));
  }

  private scanUnusualCharacter(): Token {
    const start = this.tokenStart;
    const code = this.codePointAt(start);
    const character = String.fromCodePoint(code);
    if (classOf(code) === CharacterClass.Letter) return this.scanUnusualName();
    if (code === Char.ControlZ) {
      this.offset = start;
      return Token.End;
    }
    this.offset = start + character.length;
    if (classOf(code) === CharacterClass.Digit) return this.fail(start, "illegal.nonascii.digit");
    const escaped = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
    return this.fail(start, "illegal.char", character.replace(/[^!-~]/g, escaped));
  }

  /** Takes the next character too, if it is `code`. */
  private take(code: number): boolean {
    if (this.charAt(this.offset) !== code) return false;
    this.offset++;
    return true;
  }

  private scanSymbol(code: number, next: number): Token {
    this.offset = next;
    switch (code) {
      case Char.LeftParen:
        return Token.LeftParen;
      case Char.RightParen:
        return Token.RightParen;
      case Char.Semicolon:
        return Token.Semicolon;
      case Char.Comma:
        return Token.Comma;
      case Char.LeftBrace:
        return Token.LeftBrace;
      case Char.RightBrace:
        return Token.RightBrace;
      case Char.LeftBracket:
        return Token.LeftBracket;
      case Char.RightBracket:
        return Token.RightBracket;
      case Char.Dot:
        if (isDigit(this.charAt(next))) return scanNumber(this);
        if (!this.take(Char.Dot)) return Token.Dot;
        return this.take(Char.Dot) ? Token.Ellipsis : this.fail(next, "illegal.dot");
      case Char.Quote:
        return scanString(this);
      case Char.Apostrophe:
        return scanCharacter(this);
      case Char.At:
        return Token.At;
      case Char.Question:
        return Token.Question;
      case Char.Tilde:
        return Token.Tilde;
      case Char.Colon:
        return this.take(Char.Colon) ? Token.DoubleColon : Token.Colon;
      case Char.Equal:
        return this.take(Char.Equal) ? Token.EqualEqual : Token.Assign;
      case Char.Bang:
        return this.take(Char.Equal) ? Token.NotEqual : Token.Bang;
      case Char.Plus:
        return this.take(Char.Plus) ? Token.PlusPlus : this.take(Char.Equal) ? Token.PlusAssign : Token.Plus;
      case Char.Minus:
        if (this.take(Char.Greater)) return Token.Arrow;
        return this.take(Char.Minus) ? Token.MinusMinus : this.take(Char.Equal) ? Token.MinusAssign : Token.Minus;
      case Char.Star:
        return this.take(Char.Equal) ? Token.StarAssign : Token.Star;
      case Char.Slash:
        return this.take(Char.Equal) ? Token.SlashAssign : Token.Slash;
      case Char.Percent:
        return this.take(Char.Equal) ? Token.PercentAssign : Token.Percent;
      case Char.Caret:
        return this.take(Char.Equal) ? Token.CaretAssign : Token.Caret;
      case Char.Ampersand:
        if (this.take(Char.Ampersand)) return Token.AndAnd;
        return this.take(Char.Equal) ? Token.AmpersandAssign : Token.Ampersand;
      case Char.Bar:
        return this.take(Char.Bar) ? Token.OrOr : this.take(Char.Equal) ? Token.BarAssign : Token.Bar;
      case Char.Less:
        if (this.take(Char.Less)) return this.take(Char.Equal) ? Token.ShiftLeftAssign : Token.ShiftLeft;
        return this.take(Char.Equal) ? Token.LessEqual : Token.Less;
      case Char.Greater:
        if (!this.take(Char.Greater)) return this.take(Char.Equal) ? Token.GreaterEqual : Token.Greater;
        if (!this.take(Char.Greater)) return this.take(Char.Equal) ? Token.ShiftRightAssign : Token.ShiftRight;
        return this.take(Char.Equal) ? Token.UnsignedShiftAssign : Token.UnsignedShift;
      default:
        return isDigit(code) ? scanNumber(this) : this.scanUnusualCharacter();
    }
  }
}
