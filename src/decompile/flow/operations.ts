// A method's instructions as an array that the passes can edit: jumps hold indexes, and idioms become single operations.

import type { Code, ExceptionHandler } from "../../classfile/code.ts";
import type { MemberReference } from "../../classfile/constant-pool.ts";
import { type Instruction, jumpTargets, type Label } from "../../classfile/instructions.ts";
import { Op } from "../../classfile/opcodes.ts";
import { Unstructured, type Variable } from "../ir/expressions.ts";
import type { LabelValue } from "../ir/statements.ts";

/** Operations that are no instructions. */
export const enum Pseudo {
  Removed = 256,
  /** `instanceof` with a primitive type. */
  PrimitiveTest,
  /** Checks the top of the stack for null, and leaves it there. */
  NullCheck,
  /** The end of a `finally` block, or all that is left of the handler of a lock or resource. */
  EndHandler,
  /** A jump out of a `try` block whose `finally` never comes back. Its target is that handler. */
  Abandon,
  /** See `RestartStmt`. */
  Restart,
}

export class Operation {
  op: Op | Pseudo;
  /** For a switch: those of the cases, then the default. */
  targets: number[] = [];
  variable: Variable | null = null;
  /** The source's labels for the numbers of a switch on strings or patterns. */
  labels: Map<number, LabelValue> | null = null;
  /** Of a pattern switch, and of its restarts: the operation that stores the selector. */
  selectorStore = -1;
  /** Of a `PrimitiveTest`. */
  testedType = "";
  isDeconstruction = false;
  /** A `goto` that stands in for code that was taken out. */
  isAdded = false;

  constructor(readonly instruction: Instruction) {
    this.op = instruction.op;
  }

  get fallsThrough(): boolean {
    if (this.op >= Pseudo.Removed) return this.op <= Pseudo.NullCheck;
    return !((this.op >= Op.goto && this.op <= Op.return) || this.op === Op.athrow);
  }

  /** -1 unless it loads, stores or increments a variable. */
  get slot(): number {
    const instruction = this.instruction;
    const isLocal = instruction.kind === "local" || instruction.kind === "increment";
    return isLocal && this.op === instruction.op ? instruction.local : -1;
  }

  get isLoad(): boolean {
    return this.op >= Op.iload && this.op <= Op.aload;
  }

  get isStore(): boolean {
    return this.op >= Op.istore && this.op <= Op.astore;
  }

  get intValue(): number | null {
    const instruction = this.instruction;
    if (this.op !== Op.ldc || instruction.kind !== "constant") return null;
    return instruction.constant.kind === "int" ? instruction.constant.value : null;
  }

  get member(): MemberReference | null {
    const instruction = this.instruction;
    const hasMember = instruction.kind === "invoke" || instruction.kind === "field";
    return hasMember && this.op === instruction.op ? instruction.member : null;
  }

  become(op: Op | Pseudo, targets: number[] = []): void {
    this.op = op;
    this.targets = targets;
  }
}

/** All the rows of the exception table that go to one place. */
export class Handler {
  /** Internal names; empty if it catches everything. */
  readonly types: string[] = [];
  /** Pairs of start and end, the earliest first. */
  readonly bounds: number[] = [];
  role: "catch" | "finally" | "lock" | "resource" = "catch";
  /** The operation that loads the resource for the call of `close`. */
  resourceLoad = -1;

  constructor(readonly entry: number) {}

  covers(index: number): boolean {
    for (let i = 0; i < this.bounds.length; i += 2)
      if (index >= this.bounds[i] && index < this.bounds[i + 1]) return true;
    return false;
  }

  forEachCovered(visit: (index: number) => void): void {
    for (let i = 0; i < this.bounds.length; i += 2) {
      for (let index = this.bounds[i]; index < this.bounds[i + 1]; index++) visit(index);
    }
  }
}

export class Operations {
  readonly list: Operation[] = [];
  /** In the order in which the JVM tries them. */
  handlers: Handler[] = [];
  private readonly positions: Map<Label, number> = new Map();

