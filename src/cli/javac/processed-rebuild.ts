// `--incremental` and `--watch` with annotation processors. A processor may read anything and sum up all sources, so
// each build is a whole one. It is blind to the files of the last, and removes those that it does not make again.

import { readFileSync, rmSync } from "node:fs";
import { join, relative, resolve, sep } from "node:path";
import { describeSearched, searchedPaths } from "../../compiler/incremental/surroundings.ts";
import { outputFiles } from "../../node/build.ts";
import { type OutputFile, withoutInterruption, writeFiles } from "../../node/write-files.ts";
import { digest } from "./digest.ts";
import type { Invocation } from "./invocation.ts";
import { compile, printReport, type Rebuilt, statusOf } from "./session.ts";

/** In the output folder: `{ "version": 1, "files": […] }`, with paths from that folder. */
const LIST_FILE: string = ".cortado-processed";
const VERSION: number = 1;

/** The absolute paths of what the last build with processors wrote. They get deleted, so each must lie in an output folder. */
function processedFiles({ line }: Invocation, folder: string): string[] {
  const roots = ["-d", "-s", "-h"].flatMap((option: string): string | [] =>
    line.has(option) ? resolve(line.last(option) ?? "") + sep : [],
  );
  const isInside = (path: string): boolean => roots.some((root: string): boolean => path.startsWith(root));
  try {
    const { version, files } = JSON.parse(readFileSync(join(folder, LIST_FILE), "utf8"));
    return version === VERSION ? files.map((name: string): string => resolve(folder, name)).filter(isInside) : [];
  } catch {
    return [];
  }
}

/** For a build that no longer has processors. */
export function removeProcessedFiles(invocation: Invocation, folder: string): void {
  for (const path of [...processedFiles(invocation, folder), join(folder, LIST_FILE)]) rmSync(path, { force: true });
}

/** Changes when a source, a library or a processor does, but not through the build's own writing. */
export function describeInputs(invocation: Invocation, paths: readonly string[], folder: string): string {
  const { host, options } = invocation;
  const own = new Set(processedFiles(invocation, folder).map((path: string): string => host.canonicalPath(path)));
  const read = [...paths, ...searchedPaths(host, options), ...(options.processing?.path ?? [])];
  const canonical = read.map((path: string): string => host.canonicalPath(path));
  return JSON.stringify([options, [...describeSearched(host, canonical, own, digest)].sort()]);
}

/** `earlier` are the files of a build that had no processors. */
export async function rebuildWithProcessors(
  invocation: Invocation,
  given: readonly string[],
  folder: string,
  earlier: readonly string[],
): Promise<Rebuilt> {
  const stale = new Set([
    ...processedFiles(invocation, folder),
    ...earlier.map((path: string): string => resolve(path)),
  ]);
  const paths = given.filter((path: string): boolean => !stale.has(resolve(path)));
  const result = await compile(invocation, { paths }, [...stale]);
  printReport(invocation, result.report);
  const succeeded = result.report.errorCount === 0;
  const files = [...(result.generated ?? []), ...(succeeded ? outputFiles(result, invocation.options) : [])];
  const written = new Set(files.map(({ path }: OutputFile): string => resolve(path)));
  const obsolete = [...stale].filter((path: string): boolean => !written.has(path));
  const kept = [...written, ...(succeeded ? [] : obsolete)].map((path: string): string => relative(folder, path));
  await withoutInterruption((): void => {
    if (succeeded) for (const path of obsolete) rmSync(path, { force: true });
    writeFiles([
      ...files,
      { path: join(folder, LIST_FILE), bytes: Buffer.from(JSON.stringify({ version: VERSION, files: kept })) },
    ]);
  });
  const removed = succeeded ? obsolete.length : 0;
  return { status: statusOf(result), compiled: paths.length, total: paths.length, removed, written: [...written] };
}
