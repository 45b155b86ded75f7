// `assert` (JLS 14.10) is compiled as `if (!$assertionsDisabled && !condition) throw new AssertionError(detail)`.

import { Operator } from "../../syntax/tree.ts";
import { allOf, chainOf, negate } from "../ir/conditions.ts";
import { type Expr, intConstant, intValue, isAssertionSwitch, isBinary, plain } from "../ir/expressions.ts";
import type { IfStmt, Stmt } from "../ir/statements.ts";
import { contains } from "../ir/walk.ts";

function testsEnabled(test: Expr): boolean {
  return isBinary(test, Operator.Equal) && isAssertionSwitch(test.operands[0]);
}

/** The test under which a body that is only `if (test) throw …` throws, and what it throws. */
function failureIn(body: readonly Stmt[]): { tests: Expr[]; error: Expr } | null {
  const [only] = body;
  if (body.length !== 1) return null;
  if (only.kind === "throw") return { tests: [], error: only.value };
  const inner = only.kind === "if" && only.otherwise.length === 0 ? failureIn(only.body) : null;
  return inner === null || only.kind !== "if" ? null : { tests: [only.value, ...inner.tests], error: inner.error };
}

/** A condition with a pattern in it is computed as a value, and that is tested. */
function uncomputed(test: Expr): Expr {
  const [value, zero] = test.operands;
  if (!isBinary(test, Operator.NotEqual) || value.kind !== "conditional" || intValue(zero) !== 0) return test;
  const [condition, whenTrue, whenFalse] = value.operands;
  if (!contains(condition, (it: Expr): boolean => it.kind === "instanceOf")) return test;
  return intValue(whenTrue) === 1 && intValue(whenFalse) === 0 ? condition : value;
}

function assertionOf(statement: IfStmt): Stmt[] | null {
  const tests = chainOf(statement.value, Operator.And);
  const start = tests.findIndex(testsEnabled);
  const failure = start < 0 ? null : failureIn(statement.body);
  const error = failure?.error;
  if (failure === null || error?.kind !== "new" || error.member.owner !== "java/lang/AssertionError") return null;
  if (error.operands.length > 1) return null;
  const fails = allOf([...tests.slice(start + 1), ...failure.tests]);
  const [argument] = error.operands;
  const type = error.member.descriptor.slice(1, -2);
  const detail = argument === undefined ? null : plain("part", type, [argument]);
  const { at, otherwise } = statement;
  const assertion: Stmt = {
    kind: "assert",
    at,
    value: fails === null ? intConstant(0) : uncomputed(negate(fails)),
    detail,
  };
  const guard = allOf(tests.slice(0, start));
  return [
    guard === null ? assertion : { kind: "if", at, value: guard, body: [assertion], otherwise: [] },
    ...otherwise,
  ];
}

/** `assert a ? b : true` ends in a jump over the `throw`, where `assert !a || b` does not. */
function conditionalAssertionOf({ at, value, body, otherwise }: IfStmt): Stmt[] | null {
  const tests = chainOf(value, Operator.Or);
  const start = tests.findIndex((test: Expr): boolean => testsEnabled(negate(test)));
  if (start < 0 || body.length > 0) return null;
  const passes = tests.slice(start + 1);
  const last = passes.pop();
  const guard = allOf(passes.map(negate));
  if (last === undefined) return null;
  const condition = guard === null ? last : plain("conditional", "Z", [guard, last, intConstant(1)]);
  const fails = allOf([...tests.slice(0, start + 1), condition].map(negate));
  return fails === null ? null : assertionOf({ kind: "if", at, value: fails, body: otherwise, otherwise: [] });
}

export function restoreAsserts(block: Stmt[]): void {
  for (let i = 0; i < block.length; i++) {
    const statement = block[i];
    const replacement = statement.kind === "if" ? (assertionOf(statement) ?? conditionalAssertionOf(statement)) : null;
    if (replacement !== null) block.splice(i, 1, ...replacement);
  }
}
