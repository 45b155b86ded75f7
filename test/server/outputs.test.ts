import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { unzipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { apiClassOf } from "../../src/classfile/api-class.ts";
import { createCompiler } from "../../src/node/library.ts";
import { cortado } from "../support/cli.ts";
import { listFiles, readFolder, tempFolder, writeFile } from "../support/files.ts";
import { describeWith, runJdk } from "../support/tools.ts";

const library = (body: string) => `package p;
import java.util.*;
public sealed interface Shape<T> permits Shape.Box, Shape.Kind {
  @Deprecated long LIMIT = 1L << 40;
  @interface Tag { String value() default "none"; }
  record Box<T>(@Tag("x") T content, Map.Entry<T, T>[] more) implements Shape<T> {}
  enum Kind implements Shape<String> { ROUND { }, FLAT }
  class Base implements Comparable<Base> { public int compareTo(Base other) { return 0; } protected class Inner { public Inner() {} } }
  default int size(int... all) throws java.io.IOException { ${body} }
  ${body.length > 10 ? "private void helper() {}" : ""}
}`;
const USER = `import p.*;
class User extends Shape.Base {
  long limit = Shape.LIMIT; Inner inner = new Inner();
  @Shape.Tag Object f(Shape<String> s) throws Exception { return switch (s) { case Shape.Box<String>(var c, var m) -> c + s.size(1); case Shape.Kind.ROUND, Shape.Kind.FLAT -> ""; }; }
}`;

describe("jars", () => {
  it("-d writes the same jar at any time, in any zone, from files in any order", () => {
    const cwd = tempFolder({ "p/Shape.java": library("return 0;"), "User.java": USER });
    cortado(["javac", "-d", "classes", "p/Shape.java", "User.java"], { cwd });
    cortado(["javac", "-d", "a/out.jar", "p/Shape.java", "User.java"], { cwd, env: { TZ: "Asia/Tokyo" } });
    writeFile(join(cwd, "b.jar"), "an older file".repeat(10_000));
    cortado(["javac", "-d", "b.jar", "User.java", "p/Shape.java"], { cwd, env: { TZ: "America/Lima" } });
    const jar = readFileSync(join(cwd, "a/out.jar"));
    expect(readFileSync(join(cwd, "b.jar")).equals(jar)).toBe(true);
    expect(new Map(Object.entries(unzipSync(new Uint8Array(jar))).filter(([name]) => name.endsWith(".class")))).toEqual(
      readFolder(join(cwd, "classes")),
    );
  });

  it("writes none after an error, and leaves a folder of such a name a folder", () => {
    const cwd = tempFolder({ "A.java": "class A {}", "Bad.java": "class Bad extends Nothing {}", "old.jar/keep": "" });
    expect(cortado(["javac", "-d", "out.jar", "--api-jar", "api.jar", "Bad.java"], { cwd }).status).toBe(1);
    expect(cortado(["javac", "-d", "out.jar", "--incremental", "A.java"], { cwd }).status).toBe(2);
    cortado(["javac", "-d", "old.jar", "A.java"], { cwd });
    expect(listFiles(cwd, "")).toEqual(["A.java", "Bad.java", "old.jar/A.class", "old.jar/keep"]);
  });

  it("an API jar changes with the API alone", () => {
    const apiOf = (source: string) => {
      const cwd = tempFolder({ "Shape.java": source });
      expect(cortado(["javac", "-g", "-d", "out", "--api-jar", "api.jar", "Shape.java"], { cwd }).status).toBe(0);
      return readFileSync(join(cwd, "api.jar"));
    };
    const plain = apiOf(library("return 0;"));
    const body =
      "Runnable r = () -> new Object() { class X {} }; assert Thread.State.NEW != null; switch (Thread.State.NEW) { case NEW: } return 1;";
    expect(apiOf(`\n${library(body)}`).equals(plain)).toBe(true);
    expect(apiOf(library("return 0;").replace("40", "41")).equals(plain)).toBe(false);
  });

  it("every test program's API class is its own API class", async () => {
    const compiler = createCompiler();
    for (const name of listFiles("test/cases/run", ".java")) {
      const { classes } = await compiler.compile(
        { [name]: readFileSync(`test/cases/run/${name}`) },
        { args: ["-parameters"] },
      );
      for (const api of Array.from(classes.values(), apiClassOf))
        if (api !== null) expect(apiClassOf(api), name).toEqual(api);
    }
  });

  describeWith("jdk", "against an API jar", () => {
    it("both compilers write what they write against the classes", () => {
      const cwd = tempFolder({ "lib/Shape.java": library("return 0;"), "User.java": USER });
      cortado(["javac", "-d", "full.jar", "--api-jar", "api.jar", "lib/Shape.java"], { cwd });
      const args = (path: string, out: string) => [
        "-Xlint:all",
        "-XDrawDiagnostics",
        "-cp",
        path,
        "-d",
        out,
        "User.java",
      ];
      const expected = runJdk("javac", args("full.jar", "expected"), { cwd });
      expect(expected.status).toBe(0);
      expect(runJdk("javac", args("api.jar", "theirs"), { cwd })).toEqual(expected);
      expect(cortado(["javac", ...args("api.jar", "ours")], { cwd }).status).toBe(0);
      for (const out of ["theirs", "ours"])
        expect(readFolder(join(cwd, out))).toEqual(readFolder(join(cwd, "expected")));
    });
  });
});

it("--cache-dir fills an emptied folder, and compiles only what has changed", () => {
  const cwd = tempFolder({
    "A.java": "class A { static final int N = 1; }",
    "B.java": "class B { int n = A.N; }",
    "p/C.java": "package p; class C { native void f(); }",
  });
  const sources = ["A.java", "B.java", "p/C.java"];
  const build = () => {
    for (const folder of ["out", "include"]) rmSync(join(cwd, folder), { recursive: true, force: true });
    return cortado(["javac", "-verbose", "--cache-dir", "cache", "-d", "out", "-h", "include", ...sources], { cwd })
      .stderr;
  };
  build();
  writeFile(join(cwd, "A.java"), "class A { static final int N = 2; }");
  expect(build()).toBe("[compiling A.java]\n[compiling B.java]\n");
  cortado(["javac", "-d", "clean", ...sources], { cwd });
  expect(readFolder(join(cwd, "out"))).toEqual(readFolder(join(cwd, "clean")));
  expect(existsSync(join(cwd, "include/p_C.h"))).toBe(true);
});
