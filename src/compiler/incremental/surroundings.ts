// Notices changes in what a build reads besides its own sources: jars, class folders and the source path.

import { ZipArchive } from "../../archives/zip.ts";
import { type FileStatus, type Host, InputError, joinPath } from "../../classpath/host.ts";
import { moduleSourceFolders } from "../../classpath/modules/module-source-path.ts";
import type { ModulePaths } from "../../classpath/options.ts";
import { PathOpener } from "../../classpath/search-path.ts";
import { Log } from "../../diagnostics/log.ts";
import type { CompilerOptions } from "../options/options.ts";

const READ_FILE: RegExp = /\.(class|java|jar|jmod)$/;
/** A module's folder may have dots in its name; other folders, such as `.git`, can hold no package. */
const SEARCHED_FOLDER: RegExp = /^[^.\s-][^\s]*$/;

/** The files and folders in which a compilation with these options may look. */
export function searchedPaths(host: Host, { search, settings }: CompilerOptions): string[] {
  const opener = new PathOpener(host, new Log(new Set()), settings.target);
  opener.openClassPath(search.classPath);
  return [
    ...opener.visited,
    ...(search.sourcePath ?? []),
    ...(search.bootClassPath ?? []),
    ...search.bootPrepend,
    ...search.bootAppend,
    ...search.modulePath,
    ...search.upgradeModulePath,
    ...search.patches.flatMap((patch: ModulePaths): readonly string[] => patch.paths),
    ...[...moduleSourceFolders(host, search).values()].flat(),
    ...(search.outputFolder === null ? [] : [search.outputFolder]),
  ];
}

type Visitor = (path: string, status: FileStatus) => void;

/** Visits the folders there, and the files that the compiler could read apart from the `own` canonical paths. */
function walk(host: Host, paths: readonly string[], own: ReadonlySet<string>, visitor: Visitor): void {
  const seen = new Set<string>();
  const visit = (path: string, isRoot: boolean): void => {
    const status = own.has(path) ? null : host.status(path);
    if (status === null) return;
    if (!status.isFolder) {
      if (isRoot || READ_FILE.test(path)) visitor(path, status);
      return;
    }
    const folder = host.canonicalPath(path);
    if (seen.has(folder)) return;
    seen.add(folder);
    visitor(folder, status);
    for (const name of host.list(folder) ?? []) {
      if (READ_FILE.test(name) || SEARCHED_FOLDER.test(name)) visit(joinPath(folder, name), false);
    }
  };
  for (const path of paths) visit(path, true);
}

/** For each file, by its path, a text that changes when the file does. */
export function describeSearched(
  host: Host,
  paths: readonly string[],
  own: ReadonlySet<string>,
  digest: (data: Uint8Array) => string,
): Map<string, string> {
  const files = new Map<string, string>();
  walk(host, paths, own, (path: string, { isFolder, size, modified, version }: FileStatus): void => {
    if (isFolder) return;
    const directory = /\.(class|java)$/.test(path) ? null : directoryOf(host, path);
    files.set(path, directory === null ? `${size} ${modified} ${version}` : digest(directory));
  });
  return files;
}

/** A reproducible build gives every jar one time, and writes the same jar anew: only the checksums tell. */
function directoryOf(host: Host, path: string): Uint8Array | null {
  try {
    return new ZipArchive(host, path).fingerprint;
  } catch (error: unknown) {
    if (error instanceof InputError) return null;
    throw error;
  }
}

export function searchedFolders(host: Host, paths: readonly string[]): string[] {
  const folders: string[] = [];
  walk(host, paths, new Set(), (path: string, { isFolder }: FileStatus): void => {
    if (isFolder) folders.push(path);
  });
  return folders;
}
