// `npm run runtime-order`: writes data/runtime-order.txt, from what the students' programs read of the built pack.

import { writeFileSync } from "node:fs";
import { ClassFile } from "../../src/classfile/reader.ts";
import { findLibrary } from "../../src/node/vm/find-library.ts";
import { supertypeNames } from "../../src/vm/classes/class-table.ts";
import type { ClassLibrary } from "../../src/vm/host/host.ts";
import { type ClassRecord, decodeSnapshot, snapshotName } from "../../src/vm/snapshot/format.ts";
import { jobOfProgram, sourcesIn } from "./programs.ts";
import { runWarm } from "./warm.ts";

/** A class that this many of the programs read is fetched before the first run, as are the snapshot's. */
const COMMON: number = 5;

const pack = findLibrary({});
/** By path, the numbers of the programs that read it. */
const readers = new Map<string, Set<number>>();
for (const [number, job] of sourcesIn("test/cases/students").flatMap(jobOfProgram).entries()) {
  const read = (module: string, path: string): Uint8Array | null => {
    const bytes = pack.read(module, path);
    if (bytes !== null) readers.set(path, (readers.get(path) ?? new Set<number>()).add(number));
    return bytes;
  };
  const library: ClassLibrary = Object.create(pack, { read: { value: read } });
  await runWarm({ ...job, seconds: 600 }, [], library);
}

const { header } = decodeSnapshot(pack.extra(snapshotName(false)) as Uint8Array);
const inSnapshot = header.classes.map(([name]: ClassRecord): string => `${name}.class`);
const bytesOf = (path: string): Uint8Array | undefined =>
  pack.modules.flatMap((module: string): Uint8Array[] =>
    [pack.read(module, path)].filter((bytes) => bytes !== null),
  )[0];
const first = new Set(inSnapshot.filter(bytesOf));
// Their supertypes are fetched with them. The set grows while it is walked.
for (const path of first)
  for (const name of supertypeNames(new ClassFile(bytesOf(path) as Uint8Array))) first.add(`${name}.class`);

// Each rarer class goes with the first program that reads it, so that one kind of program needs few chunks.
const groups: string[][] = [[...first]];
for (const [path, numbers] of readers) {
  if (first.has(path)) continue;
  const group = numbers.size >= COMMON ? 0 : Math.min(...numbers) + 1;
  groups[group] ??= [];
  groups[group].push(path);
}
const texts = groups.filter(Boolean).map((paths: string[]): string => paths.sort().join("\n"));
writeFileSync("data/runtime-order.txt", `${texts.join("\n\n")}\n`);
