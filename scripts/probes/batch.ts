// One source file of probes. Each is a top-level class on a line of its own, so one compilation decides them all.

import { readFileSync } from "node:fs";
import { digest } from "../support/cases.ts";

const IMPORTS: string = ["io", "util", "util.concurrent", "util.function", "util.stream"]
  .map((name: string): string => `import java.${name}.*;`)
  .join(" ");
const HEADER: string = "class SELF<T, N extends Number, C extends Comparable<C>> extends Prelude<T, N, C>";

export const PRELUDES: readonly string[] = ["scripts/probes/Prelude.java", "scripts/probes/Far.java"];
export const OPTIONS: readonly string[] = [
  ...["-g", "-parameters", "-proc:none", "-Xlint:unchecked", "--should-stop=ifError=FLOW"],
  ...["-Xmaxerrs", "99999", "-Xmaxwarns", "99999"],
];

/** A probe is the body of a class, in which `SELF` is that class's name. */
export function sourceOf(probes: readonly string[]): string {
  const classes = probes.map((probe: string, i: number): string =>
    `${HEADER} { ${probe} }`.replaceAll("SELF", `P${i}`),
  );
  return `${IMPORTS}\n${classes.join("\n")}\n`;
}

/** The index of the probe that a class belongs to. */
export function indexOf(binaryName: string): number {
  return Number(/^P(\d+)/.exec(binaryName)?.[1]);
}

export function digestOf(classes: ReadonlyMap<string, Uint8Array>, index: number): string {
  return digest(new Map([...classes].filter(([name]: [string, Uint8Array]): boolean => indexOf(name) === index)));
}

/** For each probe, the key of its first error or else of its first warning, from raw diagnostics. */
export function verdictsOf(probes: readonly string[], output: string): string[] {
  const keys = probes.map((): string => "accepted");
  for (const [, line, key] of output.matchAll(/^Probes\.java:(\d+):\d+: compiler\.((?:err|warn)\.[-\w.]+)/gm)) {
    const index = Number(line) - 2;
    if (keys[index] === "accepted" || (isError(key) && !isError(keys[index]))) keys[index] = key;
  }
  return keys;
}

export function isError(verdict: string): boolean {
  return verdict.startsWith("err.");
}

export interface RecordedProbe {
  /** The key of javac's first error, or the digest of its classes. Empty if it is not recorded yet. */
  readonly outcome: string;
  readonly probe: string;
}

/** Each line is a probe, which may follow its outcome and a tab. */
export function readProbes(path: string): RecordedProbe[] {
  return readFileSync(path, "utf8")
    .trim()
    .split("\n")
    .map((line: string): RecordedProbe => {
      const tab = line.indexOf("\t");
      return { outcome: line.slice(0, Math.max(tab, 0)), probe: line.slice(tab + 1) };
    });
}
