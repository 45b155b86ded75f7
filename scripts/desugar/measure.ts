// Measures `cortado desugar`: whether javac compiles its output, and whether a program then prints the same.

import { cpSync, rmSync } from "node:fs";
import { basename, join } from "node:path";
import { parseArgs } from "node:util";
import { openPlatform, type Platform } from "../../src/classpath/platform.ts";
import type { CompilationSetup } from "../../src/compiler/compilation.ts";
import { CommandLine, UsageError } from "../../src/compiler/options/command-line.ts";
import { resolveOptions } from "../../src/compiler/options/resolve.ts";
import { desugar } from "../../src/desugar/index.ts";
import { LOOPS, PASSES, type Pass, selectPasses } from "../../src/desugar/passes.ts";
import { nodeEnvironment } from "../../src/node/environment.ts";
import { loadCorpora, type Programs, type Project } from "../conformance/corpora.ts";
import type { Job } from "../conformance/oracle.ts";
import {
  GENERATE_USAGE,
  GENERATED,
  generatedCorpus,
  isRunnable,
  type Original,
  originalOf,
  outputIn,
  prepare,
  reportSeeds,
  runPrograms,
} from "../decompile/originals.ts";
import { compileWithCortado } from "../decompile/programs.ts";
import { type Compilation, runJavac, share } from "../decompile/support.ts";
import { cacheFolder, writeFile } from "../support/files.ts";
import { requireJdk25 } from "../support/tools.ts";

const USAGE: string = `usage: npm run measure-desugar -- [--only PASSES] [--java] [--release N] [--quick] CORPUS...
  A corpus is a library or a folder of programs, as for npm run conformance.
  --quick          compile with cortado, not with javac
${GENERATE_USAGE}`;

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    only: { type: "string" },
    release: { type: "string" },
    generate: { type: "string" },
    vary: { type: "boolean" },
    java: { type: "boolean" },
    quick: { type: "boolean" },
  },
});
process.env.JAVA_HOME = requireJdk25();
const environment = nodeEnvironment();
const platforms: Map<string, Platform> = new Map();
const passes: readonly Pass[] = [
  ...(flags.only === undefined ? PASSES : selectPasses(flags.only.split(","))),
  ...(flags.java ? [LOOPS] : []),
];

/** Desugared files that are compiled together. */
interface Output {
  readonly folder: string;
  readonly options: readonly string[];
  readonly files: readonly string[];
}

function setupFor(args: readonly string[]): CompilationSetup {
  const options = resolveOptions(new CommandLine(args), environment);
  const key = JSON.stringify(options.platform);
  const platform = platforms.get(key) ?? openPlatform(environment.host, options.platform);
  platforms.set(key, platform);
  return { options, host: environment.host, platform };
}

/** The output may use any feature of Java 25, whatever release it shows the lowering of. */
function withoutRelease(options: readonly string[]): string[] {
  const isRelease = (option: string | undefined): boolean => /^--?(release|source|target)$/.test(option ?? "");
  const rest = options.filter((option: string, i: number): boolean => !isRelease(option) && !isRelease(options[i - 1]));
  return rest.includes("--enable-preview") ? [...rest, "--source", "25"] : rest;
}

/** Null if the source itself has errors. */
function writeDesugared(job: Pick<Job, "files" | "options">, folder: string): Output | null {
  const options = flags.release ? [...withoutRelease(job.options), "--release", flags.release] : job.options;
  const { compilation, files } = desugar(setupFor(options), job.files, passes);
  if (!compilation.succeeded) return null;
  // Some options hold for an old release alone.
  setupFor(withoutRelease(job.options));
  for (const { relativePath, text } of files) writeFile(join(folder, "src", relativePath), text);
  const paths = files.map(({ relativePath }: { relativePath: string }): string => join(folder, "src", relativePath));
  return { folder, options: withoutRelease(job.options), files: paths };
}

