import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { loadCases } from "../../scripts/support/cases.ts";
import { CORTADO, cortado, NO_JDK } from "../support/cli.ts";
import { compile } from "../support/compile.ts";
import { listFiles, readFolder, tempFolder } from "../support/files.ts";
import { describeWith, runJdk, runProgram, toolPath } from "../support/tools.ts";

const A = "package p; public class A { q.B b; }";
const B = "package q; public class B {}";

function javac(files: Record<string, string | Uint8Array>, args: string[], env = {}) {
  const cwd = tempFolder(files);
  return { ...cortado(["javac", ...args], { cwd, env }), cwd, written: listFiles(cwd, ".class") };
}

describe("output", () => {
  it("goes beside the sources, or under -d", () => {
    const files = { "x/A.java": A, "y/B.java": B };
    expect(javac(files, Object.keys(files))).toMatchObject({
      status: 0,
      stderr: "",
      written: ["x/A.class", "y/B.class"],
    });
    expect(javac(files, ["-d", "new/out", ...Object.keys(files)]).written).toEqual([
      "new/out/p/A.class",
      "new/out/q/B.class",
    ]);
  });

  it("includes the sources that look-ups find, unless -implicit:none", () => {
    const files = { "A.java": A, "q/B.java": B };
    expect(javac(files, ["--jobs", "2", "A.java", "./A.java"]).written).toEqual(["A.class", "q/B.class"]);
    expect(javac(files, ["-implicit:none", "A.java"]).written).toEqual(["A.class"]);
  });

  it("replaces a longer file", () => {
    const { cwd } = javac({ "B.java": B, "B.class": "x".repeat(5000) }, ["B.java"]);
    expect(readFolder(cwd, ".class").get("B.class")).toEqual(compile(B).classes.get("q/B"));
  });

  it("is nothing at all after an error", () => {
    const result = javac({ "B.java": B, "C.java": "class C {\n  int x = true;\n}" }, ["B.java", "C.java"]);
    expect(result).toMatchObject({ status: 1, written: [] });
    expect(result.stderr).toMatch(/^C\.java:2: error: .*\n {2}int x = true;\n {10}\^\n(.*\n)*1 error\n$/);
  });

  it("does not depend on the number of workers", () => {
    const warns = (name: string) =>
      `class ${name} { void f(java.util.List list) { list.add(new java.util.Date(1, 2, 3)); } }`;
    const programs = loadCases("run")
      .slice(0, 8)
      .map(({ name, text }) => [`${name}.java`, text]);
    // Each uses the signature of the next, which has a warning or suppresses one.
    const chain = Array.from({ length: 12 }, (_, i) => [
      `D${i}.java`,
      `class D${i} { ${i % 2 ? '@SuppressWarnings("deprecation")' : ""} static java.util.Observer f() { return D${(i + 1) % 12}.f(); } }`,
    ]);
    const files = { ...Object.fromEntries([...programs, ...chain]), "W1.java": warns("W1"), "W2.java": warns("W2") };
    const [first, ...others] = ["0", "1", "2", "8"].map((jobs) => {
      const { status, stderr, cwd } = javac(files, ["--jobs", jobs, "-Xlint:all,-unchecked", ...Object.keys(files)]);
      return { status, stderr, classes: readFolder(cwd, ".class") };
    });
    expect(first).toMatchObject({ status: 0, stderr: expect.stringContaining("W2.java:1: warning") });
    for (const other of others) expect(other).toEqual(first);
  });

  it("has only the syntax errors, in order, also when workers skip bodies", () => {
    const files = {
      "A.java": "class A { int x = true; }",
      "B.java": "class B { void f() { int = ; } }",
      "C.java": "class C {",
    };
    const [alone, shared] = ["0", "2"].map((jobs) => javac(files, ["--jobs", jobs, ...Object.keys(files)]).stderr);
    expect(alone).toMatch(/^B\.java.*C\.java/s);
    expect(shared).toBe(alone);
  });
});

