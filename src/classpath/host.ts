// The little that the compiler needs from its surroundings. Node, a worker and a browser each supply one.

import type { ArchiveHost, RandomAccessFile } from "../archives/input.ts";

export { fileOfBytes, InputError, type RandomAccessFile } from "../archives/input.ts";

export interface FileStatus {
  readonly isFolder: boolean;
  readonly size: number;
  /** In milliseconds. */
  readonly modified: number;
  /** Differs after any change of the file, even one that keeps its size and time. */
  readonly version?: string;
}

/** The files of the embedded pack: the index with java.base, the other modules, and the tables of charsets. */
export type PackPart = ClassPart | "charsets";
export type ClassPart = "base" | "rest";

/** Reading throws `InputError`. Paths may be joined with `/` on every system. */
export interface Host extends ArchiveHost {
  /** Null if nothing is there. */
  status(path: string): FileStatus | null;
  /** The names in a folder, or null if it is not one. */
  list(folder: string): readonly string[] | null;
  readFile(path: string): Uint8Array;
  /** Absolute, with `/` between the names and without links, so that two paths can be compared. */
  canonicalPath(path: string): string;
  openPack(part: PackPart): RandomAccessFile;
  /** A host that serves many jobs gives what `open` gave before, for as long as the files at `paths` stay the same. */
  keep?<T>(what: string, paths: readonly string[], open: () => T): T;
}

export function joinPath(folder: string, relative: string): string {
  if (relative === "" || folder === "") return folder + relative;
  return folder.endsWith("/") || folder.endsWith("\\") ? folder + relative : `${folder}/${relative}`;
}

/** Where the last name of a path starts. */
function nameStart(path: string): number {
  return Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1;
}

export function fileNameOf(path: string): string {
  return path.slice(nameStart(path));
}

export function folderOf(path: string): string {
  const start = nameStart(path);
  return start === 0 ? "." : path.slice(0, Math.max(start - 1, 1));
}
