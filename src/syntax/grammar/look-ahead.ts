// Decides between rules that start alike, by looking ahead. Each `skip…` takes the distance of a token, and gives the
// distance of the first token after the construct, or -1 if it is not there.

import { Feature } from "../features.ts";
import { isLiteralToken, isNameToken, isPrimitiveOrVoid, SPELLINGS, Token } from "../scanner/tokens.ts";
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
        if (!isPrimitiveOrVoid(token)) return -1;
    }
  }
}

export function skipType(p: Parser, from: number): number {
  let at = skipAnnotations(p, from);
  if (isPrimitiveOrVoid(p.peek(at))) at++;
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

/** FIRST(UnaryExpressionNotPlusMinus), and the start of a lambda (JLS 15.15, 15.16). */
function startsOperand(token: Token): boolean {
  if (isPrimitiveOrVoid(token) || isNameToken(token) || isLiteralToken(token)) return true;
  const isKeyword = token === Token.New || token === Token.This || token === Token.Super || token === Token.Switch;
  // `@A B::new`
  return isKeyword || token === Token.At || token === Token.LeftParen || token === Token.Bang || token === Token.Tilde;
}

/** At `(`. Tries each production that starts so, by recognizing the types that it would begin with (JLS 15.16, 15.27.1). */
export function classifyParenthesis(p: Parser): ParenthesisOpens {
  const afterAnnotations = skipAnnotations(p, 1);
  const first = p.peek(afterAnnotations);
  // `(@A) x` lacks its type.
  if (afterAnnotations > 1 && first === Token.RightParen) return ParenthesisOpens.Cast;
  if (first === Token.RightParen || first === Token.Final) return ParenthesisOpens.ExplicitLambda;
  let end = skipType(p, 1);
  if (end < 0) return ParenthesisOpens.Expression;
  if (endsParameterType(p, end)) return ParenthesisOpens.ExplicitLambda;
  if (end === 2 && isNameToken(first) && p.peek(2) === Token.Comma) return classifyAfterName(p);
  if (isNameToken(p.peek(end - 1)) && isLambdaArrowAt(p, end)) return ParenthesisOpens.ImplicitLambda;
  while (end > 0 && p.peek(end) === Token.Ampersand) end = skipType(p, end + 1);
  if (end < 0 || p.peek(end) !== Token.RightParen) return ParenthesisOpens.Expression;
  // `(a) - b` subtracts, but `(int) - b` and `(A[]) - b` can be nothing but casts.
  const isCast = !isNameToken(p.peek(end - 1)) || startsOperand(p.peek(end + 1));
  return isCast ? ParenthesisOpens.Cast : ParenthesisOpens.Expression;
}

/** `(a < b & c > d)` also reads as a type and a name, so after `>` the rest of a parameter list must show. */
function endsParameterType(p: Parser, at: number): boolean {
  if (!isNameToken(p.peek(at))) return p.peek(at) === Token.Ellipsis;
  const last = p.peek(at - 1);
  if (last !== Token.Greater && last !== Token.ShiftRight && last !== Token.UnsignedShift) return true;
  const next = skipAnnotations(p, at + 1);
  const hasBrackets = p.peek(next) === Token.LeftBracket && p.peek(next + 1) === Token.RightBracket;
  return hasBrackets || p.peek(next) === Token.Comma || isLambdaArrowAt(p, next);
}

/** In `case (a) -> b`, the arrow is the rule's. */
function isLambdaArrowAt(p: Parser, at: number): boolean {
  return p.peek(at) === Token.RightParen && p.peek(at + 1) === Token.Arrow && !p.isBeforeArrow;
}

/** After `(a,`. In `(a, int b) -> …` the parameters are parsed with types, for an error about the mixture. */
function classifyAfterName(p: Parser): ParenthesisOpens {
  let at = 3;
  while (isNameToken(p.peek(at)) && p.peek(at + 1) === Token.Comma) at += 2;
  if (p.isBeforeArrow || p.peek(at) === Token.RightParen) return ParenthesisOpens.Expression;
  if (p.peek(at + 1) === Token.RightParen && startsOperand(p.peek(at + 2))) return ParenthesisOpens.Cast;
  const end = skipType(p, at);
  const hasType = p.peek(at) === Token.Final || (end > 0 && endsParameterType(p, end));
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
    if (!isPrimitiveOrVoid(token) && token !== Token.Identifier && !isSeparator) break;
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

/**
 * The number of tokens in `sealed` or `non-sealed`, if the parser is at one as a modifier; else 0. It is one if more of a
 * class's header follows (JLS 3.9): `sealed x;` declares a variable, and `non-sealed` can be a subtraction.
 */
export function sealingModifierLength(p: Parser, isLocal: boolean): number {
  if (p.text !== "sealed" && p.text !== "non") return 0;
  const length = sealingWordLength(p, 0);
  if (length === 0) return 0;
  const next = p.peek(length);
  const followers = isLocal ? AFTER_LOCAL_SEALED : AFTER_SEALED;
  const isModifier = followers.split(" ").includes(SPELLINGS[next]) || (!isLocal && sealingWordLength(p, length) > 0);
  // An annotation interface cannot be sealed.
  if (!isModifier || (length === 1 && next === Token.At && p.peek(2) === Token.Interface)) return 0;
  p.require(Feature.SealedClasses);
  return length;
}

const AFTER_LOCAL_SEALED = "@ abstract class enum final interface strictfp";
const AFTER_SEALED = `${AFTER_LOCAL_SEALED} private protected public static`;

/** The three tokens of `non-sealed` must touch. */
function sealingWordLength(p: Parser, at: number): number {
  const word = at === 0 ? p : p.lookAt(at);
  if (word.token !== Token.Identifier) return 0;
  if (word.text !== "non") return word.text === "sealed" ? 1 : 0;
  const minus = p.lookAt(at + 1);
  const rest = p.lookAt(at + 2);
  const isWhole = minus.token === Token.Minus && rest.token === Token.Identifier && rest.text === "sealed";
  return isWhole && word.end === minus.start && minus.end === rest.start ? 3 : 0;
}

export function isDimensionAfterAnnotations(p: Parser): boolean {
  const after = skipAnnotations(p, 0);
  return p.peek(after) === Token.LeftBracket && p.peek(after + 1) === Token.RightBracket;
}

export function isEllipsisAfterAnnotations(p: Parser): boolean {
  return p.peek(skipAnnotations(p, 0)) === Token.Ellipsis;
}
