// Compiles files that exist only in memory: for the library, the browser and tests.

import type { MemoryHost } from "../classpath/memory-host.ts";
import type { CompilationSetup } from "./compilation.ts";
import { hostOf, type MemoryFiles, type PackOpener } from "./memory-files.ts";
import { CommandLine } from "./options/command-line.ts";
import { bareEnvironment, type CompilerOptions } from "./options/options.ts";
import { resolveOptions } from "./options/resolve.ts";

export type { MemoryFiles, PackOpener };
export type ExtraSetup = Omit<CompilationSetup, "options" | "host">;

export interface MemoryJob {
  readonly options: CompilerOptions;
  readonly host: MemoryHost;
  /** The sources that the arguments name or, if they name none, every `.java` file. */
  readonly paths: readonly string[];
}

/** Throws `UsageError`. */
export function prepareInMemory(files: MemoryFiles, args: readonly string[], openPack: PackOpener): MemoryJob {
  const host = hostOf(files, openPack);
  const line = new CommandLine(args);
  const all = Object.keys(files).filter((path: string): boolean => path.endsWith(".java"));
  const paths = line.files.length > 0 || line.has("--module") ? line.files : all;
  return { options: resolveOptions(line, bareEnvironment(host)), host, paths };
}
