// The options of one compilation, after they have been checked. Plain data, so that they can be sent to a worker.

import type { Host } from "../../classpath/host.ts";
import type { Jdk, PlatformOptions, SearchOptions } from "../../classpath/options.ts";
import type { WarningKey } from "../../diagnostics/catalogue.ts";
import type { Settings } from "../../model/context.ts";
import type { ProcessingOptions } from "./processing.ts";

export const OLDEST_RELEASE: number = 8;
export const NEWEST_RELEASE: number = 25;

/** What the meaning of a command line depends on. */
export interface Environment {
  readonly host: Host;
  readonly pathSeparator: string;
  /** The `CLASSPATH` variable. */
  readonly classPath: string | null;
  /** The variables that give a JVM its options and its locale. */
  readonly variables?: Readonly<Record<string, string | undefined>>;
  /** The user's JDK. */
  readonly jdk: Jdk | null;
  /** For `--system`. */
  jdkAt(home: string): Jdk | null;
}

/** An environment with no JDK and no variables. */
export function bareEnvironment(host: Host): Environment {
  return { host, pathSeparator: ":", classPath: null, jdk: null, jdkAt: (): null => null };
}

export interface ReportOptions {
  /** The `-Xlint` categories that are on. */
  readonly lint: readonly string[];
  readonly noWarnings: boolean;
  readonly warningsAreErrors: boolean;
  readonly maxErrors: number;
  readonly maxWarnings: number;
}

export interface OptionWarning {
  readonly key: WarningKey;
  /** The `-Xlint` category, if it is not `options`. Null for a warning that cannot be turned off. */
  readonly category?: string | null;
  readonly args: readonly (string | number)[];
}

export interface CompilerOptions {
  readonly settings: Settings;
  readonly platform: PlatformOptions;
  readonly search: SearchOptions;
  readonly report: ReportOptions;
  /** What is wrong with the options, but does not stop the compilation. */
  readonly warnings: readonly OptionWarning[];
  readonly encoding: string;
  /** Whether source files that a look-up finds get class files too. */
  readonly implicitClasses: boolean;
  readonly packageInfo: "always" | "legacy" | "nonempty";
  /** `-m`: the modules whose stale sources are compiled. */
  readonly modules: readonly string[];
  /** `-XDignore.symbol.file`: no warnings about the JDK's internal API. */
  readonly ignoresSymbolFile: boolean;
  /** A program that is run from source may have a public class that is not named like its file. */
  readonly allowsAnyFileName: boolean;
  /** `-h` */
  readonly headerFolder: string | null;
  /** Set if annotation processors are to run first. */
  readonly processing?: ProcessingOptions;
  /** `--should-stop=ifError=FLOW`: analyse the flow of every class, whatever errors checking has found. */
  readonly flowAfterErrors: boolean;
}
