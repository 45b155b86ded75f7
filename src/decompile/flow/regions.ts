// Groups exception handlers into the blocks of `try` and `synchronized` statements.

import { Op } from "../../classfile/opcodes.ts";
import { Unstructured, type Variable } from "../ir/expressions.ts";
import { type Handler, type Operation, type Operations, Pseudo } from "./operations.ts";

/** A block from `start` up to its first handler. A `try` with `catch` and `finally` is two regions. */
export interface Region {
  readonly start: number;
  /** In the order of the code; several only if they are `catch` clauses. */
  readonly handlers: Handler[];
  readonly resource: Variable | null;
}

function cannotThrow(operation: Operation): boolean {
  const { op } = operation;
  const movesValue =
    operation.slot >= 0 || op === Op.nop || op === Op.ldc || op === Op.ldc2_w || (op >= Op.pop && op <= Op.swap);
  return (
    movesValue || (op >= Op.ifeq && op <= Op.return) || op === Op.ifnull || op === Op.ifnonnull || op >= Pseudo.Removed
  );
}

/** The block must be what the table covers, apart from operations that cannot throw. */
function checkCover(operations: Operations, region: Region): void {
  const [first] = region.handlers;
  let isExact = region.start <= first.entry;
  for (let i = region.start; i < first.entry; i++) isExact &&= first.covers(i) || cannotThrow(operations.list[i]);
  first.forEachCovered((index: number): void => {
    isExact &&= index < first.entry || cannotThrow(operations.list[index]);
  });
  const inOrder = region.handlers.every(
    (it: Handler, i: number): boolean => i === 0 || it.entry > region.handlers[i - 1].entry,
  );
  if (!isExact || !inOrder) throw new Unstructured("its exception handlers do not nest as try statements do");
}

function resourceOf({ list }: Operations, handler: Handler): Variable | null {
  const variable = list[handler.resourceLoad]?.variable ?? null;
  const close = list[handler.resourceLoad + 1].instruction;
  if (variable !== null && close.kind === "invoke") variable.knownSupertype = `L${close.member.owner};`;
  return variable;
}

/** Outer regions come first. */
export function findRegions(operations: Operations): Region[] {
  const regions = new Map<string, Region>();
  for (const handler of operations.handlers) {
    const key = handler.role === "catch" ? handler.bounds.join() : `${handler.entry}`;
    const known = regions.get(key);
    if (known !== undefined) {
      known.handlers.push(handler);
      continue;
    }
    const first = Math.min(...handler.bounds);
    const start = Math.min(operations.live(first), handler.entry);
    regions.set(key, { start, handlers: [handler], resource: resourceOf(operations, handler) });
  }
  const all = [...regions.values()];
  for (const region of all) checkCover(operations, region);
  all.forEach((region: Region, i: number): void => {
    const { entry } = region.handlers[0];
    const isTriedTooEarly = all.some(
      (inner: Region, j: number): boolean => j > i && inner.start >= region.start && inner.handlers[0].entry < entry,
    );
    if (isTriedTooEarly) throw new Unstructured("an outer exception handler is tried before an inner one");
  });
  return all.sort((a: Region, b: Region): number => a.start - b.start || b.handlers[0].entry - a.handlers[0].entry);
}
