// A file as a list of tokens that repairs can add to and take from.

import { Log } from "../../diagnostics/log.ts";
import type { ParseContext } from "../../syntax/parser.ts";
import { Scanner } from "../../syntax/scanner/scanner.ts";
import { SPELLINGS, Token } from "../../syntax/scanner/tokens.ts";
import type { SourceFile } from "../../text/source-file.ts";

/** Stands where a name or an expression is missing. */
export const MISSING_NAME: string = "$cortado$missing";
/** Stands for the word at the cursor, so that checking tells what is in scope there. */
export const CURSOR_NAME: string = "$cortado$cursor";

const LINE_FEED: number = 10;
const RETURN: number = 13;

/** What parsing needs besides a log. */
export type Grammar = Omit<ParseContext, "log">;

export interface Lexeme {
  readonly token: Token;
  /** In the file. One that was inserted is empty, at the end of the token before it. */
  readonly start: number;
  readonly end: number;
  /** Its column, from 1, if it is the first on its line; otherwise 0. */
  readonly indent: number;
  /** It follows a doc comment with a `@deprecated` tag. */
  readonly isDeprecated: boolean;
}

/** For parsing whose errors are known already, or of no interest. */
export function quietly(grammar: Grammar): ParseContext {
  return { ...grammar, log: new Log(new Set()) };
}

export function lexemesOf(file: SourceFile, grammar: Grammar, from: number = 0, to: number = file.length): Lexeme[] {
  const scanner = new Scanner(quietly(grammar), file, from, to);
  const { units } = file;
  const lexemes: Lexeme[] = [];
  let previousEnd = from;
  for (let token = scanner.scan(); token !== Token.End; token = scanner.scan()) {
    const start = scanner.original(scanner.tokenStart);
    let isFirst = previousEnd === 0;
    for (let i = previousEnd; i < start && !isFirst; i++) isFirst = units[i] === LINE_FEED || units[i] === RETURN;
    previousEnd = scanner.original(scanner.offset);
    const isDeprecated = scanner.deprecatedToken === scanner.tokenStart;
    lexemes.push({ token, start, end: previousEnd, indent: isFirst ? file.columnOf(start) : 0, isDeprecated });
  }
  return lexemes;
}

export function inserted(token: Token, at: number): Lexeme {
  return { token, start: at, end: at, indent: 0, isDeprecated: false };
}

export function isInserted({ start, end }: Lexeme): boolean {
  return start === end;
}

export function spell(lexeme: Lexeme, text: string): string {
  if (!isInserted(lexeme)) return text.slice(lexeme.start, lexeme.end);
  return lexeme.token === Token.Identifier ? MISSING_NAME : SPELLINGS[lexeme.token];
}

export function endsStatement(token: Token): boolean {
  return token === Token.Semicolon || token === Token.LeftBrace || token === Token.RightBrace;
}

/** The line ends in `a.` or `a::`, or in the word at the cursor: what follows was there before, and does not belong to it. */
export function isLeftHanging(lexemes: readonly Lexeme[], index: number, text: string): boolean {
  const lexeme = lexemes[index];
  if (index + 1 < lexemes.length && lexemes[index + 1].indent === 0) return false;
  return lexeme.token === Token.Dot || lexeme.token === Token.DoubleColon || text.startsWith(CURSOR_NAME, lexeme.start);
}

/** The first index from which `test` holds, given that it holds for all later ones too. */
export function firstWhere(count: number, test: (index: number) => boolean): number {
  let low = 0;
  for (let high = count; low < high; ) {
    const middle = (low + high) >> 1;
    if (test(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}
