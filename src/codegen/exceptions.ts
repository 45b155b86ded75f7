// Statements with handlers (JLS 14.19, 14.20; JVMS 3.12 to 3.14).
// test/codegen/rules/handlers.txt has an example of each rule.
//
//   try { B } catch (E e) { C } finally { F }
//
//          B; F; goto end           the handler for E covers B
//   E:     store e; C; F; goto end
//   any:   store t; F; throw t      it covers B, `store e; C` and `store t`
//   end:

import { Op } from "../classfile/opcodes.ts";
import { erasure } from "../model/erasure.ts";
import type { Type } from "../model/types.ts";
import { type Block, type Catch, Kind, type Synchronized, type Try } from "../syntax/tree.ts";
import type { Span } from "../text/source-file.ts";
import type { Handler } from "./code.ts";
import type { Emitter, MatchGuard } from "./emitter.ts";
import { variableOf } from "./emitter.ts";
import { pushValue } from "./expressions.ts";
import type { Label } from "./labels.ts";
import { State } from "./locals.ts";
import { leaveRegion, Region, runFinalizer } from "./regions.ts";
import { compileStatement, endPosition } from "./statements.ts";

/** The `catch_type` of a handler for all exceptions. */
const ANY = 0;
const MAX_ADDRESS = 0xffff;

export function compileTry(e: Emitter, tree: Try): void {
  const code = e.code;
  const { body, catches, finalizer } = tree;
  const firstSlot = code.locals.next;
  const end = code.newLabel();
  const start = code.here();
  const entry = code.snapshot();
  const region = new Region(e.region, start, finalizer, null, e.matchGuard);
  e.region = region;
  compileStatement(e, body);
  // `try { int x; } catch (E e) { … } finally { F }` → `F`: what has no code throws nothing.
  if (code.here() === start) {
    e.region = region.outer;
    code.markLine(endPosition(body));
    runFinalizer(e, region);
    code.markLine(endPosition(tree));
    code.here();
    return;
  }
  code.markLine(endPosition(body));
  leaveRegion(e, region);
  const bodyRanges = region.ranges.slice();
  jumpToEnd(e, region, endPosition(tree), end);
  if (tree.isFinallyForBodyOnly) region.finalizer = null;
  for (const clause of catches) {
    compileCatch(e, clause, bodyRanges, entry);
    leaveRegion(e, region);
    if (finalizer !== null || clause !== catches.at(-1)) jumpToEnd(e, region, endPosition(tree), end);
    else region.resume(code.here());
  }
  e.region = region.outer;
  if (region.finalizer !== null) {
    const { statements, pos } = region.finalizer;
    compileCatchAny(e, region, tree.body, entry, statements[0]?.pos ?? pos, endPosition(tree));
  }
  code.place(end);
  code.endScope(firstSlot);
}

export function compileSynchronized(e: Emitter, tree: Synchronized): void {
  const code = e.code;
  const firstSlot = code.locals.next;
  const end = code.newLabel();
  const lock = code.declare(e.context.known.object, null);
  pushValue(e, tree.lock, tree.lock.type);
  code.duplicate(1, 0);
  code.store(lock);
  code.op(Op.monitorenter, 1);
  const start = code.here();
  const entry = code.snapshot();
  const region = new Region(e.region, start, null, lock, e.matchGuard);
  e.region = region;
  compileStatement(e, tree.body);
  code.here();
  code.markLine(endPosition(tree));
  leaveRegion(e, region);
  jumpToEnd(e, region, endPosition(tree), end);
  e.region = region.outer;
  compileCatchAny(e, region, tree.body, entry, endPosition(tree), endPosition(tree));
  code.place(end);
  code.endScope(firstSlot);
}

/** Covers the accessor calls of the record patterns so far. The code that comes before it jumps over it. */
export function compileMatchHandler(e: Emitter, guard: MatchGuard): void {
  if (guard.ranges.length === 0) return;
  const end = e.code.newLabel();
  e.code.goto(end);
  compileCatch(e, guard.handler, guard.ranges.splice(0), guard.state);
  e.code.place(end);
}

function jumpToEnd(e: Emitter, region: Region, position: number, end: Label): void {
  e.code.markLine(position);
  e.code.goto(end);
  region.resume(e.code.here());
}

/** A handler starts with the variables that had values when its region began, and the exception alone on the stack. */
function enterHandler({ code }: Emitter, { low, high }: State, exception: Type): number {
  const pc = code.enter(new State(low, high, []));
  code.push(exception);
  return pc;
}

/** For each range in turn, there is an entry for each type that is caught. */
function cover(
  e: Emitter,
  at: Span,
  ranges: readonly number[],
  target: number,
  catchTypes: readonly number[],
): Handler[] {
  const handlers: Handler[] = [];
  for (let i = 0; i < ranges.length; i += 2) {
    for (const catchType of catchTypes) handlers.push({ start: ranges[i], end: ranges[i + 1], target, catchType });
  }
  if (target <= MAX_ADDRESS) for (const handler of handlers) e.code.handlers.push(handler);
  else if (handlers.length > 0) e.owner.error(at, "limit.code.too.large.for.try.stmt");
  return handlers;
}

function compileCatch(e: Emitter, clause: Catch, ranges: readonly number[], entry: State): void {
  const code = e.code;
  const { parameter, body } = clause;
  const caught =
    parameter.typeTree.kind === Kind.UnionTypeTree ? parameter.typeTree.alternatives : [parameter.typeTree];
  const firstSlot = code.locals.next;
  const target = enterHandler(e, entry, erasure(variableOf(parameter).type));
  const catchTypes = caught.map(({ type }) => e.pool.type(type));
  e.annotations.noteCatch(clause, cover(e, clause, ranges, target, catchTypes));
  code.markLine(clause.pos);
  code.store(e.declare(parameter));
  compileStatement(e, body);
  code.endScope(firstSlot);
  code.markLine(endPosition(body));
}

/** The handler for all exceptions: it is one more way out of the region. Its store and its `throw` get the given lines. */
function compileCatchAny(
  e: Emitter,
  region: Region,
  body: Block,
  entry: State,
  storeAt: number,
  throwAt: number,
): void {
  const code = e.code;
  const throwable = e.context.known.throwable;
  const target = enterHandler(e, entry, throwable);
  // The stretch that runs into the handler is listed last, after the handlers inside the finalizer.
  cover(e, body, region.ranges.splice(0), target, [ANY]);
  code.markLine(storeAt);
  // The variable lies above every slot that the method has used so far.
  code.locals.skipUsedSlots();
  const thrown = code.declare(throwable, null);
  code.store(thrown);
  leaveRegion(e, region);
  code.markLine(throwAt);
  code.load(thrown);
  code.leave(Op.athrow, 1);
  cover(e, body, region.ranges, target, [ANY]);
}
