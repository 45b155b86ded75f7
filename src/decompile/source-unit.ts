// One source file in the making: the classes that it is written from, and the reading of each of their methods.

import type { Instruction } from "../classfile/instructions.ts";
import type { ClassFile } from "../classfile/reader.ts";
import { type PrintedRange, printJava, printJavaWithRanges } from "../syntax/printer/index.ts";
import type { PrintOptions } from "../syntax/printer/printer.ts";
import type { CompilationUnit, Node } from "../syntax/tree.ts";
import type { Captures } from "./check/members.ts";
import { isImplicit, Planner, reasonOf, TOO_DEEP } from "./classes/class-plan.ts";
import { type MethodModel, Nest } from "./classes/model.ts";
import { InitializerFailure } from "./emit/classes.ts";
import { originField } from "./emit/helpers.ts";
import { compilationUnit } from "./emit/units.ts";
import { type Origin, Writer } from "./emit/writer.ts";
import { sourceNameOf } from "./foreign/class-names.ts";
import type { Program } from "./program.ts";
import { FIRST_READING, type Reading, type Readings, type Traits } from "./readings.ts";

/** Where a statement is in the printed text, and the instruction that completes it. */
export interface PrintedStatement {
  readonly start: number;
  readonly end: number;
  readonly method: string;
  readonly pc: number;
}

/** The source as one set of readings gives it. */
export class Draft {
  /** Why each method that has no body in it has none. */
  readonly failures: ReadonlyMap<string, string>;
  private readonly writer: Writer;
  private readonly tree: CompilationUnit;

  constructor(nest: Nest) {
    this.writer = new Writer(new Planner(nest));
    this.tree = compilationUnit(this.writer);
    this.failures = this.writer.failures;
    for (const [tree, cls] of this.writer.localClasses) tree.members = [...tree.members, originField(this.writer, cls)];
  }

  get captures(): ReadonlyMap<string, Captures> {
    return this.writer.captures;
  }

  get hosts(): Writer["hosts"] {
    return this.writer.hosts;
  }

  /** The text for the user, without what only the check needs. */
  finalText(): string {
    for (const tree of this.writer.localClasses.keys()) tree.members = tree.members.slice(0, -1);
    this.writer.localClasses.clear();
    return this.print();
  }

  private get options(): PrintOptions {
    const { comments, hexadecimal, textBlocks } = this.writer;
    return { comments, hexadecimal, textBlocks, clarifiesPrecedence: true };
  }

  print(): string {
    return printJava(this.tree, this.options);
  }

  /** Inner statements come before those around them. */
  statements(): PrintedStatement[] {
    const { origins, nest } = this.writer;
    const methods = [...nest.classes.values()].flatMap((model) => model.methods);
    const instructions = new Map(
      methods.map((model) => [model.key, (): readonly Instruction[] => model.code?.instructions ?? []]),
    );
    return printJavaWithRanges(this.tree, this.options).ranges.flatMap(({ node, start, end }: PrintedRange) => {
      const origin = origins.get(node);
      const pc = origin && instructions.get(origin.method)?.()[origin.at]?.offset;
      return origin === undefined || pc === undefined ? [] : [{ start, end, method: origin.method, pc }];
    });
  }

  /** Gives, for an offset in the printed text, the statements and methods that it is in, innermost first. */
  locator(): (offset: number) => Origin[] {
    const { origins } = this.writer;
    const ranges = printJavaWithRanges(this.tree, this.options).ranges.filter((range: PrintedRange): boolean =>
      origins.has(range.node),
    );
    return (offset: number): Origin[] =>
      ranges.flatMap(({ node, start, end }: PrintedRange): Origin | [] =>
        start <= offset && offset < end ? (origins.get(node) ?? []) : [],
      );
  }

  traitsOf(method: string): Traits {
    const { methodsWithPatterns, methodsWithArrows, localTypes } = this.writer;
    return {
      hasPatterns: methodsWithPatterns.has(method),
      hasLocalTypes: localTypes.methods.has(method),
      hasArrows: methodsWithArrows.has(method),
      isPlain: this.writer.nest.layouts.get(method)?.isPlain ?? false,
    };
  }

  /** The `at` of the instruction with that offset; -1 if it has been replaced. */
  positionOf(method: string, offset: number): number {
    return this.writer.nest.layouts.get(method)?.offsets.indexOf(offset) ?? -1;
  }

  /** Whether the source says what the method does. The compiler writes the others as it likes. */
  isWritten(method: string): boolean {
    for (const cls of this.writer.nest.classes.values()) {
      const model = cls.methods.find(({ key }: MethodModel): boolean => key === method);
      if (model !== undefined) return !isImplicit(model) || this.statementsOf(method).length > 0;
    }
    return false;
  }

  /** The `at` of each statement of the method, in order. */
  statementsOf(method: string): number[] {
    const own = [...this.writer.origins.values()].filter(
      (origin: Origin): boolean => origin.method === method && origin.at >= 0,
    );
    return [...new Set(own.map((origin: Origin): number => origin.at))].sort((a: number, b: number): number => a - b);
  }

  /** Puts a comment on each method that has one in `remarks`, or on the first statement of a lambda. */
  remark(remarks: ReadonlyMap<string, string>): void {
    const { origins, comments } = this.writer;
    const nodes = new Map<string, Node[]>();
    for (const [node, { method, at }] of origins) {
      const known = nodes.get(method)?.[0];
      const isOnlyStatement = known !== undefined && origins.get(known) === origins.get(node);
      if (remarks.has(method) && (at < 0 || known === undefined || isOnlyStatement)) nodes.set(method, [node]);
    }
    for (const [method, [node]] of nodes)
      comments.set(node, { ...comments.get(node), before: [remarks.get(method) ?? ""] });
  }
}

export class SourceUnit {
  private splitsChains = false;

  constructor(
    readonly program: Program,
    /** The top-level class first. */
    readonly files: readonly ClassFile[],
    private readonly hasSugar: boolean,
  ) {}

  get name(): string {
    return this.files[0].name;
  }

  /** It has the names that the source gives to the package and the class. */
  get path(): string {
    return sourceNameOf(this.name);
  }

  /** Returns whether later drafts will differ. */
  private splitChains(): boolean {
    const isNew = !this.splitsChains;
    this.splitsChains = true;
    return isNew;
  }

  draft(readings: Readings, resting: ReadonlySet<string> = new Set()): Draft {
    const all = new Map<string, Reading>(readings);
    for (;;) {
      try {
        const draft = new Draft(new Nest(this.program, this.files, all, this.hasSugar, resting, this.splitsChains));
        if (![...draft.failures.values()].includes(TOO_DEEP) || !this.splitChains()) return draft;
      } catch (error: unknown) {
        if (reasonOf(error) === TOO_DEEP && this.splitChains()) continue;
        if (!(error instanceof InitializerFailure) || all.get(error.method)?.failure) throw error;
        all.set(error.method, { ...FIRST_READING, failure: error.message });
      }
    }
  }
}
