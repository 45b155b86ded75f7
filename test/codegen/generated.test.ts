import { expect, it } from "vitest";
import { generateControlFlow } from "../../scripts/generator/control-flow.ts";
import { generateProgram } from "../../scripts/generator/program.ts";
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

function filesOf(programs: { className: string; source: string }[]) {
  return Object.fromEntries(programs.map(({ className, source }) => [`${className}.java`, source]));
}

const seeds = (first: number, count: number) => Array.from({ length: count }, (_, i) => first + i);

describeWith("jdk", "beside javac", () => {
  it.each([
    [25, 1, ["-g", "-parameters"]],
    [25, 101, ["-g:none", "-XDstringConcat=inline"]],
    [21, 221, ["-g", "-XDstringConcat=indy"]],
    [17, 301, ["-g"]],
    [8, 401, ["-g", "-parameters"]],
  ])("writes the same bytes for programs of release %i from seed %i", (release, first, options) => {
    const programs = seeds(first, 12).map((seed) => generateProgram(seed, false, 3, release));
    expect(differencesFromJavac(filesOf(programs), [...options, "--release", `${release}`])).toEqual([]);
  });

  it("writes the same bytes for dense control flow", () => {
    expect(differencesFromJavac(filesOf(seeds(1, 100).map((seed) => generateControlFlow(seed, 32))), ["-g"])).toEqual(
      [],
    );
  });
});
