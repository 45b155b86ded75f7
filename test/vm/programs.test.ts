import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { listFiles } from "../../scripts/support/files.ts";
import { PROJECT_ROOT, tempFolder } from "../support/files.ts";
import { describeWith, runJdk, runProgram } from "../support/tools.ts";
import { describeWithLibrary, run } from "./support.ts";

const limits = { milliseconds: Number.POSITIVE_INFINITY };
const read = (path: string) => readFileSync(path, "utf8");

describeWithLibrary("programs such as students write", () => {
  const folder = "test/cases/students";
  const inputs = listFiles(folder, ".in");
  const expected: Record<string, object> = JSON.parse(read(`${folder}/expected.json`));

  it.each(Object.keys(expected))("%s does what it does on HotSpot", async (name) => {
    const stdin = inputs.includes(`${name}.in`) ? read(`${folder}/${name}.in`) : "";
    const { stdout, stderr, exitCode } = await run(
      { [`${name}.java`]: read(`${folder}/${name}.java`) },
      { stdin, limits },
    );
    expect({ stdout, stderr, status: exitCode }).toEqual(expected[name]);
  });
});

describeWith("jdk", "the natives, beside HotSpot", () => {
  it.each(["OldFiles", "NewFiles", "Compression", "Management"])("%s", { timeout: 300_000 }, async (name) => {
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
    expect(await run(files, { vmArgs: ["-Dx=1"], stdin: "abcdef", limits })).toMatchObject({ stdout, exitCode: 0 });
  });
});
