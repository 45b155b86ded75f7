// `try` and `synchronized` (JLS 14.19, 14.20; JVMS 3.12 to 3.14). A finalizer is copied to every exit; the copies are
// gaps in the range that the statement's own handlers cover.

import { Op } from "../classfile/opcodes.ts";
import { erasure } from "../model/erasure.ts";
import type { Type } from "../model/types.ts";
import { type Block, type Catch, Kind, type Node, type Synchronized, type Try, type TypeTree } from "../syntax/tree.ts";
import type { Span } from "../text/source-file.ts";
import { type Jumps, mergeJumps } from "./code.ts";
import { type Emitter, type MatchGuard, Protection, type Scope, variableOf } from "./emitter.ts";
import { pushValue } from "./expressions.ts";
import type { State } from "./locals.ts";
import { compileBlock, compileStatement, endPosition } from "./statements.ts";

export function compileTry(e: Emitter, tree: Try): void {
  compileProtected(e, tree, tree.catches, new Protection(tree.finalizer, null, e.matchGuard));
}

export function compileSynchronized(e: Emitter, tree: Synchronized): void {
  const code = e.code;
  const lock = code.declare(e.context.known.object, null);
  pushValue(e, tree.lock, tree.lock.type);
  code.duplicate(1, 0);
  code.store(lock);
  code.op(Op.monitorenter, 1);
  compileProtected(e, tree, [], new Protection(null, lock, e.matchGuard));
  code.endScope(lock.slot);
}

/** Runs the cleanups between here and `target`, or the end of the method. After the jump, call `closeGaps`. */
export function leaveScopes(e: Emitter, target: Node | null): Scope | null {
  for (let scope = e.scope; scope !== null; scope = scope.parent) {
    if (scope.node === target) return scope;
    if (scope.protection !== null) cleanUp(e, scope, scope.protection);
  }
  return null;
}

export function closeGaps(e: Emitter, target: Scope | null): void {
  for (let scope = e.scope; scope !== null && scope !== target; scope = scope.parent) {
    if (scope.protection !== null) closeGap(e, scope.protection);
  }
}

/** A `return` here must run a finalizer first. */
export function hasFinalizer(e: Emitter): boolean {
  for (let scope = e.scope; scope !== null; scope = scope.parent) {
    if (scope.protection?.isActive && scope.protection.finalizer !== null) return true;
  }
  return false;
}

function needsCleanup(protection: Protection): boolean {
  return protection.isActive && (protection.finalizer !== null || protection.lock !== null);
}

/** Opens a gap. The release of a lock stays inside the protected range; a finalizer does not. */
function cleanUp(e: Emitter, scope: Scope, protection: Protection): void {
  const code = e.code;
  if (!code.isReachable || !protection.isActive) return;
  if (protection.lock !== null) {
    code.load(protection.lock);
    code.op(Op.monitorexit, 1);
  }
  protection.gaps.push(code.here());
  if (protection.finalizer === null) return;
  const { scope: inner, matchGuard } = e;
  e.scope = scope.parent;
  // As in javac, the handler of an inner block does not cover the accessor calls of a finalizer that is copied there.
  if (matchGuard !== protection.matchGuard) e.matchGuard = null;
  compileStatement(e, protection.finalizer);
  e.scope = inner;
  e.matchGuard = matchGuard;
}

function closeGap(e: Emitter, protection: Protection): void {
  if (protection.gaps.length % 2 === 1) protection.gaps.push(e.code.here());
}

