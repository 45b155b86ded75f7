// The public types of `cortado/vm`.

import type { CompilerOptions, Diagnostic } from "../compiler/library/types.ts";

export type { Diagnostic, Files } from "../compiler/library/types.ts";

/** The run ends when one is passed, and the program cannot catch that. Each may be `Infinity`. */
export interface Limits {
  /** Wall-clock time, with that spent asleep or waiting for input. Compiling gets as much again. Default: 10,000. */
  readonly milliseconds?: number;
  /** Bytecode instructions, counted roughly, but alike on every machine. Default: no limit. */
  readonly instructions?: number;
  /** The live heap, counted as HotSpot lays objects out. Default: 256 MB. */
  readonly memoryBytes?: number;
  /** Live threads, virtual ones too. Default: 20,000. */
  readonly threads?: number;
  /** Standard output and standard error together. Default: 8 MB. */
  readonly outputBytes?: number;
  /** All that the program writes to files. Default: 64 MB. */
  readonly fileBytes?: number;
}

export interface RunOptions extends CompilerOptions {
  /** Such as `com.example.Main`. By default it is found: see `RunResult.mainClass`. */
  readonly mainClass?: string;
  /** For `main`. */
  readonly args?: readonly string[];
  /** Folders and jars among the files. Default: `.` and every jar. */
  readonly classPath?: readonly string[];
  /** javac's options, as for `compile`. */
  readonly compilerArgs?: readonly string[];
  /** java's options, each in one string, such as `-ea`, `-Dname=value` or `--add-opens=java.base/java.lang=ALL-UNNAMED`. */
  readonly vmArgs?: readonly string[];
  /** An iterable or a stream is asked for more only when the program waits for input. */
  readonly stdin?: string | Uint8Array | AsyncIterable<string | Uint8Array> | ReadableStream<string | Uint8Array>;
  /** Gets the output as it is written. */
  readonly onStdout?: (text: string) => void;
  readonly onStderr?: (text: string) => void;
  readonly limits?: Limits;
  /** What `System.getenv` sees. Default: nothing. */
  readonly env?: Readonly<Record<string, string>>;
  /** Default: `UTC`. */
  readonly timeZone?: string;
  /** Makes the clock start at that time, and move only with the work done. Sleeping then takes no time. */
  readonly clock?: number | Date;
  /** Fixes `SecureRandom`'s bytes, and with `clock` the order of threads. With both, two runs are the same. */
  readonly seed?: number;
  /** Ends the run, whose result then has `stoppedBy: "abort"`. */
  readonly signal?: AbortSignal;
  /** In a browser: the URL of a copy of the package's `dist/runtime` folder. Default: `runtime/` beside this module. */
  readonly libraryUrl?: string;
  /** In a browser: how many bytes of the class library have arrived, of those asked for so far. */
  readonly onProgress?: (loaded: number, total: number) => void;
}

/** A limit; or all threads wait for each other; or the signal; or a bug in cortado. */
export type StopReason =
  "time" | "instructions" | "memory" | "threads" | "output" | "files" | "deadlock" | "abort" | "fault";

export interface RunResult {
  /** The program's. It is 1 if the program was stopped or did not start, and 4 after a `fault`. */
  readonly exitCode: number;
  readonly stdout: string;
  readonly stderr: string;
  /** The compiler's. */
  readonly diagnostics: readonly Diagnostic[];
  readonly stoppedBy: StopReason | null;
  /**
   * Null if the sources do not compile, or nothing can be started. Among several it is the one called `Main`, or else
   * the first in the order of the files; without any, the `Main-Class` of the first jar that has one.
   */
  readonly mainClass: string | null;
  /** The files that the program created or changed in its working folder, by path. */
  readonly files: ReadonlyMap<string, Uint8Array>;
  /** The work done, as `Limits.instructions` counts it. */
  readonly instructions: number;
}
