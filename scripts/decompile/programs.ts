// Takes programs through the round trip (compile, decompile, compile) and compares what they print.

import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync } from "node:fs";
import { basename, join } from "node:path";
import { openPlatform, type Platform } from "../../src/classpath/platform.ts";
import { compilePaths } from "../../src/compiler/job.ts";
import { CommandLine } from "../../src/compiler/options/command-line.ts";
import { resolveOptions } from "../../src/compiler/options/resolve.ts";
import type { DecompiledFile, DecompileOptions, MethodReport } from "../../src/decompile/index.ts";
import type { Diagnostic } from "../../src/diagnostics/diagnostic.ts";
import { nodeEnvironment } from "../../src/node/environment.ts";
import { jdkAt } from "../../src/node/jdk.ts";
import type { Programs } from "../conformance/corpora.ts";
import type { Job } from "../conformance/oracle.ts";
import { listFiles, writeFile } from "../support/files.ts";
import { fetchJars, jarPath } from "../support/maven.ts";
import { requireJdk25 } from "../support/tools.ts";
import { type Mutant, mutantsOf } from "./mutants.ts";
import {
  GENERATED,
  isRunnable,
  type Original,
  originalOf,
  outputIn,
  prepare,
  reportSeeds,
  runPrograms,
} from "./originals.ts";
import { type Compilation, decompileTo, emptiedFolder, readClasses, runJavac, runJobs, share } from "./support.ts";

export interface Trial extends DecompileOptions {
  /** `-g` or `-g:none`; null if each program has its own. */
  readonly debug: string | null;
  readonly release: string | undefined;
  /** Compile with cortado, which is many times faster, and not with javac. */
  readonly quick: boolean;
  /** The command of another compiler, for the classes that are decompiled. */
  readonly compiler: string | undefined;
  /** If above 0, no round trip is made: the self-check is tried on that many changes to each program. */
  readonly mutants: number;
  /** Which of the programs to take. */
  readonly select: (path: string, index: number) => boolean;
}

interface Program extends Original {
  readonly folder: string;
}

