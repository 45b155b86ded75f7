// A test such as `a || true` or `a && false` leaves no code for the way that is never taken. The compiler's rules on
// dominance and reachability (JLS 14.11.1, 14.22) still count that way, so it has to be written again.

import { Operator } from "../../syntax/tree.ts";
import { chainOf, negate, or } from "../ir/conditions.ts";
import { intConstant, intValue, OBJECT, type Pattern, zeroOf } from "../ir/expressions.ts";
import type { CaseLabel, IfStmt, SwitchCase } from "../ir/statements.ts";
import { completes } from "../ir/walk.ts";

/** As far as the erased names show. */
function dominates(first: Pattern, second: Pattern): boolean {
  const { components, type, isTotal } = first;
  if (components === null) return isTotal === true || type === OBJECT || type === second.type;
  const others = type === second.type ? second.components : null;
  return (
    others?.every((other: Pattern, i: number): boolean => i < components.length && dominates(components[i], other)) ??
    false
  );
}

function patternsOf({ labels }: SwitchCase): Pattern[] {
  return labels.flatMap((label: CaseLabel): Pattern[] => (label.kind === "pattern" ? [label.pattern] : []));
}

/** A case that would dominate a later one had a guard, of which an empty `if` is left. */
export function restoreIdleGuards(cases: readonly SwitchCase[]): void {
  for (const [i, group] of cases.entries()) {
    const [first] = group.body;
    if (group.guard !== null || first?.kind !== "if" || first.body.length + first.otherwise.length > 0) continue;
    const later = cases.slice(i + 1).flatMap(patternsOf);
    const hidesLater = (own: Pattern): boolean => later.some((other: Pattern): boolean => dominates(own, other));
    if (!patternsOf(group).some(hidesLater)) continue;
    group.guard = or(negate(first.value), intConstant(1));
    group.body.shift();
  }
}

/** Keeps `if (a && false) {} else break;` from seeming to complete. */
export function closeDeadBranch({ at, value, body, otherwise }: IfStmt): void {
  const last = chainOf(value, Operator.And).at(-1);
  if (last !== undefined && intValue(last) === 0 && body.length === 0 && !completes(otherwise))
    body.push({ kind: "throw", at, value: zeroOf(OBJECT) });
}
