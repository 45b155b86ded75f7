import { readFileSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { strToU8, zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { ClassFile } from "../../src/classfile/reader.ts";
import { readDescriptor } from "../../src/classpath/modules/descriptors.ts";
import { cortado } from "../support/cli.ts";
import { compile } from "../support/compile.ts";
import { listFiles, tempFolder } from "../support/files.ts";

const HELPER = "package p; public class Helper { public static final int N = 1; public static class In {} }";
const MAIN = "class Main { int n = p.Helper.N; }";
const classesUnder = (folder: string, sources: Record<string, string>) =>
  Object.fromEntries([...compile(sources).classes].map(([name, bytes]) => [`${folder}/${name}.class`, bytes]));

function build(cwd: string, ...args: string[]) {
  const { stderr } = cortado(["javac", "-XDrawDiagnostics", "-d", "out", ...args], { cwd });
  return stderr === "" ? listFiles(join(cwd, "out"), ".class").sort() : stderr;
}

describe("implicit sources", () => {
  const all = ["Main.class", "p/Helper$In.class", "p/Helper.class"];

  it("compiles a source that lies in a jar", () => {
    const cwd = tempFolder({ "Main.java": MAIN, "lib.jar": zipSync({ "p/Helper.java": strToU8(HELPER) }) });
    expect(build(cwd, "-cp", "lib.jar", "Main.java")).toEqual(all);
  });

  it.each([
    [1000, [], ["Main.class"]],
    [1000, ["-Xprefer:source"], all],
    [4e9, [], all],
    [4e9, ["-implicit:none"], ["Main.class"]],
  ])("with a source of time %d and options %j writes %j", (time, options, written) => {
    const cwd = tempFolder({
      "Main.java": MAIN,
      "lib/p/Helper.java": HELPER,
      ...classesUnder("lib", { "Helper.java": HELPER }),
    });
    utimesSync(join(cwd, "lib/p/Helper.java"), time, time);
    expect(build(cwd, "-cp", "lib", ...options, "Main.java")).toEqual(written);
  });
});

describe("modules", () => {
  const library = {
    "module-info.java": "module lib { requires transitive java.sql; exports p; }",
    "Helper.java": HELPER,
  };
  const app = (requires: string) => ({
    "app/module-info.java": `module app { ${requires} }`,
    "app/q/Main.java": "package q; class Main { p.Helper helper; java.sql.Date date; }",
    ...classesUnder("mods/lib", library),
  });
  const files = ["app/module-info.java", "app/q/Main.java"];

  it("writes the implicit dependence on java.base first", () => {
    const { requires, exports } = readDescriptor(new ClassFile(compile(library).classes.get("module-info")));
    expect(requires).toEqual([
      { name: "java.base", flags: 0x8000 },
      { name: "java.sql", flags: 0x20 },
    ]);
    expect(exports).toEqual([{ package: "p", targets: [] }]);
  });

  it("gives --module-version only to the modules that are named", () => {
    const files = {
      "src/app/module-info.java": "module app { requires lib; }",
      "src/lib/module-info.java": "module lib {}",
    };
    const cwd = tempFolder(files);
    build(cwd, "--module-source-path", "src", "--module-version", "1.2", "-m", "app");
    const versionOf = (name: string) =>
      readDescriptor(new ClassFile(readFileSync(join(cwd, "out", name, "module-info.class")))).version;
    expect([versionOf("app"), versionOf("lib")]).toEqual(["1.2", null]);
  });

  it("warns of deprecation marks that say too little or nothing", () => {
    const { warnings } = compile(
      { "module-info.java": "/** @deprecated */ module lib {}", "p/package-info.java": "\n@Deprecated package p;" },
      "-Xlint:all",
    );
    expect(warnings).toEqual(["1:missing.deprecated.annotation", "2:deprecated.annotation.has.no.effect"]);
  });

  it("reads what a required module passes on", () => {
    expect(build(tempFolder(app("requires lib;")), "-p", "mods", ...files)).toEqual([
      "module-info.class",
      "q/Main.class",
    ]);
  });

  it("reads a module that is not required only with --add-reads", () => {
    const cwd = tempFolder(app(""));
    expect(build(cwd, "-p", "mods", ...files)).toContain("compiler.err.package.not.visible");
    expect(build(cwd, "-p", "mods", "--add-modules", "lib", "--add-reads", "app=lib", ...files)).toHaveLength(2);
  });

  it("compiles a patch as part of its module", () => {
    const cwd = tempFolder({
      ...classesUnder("mods/lib", library),
      "patch/p/More.java": "package p; class More { Helper h; }",
    });
    expect(build(cwd, "-p", "mods", "--patch-module", "lib=patch", "patch/p/More.java")).toEqual(["p/More.class"]);
  });

  it("builds a module with -m, and what it uses of the others", () => {
    const cwd = tempFolder({
      "src/lib/java/module-info.java": "module lib { exports p; }",
      "src/lib/java/p/Helper.java": "package p; public class Helper {}",
      "src/lib/java/p/Unused.java": "package p; class Unused {}",
      "src/app/java/module-info.java": "module app { requires lib; }",
      "src/app/java/q/Main.java": "package q; class Main { p.Helper helper; }",
    });
    expect(build(cwd, "--module-source-path", "src/*/java", "-m", "app")).toEqual([
      "app/module-info.class",
      "app/q/Main.class",
      "lib/module-info.class",
      "lib/p/Helper.class",
    ]);
  });
});

describe("stale class files", () => {
  const stale = (source: string, name: string) => ({ [`lib/${name}.class`]: compile(source).classes.get(name) });

  it.each(["class", "interface"])("finds a cycle between a source %s and a class file", (kind) => {
    const files = { ...stale(`${kind} B {} ${kind} A extends B {}`, "A"), "B.java": `${kind} B extends A {}` };
    expect(compile(files, "-cp", "lib").errors).toEqual(["1:cyclic.inheritance"]);
  });

  it("names a class file that closes a cycle of class files", () => {
    const files = {
      ...stale("class B {} class A extends B {}", "A"),
      ...stale("class A {} class B extends A {}", "B"),
      "Main.java": "class Main { int n = new A().hashCode(); }",
    };
    expect(compile(files, "-cp", "lib").text).toContain("among its own supertypes");
  });
});

it("infers an unchecked exception for a diamond only from a class file", () => {
  const library = { "Risky.java": "class Risky<X extends Exception> { Risky() throws X {} }" };
  const user = { "Main.java": "class Main { void run() { new Risky<>(); } }" };
  expect(compile({ ...user, ...classesUnder("lib", library) }, "-cp", "lib").keys).toEqual([]);
  expect(compile({ ...user, ...library }).keys).toEqual(["unreported.exception.need.to.catch.or.throw"]);
});
