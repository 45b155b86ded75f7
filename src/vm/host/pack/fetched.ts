// A pack on a static web host. Its chunks are fetched when they are first needed, and kept in the browser's cache.

import { InputError } from "../../../archives/input.ts";
import { snapshotName } from "../../snapshot/format.ts";
import { NotYetLoaded } from "../host.ts";
import { type ChunkStore, PackLibrary } from "./library.ts";
import { type Chunk, chunksOf, MANIFEST_FILE, type PackManifest, parseManifest } from "./manifest.ts";

export interface FetchOptions {
  /** The bytes that have arrived, of those asked for so far. */
  onProgress?(loaded: number, total: number): void;
  /** Replaces the global `fetch`. */
  fetch?(url: string): Promise<Response>;
}

const CACHE_PREFIX: string = "cortado-runtime ";

/**
 * `folder` is the URL of the pack's folder. The library comes with what nearly every program needs; reading more may
 * throw `NotYetLoaded`. Failures, also those of `arrival`, are `InputError`s, and asking again tries again.
 */
export async function fetchLibrary(folder: string, options: FetchOptions = {}): Promise<PackLibrary> {
  const base = folder.endsWith("/") ? folder : `${folder}/`;
  const store = new FetchedChunks(base, options, await openCache(base));
  const manifest = await store.loadManifest();
  const first = [...manifest.chunks.slice(0, manifest.startChunks), manifest.extras[snapshotName(false)] ?? []].flat();
  await Promise.all(first.map((chunk: Chunk): Promise<void> => store.load(chunk)));
  return new PackLibrary(manifest, store, true);
}

/** There is none in Node, on an insecure page, or where the user forbids storage. */
async function openCache(base: string): Promise<Cache | null> {
  try {
    return await caches.open(CACHE_PREFIX + base);
  } catch {
    return null;
  }
}

function ignore(): undefined {
  return undefined;
}

class FetchedChunks implements ChunkStore {
  private readonly expanded: Map<string, Uint8Array> = new Map();
  private readonly arrivals: Map<string, Promise<void>> = new Map();
  private loaded: number = 0;
  private total: number = 0;

  constructor(
    private readonly base: string,
    private readonly options: FetchOptions,
    private readonly cache: Cache | null,
  ) {}

  read(chunk: Chunk, offset: number, length: number): Uint8Array {
    const bytes = this.expanded.get(chunk.file);
    if (bytes === undefined) throw new NotYetLoaded(this.load(chunk));
    return bytes.subarray(offset, offset + length);
  }

  /** The host's copy comes first, since the pack may have been replaced; the cached one serves offline. */
  async loadManifest(): Promise<PackManifest> {
    const url = this.base + MANIFEST_FILE;
    let text: string;
    try {
      text = new TextDecoder().decode(await this.download(url));
    } catch (error: unknown) {
      const cached = await this.cache?.match(url).catch(ignore);
      if (cached === undefined) throw error;
      text = await cached.text();
    }
    const manifest = parseManifest(text, url);
    void this.cache?.put(url, new Response(text)).catch(ignore);
    void this.forgetAllBut(manifest).catch(ignore);
    return manifest;
  }

  load(chunk: Chunk): Promise<void> {
    let arrival = this.arrivals.get(chunk.file);
    if (arrival === undefined) {
      arrival = this.fetchChunk(chunk);
      this.arrivals.set(chunk.file, arrival);
      arrival.catch((): void => {
        this.arrivals.delete(chunk.file);
        this.total -= chunk.storedSize;
      });
    }
    return arrival;
  }

  private async fetchChunk(chunk: Chunk): Promise<void> {
    const url = this.base + chunk.file;
    this.total += chunk.storedSize;
    this.options.onProgress?.(this.loaded, this.total);
    const cached = await this.cache?.match(url).catch(ignore);
    let bytes = cached === undefined ? null : await expand(cached, chunk);
    if (bytes === null) {
      const stored = await this.download(url);
      bytes = await expand(new Response(stored), chunk);
      if (bytes === null) throw new InputError(url, "this part of the class library is damaged");
      void this.cache?.put(url, new Response(stored)).catch(ignore);
    }
    this.expanded.set(chunk.file, bytes);
    this.loaded += chunk.storedSize;
    this.options.onProgress?.(this.loaded, this.total);
  }

  private async download(url: string): Promise<ArrayBuffer> {
    let reason: string;
    try {
      const response = await (this.options.fetch ?? fetch)(url);
      if (response.ok) return await response.arrayBuffer();
      reason = `status ${response.status}`;
    } catch (error: unknown) {
      reason = error instanceof Error ? error.message : String(error);
    }
    throw new InputError(url, `the class library cannot be fetched (${reason})`);
  }

  private async forgetAllBut(manifest: PackManifest): Promise<void> {
    const names = new Set([MANIFEST_FILE, ...chunksOf(manifest).map((chunk: Chunk): string => chunk.file)]);
    for (const request of (await this.cache?.keys()) ?? []) {
      if (!names.has(request.url.slice(request.url.lastIndexOf("/") + 1))) await this.cache?.delete(request);
    }
  }
}

/** Null if the checksum or the size is wrong. */
async function expand(stored: Response, chunk: Chunk): Promise<Uint8Array | null> {
  try {
    const bytes = await new Response(stored.body?.pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
    return bytes.byteLength === chunk.size ? new Uint8Array(bytes) : null;
  } catch {
    return null;
  }
}
