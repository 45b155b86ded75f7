// Flow analysis of an attributed top-level class: two walks, whose errors are put in javac's order.
// test/diagnostics/rules/assignment.txt has the rules by which definite assignment departs from the JLS or adds to it.

import type { Context } from "../../model/context.ts";
import { withException } from "../../model/exception-sets.ts";
import { NO_TYPES, type Type } from "../../model/types.ts";
import type { ClassDeclaration, Lambda } from "../../syntax/tree.ts";
import { checkClass } from "./definite/bodies.ts";
import { AT_START } from "./definite/facts.ts";
import { Ledger } from "./definite/ledger.ts";
import { forEachEscape } from "./exceptions/can-throw.ts";
import { checkOutline } from "./exceptions/checks.ts";
import type { Step } from "./exceptions/outline.ts";
import { Outliner } from "./exceptions/outliner.ts";
import { lintResources } from "./try-lint.ts";

export { breaksOutOf, canCompleteNormally } from "./reachability.ts";

export function analyzeFlow(context: Context, tree: ClassDeclaration): void {
  // This walk also hands each body to the reachability analysis, whose results definite assignment needs.
  const outliner = new Outliner(context, true);
  const outline = outliner.outline(tree);
  if (context.log.isLintOn("try")) for (const statement of outliner.withResources) lintResources(context, statement);
  const ledger = new Ledger(context.log);
  checkClass(ledger, tree, AT_START);
  checkOutline(context, outline);
  ledger.captures.report();
}

/** The checked exceptions that an attributed lambda body can throw (JLS 11.2.2). Reports nothing. */
export function thrownByLambda(context: Context, lambda: Lambda): readonly Type[] {
  let thrown: readonly Type[] = NO_TYPES;
  const outline = new Outliner(context, false).outline(lambda.body);
  forEachEscape(context.known, outline, NO_TYPES, (_: Step, type: Type): void => {
    thrown = withException(thrown, type);
  });
  return thrown;
}
