// Definite assignment in classes and lambdas: their bodies, and blank final fields (JLS 16.5 to 16.9).

import { Flag } from "../../../model/flags.ts";
import { Nesting, type VariableSymbol } from "../../../model/symbols.ts";
import {
  type ClassDeclaration,
  type ConstructorCall,
  Kind,
  type Lambda,
  type MethodDeclaration,
} from "../../../syntax/tree.ts";
import { below, has, subtract } from "../bits.ts";
import { closingBrace, initializes, isConstructor, isGenerated } from "../members.ts";
import { after } from "./expressions.ts";
import { assigning, type Facts, perhapsAssigning } from "./facts.ts";
import { type Enclosure, type Ledger, nameOf } from "./ledger.ts";
import { afterBlock } from "./statements.ts";

/** Code that runs at some later time: it finds no variable definitely unassigned, and what it assigns does not count. */
function enclosed(ledger: Ledger, inner: Enclosure | null, before: Facts, check: (start: Facts) => void): void {
  const { enclosure, recordsReturns, afterConstructorCall, firstOwnField, writes } = ledger;
  const writeCount = writes.length;
  ledger.enclosure = inner ?? enclosure;
  ledger.recordsReturns = false;
  check(perhapsAssigning(before, below(ledger.numbered.length)));
  if (writes.length !== writeCount) writes.length = writeCount;
  ledger.enclosure = enclosure;
  ledger.recordsReturns = recordsReturns;
  ledger.afterConstructorCall = afterConstructorCall;
  ledger.firstOwnField = firstOwnField;
}

export function checkLambda(ledger: Ledger, { body, start }: Lambda, before: Facts): void {
  enclosed(ledger, { captor: "lambda", start }, before, (facts: Facts): void => {
    if (body.kind === Kind.Block) afterBlock(ledger, body.statements, facts);
    else after(ledger, body, facts);
  });
}

export function checkClass(ledger: Ledger, tree: ClassDeclaration, before: Facts): void {
  const cls = tree.symbol;
  if (cls === null) return;
  const isInCode = cls.nesting === Nesting.Local || cls.nesting === Nesting.Anonymous;
  enclosed(ledger, isInCode ? { captor: "inner.cls", start: tree.start } : null, before, (start: Facts): void => {
    // The initializers of an anonymous class run where it stands, so they need the fields around them assigned.
    const own = ledger.numbered.length;
    const visible = cls.nesting === Nesting.Anonymous ? ledger.firstOwnField : own;
    ledger.firstOwnField = visible;
    ledger.afterConstructorCall = null;
    checkStatics(ledger, tree, start);
    const fields = blankFinals(tree, false);
    for (const member of tree.members) {
      if (member.kind !== Kind.MethodDeclaration || member.body === null) continue;
      ledger.firstOwnField = isConstructor(member) ? visible : own;
      if (isConstructor(member)) checkConstructor(ledger, tree, member, fields, start);
      else afterBlock(ledger, member.body.statements, start);
    }
    for (const member of tree.members) if (member.kind === Kind.ClassDeclaration) checkClass(ledger, member, start);
  });
}

function blankFinals(tree: ClassDeclaration, isStatic: boolean): VariableSymbol[] {
  const fields: VariableSymbol[] = [];
  for (const member of isStatic ? tree.members : [...tree.components, ...tree.members]) {
    if (member.kind !== Kind.VariableDeclaration || member.symbol === null || member.initializer !== null) continue;
    if (member.symbol.flags & Flag.Final && initializes(member, isStatic)) fields.push(member.symbol);
  }
  return fields;
}

function declareAll(ledger: Ledger, fields: readonly VariableSymbol[], before: Facts): Facts {
  let facts = before;
  for (const field of fields) facts = ledger.declare(field, facts);
  return facts;
}

function afterInitializers(ledger: Ledger, tree: ClassDeclaration, isStatic: boolean, before: Facts): Facts {
  let facts = before;
  for (const member of tree.members) {
    if (!initializes(member, isStatic)) continue;
    facts =
      member.kind === Kind.Initializer
        ? afterBlock(ledger, member.body.statements, facts)
        : after(ledger, member.initializer, facts);
  }
  return facts;
}

/** 16.8. */
function checkStatics(ledger: Ledger, tree: ClassDeclaration, start: Facts): void {
  const first = ledger.numbered.length;
  const fields = blankFinals(tree, true);
  const facts = afterInitializers(ledger, tree, true, declareAll(ledger, fields, start));
  for (let i = 0; i < fields.length; i++) ledger.require(nameOf(fields[i]), first + i, facts);
  ledger.release(first);
}

/** 16.9. The initializers are part of each constructor that calls `super(…)`: its prologue may have assigned fields. */
function checkConstructor(
  ledger: Ledger,
  cls: ClassDeclaration,
  tree: MethodDeclaration,
  fields: readonly VariableSymbol[],
  start: Facts,
): void {
  if (tree.body === null) return;
  const first = ledger.numbered.length;
  const declared = declareAll(ledger, fields, start);
  const all = subtract(below(first + fields.length), below(first));
  const { jumps } = ledger;
  ledger.jumps = new Map();
  ledger.recordsReturns = true;
  ledger.afterConstructorCall = (call: ConstructorCall, before: Facts): Facts => {
    if (call.isSuper) return afterInitializers(ledger, cls, false, before);
    // The other constructor assigns them all, so the prologue must not have.
    for (let i = 0; i < fields.length; i++) {
      if (has(before.maybe, first + i)) ledger.refuseSecondValue(call, fields[i], false);
    }
    return assigning(before, all);
  };
  const atEnd = afterBlock(ledger, tree.body.statements, declared);
  const flags = tree.symbol?.flags ?? 0;
  const assignsFieldsItself = flags & Flag.CompactConstructor || (flags & Flag.Canonical && isGenerated(tree));
  for (let i = 0; i < fields.length; i++) {
    const field = fields[i];
    if (has(atEnd.surely, first + i) || (assignsFieldsItself && field.flags & Flag.Record)) continue;
    if (isGenerated(tree)) ledger.log.error(nameOf(field), "var.not.initialized.in.default.constructor", field);
    else ledger.require(closingBrace(tree.body), first + i, atEnd);
  }
  for (const [place, atReturn] of ledger.jumps) {
    if (typeof place === "number") continue;
    for (let i = 0; i < fields.length; i++) ledger.require(place, first + i, atReturn);
  }
  ledger.jumps = jumps;
  ledger.recordsReturns = false;
  ledger.afterConstructorCall = null;
  ledger.release(first);
}
