// Where parsing goes on after a syntax error: a table of resumption sets, one for each kind of list in the grammar.
// The sets were found by giving javac `… ] ] TOKEN ] ]` in each place; test/diagnostics/rules/recovery.txt has examples.

import { isPrimitiveOrVoid, SPELLINGS, Token } from "../scanner/tokens.ts";
import { skipType } from "./look-ahead.ts";
import type { Parser } from "./parser-state.ts";

/** What the parser was reading when it lost its way. */
export const enum Within {
  Imports,
  Classes,
  /** The header of a class, or the parameters of a method. */
  Header,
  Members,
  Statements,
}

const TYPE_DECLARATION = "@ abstract class enum final interface public";
const MEMBER_MODIFIER = "native private protected static transient volatile";
const MEMBER = `${TYPE_DECLARATION} ${MEMBER_MODIFIER} strictfp synchronized { } < boolean byte char double float int long short void`;
const NAME = "name _";
/** These can start nothing but a statement. */
const STATEMENT = "assert break continue do for if return switch throw try while";
const CLAUSE = "case catch default else finally";

/** By `Within`. A name stands for any identifier. */
const RESUMPTION: readonly string[] = [
  `${TYPE_DECLARATION} import`,
  TYPE_DECLARATION,
  MEMBER,
  `${MEMBER} ${NAME}`,
  `${MEMBER} ${NAME} ${STATEMENT} ${CLAUSE} new super this`,
];

/** Only faulty input comes here, so the sets stay text. */
function isIn(words: string, token: Token): boolean {
  return words.split(" ").includes(token === Token.Identifier ? "name" : SPELLINGS[token]);
}

/** If the parser is lost, drops tokens up to one that can start something there, or through the next semicolon. */
export function resume(p: Parser, within: Within): void {
  if (p.isLost) dropUpTo(p, within);
}

export function dropUpTo(p: Parser, within: Within): void {
  while (!p.take(Token.Semicolon) && p.token !== Token.End && !isIn(RESUMPTION[within], p.token)) p.next();
}

/** At a statement where a declaration should be: `class A { if (b) f(); }`. */
export function isAtStrayStatement({ token }: Parser): boolean {
  return token !== Token.Identifier && !isPrimitiveOrVoid(token) && isIn(STATEMENT, token);
}

/** After a method's header with neither `{` nor `;`: is it the brace that is missing, as in `void m() f(); }`? */
export function isBodyWithoutBrace(p: Parser): boolean {
  // `class A { void m() } }`: one to close the method, and one for its class.
  if (p.token === Token.RightBrace) return unmatchedClosers(p) === 2;
  // `void m() int x; private int y;` lacks only a semicolon.
  let at = 0;
  for (let end = skipField(p, 0); end > 0; end = skipField(p, at)) at = end;
  return p.token !== Token.End && !isIn(`${MEMBER_MODIFIER} public`, p.peek(at));
}

function unmatchedClosers(p: Parser): number {
  let count = 0;
  for (let at = 0; p.peek(at) !== Token.End; at++) {
    if (p.peek(at) === Token.RightBrace) count++;
    else if (p.peek(at) === Token.LeftBrace) count--;
  }
  return count;
}

function skipField(p: Parser, from: number): number {
  let at = skipType(p, from);
  if (at < 0 || p.peek(at++) !== Token.Identifier) return -1;
  if (p.peek(at) === Token.Assign) while (p.peek(at) !== Token.Semicolon && p.peek(at) !== Token.End) at++;
  return p.peek(at) === Token.Semicolon ? at + 1 : -1;
}
