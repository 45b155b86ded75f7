// The layout of last resort, which any flow can be given: blocks in an order in which jumps nest, and each run of blocks in
// a `try` of its own, whose clauses only leave for the real handlers. The copies of a `finally` block stay copies.
//
//     handler: { try { …; break done; } catch (IOException e) { caught = e; break handler; } }
//     … caught …

import { LocalInstruction, SimpleInstruction } from "../../classfile/instructions.ts";
import { Op } from "../../classfile/opcodes.ts";
import { Unstructured } from "../ir/expressions.ts";
import { type Ordered, ordered } from "./block-order.ts";
import { type Block, Blocks, type Clause } from "./blocks.ts";
import { type CodeEditor, type Guard, jumpLike, type Line, lineLike, slotOf } from "./editor.ts";

/** A block, or the block that takes a lock with those that hold it and the handler that releases it. */
interface Item {
  readonly first: Block;
  readonly inner: readonly Item[];
  readonly release: Block | null;
}

function itemsOf(order: readonly Ordered<Block>[]): Item[] {
  return order.flatMap((part: Ordered<Block>): Item | Item[] => {
    if (!Array.isArray(part)) return { first: part, inner: [], release: null };
    const [first, release] = [part[0], part.at(-1)];
    if (Array.isArray(first) || Array.isArray(release) || release?.locker !== first) return itemsOf(part);
    return { first, inner: itemsOf(part.slice(1, -1)), release };
  });
}

function blocksIn({ first, inner, release }: Item): Block[] {
  return [first, ...inner.flatMap(blocksIn), ...(release === null ? [] : [release])];
}

function clausesOf({ first, release }: Item): readonly Clause[] | null {
  return (release ?? first).clauses;
}

function areSame(a: readonly Clause[], b: readonly Clause[]): boolean {
  return (
    a.length === b.length &&
    a.every((it: Clause, i: number): boolean => it.type === b[i].type && it.target === b[i].target)
  );
}

/** Runs of items that have the same handlers, and that are entered only at their start. */
function runsOf(items: readonly Item[]): Item[][] {
  const positions = new Map(
    items.flatMap((item: Item, i: number): [Block, number][] =>
      blocksIn(item).map((it: Block): [Block, number] => [it, i]),
    ),
  );
  const starts = new Set([0]);
  let current: readonly Clause[] | null = null;
  for (const [i, item] of items.entries()) {
    const clauses = clausesOf(item);
    // A release must stay the last thing in its lock.
    const releases = item.first.lines.some(({ instruction }: Line): boolean => instruction.op === Op.monitorexit);
    const own: readonly Clause[] | null = clauses ?? (releases ? [] : current);
    if (own !== null && !areSame(own, current ?? [])) starts.add(i);
    current = own;
    for (const { target } of blocksIn(item).flatMap((it: Block): Clause[] => it.clauses ?? []))
      if (positions.get(target) !== i || target === item.first) starts.add(positions.get(target) ?? 0);
  }
  for (let count = 0; count < starts.size; ) {
    count = starts.size;
    const runs: number[] = [];
    for (const i of items.keys()) runs.push(starts.has(i) ? i : runs[i - 1]);
    for (const [{ next, targets }, from] of positions) {
      for (const target of next === null ? targets : [next, ...targets]) {
        const to = positions.get(target);
        if (to !== undefined && runs[to] !== runs[from]) starts.add(to);
      }
    }
  }
  const sorted = [...starts].sort((a: number, b: number): number => a - b);
  return sorted.map((start: number, i: number): Item[] => items.slice(start, sorted[i + 1]));
}

class Layout {
  readonly lines: Line[] = [];
  readonly guards: Guard[] = [];

  constructor(private readonly model: Line) {}

  add(items: readonly Item[], outer: readonly Guard[], following: Block | null): void {
    const runs = runsOf(items);
    for (const [i, run] of runs.entries()) {
      const clauses = run.map(clausesOf).find((it: readonly Clause[] | null): boolean => it !== null) ?? [];
      const exits = clauses.map((clause: Clause): Line[] => this.exitFor(clause, outer));
      const own = clauses.map(
        ({ type }: Clause, n: number): Guard => ({ entry: exits[n][0], catchType: type ?? "java/lang/Throwable" }),
      );
      const after = clauses.length > 0 ? null : (runs[i + 1]?.[0].first ?? following);
      for (const [n, item] of run.entries()) this.addItem(item, [...own, ...outer], run[n + 1]?.first ?? after);
      this.guards.push(...own);
      this.lines.push(...exits.flat());
    }
  }

  private exitFor({ store, target }: Clause, guards: readonly Guard[]): Line[] {
    const [model] = target.lines;
    const lines = [jumpLike(model, Op.goto, model)];
    if (store?.instruction.kind === "local") {
      const copy = new LocalInstruction(Op.astore, slotOf(store));
      copy.variable = store.instruction.variable;
      lines.unshift(lineLike(store, copy));
    } else {
      lines.unshift(lineLike(model, new SimpleInstruction(Op.nop)));
    }
    for (const line of lines) line.guards = guards;
    return lines;
  }

  private addItem({ first, inner, release }: Item, guards: readonly Guard[], following: Block | null): void {
    if (release === null) {
      if (first.locker !== null) throw new Unstructured("its monitors are not used as synchronized uses them");
      this.addBlock(first, guards, following);
      return;
    }
    const lock: Guard = { entry: release.lines[0], catchType: undefined };
    this.addBlock(first, guards, inner[0]?.first ?? null);
    this.add(inner, [lock, ...guards], null);
    this.guards.push(lock);
    this.addBlock(release, guards, null);
  }

  private addBlock({ lines, next, targets }: Block, guards: readonly Guard[], following: Block | null): void {
    const last = lines.at(-1);
    if (last !== undefined) last.targets = targets.map((target: Block): Line => target.lines[0]);
    for (const line of lines) line.guards = guards;
    this.lines.push(...lines);
    if (next === null || next === following) return;
    const jump = jumpLike(last ?? this.model, Op.goto, next.lines[0]);
    jump.guards = last?.instruction.op === Op.monitorexit ? guards.slice(1) : guards;
    this.lines.push(jump);
  }
}

/** Throws `Unstructured`. */
export function layOutPlainly(editor: CodeEditor): void {
  const blocks = new Blocks(editor);
  const layout = new Layout(editor.lines[0]);
  layout.add(itemsOf(ordered(blocks, blocks.all[0], new Set(blocks.all))), [], null);
  editor.lines = layout.lines;
  editor.guards = layout.guards;
}
