// The public types of `cortado/service`. They name nothing inside the compiler, so that its insides can change freely.

import type { CompilerOptions, Diagnostic, Location } from "../compiler/library/types.ts";

export interface ServiceOptions extends CompilerOptions {
  /** javac's options, as for `compile`. Every `.java` file belongs to the project, whatever they name. */
  readonly args?: readonly string[];
}

/** New contents by path. Null removes a file. */
export type Changes = Readonly<Record<string, string | Uint8Array | null>>;

/** Replaces the text from `start` up to `end`, which are offsets in UTF-16 units. */
export interface Edit {
  readonly file: string;
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

export type DeclarationKind =
  | "package"
  | "class"
  | "interface"
  | "enum"
  | "record"
  | "annotation"
  | "typeParameter"
  | "constructor"
  | "method"
  | "field"
  | "enumConstant"
  | "parameter"
  | "variable";

/** What is at a position. */
export interface Description {
  /** Empty for an expression that is no name. */
  readonly name: string;
  readonly kind: DeclarationKind | "expression";
  /** Of the name or expression. */
  readonly location: Location;
  /** Its type at this place, with packages; for a method, the result's. Null if it has none. */
  readonly type: string | null;
  /** As Java, without packages: `public E get(int index)`. For an expression, its type and constant value. */
  readonly declaration: string;
  /** The same with this place's type arguments, if that differs: `String get(int index)`. */
  readonly here: string | null;
  /** The qualified name of the class or package that declares it. Null for what is local. */
  readonly owner: string | null;
  /** Its doc comment without the comment marks, if it is declared in the project. */
  readonly documentation: string | null;
}

export interface Completion {
  readonly name: string;
  readonly kind: DeclarationKind | "keyword";
  /** Its declaration, with this place's type arguments. Each overload is a completion of its own. */
  readonly detail: string;
  readonly owner: string | null;
  readonly isDeprecated: boolean;
  /** What choosing it does. The first replaces the word at the position; a second adds an import. */
  readonly edits: readonly Edit[];
}

export interface Signature {
  /** Such as `String substring(int begin, int end)`. */
  readonly label: string;
  /** Each is a part of the label. */
  readonly parameters: readonly string[];
  readonly documentation: string | null;
}

export interface Signatures {
  readonly signatures: readonly Signature[];
  /** The one that the compiler chose, or else the first with enough parameters. */
  readonly activeSignature: number;
  /** The argument that the position is in, from 0. */
  readonly activeParameter: number;
}

export interface OutlineItem {
  readonly name: string;
  readonly kind: DeclarationKind;
  /** Its header as written, on one line, without annotations. */
  readonly detail: string;
  /** The whole declaration, with the caret at its name. */
  readonly location: Location;
  readonly children: readonly OutlineItem[];
}

export interface Fix {
  readonly title: string;
  /** The one that it cures. */
  readonly diagnostic: Diagnostic;
  readonly edits: readonly Edit[];
}

/**
 * A project whose files change. Offsets count UTF-16 units from 0. Work is done when an answer needs it, on the caller's
 * thread. A call rejects with a `RangeError` for a path that is no source of the project, or an offset outside it.
 */
export interface Service {
  /** Adds, replaces and removes files. */
  update(changes: Changes): Promise<void>;
  /** Changes sources by edits, whose offsets all refer to the texts before the call. */
  apply(edits: readonly Edit[]): Promise<void>;
  /** The text of a source, or of the file in a location that `definition` gave for a library's class. */
  source(path: string): Promise<string>;
  /** Of one file, or of the whole project. */
  diagnostics(path?: string): Promise<Diagnostic[]>;
  describe(path: string, offset: number): Promise<Description | null>;
  /** The name in the declaration. For a library's class it is in decompiled source: see `source`. */
  definition(path: string, offset: number): Promise<Location | null>;
  /** Every name in the project that means the same, the declaration's included, in the order of the files. */
  references(path: string, offset: number): Promise<Location[]>;
  /** What fits the part of a word before the position, the most likely first. */
  completions(path: string, offset: number): Promise<Completion[]>;
  /** Of the innermost call whose arguments the position is in. */
  signatures(path: string, offset: number): Promise<Signatures | null>;
  outline(path: string): Promise<OutlineItem[]>;
  /** For the diagnostics on the line of the position, or for all of the file's. */
  fixes(path: string, offset?: number): Promise<Fix[]>;
}
