// `cortado/vm`, for a browser and anywhere else that can `fetch` the package's data. node/runner.ts is its twin.

import { fetchData } from "../compiler/library/data.ts";
import type { ClassLibrary } from "../vm/host/host.ts";
import { fetchLibrary } from "../vm/host/pack/fetched.ts";
import { Runner } from "./runner.ts";
import type { Files, RunOptions, RunResult } from "./types.ts";

export type * from "./types.ts";

/** By URL. A library only ever gains chunks, so runs can share it. */
const libraries: Map<string, Promise<ClassLibrary>> = new Map();
const listeners: Set<RunOptions> = new Set();
const runner: Runner = new Runner(fetchData, loadLibrary);

function loadLibrary({
  libraryUrl = import.meta.url.replace(/[^/]*$/, "runtime/"),
}: RunOptions): Promise<ClassLibrary> {
  let library = libraries.get(libraryUrl);
  if (library === undefined) {
    const onProgress = (loaded: number, total: number): void => {
      for (const listener of listeners) listener.onProgress?.(loaded, total);
    };
    library = fetchLibrary(libraryUrl, { onProgress });
    libraries.set(libraryUrl, library);
    library.catch((): boolean => libraries.delete(libraryUrl));
  }
  return library;
}

/**
 * Compiles the `.java` files, if there are any, and runs the program in a sandbox whose working folder holds `files`.
 * Whatever the sources or the program do is in the result; bad options, and a missing class library, reject.
 */
export async function run(files: Files, options: RunOptions = {}): Promise<RunResult> {
  const own = { ...options };
  listeners.add(own);
  try {
    return await runner.run(files, own);
  } finally {
    listeners.delete(own);
  }
}
