// Class files for the tests of all the class-file tools, made from assembly text so that no JDK is needed.

import { readFileSync } from "node:fs";
import { assemble } from "../../src/assembler/assembler.ts";
import { ClassCache } from "../../src/classfile/frames/hierarchy.ts";
import { openPlatform } from "../../src/classpath/platform.ts";
import { NodeHost } from "../../src/node/file-system.ts";

export function fixture(name: string): string {
  return readFileSync(new URL(`fixtures/${name}`, import.meta.url), "utf8");
}

/** javac's classes for fixtures/Sample.java: Sample, Sample$Point, Tag and Marked. */
export const SAMPLES = assemble(fixture("Sample.j"));
export const SAMPLE = SAMPLES[0].bytes;

const platform = openPlatform(new NodeHost(), { jdk: null, release: null, noSystem: false });

/** The classes of java.base in the embedded pack. */
export function findClass(name: string): Uint8Array | undefined {
  const slash = name.lastIndexOf("/");
  return platform.findClass("java.base", name.slice(0, Math.max(slash, 0)), name.slice(slash + 1))?.read();
}

export const PLATFORM = new ClassCache(findClass);

/** The class `T`, with `heading` after its name and `members` between its braces. */
export function classWith(members: string, heading = ""): Uint8Array {
  return assemble(`cortado-assembly 1\nclass public super T ${heading} {\n${members}\n}`, PLATFORM)[0].bytes;
}
