// Scans numeric literals (JLS 3.10.1, 3.10.2).

import { CharacterClass, classOf } from "../../text/characters.ts";
import { hexDigitValue } from "../../text/unicode-escapes.ts";
import { Char, type Cursor, LOWER_CASE_BIT } from "./cursor.ts";
import { Token } from "./tokens.ts";

export function isDigit(code: number): boolean {
  return code >= Char.Zero && code <= Char.Nine;
}

/** Starts at a digit, or at a dot before a digit. */
export function scanNumber(cursor: Cursor): Token {
  const start = cursor.tokenStart;
  let end = start;
  let value = 0;
  let code = cursor.charAt(end);
  while (isDigit(code) && end - start < 9) {
    value = value * 10 + code - Char.Zero;
    code = cursor.charAt(++end);
  }
  const endsHere = code < Char.Dot || code === Char.Semicolon || code === Char.RightBracket || code === Char.Colon;
  if (endsHere && (end === start + 1 || cursor.charAt(start) !== Char.Zero)) {
    cursor.offset = end;
    cursor.numberValue = value;
    return Token.IntLiteral;
  }
  cursor.offset = start;
  cursor.numberValue = -1;
  const prefix = cursor.charAt(start) === Char.Zero ? cursor.charAt(start + 1) | LOWER_CASE_BIT : 0;
  if (prefix === Char.LowerX) return scanHexadecimal(cursor);
  return prefix === Char.LowerB ? scanBinary(cursor) : scanDecimal(cursor);
}

/** Underscores may stand only between digits. Tells whether there was a digit. */
function skipDigits(cursor: Cursor, isHex: boolean): boolean {
  if (cursor.charAt(cursor.offset) === Char.Underscore) cursor.fail(cursor.offset, "illegal.underscore");
  while (cursor.charAt(cursor.offset) === Char.Underscore) cursor.offset++;
  const start = cursor.offset;
  for (; ; cursor.offset++) {
    const code = cursor.charAt(cursor.offset);
    if (!(code === Char.Underscore || (isHex ? hexDigitValue(code) >= 0 : isDigit(code)))) break;
  }
  const stop = cursor.charAt(cursor.offset);
  if (stop > Char.Delete && classOf(stop) === CharacterClass.Digit)
    cursor.fail(cursor.offset++, "illegal.nonascii.digit");
  if (cursor.offset === start) return false;
  if (cursor.charAt(cursor.offset - 1) === Char.Underscore) cursor.fail(cursor.offset - 1, "illegal.underscore");
  return true;
}

function letterAhead(cursor: Cursor): number {
  return cursor.charAt(cursor.offset) | LOWER_CASE_BIT;
}

function keepText(cursor: Cursor): void {
  const text = cursor.slice(cursor.tokenStart, cursor.offset);
  cursor.textValue = text.replace(/[^!-^`-~]/g, "");
}

function finishInteger(cursor: Cursor): Token {
  keepText(cursor);
  if (letterAhead(cursor) !== Char.LowerL) return Token.IntLiteral;
  cursor.offset++;
  return Token.LongLiteral;
}

function finishFloatingPoint(cursor: Cursor): Token {
  keepText(cursor);
  const suffix = letterAhead(cursor);
  if (suffix === Char.LowerF || suffix === Char.LowerD) cursor.offset++;
  return suffix === Char.LowerF ? Token.FloatLiteral : Token.DoubleLiteral;
}

/** Starts at the `e` or `p`. */
function finishWithExponent(cursor: Cursor): Token {
  const sign = cursor.charAt(++cursor.offset);
  if (sign === Char.Plus || sign === Char.Minus) cursor.offset++;
  return skipDigits(cursor, false) ? finishFloatingPoint(cursor) : cursor.fail(cursor.tokenStart, "malformed.fp.lit");
}

function findDigitAbove(cursor: Cursor, from: number, highest: number): number {
  for (let i = from; i < cursor.offset; i++) {
    if (isDigit(cursor.charAt(i)) && cursor.charAt(i) > Char.Zero + highest) return i;
  }
  return -1;
}

function scanDecimal(cursor: Cursor): Token {
  skipDigits(cursor, false);
  const hasPoint = cursor.charAt(cursor.offset) === Char.Dot;
  if (hasPoint) {
    cursor.offset++;
    skipDigits(cursor, false);
  }
  const letter = letterAhead(cursor);
  if (letter === Char.LowerE) return finishWithExponent(cursor);
  if (hasPoint || letter === Char.LowerF || letter === Char.LowerD) return finishFloatingPoint(cursor);
  const bad = cursor.charAt(cursor.tokenStart) === Char.Zero ? findDigitAbove(cursor, cursor.tokenStart, 7) : -1;
  const token = finishInteger(cursor);
  return bad < 0 ? token : replaceWithZero(cursor, token, bad, "illegal.digit.in.octal.literal");
}

function scanBinary(cursor: Cursor): Token {
  cursor.offset += 2;
  const hasDigits = skipDigits(cursor, false);
  const bad = findDigitAbove(cursor, cursor.tokenStart + 2, 1);
  const token = finishInteger(cursor);
  if (!hasDigits) return replaceWithZero(cursor, token, cursor.tokenStart, "invalid.binary.number");
  return bad < 0 ? token : replaceWithZero(cursor, token, bad - 2, "illegal.digit.in.binary.literal");
}

function scanHexadecimal(cursor: Cursor): Token {
  cursor.offset += 2;
  let hasDigits = skipDigits(cursor, true);
  const hasPoint = cursor.charAt(cursor.offset) === Char.Dot;
  if (hasPoint) {
    cursor.offset++;
    hasDigits = skipDigits(cursor, true) || hasDigits;
  }
  if (!hasDigits) return replaceWithZero(cursor, finishInteger(cursor), cursor.tokenStart, "invalid.hex.number");
  if (letterAhead(cursor) === Char.LowerP) return finishWithExponent(cursor);
  if (!hasPoint) return finishInteger(cursor);
  return replaceWithZero(cursor, finishFloatingPoint(cursor), cursor.tokenStart, "malformed.fp.lit");
}

/** Reports a bad number, but lets the parser see a good one. */
function replaceWithZero(cursor: Cursor, token: Token, at: number, key: Parameters<Cursor["fail"]>[1]): Token {
  cursor.fail(at, key);
  cursor.textValue = "0";
  return token;
}
