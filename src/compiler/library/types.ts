// The library's public types. They name nothing inside the compiler, so that its insides can change freely.

/** Files by path, such as `com/example/Main.java` or `lib/guava.jar`. */
export type Files = Readonly<Record<string, string | Uint8Array>>;

export interface CompileOptions {
  /**
   * javac's options, such as `["--release", "17", "-cp", "lib/guava.jar"]`. Paths refer to the given files. If they
   * name no source file, every `.java` file is compiled.
   */
  readonly args?: readonly string[];
  /** Stops the compilation, which then rejects with the signal's reason. */
  readonly signal?: AbortSignal;
}

/** Lines and columns count from 1, offsets from 0. Columns and offsets are in UTF-16 units. */
export interface Position {
  readonly line: number;
  readonly column: number;
  readonly offset: number;
}

export interface Location {
  readonly file: string;
  /** Where javac points. */
  readonly caret: Position;
  readonly start: Position;
  /** Exclusive. */
  readonly end: Position;
}

export interface Diagnostic {
  readonly severity: "error" | "warning" | "note";
  /** javac's key, such as `compiler.err.expected`. Unlike the message, it does not change between releases. */
  readonly key: string;
  /** The `-Xlint` category of a warning that has one. */
  readonly category: string | null;
  readonly message: string;
  readonly location: Location | null;
  readonly details: readonly string[];
  readonly related: readonly { readonly message: string; readonly location: Location }[];
  readonly help: readonly string[];
}

export interface CompileResult {
  readonly success: boolean;
  /** By path, such as `com/example/Main.class`. Empty unless `success`. */
  readonly classes: ReadonlyMap<string, Uint8Array>;
  /** The classes that `java` can start, such as `com.example.Main`, sorted. */
  readonly mainClasses: readonly string[];
  readonly diagnostics: readonly Diagnostic[];
  /** The sources, classes and resources that annotation processors made, by path. */
  readonly generated: ReadonlyMap<string, Uint8Array>;
  /** What annotation processors printed. */
  readonly processorOutput: string;
}

export interface CompilerOptions {
  /** Supplies a file of the package's `data` folder by name, where the default way to get it does not work. */
  readonly loadData?: (name: string) => Promise<Uint8Array>;
  /** In a browser: where a copy of `dist/runtime` is served. Only annotation processors need it. */
  readonly libraryUrl?: string;
}

/** Keeps the platform's classes loaded between calls. Nothing else carries over from one call to the next. */
export interface Compiler {
  compile(files: Files, options?: CompileOptions): Promise<CompileResult>;
}
