// The operand stack, holding expressions. A value stays an expression only if nothing is executed between its
// computation and its use; otherwise it is stored in a variable at the point where it was computed.

import { Op } from "../../classfile/opcodes.ts";
import { assign, type Expr, isSwitchMap, localOf, typeOf, Unstructured, Variable } from "../ir/expressions.ts";
import type { Stmt } from "../ir/statements.ts";
import type { FlatNode } from "./flat.ts";

const LONGEST_CHAIN: number = 100;

/** `dup` puts the same entry on the stack twice. */
export class Entry {
  /** The duplications of it that no construct has accounted for yet. */
  readonly duplications: number[] = [];
  isUsed = false;
  /** Of an array initializer: how many of its elements have been given. */
  filled = 0;
  /** It has the same value whenever it is evaluated, and no effect. */
  isStable: boolean;

  constructor(
    public expr: Expr,
    readonly time: number,
    readonly at: number,
  ) {
    this.isStable =
      expr.kind === "constant" || expr.kind === "this" || expr.kind === "uninitialized" || isSwitchMap(expr);
  }

  get isWide(): boolean {
    return this.expr.type === "J" || this.expr.type === "D";
  }
}

export class Stack {
  readonly nodes: FlatNode[] = [];
  entries: Entry[] = [];
  /** Every entry that was ever duplicated. */
  readonly duplicated: Entry[] = [];
  /** The operation being simulated, and its line or 0. */
  at = 0;
  line = 0;
  isBeforeSuper = false;
  /** How deep each expression nests; null if that has no limit. */
  depths: Map<Expr, number> | null = null;
  private clock = 0;

  constructor(
    /** Whether the expression may as well be evaluated again. */
    private readonly isRepeatable: (expr: Expr) => boolean,
  ) {}

  tick(): number {
    return ++this.clock;
  }

  get top(): Entry | undefined {
    return this.entries.at(-1);
  }

  /** Whether it is an object that no constructor has been called for, or the table of a switch. */
  fitsNoVariable({ expr }: Entry): boolean {
    return expr.kind === "uninitialized" || (expr.kind === "this" && this.isBeforeSuper) || isSwitchMap(expr);
  }

  /** Whether nothing has been executed since it was computed. */
  isFresh(entry: Entry): boolean {
    return entry.time > (this.nodes.at(-1)?.time ?? 0);
  }

  push(expr: Expr): void {
    const entry = new Entry(expr, this.tick(), this.at);
    this.entries.push(entry);
    if (this.depths === null) return;
    const depth =
      1 + expr.operands.reduce((most: number, it: Expr): number => Math.max(most, this.depths?.get(it) ?? 0), 0);
    if (depth > LONGEST_CHAIN) this.spill(entry);
    else this.depths.set(expr, depth);
  }

  popEntry(): Entry {
    const entry = this.entries.pop();
    if (entry === undefined) throw new Unstructured("it takes a value from an empty stack");
    if (!this.isFresh(entry)) this.spill(entry);
    entry.isUsed = true;
    return entry;
  }

  pop(): Expr {
    return this.popEntry().expr;
  }

  popMany(count: number): Expr[] {
    const values = new Array<Expr>(count);
    for (let i = count - 1; i >= 0; i--) values[i] = this.pop();
    return values;
  }

  /** Takes the entries that fill `slots` slots, without using them. */
  takeSlots(slots: number): Entry[] {
    let start = this.entries.length;
    for (let left = slots; left > 0; left -= this.entries[start].isWide ? 2 : 1) {
      if (--start < 0) throw new Unstructured("it takes a value from an empty stack");
    }
    return this.entries.splice(start);
  }

  emit(statement: Stmt): void {
    this.nodes.push({ kind: "statement", time: this.tick(), at: this.at, statement, line: this.line });
  }

  emitExpression(value: Expr): void {
    this.emit({ kind: "expression", at: this.at, value });
  }

  /** Stores the value in a new variable, at the time when it was computed. */
  spill(entry: Entry): void {
    entry.isStable ||= this.isRepeatable(entry.expr);
    if (entry.isStable) return;
    const variable = temporaryFor(entry.expr);
    const statement: Stmt = { kind: "expression", at: entry.at, value: assign(localOf(variable), entry.expr) };
    let index = this.nodes.length;
    while (index > 0 && this.nodes[index - 1].time > entry.time) index--;
    this.nodes.splice(index, 0, { kind: "statement", time: entry.time, at: entry.at, statement, line: this.line });
    entry.expr = localOf(variable);
    entry.isStable = true;
  }

  /** `dup` in any of its forms, or `swap`. */
  duplicate(op: Op, isSpilled: boolean): void {
    const moved = this.takeSlots(op === Op.swap || op < Op.dup2 ? 1 : 2);
    const under = this.takeSlots(op === Op.swap ? 1 : (op - Op.dup) % 3);
    const mustSpill = op === Op.swap || isSpilled;
    for (const entry of mustSpill ? [...under, ...moved] : []) this.spill(entry);
    for (const entry of mustSpill ? [] : moved) {
      if (entry.expr.kind === "uninitialized") continue;
      entry.duplications.push(this.at);
      this.duplicated.push(entry);
    }
    this.entries.push(...moved, ...under, ...(op === Op.swap ? [] : moved));
  }

  /** Notes that a construct explains the last duplication of the entry. */
  account(entry: Entry): void {
    entry.duplications.pop();
  }
}

export function temporaryFor(value: Expr): Variable {
  const variable = new Variable(typeOf(value), -1);
  variable.stores = 1;
  // Counts of loads single out the compiler's temporaries, and this is none.
  variable.loads = Number.POSITIVE_INFINITY;
  return variable;
}
