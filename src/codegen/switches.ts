// Switch statements and expressions on `int` values (JLS 14.11, 15.28; JVMS 3.10).

import { Op } from "../classfile/opcodes.ts";
import { erasure } from "../model/erasure.ts";
import { INT, type Type } from "../model/types.ts";
import { type Case, Kind, type Node, type Switch, type SwitchExpression, type Yield } from "../syntax/tree.ts";
import { forEachChild } from "../syntax/walk.ts";
import { jumpUnless } from "./conditions.ts";
import { convert } from "./constants.ts";
import { type Emitter, type JumpTarget, present, SwitchResult } from "./emitter.ts";
import { pushValue } from "./expressions.ts";
import { frameTypeOf, UNINITIALIZED } from "./frames.ts";
import type { Label } from "./labels.ts";
import type { Local } from "./locals.ts";
import { exitTo } from "./regions.ts";
import { compileStatement } from "./statements.ts";

/** The jump table of one switch instruction, whose offsets are filled in as the cases are compiled. */
class JumpTable {
  /** For each label, where its offset goes. */
  readonly places: Map<number, number> = new Map();
  /** Where the default's offset goes: once, and again for each hole in a `tableswitch`. */
  readonly defaultPlaces: number[] = [];

  constructor(readonly pc: number) {}
}

export function pushSwitch(e: Emitter, tree: SwitchExpression, target: Type): void {
  const usesHandlers = containsHandler(tree);
  // `f *= switch (k) { … try { yield 1; } … }`: the variable for the result is an `int`, so convert afterwards.
  const type = usesHandlers && frameTypeOf(target) !== frameTypeOf(tree.type) ? tree.type : target;
  compileSwitchExpression(e, tree, new SwitchResult(type, null), usesHandlers);
  convert(e, type, target);
}

export function branchOnSwitch(e: Emitter, tree: SwitchExpression, yes: Label, no: Label): void {
  compileSwitchExpression(e, tree, new SwitchResult(tree.type, [yes, no]), containsHandler(tree));
}

function compileSwitchExpression(
  e: Emitter,
  tree: SwitchExpression,
  result: SwitchResult,
  usesHandlers: boolean,
): void {
  const code = e.code;
  code.settle();
  const firstSlot = code.locals.next;
  // An exception clears the operand stack, so what is on it waits in variables.
  if (usesHandlers && code.isReachable) {
    const saved: Local[] = [];
    while (code.depth > 0) {
      const top = code.peek(0);
      const local = code.declare(top.kind === UNINITIALIZED ? top : erasure(top), null);
      code.store(local);
      saved.unshift(local);
    }
    result.saved = saved;
    result.value = code.declare(tree.type, null);
  }
  compileSwitch(e, tree, result);
  code.endScope(firstSlot);
}

function containsHandler(root: Node): boolean {
  const pending = [root];
  const visit = (child: Node): void => void pending.push(child);
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    if (node.kind === Kind.Try || node.kind === Kind.Synchronized) return true;
    forEachChild(node, visit);
  }
  return false;
}

/** `result` is null for a statement. */
export function compileSwitch(e: Emitter, tree: Switch, result: SwitchResult | null): void {
  const code = e.code;
  const firstSlot = code.locals.next;
  const restart = tree.hasPatterns && code.isReachable ? code.openLoop() : null;
  pushValue(e, tree.selector, INT);
  if (tree.cases.length === 0) code.pop(1);
  else if (code.isReachable) compileCases(e, tree, e.openTarget(tree, restart, result));
  if (tree.kind === Kind.SwitchExpression)
    code.markLine(e.owner.quirks.switchesEndingAtKeyword.has(tree) ? tree.pos : tree.end - 1);
  code.endScope(firstSlot);
}

function compileCases(e: Emitter, tree: Switch, target: JumpTarget): void {
  const code = e.code;
  const table = writeSwitchInstruction(e, tree);
  const state = code.snapshot();
  code.markUnreachable();
  let defaultPc = -1;
  for (const clause of tree.cases) {
    const pc = code.enter(state);
    const label = labelOf(clause);
    if (label === null) defaultPc = pc;
    else code.out.setU4(present(table.places.get(label), "a case label"), pc - table.pc);
    for (const statement of clause.statements) {
      // A variable is in scope in later cases, even if its declaration is never reached.
      if (!code.isReachable && statement.kind === Kind.VariableDeclaration) e.declare(statement);
      else compileStatement(e, statement);
    }
  }
  if (target.again !== null) code.closeLoop(target.again);
  e.closeTarget(target);
  if (defaultPc < 0) defaultPc = code.enter(state);
  for (const place of table.defaultPlaces) code.out.setU4(place, defaultPc - table.pc);
}

/** Null for `default`. */
function labelOf(clause: Case): number | null {
  const label = clause.labels[0];
  if (label.kind === Kind.DefaultLabel) return null;
  return Number(present("constant" in label ? label.constant : null, "the value of a case label"));
}

/** `case 0: case 1: case 4:` is a table, and with `case 5:` a look-up: a table may have five entries a label, less ten. */
function mostEntries(labelCount: number): number {
  return 5 * labelCount - 10;
}

/** `explain --json` gives the two sides of that rule as costs, each greater by this much. */
const COST_OFFSET = 13;

function writeSwitchInstruction(e: Emitter, tree: Switch): JumpTable {
  const code = e.code;
  const out = code.out;
  const labels = tree.cases.flatMap((clause: Case): number | never[] => labelOf(clause) ?? []);
  labels.sort((a: number, b: number): number => a - b);
  const count = labels.length;
  const low = labels[0] ?? 0;
  const high = labels[count - 1] ?? 0;
  const entries = high - low + 1;
  const isTable = entries <= mostEntries(count);
  if (e.context.notes !== null) {
    const tableCost = entries + COST_OFFSET;
    const lookupCost = mostEntries(count) + COST_OFFSET;
    e.owner.note(isTable ? "switch-table" : "switch-lookup", tree, { labels: count, low, high, tableCost, lookupCost });
  }
  const table = new JumpTable(code.here());
  code.op(isTable ? Op.tableswitch : Op.lookupswitch, 1);
  while (out.length % 4 !== 0) out.u1(0);
  table.defaultPlaces.push(out.length);
  out.u4(0);
  if (isTable) out.u4(low);
  out.u4(isTable ? high : count);
  let expected = low;
  for (const label of labels) {
    if (!isTable) out.u4(label);
    for (; isTable && expected < label; expected++) {
      table.defaultPlaces.push(out.length);
      out.u4(0);
    }
    expected++;
    table.places.set(label, out.length);
    out.u4(0);
  }
  return table;
}

export function compileYield(e: Emitter, tree: Yield): void {
  const code = e.code;
  const target = e.targetOf(tree.target);
  const { type, outcomes, saved, value } = present(target.result, "the result of a switch");
  const leaveFor = (label: Label): void => {
    if (!code.isReachable) return;
    exitTo(e, target.region, code.lines.position, () => {
      for (const local of saved) code.load(local);
      if (value !== null && outcomes === null) code.load(value);
      code.goto(label);
    });
  };
  if (outcomes === null) {
    pushValue(e, tree.value, type);
    if (value !== null) code.store(value);
    leaveFor(target.end);
    return;
  }
  // `yield c;` in a condition → `if (c) goto whenTrue; else goto whenFalse;`, each with its own copy of the finalizers.
  const otherwise = code.newLabel();
  jumpUnless(e, tree.value, otherwise);
  leaveFor(outcomes[0]);
  code.place(otherwise);
  leaveFor(outcomes[1]);
}
