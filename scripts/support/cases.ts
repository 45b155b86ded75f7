// The programs under test/cases, and the form in which javac's results for them are committed.

import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { listFiles } from "./files.ts";

export const EXPECTATIONS_FILE: string = "test/cases/expected.json";
/** By name, the `Digests` of the cases that are only compiled. */
export const DIGESTS_FILE: string = "test/cases/digests.json";
const RELEASES: readonly number[] = [8, 11, 17, 21, 25];

export interface Case {
  readonly name: string;
  readonly path: string;
  readonly text: string;
  readonly releases: readonly number[];
  readonly options: readonly string[];
}

/** By release, the `digest` of the classes. */
export type Digests = Readonly<Record<string, string>>;

export interface Expectation {
  /** What the program prints. */
  readonly output: string;
  readonly classes: Digests;
}

export function loadCases(kind: "run" | "compile" | "reject"): Case[] {
  return listFiles(`test/cases/${kind}`, ".java").map((file: string): Case => {
    const path = `test/cases/${kind}/${file}`;
    const text = readFileSync(path, "utf8");
    const lowest = Number(/^\/\/ release: (\d+)/m.exec(text)?.[1] ?? 8);
    const releases = RELEASES.filter((release: number): boolean => release >= lowest);
    const options = /^\/\/ options: (.*)$/m.exec(text)?.[1].split(" ") ?? ["-g"];
    return { name: file.slice(0, -".java".length), path, text, releases, options };
  });
}

/** Of class files by binary name. */
export function digest(classes: ReadonlyMap<string, Uint8Array>): string {
  const hash = createHash("sha256");
  for (const name of [...classes.keys()].sort()) hash.update(name).update(classes.get(name) ?? "");
  return hash.digest("hex").slice(0, 16);
}
