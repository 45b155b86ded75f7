// `cortado javac`: javac's command line.

import type { ClassOutput } from "../../compiler/compilation.ts";
import type { CommandLine } from "../../compiler/options/command-line.ts";
import { NEWEST_RELEASE } from "../../compiler/options/options.ts";
import { VERSION } from "../../compiler/version.ts";
import { printError, printOut } from "../../node/output.ts";
import { adoptPipedFile, type PipedFile } from "../../node/standard-input.ts";
import { buildThroughCache, cacheFolderOf } from "../javac/cached-build.ts";
import { orHandOver, preferJavacWhereBetter } from "../javac/handover.ts";
import { EXTRA_HELP, HELP, lintHelp } from "../javac/help.ts";
import { readInvocation, requireSourceFiles } from "../javac/invocation.ts";
import { buildIncrementally } from "../javac/rebuild.ts";
import { buildOnce, compile, ExitStatus, printReport, reportingFailures } from "../javac/session.ts";
import { watchAndBuild } from "../javac/watch.ts";

export function run(args: string[]): Promise<number> {
  return reportingFailures(async (): Promise<number> => {
    if (args.length === 0) {
      printError(HELP);
      return ExitStatus.BadCall;
    }
    return orHandOver(args, (): Promise<number> => runHere(args));
  });
}

async function runHere(args: string[]): Promise<number> {
  const invocation = readInvocation(args);
  const { line } = invocation;
  const answer = information(line);
  printOut(answer);
  if (answer !== "" && line.files.length === 0 && !line.has("--module")) return ExitStatus.Done;
  if (line.has("--watch")) return watchAndBuild(invocation, args);
  const ours = preferJavacWhereBetter(invocation, args);
  if (line.has("--incremental")) return buildIncrementally(ours);
  requireSourceFiles(ours);
  const cache = cacheFolderOf(line);
  return cache === null ? buildOnce(ours) : buildThroughCache(ours, cache);
}

/** For the commands that take source files but do not bundle the compiler. It prints diagnostics and writes nothing. */
export async function compileToMemory(
  args: string[],
  piped: PipedFile | null = null,
): Promise<{ status: number; classes: readonly ClassOutput[] }> {
  if (piped !== null) adoptPipedFile(piped);
  let classes: readonly ClassOutput[] = [];
  const status = await reportingFailures(async (): Promise<number> => {
    const invocation = readInvocation(args);
    requireSourceFiles(invocation);
    const result = await compile(invocation);
    printReport(invocation, result.report);
    if (result.report.errorCount > 0) return ExitStatus.SourceErrors;
    classes = result.classes;
    return ExitStatus.Done;
  });
  return { status, classes };
}

function information(line: CommandLine): string {
  // Build tools take the first number after `javac` as the newest release that the compiler knows.
  const version = `javac ${NEWEST_RELEASE}.0.0 (cortado ${VERSION})\n`;
  return [
    line.has("--version") || line.has("--full-version") ? version : "",
    line.has("--help") ? HELP : "",
    line.has("--help-extra") ? EXTRA_HELP : "",
    line.has("--help-lint") ? lintHelp() : "",
  ].join("");
}
