// `--incremental`: runs one incremental build on the file system, and shows its result.

import { renameSync, rmdirSync, rmSync } from "node:fs";
import { dirname, join, resolve, sep } from "node:path";
import { findCharset } from "../../classpath/charsets.ts";
import { type Host, joinPath } from "../../classpath/host.ts";
import type { EarlierBuild } from "../../classpath/options.ts";
import { openPlatform, type Platform } from "../../classpath/platform.ts";
import type { ClassOutput } from "../../compiler/compilation.ts";
import { type BuildTools, type CompiledClass, IncrementalBuild, type Round } from "../../compiler/incremental/build.ts";
import { hasIdentifier, identifiersOf, packageOf } from "../../compiler/incremental/identifiers.ts";
import { encodeOutputList, OUTPUT_LIST, outputNamesIn } from "../../compiler/incremental/output-list.ts";
import { mergeReports } from "../../compiler/incremental/reports.ts";
import { type BuildState, decodeState, encodeState, outputsOf, STATE_FILE } from "../../compiler/incremental/state.ts";
import { UsageError } from "../../compiler/options/command-line.ts";
import { outputFiles } from "../../node/build.ts";
import type { BuildResult } from "../../node/build-types.ts";
import { printError } from "../../node/output.ts";
import { OutputError, type OutputFile, withoutInterruption, writeFiles } from "../../node/write-files.ts";
import { NameTable } from "../../syntax/scanner/name-table.ts";
import { decodeSource } from "../../text/decode.ts";
import { digest } from "./digest.ts";
import type { Invocation } from "./invocation.ts";
import { rebuildWithProcessors, removeProcessedFiles } from "./processed-rebuild.ts";
import { compile, ExitStatus, printReport, type Rebuilt } from "./session.ts";

/** The operands, with each folder replaced by the sources beneath it. `onFolder` hears of every folder visited. */
export function expandOperands(host: Host, operands: readonly string[], onFolder?: (path: string) => void): string[] {
  const files = new Map<string, string>();
  const seen = new Set<string>();
  const visit = (path: string, absolute: string): void => {
    if (path.endsWith(".java")) {
      files.set(absolute, path);
      return;
    }
    const names = host.status(path)?.isFolder ? host.list(path) : null;
    const identity = names === null ? "" : host.canonicalPath(path);
    if (names === null || seen.has(identity)) return;
    seen.add(identity);
    onFolder?.(path);
    for (const name of names.toSorted()) if (!name.startsWith(".")) visit(joinPath(path, name), absolute + sep + name);
  };
  for (const operand of operands) visit(operand, resolve(operand));
  return [...files.values()];
}

export function requireOutputFolder({ options, paths }: Invocation): string {
  if (options.search.outputFolder === null) throw new UsageError("--incremental and --watch need -d");
  if (options.modules.length > 0) {
    throw new UsageError("--module does not go with --incremental or --watch: name the modules' folders instead");
  }
  if (paths.length === 0) throw new UsageError("no source files were given");
  return options.search.outputFolder;
}

/** `listed` are the class files that the list of outputs names, or else those that a corrupt state still does. */
function readRecords(host: Host, folder: string): { state: BuildState | null; listed: string[] } {
  const [stored, list] = [STATE_FILE, OUTPUT_LIST].map((name: string): Uint8Array => {
    const path = join(folder, name);
    return host.status(path)?.isFolder === false ? host.readFile(path) : new Uint8Array();
  });
  const state = decodeState(stored);
  const listed = outputNamesIn(list);
  return { state, listed: state === null && listed.length === 0 ? outputNamesIn(stored) : listed };
}

/** A kill leaves the old file or the new one. */
function replaceFile(path: string, bytes: Uint8Array): void {
  writeFiles([{ path: `${path}.new`, bytes }]);
  try {
    renameSync(`${path}.new`, path);
  } catch (error: unknown) {
    throw new OutputError(path, error);
  }
}

/** Also removes the package folders that become empty. */
function removeOutput(folder: string, name: string): void {
  try {
    rmSync(join(folder, name), { force: true });
  } catch (error: unknown) {
    throw new OutputError(join(folder, name), error);
  }
  try {
    for (let parent = dirname(name); parent !== "."; parent = dirname(parent)) rmdirSync(join(folder, parent));
  } catch {
    // It still holds something.
  }
}

