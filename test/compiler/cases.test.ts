import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { DIGESTS_FILE, digest, EXPECTATIONS_FILE, loadCases } from "../../scripts/support/cases.ts";
import { compile } from "../support/compile.ts";
import { tempFolder } from "../support/files.ts";
import { describeWith, runJdk } from "../support/tools.ts";

const expected = JSON.parse(readFileSync(EXPECTATIONS_FILE, "utf8"));
const compiled = JSON.parse(readFileSync(DIGESTS_FILE, "utf8"));

// `npm run conformance -- test/cases/run --diff` shows what differs.
describe("the same bytes as javac", () => {
  it.each([...loadCases("run"), ...loadCases("compile")])("$name", ({ name, text, releases, options }) => {
    const digests = releases.map((release) => {
      const { errors, classes } = compile({ [`${name}.java`]: text }, ...options, "--release", String(release));
      expect(errors).toEqual([]);
      return [release, digest(classes)];
    });
    expect(Object.fromEntries(digests)).toEqual(compiled[name] ?? expected[name].classes);
  });
});

describeWith("jdk", "the same output as javac's build", () => {
  it.each(loadCases("run"))("$name", ({ name, text }) => {
    const classes = [...compile({ [`${name}.java`]: text }).classes].map(([cls, bytes]) => [`${cls}.class`, bytes]);
    const { stdout } = runJdk("java", [
      "-Dstdout.encoding=UTF-8",
      "-cp",
      tempFolder(Object.fromEntries(classes)),
      name,
    ]);
    expect(stdout).toBe(expected[name].output);
  });
});

describe("rejected with javac's keys", () => {
  it.each(loadCases("reject"))("$name", ({ name, text }) => {
    const keys = [...text.matchAll(/^\/\/ key: compiler\.err\.(\S+)/gm)].map((match) => match[1]);
    expect(new Set(compile({ [`${name}.java`]: text }).keys)).toEqual(new Set(keys));
  });
});