function compileProtected(
  e: Emitter,
  tree: Try | Synchronized,
  catches: readonly Catch[],
  protection: Protection,
): void {
  const code = e.code;
  const firstSlot = code.locals.next;
  const scope = e.open(tree);
  scope.protection = protection;
  const start = code.here();
  const state = code.snapshot();
  compileStatement(e, tree.body);
  const end = code.here();
  const bodyRanges = [start, ...protection.gaps, end];
  code.markLine(endPosition(tree.body));
  cleanUp(e, scope, protection);
  code.markLine(endPosition(tree));
  const hasHandlers = start !== end || tree.kind === Kind.Synchronized;
  let toEnd: Jumps = hasHandlers ? code.jump(Op.goto) : null;
  closeGap(e, protection);
  if (tree.kind === Kind.Try && tree.isFinallyForBodyOnly) protection.isActive = false;
  if (hasHandlers) {
    for (const clause of catches) {
      compileCatch(e, clause, state, bodyRanges);
      cleanUp(e, scope, protection);
      if (clause !== catches.at(-1) || needsCleanup(protection)) {
        code.markLine(endPosition(tree));
        toEnd = mergeJumps(toEnd, code.jump(Op.goto));
      }
      closeGap(e, protection);
    }
    if (needsCleanup(protection)) compileCatchAll(e, tree, scope, protection, state, start);
  }
  e.close(scope);
  code.land(toEnd);
  code.endScope(firstSlot);
}

/** `ranges` holds the start and end of each stretch of code that the clause covers. */
function compileCatch(e: Emitter, clause: Catch, state: State, ranges: readonly number[]): void {
  const code = e.code;
  const { parameter, body } = clause;
  const type = erasure(variableOf(parameter).type);
  const target = enterHandler(e, state, type);
  const alternatives = parameter.typeTree.kind === Kind.UnionTypeTree ? parameter.typeTree.alternatives : null;
  const caught = alternatives?.map((alternative: TypeTree): Type => alternative.type) ?? [type];
  const firstHandler = code.handlers.length;
  for (let i = 0; i < ranges.length; i += 2) {
    for (const each of caught) addHandler(e, clause, ranges[i], ranges[i + 1], target, e.pool.type(each));
  }
  e.annotations.noteCatch(clause, code.handlers.slice(firstHandler));
  code.markLine(clause.pos);
  code.flushLine();
  const local = e.declare(parameter);
  code.store(local);
  code.markLine(firstPosition(body));
  compileBlock(e, body, true);
  code.endScope(local.slot);
  code.markLine(endPosition(body));
}

/** The handler that cleans up after any exception, and throws it again. */
function compileCatchAll(
  e: Emitter,
  tree: Try | Synchronized,
  scope: Scope,
  protection: Protection,
  state: State,
  start: number,
): void {
  const code = e.code;
  const { gaps, finalizer } = protection;
  const throwable = e.context.known.throwable;
  // The exception goes above every slot that the method has used so far.
  code.locals.next = code.locals.max;
  const target = enterHandler(e, state, throwable);
  const ranges = [start, ...gaps.splice(0)];
  for (let i = 0; i + 1 < ranges.length; i += 2) addHandler(e, tree.body, ranges[i], ranges[i + 1], target, 0);
  code.markLine(finalizer === null ? endPosition(tree) : firstPosition(finalizer));
  code.flushLine();
  const exception = code.declare(throwable, null);
  code.store(exception);
  cleanUp(e, scope, protection);
  code.settle();
  code.markLine(endPosition(tree));
  code.flushLine();
  code.load(exception);
  addHandler(e, tree.body, ranges[ranges.length - 1], gaps[0], target, 0);
  code.leave(Op.athrow, 1);
}

/** Writes the handler for the accessor calls that `guard` has seen, if there were any. */
export function compileMatchHandler(e: Emitter, guard: MatchGuard): void {
  if (guard.ranges.length === 0) return;
  const around = e.code.jump(Op.goto);
  compileCatch(e, guard.handler, guard.state, guard.ranges.splice(0));
  e.code.land(around);
}

function enterHandler(e: Emitter, state: State, exception: Type): number {
  const target = e.code.enter(state);
  e.code.depth = 0;
  e.code.push(exception);
  return target;
}

function addHandler(e: Emitter, at: Span, start: number, end: number, target: number, catchType: number): void {
  if (Math.max(end, target) > 0xffff) e.owner.error(at, "limit.code.too.large.for.try.stmt");
  else e.code.handlers.push({ start, end, target, catchType });
}

function firstPosition(block: Block): number {
  return block.statements.length > 0 ? block.statements[0].pos : block.pos;
}
