// Logic on conditions that leaves their instructions as they are, and sameness of expressions.

import { isRelationalOperator, Operator } from "../../syntax/tree.ts";
import { binary, type Expr, intConstant, intValue, isBinary, typeOf, unary } from "./expressions.ts";

export const OPPOSITES: ReadonlyMap<Operator, Operator> = new Map([
  [Operator.Equal, Operator.NotEqual],
  [Operator.NotEqual, Operator.Equal],
  [Operator.Less, Operator.GreaterEqual],
  [Operator.GreaterEqual, Operator.Less],
  [Operator.Greater, Operator.LessEqual],
  [Operator.LessEqual, Operator.Greater],
]);

export function and(left: Expr, right: Expr): Expr {
  if (isBinary(right, Operator.And)) return and(and(left, right.operands[0]), right.operands[1]);
  return binary(Operator.And, "Z", left, right);
}

export function or(left: Expr, right: Expr): Expr {
  if (isBinary(right, Operator.Or)) return or(or(left, right.operands[0]), right.operands[1]);
  if (!continuesFailedPattern(right)) return binary(Operator.Or, "Z", left, right);
  const [before, last] = isBinary(left, Operator.Or) ? left.operands : [null, left];
  const pattern = unary(Operator.Not, "Z", and(negate(last), negate(right)));
  return before === null ? pattern : binary(Operator.Or, "Z", before, pattern);
}

/** The test of a primitive component, which always passes; or with `Equal` its opposite. */
export function isTruthTest(test: Expr, operator: Operator = Operator.NotEqual): boolean {
  return isBinary(test, operator) && intValue(test.operands[0]) === 1 && intValue(test.operands[1]) === 0;
}

function isPartOfPattern(test: Expr): boolean {
  const tested = test.operands[0];
  return (
    test.kind === "step" ||
    isTruthTest(test) ||
    (test.kind === "instanceOf" && tested.kind === "local" && tested.variable.isComponent)
  );
}

/** The parts of a pattern stay in one chain of `&&`, also under `!`. */
function continuesFailedPattern(test: Expr): boolean {
  if (test.kind !== "unary" || test.operator !== Operator.Not) return isTruthTest(test, Operator.Equal);
  return isPartOfPattern(chainOf(test.operands[0], Operator.And)[0]);
}

/** An order test on floating-point values has no opposite, because of NaN. */
export function negate(condition: Expr): Expr {
  const [left, right] = condition.operands;
  if (condition.kind === "unary" && condition.operator === Operator.Not) return left;
  if (condition.kind === "constant") return intConstant(intValue(condition) === 0 ? 1 : 0);
  if (condition.kind === "binary") {
    if (condition.operator === Operator.And && !isPartOfPattern(right)) return or(negate(left), negate(right));
    if (condition.operator === Operator.Or) return and(negate(left), negate(right));
    const opposite = OPPOSITES.get(condition.operator);
    const isOrder = isRelationalOperator(condition.operator);
    if (opposite !== undefined && !(isOrder && "FD".includes(typeOf(left)))) return binary(opposite, "Z", left, right);
  }
  return unary(Operator.Not, "Z", condition);
}

/** The operands of a chain of `&&`, or of `||`. */
export function chainOf(condition: Expr, operator: Operator.And | Operator.Or): Expr[] {
  if (!isBinary(condition, operator)) return [condition];
  return [...chainOf(condition.operands[0], operator), ...chainOf(condition.operands[1], operator)];
}

export function allOf(conditions: readonly Expr[]): Expr | null {
  return conditions.length === 0 ? null : conditions.reduce(and);
}

/** Whether two expressions name the same variable without side effects, or have the same constant value. */
export function isSamePlace(a: Expr, b: Expr): boolean {
  if (a.operands.length !== b.operands.length) return false;
  if (!a.operands.every((operand: Expr, i: number): boolean => isSamePlace(operand, b.operands[i]))) return false;
  if (a.kind === "local") return b.kind === "local" && a.variable === b.variable;
  if (a.kind === "field")
    return b.kind === "field" && a.member.name === b.member.name && a.member.owner === b.member.owner;
  if (a.kind === "constant") {
    return (
      b.kind === "constant" &&
      a.constant.kind === "int" &&
      b.constant.kind === "int" &&
      a.constant.value === b.constant.value
    );
  }
  return (a.kind === "this" || a.kind === "element") && a.kind === b.kind && a.type === b.type;
}
