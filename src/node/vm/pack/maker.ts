// Makes a pack from a Linux JDK 25.

import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { InputError } from "../../../archives/input.ts";
import type { ImageEntry } from "../../../archives/jimage-format.ts";
import { layOutImage } from "../../../archives/jimage-writer.ts";
import { IMAGE_FILE } from "../../../vm/host/host.ts";
import { type Chunk, chunksOf, MANIFEST_FILE, PACK_FORMAT, type PackManifest } from "../../../vm/host/pack/manifest.ts";
import { packageFile } from "../../package-files.ts";
import { filesUnder, type JdkLibrary, unfitReason } from "../jdk-library.ts";
import { groupByUse, isPacked, PARTIAL_MODULES, parseUseOrder } from "./contents.ts";
import { makeExtras } from "./extras.ts";
import { openPack, readPackManifest, replaceFile } from "./stored.ts";

/** Before compression, which leaves about a quarter. */
const CHUNK_SIZE: number = 640 * 1024;
const LICENCE_FILE: string = "LICENSE.txt";

function digest(bytes: Uint8Array | string): string {
  return createHash("sha256").update(bytes).digest("hex").slice(0, 20);
}

function writeChunk(folder: string, bytes: Uint8Array): Chunk {
  const file = `${digest(bytes)}.bin`;
  const stored = gzipSync(bytes, { level: 7 });
  replaceFile(join(folder, file), stored);
  return { file, size: bytes.length, storedSize: stored.length };
}

class ChunkWriter {
  readonly chunks: Chunk[] = [];
  size: number = 0;
  private pending: Uint8Array[] = [];
  private pendingSize: number = 0;

  constructor(private readonly folder: string) {}

  add(bytes: Uint8Array): void {
    this.pending.push(bytes);
    this.size += bytes.length;
    this.pendingSize += bytes.length;
    if (this.pendingSize >= CHUNK_SIZE) this.endChunk();
  }

  endChunk(): void {
    if (this.pendingSize > 0) this.chunks.push(writeChunk(this.folder, Buffer.concat(this.pending)));
    this.pending = [];
    this.pendingSize = 0;
  }
}

/** Writes a pack without extras. `onProgress` gets the part that is done, from 0 to 1. Throws `InputError`. */
export function writePack(jdk: JdkLibrary, folder: string, onProgress?: (done: number) => void): void {
  const reason = unfitReason(jdk.home);
  if (reason !== null) throw new InputError(jdk.home, reason);
  mkdirSync(folder, { recursive: true });
  const all = jdk.image.entries();
  const order = parseUseOrder(readFileSync(packageFile("data/runtime-order.txt"), "utf8"));
  const groups = groupByUse(all.filter(isPacked), order);
  const entries = groups.flat();
  const { index, tree } = layOutImage(entries);
  const total = entries.reduce((sum: number, entry: ImageEntry): number => sum + entry.size, index.length);

  const writer = new ChunkWriter(folder);
  writer.add(index);
  writer.endChunk();
  let startChunks = 0;
  for (const group of groups) {
    for (const { module, path, size } of group) {
      const bytes = jdk.read(module, path);
      if (bytes?.length !== size) throw new InputError(jdk.image.path, `${module}/${path} is damaged`);
      writer.add(bytes);
      onProgress?.(writer.size / total);
    }
    writer.endChunk();
    startChunks ||= writer.chunks.length;
  }
  writer.add(tree);
  const files: Record<string, [number, number]> = { [IMAGE_FILE]: [0, writer.size] };
  for (const name of jdk.fileNames()) {
    if (name === IMAGE_FILE) continue;
    const bytes = readFileSync(join(jdk.home, name));
    // The binary files are large, and few programs read more than one.
    if (name.startsWith("lib/")) writer.endChunk();
    files[name] = [writer.size, bytes.length];
    writer.add(bytes);
  }
  writer.endChunk();

  const modules = [...new Set(entries.map((entry: ImageEntry): string => entry.module))].sort();
  writeFileSync(join(folder, LICENCE_FILE), licenceText(jdk, modules));
  writeManifest(folder, {
    format: PACK_FORMAT,
    id: `pack-${digest(JSON.stringify([writer.chunks.map((chunk: Chunk): string => chunk.file), files]))}`,
    version: jdk.version,
    sourceSize: jdk.openFile(IMAGE_FILE).size,
    modules,
    partialModules: PARTIAL_MODULES,
    packages: packagesByModule(all),
    files,
    chunks: writer.chunks,
    startChunks,
    extras: {},
    vmStamp: "",
  });
}

/** Has this build of the VM make its extras, in place of those that the pack has. */
export async function writeExtras(folder: string, vmStamp: string): Promise<void> {
  const old = readPackManifest(folder);
  const made = await makeExtras(openPack(folder, { ...old, extras: {} }, []));
  const extras: Record<string, Chunk> = {};
  for (const [name, bytes] of made) extras[name] = writeChunk(folder, bytes);
  const manifest = { ...old, extras, vmStamp };
  writeManifest(folder, manifest);
  const kept = new Set(chunksOf(manifest).map((chunk: Chunk): string => chunk.file));
  for (const { file } of Object.values(old.extras)) if (!kept.has(file)) rmSync(join(folder, file), { force: true });
}

function writeManifest(folder: string, manifest: PackManifest): void {
  replaceFile(join(folder, MANIFEST_FILE), JSON.stringify(manifest));
}

function packagesByModule(entries: readonly ImageEntry[]): Record<string, string> {
  const packages = new Map<string, Set<string>>();
  for (const { module, path } of entries) {
    const names = packages.get(module) ?? new Set();
    packages.set(module, names);
    if (path.endsWith(".class") && path.includes("/")) names.add(path.slice(0, path.lastIndexOf("/")));
  }
  const modules = [...packages.keys()].sort();
  return Object.fromEntries(
    modules.map((module: string): string[] => [module, [...(packages.get(module) ?? [])].sort().join(" ")]),
  );
}

/** The JDK repeats its main licence for each module, so each text is given once. */
function licenceText({ home, version }: JdkLibrary, modules: readonly string[]): string {
  const names = ["NOTICE", ...modules.map((module: string): string => `legal/${module}`)];
  const texts = new Map<string, string>();
  for (const name of names.flatMap((name: string): string[] => filesUnder(home, name))) {
    const text = readFileSync(join(home, name), "utf8");
    if (!texts.has(text)) texts.set(text, `${name}\n\n${text}`);
  }
  const heading = `This folder holds unchanged classes and files of OpenJDK ${version}, under the licences below.\n`;
  return [heading, ...texts.values()].join(`\n${"-".repeat(80)}\n`);
}
