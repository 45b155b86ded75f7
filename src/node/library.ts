// The library in Node, which reads the package's data from disk. Its types are those of index.ts.

import { openCompiler } from "../compiler/library/compiler.ts";
import type { CompileOptions, CompileResult, Compiler, CompilerOptions, Files } from "../compiler/library/types.ts";
import { readData } from "./data.ts";

export function createCompiler(options: CompilerOptions = {}): Compiler {
  return openCompiler(options.loadData ?? readData);
}

export function compile(files: Files, options?: CompileOptions): Promise<CompileResult> {
  return createCompiler().compile(files, options);
}
