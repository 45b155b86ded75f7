// Tells variables apart: a slot holds one variable for each web of stores and loads that reach each other.

import { slotSize } from "../../classfile/descriptors.ts";
import type { LocalVariable } from "../../classfile/instructions.ts";
import { Op } from "../../classfile/opcodes.ts";
import { OBJECT, Variable } from "../ir/expressions.ts";
import type { Operation, Operations } from "./operations.ts";

interface Block {
  readonly start: number;
  readonly predecessors: Block[];
  /** The blocks from which an exception comes here. */
  readonly throwers: Block[];
  /** By slot. */
  readonly stores: Map<number, number[]>;
  /** By slot: the node for the value at the start of the block. */
  readonly entries: Map<number, number>;
}

/** In the order of the load and store opcodes. */
const SLOT_TYPES: readonly string[] = ["I", "J", "F", "D", OBJECT];

function isBoxing({ member }: Operation): boolean {
  return (
    member?.name === "valueOf" &&
    member.owner.startsWith("java/lang/") &&
    member.descriptor[2] === ")" &&
    !member.owner.endsWith("String")
  );
}

/** A union-find whose first nodes are the operations. */
export class Webs {
  private readonly parents: number[];
  private readonly blocks: Block[] = [];

  constructor(private readonly operations: Operations) {
    this.parents = operations.list.map((_: unknown, i: number): number => i);
    const blockAt = this.split();
    const exposed: [Block, number][] = [];
    let block = this.blocks[0];
    for (let i = 0; i < operations.list.length; i++) {
      block = blockAt.get(i) ?? block;
      const { slot, op, instruction } = operations.list[i];
      if (slot < 0) continue;
      const stores = block.stores.get(slot);
      if (op === Op.iinc || !instruction.isStore) this.join(i, stores?.at(-1) ?? this.entry(block, slot, exposed));
      else if (stores === undefined) block.stores.set(slot, [i]);
      else stores.push(i);
    }
    for (const [target, slot] of exposed) {
      const node = this.entry(target, slot, exposed);
      for (const from of target.predecessors)
        this.join(node, from.stores.get(slot)?.at(-1) ?? this.entry(from, slot, exposed));
      for (const from of target.throwers) {
        this.join(node, this.entry(from, slot, exposed));
        for (const store of from.stores.get(slot) ?? []) this.join(node, store);
      }
    }
  }

  find(node: number): number {
    const parents = this.parents;
    let at = node;
    for (; parents[at] !== at; at = parents[at]) parents[at] = parents[parents[at]];
    return at;
  }

  join(a: number, b: number): void {
    this.parents[this.find(a)] = this.find(b);
  }

  /** For each operation, a number for its variable that does not depend on the slot; -1 if it has none. */
  numbering(parameterSlots: number): number[] {
    const numbers = new Map<number, number>();
    for (let slot = 0; slot < parameterSlots; slot++)
      numbers.set(this.find(this.entry(this.blocks[0], slot, [])), slot);
    return this.operations.list.map(({ slot }: Operation, i: number): number => {
      if (slot >= 0 && !numbers.has(this.find(i))) numbers.set(this.find(i), numbers.size);
      return numbers.get(this.find(i)) ?? -1;
    });
  }

  /** Gives every load and store its variable, and returns the variables of the parameters, `this` included. */
  assignVariables(parameterTypes: readonly string[]): Variable[] {
    const { list, code } = this.operations;
    const declared = new Map<LocalVariable, number>();
    const parameterNodes: number[] = [];
    let slot = 0;
    for (const type of parameterTypes) {
      const node = this.entry(this.blocks[0], slot, []);
      const entry = code.variables.find((it: LocalVariable): boolean => it.local === slot && it.start.offset === 0);
      if (entry !== undefined) declared.set(entry, node);
      parameterNodes.push(node);
      slot += slotSize(type);
    }
    for (let i = 0; i < list.length; i++) {
      const instruction = list[i].instruction;
      const entry = instruction.kind === "local" || instruction.kind === "increment" ? instruction.variable : undefined;
      if (entry === undefined) continue;
      this.join(i, declared.get(entry) ?? i);
      declared.set(entry, i);
    }
    if (code.variables.length === 0) for (let i = 1; i < list.length; i++) this.joinUpdate(i);
    const variables = new Map<number, Variable>();
    slot = 0;
    const parameters = parameterTypes.map((type: string, i: number): Variable => {
      const variable = new Variable(type, slot);
      variable.isTyped = true;
      variable.isParameter = true;
      variables.set(this.find(parameterNodes[i]), variable);
      slot += slotSize(type);
      return variable;
    });
    for (let i = 0; i < list.length; i++) this.assignTo(i, variables);
    for (const [entry, node] of declared) this.describe(variables.get(this.find(node)), entry);
    return parameters;
  }

