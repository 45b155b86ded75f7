// The public types of `cortado/tools`. They name nothing inside the compiler, so that its insides can change freely.

import type { Diagnostic, Files } from "../compiler/library/types.ts";

/** As for `compile`, or a `Map`, such as the `classes` of its result. */
export type ToolFiles = Files | ReadonlyMap<string, string | Uint8Array>;

export interface ToolOptions {
  /** The command's arguments. Paths refer to the given files. If they name no input, every file that fits is one. */
  readonly args?: readonly string[];
  /** Rejects with the signal's reason, at the next pause between the steps of the work. */
  readonly signal?: AbortSignal;
}

export interface ToolResult {
  /** No diagnostic is an error. One bad input does not stop the others, so there may be output even without it. */
  readonly success: boolean;
  /** The compiler's, and faults in other inputs, whose keys are `cortado.err.input` and `cortado.warn.input`. */
  readonly diagnostics: readonly Diagnostic[];
}

export interface JavapResult extends ToolResult {
  readonly text: string;
}

/** Text by relative path, such as `com/example/Main.java`. */
export interface TextFilesResult extends ToolResult {
  readonly files: ReadonlyMap<string, string>;
}

export interface DecompiledMethod {
  /** Such as `java/util/List.get(I)Ljava/lang/Object;`. */
  readonly method: string;
  /** `confirmed`: its source compiles to the same instructions. `failed`: it has no body in the output. */
  readonly status: "confirmed" | "unconfirmed" | "failed" | "unchecked";
  /** It is not confirmed, as its instructions differ, but they are shown to do the same. */
  readonly isEquivalent?: true;
  readonly reason: string | null;
}

export interface DecompileResult extends TextFilesResult {
  readonly methods: readonly DecompiledMethod[];
  /** The packages of classes that are used and are nowhere. Code that needs them is not checked. */
  readonly missingPackages: readonly string[];
}

/** A decision of the compiler, as `cortado explain --json` gives it. */
export interface Remark {
  readonly file: string;
  readonly topic: string;
  readonly text: string;
  readonly rule: string;
  /** Such as `JLS 15.29`. */
  readonly section: string;
  readonly isAdvice: boolean;
  /** Line and column count from 1; `start` and `end` are offsets into the text. */
  readonly line: number;
  readonly column: number;
  readonly start: number;
  readonly end: number;
}

export interface ExplainResult extends ToolResult {
  readonly remarks: readonly Remark[];
  /** The source, with the remarks at their lines. */
  readonly text: string;
}

export interface ComparedRow {
  readonly left: string | null;
  readonly right: string | null;
  readonly isSame: boolean;
}

export interface CompareResult extends ToolResult {
  /** False too if a side does not compile. */
  readonly isSame: boolean;
  /** Each class header or method that differs. */
  readonly differences: readonly { readonly rows: readonly ComparedRow[] }[];
  /** Both sides in columns. */
  readonly text: string;
}

export interface VerifyFailure {
  readonly file: string;
  /** With dots. Null if the file is too broken to tell. */
  readonly className: string | null;
  /** `name(descriptor)` of a method, `name:descriptor` of a field. */
  readonly member: string | null;
  /** The offset in the method's code, and the instruction there. */
  readonly offset: number | null;
  readonly instruction: string | null;
  readonly reason: string;
  readonly expected: string | null;
  readonly found: string | null;
}

export interface VerifyResult extends ToolResult {
  /** Numbers of classes. */
  readonly checked: number;
  readonly failed: number;
  readonly failures: readonly VerifyFailure[];
  /** Classes that were needed and not found. What depends on them has not been checked. */
  readonly missing: readonly string[];
}

export interface AssembleResult extends ToolResult {
  /** By path, such as `com/example/Main.class`. */
  readonly classes: ReadonlyMap<string, Uint8Array>;
}

/** Keeps the platform's classes loaded between calls. Nothing else carries over from one call to the next. */
export interface Tools {
  javap(files: ToolFiles, options?: ToolOptions): Promise<JavapResult>;
  decompile(files: ToolFiles, options?: ToolOptions): Promise<DecompileResult>;
  desugar(files: ToolFiles, options?: ToolOptions): Promise<TextFilesResult>;
  explain(files: ToolFiles, options?: ToolOptions): Promise<ExplainResult>;
  compare(files: ToolFiles, options?: ToolOptions): Promise<CompareResult>;
  verify(files: ToolFiles, options?: ToolOptions): Promise<VerifyResult>;
  assemble(files: ToolFiles, options?: ToolOptions): Promise<AssembleResult>;
  disassemble(files: ToolFiles, options?: ToolOptions): Promise<TextFilesResult>;
}
