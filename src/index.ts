// The library, for a browser and anywhere else that can `fetch` the package's data. node/library.ts is its twin.

import { openCompiler } from "./compiler/library/compiler.ts";
import { fetchData } from "./compiler/library/data.ts";
import type { CompileOptions, CompileResult, Compiler, CompilerOptions, Files } from "./compiler/library/types.ts";

export type * from "./compiler/library/types.ts";

/** A compiler to keep, for many compilations. */
export function createCompiler(options: CompilerOptions = {}): Compiler {
  return openCompiler(options.loadData ?? fetchData);
}

/** Compiles Java sources in memory. Errors in the sources are in the result; bad options reject. */
export function compile(files: Files, options?: CompileOptions): Promise<CompileResult> {
  return createCompiler().compile(files, options);
}
