// The results of instructions on constants. The compiler computes them where the decompiled source is a constant expression.

import { foldBinary, foldUnary } from "../../check/expressions/folding.ts";
import type { Constant } from "../../classfile/constants.ts";
import { OPCODES, Op } from "../../classfile/opcodes.ts";
import { convertConstant } from "../../model/constants.ts";
import { BYTE, CHAR, DOUBLE, FLOAT, INT, LONG, SHORT, type Type } from "../../model/types.ts";
import { Operator } from "../../syntax/tree.ts";
import { ARITHMETIC, BITWISE } from "../flow/values.ts";

export const NUMERIC_TYPES: Readonly<Record<string, Type>> = {
  B: BYTE,
  C: CHAR,
  S: SHORT,
  I: INT,
  J: LONG,
  F: FLOAT,
  D: DOUBLE,
};

export function numberIn(constant: Constant | null): number | bigint | null {
  return constant !== null && "value" in constant && typeof constant.value !== "string" ? constant.value : null;
}

function compute(op: Op, left: number | bigint, right: number | bigint, type: Type): unknown {
  if (op <= Op.drem) return foldBinary(ARITHMETIC[(op - Op.iadd) >> 2], left, right, type);
  if (op <= Op.dneg) return foldUnary(Operator.Negate, left, type);
  if (op <= Op.lxor) return foldBinary(BITWISE[(op - Op.ishl) >> 1], left, right, type);
  if (op <= Op.i2s)
    return convertConstant(
      left,
      NUMERIC_TYPES[OPCODES[op].pops],
      op >= Op.i2b ? NUMERIC_TYPES["BCS"[op - Op.i2b]] : type,
    );
  const unordered = op === Op.fcmpg || op === Op.dcmpg ? 1 : -1;
  return left === right ? 0 : left < right ? -1 : left > right ? 1 : unordered;
}

/** `op` is from `iadd` to `dcmpg`. Null if it throws, or an operand is no constant. */
export function fold(op: Op, operands: readonly (Constant | null)[]): Constant | null {
  const [left, right] = [numberIn(operands[0]), numberIn(operands[operands.length - 1])];
  const { pushes } = OPCODES[op];
  const value = left === null || right === null ? null : compute(op, left, right, NUMERIC_TYPES[pushes]);
  if (typeof value === "bigint") return { kind: "long", value };
  if (typeof value !== "number") return null;
  return { kind: pushes === "F" ? "float" : pushes === "D" ? "double" : "int", value };
}
