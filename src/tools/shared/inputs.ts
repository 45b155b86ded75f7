// Expands an INPUT argument, which is a file, a folder or a jar, and names the files that a tool writes for it.

import { ZipArchive, type ZipEntry } from "../../archives/zip.ts";
import type { FoundFile } from "../../classpath/containers.ts";
import { type Host, InputError, joinPath } from "../../classpath/host.ts";
import type { Faults } from "./faults.ts";

export const ARCHIVE_NAME: RegExp = /\.(?:jar|zip|war|ear|jmod)$/i;
const VERSIONED_FOLDER: RegExp = /(?:^|\/)(META-INF\/versions\/\d+\/)/;

export function fileAt(host: Host, path: string): FoundFile {
  return {
    path,
    read: (): Uint8Array => host.readFile(path),
    modified: (): number => host.status(path)?.modified ?? 0,
  };
}

export function entryOf(archive: ZipArchive, entry: ZipEntry): FoundFile {
  return {
    path: `${archive.path}!/${archive.nameOf(entry)}`,
    read: (): Uint8Array => archive.read(entry),
    modified: (): number => archive.modifiedTime(entry),
  };
}

/** `visited` keeps a link back to a parent from being followed for ever. */
function walk(host: Host, folder: string, suffix: string, visited: Set<string>, found: FoundFile[]): void {
  const identity = host.canonicalPath(folder);
  if (visited.has(identity)) return;
  visited.add(identity);
  const names = host.list(folder);
  if (names === null) throw new InputError(folder, "the folder cannot be read");
  for (const name of names.toSorted()) {
    const path = joinPath(folder, name);
    if (host.status(path)?.isFolder) walk(host, path, suffix, visited, found);
    else if (name.endsWith(suffix)) found.push(fileAt(host, path));
  }
}

function raise(error: Error): never {
  throw error;
}

/** The files with `suffix` in a folder or an archive, or else the one file. Throws `InputError`. */
export function expandInput(
  host: Host,
  path: string,
  suffix: string,
  onDamage: (damage: InputError) => void = raise,
): FoundFile[] {
  const status = host.status(path);
  if (status === null) throw new InputError(path, "no such file or folder");
  const found: FoundFile[] = [];
  if (status.isFolder) {
    walk(host, path, suffix, new Set(), found);
  } else if (ARCHIVE_NAME.test(path)) {
    const archive = new ZipArchive(host, path, true);
    for (const damage of archive.findDamage()) onDamage(damage);
    for (const entry of archive.entries())
      if (archive.nameOf(entry).endsWith(suffix)) found.push(entryOf(archive, entry));
  } else {
    found.push(fileAt(host, path));
  }
  return found;
}

export function expandInputs(host: Host, paths: readonly string[], suffix: string, faults: Faults): FoundFile[] {
  const report = (damage: InputError): void => faults.error(damage.message);
  return paths.flatMap((path: string): FoundFile[] => {
    const found = faults.attempt(path, (): FoundFile[] => expandInput(host, path, suffix, report));
    if (found?.length === 0) faults.warning(`${path} holds no ${suffix} files`);
    return found ?? [];
  });
}

/** `META-INF/versions/N/` for a file that a multi-release jar keeps there, else nothing. */
export function versionFolderOf(path: string): string {
  return VERSIONED_FOLDER.exec(path)?.[1] ?? "";
}

/** Gives each class the relative path of its file, once, and never one that leads out of the folder. */
export class OutputNames {
  /** The input that each file came from. */
  private readonly origins: Map<string, string> = new Map();

  constructor(private readonly faults: Faults) {}

  /** Null after reporting a fault. */
  claim(origin: string, className: string, suffix: string): string | null {
    const isUnsafe = (part: string): boolean => /^\.{0,2}$|[\\:\0]/.test(part);
    const relative = versionFolderOf(origin) + className + suffix;
    const earlier = this.origins.get(relative);
    if (className.split("/").some(isUnsafe)) {
      this.faults.error(`${origin}: the class name "${className}" is not a safe file name`);
    } else if (earlier !== undefined) {
      this.faults.error(`${origin}: the class ${className} has already been written for ${earlier}`);
    } else {
      this.origins.set(relative, origin);
      return relative;
    }
    return null;
  }
}
