// Reads `iinc` as `i++`, `++i` or `i += n`, by what is loaded around it.

import { Op } from "../../classfile/opcodes.ts";
import { isDecrement, Operator } from "../../syntax/tree.ts";
import { compound, intConstant, isLocal, localOf, unary, type Variable } from "../ir/expressions.ts";
import type { Operation } from "./operations.ts";
import type { Stack } from "./stack.ts";

/** Returns how many further operations it has taken in. */
export function increment(
  stack: Stack,
  list: readonly Operation[],
  variable: Variable,
  amount: number,
  isNextTarget: boolean,
): number {
  const index = stack.at;
  const { top } = stack;
  const target = localOf(variable);
  const isUnit = Math.abs(amount) === 1;
  const postfix = amount > 0 ? Operator.PostIncrement : Operator.PostDecrement;
  if (
    isUnit &&
    top?.at === index - 1 &&
    stack.isFresh(top) &&
    isLocal(top.expr, variable) &&
    top.duplications.length === 0
  ) {
    top.expr = unary(postfix, "I", target);
    return 0;
  }
  const next = list[index + 1];
  const isOnSameLine = (next.instruction.line ?? 0) === stack.line && list[index + 2]?.op !== Op.ireturn;
  const isUsed =
    next.op === Op.iload && next.variable === variable && !isNextTarget && (isOnSameLine || top !== undefined);
  const operator = !isUsed ? postfix : isDecrement(postfix) ? Operator.PreDecrement : Operator.PreIncrement;
  const isNegative = amount < 0 && amount > -0x8000;
  const value = isUnit
    ? unary(operator, "I", target)
    : compound(isNegative ? Operator.Subtract : Operator.Add, target, intConstant(isNegative ? -amount : amount));
  if (isUsed) stack.push(value);
  else stack.emitExpression(value);
  return isUsed ? 1 : 0;
}
