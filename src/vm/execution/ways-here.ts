// Answers questions about an instruction's operands by searching backwards from it, along the ways by which it is first
// reached. HotSpot's messages show that later rounds of a loop do not count, nor what ran before a handler:
//
//   void f(String s) { for (;;) { s.length(); s = null; } }        "<parameter1>" is null
//   void f(String s) { if (c) s = "x"; s.length(); }               "<local1>" is null

import { Op } from "../../classfile/opcodes.ts";
import type { Method } from "../classes/members.ts";
import type { Body } from "./body.ts";
import { localAccessAt, stackEffectAt, successorsAt } from "./instruction-facts.ts";
import { SHUFFLES } from "./operations.ts";

export const UNKNOWN: number = -1;

export class WaysHere {
  private readonly code: Uint8Array;
  private readonly starts: ReadonlySet<number>;
  /** For each instruction that can run before `end` has: those that lead to it. */
  private readonly predecessors: Map<number, number[]> = new Map();

  constructor(
    private readonly method: Method,
    end: number,
  ) {
    const body = method.body as Body;
    this.code = body.code;
    this.starts = new Set([0, ...body.handlers.map(({ handlerPc }) => handlerPc)]);
    for (const start of this.starts) this.predecessors.set(start, []);
    for (const pc of this.predecessors.keys()) {
      for (const next of pc === end ? [] : successorsAt(body, pc)) {
        this.predecessors.set(next, [...(this.predecessors.get(next) ?? []), pc]);
      }
    }
  }

  /** The one instruction that pushed the slot with `depth` others above it, as the stack is before `pc`; or `UNKNOWN`. */
  producerOf(pc: number, depth: number): number {
    const producers = new Set<number>();
    const searches = new Map([[`${pc} ${depth}`, [pc, depth]]]);
    for (const [at, above] of searches.values()) {
      if (this.starts.has(at)) return UNKNOWN;
      for (const earlier of this.before(at)) {
        const then = this.depthBefore(earlier, above);
        if (then === null) producers.add(earlier);
        else searches.set(`${earlier} ${then}`, [earlier, then]);
      }
    }
    return producers.size === 1 ? [...producers][0] : UNKNOWN;
  }

  /** Whether one of the ways to `pc` stores into that local. */
  passStoreTo(local: number, pc: number): boolean {
    const passed = new Set(this.before(pc));
    for (const at of passed) {
      const access = localAccessAt(this.code, at);
      if (access?.isStore && access.local === local) return true;
      for (const earlier of this.before(at)) passed.add(earlier);
    }
    return false;
  }

  /** A jump back counts only where nothing else leads, as in a loop whose test is at its foot. */
  private before(pc: number): readonly number[] {
    const all = this.predecessors.get(pc) ?? [];
    const forward = all.filter((earlier) => earlier < pc);
    return forward.length > 0 || this.starts.has(pc) ? forward : all;
  }

  /** Where a slot lay before the instruction at `pc`, or null if that pushed it. */
  private depthBefore(pc: number, depth: number): number | null {
    const opcode = this.code[pc];
    if (opcode === Op.checkcast) return depth;
    if (opcode >= Op.pop && opcode <= Op.swap) {
      const [count, order] = SHUFFLES[opcode - Op.pop];
      return depth < order.length ? count - 1 - order[order.length - 1 - depth] : depth - order.length + count;
    }
    const { pops, pushes } = stackEffectAt(this.method, pc);
    return depth < pushes ? null : depth - pushes + pops;
  }
}
