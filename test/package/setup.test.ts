// `cortado setup`: what it changes, and real builds before and after it.

import { cpSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { withoutDates } from "../../scripts/processing/projects.ts";
import { cortado } from "../support/cli.ts";
import { listFiles, PROJECT_ROOT, tempFolder } from "../support/files.ts";
import { describeWith, runProgram, toolPath } from "../support/tools.ts";

function contentOf(folder: string, isWanted = (_path: string) => true) {
  const paths = listFiles(folder, "").filter(isWanted);
  // MapStruct's comment names Gradle's own wrapper of javac, which no forked compiler has.
  const read = (path: string) =>
    readFileSync(join(folder, path), "latin1").replace(/compiler: Incremental[^,]*/, "compiler: javac");
  return Object.fromEntries(paths.map((path) => [path, withoutDates(read(path))]));
}

describe("cortado setup", () => {
  it.each([
    ["maven", { "pom.xml": "<project/>" }],
    ["maven", { "pom.xml": "<project/>", ".mvn/maven.config": "-T2\r\n-Dmaven.compiler.fork=true" }],
    ["gradle", { "build.gradle.kts": "" }],
    ["gradle", { "settings.gradle": "// caf\u00e9\nrootProject.name = 'a'\n" }],
  ])("for %s can be repeated, and undone to the byte: %j", (tool, files) => {
    const cwd = tempFolder(files);
    const before = contentOf(cwd);
    expect(cortado(["setup", tool], { cwd })).toMatchObject({ status: 0, stdout: expect.stringContaining("added to") });
    const after = contentOf(cwd);
    for (const [path, text] of Object.entries(before)) expect(after[path]).toContain(text);
    expect(cortado(["setup", tool], { cwd }).stdout).toMatch(/^This build already/);
    expect(contentOf(cwd)).toEqual(after);
    expect(cortado(["setup", tool, "--undo"], { cwd }).status).toBe(0);
    expect(contentOf(cwd)).toEqual(before);
  });

  it.each([
    [["maven"], {}, "no pom.xml"],
    [["maven"], { "pom.xml": "", ".mvn/maven.config": "-Dmaven.compiler.executable=ecj" }, "already has"],
    [["maven"], { "pom.xml": "", ".mvn/cortado-javac": "mine" }, "did not write it"],
    [["make"], {}, "name a build tool"],
  ])("refuses %j in %j, and changes nothing", (args, files, message) => {
    const cwd = tempFolder(files);
    expect(cortado(["setup", ...args], { cwd })).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
    expect(contentOf(cwd)).toEqual(files);
  });

  it("tells of a module whose own setting wins", () => {
    const plugin = "<plugin><artifactId>maven-compiler-plugin</artifactId><fork>false</fork></plugin>";
    const cwd = tempFolder({ "pom.xml": "<module>a</module>", "a/pom.xml": plugin });
    expect(cortado(["setup", "maven"], { cwd }).stdout).toContain("note: a/pom.xml sets <fork>");
  });
});

/** Of the project's five modules, only the one with MapStruct alone is compiled by cortado itself. */
function expectSameBuild(tool: "maven" | "gradle", args: string[], output: RegExp) {
  const cwd = join(tempFolder(), "my app");
  cpSync(join(PROJECT_ROOT, "test/package/project"), cwd, { recursive: true });
  const tuning = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC";
  const env = { JAVA_HOME: toolPath("jdk"), CORTADO_HANDOVER: undefined, JAVA_TOOL_OPTIONS: tuning };
  const build = () => {
    const { status, stdout, stderr } = runProgram(toolPath(tool), args, { cwd, env });
    expect(status, stdout + stderr).toBe(0);
    expect(stdout + stderr).toContain("[MissingOverride]");
    const files = contentOf(cwd, (path) => output.test(path));
    for (const path of Object.keys(files)) rmSync(join(cwd, path));
    return { files, notes: (stdout + stderr).match(/javac compiles this.*/g) ?? [] };
  };
  const expected = build();
  expect(JSON.stringify(expected.files)).toMatch(/defaultValue\\": 8080/);
  expect(cortado(["setup", tool], { cwd }).status).toBe(0);
  const { files, notes } = build();
  expect(files).toEqual(expected.files);
  expect(notes.map((note) => /lombok|springframework|-Xplugin|-Xdoclint|$/.exec(note)?.[0]).sort()).toEqual([
    "-Xdoclint",
    "-Xplugin",
    "lombok",
    "springframework",
  ]);
}

describeWith(["jdk", "maven"], "after cortado setup maven", () => {
  it("MapStruct, Lombok, Spring Boot, Error Prone and doclint build as before", { timeout: 900_000 }, () => {
    expectSameBuild("maven", ["-B", "compiler:compile"], /\/target\/(classes|generated-sources)\//);
  });
});

describeWith(["jdk", "gradle"], "after cortado setup gradle", () => {
  it("MapStruct, Lombok, Spring Boot, Error Prone and doclint build as before", { timeout: 900_000 }, () => {
    expectSameBuild("gradle", ["--no-daemon", "compileJava"], /\/build\/(classes|generated)\//);
  });
});