  /** A number or a box that is computed from what its own slot holds goes to the same variable. */
  private joinUpdate(store: number): void {
    const { list } = this.operations;
    const { op, slot, instruction } = list[store];
    const isNumber = op >= Op.istore && op <= Op.dstore;
    if (!isNumber && !(op === Op.astore && isBoxing(list[store - 1]))) return;
    for (let i = store - 1, needed = instruction.pops; needed > 0 && i >= 0 && list[i].targets.length === 0; i--) {
      if (list[i].slot === slot && list[i].op === op - (Op.istore - Op.iload)) this.join(store, i);
      needed += list[i].instruction.pops - list[i].instruction.pushes;
    }
  }

  private assignTo(index: number, variables: Map<number, Variable>): void {
    const operation = this.operations.list[index];
    const instruction = operation.instruction;
    if (instruction.kind !== "local" && instruction.kind !== "increment") return;
    let variable = variables.get(this.find(index));
    if (variable === undefined) {
      const type = SLOT_TYPES[instruction.op - (instruction.isStore ? Op.istore : Op.iload)] ?? "I";
      variable = new Variable(type, instruction.local);
      variables.set(this.find(index), variable);
    }
    operation.variable = variable;
    if (operation.slot < 0) return;
    if (operation.op === Op.iinc || !instruction.isStore) variable.loads++;
    if (instruction.isStore && variable.stores++ === 0) variable.firstStore = index;
  }

  private describe(variable: Variable | undefined, entry: LocalVariable): void {
    // Up to Java 7, javac lists the variables that it makes for an enhanced `for`. ECJ starts its own with a space.
    if (variable === undefined || /^(?:arr|len|i)\$$|^ /.test(entry.name)) return;
    variable.scopeEnd = Math.max(variable.scopeEnd, this.operations.indexOf(entry.end));
    if (variable.name !== null) return;
    variable.name = entry.name;
    if (variable.isParameter || variable.type.length > 1 !== entry.descriptor.length > 1) return;
    variable.type = entry.descriptor;
    variable.signature = entry.signature ?? null;
    variable.isTyped = true;
  }

  private entry(block: Block, slot: number, exposed: [Block, number][]): number {
    let node = block.entries.get(slot);
    if (node === undefined) {
      node = this.parents.length;
      this.parents.push(node);
      block.entries.set(slot, node);
      exposed.push([block, slot]);
    }
    return node;
  }

  private split(): Map<number, Block> {
    const { list, handlers } = this.operations;
    const isLeader = new Uint8Array(list.length + 1);
    isLeader[0] = 1;
    for (let i = 0; i < list.length; i++) {
      for (const target of list[i].targets) isLeader[target] = 1;
      if (list[i].targets.length > 0 || !list[i].fallsThrough) isLeader[i + 1] = 1;
    }
    for (const handler of handlers) for (const index of [handler.entry, ...handler.bounds]) isLeader[index] = 1;
    const blockAt = new Map<number, Block>();
    for (let start = 0; start < list.length; start++) {
      if (isLeader[start] === 0) continue;
      const block: Block = { start, predecessors: [], throwers: [], stores: new Map(), entries: new Map() };
      blockAt.set(start, block);
      this.blocks.push(block);
    }
    this.blocks.forEach((block: Block, i: number): void => {
      const next = this.blocks[i + 1];
      const last = list[(next?.start ?? list.length) - 1];
      if (last.fallsThrough) next?.predecessors.push(block);
      for (const target of last.targets) blockAt.get(target)?.predecessors.push(block);
      for (const handler of handlers) if (handler.covers(block.start)) blockAt.get(handler.entry)?.throwers.push(block);
    });
    return blockAt;
  }
}
