// The library, for a browser and anywhere else that can `fetch` the package's data. node/library.ts is its twin.

import { openCompiler } from "./compiler/library/compiler.ts";
import type { CompileOptions, CompileResult, Compiler, CompilerOptions, Files } from "./compiler/library/types.ts";

export type * from "./compiler/library/types.ts";

async function fetchData(name: string): Promise<Uint8Array> {
  // Bundlers find assets by this very pattern, with the path written out.
  const url =
    name === "platform-base.pack"
      ? new URL("../data/platform-base.pack", import.meta.url)
      : new URL("../data/platform-rest.pack", import.meta.url);
  const response = await fetch(url);
  if (!response.ok) throw new Error(`cannot load ${url} (status ${response.status}): pass loadData to createCompiler`);
  return new Uint8Array(await response.arrayBuffer());
}

/** A compiler to keep, for many compilations. */
export function createCompiler(options: CompilerOptions = {}): Compiler {
  return openCompiler(options.loadData ?? fetchData);
}

/** Compiles Java sources in memory. Errors in the sources are in the result; bad options reject. */
export function compile(files: Files, options?: CompileOptions): Promise<CompileResult> {
  return createCompiler().compile(files, options);
}