  /** Stores that put the stack aside in the middle of an idiom. It stands only if they are taken out too. */
  readonly savingStores: number[] = [];

  constructor(
    readonly code: Code,
    elements: Code["elements"] = code.elements,
  ) {
    for (const element of elements) {
      if (element.kind === "label") this.positions.set(element, this.list.length);
      else this.list.push(new Operation(element));
    }
    for (const operation of this.list) {
      const instruction = operation.instruction;
      if (instruction.op === Op.jsr || instruction.op === Op.ret) throw new Unstructured("it uses subroutines (jsr)");
      if (instruction.kind !== "jump" && instruction.kind !== "switch") continue;
      operation.targets = jumpTargets(instruction).map((label: Label): number => this.indexOf(label));
    }
    if (this.list.at(-1)?.fallsThrough !== false) throw new Unstructured("execution can run off its end");
    for (const row of code.handlers) this.addRow(row);
  }

  indexOf(label: Label): number {
    return this.positions.get(label) ?? -1;
  }

  /** Whether the operations from `start` on have these opcodes. */
  matches(start: number, ...ops: readonly Op[]): boolean {
    return start >= 0 && ops.every((op: Op, i: number): boolean => this.list[start + i]?.op === op);
  }

  calls(index: number, name: string): boolean {
    return this.list[index]?.member?.name === name;
  }

  remove(start: number, end: number): void {
    for (let i = start; i < end; i++) this.list[i].become(Pseudo.Removed);
  }

  /** The first operation from `index` on that has not been removed. */
  live(index: number): number {
    let at = index;
    while (this.list[at]?.op === Pseudo.Removed) at++;
    return at;
  }

  /** Where execution is after any `goto`s at `index`. */
  destination(index: number): number {
    let at = index;
    for (let hops = 0; hops < 64 && this.list[at].op === Op.goto; hops++) at = this.list[at].targets[0];
    return at;
  }

  /** Removes what cannot be reached, and the jumps that then go nowhere. */
  sweep(): void {
    const reached = new Uint8Array(this.list.length);
    const work = [0];
    while (work.length > 0) {
      for (let start = work.pop(); start !== undefined; start = work.pop()) {
        for (let i = start; i < reached.length && reached[i] === 0; i++) {
          reached[i] = 1;
          for (const target of this.list[i].targets) work.push(target);
          if (!this.list[i].fallsThrough) break;
        }
      }
      for (const handler of this.handlers) {
        if (reached[handler.entry] === 1) continue;
        let isLive = false;
        handler.forEachCovered((index: number): void => {
          isLive ||= reached[index] === 1 && !this.list[index].isAdded;
        });
        if (isLive) work.push(handler.entry);
      }
    }
    this.handlers = this.handlers.filter((handler: Handler): boolean => reached[handler.entry] === 1);
    for (let i = reached.length - 1; i >= 0; i--) {
      const operation = this.list[i];
      const isIdle =
        operation.isAdded && operation.op === Op.goto && this.live(operation.targets[0]) === this.live(i + 1);
      if (reached[i] === 0 || isIdle) operation.become(Pseudo.Removed);
    }
  }

  private addRow(row: ExceptionHandler): void {
    const entry = this.indexOf(row.handler);
    let handler = this.handlers.find((candidate: Handler): boolean => candidate.entry === entry);
    if (handler === undefined) {
      handler = new Handler(entry);
      this.handlers.push(handler);
    }
    if (row.catchType !== undefined && !handler.types.includes(row.catchType)) handler.types.push(row.catchType);
    const start = this.indexOf(row.start);
    // A handler's cover of its own first instructions only guards against asynchronous exceptions.
    const end = start <= entry ? Math.min(this.indexOf(row.end), entry) : this.indexOf(row.end);
    if (start >= end || handler.covers(start)) return;
    const later = handler.bounds.findIndex((bound: number, i: number): boolean => i % 2 === 0 && bound > start);
    handler.bounds.splice(later < 0 ? handler.bounds.length : later, 0, start, end);
  }
}
