// What the parts of the code generator share while they write one class, and one method of it.

import { ByteBuffer } from "../classfile/byte-buffer.ts";
import type { ErrorKey } from "../diagnostics/catalogue.ts";
import type { Argument } from "../diagnostics/diagnostic.ts";
import type { MemberTable } from "../lower/shared/member-table.ts";
import type { Quirks } from "../lower/shared/quirks.ts";
import type { Tables } from "../lower/shared/tables.ts";
import type { Context, Note } from "../model/context.ts";
import { erasure } from "../model/erasure.ts";
import { Flag } from "../model/flags.ts";
import type { VariableSymbol } from "../model/symbols.ts";
import type { Constant, Type } from "../model/types.ts";
import type { Catch, CompilationUnit, Expression, Node, Statement, VariableDeclaration } from "../syntax/tree.ts";
import type { Span } from "../text/source-file.ts";
import type { Code } from "./code.ts";
import { CodeAnnotations } from "./code-annotations.ts";
import { dimensionsOf } from "./descriptors.ts";
import type { Label } from "./labels.ts";
import type { Local, State } from "./locals.ts";
import { type BootstrapMethod, ClassPool } from "./pool.ts";
import type { Region } from "./regions.ts";

const MAX_DIMENSIONS = 255;
const MAX_STRING_LENGTH = 65534;

/** Can serve one class after another: making and growing them for each costs more than filling them. */
export class ClassBuffers {
  readonly scratch: ByteBuffer = new ByteBuffer(1024);
  readonly instructions: ByteBuffer = new ByteBuffer(1024);
  readonly pool: ByteBuffer = new ByteBuffer(2048);
  readonly afterPool: ByteBuffer = new ByteBuffer(1024);
}

/** The state of one class file. */
export class ClassEmitter {
  readonly members: MemberTable;
  readonly quirks: Quirks;
  readonly pool: ClassPool;
  /** Holds the code of the method being written. */
  readonly scratch: ByteBuffer;
  /** The code of the methods that are done. */
  readonly instructions: ByteBuffer;
  /** All that follows the constant pool. */
  readonly out: ByteBuffer;
  /** All constructors share them. */
  readonly initializerAnnotations: CodeAnnotations = new CodeAnnotations();
  hasErrors = false;
  concatenationFactory: BootstrapMethod | null = null;
  private noted: Set<Span> | null = null;

  constructor(
    readonly context: Context,
    readonly unit: CompilationUnit,
    tables: Tables,
    readonly recordsOrigins: boolean,
    buffers: ClassBuffers = new ClassBuffers(),
  ) {
    buffers.instructions.length = buffers.pool.length = buffers.afterPool.length = 0;
    this.members = tables.members;
    this.quirks = tables.quirks;
    this.pool = new ClassPool(context.known, tables.members, buffers.pool);
    this.scratch = buffers.scratch;
    this.instructions = buffers.instructions;
    this.out = buffers.afterPool;
  }

  error(at: Span, key: ErrorKey, ...args: Argument[]): void {
    this.hasErrors = true;
    this.context.log.error(at, key, ...args);
  }

  checkDimensions(at: Span, type: Type): void {
    if (dimensionsOf(type) > MAX_DIMENSIONS) this.error(at, "limit.dimensions");
  }

  checkString(at: Span, value: Constant | null): void {
    if (typeof value === "string" && value.length > MAX_STRING_LENGTH && !this.hasErrors)
      this.error(at, "limit.string");
  }

  /** Call it only if `context.notes` is there. A tree that is compiled twice, as a finalizer is, gets one note. */
  note(topic: string, at: Span, facts: Note["facts"]): void {
    this.noted ??= new Set();
    if (this.noted.has(at)) return;
    this.noted.add(at);
    this.context.notes?.push({
      topic,
      file: this.unit.file,
      span: { pos: at.pos, start: at.start, end: at.end },
      facts,
    });
  }
}

/** Where the `yield` statements of a switch expression put their value. */
export class SwitchResult {
  /** The operand stack under the switch, bottom first, if it had to be saved. */
  saved: readonly Local[] = [];
  value: Local | null = null;

  constructor(
    readonly type: Type,
    /** If the switch is a condition, there is no value: a `yield` goes to one of these. */
    readonly outcomes: readonly [whenTrue: Label, whenFalse: Label] | null,
  ) {}
}

/** A statement that `break`, `continue` or `yield` can name. */
export interface JumpTarget {
  readonly node: Node;
  readonly outer: JumpTarget | null;
  /** The one around the statement. */
  readonly region: Region | null;
  readonly end: Label;
  /** Where `continue` leads. */
  readonly again: Label | null;
  readonly result: SwitchResult | null;
}

/** The handler around the accessor calls of record patterns in one block. */
export interface MatchGuard {
  readonly handler: Catch;
  /** Start and end of each call. */
  readonly ranges: number[];
  state: State;
}

/** The state of one method. */
export class Emitter {
  readonly pool: ClassPool;
  readonly context: Context;
  /** Operators that wait for their first operand; see `pushValue`. */
  readonly waiting: Expression[] = [];
  hasInitializers = false;
  region: Region | null = null;
  matchGuard: MatchGuard | null = null;
  private target: JumpTarget | null = null;
  private readonly slots: Map<VariableSymbol, number> = new Map();

  constructor(
    readonly owner: ClassEmitter,
    readonly code: Code,
    /** Erased. */
    readonly resultType: Type,
    /** What follows each `super(…)`. */
    readonly initializers: readonly Statement[],
    public annotations: CodeAnnotations,
  ) {
    this.pool = owner.pool;
    this.context = owner.context;
  }

  declare(tree: VariableDeclaration): Local {
    const symbol = variableOf(tree);
    this.owner.checkDimensions(tree, symbol.type);
    const isAnnotated = this.annotations.noteVariable(tree);
    const isListed = this.context.settings.debugVariables && isListedVariable(symbol);
    // `while (a) { if (b) f(); int x; }`: a declaration keeps the `if` from jumping straight to the head of the loop.
    this.code.settle();
    const local = this.code.declare(erasure(symbol.type), isListed || isAnnotated ? symbol : null);
    this.slots.set(symbol, local.slot);
    return local;
  }

  localOf(symbol: VariableSymbol): Local {
    return this.code.locals.at(this.slots.get(symbol) ?? -1);
  }

  openTarget(node: Node, again: Label | null, result: SwitchResult | null): JumpTarget {
    this.target = { node, outer: this.target, region: this.region, end: this.code.newLabel(), again, result };
    return this.target;
  }

  /** The jumps out of the statement arrive here. */
  closeTarget(target: JumpTarget): void {
    this.target = target.outer;
    this.code.place(target.end);
  }

  targetOf(node: Node | null): JumpTarget {
    let target = this.target;
    while (target !== null && target.node !== node) target = target.outer;
    return present(target, "the target of a jump");
  }
}

/** It belongs in the LocalVariableTable. */
export function isListedVariable(symbol: VariableSymbol): boolean {
  return (symbol.flags & Flag.Synthetic) === 0 && symbol.name !== "";
}

export function variableOf(tree: VariableDeclaration): VariableSymbol {
  return present(tree.symbol, "a variable's symbol");
}

/** For what attribution and lowering must have set. */
export function present<T>(value: T | null | undefined, what: string): T {
  if (value === null || value === undefined) throw new Error(`${what} is missing from a lowered tree`);
  return value;
}
