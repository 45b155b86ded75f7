import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { mutateByte, mutateInstruction, seeded } from "../../scripts/class-tools/mutators.ts";
import { compile } from "../../src/node/library.ts";
import { tempFolder } from "../support/files.ts";
import { describeWith, runJdk } from "../support/tools.ts";
import { run } from "./support.ts";

const COUNT = 600;

async function classOf(name: string): Promise<Uint8Array> {
  const { classes } = await compile({ [`${name}.java`]: readFileSync(`test/vm/programs/${name}.java`) });
  return classes.get(`${name}.class`) as Uint8Array;
}

describeWith("jdk", "mutants of a class file", () => {
  it("give a linkage error or HotSpot's result, in both tiers", { timeout: 300_000 }, async () => {
    const [original, random] = [await classOf("Subject"), seeded(1)];
    const files: Record<string, Uint8Array> = { "Mutants.class": await classOf("Mutants") };
    for (let i = 0; i < COUNT; i++)
      files[`${i}.bin`] = (i % 2 ? mutateByte : mutateInstruction)(original, random) ?? original;
    const expected = runJdk("java", ["Mutants"], { cwd: tempFolder(files), timeout: 200_000 }).stdout.split("\n");
    expect(expected.filter((line) => line.includes(" = ")).length).toBeGreaterThan(COUNT / 10);
    for (const vmArgs of [["-Xint"], ["-Xcomp", "-XX:CompileCommand=compileonly,Subject::*"]]) {
      const { stdout, stderr, stoppedBy } = await run(files, { vmArgs, limits: { milliseconds: 200_000 } });
      expect([stderr, stoppedBy]).toEqual(["", null]);
      const lines = stdout.split("\n").map((line, i) => [line, expected[i]]);
      const odd = lines.filter(([ours, theirs]) => ours !== theirs);
      expect(odd.filter(([ours]) => !ours.includes(" refused "))).toEqual([]);
      expect(odd.length, odd.join("\n")).toBeLessThan(COUNT / 50);
    }
  });
});
