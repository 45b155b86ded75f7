// What the page asks of the worker, and what it gets back. All of it is plain data.

import type { DiagnosticRecord } from "../src/diagnostics/format/structured.ts";
import type { Step } from "../src/javap/method-steps.ts";
import type { Completion, Fix, Signatures } from "../src/service/types.ts";

export interface SourceText {
  readonly name: string;
  readonly text: string;
}

export interface NamedBytes {
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** A dropped jar. Dropped class files are packed into one. */
export interface Library extends NamedBytes {
  readonly isOnClassPath: boolean;
}

export interface Job {
  readonly files: readonly SourceText[];
  readonly args: readonly string[];
}

export interface Place {
  readonly file: string;
  readonly start: number;
  readonly end: number;
  /** The line of `start`, which picks the colour. */
  readonly line: number;
  /** It is in the second version of the source. */
  readonly isOther?: boolean;
}

export interface InstructionAddress {
  readonly className: string;
  /** The index among the class's methods. */
  readonly method: number;
  readonly pc: number;
}

/** What a piece of output stands for. */
export interface Anchor {
  readonly place: Place | null;
  readonly instruction: InstructionAddress | null;
}

export interface TextAnchor extends Anchor {
  readonly from: number;
  readonly to: number;
}

export interface TextOutput {
  readonly kind: "text";
  readonly language: "java" | "listing" | "bytes";
  readonly text: string;
  readonly anchors: readonly TextAnchor[];
}

export interface NoteItem extends Anchor {
  readonly place: Place;
  readonly sourceLine: string;
  readonly text: string;
  readonly rule: string;
  readonly section: string;
  readonly isAdvice: boolean;
}

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface GraphLine extends Anchor {
  readonly text: string;
}

/** The point is its top left corner. */
export interface GraphBlock extends Point {
  readonly width: number;
  readonly height: number;
  readonly lines: readonly GraphLine[];
}

export interface GraphEdge {
  /** The indexes of its blocks. */
  readonly from: number;
  readonly to: number;
  /** The start, and then three points for each cubic Bézier curve. */
  readonly points: readonly Point[];
  readonly label: string;
  readonly labelAt: Point;
  readonly isException: boolean;
}

export interface GraphOutput {
  readonly kind: "graph";
  readonly width: number;
  readonly height: number;
  readonly blocks: readonly GraphBlock[];
  readonly edges: readonly GraphEdge[];
}

/** The sizes, in pixels, that the graph's layout and its drawing share. */
export const GRAPH_METRICS: Readonly<Record<"character" | "line" | "padding", number>> = {
  character: 7.25,
  line: 18,
  padding: 6,
};

export interface ComparedCell extends Anchor {
  readonly text: string;
  /** With all its packages. */
  readonly fullText: string;
}

export interface ComparedRow {
  readonly left: ComparedCell | null;
  readonly right: ComparedCell | null;
  readonly isSame: boolean;
}

export type Output =
  | TextOutput
  | GraphOutput
  | { readonly kind: "notes"; readonly notes: readonly NoteItem[] }
  | { readonly kind: "comparison"; readonly sections: readonly (readonly ComparedRow[])[] }
  | { readonly kind: "message"; readonly text: string };

export type ViewName = "bytecode" | "javap" | "desugared" | "notes" | "decompiled" | "graph" | "bytes" | "compare";

export interface RenderRequest {
  readonly job: Job;
  /** The other side of a comparison. */
  readonly other: Job | null;
  readonly compareWith: "release" | "source";
  readonly view: ViewName;
  /** The source file or the library whose classes are shown. */
  readonly subject: string;
  /** Empty for all the classes of a source file, or the first of a library. */
  readonly className: string;
  /** Empty for the method that branches most. */
  readonly method: string;
  readonly passes: readonly string[];
}

export interface Choice {
  readonly value: string;
  readonly label: string;
}

export interface Rendered {
  /** Null if the source has errors. */
  readonly output: Output | null;
  readonly diagnostics: readonly DiagnosticRecord[];
  readonly otherDiagnostics: readonly DiagnosticRecord[];
  readonly classNames: readonly string[];
  readonly className: string;
  readonly methods: readonly Choice[];
  readonly method: string;
  /** A few words on the result, for the status line. */
  readonly summary: string;
}

export interface Position {
  readonly job: Job;
  readonly file: string;
  readonly offset: number;
}

/** The calls that ask about a position. */
export type Question = "describeName" | "completions" | "signatures";

export interface NameFacts {
  readonly start: number;
  readonly end: number;
  readonly declaration: string;
  /** What kind of thing it is, and where it is from. */
  readonly origin: string;
  /** Its type or value at this use, where that says more than the declaration. */
  readonly here: string | null;
  readonly documentation: string | null;
  readonly declaredAt: Place | null;
}

export interface InstructionFacts extends Step {
  readonly stackBefore: readonly string[] | undefined;
}

export interface PackedClasses {
  readonly jar: Uint8Array;
  /** The names of the files that are in it. */
  readonly packed: readonly string[];
  /** Why each of the others is not. */
  readonly problems: readonly string[];
}

/** What the virtual machine is given. */
export interface Program {
  /** By name, with slashes. */
  readonly classes: ReadonlyMap<string, Uint8Array>;
  /** The source file of each class. */
  readonly sources: ReadonlyMap<string, string>;
  readonly jars: readonly Uint8Array[];
  /** With dots. */
  readonly mainClass: string;
  readonly usesPreview: boolean;
}

/** What the page has to show, for an instruction to be in sight. */
export interface Location {
  readonly subject: string;
  /** As the graph's list of methods has it. */
  readonly methodKey: string;
  readonly place: Place | null;
}

export interface Calls {
  /** The main class is one of `subject` if that has any. Fails if there is none, or the source has errors. */
  makeProgram(request: { readonly job: Job; readonly subject: string }): Program;
  locate(request: { readonly job: Job; readonly address: InstructionAddress }): Location | null;
  render(request: RenderRequest): Rendered;
  describeName(position: Position): NameFacts | null;
  completions(position: Position): readonly Completion[];
  signatures(position: Position): Signatures | null;
  fixes(request: { readonly job: Job; readonly files: readonly string[] }): readonly Fix[];
  /** Of a class that the last `render` showed. */
  describeInstruction(address: InstructionAddress): InstructionFacts | null;
  makeJar(job: Job): Uint8Array;
  /** Fails unless the bytes are a jar. */
  countClasses(jar: NamedBytes): number;
  packClasses(files: readonly NamedBytes[]): PackedClasses;
  /** The keys of the job's diagnostics, or that of the fault in its options. */
  keysOf(job: Job): readonly string[];
}

export type CallName = keyof Calls;
export type InputOf<K extends CallName> = Parameters<Calls[K]>[0];
export type ResultOf<K extends CallName> = ReturnType<Calls[K]>;

export interface CallMessage<K extends CallName = CallName> {
  readonly name: K;
  readonly input: InputOf<K>;
  /** Sent only when they have changed. */
  readonly libraries: readonly Library[] | null;
}

/** The worker takes one call at a time. Time spent `loading` does not count against its limit. */
export type WorkerMessage<K extends CallName = CallName> =
  | { readonly kind: "loading" | "working" }
  | { readonly kind: "done"; readonly result: ResultOf<K> }
  | { readonly kind: "failed"; readonly message: string };

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function counted(count: number, singular: string, plural: string = `${singular}s`): string {
  return `${count.toLocaleString("en")} ${count === 1 ? singular : plural}`;
}
