// Finds the handlers of `finally`, `synchronized`, resources and record patterns, and takes out the code that the
// compiler repeats at each way out of their blocks (JVMS 3.13, 3.14; JLS 14.20.3).

import { Op } from "../../classfile/opcodes.ts";
import { instructionKey } from "../check/instruction-key.ts";
import { type Handler, type Operations, Pseudo } from "./operations.ts";
import type { Webs } from "./webs.ts";

type Edit = () => void;

/** The operations outside a handler's ranges to which execution goes from inside. */
function exitsOf(operations: Operations, handler: Handler): Set<number> {
  const exits = new Set<number>();
  handler.forEachCovered((index: number): void => {
    const operation = operations.list[index];
    for (const target of operation.targets) if (!handler.covers(target)) exits.add(target);
    if (operation.fallsThrough && !handler.covers(index + 1)) exits.add(index + 1);
  });
  return exits;
}

function jumpEdit(operations: Operations, from: number, op: Op.goto | Pseudo.Abandon, to: number): Edit {
  return (): void => {
    operations.list[from].become(op, [to]);
    operations.list[from].isAdded = true;
  };
}

/** Walks a `finally` block and what may be a copy of it in step. */
class CopyMatcher {
  /** Where the copy goes on; -1 if the block cannot complete. */
  continuation = -1;
  /** Loads and stores that correspond. */
  readonly pairs: [number, number][] = [];

  constructor(
    private readonly operations: Operations,
    private readonly handler: Handler,
    /** The load that begins the rethrow, or -1. */
    private readonly end: number,
  ) {}

  matches(copy: number): boolean {
    const { operations } = this;
    const seen = new Map<number, number>();
    const work: [number, number][] = [[this.handler.entry + 1, copy]];
    for (const [originalAt, copyAt] of work) {
      const a = operations.destination(originalAt);
      const b = operations.destination(copyAt);
      if (a === this.end) {
        if (this.continuation >= 0 && operations.destination(this.continuation) !== b) return false;
        const endsInJump = a !== originalAt && operations.list[copyAt].op === Op.goto;
        if (this.continuation < 0 || a === originalAt)
          this.continuation = endsInJump ? operations.list[copyAt].targets[0] : copyAt;
        continue;
      }
      if (a === b || seen.get(a) === b) continue;
      if (seen.has(a) || !this.isSame(a, b)) return false;
      seen.set(a, b);
      const original = operations.list[a];
      if (original.slot >= 0) this.pairs.push([a, b]);
      if (original.fallsThrough) work.push([a + 1, b + 1]);
      for (let i = 0; i < original.targets.length; i++) work.push([original.targets[i], operations.list[b].targets[i]]);
      const inner = this.handlersOnlyOf(a, b);
      const innerOfCopy = this.handlersOnlyOf(b, a);
      for (let i = 0; i < Math.min(inner.length, innerOfCopy.length); i++)
        work.push([inner[i].entry, innerOfCopy[i].entry]);
    }
    return true;
  }

  private isSame(a: number, b: number): boolean {
    const { list } = this.operations;
    return instructionKey(list[a].instruction) === instructionKey(list[b].instruction);
  }

  private handlersOnlyOf(index: number, other: number): Handler[] {
    return this.operations.handlers.filter((it: Handler): boolean => it.covers(index) && !it.covers(other));
  }
}

function matchFinally(operations: Operations, webs: Webs, handler: Handler, edits: Edit[]): void {
  const { entry } = handler;
  if (!operations.matches(entry, Op.astore)) return;
  const loads: number[] = [];
  for (let i = entry + 1; i < operations.list.length; i++) {
    if (operations.list[i].op === Op.aload && webs.find(i) === webs.find(entry)) loads.push(i);
  }
  const end = loads[0] ?? -1;
  if (loads.length > 1 || (end >= 0 && !operations.matches(end + 1, Op.athrow))) return;
  // The store that is all of an empty `catch` clause is left out of the ranges.
  for (const clause of operations.handlers) {
    const isOwn = clause.types.length > 0 && clause.bounds[0] === handler.bounds[0] && clause.entry < entry;
    if (isOwn && !handler.covers(clause.entry)) handler.bounds.push(clause.entry, clause.entry + 1);
  }
  const found: Edit[] = [];
  for (const exit of exitsOf(operations, handler)) {
    const matcher = new CopyMatcher(operations, handler, end);
    if (!matcher.matches(exit)) return;
    found.push((): void => {
      for (const [a, b] of matcher.pairs) webs.join(a, b);
    });
    if (matcher.continuation < 0) found.push(jumpEdit(operations, exit, Pseudo.Abandon, entry));
    else if (matcher.continuation !== exit) found.push(jumpEdit(operations, exit, Op.goto, matcher.continuation));
  }
  handler.role = "finally";
  edits.push(...found, (): void => {
    operations.remove(entry, entry + 1);
    if (end >= 0) operations.list[end].become(Pseudo.EndHandler);
  });
}

/** javac 25 copies the lock and stores it; before 1.4 it stored and loaded it. Gives the store, or -1. */
function lockStore(operations: Operations, enter: number): number {
  if (operations.matches(enter - 2, Op.dup, Op.astore, Op.monitorenter)) return enter - 1;
  const isReloaded = operations.matches(enter - 2, Op.astore, Op.aload, Op.monitorenter);
  return isReloaded && operations.list[enter - 2].slot === operations.list[enter - 1].slot ? enter - 2 : -1;
}

