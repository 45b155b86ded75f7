import { join } from "node:path";
import { expect, it } from "vitest";
import { generateProgram } from "../../scripts/generator/program.ts";
import { ClassCache } from "../../src/classfile/frames/hierarchy.ts";
import { verifyClass } from "../../src/verify/verifier.ts";
import { findClass } from "../classfile/samples.ts";
import { compile } from "../support/compile.ts";
import { readFolder, tempFolder } from "../support/files.ts";
import { describeWith, runJdk } from "../support/tools.ts";

const SEEDS = [1, 2, 3, 4, 5, 6];

it("gives the same program for the same seed", () => {
  expect(generateProgram(7, true)).toEqual(generateProgram(7, true));
  expect(generateProgram(7).source).not.toBe(generateProgram(8).source);
});

it.each(SEEDS)("compiles generated program %i, with its options, to classes that verify", (seed) => {
  const { className, source, options } = generateProgram(seed, true);
  const { classes, errors } = compile({ [`${className}.java`]: source }, "-g", ...options);
  expect(errors).toEqual([]);
  const cache = new ClassCache((name) => classes.get(name) ?? findClass(name));
  for (const bytes of classes.values()) expect(verifyClass(bytes, cache).failures).toEqual([]);
});

describeWith("jdk", "beside javac", () => {
  it("writes the same bytes for generated programs", () => {
    const programs = SEEDS.map((seed) => generateProgram(seed, false, 3));
    const files = Object.fromEntries(programs.map(({ className, source }) => [`${className}.java`, source]));
    const folder = tempFolder(files);
    const paths = Object.keys(files).map((name) => join(folder, name));
    expect(runJdk("javac", ["-g", "-nowarn", "-d", join(folder, "out"), ...paths]).status).toBe(0);
    const { classes } = compile(files, "-g");
    const expected = [...readFolder(join(folder, "out"), ".class")];
    expect(classes.size).toBe(expected.length);
    const differing = expected.filter(([name, bytes]) =>
      Buffer.compare(bytes, classes.get(name.slice(0, -6)) ?? new Uint8Array()),
    );
    expect(differing.map(([name]) => name)).toEqual([]);
  });
});
