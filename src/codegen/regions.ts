// Stretches of code that handlers guard, and what must run on the way out of them (JLS 14.19, 14.20.2).

import { Op } from "../classfile/opcodes.ts";
import type { Block } from "../syntax/tree.ts";
import type { Emitter, MatchGuard } from "./emitter.ts";
import type { Local } from "./locals.ts";
import { compileStatement } from "./statements.ts";

/** The inside of a `try` or `synchronized` statement. The code on a way out lies within it, but is not covered. */
export class Region {
  /** The start and end of each covered stretch that has ended. */
  readonly ranges: number[] = [];

  constructor(
    readonly outer: Region | null,
    /** Where the current stretch starts. */
    private start: number,
    public finalizer: Block | null,
    /** The variable that holds the monitor. */
    readonly lock: Local | null,
    /** The one in force around the statement, and so in its finalizer. */
    readonly matchGuard: MatchGuard | null,
  ) {}

  suspend(pc: number): void {
    this.ranges.push(this.start, pc);
  }

  /** `try { throw e; } finally { … }`: with no code left out, the stretch before goes on. */
  resume(pc: number): void {
    const { ranges } = this;
    this.start = ranges[ranges.length - 1] === pc ? ranges.splice(-2)[0] : pc;
  }
}

/** Writes the way out of one region. Its handler covers `monitorexit`, but no finalizer. */
export function leaveRegion(e: Emitter, region: Region): void {
  if (region.lock !== null) {
    e.code.load(region.lock);
    e.code.op(Op.monitorexit, 1);
  }
  region.suspend(e.code.here());
  runFinalizer(e, region);
}

/** Each way out gets a copy of the finalizer, which stands outside the region. */
export function runFinalizer(e: Emitter, { finalizer, outer, matchGuard }: Region): void {
  if (finalizer === null || !e.code.isReachable) return;
  const inner = { region: e.region, matchGuard: e.matchGuard };
  e.region = outer;
  // `try { if (o instanceof P(var x)) return; } finally { … }`: no handler covers the accessor calls of that copy.
  if (e.matchGuard !== matchGuard) e.matchGuard = null;
  compileStatement(e, finalizer);
  e.region = inner.region;
  e.matchGuard = inner.matchGuard;
}

/**
 * Leaves the regions inside `target` (null: all of them), from the innermost on, and has `transfer` write the jump or
 * return. That gets the line of `position`, not that of a finalizer.
 */
export function exitTo(e: Emitter, target: Region | null, position: number, transfer: () => void): void {
  for (let region = e.region; region !== null && region !== target; region = region.outer) leaveRegion(e, region);
  e.code.lines.position = position;
  transfer();
  for (let region = e.region; region !== null && region !== target; region = region.outer) region.resume(e.code.here());
}

export function hasFinalizer(e: Emitter): boolean {
  for (let region = e.region; region !== null; region = region.outer) if (region.finalizer !== null) return true;
  return false;
}
