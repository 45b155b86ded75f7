// Definite assignment and loops (JLS 16.2.10 to 16.2.12), in one walk.
//
// What earlier turns of a loop may have assigned is not known until its body has been seen. So at the head a mark stands
// for it, and travels in `Facts.maybe` like a variable. Afterwards the mark is replaced, wherever it got to, by what may be
// assigned where the loop repeats. In `final int n; while (b) { n = 1; }` the mark reaches the assignment, and `n` reaches
// the end of the body: an error. With a `break` after the assignment, nothing reaches the end.

import { Kind, type Loop } from "../../../syntax/tree.ts";
import { type Bits, below, has, intersect, NONE, single, subtract, unite } from "../bits.ts";
import { after, outcomes } from "./expressions.ts";
import { both, Facts, Outcomes, perhapsAssigning, VACUOUS } from "./facts.ts";
import type { Ledger } from "./ledger.ts";
import { afterBlock, afterStatement } from "./statements.ts";

export function afterLoop(ledger: Ledger, tree: Loop, before: Facts): Facts {
  const count = ledger.numbered.length;
  let facts = before;
  if (tree.kind === Kind.For) for (const start of tree.initializers) facts = afterStatement(ledger, start, facts);
  else if (tree.kind === Kind.ForEach) facts = after(ledger, tree.iterable, facts);
  const mark = ledger.numbered.length;
  const firstWrite = ledger.writes.length;
  // With no variable in question, there is nothing for a mark to stand for.
  const atHead = mark === 0 ? facts : perhapsAssigning(ledger.declare(null, facts), single(mark));
  const { loop } = ledger;
  const { errorCount } = ledger.log;
  ledger.loop = tree;
  const { whenTrue: repeats, whenFalse: ends } = afterTurn(ledger, tree, atHead);
  // A loop that is wrong in its first turn gets no errors about later ones: `while (b) { n = 1; unassigned++; }`.
  const carried = ledger.log.errorCount > errorCount ? NONE : intersect(repeats.maybe, below(mark));
  const atEnd = both(ends, ledger.arrivals(tree));
  const result = mark === 0 ? atEnd : settle(ledger, mark, carried, firstWrite, atEnd);
  ledger.loop = loop;
  ledger.release(count);
  return result;
}

/** One turn: true where the loop repeats, and false where its condition ends it. */
function afterTurn(ledger: Ledger, tree: Loop, atHead: Facts): Outcomes {
  const afterBody = (facts: Facts): Facts =>
    both(afterStatement(ledger, tree.body, facts), ledger.arrivals(ledger.secondPoint(tree)));
  if (tree.kind === Kind.Do) return outcomes(ledger, tree.condition, afterBody(atHead));
  if (tree.kind === Kind.ForEach) {
    const repeats = afterBody(atHead);
    return new Outcomes(repeats, atHead);
  }
  const test = tree.condition === null ? new Outcomes(atHead, VACUOUS) : outcomes(ledger, tree.condition, atHead);
  const repeats = afterBody(test.whenTrue);
  return new Outcomes(tree.kind === Kind.For ? afterBlock(ledger, tree.updates, repeats) : repeats, test.whenFalse);
}

/** Replaces the mark by `carried`: in the loop's assignments, in the jumps that leave it, and in `atEnd`. */
function settle(ledger: Ledger, mark: number, carried: Bits, firstWrite: number, atEnd: Facts): Facts {
  const replace = (facts: Facts): Facts =>
    has(facts.maybe, mark) ? new Facts(facts.surely, unite(subtract(facts.maybe, single(mark)), carried)) : facts;
  const { writes, jumps } = ledger;
  for (let i = firstWrite; i < writes.length; i++) {
    const write = writes[i];
    if (write.number >= mark || has(write.before.maybe, write.number)) continue;
    const before = replace(write.before);
    if (has(before.maybe, write.number)) ledger.refuseSecondValue(write.at, write.variable, write.loop === ledger.loop);
    writes[i] = { ...write, before };
  }
  if (jumps.size > 0) for (const [place, facts] of jumps) jumps.set(place, replace(facts));
  return replace(atEnd);
}