/** Gives the errors of each output, as `path:line: message`. */
function compileAll(outputs: readonly Output[], root: string, areApart: boolean = false): string[][] {
  const compilations = outputs.map(
    ({ folder, options, files }: Output): Compilation => ({
      target: join(folder, "after"),
      args: [...options, ...files],
    }),
  );
  return compile(compilations, root, areApart);
}

function compile(compilations: readonly Compilation[], root: string, areApart: boolean): string[][] {
  return flags.quick ? compileWithCortado(compilations) : runJavac(compilations, root, areApart);
}

function measureProject(project: Project, root: string): void {
  const output = writeDesugared(project, root);
  if (output === null) throw new Error(`${project.name} does not compile`);
  const [errors] = compileAll([output], root);
  const broken = new Set(errors.map((error: string): string => error.replace(/\.java:.*/, "")));
  for (const error of errors) console.log(error);
  console.log(`${project.name}: ${share(output.files.length - broken.size, output.files.length)} files compile`);
}

interface Trip extends Output {
  readonly original: Original;
}

function measurePrograms({ name, jobs }: Programs, root: string): void {
  const areApart = name === GENERATED;
  const all = jobs.map(
    ({ files, options }: Job): Original => originalOf(files[0], options, flags.quick ? "cortado" : "javac"),
  );
  const originals = prepare(all, (it: readonly Compilation[]): string[][] => compile(it, root, areApart), root).filter(
    (original: Original): boolean => !areApart || isRunnable(original),
  );
  const trips: Trip[] = [];
  const failed: Original[] = [];
  for (const [index, original] of originals.entries()) {
    const { source, options } = original;
    const folder = join(root, basename(source, ".java") + (areApart ? "" : `-${index}`));
    cpSync(source, join(folder, basename(source)));
    try {
      const output = writeDesugared({ files: [source], options }, folder);
      if (output === null) throw new Error("cortado does not compile it");
      trips.push({ ...output, original });
    } catch (error: unknown) {
      if (error instanceof UsageError) continue;
      const cause = error instanceof Error && error.cause instanceof Error ? error.cause : null;
      console.log(`${folder}: ${cause?.stack?.split("\n", 4).join("") ?? error}`);
      failed.push(original);
    }
  }
  const total = trips.length + failed.length;
  const errors = compileAll(trips, root, areApart);
  for (const [first] of errors) if (first !== undefined) console.log(first);
  const compiled = trips.filter((_: Trip, index: number): boolean => errors[index].length === 0);
  runPrograms(
    compiled.map(({ folder, original }: Trip): string[] => [join(folder, "after"), original.mainClass]),
    root,
  );
  const same = compiled.filter(printsTheSame);
  for (const trip of trips) if (!same.includes(trip)) failed.push(trip.original);
  reportSeeds(failed);
  console.log(`${name}: ${share(compiled.length, total)} compile, ${share(same.length, total)} print the same`);
  console.log(`left out: ${all.length - total} do not compile or run`);
}

function printsTheSame({ folder, original }: Trip): boolean {
  const [before, after] = [original.before, join(folder, "after")].map(outputIn);
  const line = [...before, null].findIndex(
    (text: string | null, index: number): boolean => text !== (after[index] ?? null),
  );
  if (line >= 0) console.log(`${folder}: line ${line + 1}\n  - ${before[line]}\n  + ${after[line]}`);
  return line < 0;
}

if (positionals.length === 0 && flags.generate === undefined) {
  console.error(USAGE);
  process.exit(2);
}
const generated: Programs[] =
  flags.generate === undefined ? [] : [generatedCorpus(flags.generate, flags.vary ? null : 25)];
for (const corpus of [...loadCorpora(positionals), ...generated]) {
  const root = join(cacheFolder(), "desugar", corpus.name);
  rmSync(root, { recursive: true, force: true });
  if (corpus.kind === "project") measureProject(corpus, root);
  else measurePrograms(corpus, root);
}
