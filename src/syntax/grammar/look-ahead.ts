// Decides between rules that start alike, by looking ahead. Each `skip…` takes the distance of a token, and gives the
// distance of the first token after the construct, or -1 if it is not there.

import { Feature } from "../features.ts";
import { isLiteralToken, isNameToken, Token } from "../scanner/tokens.ts";
import type { Parser } from "./parser-state.ts";

function skipParentheses(p: Parser, from: number): number {
  for (let at = from + 1, depth = 1; ; at++) {
    const token = p.peek(at);
    if (token === Token.End) return at;
    if (token === Token.LeftParen) depth++;
    else if (token === Token.RightParen && --depth === 0) return at + 1;
  }
}

export function skipAnnotations(p: Parser, from: number): number {
  let at = from;
  while (p.peek(at) === Token.At) {
    at += 2;
    while (p.peek(at) === Token.Dot) at += 2;
    if (p.peek(at) === Token.LeftParen) at = skipParentheses(p, at);
  }
  return at;
}

/** Starts at `<`. It checks only that the brackets balance, around tokens that can be part of a type. */
function skipAngleBrackets(p: Parser, from: number): number {
  let depth = 0;
  for (let at = from; ; at++) {
    at = skipAnnotations(p, at);
    const token = p.peek(at);
    switch (token) {
      case Token.Less:
        depth++;
        break;
      case Token.Greater:
      case Token.ShiftRight:
      case Token.UnsignedShift:
        depth -= token === Token.Greater ? 1 : token === Token.ShiftRight ? 2 : 3;
        if (depth <= 0) return depth === 0 ? at + 1 : -1;
        break;
      case Token.LeftBracket:
        if (p.peek(++at) !== Token.RightBracket) return -1;
        break;
      case Token.Identifier:
      case Token.Underscore:
      case Token.Question:
      case Token.Extends:
      case Token.Super:
      case Token.Dot:
      case Token.Comma:
      case Token.Ampersand:
        break;
      default:
        if (token > Token.Void) return -1;
    }
  }
}

function skipType(p: Parser, from: number): number {
  let at = skipAnnotations(p, from);
  if (p.peek(at) <= Token.Void) at++;
  else {
    for (; ; at = skipAnnotations(p, at + 1)) {
      if (!isNameToken(p.peek(at++))) return -1;
      if (p.peek(at) === Token.Less) at = skipAngleBrackets(p, at);
      if (at < 0) return -1;
      if (p.peek(at) !== Token.Dot) break;
    }
  }
  for (;;) {
    at = skipAnnotations(p, at);
    if (p.peek(at) !== Token.LeftBracket || p.peek(at + 1) !== Token.RightBracket) return at;
    at += 2;
  }
}

/** At `<` after a name in an expression: is it `Type<…>::name` rather than a comparison? */
export function isGenericReceiverAhead(p: Parser): boolean {
  const after = skipAngleBrackets(p, 0);
  if (after < 0) return false;
  const token = p.peek(after);
  return token === Token.DoubleColon || token === Token.Dot || token === Token.LeftBracket;
}

export const enum ParenthesisOpens {
  Expression,
  Cast,
  ExplicitLambda,
  ImplicitLambda,
}

/** JLS 15.16: what may follow a cast to a reference type. */
function startsOperand(token: Token): boolean {
  switch (token) {
    case Token.Bang:
    case Token.Tilde:
    case Token.LeftParen:
    case Token.This:
    case Token.Super:
    case Token.New:
    case Token.Switch:
      return true;
    default:
      return token <= Token.Void || isNameToken(token) || isLiteralToken(token);
  }
}

