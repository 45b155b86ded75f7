// The library in Node, which reads the package's data from disk. Its types are those of index.ts.

import { openCompiler, type ProcessedInMemory, type ProcessorJob } from "../compiler/library/compiler.ts";
import type { CompileOptions, CompileResult, Compiler, CompilerOptions, Files } from "../compiler/library/types.ts";
import type { ClassLibrary } from "../vm/host/host.ts";
import { readData } from "./data.ts";

export function createCompiler(options: CompilerOptions = {}): Compiler {
  const { loadData = readData } = options;
  let library: ClassLibrary | undefined;
  // The virtual machine is loaded only for a job that has annotation processors.
  return openCompiler(loadData, async (job: ProcessorJob): Promise<ProcessedInMemory> => {
    library ??= (await import("./vm/find-library.ts")).findLibrary();
    const { processInMemory } = await import("../processing/in-memory.ts");
    return processInMemory(job, library, await loadData("processing.jar"));
  });
}

export function compile(files: Files, options?: CompileOptions): Promise<CompileResult> {
  return createCompiler().compile(files, options);
}
