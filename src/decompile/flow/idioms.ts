// Replaces javac's fixed runs of instructions by single operations: null checks, and switches on strings and patterns.

import { Op } from "../../classfile/opcodes.ts";
import { constantOf, type Variable } from "../ir/expressions.ts";
import { isTemporary, type LabelValue } from "../ir/statements.ts";
import { isCaseChoice, labelsOf } from "./case-choice.ts";
import { type Operations, Pseudo } from "./operations.ts";

function matchNullCheck(operations: Operations, at: number): void {
  const member = operations.list[at + 1].member;
  if (member === null || !operations.matches(at + 2, Op.pop)) return;
  const isRequire = member.owner === "java/util/Objects" && member.name === "requireNonNull";
  const isCheck = isRequire
    ? !member.descriptor.includes(";L")
    : member.name === "getClass" && member.descriptor[1] === ")";
  if (!isCheck) return;
  operations.remove(at + 1, at + 3);
  operations.list[at].become(Pseudo.NullCheck);
}

function hashCode(text: string): number {
  let hash = 0;
  for (let i = 0; i < text.length; i++) hash = (Math.imul(hash, 31) + text.charCodeAt(i)) | 0;
  return hash;
}

/** The first switch, on the hash code, picks a number for the second. */
function matchStringSwitch(operations: Operations, at: number): void {
  const { list } = operations;
  const start = at - 5;
  if (!operations.matches(start, Op.astore, Op.ldc, Op.istore, Op.aload) || !operations.calls(at - 1, "hashCode"))
    return;
  const hashes = list[at].instruction;
  const end = list[at].targets.at(-1) ?? 0;
  if (hashes.kind !== "switch" || list[start + 1].intValue !== -1 || list[start].slot !== list[start + 3].slot) return;
  if (!operations.matches(end, Op.iload, Op.lookupswitch) || list[end].slot !== list[start + 2].slot) return;
  const labels = new Map<number, LabelValue>();
  const known = new Set(hashes.cases.map((entry: { value: number }): number => entry.value));
  for (let i = at + 1; i < end; i += list[i + 6].op === Op.goto ? 7 : 6) {
    if (!operations.matches(i, Op.aload, Op.ldc, Op.invokevirtual, Op.ifeq, Op.ldc, Op.istore)) return;
    const text = list[i + 1].instruction;
    const key = list[i + 4].intValue;
    if (text.kind !== "constant" || text.constant.kind !== "string" || key === null || labels.has(key)) return;
    if (!known.has(hashCode(text.constant.value)) || !operations.calls(i + 2, "equals")) return;
    labels.set(key, { kind: "constant", value: constantOf(text.constant) });
  }
  operations.remove(start, end + 1);
  list[end + 1].labels = labels;
}

/** A bootstrap method picks the case; a failed guard sets where to go on from, and jumps back. */
function matchPatternSwitch(operations: Operations, at: number): void {
  const { list } = operations;
  const call = list[at - 1].instruction;
  if (call.kind !== "invokedynamic" || !isCaseChoice(call.site)) return;
  let head = at - 3;
  // A selector may be cast, boxed or unboxed on its way to the call.
  while (head > at - 6 && head > 0 && list[head].slot < 0) head--;
  const store = head - 3;
  if (!operations.matches(store + 1, Op.ldc, Op.istore) || list[store].slot !== list[head].slot) return;
  const restartSlot = list[store + 2].slot;
  for (let i = at + 3; i < list.length; i++) {
    if (list[i].op !== Op.goto || list[i].targets[0] !== head || list[i - 1].slot !== restartSlot) continue;
    operations.remove(i - 2, i);
    list[i].become(Pseudo.Restart);
    list[i].selectorStore = store;
  }
  operations.remove(store, at);
  list[at].labels = new Map([[-1, { kind: "null" }], ...labelsOf(call.site).entries()]);
  list[at].selectorStore = store;
}

export function replaceIdioms(operations: Operations, findsStringSwitches: boolean, findsPatterns: boolean): void {
  const { list } = operations;
  for (let i = 0; i < list.length - 1; i++) {
    if (list[i].op === Op.dup) {
      matchNullCheck(operations, i);
    } else if (list[i].op === Op.lookupswitch && i > 0) {
      if (findsStringSwitches) matchStringSwitch(operations, i);
      if (findsPatterns) matchPatternSwitch(operations, i);
    }
  }
}

/** The loads between `store` and a load of the same variable, if nothing else is between and a jump or join follows. */
function reloadsAfter(operations: Operations, store: number): number[] {
  const { list } = operations;
  const loads: number[] = [];
  for (
    let i = operations.live(store + 1);
    list[i]?.op >= Op.iload && list[i].op <= Op.aload;
    i = operations.live(i + 1)
  ) {
    if (list[i].variable === list[store].variable) return loads;
    loads.push(i);
  }
  return [];
}

/**
 * An exception empties the stack, so around a switch expression with a `try` in it javac keeps the stack in variables,
 * and loads it again under each result. This leaves it on the stack instead.
 */
export function dropSavedStacks(operations: Operations): void {
  const { list } = operations;
  const groups = new Map<Variable, number[][]>();
  for (let i = 0; i < list.length && operations.handlers.length > 0; i++) {
    const result = list[i].variable;
    if (list[i].op < Op.istore || list[i].op > Op.astore || result?.name !== null) continue;
    const loads = reloadsAfter(operations, i);
    const first = list[loads[0]]?.variable;
    if (first) groups.set(first, [...(groups.get(first) ?? []), loads]);
  }
  for (const [first, runs] of groups) {
    const saved = runs[0].map((load: number): Variable | null => list[load].variable);
    const isSaved = (variable: Variable | null, i: number): boolean =>
      variable !== null &&
      isTemporary(variable, runs.length) &&
      variable.firstStore === first.firstStore - i &&
      runs.every((run: number[]): boolean => run.length === saved.length && list[run[i]].variable === variable);
    const jumps = runs.some(
      (run: number[]): boolean => list[operations.live(operations.live(run[run.length - 1] + 1) + 1)]?.op === Op.goto,
    );
    if (!jumps || !saved.every(isSaved)) continue;
    operations.remove(first.firstStore - saved.length + 1, first.firstStore + 1);
    for (const load of runs.flat()) operations.remove(load, load + 1);
  }
}
