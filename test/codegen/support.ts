// Compiles the members of a class, and reads back what the code generator wrote.

import { join } from "node:path";
import { expect } from "vitest";
import { type CodeAttribute, readCode } from "../../src/classfile/attributes.ts";
import type { Attribute } from "../../src/classfile/class-file.ts";
import { ClassCache } from "../../src/classfile/frames/hierarchy.ts";
import { ClassFile } from "../../src/classfile/reader.ts";
import { verifyClass } from "../../src/verify/verifier.ts";
import { compile } from "../support/compile.ts";
import { readFolder, tempFolder } from "../support/files.ts";
import { runJdk } from "../support/tools.ts";

export function repeat(count: number, make: (i: number) => string, separator = " "): string {
  return Array.from({ length: count }, (_, i) => make(i)).join(separator);
}

/** The code of the method `m` of a class with these members, which must pass verification. */
export function codeOf(members: string, ...args: string[]): CodeAttribute {
  const { classes, errors } = compile(`class Test { ${members} }`, ...args);
  expect(errors).toEqual([]);
  const bytes = classes.get("Test") as Uint8Array;
  expect(verifyClass(bytes, new ClassCache((name) => classes.get(name))).failures).toEqual([]);
  const file = new ClassFile(bytes);
  const method = file.methods.find(({ nameIndex }) => file.pool.utf8(nameIndex) === "m");
  return readCode(file.attribute("Code", method?.attributes) as Attribute);
}

/** The classes whose bytes are not javac's, or that only one of the two compilers writes. It needs a JDK. */
export function differencesFromJavac(files: Record<string, string>, args: readonly string[]): string[] {
  const folder = tempFolder(files);
  const javac = runJdk("javac", [...args, "-nowarn", "-encoding", "UTF-8", "-d", "out", ...Object.keys(files)], {
    cwd: folder,
  });
  expect(javac.status, javac.stderr).toBe(0);
  const { classes, errors } = compile(files, ...args);
  expect(errors).toEqual([]);
  return differingClasses(
    readFolder(join(folder, "out"), ".class"),
    new Map([...classes].map(([name, bytes]) => [`${name}.class`, bytes])),
  );
}

export function differingClasses(theirs: Map<string, Uint8Array>, ours: Map<string, Uint8Array>): string[] {
  const none = new Uint8Array();
  const names = new Set([...theirs.keys(), ...ours.keys()]);
  return [...names].filter((name) => Buffer.compare(theirs.get(name) ?? none, ours.get(name) ?? none) !== 0);
}
