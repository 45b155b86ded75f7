// `--watch`: builds incrementally after every change, in a process whose compiler stays warm.

import { basename, dirname, join } from "node:path";
import { openPlatform } from "../../classpath/platform.ts";
import { searchedFolders, searchedPaths } from "../../compiler/incremental/surroundings.ts";
import { NodeHost } from "../../node/file-system.ts";
import { FolderWatcher } from "../../node/folder-watcher.ts";
import { printError } from "../../node/output.ts";
import { type Invocation, readInvocation } from "./invocation.ts";
import { expandOperands, type Rebuilt, rebuild, requireOutputFolder } from "./rebuild.ts";
import { ExitStatus, reportingFailures } from "./session.ts";

function argumentFiles(args: readonly string[]): string[] {
  return args.flatMap((arg: string): string | [] => (/^@[^@]/.test(arg) ? arg.slice(1) : []));
}

function foldersToWatch({ host, options, paths }: Invocation, args: readonly string[]): Set<string> {
  const searched = searchedPaths(host, options);
  const parents = new Set([...paths, ...searched, ...argumentFiles(args)].map(dirname));
  const folders = [...parents, ...searchedFolders(host, searched)];
  expandOperands(host, paths, (folder: string): void => void folders.push(folder));
  return new Set(folders.map((folder: string): string => host.canonicalPath(folder)));
}

function summary({ status, compiled, removed, total }: Rebuilt, milliseconds: number): string {
  if (status !== ExitStatus.Done) return "build failed";
  const deleted = removed === 0 ? "" : `, deleted ${removed} class ${removed === 1 ? "file" : "files"}`;
  return `compiled ${compiled} of ${total} ${total === 1 ? "file" : "files"}${deleted} in ${Math.round(milliseconds)} ms`;
}

/** Returns only by throwing; Ctrl-C ends it. */
export async function watchAndBuild(first: Invocation, args: readonly string[]): Promise<number> {
  requireOutputFolder(first);
  const platform = openPlatform(new NodeHost(), first.options.platform);
  const named = argumentFiles(args).map((path: string): string => basename(path));
  // Editors' temporary files do not count; a name without a dot may be a folder that has just gone.
  const watcher = new FolderWatcher((folder: string, name: string): boolean => {
    if (name.startsWith(".")) return false;
    return (
      /\.(java|class|jar|jmod|zip)$|^[^.]*$/.test(name) ||
      named.includes(name) ||
      first.host.status(join(folder, name))?.isFolder === true
    );
  });
  let invocation = first;
  let wasClean = false;
  const buildOnce = async (): Promise<number> => {
    const started = performance.now();
    // The argument files may have changed, and a new host forgets the jars that the old one had open.
    if (invocation.host instanceof NodeHost) invocation.host.close();
    invocation = readInvocation(args);
    const { host, options } = invocation;
    const paths = expandOperands(host, invocation.paths).filter((path: string): boolean => host.status(path) !== null);
    const isSamePlatform = JSON.stringify(options.platform) === JSON.stringify(first.options.platform);
    const result = await rebuild(invocation, paths, isSamePlatform ? platform : openPlatform(host, options.platform));
    const isNews = !wasClean || result.status !== ExitStatus.Done || result.compiled + result.removed > 0;
    if (isNews) printError(`${summary(result, performance.now() - started)}; watching for changes\n`);
    return result.status;
  };
  try {
    watcher.watchOnly(foldersToWatch(first, args));
    for (;;) {
      wasClean = (await reportingFailures(buildOnce)) === ExitStatus.Done;
      if (!watcher.watchOnly(foldersToWatch(invocation, args))) await watcher.nextChange();
    }
  } finally {
    watcher.close();
  }
}
