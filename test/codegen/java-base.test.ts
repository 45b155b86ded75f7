// The largest comparison that CI can afford, through the command that users run.

import { join } from "node:path";
import { expect, it } from "vitest";
import { unpackSources } from "../../scripts/support/files.ts";
import { NO_JDK } from "../support/cli.ts";
import { listFiles, PROJECT_ROOT, readFolder, tempFolder, writeFile } from "../support/files.ts";
import { describeWith, runJdk, runProgram, toolPath } from "../support/tools.ts";
import { differingClasses } from "./support.ts";

describeWith("jdk", "the built cortado-javac", () => {
  it("writes javac's bytes for all of java.base", { timeout: 900_000 }, () => {
    const home = toolPath("jdk");
    const cwd = tempFolder();
    unpackSources(join(home, "lib", "src.zip"), "java.base/", join(cwd, "src"));
    const sources = listFiles(join(cwd, "src"), ".java").filter((file) => file !== "module-info.java");
    writeFile(join(cwd, "files"), sources.map((file) => `src/${file}`).join("\n"));
    const args = ["-g", "-nowarn", "-proc:none", "-implicit:none", "--patch-module", "java.base=src", "@files", "-d"];
    const env = { ...NO_JDK, JAVA_HOME: home, CORTADO_HANDOVER: "never", CORTADO_SERVER: undefined };
    const ours = runProgram(process.execPath, [join(PROJECT_ROOT, "bin", "cortado-javac.cjs"), ...args, "ours"], {
      cwd,
      env,
    });
    expect(ours.status, ours.stderr).toBe(0);
    const theirs = runJdk("javac", [...args, "theirs"], { cwd });
    expect(theirs.status, theirs.stderr).toBe(0);
    const expected = readFolder(join(cwd, "theirs"), ".class");
    expect(expected.size).toBeGreaterThan(7000);
    expect(differingClasses(expected, readFolder(join(cwd, "ours"), ".class"))).toEqual([]);
  });
});
