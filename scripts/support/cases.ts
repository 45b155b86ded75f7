// The programs under test/cases, and the form in which javac's results for them are committed.

import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { listFiles } from "./files.ts";

export const EXPECTATIONS_FILE: string = "test/cases/expected.json";
const RELEASES: readonly number[] = [8, 11, 17, 21, 25];

export interface Case {
  readonly name: string;
  readonly path: string;
  readonly text: string;
  readonly releases: readonly number[];
}

export interface Expectation {
  /** What the program prints. */
  readonly output: string;
  /** By release, the `digest` of the classes that `-g` gives. */
  readonly classes: Readonly<Record<string, string>>;
}

export function loadCases(kind: "run" | "reject"): Case[] {
  return listFiles(`test/cases/${kind}`, ".java").map((file: string): Case => {
    const path = `test/cases/${kind}/${file}`;
    const text = readFileSync(path, "utf8");
    const lowest = Number(/^\/\/ release: (\d+)/m.exec(text)?.[1] ?? 8);
    const releases = RELEASES.filter((release: number): boolean => release >= lowest);
    return { name: file.slice(0, -".java".length), path, text, releases };
  });
}

/** Of class files by binary name. */
export function digest(classes: ReadonlyMap<string, Uint8Array>): string {
  const hash = createHash("sha256");
  for (const name of [...classes.keys()].sort()) hash.update(name).update(classes.get(name) ?? "");
  return hash.digest("hex").slice(0, 16);
}
