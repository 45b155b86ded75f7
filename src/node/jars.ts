// Makes jars whose bytes depend on their files alone. A bundle of its own, which a plain compile never loads.

import { type Zippable, zipSync } from "fflate";
import { apiClassOf } from "../classfile/api-class.ts";

const MANIFEST: string = "META-INF/MANIFEST.MF";
/** A zip file without its 64-bit extension can count no more. */
const MAX_ENTRIES: number = 0xffff;

/**
 * Entries are sorted and have one date, which a zip file holds as local time. They are stored: a build reads a jar far more
 * often than it ships one. Null if there are too many.
 */
export function jarOf(files: ReadonlyMap<string, Uint8Array>): Uint8Array | null {
  const empty = new Uint8Array(0);
  const manifest =
    files.get(MANIFEST) ?? new TextEncoder().encode("Manifest-Version: 1.0\r\nCreated-By: cortado\r\n\r\n");
  const entries: Zippable = { "META-INF/": empty, [MANIFEST]: manifest };
  for (const name of [...files.keys()].sort()) {
    for (const { index } of name.matchAll(/\//g)) entries[name.slice(0, index + 1)] = empty;
    entries[name] = files.get(name) ?? empty;
  }
  return Object.keys(entries).length > MAX_ENTRIES ? null : zipSync(entries, { level: 0, mtime: new Date(2010, 0, 1) });
}

export function apiJarOf(classes: ReadonlyMap<string, Uint8Array>): Uint8Array | null {
  const files = new Map<string, Uint8Array>();
  for (const [name, bytes] of classes) {
    const api = apiClassOf(bytes);
    if (api !== null) files.set(name, api);
  }
  return jarOf(files);
}
