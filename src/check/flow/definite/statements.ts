// Definite assignment and statements (JLS 16.2).

import { SymbolKind } from "../../../model/symbols.ts";
import {
  type Assert,
  type Expression,
  type If,
  Kind,
  type Statement,
  skipParentheses,
  type Try,
  type VariableDeclaration,
} from "../../../syntax/tree.ts";
import { has, single, unite } from "../bits.ts";
import { checkClass } from "./bodies.ts";
import { after, outcomes } from "./expressions.ts";
import { assigning, both, Facts, perhapsAssigning, VACUOUS } from "./facts.ts";
import type { Ledger } from "./ledger.ts";
import { afterLoop } from "./loops.ts";
import { afterSwitchStatement, afterYield } from "./switches.ts";

/** 16.2.2. */
export function afterBlock(ledger: Ledger, statements: readonly Statement[], before: Facts): Facts {
  const count = ledger.numbered.length;
  let facts = before;
  for (let i = 0; i < statements.length; i++) facts = afterStatement(ledger, statements[i], facts);
  ledger.release(count);
  return facts;
}

export function afterStatement(ledger: Ledger, tree: Statement, before: Facts): Facts {
  switch (tree.kind) {
    case Kind.ExpressionStatement:
      return after(ledger, tree.expression, before);
    case Kind.VariableDeclaration:
      return afterLocal(ledger, tree, before, false);
    case Kind.Block:
      return afterBlock(ledger, tree.statements, before);
    case Kind.If:
      return afterIf(ledger, tree, before);
    case Kind.Return:
      return ledger.jump(ledger.recordsReturns ? tree : null, after(ledger, tree.value, before));
    case Kind.Throw:
      return ledger.jump(null, after(ledger, tree.exception, before));
    case Kind.Break:
      return ledger.jump(tree.target, before);
    case Kind.Continue:
      return ledger.jump(tree.target === null ? null : ledger.secondPoint(tree.target), before);
    case Kind.Yield:
      return afterYield(ledger, tree, before);
    case Kind.While:
    case Kind.Do:
    case Kind.For:
    case Kind.ForEach:
      return afterLoop(ledger, tree, before);
    case Kind.Labeled:
      return both(afterStatement(ledger, tree.body, before), ledger.arrivals(tree));
    case Kind.SwitchStatement:
      return afterSwitchStatement(ledger, tree, before);
    case Kind.Try:
      return afterTry(ledger, tree, before);
    case Kind.Synchronized:
      return afterBlock(ledger, tree.body.statements, after(ledger, tree.lock, before));
    case Kind.Assert:
      return afterAssert(ledger, tree, before);
    case Kind.ClassDeclaration:
      checkClass(ledger, tree, before);
      return before;
    default:
      return before;
  }
}

/** 16.2.4. A later `case` can skip the initializer of a variable that is declared directly in a switch. */
export function afterLocal(ledger: Ledger, tree: VariableDeclaration, before: Facts, canBeSkipped: boolean): Facts {
  if (tree.symbol === null) return before;
  const number = ledger.numbered.length;
  const declared = ledger.declare(tree.symbol, before);
  if (tree.initializer === null) return declared;
  const facts = after(ledger, tree.initializer, declared);
  // `int n = (n = 1) + 1;`
  if (has(facts.maybe, number)) ledger.captures.reassigned(tree.initializer, tree.symbol);
  if (canBeSkipped) return assigning(facts, single(number));
  ledger.release(number);
  return facts === declared ? before : facts;
}

/** 16.2.7, for a whole chain of `else if`. */
function afterIf(ledger: Ledger, first: If, before: Facts): Facts {
  let atEnd = VACUOUS;
  let facts = before;
  let link: Statement | null = first;
  for (; link?.kind === Kind.If; link = link.whenFalse) {
    const { whenTrue, whenFalse } = outcomes(ledger, link.condition, facts);
    atEnd = both(atEnd, afterStatement(ledger, link.whenTrue, whenTrue));
    facts = whenFalse;
  }
  return both(atEnd, link === null ? facts : afterStatement(ledger, link, facts));
}

/** 16.2.8. */
function afterAssert(ledger: Ledger, tree: Assert, before: Facts): Facts {
  const { whenTrue, whenFalse } = outcomes(ledger, tree.condition, before);
  after(ledger, tree.detail, whenFalse);
  return perhapsAssigning(before, whenTrue.maybe);
}

function afterResource(ledger: Ledger, resource: VariableDeclaration | Expression, before: Facts): Facts {
  if (resource.kind === Kind.VariableDeclaration) return afterLocal(ledger, resource, before, false);
  const name = skipParentheses(resource);
  if ((name.kind === Kind.Identifier || name.kind === Kind.FieldAccess) && name.symbol?.kind === SymbolKind.Variable) {
    ledger.captures.add(resource, name.symbol, "resource");
  }
  return after(ledger, resource, before);
}

/** 16.2.15. An exception can follow any assignment, so a handler starts with all of them as possible. */
function afterTry(ledger: Ledger, tree: Try, before: Facts): Facts {
  const firstWrite = ledger.writes.length;
  const outerJumps = ledger.jumps;
  if (tree.finalizer !== null) ledger.jumps = new Map();
  let facts = before;
  for (const resource of tree.resources) facts = afterResource(ledger, resource, facts);
  facts = afterBlock(ledger, tree.body.statements, facts);
  const beforeCatch = perhapsAssigning(before, unite(facts.maybe, ledger.writtenSince(firstWrite)));
  for (const clause of tree.catches) facts = both(facts, afterBlock(ledger, clause.body.statements, beforeCatch));
  if (tree.finalizer === null) return facts;

  const delayed = ledger.jumps;
  ledger.jumps = outerJumps;
  const beforeFinally = perhapsAssigning(beforeCatch, ledger.writtenSince(firstWrite));
  const last = afterBlock(ledger, tree.finalizer.statements, beforeFinally);
  if (!tree.finallyCompletesNormally) return last;
  const throughFinally = ({ surely, maybe }: Facts): Facts =>
    new Facts(unite(surely, last.surely), unite(maybe, last.maybe));
  for (const [place, atJump] of delayed) {
    // javac gives a boolean `yield` no credit for what `finally` assigns.
    const isOutcome = ledger.outcomePlaces.has(place);
    ledger.jump(place, isOutcome ? perhapsAssigning(atJump, last.maybe) : throughFinally(atJump));
  }
  return throughFinally(facts);
}
