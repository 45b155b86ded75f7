// The steps of a build as the command line shows them: compile, print, write, and the exit status.

import { writeFileSync } from "node:fs";
import { InputError } from "../../classpath/host.ts";
import { InternalFailure, SystemFailure } from "../../compiler/failures.ts";
import { NeedsJavac, UsageError } from "../../compiler/options/command-line.ts";
import { Timings } from "../../compiler/timings.ts";
import { VERSION } from "../../compiler/version.ts";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import type { Report } from "../../diagnostics/finish.ts";
import { formatReport } from "../../diagnostics/format/index.ts";
import { build, outputFiles } from "../../node/build.ts";
import type { BuildRequest, BuildResult } from "../../node/build-types.ts";
import { printError, STDOUT, writeStream } from "../../node/output.ts";
import { buildWithProcessors, type ProcessedBuild } from "../../node/processing/build.ts";
import { residentJob } from "../../node/resident.ts";
import { type OutputFile, withoutInterruption, writeFiles } from "../../node/write-files.ts";
import { type Invocation, isInteractive } from "./invocation.ts";
import { withJars } from "./jar-output.ts";

export const enum ExitStatus {
  Done,
  SourceErrors,
  BadCall,
  SystemError,
  InternalError,
}

/** What came of one incremental build. */
export interface Rebuilt {
  readonly status: ExitStatus;
  readonly compiled: number;
  readonly removed: number;
  readonly total: number;
  /** The paths of the files that were written. */
  readonly written: readonly string[];
}

export type Compiled = BuildResult & Partial<ProcessedBuild>;

const CLEAR_LINE: string = "\r\x1b[K";
const QUIET_START_MS: number = 1000;
const PROGRESS_INTERVAL_MS: number = 100;

/** Prints one line for what a command throws, and gives the exit status. */
export async function reportingFailures(command: () => Promise<number>): Promise<number> {
  try {
    return await command();
  } catch (error: unknown) {
    if (error instanceof UsageError) {
      const prefix = error.showsKey && error.key !== null ? `- compiler.err.${error.key}` : "error";
      printError(`${prefix}: ${error.message}\n`);
      return ExitStatus.BadCall;
    }
    if (error instanceof InputError || error instanceof SystemFailure) {
      printError(`error: ${error instanceof InputError ? "cannot read " : ""}${error.message}\n`);
      return ExitStatus.SystemError;
    }
    if (!(error instanceof InternalFailure)) throw error;
    const trace = process.env.CORTADO_DEBUG && error.cause instanceof Error ? error.cause.stack : null;
    printError(`${error.message}\n${trace ?? "This is a bug in cortado. CORTADO_DEBUG=1 shows where it is."}\n`);
    return ExitStatus.InternalError;
  }
}

/**
 * Compiles without writing, with a progress line on a terminal. `changes` override what the invocation says.
 * Processors do not see the files that are `hidden`.
 */
export async function compile(
  invocation: Invocation,
  changes: Partial<BuildRequest> = {},
  hidden: readonly string[] = [],
): Promise<Compiled> {
  const { options, host, paths, jobs } = invocation;
  let nextShown = Date.now() + QUIET_START_MS;
  let isShown = false;
  const onProgress = (done: number, total: number): void => {
    if (Date.now() < nextShown) return;
    if (!isShown && !isInteractive(invocation)) {
      nextShown = Number.POSITIVE_INFINITY;
      return;
    }
    nextShown = Date.now() + PROGRESS_INTERVAL_MS;
    isShown = printError(`${CLEAR_LINE}compiling ${done} of ${total} files`);
  };
  try {
    const request = { options, host, paths, jobs, onProgress, ...changes };
    if (options.processing === undefined) return await build(request);
    return showProcessing(invocation, await buildWithProcessors(request, options.processing, hidden));
  } finally {
    if (isShown) printError(CLEAR_LINE);
  }
}

/** Output was held back until now, since javac would print it again if the job were handed over. */
function showProcessing({ canHandOver, format }: Invocation, result: ProcessedBuild): ProcessedBuild {
  if (result.crashed !== null && canHandOver?.()) {
    throw new NeedsJavac(`the annotation processor${result.crashed ? ` ${result.crashed}` : "s"} failed under cortado`);
  }
  const keepsErrorsApart = format === "json" || format === "sarif";
  for (const { stream, bytes } of result.printed) writeStream(keepsErrorsApart ? STDOUT : stream, bytes);
  return result;
}

/** To javac, a jar on the class path that it cannot read is a fault of the call. */
function isAboutUnreadableArchive({ key, args }: Diagnostic): boolean {
  return key === "error.reading.file" && !String(args[0]).endsWith(".java");
}

export function statusOf({ report, crashed }: Compiled): ExitStatus {
  // javac, too, ends abnormally when a processor does.
  if (typeof crashed === "string") return ExitStatus.InternalError;
  if (report.diagnostics.some(isAboutUnreadableArchive)) return ExitStatus.BadCall;
  return report.errorCount === 0 ? ExitStatus.Done : ExitStatus.SourceErrors;
}

export function printReport(invocation: Invocation, report: Report): void {
  const { format, line } = invocation;
  const isRich = report.diagnostics.length > 0 && isInteractive(invocation);
  const options = { color: isRich && !process.env.NO_COLOR, version: VERSION };
  const text = formatReport(report, format ?? (isRich ? "rich" : "plain"), options);
  const path = line.last("-Xstdout");
  if (path === null) printError(text);
  else writeFileSync(path, text);
}

export async function writeResult(invocation: Invocation, result: Compiled): Promise<void> {
  const { options, line } = invocation;
  const made = result.report.errorCount === 0 ? outputFiles(result, options) : [];
  const files = withJars(invocation, result, [...(result.generated ?? []), ...made]);
  await withoutInterruption((): void => writeFiles(files));
  if (line.has("-verbose")) printError(files.map(({ path }: OutputFile): string => `[wrote ${path}]\n`).join(""));
}

export async function buildOnce(invocation: Invocation): Promise<number> {
  const { line, paths } = invocation;
  const timings = line.has("--timings") ? new Timings() : undefined;
  if (line.has("-verbose")) printError(paths.map((path: string): string => `[compiling ${path}]\n`).join(""));
  const result = await compile(invocation, { timings });
  printReport(invocation, result.report);
  timings?.switchTo("write");
  await writeResult(invocation, result);
  timings?.switchTo(null);
  if (timings !== undefined) printError(timings.format(performance.now() - (residentJob()?.started ?? 0)));
  return statusOf(result);
}
