// The API of an earlier release, from a JDK's lib/ct.sym (JEP 247). An entry is `RELEASES/module/package/Class.sig`,
// where RELEASES has one base-36 digit for each release in which the class looks like that.

import { ZipArchive } from "../../archives/zip.ts";
import type { FoundFile } from "../containers.ts";
import type { Host } from "../host.ts";
import { type Platform, systemFile } from "./system.ts";

/** One folder of the archive. */
export interface SignatureFolder {
  readonly path: string;
  readonly releases: string;
  readonly module: string;
  readonly folder: string;
}

export const SIGNATURE_EXTENSION: string = ".sig";

export function releaseDigit(release: number): string {
  return release.toString(36).toUpperCase();
}

/** Those of one release, or with an empty `digit` all of them. */
export function signatureFolders(archive: ZipArchive, digit: string): SignatureFolder[] {
  const folders: SignatureFolder[] = [];
  for (const path of archive.folders()) {
    const moduleStart = path.indexOf("/") + 1;
    if (moduleStart === 0 || path.lastIndexOf(digit, moduleStart - 1) < 0) continue;
    const slash = path.indexOf("/", moduleStart);
    const moduleEnd = slash < 0 ? path.length : slash;
    const module = path.slice(moduleStart, moduleEnd);
    folders.push({ path, releases: path.slice(0, moduleStart - 1), module, folder: path.slice(moduleEnd + 1) });
  }
  return folders;
}

class CtSymPlatform implements Platform {
  readonly isForRelease: boolean = true;
  private readonly byFolder: Map<string, SignatureFolder[]> = new Map();

  constructor(
    private readonly archive: ZipArchive,
    private readonly release: number,
  ) {
    for (const place of signatureFolders(archive, releaseDigit(release))) {
      const places = this.byFolder.get(place.folder);
      if (places === undefined) this.byFolder.set(place.folder, [place]);
      else places.push(place);
    }
  }

  identity(): string {
    return `${this.archive.path} ${this.release}`;
  }

  moduleNames(): readonly string[] {
    return this.modulesAt("");
  }

  hasModule(module: string): boolean {
    return this.findClass(module, "", "module-info") !== null;
  }

  modulesWithPackage(folder: string): readonly string[] {
    return folder === "" ? [] : this.modulesAt(folder);
  }

  findClass(module: string, folder: string, className: string): FoundFile | null {
    const fileName = className + SIGNATURE_EXTENSION;
    for (const place of this.byFolder.get(folder) ?? []) {
      const entry = place.module === module ? this.archive.filesIn(place.path).get(fileName) : undefined;
      if (entry === undefined) continue;
      return systemFile(`${this.archive.path}!/${place.path}/${fileName}`, (): Uint8Array => this.archive.read(entry));
    }
    return null;
  }

  classNamesIn(module: string, folder: string): string[] {
    return (this.byFolder.get(folder) ?? [])
      .flatMap((place: SignatureFolder): string[] =>
        place.module === module ? [...this.archive.filesIn(place.path).keys()] : [],
      )
      .map((fileName: string): string => fileName.slice(0, -SIGNATURE_EXTENSION.length));
  }

  private modulesAt(folder: string): string[] {
    return [...new Set(this.byFolder.get(folder)?.map((place: SignatureFolder): string => place.module))];
  }
}

/** Null if there is no such file, or it does not have that release in this layout. */
export function openCtSym(host: Host, path: string, release: number): Platform | null {
  if (host.status(path) === null) return null;
  const platform = new CtSymPlatform(new ZipArchive(host, path), release);
  return platform.findClass("java.base", "java/lang", "Object") === null ? null : platform;
}