describe("calls", () => {
  it("answers -version as build tools expect", () => {
    expect(javac({}, ["-version"])).toMatchObject({ status: 0, stdout: expect.stringMatching(/^javac 25\./) });
  });

  it.each([
    [["Missing.java"], 2, "error: file not found: Missing.java\n"],
    [["-g"], 2, "error: no source files were given\n"],
    [["--jobs", "many", "A.java"], 2, "error: --jobs takes a number from 0 to 256, not 'many'\n"],
    [["@missing"], 3, "error: cannot read missing: no such file\n"],
  ])("%j", (args, status, stderr) => expect(javac({}, args)).toMatchObject({ status, stderr }));

  it("reads CLASSPATH, wildcards, a manifest's Class-Path and JDK_JAVAC_OPTIONS", () => {
    const files = {
      "A.java": A,
      "lib/front.jar": zipSync({ "META-INF/MANIFEST.MF": Buffer.from("Class-Path: ../deep/b.jar\n") }),
      "deep/b.jar": zipSync({ "q/B.class": compile(B).classes.get("q/B") as Uint8Array }),
    };
    const env = { CLASSPATH: "lib/*", JDK_JAVAC_OPTIONS: '-d "my out"' };
    expect(javac(files, ["A.java"], env)).toMatchObject({ status: 0, written: ["my out/p/A.class"] });
  });

  it.each(["json", "sarif"])("keeps JDK_JAVAC_OPTIONS out of %s", (format) => {
    const { stderr } = javac({ "A.java": "class A {" }, [`--diagnostics=${format}`, "A.java"], {
      JDK_JAVAC_OPTIONS: "-g",
    });
    expect(JSON.parse(stderr)).toHaveProperty("version");
  });

  it.each([
    [["-J-Dfile.encoding=Cp850"], {}],
    [[], { JAVA_TOOL_OPTIONS: "-Dfile.encoding=Cp850" }],
  ])("reads sources and argument files in the JVM's default charset: %j %j", (args, env) => {
    const files = { list: Buffer.from("\x90.java", "latin1"), "É.java": Buffer.from("class \x90 {}", "latin1") };
    expect(javac(files, [...args, "@list"], env)).toMatchObject({ status: 0, written: ["É.class"] });
  });

  it.each(["utf8", "utf16le"] as const)(
    "reads an argument file in %s, with a mark, spaces and other alphabets",
    (encoding) => {
      const list = Buffer.from('\ufeff"-d"\r\n"é out"\r\n"my src/Größe.java"\r\n\x1a', encoding);
      expect(javac({ list, "my src/Größe.java": "class Größe {}" }, ["@list"]).written).toEqual(["é out/Größe.class"]);
    },
  );

  it("explains itself with -verbose and --timings, and redirects with -Xstdout", () => {
    expect(javac({ "B.java": B }, ["-verbose", "--timings", "B.java"]).stderr).toMatch(
      /\[wrote B\.class\]\n.*^check +\d+ ms$/ms,
    );
    const { cwd, stderr } = javac({ "A.java": A }, ["-Xstdout", "log", "A.java"]);
    expect([stderr, readFileSync(join(cwd, "log"), "utf8")]).toEqual(["", expect.stringContaining("A.java:1: error")]);
  });
});

