// Scans character literals, string literals and text blocks (JLS 3.10.4 to 3.10.7).

import { Feature, requireFeature } from "../features.ts";
import { Char, type Cursor } from "./cursor.ts";
import { Token } from "./tokens.ts";

const ESCAPE_LETTERS = "btnfrs\"'\\";
const ESCAPE_VALUES = "\b\t\n\f\r \"'\\";

export function isLineEnd(code: number): boolean {
  return code === Char.LineFeed || code === Char.Return;
}

function isOctalDigit(code: number): boolean {
  return code >= Char.Zero && code <= Char.Seven;
}

/** Starts after the backslash. Gives -1 after reporting an error. */
function scanEscape(cursor: Cursor): number {
  const first = cursor.charAt(cursor.offset);
  if (isOctalDigit(first)) {
    const limit = cursor.offset + (first <= Char.Zero + 3 ? 3 : 2);
    let value = 0;
    while (cursor.offset < limit && isOctalDigit(cursor.charAt(cursor.offset))) {
      value = value * 8 + cursor.charAt(cursor.offset++) - Char.Zero;
    }
    return value;
  }
  const index = ESCAPE_LETTERS.indexOf(String.fromCharCode(first));
  if (index < 0) {
    cursor.fail(cursor.offset, "illegal.esc.char");
    if (first !== Char.End && !isLineEnd(first)) cursor.offset++;
    return -1;
  }
  if (ESCAPE_LETTERS[index] === "s") requireTextBlocks(cursor, cursor.offset);
  cursor.offset++;
  return ESCAPE_VALUES.charCodeAt(index);
}

function requireTextBlocks(cursor: Cursor, offset: number): void {
  requireFeature(cursor.context, null, cursor.original(offset), Feature.TextBlocks);
}

export function scanCharacter(cursor: Cursor): Token {
  const start = cursor.tokenStart;
  const first = cursor.charAt(start + 1);
  cursor.offset = Math.min(start + 2, cursor.units.length);
  if (first === Char.Apostrophe) return cursor.fail(start, "empty.char.lit");
  if (isLineEnd(first)) cursor.fail(start, "illegal.line.end.in.char.lit");
  cursor.numberValue = first === Char.Backslash ? scanEscape(cursor) : first;
  const isPair = first > Char.Delete && cursor.codePointAt(start + 1) > 0xffff;
  if (isPair) cursor.offset++;
  if (cursor.charAt(cursor.offset) !== Char.Apostrophe) return cursor.fail(start, "unclosed.char.lit");
  cursor.offset++;
  return isPair ? cursor.fail(start, "illegal.char.literal.multiple.surrogates") : Token.CharLiteral;
}

export function scanString(cursor: Cursor): Token {
  const units = cursor.units;
  let copied = cursor.tokenStart + 1;
  if (cursor.charAt(copied) === Char.Quote && cursor.charAt(copied + 1) === Char.Quote) return scanTextBlock(cursor);
  let value = "";
  let i = copied;
  while (i < units.length) {
    const code = units[i];
    if (code === Char.Quote) {
      cursor.textValue = value + cursor.slice(copied, i);
      cursor.offset = i + 1;
      return Token.StringLiteral;
    }
    if (code === Char.LineFeed || code === Char.Return) break;
    if (code === Char.Backslash) {
      cursor.offset = i + 1;
      value += cursor.slice(copied, i) + String.fromCharCode(scanEscape(cursor));
      i = copied = cursor.offset;
    } else {
      i++;
    }
  }
  cursor.offset = i;
  return cursor.fail(cursor.tokenStart, "unclosed.str.lit");
}

function scanTextBlock(cursor: Cursor): Token {
  const units = cursor.units;
  requireTextBlocks(cursor, cursor.tokenStart);
  cursor.offset = cursor.tokenStart + 3;
  while (/[ \t\f]/.test(cursor.slice(cursor.offset, cursor.offset + 1))) cursor.offset++;
  if (!isLineEnd(cursor.charAt(cursor.offset))) return cursor.fail(cursor.offset, "illegal.text.block.open");
  cursor.offset += cursor.hasAt(cursor.offset, "\r\n") ? 2 : 1;
  const start = cursor.offset;
  while (cursor.offset < units.length) {
    const code = units[cursor.offset++];
    if (code === Char.Backslash && !isLineEnd(cursor.charAt(cursor.offset))) scanEscape(cursor);
    if (code === Char.Quote && cursor.hasAt(cursor.offset, '""')) {
      const lines = cursor.slice(start, cursor.offset - 1).split(/\r\n?|\n/);
      cursor.offset += 2;
      cursor.textValue = interpretEscapes(stripIndentation(cursor, lines));
      return Token.StringLiteral;
    }
  }
  // The rest of the file is more likely code than text: go on after the first line.
  const lineLength = cursor.slice(start, units.length).search(/[\r\n]/);
  if (lineLength >= 0) cursor.offset = start + lineLength;
  return cursor.fail(cursor.tokenStart, "unclosed.text.block");
}

/** As `Character.isWhitespace`. */
function isWhiteSpace(code: number): boolean {
  if (code <= Char.Space) return (code >= Char.Tab && code <= Char.Return) || code >= 28;
  return code >= 0x1680 && /[\u1680\u2000-\u2006\u2008-\u200a\u2028\u2029\u205f\u3000]/.test(String.fromCharCode(code));
}

function indentationOf(line: string): string {
  let length = 0;
  while (length < line.length && isWhiteSpace(line.charCodeAt(length))) length++;
  return line.slice(0, length);
}

function stripIndentation(cursor: Cursor, lines: readonly string[]): string {
  const last = lines[lines.length - 1];
  let margin = indentationOf(last);
  for (const line of lines) {
    const indentation = indentationOf(line);
    if (indentation.length < line.length && indentation.length < margin.length) margin = indentation;
  }
  let isMixed = false;
  let losesSpace = false;
  const stripped: string[] = [];
  for (const line of lines) {
    let end = line.length;
    while (end > margin.length && isWhiteSpace(line.charCodeAt(end - 1))) end--;
    isMixed ||= line !== "" && !line.startsWith(margin);
    losesSpace ||= end < line.length;
    stripped.push(line.slice(margin.length, end));
  }
  const at = cursor.original(cursor.tokenStart);
  if (isMixed) cursor.context.log.lint("text-blocks", at, "inconsistent.white.space.indentation");
  if (losesSpace) cursor.context.log.lint("text-blocks", at, "trailing.white.space.will.be.removed");
  return stripped.join("\n");
}

function interpretEscapes(content: string): string {
  return content.replace(/\\([0-3][0-7]{2}|[0-7]{1,2}|.)/gs, (_: string, sequence: string): string => {
    if (isOctalDigit(sequence.charCodeAt(0))) return String.fromCharCode(Number.parseInt(sequence, 8));
    return ESCAPE_VALUES.charAt(ESCAPE_LETTERS.indexOf(sequence));
  });
}
