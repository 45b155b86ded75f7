// The rules by which the code generator places jumps, handlers and lines, each with what javac was seen to write.

import { expect, it } from "vitest";
import { compile } from "../support/compile.ts";
import { describeWith } from "../support/tools.ts";
import { listing, RULES } from "./listing.ts";
import { differencesFromJavac } from "./support.ts";

it.each(RULES)("$rule", ({ folder, source, observed }) => {
  const { errors, classes } = compile({ [`${folder}/Test.java`]: source }, "-g");
  expect(errors).toEqual([]);
  expect(observed.length).toBeGreaterThan(0);
  expect(observed.map((line) => listing(classes, folder, line.slice(2, line.indexOf(":"))))).toEqual(observed);
});

describeWith("jdk", "javac", () => {
  it("writes the same for every example", () => {
    const files = Object.fromEntries(RULES.map(({ folder, source }) => [`${folder}/Test.java`, source]));
    expect(differencesFromJavac(files, ["-g"])).toEqual([]);
  });
});
