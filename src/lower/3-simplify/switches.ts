// Brings a switch to its simplest form (JLS 14.11, 15.28): one label a case, no arrows, a default where one is implied.
//
//   switch (n) { case 1, 2 -> f(); }  → switch (n) { case 1: case 2: f(); break; }
//   x = switch (e) { case A -> 1; };  → x = switch (e) { default: throw new MatchException(null, null); case A: yield 1; };

import { type Case, type CaseLabel, Kind, NO_NODES, type Statement, type Switch } from "../../syntax/tree.ts";
import type { Lowering } from "../shared/lowering.ts";
import { closingPosition, hasLabel, isDefaultLabel } from "../shared/queries.ts";

export function simplifyCases(lowering: Lowering, node: Switch): void {
  const build = lowering.build;
  const cases: Case[] = [];
  if ((node.kind === Kind.SwitchExpression || node.hasPatterns) && !hasLabel(node, isDefaultLabel)) {
    build.atStart(node);
    cases.push(build.case(build.defaultLabel(), [noMatch(lowering)]));
  }
  for (const clause of node.cases) {
    const labels = clause.labels;
    if (labels.length > 1) {
      build.atStart(clause);
      cases.push(...labels.slice(0, -1).map((label: CaseLabel): Case => build.case(label, NO_NODES)));
      clause.labels = labels.slice(-1);
    }
    endArrow(lowering, node, clause);
    cases.push(clause);
  }
  node.cases = cases;
}

/** Turns `case … -> s` into `case …: s; break;`. */
function endArrow(lowering: Lowering, node: Switch, clause: Case): void {
  if (clause.isArrow && clause.completesNormally && node.kind === Kind.SwitchStatement) {
    const last = clause.statements[clause.statements.length - 1];
    clause.statements = [...clause.statements, lowering.build.at(last, closingPosition(last)).break(node)];
    clause.completesNormally = false;
  }
  clause.isArrow = false;
}

function noMatch({ build, known, settings }: Lowering): Statement {
  if (settings.source < 21) return build.throwNew("java/lang/IncompatibleClassChangeError", [], []);
  return build.throwNew("java/lang/MatchException", [known.string, known.throwable], [build.null(), build.null()]);
}
