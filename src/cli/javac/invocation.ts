// Reads a javac-style call: the environment's options, argument files, and how diagnostics are to be shown.

import { resolve } from "node:path";
import { findCharset } from "../../classpath/charsets.ts";
import type { Host } from "../../classpath/host.ts";
import { splitArgumentFile, splitOptionsVariable } from "../../compiler/options/argument-files.ts";
import { CommandLine, takesValue, UsageError } from "../../compiler/options/command-line.ts";
import { defaultEncoding } from "../../compiler/options/default-encoding.ts";
import type { CompilerOptions } from "../../compiler/options/options.ts";
import { resolveOptions } from "../../compiler/options/resolve.ts";
import { expandWildcard } from "../../compiler/options/search.ts";
import type { DiagnosticFormat } from "../../diagnostics/format/index.ts";
import { nodeEnvironment } from "../../node/environment.ts";
import { printError, STDERR } from "../../node/output.ts";
import { readStandardInput } from "../../node/standard-input.ts";
import { isTerminal } from "../../node/terminal.ts";
import { decodeLeniently } from "../../text/decode.ts";

const FORMATS: readonly string[] = ["plain", "raw", "rich", "json", "sarif"];
const MAX_JOBS: number = 256;

export interface Invocation {
  readonly line: CommandLine;
  readonly options: CompilerOptions;
  readonly host: Host;
  /** The source files, each once. They may not exist: see `requireSourceFiles`. */
  readonly paths: readonly string[];
  readonly jobs: number | undefined;
  /** Null if it depends on `isInteractive`. */
  readonly format: DiagnosticFormat | null;
  /** Set by the command that hands jobs to javac. */
  readonly canHandOver?: () => boolean;
}

/** Throws `UsageError`, or `InputError` for an argument file that cannot be read. */
export function readInvocation(args: readonly string[]): Invocation {
  const environment = nodeEnvironment();
  const { host } = environment;
  const line = readLine(args, host);
  if (![null, "auto", "never"].includes(line.last("--handover"))) {
    throw new UsageError(`--handover takes auto or never, not '${line.last("--handover")}'`);
  }
  const named = line.files.flatMap((path: string): string[] =>
    process.platform === "win32" ? expandWildcard(host, path) : [path],
  );
  const byIdentity = new Map(named.map((path: string): [string, string] => [resolve(path), path]));
  const format = formatOf(line);
  // A program that reads JSON from standard error must find nothing else there.
  if (optionsVariable() !== "" && format !== "json" && format !== "sarif") printError(optionsNote());
  try {
    const options = resolveOptions(line, environment);
    return { line, options, host, paths: [...byIdentity.values()], jobs: jobsOf(line), format };
  } catch (error: unknown) {
    if (error instanceof UsageError) error.showsKey = format === "raw";
    throw error;
  }
}

/** Reads the source that `-` stands for, and gives its path in that place. */
export function withStandardInput(args: readonly string[]): readonly string[] {
  const at = args.findIndex(
    (argument: string, i: number): boolean => argument === "-" && !takesValue(args[i - 1] ?? ""),
  );
  return at < 0 ? args : args.with(at, readStandardInput("java"));
}

export function requireSourceFiles({ paths, host, options }: Invocation): void {
  if (paths.length === 0 && options.modules.length === 0 && !options.processing?.classNames.length)
    throw new UsageError("no source files were given");
  for (const path of paths) {
    const status = host.status(path);
    if (status === null) throw new UsageError(`file not found: ${path}`);
    if (status.isFolder) throw new UsageError(`${path} is a folder, not a source file`);
  }
}

function readLine(args: readonly string[], host: Host): CommandLine {
  try {
    return new CommandLine(expandArguments(withStandardInput(args), host));
  } catch (error: unknown) {
    // The fault may be in options that the user does not see.
    if (optionsVariable() !== "") printError(optionsNote());
    throw error;
  }
}

function optionsNote(): string {
  return `Note: using JDK_JAVAC_OPTIONS: ${optionsVariable()}\n`;
}

function optionsVariable(): string {
  return process.env.JDK_JAVAC_OPTIONS?.trim() ?? "";
}

/** The environment's options and then `args`, with each argument file replaced by what it holds. */
export function expandArguments(args: readonly string[], host: Host): string[] {
  const fromVariable = optionsVariable() === "" ? [] : splitOptionsVariable(optionsVariable());
  if (fromVariable === null) throw new UsageError("JDK_JAVAC_OPTIONS has a quote that is never closed");
  const jvmOptions = args.flatMap((arg: string): string[] => (arg.startsWith("-J") ? [arg.slice(2)] : []));
  const encoding = defaultEncoding(jvmOptions, { host, variables: process.env });
  return [...fromVariable, ...args].flatMap((arg: string): string[] => expand(arg, host, encoding));
}

function expand(argument: string, host: Host, encoding: string): string[] {
  if (!argument.startsWith("@") || argument === "@") return [argument];
  if (argument.startsWith("@@")) return [argument.slice(1)];
  const charset = findCharset(host, encoding) ?? undefined;
  return splitArgumentFile(decodeLeniently(host.readFile(argument.slice(1)), charset));
}

/** Diagnostics go to a terminal. */
export function isInteractive({ line }: Invocation): boolean {
  return !line.has("-Xstdout") && process.env.TERM !== "dumb" && isTerminal(STDERR);
}

function formatOf(line: CommandLine): DiagnosticFormat | null {
  const named = line.last("--diagnostics");
  if (named === null) return line.hidden("rawDiagnostics") !== null ? "raw" : null;
  if (FORMATS.includes(named)) return named as DiagnosticFormat;
  throw new UsageError(`--diagnostics takes one of ${FORMATS.join(", ")}, not '${named}'`);
}

function jobsOf(line: CommandLine): number | undefined {
  const text = line.last("--jobs");
  if (text === null) return undefined;
  if (/^\d+$/.test(text) && Number(text) <= MAX_JOBS) return Number(text);
  throw new UsageError(`--jobs takes a number from 0 to ${MAX_JOBS}, not '${text}'`);
}
