// A method's code as basic blocks, with the ways of exceptions as edges.

import { ConstantInstruction, LocalInstruction } from "../../classfile/instructions.ts";
import { Op } from "../../classfile/opcodes.ts";
import { Unstructured } from "../ir/expressions.ts";
import type { Graph } from "./block-order.ts";
import { type CodeEditor, type Guard, jumpLike, type Line, lineLike, switchLike } from "./editor.ts";

export interface Clause {
  readonly type: string | undefined;
  /** What is to be done with the exception on the way: a store, or nothing if it stays on the stack. */
  readonly store: Line | null;
  target: Block;
}

export interface Block {
  readonly lines: Line[];
  readonly rank: number;
  /** The block that it falls into. */
  next: Block | null;
  /** Those of its last line. */
  targets: Block[];
  /** The handlers that cover it within its innermost lock; null if it cannot throw. */
  clauses: Clause[] | null;
  /** The handler that releases that lock. */
  lock: Block | null;
  /** Of such a handler: the block that takes the lock. */
  locker: Block | null;
}

function blockOf(lines: Line[], rank: number, targets: Block[] = []): Block {
  return { lines, rank, next: null, targets, clauses: null, lock: null, locker: null };
}

function cannotThrow({ instruction: { op, kind } }: Line): boolean {
  const moves = kind === "local" || kind === "increment" || kind === "constant" || (op >= Op.pop && op <= Op.swap);
  return (
    moves ||
    kind === "jump" ||
    kind === "switch" ||
    op === Op.nop ||
    op === Op.monitorexit ||
    (op >= Op.ireturn && op <= Op.return)
  );
}

function catchesAll({ catchType }: Guard): boolean {
  return catchType === undefined || catchType === "java/lang/Throwable";
}

/** How many lines the handler has, if it only releases a lock and throws again; else 0. */
function releaseLength(editor: CodeEditor, start: number): number {
  if (editor.matches(start, Op.aload, Op.monitorexit, Op.athrow)) return 3;
  return editor.matches(start, Op.astore, Op.aload, Op.monitorexit, Op.aload, Op.athrow) ? 5 : 0;
}

export class Blocks implements Graph<Block> {
  /** The entry first. */
  readonly all: Block[] = [];
  private readonly starts: Map<Line, Block> = new Map();
  /** By the entry of each handler that releases a lock: the first of the lines that take it. */
  private readonly lockers: Map<Line, Line> = new Map();
  private freeSlot: number;

  constructor(private readonly editor: CodeEditor) {
    this.freeSlot = editor.freeSlot;
    const { lines } = editor;
    const leaders = this.findLeaders();
    for (const [i, line] of lines.entries()) {
      if (leaders.has(line)) {
        const block = blockOf([], i);
        if (i > 0 && !lines[i - 1].instruction.alwaysJumps) this.all[this.all.length - 1].next = block;
        this.all.push(block);
        this.starts.set(line, block);
      }
      this.all[this.all.length - 1].lines.push(line);
    }
    for (const block of this.all) this.connect(block);
    // The first block must not be the head of a loop.
    const entry = blockOf([], -1);
    entry.next = this.all[0];
    this.all.unshift(entry);
  }

  successors({ next, targets, clauses, lock, locker }: Block): Block[] {
    const handlers = clauses?.map(({ target }: Clause): Block => target) ?? [];
    // The way from a lock's handler back to its start is never taken. It makes a cycle of all that holds the lock.
    return [next, ...targets, ...handlers, lock, locker].filter((it: Block | null): it is Block => it !== null);
  }

  rank({ rank }: Block): number {
    return rank;
  }

