// The values of constant expressions, in Java's exact arithmetic (JLS 15.29).

import { type Constant, type Type, TypeKind } from "../../model/types.ts";
import { isDivisionOperator, Operator } from "../../syntax/tree.ts";

/** The operand has been converted to `type`. */
export function foldUnary(operator: Operator, value: Constant, type: Type): Constant | null {
  if (typeof value === "string") return null;
  if (typeof value === "boolean") return !value;
  switch (operator) {
    case Operator.Plus:
      return value;
    case Operator.Negate:
      if (typeof value === "bigint") return BigInt.asIntN(64, -value);
      return type.kind === TypeKind.Int ? -value | 0 : -value;
    case Operator.Complement:
      return ~value;
    default:
      return null;
  }
}

/** The operands have been converted to `type`, apart from a shift distance. Null for an integer division by zero. */
export function foldBinary(operator: Operator, left: Constant, right: Constant, type: Type): Constant | null {
  if (operator === Operator.Equal) return left === right;
  if (operator === Operator.NotEqual) return left !== right;
  if (typeof left === "string" || typeof right === "string") return null;
  if (typeof left === "boolean" || typeof right === "boolean")
    return foldBoolean(operator, Boolean(left), Boolean(right));
  switch (operator) {
    case Operator.Less:
      return left < right;
    case Operator.Greater:
      return left > right;
    case Operator.LessEqual:
      return left <= right;
    case Operator.GreaterEqual:
      return left >= right;
  }
  if (typeof left === "bigint") {
    // javac does not take `long >>> long` for a constant expression.
    if (operator === Operator.UnsignedShiftRight && typeof right === "bigint") return null;
    const result = foldLong(operator, left, BigInt(right));
    return result === null ? null : BigInt.asIntN(64, result);
  }
  if (type.kind === TypeKind.Int)
    return foldInt(operator, left, typeof right === "bigint" ? Number(right & 31n) : right);
  const result = foldFloating(operator, left, Number(right));
  return type.kind === TypeKind.Float ? Math.fround(result) : result;
}

function foldBoolean(operator: Operator, left: boolean, right: boolean): boolean {
  if (operator === Operator.BitXor) return left !== right;
  return operator === Operator.And || operator === Operator.BitAnd ? left && right : left || right;
}

function foldInt(operator: Operator, left: number, right: number): number | null {
  switch (operator) {
    case Operator.BitOr:
      return left | right;
    case Operator.BitXor:
      return left ^ right;
    case Operator.BitAnd:
      return left & right;
    case Operator.ShiftLeft:
      return left << right;
    case Operator.ShiftRight:
      return left >> right;
    case Operator.UnsignedShiftRight:
      return (left >>> right) | 0;
    case Operator.Multiply:
      return Math.imul(left, right);
    default:
      return right === 0 && isDivisionOperator(operator) ? null : foldFloating(operator, left, right) | 0;
  }
}

function foldLong(operator: Operator, left: bigint, right: bigint): bigint | null {
  switch (operator) {
    case Operator.BitOr:
      return left | right;
    case Operator.BitXor:
      return left ^ right;
    case Operator.BitAnd:
      return left & right;
    case Operator.ShiftLeft:
      return left << (right & 63n);
    case Operator.ShiftRight:
      return left >> (right & 63n);
    case Operator.UnsignedShiftRight:
      return BigInt.asUintN(64, left) >> (right & 63n);
    case Operator.Add:
      return left + right;
    case Operator.Subtract:
      return left - right;
    case Operator.Multiply:
      return left * right;
    default:
      if (right === 0n) return null;
      return operator === Operator.Divide ? left / right : left % right;
  }
}

function foldFloating(operator: Operator, left: number, right: number): number {
  if (operator === Operator.Add) return left + right;
  if (operator === Operator.Subtract) return left - right;
  if (operator === Operator.Multiply) return left * right;
  return operator === Operator.Divide ? left / right : left % right;
}
