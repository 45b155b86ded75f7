// How tightly each expression binds (JLS 15), which decides where parentheses go.

import { isSmallerThanInt, TypeKind } from "../../model/types.ts";
import {
  type Expression,
  isComparisonOperator,
  isPostfixOperator,
  isRelationalOperator,
  isShiftOperator,
  Kind,
  Operator,
} from "../tree.ts";

export const enum Precedence {
  Assignment,
  Conditional,
  Or,
  And,
  BitOr,
  BitXor,
  BitAnd,
  Equality,
  Relational,
  Shift,
  Additive,
  Multiplicative,
  Prefix,
  Postfix,
  Primary,
}

export function operatorPrecedence(operator: Operator): Precedence {
  switch (operator) {
    case Operator.Or:
      return Precedence.Or;
    case Operator.And:
      return Precedence.And;
    case Operator.BitOr:
      return Precedence.BitOr;
    case Operator.BitXor:
      return Precedence.BitXor;
    case Operator.BitAnd:
      return Precedence.BitAnd;
    case Operator.Add:
    case Operator.Subtract:
      return Precedence.Additive;
    case Operator.Multiply:
    case Operator.Divide:
    case Operator.Remainder:
      return Precedence.Multiplicative;
    default:
  }
  if (isComparisonOperator(operator))
    return isRelationalOperator(operator) ? Precedence.Relational : Precedence.Equality;
  if (isShiftOperator(operator)) return Precedence.Shift;
  return isPostfixOperator(operator) ? Precedence.Postfix : Precedence.Prefix;
}

/** The sign that the expression's text begins with, if it is a signed literal or a prefix operation; else empty. */
export function leadingSign(tree: Expression): string {
  if (tree.kind === Kind.Literal) {
    const value = tree.constant;
    const isNumber = typeof value === "bigint" || (typeof value === "number" && Number.isFinite(value));
    return isNumber && !isSmallerThanInt({ kind: tree.typeKind }) && (value < 0 || Object.is(value, -0)) ? "-" : "";
  }
  if (tree.kind !== Kind.Unary) return "";
  if (tree.operator === Operator.Plus || tree.operator === Operator.PreIncrement) return "+";
  return tree.operator === Operator.Negate || tree.operator === Operator.PreDecrement ? "-" : "";
}

export function precedenceOf(tree: Expression): Precedence {
  switch (tree.kind) {
    case Kind.Assignment:
    case Kind.CompoundAssignment:
    case Kind.Lambda:
      return Precedence.Assignment;
    case Kind.Conditional:
      return Precedence.Conditional;
    case Kind.Binary:
    case Kind.Unary:
      return operatorPrecedence(tree.operator);
    case Kind.InstanceOf:
      return Precedence.Relational;
    case Kind.Cast:
    case Kind.SwitchExpression:
      return Precedence.Prefix;
    case Kind.NewArray:
      return tree.elements === null ? Precedence.Postfix : Precedence.Primary;
    case Kind.Literal: {
      const hasCast = tree.typeKind === TypeKind.Byte || tree.typeKind === TypeKind.Short;
      return hasCast || leadingSign(tree) !== "" ? Precedence.Prefix : Precedence.Primary;
    }
    default:
      return Precedence.Primary;
  }
}

/** `&&` under `||`, and any other binary operator under a shift or a bitwise one. */
export function isEasilyMisread(outer: Precedence, inner: Precedence): boolean {
  if (outer === Precedence.Or) return inner === Precedence.And;
  const isOnBits = outer === Precedence.Shift || (outer >= Precedence.BitOr && outer <= Precedence.BitAnd);
  return isOnBits && inner > outer && inner <= Precedence.Multiplicative;
}
