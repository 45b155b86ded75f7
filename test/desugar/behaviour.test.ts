import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { cortado } from "../support/cli.ts";
import { compile } from "../support/compile.ts";
import { listFiles, tempFolder } from "../support/files.ts";
import { describeWith, runAll, runJdk } from "../support/tools.ts";

const FOLDER = "test/desugar/cases";

describeWith("jdk", "programs whose lowered form is no Java", () => {
  it("compile with javac after desugaring, and print the same", () => {
    const names = listFiles(FOLDER, ".java");
    const sources = Object.fromEntries(names.map((name) => [name, readFileSync(join(FOLDER, name), "utf8")]));
    const cwd = tempFolder(sources);
    expect(cortado(["desugar", "-d", "out", ...names], { cwd }).stderr).toBe("");
    expect(runJdk("javac", ["-d", "classes", ...names.map((name) => `out/${name}`)], { cwd }).status).toBe(0);
    const programsOf = (read: (name: string) => string) =>
      names.map((name) => ({ main: name.replace(".java", ""), classes: compile({ [name]: read(name) }).classes }));
    const printed = runAll([
      ...programsOf((name) => sources[name]),
      ...programsOf((name) => readFileSync(join(cwd, "out", name), "utf8")),
    ]);
    expect(printed.slice(names.length)).toEqual(printed.slice(0, names.length));
    expect(printed).toContain("Seat[row=4]\n");
  });
});

it("desugars and decompiles a chain of 3,000 calls and one of 2,000 operands", () => {
  const source = `class Long_ { int f(String s) { return new StringBuilder(s${" + s".repeat(2000)})${".append(1)".repeat(3000)}.length(); } }`;
  const cwd = tempFolder({ "Long_.java": source });
  expect(cortado(["desugar", "Long_.java"], { cwd }).stdout.match(/\.append\(/g)).toHaveLength(5001);
  expect(cortado(["javac", "Long_.java"], { cwd }).status).toBe(0);
  expect(cortado(["decompile", "Long_.class"], { cwd }).stderr).toContain("2 confirmed");
});
