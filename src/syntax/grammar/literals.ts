// Parses literals (JLS 3.10), and joins adjacent string literals as javac does.

import { type Constant, TypeKind } from "../../model/types.ts";
import { denotesZero, floatingPointValue } from "../../text/floating-point.ts";
import { intValue, isDecimal, longValue } from "../scanner/number-values.ts";
import { Token } from "../scanner/tokens.ts";
import { Binary, type Expression, Kind, Literal, Operator } from "../tree.ts";
import type { Parser } from "./parser-state.ts";

/** After a minus sign: is this a literal that the sign belongs to? */
export function isAtSignableLiteral(p: Parser): boolean {
  if (p.token !== Token.IntLiteral && p.token !== Token.LongLiteral) return false;
  return p.number < 0 ? isDecimal(p.text) && p.text !== "0" : p.number !== 0;
}

function integerValue(p: Parser, start: number): Constant {
  const isNegative = start !== p.start;
  if (p.number >= 0) return isNegative ? -p.number : p.number;
  const value = p.token === Token.IntLiteral ? intValue(p.text, isNegative) : longValue(p.text, isNegative);
  if (value === null)
    p.log.error({ pos: p.start, start, end: p.end }, "int.number.too.large", (isNegative ? "-" : "") + p.text);
  return value ?? 0;
}

function fractionValue(p: Parser): number {
  const value = floatingPointValue(p.text, p.token === Token.FloatLiteral);
  const isTooSmall = value === 0 && !denotesZero(p.text);
  if (isTooSmall || value === Number.POSITIVE_INFINITY) {
    p.log.error(
      { pos: p.start, start: p.start, end: p.end },
      isTooSmall ? "fp.number.too.small" : "fp.number.too.large",
    );
  }
  return value;
}

function literalAt(p: Parser, start: number): Literal {
  switch (p.token) {
    case Token.StringLiteral:
      return new Literal(start, TypeKind.Class, p.text);
    case Token.IntLiteral:
      return new Literal(start, TypeKind.Int, integerValue(p, start));
    case Token.LongLiteral:
      return new Literal(start, TypeKind.Long, integerValue(p, start));
    case Token.FloatLiteral:
      return new Literal(start, TypeKind.Float, fractionValue(p));
    case Token.DoubleLiteral:
      return new Literal(start, TypeKind.Double, fractionValue(p));
    case Token.CharLiteral:
      return new Literal(start, TypeKind.Char, p.number);
    case Token.Null:
      return new Literal(start, TypeKind.Null, null);
    default:
      return new Literal(start, TypeKind.Boolean, p.token === Token.True);
  }
}

/** `start` is that of the token, or of a minus sign before it. */
export function parseLiteral(p: Parser, start: number): Literal {
  const literal = literalAt(p, start);
  literal.end = p.end;
  p.next();
  return literal;
}

function isString(node: Expression): node is Literal {
  return node.kind === Kind.Literal && node.typeKind === TypeKind.Class;
}

function isSum(node: Expression): node is Binary {
  return node.kind === Kind.Binary && node.operator === Operator.Add;
}

function hasAdjacentStrings(sum: Expression): boolean {
  for (let link = sum; isSum(link); link = link.left) {
    if (isString(link.right) && isString(isSum(link.left) ? link.left.right : link.left)) return true;
  }
  return false;
}

/**
 * Makes `x + "a" + "b"` into `x + "ab"`. This shows in javac's output: in the appends of an inline concatenation, and
 * in the line table, because each `+` of such a sum then has the position of its right operand.
 */
export function joinAdjacentStrings(sum: Expression): Expression {
  if (!hasAdjacentStrings(sum)) return sum;
  const reversed: Expression[] = [];
  let result = sum;
  for (; isSum(result); result = result.left) reversed.push(result.right);
  let last: Expression = result;
  for (const operand of reversed.reverse()) {
    if (isString(operand) && isString(last)) {
      last.constant = `${last.constant}${operand.constant}`;
      last.end = operand.end;
    } else {
      result = new Binary(operand.start, Operator.Add, result, operand);
      result.start = sum.start;
      last = operand;
    }
    result.end = operand.end;
  }
  return result;
}
