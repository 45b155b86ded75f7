// The programs of a round trip, with their first classes and what those print. Both are cached, for `desugar` too.

import { createHash } from "node:crypto";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import type { Programs } from "../conformance/corpora.ts";
import type { Job } from "../conformance/oracle.ts";
import { generateProgram } from "../generator/program.ts";
import { writeFile } from "../support/files.ts";
import { type Compilation, runJobs } from "./support.ts";

export interface Original {
  readonly source: string;
  readonly options: readonly string[];
  readonly mainClass: string;
  /** The folder of its classes, and of their `output.txt`. */
  readonly before: string;
}

/** Gives the errors of each compilation. */
export type Compiler = (compilations: readonly Compilation[]) => string[][];

export const GENERATED: string = "generated";
export const GENERATE_USAGE: string = `  --generate SEEDS  take generated programs as a corpus: FIRST:COUNT, or seeds with commas between
  --vary           let each seed pick its release and options, and -g or -g:none`;

const RUNNER: string = "scripts/desugar/Runner.java";

function seedsOf(text: string): number[] {
  if (!/^\d+(?::\d+|(?:,\d+)*)$/.test(text)) throw new Error(`--generate takes FIRST:COUNT or a list, not ${text}`);
  const [first, count] = text.split(":").map(Number);
  return count === undefined ? text.split(",").map(Number) : Array.from({ length: count }, (_, i) => first + i);
}

function cachedFolder(kind: string, ...contents: readonly string[]): string {
  return resolve(".cache", "originals", kind, createHash("sha1").update(contents.join("\0")).digest("hex"));
}

/** Without a `release`, each seed picks its own. */
export function generatedCorpus(seeds: string, release: number | null): Programs {
  const jobs = seedsOf(seeds).map((seed: number): Job => {
    const { className, source, options } = generateProgram(seed, release === null, undefined, release ?? undefined);
    const path = join(cachedFolder("sources", source), `${className}.java`);
    if (!existsSync(path)) writeFile(path, source);
    const own = options.filter((option: string): boolean => !option.startsWith("-g"));
    return {
      folder: dirname(path),
      files: [path],
      options: release === null ? [...own, seed % 2 === 0 ? "-g" : "-g:none"] : own,
    };
  });
  return { kind: "programs", name: GENERATED, sources: resolve(".cache", "originals", "sources"), jobs };
}

/** `compiler` names the one that makes the classes. */
export function originalOf(source: string, options: readonly string[], compiler: string): Original {
  const text = readFileSync(source, "utf8");
  const container = /^\s*package\s+([\w.]+)\s*;/m.exec(text)?.[1];
  const mainClass = (container === undefined ? "" : `${container}.`) + basename(source, ".java");
  return { source, options, mainClass, before: cachedFolder("classes", compiler, mainClass, text, ...options) };
}

/** Each job is a folder of classes and a main class. */
export function runPrograms(jobs: readonly (readonly string[])[], root: string): void {
  runJobs(RUNNER, jobs, root);
}

export function outputIn(folder: string): string[] {
  const path = join(folder, "output.txt");
  return existsSync(path) ? readFileSync(path, "utf8").split("\n") : ["did not run"];
}

/** Compiles and runs those that are not cached. Gives the ones that compile. */
export function prepare<T extends Original>(programs: readonly T[], compile: Compiler, root: string): T[] {
  const compiles = ({ before }: T): boolean => !existsSync(`${before}.rejected`);
  const isMissing = (it: T): boolean =>
    compiles(it) && outputIn(it.before).some((line: string): boolean => /^did not (?:run|finish)$/.test(line));
  const missing = programs.filter(isMissing);
  for (const { before } of missing) rmSync(before, { recursive: true, force: true });
  const errors = compile(
    missing.map(({ before, options, source }) => ({ target: before, args: [...options, source] })),
  );
  // Now and then ECJ reports no error and writes no class.
  for (const [i, { before }] of missing.entries())
    if (errors[i].length > 0 || !existsSync(before)) writeFile(`${before}.rejected`, errors[i].join("\n"));
  runPrograms(
    missing.filter(compiles).map(({ before, mainClass }: T): string[] => [before, mainClass]),
    root,
  );
  return programs.filter(compiles);
}

/** A test of javac's that fails as it stands needs a harness that is not here. Other programs may end as they like. */
export function isRunnable({ before, source }: Original): boolean {
  const output = outputIn(before).join("\n");
  const isTest = readFileSync(source, "utf8").includes("@test");
  // Both ECJ and javac make classes of some programs that do not verify.
  return (
    !/^(?:could not start|did not|ended by java.lang.(?:Verify|ClassFormat)Error)/m.test(output) &&
    !(isTest && /^ended by/m.test(output))
  );
}

/** For `--generate`, so that they can be run again alone. */
export function reportSeeds(failed: readonly Original[]): void {
  const seeds = failed.flatMap(({ mainClass }: Original): string[] => /(?<=^Program)\d+$/.exec(mainClass) ?? []);
  if (seeds.length > 0) console.log(`seeds that fail: ${seeds.join()}`);
}
