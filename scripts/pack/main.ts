// Writes the embedded pack in data/ from the ct.sym of JDK 25. docs/platform.md describes the format.

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { deflateRawSync } from "node:zlib";
import { ZipArchive } from "../../src/archives/zip.ts";
import type { ClassPart } from "../../src/classpath/host.ts";
import { SIGNATURE_EXTENSION, signatureFolders } from "../../src/classpath/platform/ct-sym.ts";
import { ImagePlatform } from "../../src/classpath/platform/image.ts";
import {
  INSTALLED_BIT,
  NEWEST_PACK_RELEASE,
  PACK_MAGIC,
  type PackChunk,
  type PackIndex,
  type PackRecord,
  packKey,
  partOf,
  releaseBit,
} from "../../src/classpath/platform/pack.ts";
import { NodeHost } from "../../src/node/file-system.ts";
import { requireJdk25 } from "../support/tools.ts";
import { imageVariant } from "./image-variant.ts";

/** Larger chunks compress better; smaller ones waste less when one class is wanted. */
const CHUNK_SIZE: number = 48 * 1024;

interface PackedClass {
  readonly key: string;
  readonly module: string;
  readonly folder: string;
  readonly releases: number;
  readonly bytes: Uint8Array;
}

function withInstalledVersion(packed: PackedClass, installed: Uint8Array): PackedClass[] {
  const bytes = packed.folder === "" ? installed : imageVariant(packed.bytes, installed);
  if (Buffer.compare(bytes, packed.bytes) === 0) return [{ ...packed, releases: packed.releases | INSTALLED_BIT }];
  return [packed, { ...packed, releases: INSTALLED_BIT, bytes }];
}

/** Sorted, so that the versions of a class are neighbours and deflate finds what they share. */
function readClasses(home: string): PackedClass[] {
  const host = new NodeHost();
  const archive = new ZipArchive(host, join(home, "lib", "ct.sym"));
  const image = new ImagePlatform(host, join(home, "lib", "modules"));
  const classes: PackedClass[] = [];
  for (const { path, releases: digits, module, folder } of signatureFolders(archive, "")) {
    let releases = 0;
    for (const digit of digits) releases |= releaseBit(Number.parseInt(digit, 36));
    for (const [name, entry] of archive.filesIn(path)) {
      const className = name.slice(0, -SIGNATURE_EXTENSION.length);
      const packed = { key: packKey(module, folder, className), module, folder, releases, bytes: archive.read(entry) };
      const installed = releases & releaseBit(NEWEST_PACK_RELEASE) ? image.findClass(module, folder, className) : null;
      classes.push(...(installed === null ? [packed] : withInstalledVersion(packed, installed.read())));
    }
  }
  return classes.sort((a: PackedClass, b: PackedClass): number =>
    a.key === b.key ? a.releases - b.releases : a.key < b.key ? -1 : 1,
  );
}

function words(...values: number[]): Buffer {
  const bytes = Buffer.alloc(values.length * 4);
  for (const [i, value] of values.entries()) bytes.writeUInt32LE(value, i * 4);
  return bytes;
}

function deflate(bytes: Uint8Array): Buffer {
  return deflateRawSync(bytes, { level: 9, memLevel: 9 });
}

/** All versions of one class stay in one chunk. */
function splitIntoRuns(classes: readonly PackedClass[]): PackedClass[][] {
  const runs: PackedClass[][] = [];
  let size = CHUNK_SIZE;
  for (const [i, packed] of classes.entries()) {
    if (size >= CHUNK_SIZE && packed.key !== classes[i - 1]?.key) {
      runs.push([]);
      size = 0;
    }
    runs[runs.length - 1].push(packed);
    size += packed.bytes.length;
  }
  return runs;
}

function buildPart(classes: readonly PackedClass[], part: ClassPart): { chunks: PackChunk[]; bytes: Buffer } {
  const chunks: PackChunk[] = [];
  const stored: Buffer[] = [];
  let offset = 0;
  for (const run of splitIntoRuns(classes.filter((c: PackedClass): boolean => partOf(c.module, c.folder) === part))) {
    const table = Buffer.from(
      JSON.stringify(run.map((c: PackedClass): PackRecord => [c.key, c.releases, c.bytes.length])),
    );
    const content = Buffer.concat([words(table.length), table, ...run.map((c: PackedClass): Uint8Array => c.bytes)]);
    const deflated = deflate(content);
    chunks.push([run[0].key, offset, deflated.length, content.length]);
    stored.push(deflated);
    offset += deflated.length;
  }
  return { chunks, bytes: Buffer.concat(stored) };
}

function main(): void {
  const home = requireJdk25();
  const classes = readClasses(home);
  const modules: Record<string, number> = {};
  const packages: Record<string, Record<string, number>> = {};
  for (const { module, folder, releases } of classes) {
    if (folder !== "") packages[folder] ??= {};
    const releasesByModule = folder === "" ? modules : packages[folder];
    releasesByModule[module] |= releases;
  }
  const base = buildPart(classes, "base");
  const rest = buildPart(classes, "rest");
  const origin = /^JAVA_RUNTIME_VERSION="(.*)"/m.exec(readFileSync(join(home, "release"), "utf8"))?.[1] ?? "25";
  const index: PackIndex = { origin, modules, packages, chunks: { base: base.chunks, rest: rest.chunks } };
  const indexBytes = Buffer.from(JSON.stringify(index));
  const storedIndex = deflate(indexBytes);
  const header = words(PACK_MAGIC, storedIndex.length, indexBytes.length);
  writeFileSync("data/platform-base.pack", Buffer.concat([header, storedIndex, base.bytes]));
  writeFileSync("data/platform-rest.pack", rest.bytes);
  console.log(`${classes.length} class files from JDK ${origin}: ${base.bytes.length} + ${rest.bytes.length} bytes`);
}

main();
