// Compiles javap's `.java` arguments in memory, with the compiler from its own bundle: other calls never load it.

import { createRequire } from "node:module";
import type { ClassOutput } from "../../compiler/compilation.ts";
import { loadBundle } from "../../node/code-cache.ts";
import { packageFile } from "../../node/package-files.ts";
import type { Arguments } from "../class-tools/arguments.ts";
import type { Target } from "./targets.ts";

interface CompilerBundle {
  compileToMemory(args: string[]): Promise<{ status: number; classes: readonly ClassOutput[] }>;
}

export interface Compiled {
  /** The compiler's exit status; it has printed its diagnostics. */
  readonly status: number;
  readonly targets: readonly Target[];
}

/** The options that go on to the compiler. */
const COMPILER_OPTIONS: readonly string[] = [
  "-cp",
  "--module-path",
  "--source-path",
  "--system",
  "--release",
  "--enable-preview",
];

export async function compileSources(paths: readonly string[], line: Arguments): Promise<Compiled> {
  const options = COMPILER_OPTIONS.flatMap((name: string): string[] => {
    const value = line.value(name);
    return value === undefined ? [] : value === "" ? [name] : [name, value];
  });
  const compiler = loadBundle<CompilerBundle>(packageFile("dist/javac.cjs"), createRequire(import.meta.url)).exports;
  const { status, classes } = await compiler.compileToMemory(["-g", "-implicit:none", ...options, ...paths]);
  const targets = classes.map(
    ({ binaryName, bytes, source }: ClassOutput): Target => ({
      path: source,
      location: `${binaryName}.class`,
      isPlatform: false,
      sourcePath: source,
      read: (): Uint8Array => bytes,
      modified: Date.now,
    }),
  );
  // The class that encloses others comes first, as in the source.
  return {
    status,
    targets: targets.sort((a: Target, b: Target): number =>
      a.location.slice(0, -6) < b.location.slice(0, -6) ? -1 : 1,
    ),
  };
}
