// The class-library pack, format 1: a folder with `pack.json` and gzipped chunks that are named by their hash.
// The chunks, one after another, are an uncompressed runtime image and then the other files of `JAVA_HOME`.

import { InputError } from "../../../archives/input.ts";

export const PACK_FORMAT: number = 1;
export const MANIFEST_FILE: string = "pack.json";

export interface Chunk {
  readonly file: string;
  readonly size: number;
  readonly storedSize: number;
}

export interface PackManifest {
  readonly format: number;
  readonly id: string;
  readonly version: string;
  /** The size of the `lib/modules` that the pack was made from. */
  readonly sourceSize: number;
  readonly modules: readonly string[];
  /** Those of `modules` of which the pack has only some packages. */
  readonly partialModules: readonly string[];
  /** For every module of the JDK, its packages as "java/lang", with spaces between them. */
  readonly packages: Readonly<Record<string, string>>;
  /** The start and the size of each file in the chunks. */
  readonly files: Readonly<Record<string, readonly [number, number]>>;
  readonly chunks: readonly Chunk[];
  /** How many chunks, from the first on, nearly every program needs. */
  readonly startChunks: number;
  /** What the VM made of the library, such as its snapshot. */
  readonly extras: Readonly<Record<string, Chunk>>;
  /** Names the build of the VM that made `extras`. No other build may use them. */
  readonly vmStamp: string;
}

const CHUNK_NAME: RegExp = /^[0-9a-f]+\.bin$/;

function isChunk(chunk: Chunk | null): boolean {
  return CHUNK_NAME.test(chunk?.file ?? "") && Number.isInteger(chunk?.size) && Number.isInteger(chunk?.storedSize);
}

/** Throws `InputError`. */
export function parseManifest(text: string, path: string): PackManifest {
  let manifest: PackManifest | null = null;
  try {
    manifest = JSON.parse(text);
  } catch {
    // Reported below.
  }
  if (typeof manifest?.format !== "number") throw new InputError(path, "not the manifest of a class library");
  if (manifest.format !== PACK_FORMAT) {
    throw new InputError(path, `the class library has format ${manifest.format}, which needs a newer cortado`);
  }
  const { id, version, modules, partialModules, chunks, packages, files, extras } = manifest;
  const isWhole =
    [id, version].every((value: unknown): boolean => typeof value === "string") &&
    [modules, partialModules, chunks].every(Array.isArray) &&
    [packages, files, extras].every((value: unknown): boolean => value instanceof Object) &&
    chunksOf(manifest).every(isChunk);
  if (!isWhole) throw new InputError(path, "the manifest of the class library is damaged");
  return manifest;
}

export function chunksOf(manifest: PackManifest): Chunk[] {
  return [...manifest.chunks, ...Object.values(manifest.extras)];
}
