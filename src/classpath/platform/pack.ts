// The embedded pack: the API of releases 8 to 25 as class files without code. docs/platform.md describes the format.

import { le32 } from "../../archives/little-endian.ts";
import type { FoundFile } from "../containers.ts";
import { type ClassPart, type Host, InputError, joinPath, type RandomAccessFile } from "../host.ts";
import { type Platform, systemFile } from "./system.ts";

export const OLDEST_PACK_RELEASE: number = 8;
export const NEWEST_PACK_RELEASE: number = 25;
/** Marks the classes of the newest release as its runtime image has them, which is what is used without `--release`. */
export const INSTALLED_BIT: number = 1 << 30;
/** "CPK" and the version of the format. */
export const PACK_MAGIC: number = 0x014b5043;
/** The magic number, then the stored and the inflated size of the index. */
export const PACK_HEADER_SIZE: number = 12;

/** A deflated run of classes, which are sorted by key. `offset` counts from the end of the index in the base part. */
export type PackChunk = readonly [firstKey: string, offset: number, storedSize: number, size: number];

/** A set of releases has the bit `releaseBit(n)` for each. */
export interface PackIndex {
  readonly origin: string;
  /** The releases of each module. */
  readonly modules: Readonly<Record<string, number>>;
  /** For each package's folder: its releases in each module. */
  readonly packages: Readonly<Record<string, Readonly<Record<string, number>>>>;
  readonly chunks: Readonly<Record<ClassPart, readonly PackChunk[]>>;
}

export function releaseBit(release: number): number {
  return 1 << (release - OLDEST_PACK_RELEASE);
}

export function packKey(module: string, folder: string, className: string): string {
  return `${module}/${folder}:${className}`;
}

/** Module declarations go with java.base, so that resolving modules never needs the other part. */
export function partOf(module: string, folder: string): ClassPart {
  return module === "java.base" || folder === "" ? "base" : "rest";
}

/** A chunk opens with the size of its table: a JSON array with the key, releases and size of each class. */
export type PackRecord = readonly [key: string, releases: number, size: number];

const PACK_NAME: string = "the embedded pack";

export class PackPlatform implements Platform {
  readonly isForRelease: boolean;
  private readonly index: PackIndex;
  private readonly baseChunksStart: number;
  private readonly bit: number;
  private readonly files: Map<ClassPart, RandomAccessFile> = new Map();
  private readonly loaded: Map<PackChunk, Map<string, Uint8Array>> = new Map();

  constructor(
    private readonly host: Host,
    /** Null for the newest, as an installed JDK shows it. */
    private readonly release: number | null,
  ) {
    if (release !== null && (release < OLDEST_PACK_RELEASE || release > NEWEST_PACK_RELEASE)) {
      throw new InputError(PACK_NAME, `it has no release ${release}`);
    }
    const header = this.file("base").read(0, PACK_HEADER_SIZE);
    if (le32(header, 0) !== PACK_MAGIC) throw new InputError(PACK_NAME, "it is corrupt, or of another version");
    this.baseChunksStart = PACK_HEADER_SIZE + le32(header, 4);
    this.index = JSON.parse(
      host.decodeBytewise(this.inflate("base", PACK_HEADER_SIZE, le32(header, 4), le32(header, 8))),
    );
    this.bit = release === null ? INSTALLED_BIT : releaseBit(release);
    this.isForRelease = release !== null;
  }

  identity(): string {
    return `${this.index.origin} ${this.release}`;
  }

  moduleNames(): readonly string[] {
    return this.present(this.index.modules);
  }

  hasModule(module: string): boolean {
    return Object.hasOwn(this.index.modules, module) && (this.index.modules[module] & this.bit) !== 0;
  }

  modulesWithPackage(folder: string): readonly string[] {
    return Object.hasOwn(this.index.packages, folder) ? this.present(this.index.packages[folder]) : [];
  }

  findClass(module: string, folder: string, className: string): FoundFile | null {
    if (folder === "" ? className !== "module-info" : !this.modulesWithPackage(folder).includes(module)) return null;
    const key = packKey(module, folder, className);
    const part = partOf(module, folder);
    const chunks = this.index.chunks[part];
    let low = 0;
    for (let high = chunks.length - 1; low < high; ) {
      const middle = (low + high + 1) >> 1;
      if (chunks[middle][0] <= key) low = middle;
      else high = middle - 1;
    }
    const bytes = this.classesOf(part, chunks[low]).get(key);
    if (bytes === undefined) return null;
    return systemFile(`/modules/${module}/${joinPath(folder, className)}.class`, (): Uint8Array => bytes);
  }

  /** Every class, as its package's folder and its name there. It reads the whole pack, and keeps none of it. */
  *classNames(): Generator<[folder: string, name: string]> {
    for (const part of ["base", "rest"] as const) {
      for (const chunk of this.index.chunks[part]) {
        for (const key of (this.loaded.get(chunk) ?? this.read(part, chunk)).keys())
          yield [key.slice(key.indexOf("/") + 1, key.indexOf(":")), key.slice(key.indexOf(":") + 1)];
      }
    }
  }

  classNamesIn(module: string, folder: string): string[] {
    const prefix = packKey(module, folder, "");
    const part = partOf(module, folder);
    const chunks = this.index.chunks[part];
    const mayHold = ([first]: PackChunk, i: number): boolean =>
      first.startsWith(prefix) || (first < prefix && (i + 1 === chunks.length || chunks[i + 1][0] > prefix));
    return chunks
      .filter(mayHold)
      .flatMap((chunk: PackChunk): string[] => [...this.classesOf(part, chunk).keys()])
      .flatMap((key: string): string | [] => (key.startsWith(prefix) ? key.slice(prefix.length) : []));
  }

  private present(releasesByModule: Readonly<Record<string, number>>): string[] {
    return Object.keys(releasesByModule).filter(
      (module: string): boolean => (releasesByModule[module] & this.bit) !== 0,
    );
  }

  private classesOf(part: ClassPart, chunk: PackChunk): ReadonlyMap<string, Uint8Array> {
    const classes = this.loaded.get(chunk) ?? this.read(part, chunk);
    this.loaded.set(chunk, classes);
    return classes;
  }

  private read(part: ClassPart, chunk: PackChunk): Map<string, Uint8Array> {
    const bytes = this.inflate(part, chunk[1] + (part === "base" ? this.baseChunksStart : 0), chunk[2], chunk[3]);
    let at = 4 + le32(bytes, 0);
    const table: readonly PackRecord[] = JSON.parse(this.host.decodeBytewise(bytes.subarray(4, at)));
    const classes = new Map<string, Uint8Array>();
    for (const record of table) {
      if (record[1] & this.bit) classes.set(record[0], bytes.subarray(at, at + record[2]));
      at += record[2];
    }
    return classes;
  }

  private inflate(part: ClassPart, offset: number, storedSize: number, size: number): Uint8Array {
    const stored = this.file(part).read(offset, storedSize);
    try {
      return this.host.inflate(stored, size);
    } catch {
      throw new InputError(PACK_NAME, `its ${part} part is corrupt (at byte ${offset})`);
    }
  }

  private file(part: ClassPart): RandomAccessFile {
    const file = this.files.get(part) ?? this.host.openPack(part);
    this.files.set(part, file);
    return file;
  }
}
