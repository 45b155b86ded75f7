// Compiles a source, decompiles the result, and gives the text with what the self-check said.

import { expect } from "vitest";
import { assemble } from "../../src/assembler/assembler.ts";
import { type DecompileOptions, decompileInMemory } from "../../src/decompile/index.ts";
import { compile, openPack } from "../support/compile.ts";

export function decompileClasses(classes: Iterable<Uint8Array>, options: DecompileOptions = {}) {
  const files = decompileInMemory([...classes], openPack, options);
  const methods = files.flatMap((file) => file.methods);
  const text = files.map((file) => file.text).join("");
  return {
    files,
    text,
    /** The text with each run of white space as one space. */
    flat: text.replace(/\s+/g, " "),
    doubts: methods.filter((method) => method.reason !== null).map(({ method, reason }) => `${method}: ${reason}`),
    /** Those of the doubts that are not shown to be equivalent. */
    differences: methods
      .filter((it) => it.reason !== null && !it.isEquivalent)
      .map(({ method, reason }) => `${method}: ${reason}`),
  };
}

export function roundTrip(source: string | Record<string, string>, args = ["-g"], options: DecompileOptions = {}) {
  const compiled = compile(source, ...args);
  if (compiled.errors.length > 0) throw new Error(compiled.text);
  return decompileClasses(compiled.classes.values(), options);
}

/** A class around some members, with a few things for them to use. */
export function inClass(members: string): string {
  return `import java.io.*; import java.util.*; import java.util.function.*; import java.util.stream.*;
    class Test {
      int field; static int count; int[] cells; String name; Integer box;
      static int next() { return ++count; }
      static boolean flip() { return next() % 2 == 0; }
      static void use(Object value) {}
      ${members}
    }`;
}

/** The class `Odd` with these members, decompiled. The result must compile. */
export function fromAssembly(members: string, version = 49) {
  const classes = assemble(`cortado-assembly 1 class super Odd version ${version} { ${members} }`);
  const result = decompileClasses(classes.map(({ bytes }) => bytes));
  expect(compile({ "Odd.java": result.text }).errors).toEqual([]);
  return result;
}
