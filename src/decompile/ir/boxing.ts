// Recognises boxing and unboxing (JLS 5.1.7, 5.1.8).

import { PRIMITIVE_NAMES } from "../../classfile/descriptors.ts";
import type { Expr } from "./expressions.ts";

const UNBOXED: ReadonlyMap<string, string> = new Map([
  ["java/lang/Boolean", "Z"],
  ["java/lang/Byte", "B"],
  ["java/lang/Short", "S"],
  ["java/lang/Character", "C"],
  ["java/lang/Integer", "I"],
  ["java/lang/Long", "J"],
  ["java/lang/Float", "F"],
  ["java/lang/Double", "D"],
]);

/** The descriptor of the primitive that the expression boxes, or null. */
export function boxedPrimitive(expr: Expr): string | null {
  if (expr.kind !== "call" || expr.hasReceiver || expr.member.name !== "valueOf") return null;
  const primitive = UNBOXED.get(expr.member.owner);
  return primitive !== undefined && expr.member.descriptor.startsWith(`(${primitive})`) ? primitive : null;
}

/** The name of the method that takes the primitive with that descriptor out of its box. */
export function unboxerOf(primitive: string): string {
  return `${PRIMITIVE_NAMES[primitive]}Value`;
}

export function isUnboxing(expr: Expr): boolean {
  if (expr.kind !== "call" || !expr.hasReceiver) return false;
  const primitive = UNBOXED.get(expr.member.owner);
  return primitive !== undefined && expr.member.name === unboxerOf(primitive);
}

/** The descriptor of what the class boxes, or null. */
export function primitiveIn(box: string): string | null {
  return UNBOXED.get(box) ?? null;
}

export function isConversion(expr: Expr): boolean {
  return expr.kind === "cast" || expr.kind === "convert" || isUnboxing(expr) || boxedPrimitive(expr) !== null;
}

export function withoutAnyConversions(expr: Expr): Expr {
  return isConversion(expr) ? withoutAnyConversions(expr.operands[0]) : expr;
}
