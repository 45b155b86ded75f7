// Switch statements and expressions on `int` values (JLS 14.11, 15.28; JVMS 3.10).

import { Op } from "../classfile/opcodes.ts";
import { erasure } from "../model/erasure.ts";
import { INT, type Type } from "../model/types.ts";
import { type Case, Kind, type Node, type Switch, type SwitchExpression, type Yield } from "../syntax/tree.ts";
import { forEachChild } from "../syntax/walk.ts";
import { type Jumps, mergeJumps } from "./code.ts";
import { Condition, compileCondition } from "./conditions.ts";
import { convert } from "./constants.ts";
import { type Emitter, present, type Scope, SwitchResult } from "./emitter.ts";
import { closeGaps, leaveScopes } from "./exceptions.ts";
import { pushValue } from "./expressions.ts";
import { frameTypeOf, UNINITIALIZED } from "./frames.ts";
import type { Local } from "./locals.ts";
import { compileStatement, landBreaks } from "./statements.ts";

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
  // The variable for the result has the switch's own type, which javac's code can fail to fit.
  const type = usesHandlers && frameTypeOf(target) !== frameTypeOf(tree.type) ? tree.type : target;
  compileSwitchExpression(e, tree, new SwitchResult(type), usesHandlers);
  convert(e, type, target);
}

export function testSwitch(e: Emitter, tree: SwitchExpression): Condition {
  const result = new SwitchResult(null);
  compileSwitchExpression(e, tree, result, containsHandler(tree));
  return new Condition(Op.goto, result.whenTrue, result.whenFalse);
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
  const restart = tree.hasPatterns && code.isReachable ? code.label() : -1;
  pushValue(e, tree.selector, INT);
  if (tree.cases.length === 0) code.pop(1);
  else if (code.isReachable) {
    const scope = e.open(tree);
    scope.result = result;
    compileCases(e, tree, scope, restart, firstSlot);
    e.close(scope);
  }
  if (tree.kind === Kind.SwitchExpression)
    code.markLine(e.owner.quirks.switchesEndingAtKeyword.has(tree) ? tree.pos : tree.end - 1);
  code.endScope(firstSlot);
}

function compileCases(e: Emitter, tree: Switch, scope: Scope, restart: number, firstSlot: number): void {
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
  code.landAt(scope.continues, restart);
  landBreaks(e, scope.breaks, firstSlot);
  if (defaultPc < 0) defaultPc = code.enter(state);
  for (const place of table.defaultPlaces) code.out.setU4(place, defaultPc - table.pc);
}

/** Null for `default`. */
function labelOf(clause: Case): number | null {
  const label = clause.labels[0];
  if (label.kind === Kind.DefaultLabel) return null;
  return Number(present("constant" in label ? label.constant : null, "the value of a case label"));
}

/** A comparison weighs as much as three words of code. */
const TIME_WEIGHT = 3;

function writeSwitchInstruction(e: Emitter, tree: Switch): JumpTable {
  const code = e.code;
  const out = code.out;
  const labels = tree.cases.flatMap((clause: Case): number | never[] => labelOf(clause) ?? []);
  labels.sort((a: number, b: number): number => a - b);
  const count = labels.length;
  const low = labels[0] ?? 0;
  const high = labels[count - 1] ?? 0;
  const tableCost = 4 + (high - low + 1) + TIME_WEIGHT * 3;
  const lookupCost = 3 + 2 * count + TIME_WEIGHT * count;
  const isTable = count > 0 && tableCost <= lookupCost;
  if (e.context.notes !== null) {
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
  let scope = e.scope;
  while (scope !== null && scope.node !== tree.target) scope = scope.parent;
  const target = present(scope, "the target of a yield");
  const result = present(target.result, "the result of a switch");
  if (result.type === null) {
    const condition = compileCondition(e, tree.value);
    const toFalse = condition.jumpIfFalse(code);
    code.land(condition.whenTrue);
    // A finalizer may add to these lists while the switch is left, so they are read afterwards.
    result.whenTrue = mergeJumps(leaveSwitch(e, target, result, null), result.whenTrue);
    code.land(toFalse);
    result.whenFalse = mergeJumps(leaveSwitch(e, target, result, null), result.whenFalse);
  } else {
    pushValue(e, tree.value, result.type);
    if (result.value !== null) code.store(result.value);
    target.breaks = mergeJumps(leaveSwitch(e, target, result, result.value), target.breaks);
  }
}

function leaveSwitch(e: Emitter, target: Scope, result: SwitchResult, value: Local | null): Jumps {
  const code = e.code;
  const position = code.pendingPosition;
  leaveScopes(e, target.node);
  code.pendingPosition = position;
  for (const local of result.saved) code.load(local);
  if (value !== null) code.load(value);
  const jump = code.jump(Op.goto);
  closeGaps(e, target);
  return jump;
}