export function classifyParenthesis(p: Parser): ParenthesisOpens {
  const first = p.peek(1);
  if (first === Token.RightParen || p.peek(skipAnnotations(p, 1)) === Token.Final) {
    return ParenthesisOpens.ExplicitLambda;
  }
  if (isNameToken(first)) {
    if (p.peek(2) === Token.Comma) return classifyNameList(p);
    if (p.peek(2) === Token.RightParen && p.peek(3) === Token.Arrow) {
      return p.isBeforeArrow ? ParenthesisOpens.Expression : ParenthesisOpens.ImplicitLambda;
    }
  }
  let at = skipType(p, 1);
  if (at < 0)
    return first === Token.At && p.peek(skipAnnotations(p, 1)) === Token.RightParen
      ? ParenthesisOpens.Cast
      : ParenthesisOpens.Expression;
  if (p.peek(1) <= Token.Double && p.peek(at) === Token.Less) return ParenthesisOpens.Cast;
  if (p.peek(at) === Token.Ellipsis) return ParenthesisOpens.ExplicitLambda;
  if (isNameToken(p.peek(at))) {
    // `(a < b > c)` could be two comparisons.
    const isSure = p.peek(at - 1) < Token.Greater || p.peek(at - 1) === Token.Identifier;
    const next = p.peek(at + 1);
    const goesOn = next === Token.Comma || next === Token.LeftBracket || p.peek(at + 2) === Token.Arrow;
    return isSure || goesOn ? ParenthesisOpens.ExplicitLambda : ParenthesisOpens.Expression;
  }
  while (at >= 0 && p.peek(at) === Token.Ampersand) at = skipType(p, at + 1);
  if (at < 0 || p.peek(at) !== Token.RightParen) return ParenthesisOpens.Expression;
  const isCast = !isNameToken(p.peek(at - 1)) || startsOperand(p.peek(skipAnnotations(p, at + 1)));
  return isCast ? ParenthesisOpens.Cast : ParenthesisOpens.Expression;
}

/** After `(a,`. A list in which some names have types is taken as explicit, which gives the better error. */
function classifyNameList(p: Parser): ParenthesisOpens {
  let at = 3;
  while (isNameToken(p.peek(at)) && p.peek(at + 1) === Token.Comma) at += 2;
  const afterType = skipType(p, at);
  const hasType = p.peek(at) === Token.Final || (afterType >= 0 && isNameToken(p.peek(afterType)));
  if (p.peek(at + 1) === Token.RightParen && (p.isBeforeArrow || startsOperand(p.peek(at + 2))))
    return ParenthesisOpens.Expression;
  return hasType ? ParenthesisOpens.ExplicitLambda : ParenthesisOpens.ImplicitLambda;
}

/** Tells a pattern from a constant, or from a type alone. */
export function isPatternAhead(p: Parser, isAfterInstanceof: boolean): boolean {
  for (let at = 0; ; at++) {
    const isNested = at > 0;
    at = skipAnnotations(p, at);
    if (p.peek(at) === Token.Final) return true;
    if (isNested && p.peek(at) === Token.Underscore) return true;
    if (isNested && p.peek(at) === Token.RightParen) return true;
    at = skipType(p, at);
    if (at < 0) return false;
    if (p.peek(at) !== Token.LeftParen) return isNameToken(p.peek(at));
    if (isAfterInstanceof) return true;
  }
}

/**
 * At a pattern in a case label. javac takes it for an expression if it meets an array of a parameterized type before
 * anything but names and their separators.
 */
export function hasGenericArrayAhead(p: Parser): boolean {
  const afterType = skipType(p, 0);
  const isRecord = afterType > 0 && p.peek(afterType) === Token.LeftParen;
  for (let at = 0; isRecord || at < afterType; at++) {
    const token = p.peek(at);
    if (token === Token.Less) return p.peek(Math.max(skipAngleBrackets(p, at), 0)) === Token.LeftBracket;
    const isSeparator = token === Token.Dot || token === Token.Comma || token === Token.LeftParen;
    if (token > Token.Void && token !== Token.Identifier && !isSeparator) break;
  }
  return false;
}

