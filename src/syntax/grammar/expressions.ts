// Parses operators, casts and parentheses (JLS 15.14 to 15.26) by precedence climbing.

import { Feature } from "../features.ts";
import { isAssignmentToken, isBinaryOperatorToken, isLiteralToken, isNameToken, Token } from "../scanner/tokens.ts";
import {
  Assignment,
  Binary,
  Cast,
  CompoundAssignment,
  Conditional,
  type Expression,
  InstanceOf,
  IntersectionTypeTree,
  isTypeSyntax,
  Kind,
  NO_NODES,
  Operator,
  Parenthesized,
  Unary,
} from "../tree.ts";
import { parseLambda } from "./lambdas.ts";
import { isAtSignableLiteral, joinAdjacentStrings, parseLiteral } from "./literals.ts";
import { classifyParenthesis, isPatternAhead, ParenthesisOpens } from "./look-ahead.ts";
import type { Parser } from "./parser-state.ts";
import { PatternIn, parsePattern } from "./patterns.ts";
import { afterLambda, parseKeywordPrimary, parseNamePrimary, parseSelectors } from "./primaries.ts";
import { parseSwitchExpression } from "./switches.ts";
import { parseType, parseTypeList } from "./types.ts";

/** Indexed by binary operator. */
const PRECEDENCE: readonly number[] = [1, 2, 3, 4, 5, 6, 6, 7, 7, 7, 7, 8, 8, 8, 9, 9, 10, 10, 10];

function precedenceOf(token: Token): number {
  if (isBinaryOperatorToken(token)) return PRECEDENCE[token - Token.OrOr];
  return token === Token.Instanceof ? PRECEDENCE[Operator.Less] : 0;
}

function compoundOperator(token: Token): Operator {
  if (token <= Token.AmpersandAssign) return Operator.BitOr + token - Token.BarAssign;
  return Operator.ShiftLeft + token - Token.ShiftLeftAssign;
}

/** An expression inside brackets of some kind, so that an arrow in it is a lambda's. */
export function parseExpression(p: Parser): Expression {
  const wasBeforeArrow = p.isBeforeArrow;
  p.isBeforeArrow = false;
  const expression = continueExpression(p, parseUnary(p, false));
  p.isBeforeArrow = wasBeforeArrow;
  return expression;
}

/** A case constant or guard. */
export function parseExpressionBeforeArrow(p: Parser): Expression {
  const wasBeforeArrow = p.isBeforeArrow;
  p.isBeforeArrow = true;
  const expression = continueExpression(p, parseUnary(p, false));
  p.isBeforeArrow = wasBeforeArrow;
  return expression;
}

/** What starts a statement: an expression, or the type of a declaration. A name can be either. */
export function parseExpressionOrType(p: Parser): Expression {
  const head = parseUnary(p, true);
  return isOnlyType(head) ? head : continueExpression(p, head);
}

/** `int[]`, `List<String>` or `Outer<String>.Inner`. */
function isOnlyType(head: Expression): boolean {
  let first = head;
  while (first.kind === Kind.FieldAccess) first = first.receiver;
  return isTypeSyntax(first);
}

export function mayBeType(head: Expression): boolean {
  let first = head;
  while (first.kind === Kind.FieldAccess) first = first.receiver;
  return first.kind === Kind.Identifier || first.kind === Kind.Erroneous || isTypeSyntax(first);
}

function continueExpression(p: Parser, first: Expression): Expression {
  const target = continueConditional(p, first);
  const token = p.token;
  if (!isAssignmentToken(token)) return target;
  const pos = p.start;
  p.next();
  p.enter();
  const value = continueExpression(p, parseUnary(p, false));
  p.leave();
  if (token === Token.Assign) return p.finish(new Assignment(pos, target, value), target.start);
  return p.finish(new CompoundAssignment(pos, compoundOperator(token), target, value), target.start);
}

export function parseConditional(p: Parser): Expression {
  return continueConditional(p, parseUnary(p, false));
}

