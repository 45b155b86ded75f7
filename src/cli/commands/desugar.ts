// `cortado desugar`: the program as plain Java, after lowering.

import { join, resolve } from "node:path";
import { UsageError } from "../../compiler/options/command-line.ts";
import { type DesugaredFile, desugar, desugarInSteps } from "../../desugar/index.ts";
import { CLASS_FILE, LOOPS, PASSES, type Pass, selectPasses } from "../../desugar/passes.ts";
import { printOut } from "../../node/output.ts";
import { type OutputFile, withoutInterruption, writeFiles } from "../../node/write-files.ts";
import { commentText } from "../../syntax/printer/lexical.ts";
import { readInvocation, requireSourceFiles } from "../javac/invocation.ts";
import { ExitStatus, printReport, reportingFailures } from "../javac/session.ts";

const HELP: string = `Usage: cortado desugar [options] FILE.java...

Prints each file as the compiler sees it after lowering, as Java that compiles and behaves the same.

  -d DIR          write the files into package folders under DIR
  --only A,B      run only these passes, and those that they need
  --steps         show what each pass changes, as a diff
  --java          also rewrite for and do as while
  --all           also show what Java source cannot say; the result does not compile
  --release N     lower as for that release

javac's other options (-cp, --enable-preview, ...) work too. The passes:

${PASSES.map(({ name, summary }: Pass): string => `  ${name.padEnd(16)}${summary}\n`).join("")}`;

interface Request {
  readonly passes: readonly Pass[];
  readonly inSteps: boolean;
  readonly compilerArguments: readonly string[];
}

export function run(args: string[]): Promise<number> {
  return reportingFailures(async (): Promise<number> => {
    if (args.includes("--help") || args.includes("-h")) {
      printOut(HELP);
      return ExitStatus.Done;
    }
    const { passes, inSteps, compilerArguments } = readRequest(args);
    const invocation = readInvocation(compilerArguments);
    requireSourceFiles(invocation);
    const { options, host, paths, line } = invocation;
    const { compilation, files } = (inSteps ? desugarInSteps : desugar)({ options, host }, paths, passes);
    printReport(invocation, compilation.report());
    if (!compilation.succeeded) return ExitStatus.SourceErrors;
    const folder = line.last("-d");
    if (folder !== null) {
      const outputs = outputFiles(files, folder, (path: string): string =>
        host.status(path) === null ? resolve(path) : host.canonicalPath(path),
      );
      await withoutInterruption((): void => writeFiles(outputs));
    } else if (files.length === 1 || inSteps) printOut(files.map(({ text }: DesugaredFile): string => text).join(""));
    else
      printOut(files.map(({ source, text }: DesugaredFile): string => `// ${commentText(source)}\n${text}`).join("\n"));
    return ExitStatus.Done;
  });
}

function readRequest(args: readonly string[]): Request {
  const flags = new Set<string>();
  const compilerArguments: string[] = [];
  let only: string[] | null = null;
  for (let i = 0; i < args.length; i++) {
    const argument = args[i];
    if (argument === "--only" || argument.startsWith("--only=")) {
      const names = (argument === "--only" ? (args[++i] ?? "") : argument.slice("--only=".length))
        .split(",")
        .filter(Boolean);
      if (names.length === 0) throw new UsageError("--only needs a list of passes, such as foreach,boxing");
      only = [...(only ?? []), ...names];
    } else if (["--steps", "--java", "--all"].includes(argument)) flags.add(argument);
    else compilerArguments.push(argument);
  }
  if (only !== null && flags.has("--all")) throw new UsageError("--all runs every pass, so it cannot go with --only");
  const passes = only === null ? [...PASSES] : namedPasses(only);
  if (flags.has("--java")) passes.push(LOOPS);
  if (flags.has("--all")) passes.push(CLASS_FILE);
  return { passes, inSteps: flags.has("--steps"), compilerArguments };
}

function namedPasses(names: readonly string[]): Pass[] {
  try {
    return selectPasses(names);
  } catch (error: unknown) {
    if (!(error instanceof RangeError)) throw error;
    throw new UsageError(`${error.message}; the passes are ${PASSES.map(({ name }: Pass): string => name).join(", ")}`);
  }
}

/** Refuses to write over a source file, or twice to one place. */
function outputFiles(
  files: readonly DesugaredFile[],
  folder: string,
  identify: (path: string) => string,
): OutputFile[] {
  const sources = new Set(files.map(({ source }: DesugaredFile): string => identify(source)));
  const written = new Set<string>();
  return files.map(({ relativePath, text }: DesugaredFile): OutputFile => {
    const path = join(folder, relativePath);
    if (sources.has(identify(path)))
      throw new UsageError(`${path} is one of the source files; choose another folder for -d`);
    if (written.has(path)) throw new UsageError(`two source files would both be written to ${path}`);
    written.add(path);
    return { path, bytes: Buffer.from(text) };
  });
}
