import { expect, it } from "vitest";
import { generateProgram } from "../../scripts/generator/program.ts";
import { SAMPLES } from "../../scripts/generator/samples.ts";
import { ClassCache } from "../../src/classfile/frames/hierarchy.ts";
import { verifyClass } from "../../src/verify/verifier.ts";
import { findClass } from "../classfile/samples.ts";
import { compile } from "../support/compile.ts";
import { describeWith } from "../support/tools.ts";
import { differencesFromJavac } from "./support.ts";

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
  it.each(SAMPLES)("writes the same bytes for $name, with $options", ({ files, options }) => {
    expect(differencesFromJavac(files(), options)).toEqual([]);
  });
});
