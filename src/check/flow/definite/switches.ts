// Definite assignment and switches (JLS 16.1.6, 16.1.7, 16.2.9).

import {
  type Case,
  type CaseLabel,
  type Expression,
  isPattern,
  Kind,
  type Switch,
  type SwitchExpression,
  type SwitchStatement,
  type Yield,
} from "../../../syntax/tree.ts";
import { below, intersect } from "../bits.ts";
import { after, isBoolean, outcomes } from "./expressions.ts";
import { both, Facts, Outcomes, VACUOUS } from "./facts.ts";
import type { Ledger } from "./ledger.ts";
import { afterLocal, afterStatement } from "./statements.ts";

export function afterSwitchStatement(ledger: Ledger, tree: SwitchStatement, before: Facts): Facts {
  const selected = after(ledger, tree.selector, before);
  const atEnd = both(afterCases(ledger, tree, selected), ledger.arrivals(tree));
  return alwaysChooses(tree) ? atEnd : both(atEnd, selected);
}

/** A switch on an enum with all its constants and no `default` may still choose none, unless it must be exhaustive. */
function alwaysChooses(tree: SwitchStatement): boolean {
  return (
    tree.isExhaustive ||
    tree.cases.some(({ labels }: Case): boolean =>
      labels.some(({ kind }: CaseLabel): boolean => kind === Kind.DefaultLabel),
    )
  );
}

export function afterSwitchExpression(ledger: Ledger, tree: SwitchExpression, before: Facts): Outcomes {
  afterCases(ledger, tree, after(ledger, tree.selector, before));
  const whenTrue = ledger.arrivals(tree);
  return new Outcomes(whenTrue, isBoolean(tree) ? ledger.arrivals(ledger.secondPoint(tree)) : whenTrue);
}

export function afterYield(ledger: Ledger, { target, value }: Yield, before: Facts): Facts {
  if (target === null || !isBoolean(target)) return ledger.jump(target, after(ledger, value, before));
  const { whenTrue, whenFalse } = outcomes(ledger, value, before);
  ledger.outcomePlaces.add(target).add(ledger.secondPoint(target));
  ledger.jump(ledger.secondPoint(target), whenFalse);
  return ledger.jump(target, whenTrue);
}

/** What holds where control runs off the last statement group, or off any rule. */
function afterCases(ledger: Ledger, tree: Switch, selected: Facts): Facts {
  const count = ledger.numbered.length;
  // The variables of earlier groups are in scope, but a jump to a later label has not assigned them.
  const outer = below(count);
  const atLabel = new Facts(intersect(selected.surely, outer), intersect(selected.maybe, outer));
  let facts = VACUOUS;
  for (const clause of tree.cases) {
    let start = ledger.numbered.length === count ? selected : atLabel;
    for (const label of clause.labels)
      if (label.kind !== Kind.DefaultLabel && !isPattern(label)) start = after(ledger, label, start);
    facts = both(facts, clause.guard === null ? start : afterGuard(ledger, clause.guard, start));
    for (const statement of clause.statements) {
      facts =
        statement.kind === Kind.VariableDeclaration
          ? afterLocal(ledger, statement, facts, true)
          : afterStatement(ledger, statement, facts);
    }
    if (clause.isArrow) facts = ledger.jump(tree.kind === Kind.SwitchStatement ? tree : null, facts);
  }
  ledger.release(count);
  return facts;
}

function afterGuard(ledger: Ledger, guard: Expression, before: Facts): Facts {
  const { enclosure } = ledger;
  ledger.enclosure = { captor: "guard", start: guard.start };
  const { whenTrue } = outcomes(ledger, guard, before);
  ledger.enclosure = enclosure;
  return whenTrue;
}
