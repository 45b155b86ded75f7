// Running programs in the sandbox, on the pack that the build has made.

import { existsSync, readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { describe, it } from "vitest";
import { findPackFolder } from "../../src/node/vm/find-library.ts";
import type * as Runner from "../../src/runner/index.ts";
import type { RunOptions } from "../../src/runner/types.ts";

/** The built one: through the test runner's module wrappers the machine is many times slower. */
export const { run }: typeof Runner = await import(pathToFileURL("dist/vm.node.js").href);

/** `describe`, for tests that need the class library. */
export function describeWithLibrary(name: string, body: () => void): void {
  if (findPackFolder() !== null || process.env.CI) describe(name, { timeout: 300_000 }, body);
  else it.skip(`${name} (needs the class library: cortado runtime install)`, () => {});
}

/** Runs statements as a compact source file. Time is no limit unless a test says so, since the machine may be busy. */
export function runMain(body: string, options: RunOptions = {}, files = {}) {
  const limits = { milliseconds: Number.POSITIVE_INFINITY, ...options.limits };
  return run({ "Main.java": `void main() throws Throwable {\n${body}\n}`, ...files }, { ...options, limits });
}

const studentFile = (name: string) =>
  existsSync(`test/cases/students/${name}`) ? readFileSync(`test/cases/students/${name}`, "utf8") : "";

/** With what each does on HotSpot, which `npm run expectations-vm` records. */
export const STUDENTS = Object.entries<object>(JSON.parse(studentFile("expected.json"))).map(([name, expected]) => ({
  name,
  files: { [`${name}.java`]: studentFile(`${name}.java`) },
  stdin: studentFile(`${name}.in`),
  expected,
}));
