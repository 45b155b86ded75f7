// What passes between the main thread and a worker.

import type { ClassOutput } from "../../compiler/compilation.ts";
import type { NativeHeader } from "../../compiler/native-headers.ts";
import type { CompilerOptions } from "../../compiler/options/options.ts";
import type { Phase } from "../../compiler/timings.ts";
import type { Suppression } from "../../diagnostics/log.ts";
import type { PackedDiagnostic } from "../../diagnostics/transport.ts";
import type { Overlay } from "../../processing/overlay.ts";
import type { PipedFile } from "../standard-input.ts";
import type { SharedSources } from "./shared-sources.ts";

export interface Task {
  readonly options: CompilerOptions;
  readonly paths: readonly string[];
  /** Positions in `paths`, in the order in which they are taken. Null if this worker does the whole job alone. */
  readonly queue: readonly number[] | null;
  /** Null if this worker is alone. */
  readonly sources: SharedSources | null;
  /** One worker checks all declarations first. The others complete only those that their files need. */
  readonly checksDeclarations: boolean;
  /** Shared by the workers: how many files have been taken. */
  readonly taken: Int32Array;
  readonly wantsTimings: boolean;
  readonly piped: PipedFile | null;
  readonly overlay?: Overlay;
}

/** What one file gave or, for a worker that is alone, the whole job. */
export interface Portion {
  readonly position: number;
  readonly diagnostics: readonly PackedDiagnostic[];
  /** Their bytes are ranges of `Done.bytes`. */
  readonly classes: readonly PackedClass[];
  readonly headers: readonly NativeHeader[];
}

export interface PackedClass extends Omit<ClassOutput, "bytes"> {
  readonly start: number;
  readonly end: number;
}

export interface Done {
  readonly kind: "done";
  /** Those of all the declarations, from the worker that checks them. */
  readonly common: readonly PackedDiagnostic[];
  /** By path. A warning may lie in a file whose `@SuppressWarnings` only another worker has seen. */
  readonly suppressions: ReadonlyMap<string, readonly Suppression[]>;
  readonly portions: readonly Portion[];
  readonly bytes: Uint8Array<ArrayBuffer>;
  /** The text of each file that a diagnostic points into. */
  readonly texts: ReadonlyMap<string, string>;
  readonly referenced: readonly string[];
  readonly milliseconds: ReadonlyMap<Phase, number>;
}

export type Reply =
  | Done
  /** There is an error, or a further source to compile: what comes of those depends on the order of the files. */
  | { readonly kind: "needs-order" }
  | { readonly kind: "input-error"; readonly path: string; readonly reason: string }
  | { readonly kind: "failure"; readonly place: string; readonly cause: unknown };