function continueConditional(p: Parser, first: Expression): Expression {
  const condition = precedenceOf(p.token) === 0 ? first : joinAdjacentStrings(continueBinary(p, first, 1));
  if (p.token !== Token.Question) return condition;
  const pos = p.start;
  p.next();
  p.enter();
  const whenTrue = parseExpression(p);
  p.expect(Token.Colon);
  const whenFalse = parseConditional(p);
  p.leave();
  return p.finish(new Conditional(pos, condition, whenTrue, whenFalse), condition.start);
}

function continueBinary(p: Parser, first: Expression, lowest: number): Expression {
  let left = first;
  for (let level = precedenceOf(p.token); level >= lowest; level = precedenceOf(p.token)) {
    const token = p.token;
    const pos = p.start;
    p.next();
    if (token === Token.Instanceof) {
      left = parseInstanceOf(p, left, pos);
      continue;
    }
    let right = parseUnary(p, false);
    if (precedenceOf(p.token) > level) right = continueBinary(p, right, level + 1);
    left = p.finish(new Binary(pos, token - Token.OrOr, left, right), left.start);
  }
  return left;
}

function parseInstanceOf(p: Parser, operand: Expression, pos: number): Expression {
  if (p.token === Token.LeftParen) p.require(Feature.PatternSwitch);
  const isPattern = p.token === Token.LeftParen || isPatternAhead(p, true);
  return p.finish(
    new InstanceOf(pos, operand, isPattern ? parsePattern(p, PatternIn.Instanceof) : parseType(p)),
    operand.start,
  );
}

function prefixOperator(token: Token): Operator | null {
  switch (token) {
    case Token.Bang:
      return Operator.Not;
    case Token.Minus:
      return Operator.Negate;
    case Token.Plus:
      return Operator.Plus;
    case Token.Tilde:
      return Operator.Complement;
    case Token.PlusPlus:
      return Operator.PreIncrement;
    case Token.MinusMinus:
      return Operator.PreDecrement;
    default:
      return null;
  }
}

function parseUnary(p: Parser, allowsType: boolean): Expression {
  const token = p.token;
  const start = p.start;
  let result: Expression;
  p.enter();
  if (isNameToken(token)) {
    result = parseNamePrimary(p, allowsType);
  } else if (isLiteralToken(token)) {
    result = parseSelectors(p, parseLiteral(p, start));
  } else if (token === Token.LeftParen) {
    result = parseAfterParenthesis(p);
  } else if (token === Token.Switch) {
    result = parseSwitchExpression(p);
  } else {
    const operator = prefixOperator(token);
    if (operator !== null) p.next();
    if (operator === null) result = parseKeywordPrimary(p, allowsType);
    else if (operator === Operator.Negate && isAtSignableLiteral(p)) {
      result = parseSelectors(p, parseLiteral(p, start));
    } else result = p.finish(new Unary(start, operator, parseUnary(p, false)), start);
  }
  p.leave();
  return result;
}

function parseAfterParenthesis(p: Parser): Expression {
  const start = p.start;
  const opens = classifyParenthesis(p);
  if (opens === ParenthesisOpens.Expression) return parseSelectors(p, parseParenthesized(p));
  if (opens !== ParenthesisOpens.Cast) return afterLambda(p, parseLambda(p, opens === ParenthesisOpens.ExplicitLambda));
  p.next();
  const types = parseTypeList(p, Token.Ampersand);
  const type = types.length === 1 ? types[0] : p.finish(new IntersectionTypeTree(start, types), types[0].start);
  p.expect(Token.RightParen);
  return p.finish(new Cast(start, type, parseUnary(p, false)), start);
}

export function parseParenthesized(p: Parser): Expression {
  const start = p.start;
  p.expect(Token.LeftParen);
  const inner = parseExpression(p);
  p.expect(Token.RightParen);
  return p.finish(new Parenthesized(start, inner), start);
}

export function parseArguments(p: Parser): readonly Expression[] {
  if (!p.take(Token.LeftParen)) {
    p.fail(p.start, "expected", "'('");
    return NO_NODES;
  }
  if (p.take(Token.RightParen)) return NO_NODES;
  const first = parseExpression(p);
  // Literals give arrays of the exact size; `push` reserves room for seventeen.
  const args = p.take(Token.Comma) ? [first, parseExpression(p)] : [first];
  while (p.take(Token.Comma)) args.push(parseExpression(p));
  p.expectListEnd(Token.RightParen);
  return args;
}
