// Flow analysis of an attributed top-level class: two walks, whose errors are put in javac's order.
// test/diagnostics/rules/assignment.txt has the rules by which definite assignment departs from the JLS or adds to it.

import type { Context } from "../../model/context.ts";
import type { Type } from "../../model/types.ts";
import type { ClassDeclaration, Lambda } from "../../syntax/tree.ts";
import { checkClass } from "./definite/bodies.ts";
import { AT_START } from "./definite/facts.ts";
import { Ledger } from "./definite/ledger.ts";
import { ExceptionAnalysis } from "./exceptions.ts";

export { breaksOutOf, canCompleteNormally } from "./reachability.ts";

export function analyzeFlow(context: Context, tree: ClassDeclaration): void {
  // This walk also hands each body to the reachability analysis, whose results definite assignment needs.
  const exceptions = new ExceptionAnalysis(context, true);
  exceptions.visitClass(tree);
  const ledger = new Ledger(context.log);
  checkClass(ledger, tree, AT_START);
  context.log.restore(exceptions.postponed);
  ledger.captures.report();
}

/** The checked exceptions that an attributed lambda body can throw (JLS 11.2.2). Reports nothing. */
export function thrownByLambda(context: Context, lambda: Lambda): Type[] {
  return new ExceptionAnalysis(context, false).thrownBy(lambda.body);
}