function matchLock(operations: Operations, webs: Webs, handler: Handler, edits: Edit[]): boolean {
  const { list } = operations;
  const { entry } = handler;
  const enter = handler.bounds[0] - 1;
  const store = lockStore(operations, enter);
  const isRelease = (index: number): boolean =>
    operations.matches(index, Op.aload, Op.monitorexit) && webs.find(index) === webs.find(store);
  // Other compilers leave the exception on the stack.
  const isStored = operations.matches(entry, Op.astore, Op.aload, Op.monitorexit, Op.aload, Op.athrow);
  if (store < 0 || !(isStored ? isRelease(entry + 1) : isRelease(entry) && operations.matches(entry + 2, Op.athrow)))
    return false;
  // Before Java 1.4 the range goes on over the release of the outer locks.
  const followsRelease = (index: number): boolean =>
    operations.matches(index - 2, Op.aload, Op.monitorexit) && (isRelease(index - 2) || followsRelease(index - 2));
  let isBalanced = true;
  handler.forEachCovered((index: number): void => {
    const { op, targets, fallsThrough } = list[index];
    // Kotlin's ranges end before the release.
    const leaves = (target: number): boolean => !handler.covers(target) && !isRelease(target - 2) && !isRelease(target);
    const isReturn = op >= Op.ireturn && op <= Op.return;
    const last = isReturn && list[index - 1].isLoad ? index - 1 : index;
    if (isReturn || targets.some(leaves)) isBalanced &&= followsRelease(last);
    else if (fallsThrough) isBalanced &&= !leaves(index + 1);
  });
  if (!isBalanced) return false;
  const releases: number[] = [];
  for (let i = enter; i < entry; i++) if (isRelease(i)) releases.push(i);
  handler.role = "lock";
  edits.push((): void => {
    for (const release of releases) if (!list[release].isAdded) operations.remove(release, release + 2);
    if (!list[enter - 2].isAdded) operations.remove(enter - 2, enter);
    list[entry].become(Pseudo.EndHandler);
  });
  return true;
}

/** Where `if (resource != null) resource.close();` ends, if it starts at `start`; else -1. */
function closeEnd(operations: Operations, start: number, slot: number): number {
  const call = operations.matches(start, Op.aload, Op.ifnull) ? start + 2 : start;
  const loadsResource = operations.list[start].slot === slot && operations.list[call].slot === slot;
  // A type variable is cast if it is not its first bound that has the method.
  const close = call + (operations.matches(call + 1, Op.checkcast) ? 2 : 1);
  return loadsResource && operations.calls(close, "close") ? close + 1 : -1;
}

function matchResource(operations: Operations, handler: Handler, edits: Edit[]): void {
  const { entry } = handler;
  if (!operations.matches(entry, Op.astore, Op.aload)) return;
  const slot = operations.list[entry + 1].slot;
  const end = closeEnd(operations, entry + 1, slot);
  if (!operations.matches(end, Op.goto, Op.astore, Op.aload, Op.aload, Op.invokevirtual, Op.aload, Op.athrow)) return;
  if (!operations.calls(end + 4, "addSuppressed") || operations.list[handler.bounds[0] - 1]?.slot !== slot) return;
  const found: Edit[] = [];
  for (const exit of exitsOf(operations, handler)) {
    const continuation = closeEnd(operations, exit, slot);
    if (continuation < 0) return;
    found.push(jumpEdit(operations, exit, Op.goto, continuation));
  }
  handler.role = "resource";
  handler.resourceLoad = operations.list[end - 2].isLoad ? end - 2 : end - 3;
  edits.push(...found, (): void => operations.list[entry].become(Pseudo.EndHandler));
}

/** The handler that wraps what a record's accessor throws in a `MatchException`. */
function matchDeconstruction(operations: Operations, handler: Handler): boolean {
  const { entry } = handler;
  if (!operations.matches(entry, Op.astore, Op.new, Op.dup, Op.aload, Op.invokevirtual, Op.aload)) return false;
  if (operations.list[entry + 6]?.member?.owner !== "java/lang/MatchException") return false;
  let coversOnlyCalls = true;
  handler.forEachCovered((index: number): void => {
    coversOnlyCalls &&= operations.list[index].op === Op.invokevirtual;
  });
  if (!coversOnlyCalls) return false;
  handler.forEachCovered((index: number): void => {
    operations.list[index].isDeconstruction = true;
  });
  if (operations.matches(entry - 1, Op.goto)) operations.list[entry - 1].isAdded = true;
  return true;
}

/** All is matched before anything is edited, because a copy of a `finally` block holds copies of the handlers in it. */
export function removeFinalizers(operations: Operations, webs: Webs, findsPatterns: boolean, isPlain: boolean): void {
  const edits: Edit[] = [];
  const wrappers = new Set<Handler>();
  for (const handler of operations.handlers) {
    if (handler.types.length === 0) {
      if (!matchLock(operations, webs, handler, edits)) matchFinally(operations, webs, handler, edits);
    } else if (!isPlain && handler.types.length === 1 && handler.types[0] === "java/lang/Throwable") {
      if (findsPatterns && matchDeconstruction(operations, handler)) wrappers.add(handler);
      else matchResource(operations, handler, edits);
    }
  }
  for (const edit of edits) edit();
  operations.handlers = operations.handlers.filter((handler: Handler): boolean => !wrappers.has(handler));
}
