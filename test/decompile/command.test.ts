import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { assemble } from "../../src/assembler/assembler.ts";
import { cortado } from "../support/cli.ts";
import { compile } from "../support/compile.ts";
import { listFiles, tempFolder } from "../support/files.ts";

const { classes } = compile({
  "p/A.java":
    "package p; public class A { class B { int n; } int f(q.Box<String> box) { return box.get().length(); } }",
  "q/Box.java": "package q; public class Box<T> { public T get() { return null; } }",
});
const filesIn = (prefix: string) =>
  Object.fromEntries(
    [...classes].filter(([name]) => name.startsWith(prefix)).map(([name, bytes]) => [`${name}.class`, bytes]),
  );

describe("cortado decompile", () => {
  it("writes a jar's classes into package folders, with its libraries' generics", () => {
    const cwd = tempFolder({ "a.jar": zipSync(filesIn("p/")), "lib.jar": zipSync(filesIn("q/")) });
    const { status, stdout } = cortado(["decompile", "-d", "out", "-cp", "lib.jar", "a.jar"], { cwd });
    expect([status, stdout]).toEqual([0, "1 file, 3 methods: 3 confirmed, 0 not confirmed, 0 not decompiled\n"]);
    expect(listFiles(join(cwd, "out"), "")).toEqual(["p/A.java"]);
    expect(readFileSync(join(cwd, "out/p/A.java"), "utf8")).toContain("return box.get().length();");
  });

  it("prints one class with the nested classes beside it, and the summary apart", () => {
    const { stdout, stderr } = cortado(["decompile", "--no-check", "p/A.class"], { cwd: tempFolder(filesIn("")) });
    expect(stdout).toContain("class B {");
    expect(stderr).toBe("1 file, 3 methods: 3 not checked, 0 not decompiled\n");
  });

  it("says in JSON what it could not confirm without a library", () => {
    const cwd = tempFolder({ "a.jar": zipSync(filesIn("p/")) });
    const summary = JSON.parse(cortado(["decompile", "--json", "-d", "out", "a.jar"], { cwd }).stdout);
    expect(summary).toMatchObject({ files: 1, methods: 3, failed: 0 });
    expect(summary.problems).toContainEqual(
      expect.objectContaining({ method: "p/A.f(Lq/Box;)I", status: "unconfirmed" }),
    );
  });

  it("reports a corrupt class and a name that leads out of -d, and does the rest", () => {
    const [{ bytes }] = assemble('cortado-assembly 1 class super "../Out" {}');
    const cwd = tempFolder({
      "in/Bad.class": "no class",
      "in/Out.class": bytes,
      "in/Box.class": filesIn("q/")["q/Box.class"],
    });
    const { status, stderr } = cortado(["decompile", "-d", "out", "in"], { cwd });
    expect(status).toBe(1);
    expect(stderr).toMatch(/Bad.class: not a class file.*\n.*not a safe file name\n$/);
    expect(listFiles(join(cwd, "out"), "")).toEqual(["q/Box.java"]);
    expect(existsSync(join(cwd, "Out.java"))).toBe(false);
  });
});
