import { describe, expect, it } from "vitest";
import { cortado } from "../support/cli.ts";
import { listFiles, readFolder, tempFolder } from "../support/files.ts";

const SOURCE = "package p;\nclass A { int m(java.util.List<Integer> l) { for (int x : l) return x; return 0; } }\n";

function run(args: string[], source = SOURCE) {
  const cwd = tempFolder({ "p/A.java": source });
  return { cwd, ...cortado(["desugar", ...args], { cwd }) };
}

describe("cortado desugar", () => {
  it("prints to standard output", () => {
    const { status, stdout } = run(["p/A.java"]);
    expect(status).toBe(0);
    expect(stdout).toContain("int x = ((Integer) i$.next()).intValue();");
  });

  it("writes into package folders", () => {
    const { cwd, stdout } = run(["-d", "out", "p/A.java"]);
    expect(stdout).toBe("");
    expect(listFiles(cwd, ".java")).toEqual(["out/p/A.java", "p/A.java"]);
  });

  it("does not write over its input", () => {
    const { cwd, status, stderr } = run(["-d", ".", "p/A.java"]);
    expect([status, stderr]).toEqual([2, expect.stringContaining("is one of the source files")]);
    expect(new TextDecoder().decode(readFolder(cwd).get("p/A.java"))).toBe(SOURCE);
  });

  it("shows each pass that changes something as a diff", () => {
    const { stdout } = run(["--steps", "--only", "assert,foreach,boxing", "p/A.java"]);
    expect(stdout.match(/^# \w+/gm)).toEqual(["# foreach", "# boxing"]);
    expect(stdout).toMatch(/^-\s+for \(int x : l\) \{$/m);
  });

  it("reports errors in the source and writes nothing", () => {
    const { cwd, status, stderr } = run(["-d", "out", "p/A.java"], "class A { int x = y; }");
    expect([status, stderr]).toEqual([1, expect.stringContaining("A.java:1: error:")]);
    expect(listFiles(cwd, "")).toEqual(["p/A.java"]);
  });

  it.each([
    [["--only", "nope", "p/A.java"], "no pass named 'nope'"],
    [["p/A.java", "--only"], "--only needs a list"],
    [["--all", "--only", "var", "p/A.java"], "cannot go with --only"],
    [["p/B.java"], "file not found"],
  ])("refuses %j", (args, message) => {
    expect(run(args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  });
});
