// Loads a bundle through V8's code cache, which saves parsing and compiling it on every start.
// The cache is only an aid: when it is absent, stale, damaged or cannot be written, the bundle loads as usual.

import { closeSync, mkdirSync, openSync, readSync, renameSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { Script } from "node:vm";

export interface LoadedBundle<Exports> {
  readonly exports: Exports;
  /** Stores the code compiled so far, unless a cache was accepted. Call it after the work, when that code is typical. */
  saveCache(): void;
}

type Wrapper = (module: { exports: unknown }, load: NodeJS.Require, file: string) => void;

const TRAILER_BYTES: number = 4;
/** Far more than any bundle or cache. What is not written to takes no memory. */
const BUFFER_BYTES: number = 16 * 1024 * 1024;
const WRAPPER_START: string = "(function(module,require,__filename){";
const WRAPPER_END: string = "\n})";

/** The build ends each bundle with a comment that holds its hash, because V8 compares only the length of the text. */
export const HASH_LENGTH: number = 12;

/**
 * A cache notes which functions got warm, and V8 turns those into machine code at their first call. A large job gains by
 * that and a small one loses, so each kind has a cache of its own.
 */
export function loadBundle<Exports>(
  file: string,
  load: NodeJS.Require,
  isForLargeJob: boolean = false,
): LoadedBundle<Exports> {
  // Node applies source maps only to what it loads itself.
  if (process.env.CORTADO_DEBUG) return { exports: load(file), saveCache: (): void => {} };
  // Fresh memory costs more than reading does, so the text and then the cache pass through one buffer.
  const buffer = Buffer.allocUnsafeSlow(BUFFER_BYTES);
  const start = buffer.write(WRAPPER_START, "latin1");
  const end = start + readInto(buffer.subarray(start, -WRAPPER_END.length), file);
  const hash = buffer.toString("latin1", end - HASH_LENGTH, end);
  // Bundles are ASCII, and latin1 is the fastest decoder.
  const text = buffer.toString("latin1", 0, end + buffer.write(WRAPPER_END, end, "latin1"));
  const name = `${basename(file)}-${hash}${isForLargeJob ? "-large" : ""}-${process.versions.v8}-${process.arch}.cache`;
  const places = cacheFolders(file).map((folder: string): string => join(folder, name));
  const cachedData = readFirst(buffer, places);
  const script = new Script(text, { filename: file, cachedData });
  const module: { exports: unknown } = { exports: {} };
  (script.runInThisContext() as Wrapper)(module, load, file);
  const saveCache = (): void => {
    if (cachedData === undefined || script.cachedDataRejected) writeFirst(places, script.createCachedData());
  };
  return { exports: module.exports as Exports, saveCache };
}

function cacheFolders(bundle: string): string[] {
  const own = userCacheFolder(process.env);
  const beside = join(dirname(bundle), "cache");
  return own === null ? [beside] : [beside, own];
}

/** cortado's folder in the user's cache, or null for a user without a home. */
export function userCacheFolder(env: Readonly<Record<string, string | undefined>>): string | null {
  const cache = env.XDG_CACHE_HOME || env.LOCALAPPDATA || (env.HOME && join(env.HOME, ".cache"));
  return cache ? join(cache, "cortado") : null;
}

/** V8 trusts the cached bytes. Sampling them catches a truncated or zeroed file at almost no cost. */
function checksum(data: Uint8Array): number {
  const words = new Int32Array(data.buffer, data.byteOffset, data.length >> 2);
  let sum = data.length;
  for (let i = 0; i < words.length; i += 61) sum = (Math.imul(sum, 31) + words[i]) | 0;
  return sum;
}

/** Gives the size of the file. */
function readInto(buffer: Buffer, path: string): number {
  const descriptor = openSync(path, "r");
  try {
    for (let size = 0; size < buffer.length; ) {
      const count = readSync(descriptor, buffer, size, buffer.length - size, null);
      if (count === 0) return size;
      size += count;
    }
    throw new Error(`${path} is too large`);
  } finally {
    closeSync(descriptor);
  }
}

function readFirst(buffer: Buffer, places: readonly string[]): Buffer | undefined {
  for (const place of places) {
    try {
      const stored = buffer.subarray(0, readInto(buffer, place));
      const data = stored.subarray(0, stored.length - TRAILER_BYTES);
      if (stored.readInt32LE(data.length) === checksum(data)) return data;
    } catch {
      // Try the next place.
    }
  }
  return undefined;
}

function writeFirst(places: readonly string[], data: Buffer): void {
  const stored = Buffer.alloc(data.length + TRAILER_BYTES);
  data.copy(stored);
  stored.writeInt32LE(checksum(stored.subarray(0, data.length)), data.length);
  for (const place of places) {
    try {
      mkdirSync(dirname(place), { recursive: true });
      const temporary = `${place}.${process.pid}`;
      writeFileSync(temporary, stored);
      renameSync(temporary, place);
      return;
    } catch {
      // Try the next place.
    }
  }
}
