// Judges decompiled libraries with javac 25: how many files compile, and how many methods come back the same.

import { renameSync, rmSync } from "node:fs";
import { delimiter, join } from "node:path";
import { type Comparison, compareClasses, Match } from "../../src/decompile/check/compare.ts";
import type { DecompileOptions } from "../../src/decompile/index.ts";
import type { Project } from "../conformance/corpora.ts";
import { expectedClassesFolder, runOracle } from "../conformance/oracle.ts";
import { listFiles } from "../support/files.ts";
import { decompileTo, emptiedFolder, readClasses, runJavac, share } from "./support.ts";

export interface Score {
  readonly files: string;
  readonly methods: string;
  /** javac's first error in each file that does not compile. */
  readonly errors: readonly string[];
}

function optionValue(options: readonly string[], ...names: string[]): string | undefined {
  const index = options.findIndex((option: string): boolean => names.includes(option));
  return index < 0 ? undefined : options[index + 1];
}

export function librariesOf(project: Project): string[] {
  return optionValue(project.options, "-cp", "--module-path")?.split(delimiter) ?? [];
}

function optionsFor(project: Project, sources: string): string[] {
  const classes = expectedClassesFolder(project);
  const release = optionValue(project.options, "--release");
  const common = [
    project.options.includes("-g:none") ? "-g:none" : "-g",
    "-proc:none",
    "-implicit:none",
    ...(release === undefined ? [] : ["--release", release]),
  ];
  if (optionValue(project.options, "--patch-module") !== undefined)
    return [...common, "--patch-module", `${project.name}=${sources}${delimiter}${classes}`];
  return [...common, "-cp", [classes, ...librariesOf(project)].join(delimiter)];
}

/** A file with errors is set aside, and the rest are compiled again, against its original classes. */
export function compileWhatCompiles(
  sources: string,
  options: readonly string[],
  folder: string,
): Omit<Score, "methods"> {
  const target = join(folder, "classes");
  const all = listFiles(sources, ".java").filter((file: string): boolean => !file.endsWith("-info.java"));
  let left = all.map((file: string): string => join(sources, file));
  const errors: string[] = [];
  for (;;) {
    rmSync(target, { recursive: true, force: true });
    const [lines] = runJavac([{ target, args: [...options, ...left] }], folder);
    const firstIn = (path: string): string | undefined =>
      lines.find((line: string): boolean => line.startsWith(`${path}:`));
    const broken = left.filter((path: string): boolean => firstIn(path) !== undefined);
    if (broken.length === 0 && lines.length > 0) throw new Error(lines[0]);
    if (broken.length === 0) break;
    for (const path of broken) {
      errors.push(firstIn(path) ?? path);
      renameSync(path, `${path}.rejected`);
    }
    left = left.filter((path: string): boolean => !broken.includes(path));
  }
  return { files: share(left.length, all.length), errors };
}

export function judge(project: Project, sources: string, folder: string): Score {
  const compiled = compileWhatCompiles(sources, optionsFor(project, sources), folder);
  const target = join(folder, "classes");
  const comparisons = [...compareClasses(readClasses(expectedClassesFolder(project)), readClasses(target)).values()];
  const same = comparisons.filter((comparison: Comparison): boolean => comparison.match === Match.Same);
  return { ...compiled, methods: share(same.length, comparisons.length) };
}

export function withoutDebugData(project: Project): Project {
  const options = [...project.options.filter((option: string): boolean => option !== "-g"), "-g:none"];
  return { ...project, folder: `${project.folder}-g-none`, options };
}

export function measureLibrary(project: Project, options: DecompileOptions): void {
  runOracle([project]);
  const folder = emptiedFolder(project.name);
  const sources = join(folder, "src");
  decompileTo(sources, readClasses(expectedClassesFolder(project)), librariesOf(project), options);
  const { files, methods, errors } = judge(project, sources, folder);
  for (const error of errors) console.log(error);
  console.log(`${project.name}: ${files} files recompile, ${methods} methods are the same`);
}
