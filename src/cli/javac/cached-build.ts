// `--cache-dir`: for a build tool that empties the output folder before each call, as Gradle does. The incremental build
// goes on in another folder, and the output folder gets links to all of its files.

import { copyFileSync, linkSync, mkdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import type { Host } from "../../classpath/host.ts";
import { openPlatform } from "../../classpath/platform.ts";
import { OUTPUT_LIST } from "../../compiler/incremental/output-list.ts";
import { STATE_FILE } from "../../compiler/incremental/state.ts";
import { type CommandLine, UsageError } from "../../compiler/options/command-line.ts";
import { errorCode } from "../../node/output.ts";
import { OutputError, withoutInterruption } from "../../node/write-files.ts";
import type { Invocation } from "./invocation.ts";
import { rebuild } from "./rebuild.ts";
import { buildOnce, ExitStatus } from "./session.ts";

/** The same as an option for javac's JVM, in a call that may end up with javac. */
const AS_PROPERTY: string = "-Dcortado.cache-dir=";

export function cacheFolderOf(line: CommandLine): string | null {
  const property = line.all("-J").findLast((option: string): boolean => option.startsWith(AS_PROPERTY));
  return line.last("--cache-dir") ?? property?.slice(AS_PROPERTY.length) ?? null;
}

/** A tool that changes a linked file in place changes its time too, so the next build makes it anew. */
function place(from: string, to: string): void {
  try {
    linkSync(from, to);
  } catch (error: unknown) {
    if (errorCode(error) === "EEXIST") {
      rmSync(to);
      place(from, to);
    } else copyFileSync(from, to);
  }
}

function mirror(host: Host, from: string, to: string): void {
  const names = (host.list(from) ?? []).filter((name: string): boolean => name !== STATE_FILE && name !== OUTPUT_LIST);
  if (names.length > 0) mkdirSync(to, { recursive: true });
  for (const name of names) {
    if (name.endsWith(".class") || !host.status(join(from, name))?.isFolder) place(join(from, name), join(to, name));
    else mirror(host, join(from, name), join(to, name));
  }
}

export async function buildThroughCache(invocation: Invocation, cache: string): Promise<number> {
  const { options, host, paths } = invocation;
  const { outputFolder } = options.search;
  if (outputFolder === null) throw new UsageError("--cache-dir needs -d");
  // Processors see every source each time, so there is nothing to keep.
  if (options.processing !== undefined || options.modules.length > 0) return buildOnce(invocation);
  const [classes, headers] = [join(cache, "classes"), join(cache, "headers")];
  const redirected = {
    ...options,
    search: { ...options.search, outputFolder: classes },
    headerFolder: options.headerFolder && headers,
  };
  const { status } = await rebuild({ ...invocation, options: redirected }, paths, openPlatform(host, options.platform));
  if (status !== ExitStatus.Done) return status;
  await withoutInterruption((): void => {
    try {
      mirror(host, classes, outputFolder);
      if (options.headerFolder !== null) mirror(host, headers, options.headerFolder);
    } catch (error: unknown) {
      throw new OutputError(outputFolder, error);
    }
  });
  return status;
}
