// Finds a place to go on from after a syntax error.

import { Token } from "../scanner/tokens.ts";
import type { Parser } from "./parser-state.ts";

/** What the caller can go on with, besides a class declaration. */
export const enum Resume {
  Class = 0,
  Import = 1,
  Member = 2,
  Name = 4,
  Statement = 8,
  Never = 16,
}

function roleOf(token: Token): Resume {
  if (token <= Token.Void) return Resume.Member;
  if (startsOnlyStatement(token)) return Resume.Statement;
  switch (token) {
    case Token.Public:
    case Token.Final:
    case Token.Abstract:
    case Token.At:
    case Token.Class:
    case Token.Interface:
    case Token.Enum:
    case Token.End:
      return Resume.Class;
    case Token.Import:
      return Resume.Import;
    case Token.LeftBrace:
    case Token.RightBrace:
    case Token.Private:
    case Token.Protected:
    case Token.Static:
    case Token.Transient:
    case Token.Native:
    case Token.Volatile:
    case Token.Synchronized:
    case Token.Strictfp:
    case Token.Less:
      return Resume.Member;
    case Token.Identifier:
    case Token.Underscore:
      return Resume.Name;
    case Token.Case:
    case Token.Default:
    case Token.Else:
    case Token.Finally:
    case Token.Catch:
    case Token.This:
    case Token.Super:
    case Token.New:
      return Resume.Statement;
    default:
      return Resume.Never;
  }
}

export function startsOnlyStatement(token: Token): boolean {
  switch (token) {
    case Token.If:
    case Token.While:
    case Token.Do:
    case Token.For:
    case Token.Switch:
    case Token.Try:
    case Token.Return:
    case Token.Throw:
    case Token.Break:
    case Token.Continue:
    case Token.Assert:
      return true;
    default:
      return false;
  }
}

/** Skips to after a semicolon, or to a token with one of the `Resume` roles in `wanted`. */
export function skipTo(p: Parser, wanted: number): void {
  while (!p.take(Token.Semicolon)) {
    if ((roleOf(p.token) & ~wanted) === 0) return;
    p.next();
  }
}

/** After a method's header that ends badly: is it worth reading on as its body, which may lack its opening brace? */
export function mayStartBody(p: Parser): boolean {
  switch (p.token) {
    case Token.RightBrace: {
      // It closes the body if the class seems to go on, or to end after it.
      const next = p.peek(1);
      return next === Token.RightBrace ? p.peek(2) === Token.End : roleOf(next) !== Resume.Class;
    }
    case Token.Public:
    case Token.Protected:
    case Token.Private:
    case Token.Static:
    case Token.Transient:
    case Token.Native:
    case Token.Volatile:
    case Token.Case:
    case Token.Default:
    case Token.End:
      return false;
    default:
      return roleOf(p.token) !== Resume.Never;
  }
}
