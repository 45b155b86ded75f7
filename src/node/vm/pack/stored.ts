// A pack on disk. A chunk is expanded into a cache when it is first needed, so that later a class costs one read.

import { mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileOfBytes, InputError, type RandomAccessFile } from "../../../archives/input.ts";
import { type ChunkStore, PackLibrary } from "../../../vm/host/pack/library.ts";
import { type Chunk, MANIFEST_FILE, type PackManifest, parseManifest } from "../../../vm/host/pack/manifest.ts";
import { builtin } from "../../builtins.ts";
import { NodeHost } from "../../file-system.ts";

/** Throws `InputError`. */
export function readPackManifest(folder: string): PackManifest {
  const path = join(folder, MANIFEST_FILE);
  return parseManifest(new TextDecoder().decode(new NodeHost().readFile(path)), path);
}

/** `caches` are folders for the expanded chunks, best first. With none that can be written, they stay in memory. */
export function openPack(folder: string, manifest: PackManifest, caches: readonly string[]): PackLibrary {
  return new PackLibrary(manifest, new StoredChunks(folder, caches));
}

/** Readers never see half a file. */
export function replaceFile(path: string, content: Uint8Array | string): void {
  const temporary = `${path}.${process.pid}-${Math.random().toString(36).slice(2)}`;
  writeFileSync(temporary, content);
  renameSync(temporary, path);
}

class StoredChunks implements ChunkStore {
  private readonly host: NodeHost = new NodeHost();
  private readonly opened: Map<Chunk, RandomAccessFile> = new Map();

  constructor(
    private readonly folder: string,
    private readonly caches: readonly string[],
  ) {}

  read(chunk: Chunk, offset: number, length: number): Uint8Array {
    let file = this.opened.get(chunk);
    if (file === undefined) {
      file = this.openCached(chunk) ?? this.expand(chunk);
      this.opened.set(chunk, file);
    }
    return file.read(offset, length);
  }

  private openCached(chunk: Chunk): RandomAccessFile | null {
    for (const cache of this.caches) {
      try {
        const file = this.host.open(join(cache, chunk.file));
        if (file.size === chunk.size) return file;
      } catch {
        // Try the next place.
      }
    }
    return null;
  }

  private expand(chunk: Chunk): RandomAccessFile {
    const path = join(this.folder, chunk.file);
    let bytes: Uint8Array = new Uint8Array(0);
    try {
      bytes = builtin("node:zlib").gunzipSync(readFileSync(path), { chunkSize: Math.max(chunk.size + 1, 64) });
    } catch {
      // Reported below.
    }
    if (bytes.length !== chunk.size) {
      throw new InputError(path, "this part of the class library is missing or damaged: run `cortado runtime install`");
    }
    for (const cache of this.caches) {
      try {
        mkdirSync(cache, { recursive: true });
        replaceFile(join(cache, chunk.file), bytes);
        break;
      } catch {
        // Try the next place.
      }
    }
    return fileOfBytes(new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length));
  }
}
