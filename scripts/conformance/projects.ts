// Compares the two compilers on files that are compiled together.

import { existsSync, readFileSync, rmSync } from "node:fs";
import { join, relative } from "node:path";
import type { ClassOutput, Compilation } from "../../src/compiler/compilation.ts";
import { listFiles, writeFile } from "../support/files.ts";
import { readableDiff } from "./class-diff.ts";
import type { Project } from "./corpora.ts";
import { expectedClassesFolder, readVerdict } from "./oracle.ts";
import { type Outcome, type Run, share } from "./run.ts";
import { verifyClasses } from "./verifier.ts";

const TIME_LIMIT_SECONDS: number = 900;

export function compareProject(run: Run, project: Project, files: readonly string[], scratch: string): Outcome {
  if (readVerdict(project).status !== 0) throw new Error(`javac rejects ${project.name}: see ${project.folder}`);
  const isWhole = files.length === project.files.length;
  const chosen = isWhole ? files : files.filter((file: string): boolean => !file.endsWith("module-info.java"));
  const setup = { keepGoing: true, deferBodies: true, stopAfter: run.stopAfter };
  const options = isWhole ? project.options : project.partialOptions;
  const compilation = run.compiler.compile(options, chosen, setup, TIME_LIMIT_SECONDS);
  run.findings.addFalseErrors(compilation);
  for (const failure of compilation.failures) run.findings.addCrash(failure);
  const failed = brokenFiles(compilation);
  const problems = `${failed.size} of ${files.length} files with false errors or crashes`;
  if (run.stopAfter !== undefined) return { summary: problems, failed };

  const folder = expectedClassesFolder(project);
  const label = ({ binaryName }: ClassOutput): string => `${project.name} ${binaryName}`;
  const { identical, different } = run.findings.compareClasses(compilation.outputs, folder, label);
  const expected = expectedClasses(project, isWhole ? null : chosen);
  const produced = new Set(compilation.outputs.map(({ binaryName }: ClassOutput): string => binaryName));
  for (const [name, source] of expected) {
    if (produced.has(name) || failed.has(source) || (!existsSync(source) && failed.size > 0)) continue;
    run.findings.classes.add("missing class", `${project.name} ${name}`);
    failed.add(source);
  }
  for (const { source } of different) failed.add(source);
  keepDifferent(run, different, folder, scratch);
  if (run.verifies) {
    const pathAt = project.partialOptions.findIndex((option: string): boolean => /^(-cp|--patch-module)$/.test(option));
    verifyClasses(run.findings, [{ scratch, against: project.partialOptions[pathAt + 1], classes: different }]);
  }
  const total = new Set([...expected.keys(), ...produced]).size;
  return { summary: `${share(identical, total)} classes identical; ${problems}`, failed };
}

function brokenFiles({ log, failures }: Compilation): Set<string> {
  const broken = new Set<string>();
  for (const { severity, file } of log.entries) if (severity === "error") broken.add(file?.path ?? "");
  for (const { place } of failures) broken.add(place.replace(/:\d+$/, ""));
  return broken;
}

/** javac's classes, each with the source file that its name suggests. */
function expectedClasses(project: Project, chosen: readonly string[] | null): Map<string, string> {
  const wanted = chosen && new Set(chosen);
  const classes = new Map<string, string>();
  for (const file of listFiles(expectedClassesFolder(project), ".class")) {
    const name = file.slice(0, -".class".length);
    const source = join(project.sources, `${name.replace(/(?<=[^/])\$.*/, "")}.java`);
    if (wanted?.has(source) ?? true) classes.set(name, source);
  }
  return classes;
}

/** Writes our side of the classes that differ under `scratch`, and prints the differences if asked to. */
export function keepDifferent(run: Run, different: readonly ClassOutput[], folder: string, scratch: string): void {
  rmSync(join(scratch, "classes"), { recursive: true, force: true });
  for (const { binaryName, bytes } of different) {
    const ours = join(scratch, "classes", `${binaryName}.class`);
    const theirs = join(folder, `${binaryName}.class`);
    writeFile(ours, bytes);
    if (!run.showsDiffs || !existsSync(theirs)) continue;
    console.log(`\n${theirs}\n${relative(".", ours)}`);
    console.log(readableDiff(new Uint8Array(readFileSync(theirs)), bytes, scratch));
  }
}
