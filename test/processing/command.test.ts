// What cortado does around processors: failures, formats, hand-over, and rebuilds.

import { spawn } from "node:child_process";
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { beforeEach, expect, it, vi } from "vitest";
import { CORTADO, cortado } from "../support/cli.ts";
import { listFiles, tempFolder, writeFile } from "../support/files.ts";
import { describeWith, toolPath } from "../support/tools.ts";
import { compileProcessors, SOURCES } from "./support.ts";

const FILES = Object.keys(SOURCES);

describeWith("jdk", "a build with processors", () => {
  let processors = "";
  beforeEach(() => {
    processors = compileProcessors();
  });
  const argumentsFor = (args: string[]) => ["javac", "-processorpath", processors, "-d", "out", "-s", "gen", ...args];
  const build = (args: string[], env = {}, cwd = tempFolder(SOURCES)) => {
    const result = cortado(argumentsFor(args), { cwd, env: { JAVA_HOME: toolPath("jdk"), ...env } });
    return { ...result, written: listFiles(cwd, "").filter((path) => !path.startsWith("src/")) };
  };

  it.each([
    ["throw", {}, "Scripted threw java.lang.IllegalStateException: on purpose"],
    ["exit", {}, "Scripted ended its JVM, which exited with status 7"],
    ["hang", { CORTADO_PROCESSOR_TIMEOUT: "8" }, "Scripted gave no sign of life for 8 s"],
  ])("names one that does %s, and writes nothing", (step, env, message) => {
    const result = build([`-Ado=twins,walk,${step}`, ...FILES], env);
    expect(result).toMatchObject({ status: 4, stderr: expect.stringContaining(message), written: [] });
  });

  it("refuses one that looks for javac's trees, or hands it over before anything is printed or written", () => {
    const args = ["-Ado=twins,fields,trees", ...FILES];
    const refusal = expect.stringContaining("Scripted uses javac's own class com.sun.source.util.Trees");
    expect(build(args)).toMatchObject({ status: 2, stdout: "", stderr: refusal, written: [] });
    expect(build(["-Ado=peek", ...FILES])).toMatchObject({ status: 2, stderr: refusal });
    const handed = build(args, { CORTADO_HANDOVER: undefined });
    expect(handed).toMatchObject({
      status: 0,
      stderr: refusal,
      written: expect.arrayContaining(["gen/p/OldTwin.java"]),
    });
    expect(handed.stdout.match(/^1 /gm)).toHaveLength(1);
  });

  it("keeps a generated source that has an error", () => {
    const result = build(["-Ado=twins,broken", "--jobs", "1", ...FILES]);
    expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining("gen/Broken.java:1: error") });
    expect(result.written).toEqual(["gen/Broken.java", "gen/p/OldTwin.java"]);
  });

  it("gives a processor's message as it is, in JSON", () => {
    const { stderr } = build(["-Ado=twins,fail", "--diagnostics", "json", ...FILES]);
    const message = { key: "compiler.err.proc.messager", message: "no java.lang.Thing" };
    expect(JSON.parse(stderr).diagnostics).toMatchObject([{ ...message, location: { caret: { line: 4, column: 1 } } }]);
  });

  it("rebuilds to what a clean build gives", () => {
    const cwd = tempFolder({ ...SOURCES, "src/p/Gone.java": "package p; @Deprecated class Gone {}" });
    const args = ["-Ado=twins,index", "--incremental", "-cp", "out", "."];
    expect(build(args, {}, cwd).written).toContain("out/p/GoneTwin.class");
    rmSync(join(cwd, "src/p/Gone.java"));
    const clean = tempFolder(SOURCES);
    expect(build(args, {}, cwd)).toEqual(build(args, {}, clean));
    expect(readFileSync(join(cwd, "out/META-INF/index"), "utf8")).toBe("[p.Old, p.OldTwin, p.User]");
  });

  it("watches without setting itself off", async () => {
    const cwd = tempFolder(SOURCES);
    const env = { ...process.env, JAVA_HOME: toolPath("jdk") };
    const child = spawn(process.execPath, [CORTADO, ...argumentsFor(["-Ado=twins", "--watch", "."])], { cwd, env });
    let printed = "";
    child.stderr.on("data", (text) => {
      printed += text;
    });
    try {
      await vi.waitFor(() => expect(printed).toContain("compiled 2 of 2"), 60_000);
      writeFile(join(cwd, "src/p/New.java"), "package p; @Deprecated class New {}");
      await vi.waitFor(() => expect(printed).toContain("compiled 3 of 3"), 60_000);
      expect(printed.match(/compiled/g)).toHaveLength(2);
      expect(listFiles(join(cwd, "out"), "NewTwin.class")).toHaveLength(1);
    } finally {
      child.kill();
    }
  });
});
