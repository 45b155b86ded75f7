// Replaces javac's fixed runs of instructions by single operations: null checks, and switches on strings and patterns.

import { Op } from "../../classfile/opcodes.ts";
import { instructionKey } from "../check/instruction-key.ts";
import { constantOf } from "../ir/expressions.ts";
import type { LabelValue } from "../ir/statements.ts";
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

export function hashCode(text: string): number {
  let hash = 0;
  for (let i = 0; i < text.length; i++) hash = (Math.imul(hash, 31) + text.charCodeAt(i)) | 0;
  return hash;
}

/** Removes an idiom, apart from the stores in it that put the stack aside. */
function removeAround(operations: Operations, start: number, firstStore: number, storesEnd: number, end: number): void {
  operations.remove(start, firstStore);
  operations.remove(storesEnd, end);
  for (let i = firstStore; i < storesEnd; i++) operations.savingStores.push(i);
}

/** The first switch, on the hash code, picks a number for the second. */
function matchStringSwitch(operations: Operations, at: number, maySaveStack: boolean): void {
  const { list } = operations;
  const start = at - 5;
  if (!operations.matches(start, Op.astore, Op.ldc, Op.istore, Op.aload) || !operations.calls(at - 1, "hashCode"))
    return;
  const hashes = list[at].instruction;
  const end = list[at].targets.at(-1) ?? 0;
  if (hashes.kind !== "switch" || list[start + 1].intValue !== -1 || list[start].slot !== list[start + 3].slot) return;
  let load = end;
  while (maySaveStack && list[load].isStore) load++;
  if (!operations.matches(load, Op.iload, Op.lookupswitch) || list[load].slot !== list[start + 2].slot) return;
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
  removeAround(operations, start, end, load, load + 1);
  list[load + 1].labels = labels;
}

/** Whether the operation at `load` gives what that at `store` has stored. A constant is not loaded, but written again. */
function givesStored({ list }: Operations, load: number, store: number): boolean {
  if (list[load].op !== Op.ldc) return list[load].slot === list[store].slot;
  const source = list[store - (list[store - 3]?.op === Pseudo.NullCheck ? 4 : 1)];
  return (
    list[store].isStore &&
    source?.op === Op.ldc &&
    instructionKey(source.instruction) === instructionKey(list[load].instruction)
  );
}

/** A bootstrap method picks the case; a failed guard sets where to go on from, and jumps back. */
function matchPatternSwitch(operations: Operations, at: number): void {
  const { list } = operations;
  const call = list[at - 1].instruction;
  if (call.kind !== "invokedynamic" || !isCaseChoice(call.site)) return;
  let head = at - 3;
  // A selector may be cast, boxed or unboxed on its way to the call.
  while (head > at - 6 && head > 0 && list[head].slot < 0 && list[head].op !== Op.ldc) head--;
  let store = head - 3;
  while (store > 0 && list[store + 1].isStore) store--;
  if (!operations.matches(store + 1, Op.ldc, Op.istore) || !givesStored(operations, head, store)) return;
  const restartSlot = list[store + 2].slot;
  for (let i = at + 3; i < list.length; i++) {
    if (list[i].op !== Op.goto || list[i].targets[0] !== head || list[i - 1].slot !== restartSlot) continue;
    operations.remove(i - 2, i);
    list[i].become(Pseudo.Restart);
    list[i].selectorStore = store;
  }
  removeAround(operations, store, store + 3, head, at);
  list[at].labels = new Map([[-1, { kind: "null" }], ...labelsOf(call.site).entries()]);
  list[at].selectorStore = store;
}

export function replaceIdioms(operations: Operations, findsStringSwitches: boolean, findsPatterns: boolean): void {
  const { list } = operations;
  for (let i = 0; i < list.length - 1; i++) {
    if (list[i].op === Op.dup) {
      matchNullCheck(operations, i);
    } else if (list[i].op === Op.lookupswitch && i > 0) {
      if (findsStringSwitches) matchStringSwitch(operations, i, findsPatterns);
      if (findsPatterns) matchPatternSwitch(operations, i);
    }
  }
}
