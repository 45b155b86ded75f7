// Compiles javap's `.java` arguments in memory, with the compiler from its own bundle: other calls never load it.

import { createRequire } from "node:module";
import type { ClassOutput } from "../../compiler/compilation.ts";
import { loadBundle } from "../../node/code-cache.ts";
import { packageFile } from "../../node/package-files.ts";
import { type PipedFile, pipedFile } from "../../node/standard-input.ts";
import type { Arguments } from "../../tools/shared/arguments.ts";
import { compilerArguments } from "../../tools/shared/compiler-arguments.ts";

interface CompilerBundle {
  compileToMemory(
    args: string[],
    piped: PipedFile | null,
  ): Promise<{ status: number; classes: readonly ClassOutput[] }>;
}

/** The status is the compiler's, which has printed its diagnostics. */
export function compileSources(
  paths: readonly string[],
  line: Arguments,
): ReturnType<CompilerBundle["compileToMemory"]> {
  const compiler = loadBundle<CompilerBundle>(packageFile("dist/javac.cjs"), createRequire(import.meta.url)).exports;
  // That bundle has no way to read standard input again.
  return compiler.compileToMemory([...compilerArguments(line), ...paths], pipedFile());
}
