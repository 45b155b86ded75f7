// An exception empties the stack, so around a switch expression with a `try` in it javac keeps the stack in variables,
// and loads it again before each result. This leaves it on the stack instead.

import { Op } from "../../classfile/opcodes.ts";
import { Unstructured, type Variable } from "../ir/expressions.ts";
import { isTemporary } from "../ir/statements.ts";
import type { Handler, Operation, Operations } from "./operations.ts";

/** The loads from `start` on of variables that were stored one after the other, in reverse. */
function runAt(operations: Operations, start: number): number[] {
  const { list } = operations;
  const first = list[start].variable?.firstStore ?? -1;
  const run: number[] = [];
  for (
    let i = start;
    list[i]?.isLoad && list[i].variable?.firstStore === first - run.length;
    i = operations.live(i + 1)
  )
    run.push(i);
  return run;
}

/** Whether the run stands before a result: between the store and the load of a value, or before the jump of a condition. */
function precedesResult(operations: Operations, run: readonly number[], targets: ReadonlySet<number>): boolean {
  const { list } = operations;
  const next = operations.live(run[run.length - 1] + 1);
  const result = list[next].isLoad ? list[next].variable : null;
  if (result === null) return list[next].op === Op.goto || targets.has(next);
  const store = list.findLast((it: Operation, i: number): boolean => i < run[0] && it.isStore);
  return result.name === null && store?.variable === result;
}

function isAroundHandler(operations: Operations, start: number, end: number): boolean {
  const head = operations.list.findIndex((it: Operation, i: number): boolean => i > start && it.op === Op.lookupswitch);
  const isInside = ({ bounds }: Handler): boolean => bounds[0] > head && bounds[0] <= end;
  return head >= 0 && head < end && (operations.handlers.some(isInside) || operations.savingStores.includes(start));
}

/** The operations that are reached from `starts` without passing one of `stops`, with the stack's depth before each. */
function flood(
  { list, handlers }: Operations,
  starts: readonly number[],
  stops: readonly number[],
): Map<number, number> {
  const depths = new Map(starts.map((start: number): [number, number] => [start, 0]));
  for (const [index, depth] of depths) {
    if (stops.includes(index)) continue;
    const { op, instruction, targets, fallsThrough } = list[index];
    const after = op === instruction.op ? depth - instruction.pops + instruction.pushes : depth;
    for (const next of fallsThrough ? [index + 1, ...targets] : targets) if (!depths.has(next)) depths.set(next, after);
    for (const { bounds, entry, role } of handlers)
      if (bounds[0] === index && !depths.has(entry)) depths.set(entry, depth + (role === "catch" ? 1 : 0));
  }
  return depths;
}

/** A variable of the program can look the same. The values can stay on the stack only if every way on loads them again. */
function mayStayOnStack(operations: Operations, store: number, reloads: readonly number[]): boolean {
  const saved = flood(operations, [store + 1], reloads);
  const rest = flood(operations, [0, ...reloads.map((load: number): number => load + 1)], [store]);
  return (
    reloads.every((load: number): boolean => saved.get(load) === 0) &&
    [...saved].every(([index, depth]: [number, number]): boolean => depth >= 0 && !rest.has(index))
  );
}

export function dropSavedStacks(operations: Operations): void {
  const { list, handlers, savingStores } = operations;
  if (handlers.length + savingStores.length === 0) return;
  const targets = new Set(list.flatMap((it: Operation): number[] => it.targets).map(operations.live, operations));
  const groups = new Map<Variable, number[][]>();
  for (let i = 0; i < list.length; i++) {
    const { variable, isLoad } = list[i];
    if (!isLoad || variable === null || !isTemporary(variable, variable.loads)) continue;
    const run = runAt(operations, i);
    groups.set(variable, [...(groups.get(variable) ?? []), run]);
    i = run.at(-1) ?? i;
  }
  for (const [{ firstStore }, runs] of groups) {
    const isSaved = (load: number): boolean => {
      const { variable } = list[load];
      return variable !== null && isTemporary(variable, runs.length);
    };
    const isReload = (run: number[]): boolean =>
      run.length === runs[0].length && run.every(isSaved) && precedesResult(operations, run, targets);
    if (!runs.every(isReload) || !isAroundHandler(operations, firstStore, Math.max(...runs.flat()))) continue;
    const reloads = runs.map((run: number[]): number => run[0]);
    if (!savingStores.includes(firstStore) && !mayStayOnStack(operations, firstStore, reloads)) continue;
    operations.remove(firstStore - runs[0].length + 1, firstStore + 1);
    for (const load of runs.flat()) operations.remove(load, load + 1);
  }
  if (savingStores.some((store: number): boolean => list[store].isStore))
    throw new Unstructured("a switch is not as javac writes it");
}
