// Resolves javap's arguments to classes: names, files, URLs, folders and jars.

import { ZipArchive } from "../archives/zip.ts";
import type { FoundFile } from "../classpath/containers.ts";
import { folderOf, type Host, InputError, joinPath } from "../classpath/host.ts";
import type { ClassLookup } from "./shared/class-lookup.ts";
import { entryOf, expandInput, fileAt } from "./shared/inputs.ts";

export interface Target extends FoundFile {
  /** What the "Classfile" line shows. */
  readonly location: string;
  readonly isPlatform: boolean;
  /** The source file, where it is known. */
  readonly sourcePath?: string;
}

const ARCHIVE_ENTRY: RegExp = /^(.*?[^/])!\/(.*)$/s;
const SYSTEM_PREFIX: string = "/modules/";

/** How the surroundings spell their files in URLs. */
export interface Addresses {
  /** Absolute, with `/` first and between the names. */
  urlPath(path: string, isNormalized: boolean): string;
  /** For `file:/…`. It may throw. */
  pathOfUrl(url: string): string;
}

export class TargetResolver {
  private readonly host: Host;
  private readonly lookup: () => ClassLookup;
  private readonly archives: Map<string, ZipArchive> = new Map();

  constructor(
    host: Host,
    lookup: () => ClassLookup,
    private readonly addresses: Addresses,
  ) {
    this.host = host;
    this.lookup = lookup;
  }

  /** Throws `InputError`. */
  resolve(argument: string): Target[] {
    const status = argument.endsWith(".class") ? this.host.status(argument) : null;
    if (status !== null && !status.isFolder) {
      return [{ ...this.target(fileAt(this.host, argument)), modified: (): number => status.modified }];
    }
    const found = /^(?:jar|file|jrt):/.test(argument) ? this.atUrl(argument) : this.named(argument);
    if (found !== null) return [found];
    if (this.host.status(argument) === null) throw new InputError(argument, "there is no such class or file");
    return expandInput(this.host, argument, ".class").map((file: FoundFile): Target => this.target(file));
  }

  /** Where a class's source may be: beside the class, or under `roots`, which are folders or archives. */
  findSource(target: Target, className: string, fileName: string, roots: readonly string[]): FoundFile | undefined {
    const host = this.host;
    if (target.sourcePath !== undefined) return fileAt(host, target.sourcePath);
    const relative = className.slice(0, className.lastIndexOf("/") + 1) + fileName;
    // The names come from the class file, which must not be able to have any file shown.
    if (
      /[/\\]/.test(fileName) ||
      relative.split(/[/\\]/).includes("..") ||
      !/\.(?:java|kts?|scala|groovy|clj)$/.test(fileName)
    )
      return undefined;
    const module = target.isPlatform ? /^jrt:\/([^/]+)/.exec(target.location)?.[1] : undefined;
    const home = module === undefined ? undefined : this.lookup().jdk?.home;
    const places: [string, string][] = roots.map((root: string): [string, string] => [root, relative]);
    if (home !== undefined) places.push([joinPath(home, "lib/src.zip"), `${module}/${relative}`]);
    places.push(
      [ARCHIVE_ENTRY.exec(target.path)?.[1] ?? "", relative],
      [folderOf(target.path), fileName],
      [".", relative],
      [".", fileName],
    );
    for (const [root, name] of places) {
      const status = host.status(root);
      if (status?.isFolder && host.status(joinPath(root, name)) !== null) return fileAt(host, joinPath(root, name));
      const entry = status === null || status.isFolder ? undefined : this.archive(root).find(name);
      if (entry !== undefined) return entryOf(this.archive(root), entry);
    }
    return undefined;
  }

  private pathOfUrl(url: string): string {
    try {
      // `file:x` is relative to the current folder.
      return url.startsWith("file:/") ? this.addresses.pathOfUrl(url) : decodeURIComponent(url.slice("file:".length));
    } catch {
      throw new InputError(url, "not a valid file URL");
    }
  }

  private archive(path: string): ZipArchive {
    const archive = this.archives.get(path) ?? new ZipArchive(this.host, path, true);
    this.archives.set(path, archive);
    return archive;
  }

  private target(file: FoundFile): Target {
    // A folder's name may end in `!` too.
    const inArchive = this.host.status(file.path) === null ? ARCHIVE_ENTRY.exec(file.path) : null;
    const location =
      inArchive === null
        ? this.addresses.urlPath(file.path, true)
        : encodeURI(`jar:file://${this.addresses.urlPath(inArchive[1], false)}!/${inArchive[2]}`);
    return { ...file, location, isPlatform: false };
  }

  private platformTarget(file: FoundFile): Target {
    const image = joinPath(this.lookup().jdk?.home ?? "", "lib/modules");
    const location = file.path.startsWith(SYSTEM_PREFIX) ? `jrt:/${file.path.slice(SYSTEM_PREFIX.length)}` : file.path;
    return { ...file, location, isPlatform: true, modified: (): number => this.host.status(image)?.modified ?? 0 };
  }

  /** `a.b.C.D` may be the class `a/b/C$D`. */
  private named(argument: string): Target | null {
    let name = argument.replaceAll(".", "/");
    for (let dots = argument; ; name = dots.replaceAll(".", "/")) {
      const file = this.lookup().find(name);
      if (file !== null) return this.lookup().isPlatformFile(file) ? this.platformTarget(file) : this.target(file);
      if (!dots.includes(".")) return null;
      dots = dots.replace(/\.(?=[^.]*$)/, "$");
    }
  }

  private atUrl(url: string): Target | null {
    if (url.startsWith("file:")) return this.target(fileAt(this.host, this.pathOfUrl(url)));
    const inImage = /^jrt:\/([^/]+)\/(.*)\.class$/.exec(url);
    if (inImage !== null) {
      const file = this.lookup().findInModule(inImage[1], inImage[2]);
      // Through a URL, javap finds no date.
      return file === null ? null : { ...this.platformTarget(file), modified: file.modified };
    }
    const inJar = /^jar:(file:.*?)!\/(.*)$/.exec(url);
    if (inJar === null) return null;
    const archive = this.archive(this.pathOfUrl(inJar[1]));
    const entry = archive.find(this.pathOfUrl(`file:${inJar[2]}`));
    if (entry === undefined) return null;
    return {
      ...entryOf(archive, entry),
      modified: fileAt(this.host, archive.path).modified,
      location: url,
      isPlatform: false,
    };
  }
}
