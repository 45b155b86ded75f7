// Each line of recovery.txt holds all of javac 25's diagnostics, a tab, and a program. `⏎` stands for a line break.

import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { readVerdict, runOracle } from "../../scripts/conformance/oracle.ts";
import { readProbes } from "../../scripts/probes/batch.ts";
import { writeFile } from "../../scripts/support/files.ts";
import { formatReport } from "../../src/diagnostics/format/index.ts";
import { compileWith } from "../support/compile.ts";
import { tempFolder } from "../support/files.ts";
import { describeWith } from "../support/tools.ts";

const IMPORTS = "import java.util.*; import java.util.function.*; import java.util.stream.*; import java.io.*;";

const programs = readProbes("test/diagnostics/recovery.txt").map(({ outcome, probe }) => ({
  outcome,
  probe,
  options: /^\[(.*?)\] /.exec(probe)?.[1].split(" ") ?? [],
  source: `${IMPORTS}\n${probe.replace(/^\[.*?\] /, "").replaceAll("⏎", "\n")}\n`,
}));

function summary(output: string): string {
  const found = [...output.matchAll(/^T\.java:(\d+:\d+): compiler\.(?:err|warn)\.([\w.-]*\w)/gm)];
  return found.map(([, place, key]) => `${place} ${key}`).join("; ") || "none";
}

describe("the whole list of diagnostics", () => {
  it.each(programs)("$probe", ({ outcome, options, source }) => {
    const { compilation } = compileWith({}, { "T.java": source }, ...options);
    expect(summary(formatReport(compilation.report(), "raw"))).toBe(outcome);
  });
});

describeWith("jdk", "the recorded lists", () => {
  it("are javac's", () => {
    const root = tempFolder();
    const jobs = programs.map(({ options, source }, i) => {
      const folder = join(root, String(i));
      writeFile(join(folder, "T.java"), source);
      return { folder, options, files: [join(folder, "T.java")] };
    });
    runOracle(jobs);
    expect(jobs.map((job) => summary(readVerdict(job).output))).toEqual(programs.map(({ outcome }) => outcome));
  });
});
