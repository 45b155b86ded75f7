// The library, for a browser and anywhere else that can `fetch` the package's data. node/library.ts is its twin.

import { openCompiler, type ProcessedInMemory, type ProcessorJob } from "./compiler/library/compiler.ts";
import { fetchData } from "./compiler/library/data.ts";
import type { CompileOptions, CompileResult, Compiler, CompilerOptions, Files } from "./compiler/library/types.ts";
import type { ClassLibrary } from "./vm/host/host.ts";

export type * from "./compiler/library/types.ts";

/** A compiler to keep, for many compilations. */
export function createCompiler(options: CompilerOptions = {}): Compiler {
  const { loadData = fetchData, libraryUrl = import.meta.url.replace(/[^/]*$/, "runtime/") } = options;
  let library: ClassLibrary | undefined;
  // The virtual machine is loaded only for a job that has annotation processors.
  return openCompiler(loadData, async (job: ProcessorJob): Promise<ProcessedInMemory> => {
    library ??= await (await import("./vm/host/pack/fetched.ts")).fetchLibrary(libraryUrl);
    const { processInMemory } = await import("./processing/in-memory.ts");
    return processInMemory(job, library, await loadData("processing.jar"));
  });
}

/** Compiles Java sources in memory. Errors in the sources are in the result; bad options reject. */
export function compile(files: Files, options?: CompileOptions): Promise<CompileResult> {
  return createCompiler().compile(files, options);
}
