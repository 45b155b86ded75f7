// Carries the operand stack along jumps to the labels where they meet.

import { assign, type Expr, localOf, Unstructured, type Variable } from "../ir/expressions.ts";
import type { FlatNode, JumpNode, LabelNode, YieldNode } from "./flat.ts";
import type { Reducer } from "./reduce.ts";
import { Entry, type Stack, temporaryFor } from "./stack.ts";

interface Join {
  readonly node: LabelNode;
  readonly key: number;
  /** The stack on arrival, under the value if there is one. Null until a jump is seen. */
  entries: Entry[] | null;
  hasValue: boolean;
  isPlaced: boolean;
}

export class Joins {
  private readonly joins: Map<number, Join> = new Map();
  /** A join was found that needs variables, and the method must be read again. */
  needsRetry = false;

  constructor(
    private readonly stack: Stack,
    private readonly reducer: Reducer,
    /** The joins at which the whole stack is kept in variables. */
    private readonly spilled: Set<number>,
  ) {}

  declare(key: number, at: number, isBackward: boolean): void {
    let join = this.joins.get(key);
    if (join === undefined) {
      const node: LabelNode = { kind: "label", time: 0, at, sources: [], isLoopHead: false };
      join = { node, key, entries: null, hasValue: false, isPlaced: false };
      this.joins.set(key, join);
    }
    join.node.isLoopHead ||= isBackward;
  }

  /** Hands the stack to a label, for a jump that is about to be added. */
  transfer(key: number): LabelNode {
    const join = this.joinAt(key);
    const { stack } = this;
    if (this.spilled.has(key)) {
      this.storeStack(join);
    } else if (join.entries === null) {
      join.entries = [...stack.entries];
    } else if (join.hasValue || !this.isSameStack(join.entries)) {
      this.retry(join);
    }
    return join.node;
  }

  add(node: JumpNode, targets: readonly LabelNode[]): void {
    for (const target of targets) target.sources.push(node);
    this.stack.nodes.push(node);
  }

  jump(key: number, isWritten: boolean): void {
    const { stack } = this;
    const join = this.joinAt(key);
    const [under, top] = [stack.entries.at(-2), stack.top];
    const hasOneValue = top !== undefined && stack.isFresh(top) && (under === undefined || !stack.isFresh(under));
    if (!this.spilled.has(key) && (join.entries === null ? hasOneValue && !join.node.isLoopHead : join.hasValue)) {
      this.yieldTo(join);
      return;
    }
    const target = this.transfer(key);
    this.add({ kind: "goto", time: stack.tick(), at: stack.at, target, isWritten, line: stack.line }, [target]);
  }

  /** Places the label with that key, if there is one. Returns whether the code after it can be reached. */
  arrive(key: number, isAlive: boolean): boolean {
    const join = this.joins.get(key);
    const { stack } = this;
    if (join === undefined) return isAlive;
    if (isAlive && join.hasValue) this.yieldTo(join);
    else if (isAlive) this.transfer(key);
    join.entries ??= [];
    join.isPlaced = true;
    stack.entries = [...join.entries];
    const reduced = join.hasValue ? this.reducer.reduceValue(join.node) : null;
    const value = join.hasValue ? (reduced ?? this.storeYields(join.node)) : null;
    join.node.time = stack.tick();
    if (reduced === null) stack.nodes.push(join.node);
    if (value !== null) stack.push(value);
    return true;
  }

  private joinAt(key: number): Join {
    const join = this.joins.get(key);
    if (join === undefined) throw new Unstructured("a jump has no target");
    return join;
  }

  private isSameStack(entries: readonly Entry[]): boolean {
    const current = this.stack.entries;
    return (
      entries.length === current.length && entries.every((entry: Entry, i: number): boolean => entry === current[i])
    );
  }

  private retry(join: Join): void {
    this.spilled.add(join.key);
    this.needsRetry = true;
  }

  private yieldTo(join: Join): void {
    const { stack } = this;
    const isShared = stack.entries.at(-2) === stack.top;
    const value = stack.pop();
    if (isShared || value.kind === "uninitialized" || (join.entries !== null && !this.isSameStack(join.entries)))
      this.retry(join);
    join.entries ??= [...stack.entries];
    join.hasValue = true;
    this.add({ kind: "yield", time: stack.tick(), at: stack.at, value, target: join.node }, [join.node]);
  }

  /** Turns jumps with a value that could not be folded into stores and plain jumps. */
  private storeYields(label: LabelNode): Expr {
    const { nodes } = this.stack;
    const yields = label.sources.filter((node: JumpNode): node is YieldNode => node.kind === "yield");
    const variable = temporaryFor(yields[0].value);
    variable.stores = yields.length;
    label.sources = [];
    for (const node of yields) {
      const { time, at } = node;
      const index = nodes.lastIndexOf(node);
      const statement = { kind: "expression", at, value: assign(localOf(variable), node.value) } as const;
      const replacement: FlatNode[] = [{ kind: "statement", time, at, statement, line: 0 }];
      if (index < nodes.length - 1) {
        const jump: JumpNode = { kind: "goto", time, at, target: label, isWritten: false, line: 0 };
        label.sources.push(jump);
        replacement.push(jump);
      }
      nodes.splice(index, 1, ...replacement);
    }
    return localOf(variable);
  }

  private storeStack(join: Join): void {
    const { stack } = this;
    const isFirst = join.entries === null;
    for (const entry of stack.entries) {
      // The variables of this very join may be on the stack in another order.
      if (entry.expr.kind === "local" && join.isPlaced) entry.isStable = false;
      stack.spill(entry);
      entry.isUsed = true;
    }
    join.entries ??= stack.entries.map((entry: Entry): Entry => {
      if (stack.fitsNoVariable(entry)) return entry;
      const shared = new Entry(localOf(temporaryFor(entry.expr)), 0, stack.at);
      shared.isStable = true;
      return shared;
    });
    if (join.entries.length !== stack.entries.length)
      throw new Unstructured("the stack differs between the ways to one place");
    join.entries.forEach(({ expr }: Entry, i: number): void => {
      if (expr.kind !== "local") return;
      const variable: Variable = expr.variable;
      if (!isFirst) variable.stores++;
      stack.emitExpression(assign(localOf(variable), stack.entries[i].expr));
    });
  }
}