function toolsFor(invocation: Invocation, platform: Platform, results: BuildResult[]): BuildTools {
  const { host, options, line } = invocation;
  const encoding = findCharset(host, options.encoding) ?? undefined;
  const names = new NameTable();
  return {
    host,
    options,
    environment: `${process.cwd()} ${platform.identity()}`,
    digest,
    identifiersIn: (path: string): ReadonlySet<string> =>
      identifiersOf(decodeSource(path, host.readFile(path), encoding), options.settings, names),
    hasIdentifierIn: (path: string, wanted: readonly string[]): boolean =>
      hasIdentifier(decodeSource(path, host.readFile(path), encoding), wanted, options.settings, names),
    packageIn: (path: string, content: Uint8Array): string =>
      packageOf(decodeSource(path, content, encoding), options.settings, names),
    compile: async (paths: readonly string[], earlierBuild: EarlierBuild): Promise<Round | null> => {
      if (line.has("-verbose")) printError(paths.map((path: string): string => `[compiling ${path}]\n`).join(""));
      const result = await compile(invocation, {
        paths,
        platform,
        options: { ...options, search: { ...options.search, earlierBuild } },
      });
      results.push(result);
      if (result.report.errorCount > 0) return null;
      const classes = result.classes.map(
        ({ source, module, binaryName, bytes }: ClassOutput): CompiledClass => ({
          source,
          name: joinPath(module ?? "", `${binaryName}.class`),
          bytes,
        }),
      );
      return { classes, referenced: result.referenced ?? [] };
    },
  };
}

/** `paths` are the sources, which exist. */
export async function rebuild(
  invocation: Invocation,
  paths: readonly string[],
  platform: Platform,
  outputStatus?: BuildTools["outputStatus"],
): Promise<Rebuilt> {
  const { host, options } = invocation;
  const folder = requireOutputFolder(invocation);
  const { state, listed } = readRecords(host, folder);
  if (options.processing !== undefined) {
    const names = [...(state === null ? [] : outputsOf(state)), ...listed];
    const earlier = (names.length === 0 ? [] : [STATE_FILE, OUTPUT_LIST, ...new Set(names)]).map(
      (name: string): string => join(folder, name),
    );
    return rebuildWithProcessors(invocation, paths, folder, earlier);
  }
  const results: BuildResult[] = [];
  const build = new IncrementalBuild(
    { ...toolsFor(invocation, platform, results), outputStatus },
    paths,
    state,
    listed,
  );
  const succeeded = await build.run();
  printReport(invocation, mergeReports(results.map((result: BuildResult): BuildResult["report"] => result.report)));
  if (!succeeded) return { status: ExitStatus.SourceErrors, compiled: 0, removed: 0, total: paths.length, written: [] };
  const files = results.flatMap((result: BuildResult): OutputFile[] => outputFiles(result, options));
  const obsolete = build.obsoleteOutputs();
  const current = build.currentOutputs();
  const known = new Set(state === null ? [] : listed);
  const list = (names: Iterable<string>): void => replaceFile(join(folder, OUTPUT_LIST), encodeOutputList(names));
  await withoutInterruption((): void => {
    if ([...current].some((name: string): boolean => !known.has(name))) list([...current, ...obsolete]);
    // Deleting comes first: where case does not count, a class that was renamed by case alone keeps its file.
    for (const name of obsolete) removeOutput(folder, name);
    writeFiles(files);
    writeFiles([{ path: join(folder, STATE_FILE), bytes: encodeState(build.finish()) }]);
    if (obsolete.length > 0) list(current);
  });
  return {
    status: ExitStatus.Done,
    compiled: build.compiled.size,
    removed: obsolete.length,
    total: paths.length,
    written: files.map((file: OutputFile): string => file.path),
  };
}

export async function buildIncrementally(invocation: Invocation): Promise<number> {
  const { host, options } = invocation;
  for (const path of invocation.paths) if (host.status(path) === null) throw new UsageError(`file not found: ${path}`);
  if (options.processing === undefined) removeProcessedFiles(invocation, requireOutputFolder(invocation));
  const paths = expandOperands(host, invocation.paths);
  return (await rebuild(invocation, paths, openPlatform(host, options.platform))).status;
}