  /** Each way into the cycle notes in a variable which entry it wants, and a switch on that goes there. */
  joinEntries(entries: readonly Block[], all: readonly Block[]): Block[] {
    const [model] = entries[0].lines;
    if (entries.some(({ locker }: Block): boolean => locker !== null))
      throw new Unstructured("its monitors are not used as synchronized uses them");
    const slot = this.freeSlot++;
    const rank = Math.min(...entries.map(this.rank));
    const choice = [
      lineLike(model, new LocalInstruction(Op.iload, slot)),
      switchLike(model, [...entries.keys()].slice(1), []),
    ];
    const head = { ...blockOf(choice, rank, [...entries.slice(1), entries[0]]), lock: entries[0].lock };
    const added: Block[] = [head];
    for (const block of all) {
      const redirected = (target: Block): Block => {
        const value = entries.indexOf(target);
        if (value < 0) return target;
        const note = [new ConstantInstruction({ kind: "int", value }), new LocalInstruction(Op.istore, slot)];
        const lines = [
          ...note.map((it: Line["instruction"]): Line => lineLike(model, it)),
          jumpLike(model, Op.goto, model),
        ];
        added.push({ ...blockOf(lines, block.rank, [head]), lock: head.lock });
        return added[added.length - 1];
      };
      block.next &&= redirected(block.next);
      block.targets = block.targets.map(redirected);
      for (const clause of block.clauses ?? []) clause.target = redirected(clause.target);
    }
    return added;
  }

  private findLeaders(): Set<Line> {
    const { editor } = this;
    const { lines } = editor;
    const leaders = new Set([lines[0], ...lines.flatMap((line: Line): Line[] => line.targets)]);
    const releasing = new Set<Line>();
    for (const entry of new Set(editor.guards.map((guard: Guard): Line => guard.entry))) {
      const start = lines.indexOf(entry);
      const length = releaseLength(editor, start);
      const first = lines.findIndex((line: Line): boolean =>
        line.guards.some((it: Guard): boolean => it.entry === entry),
      );
      leaders.add(entry);
      if (length > 0 && editor.matches(first - 1, Op.monitorenter) && first >= 3) {
        this.lockers.set(entry, lines[first - 3]);
        leaders.add(lines[first - 3]);
        for (const line of lines.slice(start + 1, start + length)) releasing.add(line);
      } else if (entry.instruction.op === Op.astore) {
        leaders.add(lines[start + 1]);
      }
    }
    for (let i = 1; i < lines.length; i++) {
      const [{ guards, targets, instruction }, line] = [lines[i - 1], lines[i]];
      const isCoveredAlike =
        guards.length === line.guards.length && guards.every((it: Guard, n: number): boolean => it === line.guards[n]);
      if (targets.length > 0 || instruction.alwaysJumps || !(isCoveredAlike || releasing.has(line))) leaders.add(line);
    }
    return leaders;
  }

  private startingAt(line: Line | undefined): Block {
    const block = line && this.starts.get(line);
    if (block === undefined) throw new Unstructured("execution can run off its end");
    return block;
  }

  private connect(block: Block): void {
    const [first] = block.lines;
    const last = block.lines[block.lines.length - 1];
    block.targets = last.targets.map(this.startingAt, this);
    const locker = this.lockers.get(first);
    if (locker !== undefined) block.locker = this.startingAt(locker);
    const guards = this.editor.guards.filter(
      (it: Guard): boolean => last.guards.includes(it) && !(locker && it.entry === first),
    );
    const lock = guards.findIndex((it: Guard): boolean => this.lockers.has(it.entry));
    if (lock >= 0) block.lock = this.startingAt(guards[lock].entry);
    if (block.lines.every(cannotThrow)) return;
    const own = lock < 0 ? guards : guards.slice(0, lock);
    block.clauses = own
      .slice(0, own.findIndex(catchesAll) + 1 || own.length)
      .map(({ entry, catchType }: Guard): Clause => {
        const handler = this.startingAt(entry);
        const isStored = entry.instruction.op === Op.astore && handler.next !== null;
        return {
          type: catchType,
          store: isStored ? entry : null,
          target: isStored ? (handler.next ?? handler) : handler,
        };
      });
  }
}
