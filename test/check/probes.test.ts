// probes.txt holds small classes with what javac 25 makes of them. After a change to it or to the prelude:
// npm run probes -- test/check/probes.txt --record

import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { describe, expect, it } from "vitest";
import { digestOf, isError, OPTIONS, PRELUDES, readProbes, sourceOf, verdictsOf } from "../../scripts/probes/batch.ts";
import { formatReport } from "../../src/diagnostics/format/index.ts";
import { compileWith } from "../support/compile.ts";

const recorded = readProbes("test/check/probes.txt");
const preludes = Object.fromEntries(PRELUDES.map((path) => [basename(path), readFileSync(path, "utf8")]));

function compileProbes(probes: string[]) {
  const files = { ...preludes, "Probes.java": sourceOf(probes) };
  const { classes, compilation } = compileWith({ keepGoing: true }, files, ...OPTIONS);
  return { classes, verdicts: verdictsOf(probes, formatReport(compilation.report(), "raw")) };
}

describe("probes that javac accepts", () => {
  const valid = recorded.filter(({ outcome }) => !isError(outcome));
  const { classes, verdicts } = compileProbes(valid.map(({ probe }) => probe));
  it.each(valid.map(({ probe, outcome }, i) => [probe, outcome, i] as const))("%s", (_probe, outcome, i) => {
    expect(verdicts[i]).not.toMatch(/^err/);
    expect(digestOf(classes, i)).toBe(outcome);
  });
});

describe("probes that javac rejects", () => {
  const invalid = recorded.filter(({ outcome }) => isError(outcome));
  const { verdicts } = compileProbes(invalid.map(({ probe }) => probe));
  it.each(invalid.map(({ probe, outcome }, i) => [probe, outcome, i] as const))("%s", (_probe, outcome, i) => {
    expect(verdicts[i]).toBe(outcome);
  });
});