describe("a hostile machine", () => {
  it("names a folder that cannot be made", () => {
    const result = javac({ "B.java": B, "out/q": "" }, ["-d", "out", "B.java"]);
    expect(result).toMatchObject({
      status: 3,
      stderr: expect.stringMatching(/^error: cannot write out.q.B\.class: a file/),
    });
  });

  it("leaves no truncated class when there is no room", () => {
    const cwd = tempFolder({ "C.java": `class C { String s = "${"x".repeat(9000)}"; }` });
    const limited = `trap "" XFSZ; ulimit -f 4; exec "$0" "$1" javac C.java`;
    const result = runProgram("/bin/sh", ["-c", limited, process.execPath, CORTADO], { cwd, env: NO_JDK });
    expect(result).toMatchObject({ status: 3, stderr: expect.stringMatching(/^error: cannot write C\.class: .*\n$/) });
    expect(listFiles(cwd, ".class")).toEqual([]);
  });

  it("keeps its status when the pipe is closed", async () => {
    const cwd = tempFolder({ "A.java": A });
    const child = spawn(process.execPath, [CORTADO, "javac", "A.java"], { cwd, env: { PATH: "" } });
    child.stderr.destroy();
    expect(await once(child, "exit")).toEqual([1, null]);
  });

  it("reports a full heap", () => {
    const fields = Array.from({ length: 60_000 }, (_, i) => `java.util.List<int[]> f${i};`).join("\n");
    const result = javac({ "A.java": `class A { ${fields} }` }, ["A.java"], {
      NODE_OPTIONS: "--max-old-space-size=20",
    });
    expect(result).toMatchObject({
      status: 3,
      stderr: expect.stringMatching(/^error: out of memory.*\n$/),
      written: [],
    });
  });

  it("reports a dead worker", () => {
    const killer = 'if (!require("node:worker_threads").isMainThread) process.exit(9);';
    const result = javac({ "B.java": B, "kill.cjs": killer }, ["--jobs", "1", "B.java"], {
      NODE_OPTIONS: "-r ./kill.cjs",
    });
    expect(result).toMatchObject({
      status: 3,
      stderr: "error: a worker thread ended early, with code 9\n",
      written: [],
    });
  });

  it("finishes the class files before it obeys Ctrl-C", () => {
    const interrupter = `const fs = require("node:fs"), write = fs.writeSync;
      fs.writeSync = (...args) => { process.kill(process.pid, "SIGINT"); return write(...args); };`;
    const result = javac({ "B.java": B, "stop.cjs": interrupter }, ["B.java"], { NODE_OPTIONS: "-r ./stop.cjs" });
    expect(result.status).toBeNull();
    expect(readFolder(result.cwd, ".class").get("B.class")).toEqual(compile(B).classes.get("q/B"));
  });
});

describeWith("jdk", "with a JDK", () => {
  it("writes javac's C headers", () => {
    const source = `package p.q_r;
      class Base { private static final long INHERITED = 4; }
      class J$x extends Base {
        static final float F = 1.5f, INFINITE = 1f / 0; static final double D = -1.0 / 0; static final char é = 'a';
        static final boolean Z = true; static final String S = "s";
        static native int[] o(String s, int[][] x); native Class<?> o(RuntimeException e, In in);
        native <T extends Number> T é_$(T t, long l); native void n(); void n(int i) { class Local { native void f(); } }
        class In { @java.lang.annotation.Native static final int K = 1; }
      }`;
    const { cwd } = javac({ "J.java": source }, ["-h", "ours", "J.java"]);
    runJdk("javac", ["-h", "theirs", "J.java"], { cwd });
    expect(listFiles(join(cwd, "ours"), ".h")).toHaveLength(2);
    expect(readFolder(join(cwd, "ours"))).toEqual(readFolder(join(cwd, "theirs")));
  });

  it("runs a program with its neighbours, arguments, input and exit status", () => {
    const main = `package p; class Main { void main(String[] a) { IO.println(q.B.class + a[0] + IO.readln()); System.exit(7); } }`;
    const cwd = tempFolder({ "src/p/Main.java": main, "src/q/B.java": B });
    const result = cortado(["run", "src/p/Main.java", " x.java "], {
      cwd,
      input: "in\n",
      env: { JAVA_HOME: toolPath("jdk") },
    });
    expect(result).toEqual({ status: 7, stdout: "class q.B x.java in\n", stderr: "" });
    expect(listFiles(cwd, ".class")).toEqual([]);
  });
});

it("run says what is missing", () => {
  const cwd = tempFolder({ "B.java": B, "M.java": "void main() {}" });
  expect(cortado(["run", "B.java"], { cwd })).toMatchObject({
    status: 2,
    stderr: "error: B.java has no main method\n",
  });
  expect(cortado(["run", "M.java"], { cwd, env: { CORTADO_RUNTIME: cwd } })).toMatchObject({
    status: 3,
    stderr: expect.stringContaining("cortado runtime install"),
  });
});
