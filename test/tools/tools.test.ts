import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { zipSync } from "fflate";
import { beforeEach, describe, expect, it } from "vitest";
import { compile } from "../../src/node/library.ts";
import { assemble, compare, decompile, desugar, disassemble, explain, javap, verify } from "../../src/node/tools.ts";
import { CORTADO, cortado, NO_JDK } from "../support/cli.ts";
import { tempFolder } from "../support/files.ts";

const SOURCE = `package demo;
public class Sum {
  record Pair(int a, int b) {}
  static int of(java.util.List<Integer> all) { int sum = 1 + 2; for (int n : all) sum += n; return sum; }
}`;
const files = { "demo/Sum.java": SOURCE };
const { classes } = await compile(files, { args: ["-g"] });
const jar = zipSync(Object.fromEntries(classes));

describe("the library gives what the commands print", () => {
  const printed = (...args: string[]) => cortado(args, { cwd: tempFolder({ ...files, "sum.jar": jar }) }).stdout;

  it.each([["-c", "-p"], ["--source"], ["--json"], ["--cfg"]])("javap %s", async (...args) => {
    const { text } = await javap(files, { args });
    expect(text).toContain("Sum");
    expect(text).toBe(printed("javap", ...args, "demo/Sum.java"));
  });

  it("the others", async () => {
    expect([...(await decompile({ "sum.jar": jar })).files]).toEqual([
      ["demo/Sum.java", printed("decompile", "sum.jar")],
    ]);
    expect([...(await desugar(files)).files]).toEqual([["demo/Sum.java", printed("desugar", "demo/Sum.java")]]);
    expect((await explain(files)).remarks).toEqual(JSON.parse(printed("explain", "--json", "demo/Sum.java")).remarks);
    expect([...(await disassemble({ "sum.jar": jar })).files.values()].join("")).toBe(printed("disasm", "sum.jar"));
    const args = ["--releases", "17,25", "demo/Sum.java"];
    expect((await compare(files, { args })).text).toBe(printed("compare", ...args));
  });
});

it("finds classes by name: compiled, in a jar, and in the platform", async () => {
  expect((await javap(files, { args: ["demo.Sum.Pair"] })).text).toContain("final class demo.Sum$Pair");
  const { text } = await javap({ "sum.jar": jar }, { args: ["-v", "-cp", "sum.jar", "demo.Sum"] });
  expect(text).toMatch(/^Classfile jar:file:\/\/\/sum.jar!\/demo\/Sum.class\n.*\n {2}SHA-256 checksum [0-9a-f]{64}\n/);
  expect((await javap({}, { args: ["java.lang.Runnable"] })).text).toContain("void run();");
});

it("takes as inputs only what is not on the class path", async () => {
  const given = { "User.java": "class User extends demo.Sum {}", "lib/sum.jar": jar };
  const args = ["-cp", "lib/*"];
  expect([...(await decompile(given, { args })).files.keys()]).toEqual(["User.java"]);
  expect(await verify(given, { args })).toMatchObject({ success: true, checked: 1, missing: [] });
});

it("assembles the exact text into the same bytes", async () => {
  const texts = await disassemble(classes, { args: ["--exact"] });
  expect((await assemble(texts.files)).classes).toEqual(classes);
});

it("reports a bad input and does the others", async () => {
  const result = await decompile(new Map([...classes, ["Bad.class", new Uint8Array(3)]]));
  expect(result).toMatchObject({
    success: false,
    diagnostics: [{ key: "cortado.err.input", message: expect.stringMatching(/^Bad.class: /) }],
  });
  expect([...result.files.keys()]).toEqual(["demo/Sum.java"]);
  expect(await verify({ "Bad.class": new Uint8Array(3) })).toMatchObject({ failures: [{ file: "Bad.class" }] });
  const { diagnostics } = await assemble({ "A.j": "\n  nonsense" });
  expect(diagnostics[0].location).toMatchObject({ file: "A.j", caret: { line: 2, column: 3, offset: 3 } });
});

it.each([javap, decompile, desugar, explain, verify, disassemble])(
  "tool %# gives a source's errors, and rejects a bad call",
  async (tool) => {
    const result = await tool({ "A.java": "class A { int x = true; }" });
    expect(result).toMatchObject({ success: false, diagnostics: [{ key: "compiler.err.prob.found.req" }] });
    expect(structuredClone(result)).toEqual(result);
    await expect(tool(files, { args: ["--nonsense"] })).rejects.toMatchObject({ name: "UsageError" });
    await expect(tool([] as never)).rejects.toThrow(TypeError);
  },
);

describe("- is standard input", () => {
  let cwd = "";
  beforeEach(() => {
    cwd = tempFolder({ "Other.java": "class Other {}" });
  });
  const piped = (input: string | Uint8Array, ...args: string[]) =>
    spawnSync(process.execPath, [CORTADO, ...args], { cwd, input, encoding: "utf8", env: NO_JDK });

  it.each([
    [SOURCE, "javap -", "public class demo.Sum"],
    [classes.get("demo/Sum.class"), "javap -", "public class demo.Sum"],
    [jar, "decompile -", "record Pair"],
    [jar, "verify -", "2 classes checked, 0 failed"],
    [SOURCE, "desugar -", "iterator()"],
    [SOURCE, "explain - --json", '"file": "Sum.java"'],
    ["class Main {}", "compare - Other.java", "the same"],
  ])("case %#", (input, command, expected) => {
    expect(piped(input ?? "", ...command.split(" "))).toMatchObject({
      status: 0,
      stdout: expect.stringContaining(expected),
    });
  });

  it("for the commands that write", () => {
    expect(piped(SOURCE, "javac", "--jobs", "1", "-d", "a", "-").stderr).toBe("");
    expect(piped(piped(jar, "disasm", "-").stdout, "asm", "-d", "b", "-").stderr).toBe("");
    expect(["a", "b"].map((folder) => existsSync(join(cwd, folder, "demo/Sum$Pair.class")))).toEqual([true, true]);
  });
});
