// What every phase of one compilation shares.

import type { Log } from "../diagnostics/log.ts";
import type { SourceFile, Span } from "../text/source-file.ts";
import type { KnownClasses } from "./known.ts";
import type { ClassFinder } from "./packages.ts";

export type StringConcatenation = "inline" | "indy" | "indyWithConstants";

/** The options that change what is accepted or written. */
export interface Settings {
  /** Language level, 8 to 25. */
  readonly source: number;
  readonly target: number;
  readonly enablePreview: boolean;
  readonly debugLines: boolean;
  readonly debugVariables: boolean;
  readonly debugSource: boolean;
  /** `-parameters` */
  readonly parameterNames: boolean;
  readonly stringConcatenation: StringConcatenation;
}

/** A decision of the compiler, for `cortado explain`. */
export interface Note {
  /** Such as `fold`, `dead-branch`, `switch-table`. */
  readonly topic: string;
  readonly file: SourceFile | null;
  readonly span: Span;
  readonly facts: Readonly<Record<string, string | number | boolean | readonly string[]>>;
}

export interface Context {
  readonly settings: Settings;
  readonly log: Log;
  readonly finder: ClassFinder;
  readonly known: KnownClasses;
  /** Null unless someone asks: write `notes?.push(…)`, which then builds nothing. */
  readonly notes: Note[] | null;
}