/** At the word `yield` at the start of a statement (JLS 14.21). */
export function isYieldStatementAhead(p: Parser): boolean {
  const next = p.peek(1);
  if (next === Token.PlusPlus || next === Token.MinusMinus) return p.peek(2) !== Token.Semicolon;
  if (next !== Token.LeftParen) {
    return next === Token.Plus || next === Token.Minus || next === Token.Semicolon || startsOperand(next);
  }
  const after = skipParentheses(p, 1);
  if (p.peek(after) === Token.Arrow) return true;
  // With no argument or several, it is meant as a call.
  for (let at = 2; at < after; at++) {
    const token = p.peek(at);
    if (token === Token.Comma) return false;
    if (token === Token.LeftParen) at = skipParentheses(p, at) - 1;
    else if (token === Token.Less) at = Math.max(at, skipAngleBrackets(p, at) - 1);
  }
  return after > 3;
}

/** After the modifiers of a top-level declaration: is it a method or field of a compact source file (JLS 7.3)? */
export function isMethodOrFieldAhead(p: Parser): boolean {
  const start = p.at(Token.Less) ? skipAngleBrackets(p, 0) : 0;
  const name = start < 0 ? -1 : skipType(p, start);
  if (name === start + 1 && p.peek(start) === Token.Identifier && p.peek(name) === Token.LeftParen) return true;
  if (name < 0 || p.peek(name) !== Token.Identifier) return false;
  const next = p.peek(name + 1);
  if (next === Token.LeftParen) return true;
  if (start > 0 || p.at(Token.Void)) return false;
  // Unlike the JLS, javac knows no field there whose name is followed by a comma or a bracket.
  return next === Token.Assign || next === Token.Semicolon;
}

export function isRecordAhead(p: Parser): boolean {
  if (!p.atWord("record") || p.peek(1) !== Token.Identifier) return false;
  p.require(Feature.Records);
  return true;
}

/** At a name: the number of tokens in the modifier `sealed` or `non-sealed`, or 0 if it is neither. */
export function sealingModifierLength(p: Parser, isLocal: boolean): number {
  const length = p.text === "sealed" ? 1 : p.text === "non" && isRestOfNonSealed(p, 1, p.end) ? 3 : 0;
  if (length === 0 || !continuesClassHeader(p, length, isLocal)) return 0;
  p.require(Feature.SealedClasses);
  return length;
}

function isRestOfNonSealed(p: Parser, at: number, endOfNon: number): boolean {
  if (p.peek(at) !== Token.Minus || p.peek(at + 1) !== Token.Identifier) return false;
  const word = p.lookAt(at + 1);
  return word.text === "sealed" && p.lookAt(at).start === endOfNon && p.lookAt(at).end === word.start;
}

function continuesClassHeader(p: Parser, at: number, isLocal: boolean): boolean {
  const next = p.lookAt(at);
  switch (next.token) {
    case Token.At:
      return p.peek(at + 1) !== Token.Interface || at > 1;
    case Token.Abstract:
    case Token.Final:
    case Token.Strictfp:
    case Token.Class:
    case Token.Interface:
    case Token.Enum:
      return true;
    case Token.Public:
    case Token.Protected:
    case Token.Private:
    case Token.Static:
      return !isLocal;
    case Token.Identifier:
      if (next.text === "record") return p.peek(at + 1) === Token.Identifier;
      return next.text === "sealed" || (next.text === "non" && isRestOfNonSealed(p, at + 1, next.end));
    default:
      return false;
  }
}

export function isDimensionAfterAnnotations(p: Parser): boolean {
  const after = skipAnnotations(p, 0);
  return p.peek(after) === Token.LeftBracket && p.peek(after + 1) === Token.RightBracket;
}

export function isEllipsisAfterAnnotations(p: Parser): boolean {
  return p.peek(skipAnnotations(p, 0)) === Token.Ellipsis;
}
