// One whole compilation of files given by path, on the calling thread.

import { Compilation, type CompilationSetup } from "./compilation.ts";

export function compilePaths(setup: CompilationSetup, paths: readonly string[]): Compilation {
  const compilation = new Compilation(setup);
  compilation.run(paths);
  // javac reports the syntax errors of all files, in order, and nothing else. Only a full parse gives those.
  if (setup.deferBodies && compilation.hasSyntaxErrors) return compilePaths({ ...setup, deferBodies: false }, paths);
  return compilation;
}
