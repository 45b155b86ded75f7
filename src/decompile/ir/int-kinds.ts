// The JVM computes with `boolean`, `byte`, `char` and `short` as `int`. This tells which of them a value is.

import { isBitwiseOperator } from "../../syntax/tree.ts";
import { type Expr, intValue, typeOf } from "./expressions.ts";
import type { Stmt, SwitchStmt } from "./statements.ts";
import { blocksOf } from "./walk.ts";

/** In place of a descriptor: the value is 0 or 1, and may be a number or a truth value. */
export const FLAG: string = "?";

export function isIntLike(type: string): boolean {
  return type.length === 1 && "IZBCS?".includes(type);
}

export function isBitwise(expr: Expr): boolean {
  const hasOperator = expr.kind === "binary" || expr.kind === "compound";
  return hasOperator && isBitwiseOperator(expr.operator);
}

export function yieldedValues(statement: SwitchStmt): Expr[] {
  const values: Expr[] = [];
  const collect = (inner: Stmt): void => {
    if (inner.kind === "yield") values.push(inner.value);
    for (const block of blocksOf(inner)) block.forEach(collect);
  };
  collect(statement);
  return values;
}

/** The expressions whose value may be that of `expr`: the arms of a conditional or switch. Null for any other. */
export function armsOf(expr: Expr): Expr[] | null {
  if (expr.kind === "conditional") return expr.operands.slice(1);
  return expr.kind === "switch" ? yieldedValues(expr.statement) : null;
}

export function fits(value: number, type: string): boolean {
  if (type === "B") return value >= -0x80 && value < 0x80;
  if (type === "S") return value >= -0x8000 && value < 0x8000;
  return type === "C" ? value >= 0 && value < 0x10000 : type === "I" || value === 0 || value === 1;
}

/** Whether the value can be given to a variable of that type without a cast. */
export function suits(expr: Expr, type: string): boolean {
  const value = intValue(expr);
  if (value !== null) return fits(value, type);
  const kind = kindOf(expr);
  if (kind === type || kind === FLAG || (kind === "B" && type === "S")) return true;
  return armsOf(expr)?.every((arm: Expr): boolean => suits(arm, type)) ?? (type === "I" && kind !== "Z");
}

/** The one type that takes all the values. */
export function commonKind(values: readonly Expr[]): string {
  const kinds = values.map(kindOf);
  if (kinds.includes("Z")) return "Z";
  if (kinds.every((kind: string): boolean => kind === FLAG)) return FLAG;
  const narrow = kinds.find((kind: string): boolean => "CS".includes(kind)) ?? (kinds.includes("B") ? "B" : "I");
  const isShared = (value: Expr, i: number): boolean => kinds[i] === narrow || suits(value, narrow);
  return narrow !== "I" && values.every(isShared) ? narrow : "I";
}

/** A descriptor, or `FLAG`. */
export function kindOf(expr: Expr): string {
  const type = typeOf(expr);
  if (type !== "I") return type;
  if (expr.kind === "constant") return fits(intValue(expr) ?? -1, "Z") ? FLAG : "I";
  if (expr.kind === "binary" && isBitwise(expr)) {
    const [left, right] = expr.operands.map(kindOf);
    const hasConstant = expr.operands.some((operand: Expr): boolean => operand.kind === "constant");
    return left === "Z" || right === "Z" ? "Z" : left === FLAG && right === FLAG && !hasConstant ? FLAG : "I";
  }
  const arms = armsOf(expr);
  return arms === null ? type : commonKind(arms);
}
