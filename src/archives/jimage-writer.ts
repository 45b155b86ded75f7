// Lays out an uncompressed runtime image: `index`, then the entries' contents in their order, then `tree`.
// The index is a minimal perfect hash, built by hash-and-displace.

import { ByteBuffer } from "../classfile/byte-buffer.ts";
import { Field, HASH_PRIME, HEADER_SIZE, hash, type ImageEntry, MAGIC } from "./jimage-format.ts";

export interface ImageLayout {
  readonly index: Uint8Array;
  /** The contents of the entries under /modules and /packages, which `jrt:/` lists. */
  readonly tree: Uint8Array;
}

const VERSION: number = 0x10000;

class IndexBuilder {
  private readonly encoder: TextEncoder = new TextEncoder();
  private readonly strings: ByteBuffer = new ByteBuffer(1 << 16);
  private readonly stringOffsets: Map<string, number> = new Map();
  private readonly locations: ByteBuffer = new ByteBuffer(1 << 16);
  private readonly names: Uint8Array[] = [];
  private readonly locationOffsets: number[] = [];
  private contentSize: number = 0;

  constructor() {
    // Offset 0 means "none" in both tables.
    this.intern("");
    this.locations.u1(Field.End);
  }

  intern(text: string): number {
    let offset = this.stringOffsets.get(text);
    if (offset === undefined) {
      offset = this.strings.length;
      this.stringOffsets.set(text, offset);
      this.strings.append(this.encoder.encode(`${text}\0`));
    }
    return offset;
  }

  /** `parts` are the module, parent, base and extension. Gives the offset of the entry's location. */
  add(name: string, parts: readonly string[], size: number): number {
    const offset = this.locations.length;
    for (const [i, part] of parts.entries()) this.attribute(Field.Module + i, this.intern(part));
    this.attribute(Field.Offset, this.contentSize);
    this.attribute(Field.Size, size);
    this.locations.u1(Field.End);
    this.contentSize += size;
    this.names.push(this.encoder.encode(name));
    this.locationOffsets.push(offset);
    return offset;
  }

  finish(): Uint8Array {
    for (const table of [this.locations, this.strings]) while (table.length % 4 !== 0) table.u1(0);
    const { redirects, slots } = perfectHash(this.names);
    const header = [MAGIC, VERSION, 0, this.names.length, slots.length, this.locations.length, this.strings.length];
    const offsets = slots.map((entry: number): number => this.locationOffsets[entry] ?? 0);
    const index = new ByteBuffer(HEADER_SIZE + slots.length * 8 + this.locations.length + this.strings.length);
    for (const words of [header, redirects, offsets]) index.append(littleEndian(words));
    index.append(this.locations.toBytes());
    index.append(this.strings.toBytes());
    return index.toBytes();
  }

  private attribute(field: Field, value: number): void {
    if (value === 0) return;
    const byteCount = 4 - (Math.clz32(value) >> 3);
    this.locations.u1((field << 3) | (byteCount - 1));
    for (let i = byteCount - 1; i >= 0; i--) this.locations.u1((value >>> (i * 8)) & 0xff);
  }
}

function littleEndian(words: readonly number[]): Uint8Array {
  const view = new DataView(new ArrayBuffer(words.length * 4));
  for (let i = 0; i < words.length; i++) view.setInt32(i * 4, words[i], true);
  return new Uint8Array(view.buffer);
}

interface HashTable {
  /** For each bucket: 0 if it is empty, the seed of a second hash, or `-1 - slot`. */
  readonly redirects: number[];
  /** The number of the name in each slot, or -1. */
  readonly slots: number[];
}

function perfectHash(names: readonly Uint8Array[]): HashTable {
  // With an even length, the lowest bit of a slot would not tell two names apart under any seed.
  const length = names.length | 1;
  const slotOf = (entry: number, seed: number): number => hash(names[entry], names[entry].length, seed) % length;
  const buckets = Array.from({ length }, (): number[] => []);
  for (let entry = 0; entry < names.length; entry++) buckets[slotOf(entry, HASH_PRIME)].push(entry);
  const redirects = new Array<number>(length).fill(0);
  const slots = new Array<number>(length).fill(-1);
  let free = 0;
  for (const at of [...buckets.keys()].sort((a: number, b: number): number => buckets[b].length - buckets[a].length)) {
    const bucket = buckets[at];
    if (bucket.length === 1) {
      free = slots.indexOf(-1, free);
      slots[free] = bucket[0];
      redirects[at] = -1 - free;
    }
    for (let seed = HASH_PRIME + 1; bucket.length > 1 && redirects[at] === 0; seed++) {
      if (seed > HASH_PRIME + 1_000_000) throw new Error("two entries of the runtime image have the same name");
      const chosen = bucket.map((entry: number): number => slotOf(entry, seed));
      if (chosen.some((slot: number, i: number): boolean => slots[slot] >= 0 || chosen.indexOf(slot) < i)) continue;
      for (const [i, slot] of chosen.entries()) slots[slot] = bucket[i];
      redirects[at] = seed;
    }
  }
  return { redirects, slots };
}

function listIn<T>(lists: Map<string, T[]>, key: string): T[] {
  const list = lists.get(key) ?? [];
  lists.set(key, list);
  return list;
}

function parentOf(path: string): string {
  return path.slice(0, Math.max(path.lastIndexOf("/"), 0));
}

export function layOutImage(entries: readonly ImageEntry[]): ImageLayout {
  const builder = new IndexBuilder();
  /** By folder, as "java.base/java/lang": the locations of what it holds. "" is /modules. */
  const children = new Map<string, number[]>();
  for (const { module, path, size } of entries) {
    const name = path.slice(path.lastIndexOf("/") + 1);
    const [, base = name, extension = ""] = /^(.*)\.([^.]+)$/.exec(name) ?? [];
    const location = builder.add(`/${module}/${path}`, [module, parentOf(path), base, extension], size);
    listIn(children, parentOf(`${module}/${path}`)).push(location);
  }
  const withFiles = new Set(children.keys());
  for (const folder of withFiles) for (let at = folder; at !== ""; at = parentOf(at)) listIn(children, parentOf(at));

  const tree: number[] = [];
  const addList = (kind: string, name: string, words: readonly number[]): number => {
    for (const word of words) tree.push(word);
    if (name === "") return builder.add(`/${kind}`, ["", "", `/${kind}`], words.length * 4);
    return builder.add(`/${kind}/${name}`, [kind, "", name], words.length * 4);
  };
  /** By dotted name: for each module, whether it has no files there, and its name. */
  const packages = new Map<string, number[]>();
  // In reverse order a folder comes before its parent, which lists it.
  for (const folder of [...children.keys()].sort().reverse()) {
    const location = addList("modules", folder, listIn(children, folder));
    if (folder !== "") listIn(children, parentOf(folder)).unshift(location);
    const [module, ...names] = folder.split("/");
    if (names.length === 0 || names[0] === "META-INF") continue;
    const modules = listIn(packages, names.join("."));
    if (withFiles.has(folder)) modules.unshift(0, builder.intern(module));
    else modules.push(1, builder.intern(module));
  }
  const names = [...packages.keys()].sort();
  const locations = names.map((name: string): number => addList("packages", name, listIn(packages, name)));
  addList("packages", "", locations);
  return { index: builder.finish(), tree: littleEndian(tree) };
}
