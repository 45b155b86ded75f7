// `cortado/vm` in Node, which reads the package's data and the class library from disk. Its types are runner/index.ts's.

import { Runner } from "../runner/runner.ts";
import type { Files, RunOptions, RunResult } from "../runner/types.ts";
import type { ClassLibrary } from "../vm/host/host.ts";
import { readData } from "./data.ts";
import { findLibrary } from "./vm/find-library.ts";

let library: ClassLibrary | null = null;

const runner: Runner = new Runner(readData, async (): Promise<ClassLibrary> => {
  library ??= findLibrary();
  return library;
});

export function run(files: Files, options: RunOptions = {}): Promise<RunResult> {
  return runner.run(files, options);
}
