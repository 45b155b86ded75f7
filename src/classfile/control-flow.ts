// Basic blocks and the control-flow graph of a method.

import type { Code, ExceptionHandler } from "./code.ts";
import { BytecodeError } from "./errors.ts";
import { type Instruction, jumpTargets, type Label } from "./instructions.ts";
import { Op } from "./opcodes.ts";

/** `next` is falling through, or coming back from a `jsr`; a `ret` has no edges of its own. */
export type Edge =
  | { readonly kind: "next" | "jump" | "default"; readonly target: BasicBlock }
  | { readonly kind: "case"; readonly target: BasicBlock; readonly value: number }
  | { readonly kind: "exception"; readonly target: BasicBlock; readonly handler: ExceptionHandler };

/** Instructions that run in sequence under one set of exception handlers. */
export interface BasicBlock {
  /** The position in the graph's `blocks`. */
  readonly index: number;
  /** Never empty. */
  readonly instructions: Instruction[];
  /** The ways out; those for exceptions come last, in the order in which the JVM tries them. */
  readonly edges: Edge[];
  /** The blocks that can run next when nothing is thrown, each once. */
  readonly successors: BasicBlock[];
  /** The blocks that have this one among their `successors`. */
  readonly predecessors: BasicBlock[];
}

export class ControlFlowGraph {
  /** In the order of the code; the first is the entry. */
  readonly blocks: BasicBlock[] = [];
  private readonly positions: Map<Label, number> = new Map();

  /** Throws `BytecodeError` if a label is placed twice, or is used and not placed. */
  constructor(code: Code) {
    this.split(code);
    for (const block of this.blocks) this.connect(block);
    for (const handler of code.handlers) {
      const target = this.blockAt(handler.handler);
      const end = this.positionOf(handler.end);
      for (let index = this.positionOf(handler.start); index < end; index++) {
        this.blocks[index].edges.push({ kind: "exception", target, handler });
      }
    }
  }

  /** The block that holds the instruction after `label`. */
  blockAt(label: Label): BasicBlock {
    const block = this.blocks[this.positionOf(label)];
    if (block === undefined) throw new BytecodeError("a jump or handler goes to a label with no instruction after it");
    return block;
  }

  /** The index of `blockAt(label)`, or the number of blocks for a label at the very end. */
  positionOf(label: Label): number {
    const position = this.positions.get(label);
    if (position === undefined) throw new BytecodeError("a label is used but is not among the code's elements");
    return position;
  }

  /** The blocks that some path from the entry reaches, exceptions included. */
  reachable(): Set<BasicBlock> {
    const reached = new Set<BasicBlock>(this.blocks.slice(0, 1));
    for (const block of reached) for (const edge of block.edges) reached.add(edge.target);
    return reached;
  }

  private split(code: Code): void {
    const leaders = new Set<Label>();
    for (const { start, end, handler } of code.handlers) leaders.add(start).add(end).add(handler);
    for (const element of code.elements) {
      if (element.kind === "jump" || element.kind === "switch")
        for (const label of jumpTargets(element)) leaders.add(label);
    }
    let open: BasicBlock | undefined;
    let pending: Label[] = [];
    const place = (position: number): void => {
      for (const label of pending) {
        if (this.positions.has(label)) throw new BytecodeError("a label is placed twice");
        this.positions.set(label, position);
      }
      pending = [];
    };
    for (const element of code.elements) {
      if (element.kind === "label") {
        pending.push(element);
        if (leaders.has(element)) open = undefined;
        continue;
      }
      if (open === undefined) {
        open = { index: this.blocks.length, instructions: [], edges: [], successors: [], predecessors: [] };
        this.blocks.push(open);
      }
      if (pending.length > 0) place(open.index);
      open.instructions.push(element);
      if (element.kind === "jump" || element.alwaysJumps) open = undefined;
    }
    place(this.blocks.length);
  }

  private connect(block: BasicBlock): void {
    const last = block.instructions[block.instructions.length - 1];
    const next = this.blocks[block.index + 1];
    if (next !== undefined && (!last.alwaysJumps || last.op === Op.jsr))
      block.edges.push({ kind: "next", target: next });
    if (last.kind === "jump") block.edges.push({ kind: "jump", target: this.blockAt(last.target) });
    if (last.kind === "switch") {
      for (const { value, target } of last.cases)
        block.edges.push({ kind: "case", target: this.blockAt(target), value });
      block.edges.push({ kind: "default", target: this.blockAt(last.defaultTarget) });
    }
    for (const { target } of block.edges) {
      if (target.predecessors.at(-1) === block) continue;
      block.successors.push(target);
      target.predecessors.push(block);
    }
  }
}
