import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { tempFolder } from "../support/files.ts";
import { describeWith, runJdk } from "../support/tools.ts";
import { run } from "./support.ts";

const COUNT = "4000";

describeWith("jdk", "Math's inexact functions", () => {
  it("are within an ulp of HotSpot's, and nearly always equal to them", async () => {
    const files = { "Functions.java": readFileSync("test/vm/programs/Functions.java", "utf8") };
    const rows = (text: string) =>
      text
        .trim()
        .split("\n")
        .map((line) => line.split(" "));
    const theirs = rows(runJdk("java", ["Functions.java", COUNT], { cwd: tempFolder(files) }).stdout);
    const ours = rows((await run(files, { args: [COUNT], limits: { milliseconds: Number.POSITIVE_INFINITY } })).stdout);
    expect(ours.map(([name]) => name)).toEqual(theirs.map(([name]) => name));
    expect(ours).toHaveLength(9);
    for (const [row, [name, ...values]] of theirs.entries()) {
      const ulps = values.map((value, i) => Math.abs(Number(BigInt(`0x${value}`) - BigInt(`0x${ours[row][i + 1]}`))));
      expect(Math.max(...ulps), name).toBeLessThanOrEqual(1);
      // On other processors HotSpot has other code.
      if (process.arch === "x64") expect(ulps.filter(Boolean).length / ulps.length, name).toBeLessThan(0.01);
    }
  });
});
