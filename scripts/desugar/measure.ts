// Measures `cortado desugar`: whether javac compiles its output, and whether a program then prints the same.

import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { basename, join } from "node:path";
import { parseArgs } from "node:util";
import { openPlatform, type Platform } from "../../src/classpath/platform.ts";
import type { CompilationSetup } from "../../src/compiler/compilation.ts";
import { compilePaths } from "../../src/compiler/job.ts";
import { CommandLine, UsageError } from "../../src/compiler/options/command-line.ts";
import { resolveOptions } from "../../src/compiler/options/resolve.ts";
import { desugar } from "../../src/desugar/index.ts";
import { LOOPS, PASSES, type Pass, selectPasses } from "../../src/desugar/passes.ts";
import type { Diagnostic } from "../../src/diagnostics/diagnostic.ts";
import { nodeEnvironment } from "../../src/node/environment.ts";
import { loadCorpora, type Programs, type Project } from "../conformance/corpora.ts";
import type { Job } from "../conformance/oracle.ts";
import { cacheFolder, writeFile } from "../support/files.ts";
import { requireJdk25 } from "../support/tools.ts";

const USAGE: string = `usage: npm run measure-desugar -- [--only PASSES] [--java] [--release N] [--quick] CORPUS...
  A corpus is a library or a folder of programs, as for npm run conformance.
  --quick  compile the output with cortado, not with javac`;

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    only: { type: "string" },
    release: { type: "string" },
    java: { type: "boolean" },
    quick: { type: "boolean" },
  },
});
const jdk: string = requireJdk25();
process.env.JAVA_HOME = jdk;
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
function writeDesugared(job: Job, folder: string): Output | null {
  const options = flags.release ? [...withoutRelease(job.options), "--release", flags.release] : job.options;
  const { compilation, files } = desugar(setupFor(options), job.files, passes);
  if (!compilation.succeeded) return null;
  // Some options hold for an old release alone.
  setupFor(withoutRelease(job.options));
  for (const { relativePath, text } of files) writeFile(join(folder, "src", relativePath), text);
  const paths = files.map(({ relativePath }: { relativePath: string }): string => join(folder, "src", relativePath));
  return { folder, options: withoutRelease(job.options), files: paths };
}

function runJava(program: string, lines: readonly string[], folder: string): void {
  const jobs = join(folder, `${basename(program)}.jobs`);
  writeFile(jobs, lines.map((line: string): string => `${line}\n`).join(""));
  const tuning = ["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xss8m", "--enable-preview", "--source", "25"];
  execFileSync(join(jdk, "bin", "java"), [...tuning, program, jobs], { cwd: folder, stdio: "ignore" });
}

function compileWithCortado(options: readonly string[], files: readonly string[], target: string): string[] {
  const compilation = compilePaths({ ...setupFor(options), keepGoing: true }, files);
  for (const { binaryName, bytes } of compilation.outputs) writeFile(join(target, `${binaryName}.class`), bytes);
  return compilation.log.entries
    .filter(({ severity }: Diagnostic): boolean => severity === "error")
    .map(({ file, span, key }: Diagnostic): string => `${file?.path}:${file?.lineOf(span?.pos ?? 0)}: ${key}`);
}

/** Gives the errors of each output, as `path:line: message`. */
function compileAll(outputs: readonly Output[], root: string): string[][] {
  if (flags.quick) {
    return outputs.map(({ folder, options, files }: Output): string[] =>
      compileWithCortado(options, files, join(folder, "after")),
    );
  }
  const everyError = ["-Xmaxerrs", "100000", "-XDshould-stop.ifError=FLOW", "-nowarn"];
  const jobs = outputs.map(({ folder, options, files }: Output): string =>
    [join(folder, "javac.txt"), ...options, ...everyError, "-d", join(folder, "after"), ...files].join("\t"),
  );
  runJava(join(process.cwd(), "scripts/conformance/Oracle.java"), jobs, root);
  return outputs.map(({ folder }: Output): string[] => {
    const [status, ...lines] = readFileSync(join(folder, "javac.txt"), "utf8").split("\n");
    const errors = lines.filter((line: string): boolean => line.includes("error: "));
    return status !== "0" && errors.length === 0 ? [`${folder}: javac ended with ${status}`] : errors;
  });
}

function share(count: number, total: number): string {
  return `${count}/${total} (${((100 * count) / Math.max(1, total)).toFixed(1)}%)`;
}

function measureProject(project: Project, root: string): void {
  const output = writeDesugared(project, root);
  if (output === null) throw new Error(`${project.name} does not compile`);
  const [errors] = compileAll([output], root);
  const broken = new Set(errors.map((error: string): string => error.replace(/\.java:.*/, "")));
  for (const error of errors) console.log(error);
  console.log(`${project.name}: ${share(output.files.length - broken.size, output.files.length)} files compile`);
}

function mainClassOf(path: string): string {
  const container = /^\s*package\s+([\w.]+)\s*;/m.exec(readFileSync(path, "utf8"));
  return (container === null ? "" : `${container[1]}.`) + basename(path, ".java");
}

function measurePrograms({ name, jobs }: Programs, root: string): void {
  const outputs: Output[] = [];
  let crashes = 0;
  for (const [index, job] of jobs.entries()) {
    try {
      const output = writeDesugared(job, join(root, `${basename(job.files[0], ".java")}-${index}`));
      if (output === null) continue;
      compileWithCortado(job.options, job.files, join(output.folder, "before"));
      outputs.push(output);
    } catch (error: unknown) {
      if (error instanceof UsageError) continue;
      console.log(
        `${job.files[0]}: ${error instanceof Error && error.cause instanceof Error ? error.cause.stack?.split("\n", 4).join("") : error}`,
      );
      crashes++;
    }
  }
  const errors = compileAll(outputs, root);
  for (const [first] of errors) if (first !== undefined) console.log(first);
  const compiled = outputs.filter((_: Output, index: number): boolean => errors[index].length === 0);
  const runs = compiled.flatMap(({ folder, files }: Output): string[] =>
    ["before", "after"]
      .filter((side: string): boolean => existsSync(join(folder, side)))
      .map((side: string): string => `${join(folder, side)}\t${mainClassOf(files[0])}`),
  );
  runJava(join(process.cwd(), "scripts/desugar/Runner.java"), runs, root);
  const same = compiled.filter(({ folder }: Output): boolean => printsTheSame(folder));
  const total = outputs.length + crashes;
  console.log(`${name}: ${share(compiled.length, total)} compile, ${share(same.length, total)} print the same`);
}

function printsTheSame(folder: string): boolean {
  const [before, after] = ["before", "after"].map((side: string): string[] => {
    const path = join(folder, side, "output.txt");
    return existsSync(path) ? readFileSync(path, "utf8").split("\n") : ["did not run"];
  });
  const line = [...before, null].findIndex(
    (text: string | null, index: number): boolean => text !== (after[index] ?? null),
  );
  if (line >= 0) console.log(`${folder}: line ${line + 1}\n  - ${before[line]}\n  + ${after[line]}`);
  return line < 0;
}

if (positionals.length === 0) {
  console.error(USAGE);
  process.exit(2);
}
for (const corpus of loadCorpora(positionals)) {
  const root = join(cacheFolder(), "desugar", corpus.name);
  rmSync(root, { recursive: true, force: true });
  if (corpus.kind === "project") measureProject(corpus, root);
  else measurePrograms(corpus, root);
}
