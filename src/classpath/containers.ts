// The roots that hold class and source files: folders and jars. A package is named here by its folder, `java/util`.

import { MANIFEST_NAME, readManifest } from "../archives/manifest.ts";
import type { ZipArchive } from "../archives/zip.ts";
import { type Host, joinPath } from "./host.ts";

export interface FoundFile {
  /** For messages. Within an archive it is `archive!/entry`. */
  readonly path: string;
  /** A source that an incremental build does not compile again. */
  readonly isSettled?: boolean;
  read(): Uint8Array;
  modified(): number;
}

export interface Container {
  /** The folder holds a class or source file. */
  hasPackage(folder: string): boolean;
  find(folder: string, fileName: string): FoundFile | null;
  /** The names in the folder. Only annotation processors ask. */
  fileNames(folder: string): string[];
}

function hasJavaFile(names: Iterable<string>): boolean {
  for (const name of names) if (name.endsWith(".class") || name.endsWith(".java")) return true;
  return false;
}

export class FolderContainer implements Container {
  private readonly listings: Map<string, ReadonlySet<string> | null> = new Map();

  constructor(
    private readonly host: Host,
    readonly path: string,
    /** Names to pass over, by the canonical path of their folder. */
    private readonly ignored: ReadonlyMap<string, ReadonlySet<string>>,
  ) {}

  hasPackage(folder: string): boolean {
    return hasJavaFile(this.listing(folder) ?? []);
  }

  find(folder: string, fileName: string): FoundFile | null {
    if (!this.listing(folder)?.has(fileName)) return null;
    const path = joinPath(this.path, joinPath(folder, fileName));
    return {
      path,
      read: (): Uint8Array => this.host.readFile(path),
      modified: (): number => this.host.status(path)?.modified ?? 0,
    };
  }

  fileNames(folder: string): string[] {
    return [...(this.listing(folder) ?? [])];
  }

  /** Going through the parent's listing spares failing system calls, and is exact on a case-blind file system. */
  private listing(folder: string): ReadonlySet<string> | null {
    let names = this.listings.get(folder);
    if (names === undefined) {
      const slash = folder.lastIndexOf("/");
      const exists = folder === "" || this.listing(folder.slice(0, Math.max(slash, 0)))?.has(folder.slice(slash + 1));
      names = exists ? this.list(joinPath(this.path, folder)) : null;
      this.listings.set(folder, names);
    }
    return names;
  }

  private list(path: string): ReadonlySet<string> {
    const names = new Set(this.host.list(path));
    if (this.ignored.size === 0) return names;
    for (const name of this.ignored.get(this.host.canonicalPath(path)) ?? []) names.delete(name);
    return names;
  }
}

const VERSIONED_FOLDER: RegExp = /^META-INF\/versions\/(\d+)(?:\/|$)/;

export class JarContainer implements Container {
  readonly manifest: ReadonlyMap<string, string>;
  /** For each package, the archive's folders that hold it: the newest usable version first. */
  private readonly sources: Map<string, string[]> = new Map();

  /** `release` chooses among the versions of a multi-release jar. A jmod file keeps its classes under a `root`. */
  constructor(
    readonly archive: ZipArchive,
    release: number,
    root: string = "",
  ) {
    this.manifest = readManifest(archive);
    // To javac, both names must be spelt just so.
    const isMultiRelease =
      this.manifest.get("multi-release")?.toLowerCase() === "true" &&
      archive.path.endsWith(".jar") &&
      archive.find(MANIFEST_NAME) !== undefined;
    const versioned: { version: number; folder: string; source: string }[] = [];
    for (const source of archive.folders()) {
      const match = isMultiRelease ? VERSIONED_FOLDER.exec(source) : null;
      if (match !== null) versioned.push({ version: Number(match[1]), folder: source.slice(match[0].length), source });
      else if (root === "") this.sources.set(source, [source]);
      else if (`${source}/`.startsWith(root)) this.sources.set(source.slice(root.length), [source]);
    }
    versioned.sort((a: { version: number }, b: { version: number }): number => a.version - b.version);
    for (const { version, folder, source } of versioned) {
      if (version <= release) this.sources.set(folder, [source, ...(this.sources.get(folder) ?? [])]);
    }
  }

  /** Every folder with a file of any kind. */
  folders(): IterableIterator<string> {
    return this.sources.keys();
  }

  hasPackage(folder: string): boolean {
    const sources = this.sources.get(folder) ?? [];
    return sources.some((source: string): boolean => hasJavaFile(this.archive.filesIn(source).keys()));
  }

  fileNames(folder: string): string[] {
    return (this.sources.get(folder) ?? []).flatMap((source: string): string[] => [
      ...this.archive.filesIn(source).keys(),
    ]);
  }

  find(folder: string, fileName: string): FoundFile | null {
    const archive = this.archive;
    for (const source of this.sources.get(folder) ?? []) {
      const entry = archive.filesIn(source).get(fileName);
      if (entry === undefined) continue;
      return {
        path: `${archive.path}!/${joinPath(source, fileName)}`,
        read: (): Uint8Array => archive.read(entry),
        modified: (): number => archive.modifiedTime(entry),
      };
    }
    return null;
  }
}
