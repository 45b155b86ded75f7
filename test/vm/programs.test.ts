import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { EXPECTATIONS_FILE, type Expectation, loadCases } from "../../scripts/support/cases.ts";
import { PROJECT_ROOT, tempFolder } from "../support/files.ts";
import { describeWith, runJdk, runProgram } from "../support/tools.ts";
import { describeWithLibrary, run, STUDENTS } from "./support.ts";

const limits = { milliseconds: Number.POSITIVE_INFINITY };
const read = (path: string) => readFileSync(path, "utf8");

const MODES = ["-Xint", "-Xcomp", "-XX:CompileThreshold=2"];

describeWithLibrary("as on HotSpot", () => {
  it.each(STUDENTS)("the student's program $name", async ({ files, stdin, expected }) => {
    const { stdout, stderr, exitCode } = await run(files, { stdin, limits });
    expect({ stdout, stderr, status: exitCode }).toEqual(expected);
  });

  // Each case runs as usual, and in one of the other ways.
  const expectations: Record<string, Expectation> = JSON.parse(read(EXPECTATIONS_FILE));
  const cases = loadCases("run").map((program, i) => ({ ...program, mode: MODES[i % MODES.length] }));
  it.each(cases)("the case $name, also with $mode", async ({ name, text, mode }) => {
    for (const vmArgs of [[], [mode]]) {
      const result = await run({ [`${name}.java`]: text }, { mainClass: name, vmArgs, limits });
      expect(result).toMatchObject({ stdout: expectations[name].output, exitCode: 0 });
    }
  });
});

describeWith("jdk", "the natives, beside HotSpot", () => {
  it.each(["OldFiles", "NewFiles", "Compression", "Management", "Faults", "Finalizers"])(
    "%s",
    { timeout: 300_000 },
    async (name) => {
      const source = `${name}.java`;
      const files = { [source]: read(`test/vm/programs/${source}`), "Show.java": read("test/vm/programs/Show.java") };
      const options = () => ({ cwd: tempFolder(files), input: "abcdef", env: { LC_ALL: "C.UTF-8" } });
      const { stdout } = runJdk("java", ["-Dx=1", source], options());
      const onDisk = runProgram(
        process.execPath,
        [join(PROJECT_ROOT, "bin/cortado.cjs"), "java", "-Dx=1", source],
        options(),
      );
      expect(onDisk).toMatchObject({ stdout, status: 0 });
      expect(
        await run(files, { vmArgs: ["-Dx=1"], compilerArgs: ["-g:source,lines"], stdin: "abcdef", limits }),
      ).toMatchObject({ stdout, exitCode: 0 });
    },
  );
});
