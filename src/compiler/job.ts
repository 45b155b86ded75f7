// One whole compilation of files given by path, on the calling thread.

import { Compilation, type CompilationSetup } from "./compilation.ts";

/** Reads and parses `paths`, and the sources that `--module` asks for. */
export function startCompilation(setup: CompilationSetup, paths: readonly string[]): Compilation {
  const compilation = new Compilation(setup);
  for (const path of new Set([...paths, ...compilation.staleModuleSources()])) compilation.addPath(path);
  return compilation;
}

export function compilePaths(setup: CompilationSetup, paths: readonly string[]): Compilation {
  const compilation = startCompilation(setup, paths);
  compilation.run();
  // javac reports the syntax errors of all files, in order, and nothing else. Only a full parse gives those.
  if (setup.deferBodies && compilation.hasSyntaxErrors) return compilePaths({ ...setup, deferBodies: false }, paths);
  return compilation;
}
