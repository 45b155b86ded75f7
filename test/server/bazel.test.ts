import { cpSync, existsSync, realpathSync } from "node:fs";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { cortado } from "../support/cli.ts";
import { listFiles, tempFolder, writeFile } from "../support/files.ts";
import { describeWith, runProgram, toolPath } from "../support/tools.ts";

it("the worker answers each request, however it is laid out", () => {
  const cwd = tempFolder({ "a }/A.java": "class A {}", "Bad.java": "class Bad { int n = true; }" });
  const requests = [
    { arguments: ["-d", "a.jar", "a }/A.java"] },
    { arguments: ["Bad.java"], requestId: 2 },
    { requestId: 2, cancel: true },
    { arguments: ["-nonsense"] },
  ];
  const input = requests.map((request, i) => JSON.stringify(request, null, i % 2)).join("");
  const { status, stdout } = cortado(["javac", "--persistent_worker"], { cwd, input });
  expect(status).toBe(0);
  expect(
    stdout
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line)),
  ).toEqual([
    { exitCode: 0, output: "", requestId: 0 },
    { exitCode: 1, output: expect.stringContaining("Bad.java:1: error"), requestId: 2 },
    { exitCode: 2, output: expect.stringContaining("-nonsense"), requestId: 0 },
  ]);
  expect(cortado(["javac", "--persistent_worker"], { input: "{ oops }" })).toMatchObject({ status: 2, stdout: "" });
});

it("the same action runs without a worker", () => {
  const cwd = tempFolder({ "a b/A.java": "class A {}", flags: "-d\na.jar\na b/A.java\n" });
  expect(cortado(["javac", "--flagfile=flags"], { cwd })).toEqual({ status: 0, stdout: "", stderr: "" });
  expect(listFiles(cwd, ".jar")).toEqual(["a.jar"]);
});

it("setup is undone without a trace", () => {
  const cwd = tempFolder({ WORKSPACE: "" });
  expect(cortado(["setup", "bazel"], { cwd }).status).toBe(0);
  expect(listFiles(cwd, ".bzl")).toHaveLength(2);
  cortado(["setup", "bazel", "--undo"], { cwd });
  expect(listFiles(cwd, "")).toEqual(["WORKSPACE"]);
});

describeWith("bazel", "in Bazel", () => {
  it("an edited body recompiles one target, and a second checkout none", () => {
    const target = (name: string, rest: string) =>
      `load("//tools/cortado:defs.bzl", "cortado_library")\ncortado_library(name = "${name}", srcs = glob(["*.java"]), visibility = ["//visibility:public"], ${rest})`;
    const base = (body: string) => `package base; public class Base { public static int f() { ${body} } }`;
    const first = tempFolder({
      WORKSPACE: "",
      "base/BUILD": target("base", ""),
      "base/Base.java": base("return 1;"),
      "middle/BUILD": target("middle", 'deps = ["//base"], exports = ["//base"]'),
      "middle/Middle.java": "package middle; public class Middle extends base.Base {}",
      "app/BUILD": target("app", 'deps = ["//middle"], javacopts = ["-Xlint:all", "-Werror"]'),
      "app/App.java": "package app; class App { int n = middle.Middle.f(); }",
    });
    expect(cortado(["setup", "bazel"], { cwd: first }).status).toBe(0);
    const root = tempFolder();
    // The build from conda-forge has its JDK beside it.
    const jdk = join(realpathSync(toolPath("bazel")), "../../lib/jvm");
    const env = existsSync(join(jdk, "bin/java")) ? { JAVA_HOME: jdk } : {};
    const bazel = (cwd: string, ...args: string[]) =>
      runProgram(toolPath("bazel"), [`--output_user_root=${root}/user`, "--nohome_rc", ...args], { cwd, env });
    const build = (cwd: string) => {
      const offline = ["--noenable_bzlmod", "--repository_disable_download", `--disk_cache=${root}/cache`];
      const { status, stderr } = bazel(
        cwd,
        "build",
        ...offline,
        "--color=no",
        "--worker_sandboxing",
        "//base",
        "//middle",
        "//app",
      );
      expect(status, stderr).toBe(0);
      return /processes?: (.*)\./.exec(stderr)?.[1].replace(/\d+ internal(, )?|, \d+ internal/, "");
    };
    const second = tempFolder();
    onTestFinished(() => {
      for (const cwd of [first, second]) if (listFiles(cwd, "WORKSPACE").length > 0) bazel(cwd, "clean", "--expunge");
    });
    const sources = listFiles(first, "");
    expect(build(first)).toBe("3 worker");
    writeFile(join(first, "base/Base.java"), base("return 2;"));
    expect(build(first)).toBe("1 worker");
    for (const name of sources) cpSync(join(first, name), join(second, name));
    expect(build(second)).toBe("3 disk cache hit");
  }, 400_000);
});
