// Puts back the constructs that the compiler turns into simpler ones.

import type { Body } from "../classes/bodies.ts";
import type { Expr } from "../ir/expressions.ts";
import type { Stmt } from "../ir/statements.ts";
import { rewrite } from "../ir/walk.ts";
import { restoreAsserts } from "./asserts.ts";
import { closeDeadBranch } from "./constant-tests.ts";
import { restoreEnhancedLoops } from "./loops.ts";
import { restorePatternSwitch, restoreRecordPatterns } from "./patterns.ts";
import { dropImplicitDefault, restoreEmptySwitches, restoreEnumSwitch } from "./switches.ts";
import { hasHandlers, inlineResults, mergeTries, restoreOldResources } from "./tries.ts";

const OLD_RESOURCES_RELEASE: number = 8;

export function addSugar({ method, statements }: Body): void {
  const cls = method.owner;
  const { hasSugar } = cls.nest;
  let hasPatterns = false;
  rewrite(statements, {
    expression: (expr: Expr): Expr => {
      hasPatterns ||= expr.kind === "step";
      if (expr.kind === "switch") {
        dropImplicitDefault(expr.statement);
        if (hasHandlers(expr.statement)) inlineResults([expr.statement], "yield");
      }
      return expr;
    },
    statement: (statement: Stmt): void => {
      if (statement.kind === "try") mergeTries(statement);
      if (statement.kind === "if") closeDeadBranch(statement);
      if (statement.kind !== "switch") return;
      if (statement.selector === null) restoreEnumSwitch(statement, cls);
      else restorePatternSwitch(statement);
    },
    block: (block: Stmt[]): void => {
      if (hasSugar && cls.release <= OLD_RESOURCES_RELEASE) restoreOldResources(block);
      restoreEmptySwitches(block, cls);
      if (hasSugar) restoreAsserts(block);
      if (hasSugar) restoreEnhancedLoops(block);
    },
  });
  if (hasPatterns) restoreRecordPatterns(statements);
}
