// Compiles the members of a class, and reads back what the code generator wrote.

import { expect } from "vitest";
import { type CodeAttribute, readCode } from "../../src/classfile/attributes.ts";
import type { Attribute } from "../../src/classfile/class-file.ts";
import { ClassCache } from "../../src/classfile/frames/hierarchy.ts";
import { ClassFile } from "../../src/classfile/reader.ts";
import { verifyClass } from "../../src/verify/verifier.ts";
import { compile } from "../support/compile.ts";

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