const ECJ: string = "org.eclipse.jdt:ecj:3.43.0";
/** These would end the JVM that all programs share, or reach outside it. */
const UNSAFE: RegExp = /System\.exit|\.halt\(|ProcessBuilder|\.exec\(|java\.net\./;

export function compileWithCortado(compilations: readonly Compilation[]): string[][] {
  const environment = { ...nodeEnvironment(), jdk: jdkAt(requireJdk25()) };
  const platforms = new Map<string, Platform>();
  return compilations.map(({ target, args }: Compilation): string[] => {
    const line = new CommandLine(args);
    const options = resolveOptions(line, environment);
    const platform =
      platforms.get(JSON.stringify(options.platform)) ?? openPlatform(environment.host, options.platform);
    platforms.set(JSON.stringify(options.platform), platform);
    const compilation = compilePaths({ options, host: environment.host, platform, keepGoing: true }, line.files);
    for (const { binaryName, bytes } of compilation.outputs) writeFile(join(target, `${binaryName}.class`), bytes);
    const errors = compilation.log.entries.filter(({ severity }: Diagnostic): boolean => severity === "error");
    return [
      ...errors.map(
        ({ file, span, key }: Diagnostic): string => `${file?.path}:${file?.lineOf(span?.pos ?? 0)}: error: ${key}`,
      ),
      ...compilation.failures.map(String),
    ];
  });
}

/** In one JVM. It has no `-implicit`, and at times it reports success and writes nothing. */
function compileWithEcj(compilations: readonly Compilation[], root: string): string[][] {
  fetchJars([ECJ]);
  const jobs = compilations.map(({ target, args }: Compilation): string[] => [
    `${target}.txt`,
    "-nowarn",
    "-d",
    target,
    ...args.filter((option: string): boolean => option !== "-implicit:none"),
  ]);
  runJobs("scripts/decompile/EcjBatch.java", jobs, root, [jarPath(ECJ)]);
  return compilations.map(({ target }: Compilation): string[] =>
    readFileSync(`${target}.txt`, "utf8").startsWith("0\n") && existsSync(target)
      ? []
      : [`${target}: ECJ does not compile it`],
  );
}

/** Compilers before Java 9 have no `--release`. */
function compileWith(command: string, compilations: readonly Compilation[]): string[][] {
  const [program, ...own] = command.split(" ");
  return compilations.map(({ target, args }: Compilation): string[] => {
    mkdirSync(target, { recursive: true });
    const plain = args
      .filter((option: string): boolean => option !== "-implicit:none")
      .join("\t")
      .replace(/--release\t(\d+)/, "-source\t$1\t-target\t$1")
      .split("\t");
    const { status, error } = spawnSync(program, [...own, "-d", target, ...plain], { stdio: "ignore" });
    if (error !== undefined) throw error;
    return status === 0 ? [] : [`${target}: ${program} ended with status ${status}`];
  });
}

function programOf(job: Job, folder: string, trial: Trial): Program[] {
  const [source] = job.files;
  const text = readFileSync(source, "utf8");
  if (!/\bvoid\s+main\s*\(/.test(text) || UNSAFE.test(text)) return [];
  const own = job.options.filter((option: string): boolean => !/^-(?:Werror|Xlint)/.test(option));
  const debug =
    trial.debug === null ? own : [...own.filter((it: string): boolean => !it.startsWith("-g")), trial.debug];
  const keepsRelease =
    trial.release === undefined || own.some((option: string): boolean => /^--?(?:release|source)$/.test(option));
  const options = [...debug, ...(keepsRelease ? [] : ["--release", trial.release])];
  return [{ ...originalOf(source, options, trial.compiler ?? (trial.quick ? "cortado" : "javac")), folder }];
}

function outputOf({ folder }: Program, side: string): string[] {
  return outputIn(join(folder, side));
}

/** Line numbers change, and so do identity hash codes and the names of hidden classes. */
function normalized(line: string | undefined): string | undefined {
  return line?.replace(/(?<=\bline:? |\.java:| at )-?\d+|(?<=@|\/0x)[0-9a-f]+/g, "N");
}

/** The first line that the program printed otherwise on that side than before, as a report; null if there is none. */
function difference(program: Program, side: string): string | null {
  const [before, after] = [outputIn(program.before), outputOf(program, side)];
  const line = [...before, undefined].findIndex(
    (text: string | undefined, i: number): boolean => normalized(text) !== normalized(after[i]),
  );
  return line < 0
    ? null
    : `${program.folder}: line ${line + 1}\n  - ${before[line]?.slice(0, 200)}\n  + ${after[line]?.slice(0, 200)}`;
}

/** A mutant that the self-check takes for the original must print the same. */
function measureMutants(programs: readonly Program[], attempts: number, root: string): void {
  const platform = openPlatform(nodeEnvironment().host, { jdk: jdkAt(requireJdk25()), release: null, noSystem: false });
  let count = 0;
  const accepted = programs.flatMap((program: Program, seed: number): [Program, string, Mutant][] => {
    const mutants = mutantsOf(readClasses(program.before), platform, seed, attempts);
    count += mutants.length;
    return mutants
      .filter(({ isAccepted }: Mutant): boolean => isAccepted)
      .map((mutant: Mutant, i: number): [Program, string, Mutant] => [program, `mutant-${i}`, mutant]);
  });
  const jobs = accepted.map(
    ([{ folder, before, mainClass }, side, { file, description }]: [Program, string, Mutant]): string[] => {
      cpSync(before, join(folder, side), { recursive: true });
      rmSync(join(folder, side, "output.txt"));
      writeFile(join(folder, side, `${file.name}.class`), file.bytes);
      writeFile(join(folder, side, "change.txt"), `${description}\n`);
      return [join(folder, side), mainClass];
    },
  );
  runPrograms(jobs, root);
  const wrong = accepted.flatMap(([program, side, { description }]: [Program, string, Mutant]): string[] => {
    const report = difference(program, side);
    return report === null ? [] : [`${description}\n${report}`];
  });
  for (const report of wrong) console.log(report);
  console.log(`${count} mutants, ${accepted.length} taken for the original, ${wrong.length} of them behave otherwise`);
}

export function measurePrograms({ name, jobs }: Programs, trial: Trial): void {
  const variant = trial.debug === null ? "varied" : `${trial.debug} release ${trial.release ?? 25}`;
  const root = emptiedFolder(`${name} ${variant}${trial.compiler === "ecj" ? " ecj" : ""}`.replace(/[ :-]+/g, "-"));
  const compile = (all: readonly Compilation[]): string[][] =>
    trial.quick ? compileWithCortado(all) : runJavac(all, root, name === GENERATED);
  const run = (all: readonly Program[], side: string): void =>
    runPrograms(
      all.map(({ folder, mainClass }: Program): string[] => [join(folder, side), mainClass]),
      root,
    );
  const candidates = jobs
    .flatMap((job: Job, index: number): Program[] =>
      programOf(job, join(root, basename(job.files[0], ".java") + (name === GENERATED ? "" : `-${index}`)), trial),
    )
    .filter(({ source }: Program, index: number): boolean => trial.select(source, index));
  const compileFirst = (all: readonly Compilation[]): string[][] =>
    trial.compiler === undefined
      ? compile(all)
      : trial.compiler === "ecj"
        ? compileWithEcj(all, root)
        : compileWith(trial.compiler, all);
  const accepted = prepare(candidates, compileFirst, root);
  const runnable = accepted.filter((program: Program): boolean => isRunnable(program));
  if (trial.mutants > 0) {
    measureMutants(runnable, trial.mutants, root);
    return;
  }
  const marked = new Set<string>();
  const errors = compile(
    runnable.map(({ folder, before, options, source }: Program): Compilation => {
      const sources = join(folder, "src");
      cpSync(source, join(folder, basename(source)));
      const methods = decompileTo(sources, readClasses(before), [], trial).flatMap(
        (file: DecompiledFile): readonly MethodReport[] => file.methods,
      );
      for (const { method, reason } of methods.filter(({ status }: MethodReport): boolean => status === "failed")) {
        console.log(`${folder}: ${method}: ${reason}`);
        marked.add(folder);
      }
      return {
        target: join(folder, "after"),
        args: [...options, ...listFiles(sources, ".java").map((file: string): string => join(sources, file))],
      };
    }),
  );
  for (const [first] of errors) if (first !== undefined) console.log(first);
  const compiled = runnable.filter((_: Program, i: number): boolean => errors[i].length === 0);
  run(compiled, "after");
  // On a busy machine a program may run out of time, and it then prints into the output of those after it.
  const suspects = compiled.filter((program: Program): boolean => difference(program, "after") !== null);
  if (suspects.some((program: Program): boolean => outputOf(program, "after").includes("did not finish")))
    for (const program of suspects) run([program], "after");
  const differing = compiled.filter((program: Program): boolean => difference(program, "after") !== null);
  // A program that does not print the same twice running can show nothing.
  for (const { folder, before } of differing) cpSync(before, join(folder, "again"), { recursive: true });
  run(differing, "again");
  const changed = differing.filter((program: Program): boolean => difference(program, "again") === null);
  for (const program of changed) console.log(difference(program, "after"));
  reportSeeds(runnable.filter((it: Program, i: number): boolean => errors[i].length > 0 || changed.includes(it)));
  const unsteady = differing.length - changed.length;
  const total = runnable.length - unsteady;
  console.log(
    `${name} ${variant}: ${share(compiled.length - unsteady, total)} recompile, ${share(compiled.length - differing.length, total)} behave the same`,
  );
  const throwing = changed.filter(({ folder }: Program): boolean => marked.has(folder)).length;
  console.log(
    `of those that compile and differ, ${throwing} have a body that only throws, and ${changed.length - throwing} have none`,
  );
  console.log(
    `left out: ${candidates.length - accepted.length} do not compile, ${accepted.length - runnable.length} do not run, ${unsteady} do not repeat their own output`,
  );
}
