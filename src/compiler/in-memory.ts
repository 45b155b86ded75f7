// Compiles files that exist only in memory: for the library, the browser and tests.

import type { PackPart, RandomAccessFile } from "../classpath/host.ts";
import { MemoryHost } from "../classpath/memory-host.ts";
import type { CompilationSetup } from "./compilation.ts";
import { CommandLine } from "./options/command-line.ts";
import { bareEnvironment, type CompilerOptions } from "./options/options.ts";
import { resolveOptions } from "./options/resolve.ts";

export type MemoryFiles = Readonly<Record<string, string | Uint8Array>>;
export type PackOpener = (part: PackPart) => RandomAccessFile;
export type ExtraSetup = Omit<CompilationSetup, "options" | "host">;

export interface MemoryJob {
  readonly options: CompilerOptions;
  readonly host: MemoryHost;
  /** The sources that the arguments name or, if they name none, every `.java` file. */
  readonly paths: readonly string[];
}

/** Throws `UsageError`. */
export function prepareInMemory(files: MemoryFiles, args: readonly string[], openPack: PackOpener): MemoryJob {
  const encoder = new TextEncoder();
  const contents = new Map<string, Uint8Array>();
  for (const [path, content] of Object.entries(files)) {
    // The byte-order mark keeps text that is already decoded safe from `-encoding`.
    const isSourceText = typeof content === "string" && path.endsWith(".java") && !content.startsWith("\ufeff");
    contents.set(
      path,
      typeof content === "string" ? encoder.encode(isSourceText ? `\ufeff${content}` : content) : content,
    );
  }
  const host = new MemoryHost(contents, openPack);
  const line = new CommandLine(args);
  const all = Object.keys(files).filter((path: string): boolean => path.endsWith(".java"));
  const paths = line.files.length > 0 || line.has("--module") ? line.files : all;
  return { options: resolveOptions(line, bareEnvironment(host)), host, paths };
}
