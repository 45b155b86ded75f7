// Simulates the instructions that only compute: arithmetic, conversions, comparisons and array reads (JVMS 6.5).

import { OPCODES, Op } from "../../classfile/opcodes.ts";
import { isRelationalOperator, Operator } from "../../syntax/tree.ts";
import { negate, OPPOSITES } from "../ir/conditions.ts";
import { binary, constantOf, type Expr, intConstant, isNumber, OBJECT, plain, unary } from "../ir/expressions.ts";
import type { Stack } from "./stack.ts";

/** In the order of the array opcodes. */
export const ELEMENT_TYPES: readonly string[] = ["I", "J", "F", "D", OBJECT, "B", "C", "S"];
export const ARITHMETIC: readonly Operator[] = [
  Operator.Add,
  Operator.Subtract,
  Operator.Multiply,
  Operator.Divide,
  Operator.Remainder,
];
export const BITWISE: readonly Operator[] = [
  Operator.ShiftLeft,
  Operator.ShiftRight,
  Operator.UnsignedShiftRight,
  Operator.BitAnd,
  Operator.BitOr,
  Operator.BitXor,
];
/** What holds when `ifeq`, `ifne` and so on do not jump. */
const STAY_TESTS: readonly Operator[] = [
  Operator.NotEqual,
  Operator.Equal,
  Operator.GreaterEqual,
  Operator.Less,
  Operator.LessEqual,
  Operator.Greater,
];

function operate(stack: Stack, operator: Operator, type: string): Expr {
  const right = stack.pop();
  const left = stack.pop();
  if (operator === Operator.BitXor && isNumber(right, -1)) return unary(Operator.Complement, type, left);
  return binary(operator, type, left, right);
}

/** The value that an instruction without operands computes; null if it is not of that sort. */
export function computedValue(stack: Stack, op: Op): Expr | null {
  const type = OPCODES[op].pushes;
  if (op >= Op.iaload && op <= Op.saload) return plain("element", ELEMENT_TYPES[op - Op.iaload], stack.popMany(2));
  if (op >= Op.iadd && op <= Op.drem) return operate(stack, ARITHMETIC[(op - Op.iadd) >> 2], type);
  if (op >= Op.ineg && op <= Op.dneg) return unary(Operator.Negate, type, stack.pop());
  if (op >= Op.ishl && op <= Op.lxor) return operate(stack, BITWISE[(op - Op.ishl) >> 1], type);
  if (op >= Op.i2l && op <= Op.i2s) return plain("convert", op >= Op.i2b ? "BCS"[op - Op.i2b] : type, [stack.pop()]);
  if (op === Op.fcmpg || op === Op.dcmpg) return plain("compareHigh", "I", stack.popMany(2));
  if (op >= Op.lcmp && op <= Op.dcmpl) return plain("compareLow", "I", stack.popMany(2));
  return op === Op.arraylength ? plain("length", "I", [stack.pop()]) : null;
}

/** A test of what `lcmp`, `fcmpl` or `fcmpg` gave. NaN compares as less after the second, and as greater after the third. */
function comparison(operator: Operator, compared: Expr): Expr {
  const [left, right] = compared.operands;
  const isLess = operator === Operator.Less || operator === Operator.LessEqual;
  const holdsForNaN =
    isRelationalOperator(operator) && left.type !== "J" && isLess === (compared.kind === "compareLow");
  if (!holdsForNaN) return binary(operator, "Z", left, right);
  return negate(binary(OPPOSITES.get(operator) ?? operator, "Z", left, right));
}

/** The condition under which a conditional jump is not taken. */
export function stayCondition(stack: Stack, op: Op): Expr {
  const right = stack.pop();
  if (op >= Op.ifnull) return binary(STAY_TESTS[op - Op.ifnull], "Z", right, constantOf({ kind: "null" }));
  const operator = STAY_TESTS[(op - Op.ifeq) % 6];
  if (op >= Op.if_icmpeq) return binary(operator, "Z", stack.pop(), right);
  if (right.kind === "compareLow" || right.kind === "compareHigh") return comparison(operator, right);
  if (right.kind === "instanceOf" && op <= Op.ifne) return op === Op.ifeq ? right : negate(right);
  return binary(operator, "Z", right, intConstant(0));
}
