import { spawn } from "node:child_process";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { openPlatform } from "../../src/classpath/platform.ts";
import { readInvocation } from "../../src/cli/javac/invocation.ts";
import { expandOperands, rebuild } from "../../src/cli/javac/rebuild.ts";
import { NodeHost } from "../../src/node/file-system.ts";
import { CORTADO, cortado, NO_JDK } from "../support/cli.ts";
import { compile } from "../support/compile.ts";
import { readFolder, tempFolder, writeFile } from "../support/files.ts";
import { sourceOf, VERSIONS } from "./project.ts";

const platform = openPlatform(new NodeHost(), { jdk: null, release: 25, noSystem: false });
const NAMES = Object.keys(VERSIONS);
const base64 = (files: Iterable<[string, Uint8Array]>) =>
  Object.fromEntries(
    [...files].map(([name, bytes]) => [name.replace(".class", ""), Buffer.from(bytes).toString("base64")]),
  );

class Project {
  readonly root = tempFolder();
  readonly out = join(this.root, "out");
  readonly sources: Record<string, string> = {};

  constructor(readonly options = ["--release", "25", "-g"]) {
    for (const name of NAMES) this.set(name, sourceOf(name, 0));
  }

  set(name: string, text: string | null) {
    const path = join(this.root, "src", `${name}.java`);
    rmSync(path, { force: true });
    delete this.sources[`${name}.java`];
    if (text === null) return;
    writeFile(path, text);
    this.sources[`${name}.java`] = text;
  }

  async build(...more: string[]) {
    const places = ["-d", this.out, "-cp", join(this.root, "lib"), "-Xstdout", join(this.root, "log")];
    const invocation = readInvocation(["--incremental", ...this.options, ...places, ...more, join(this.root, "src")]);
    return rebuild(invocation, expandOperands(invocation.host, invocation.paths), platform);
  }

  /** Builds, checks the result against a clean build, and gives the number of files compiled, or null on errors. */
  async step() {
    const result = await this.build();
    const clean = compile(this.sources, ...this.options);
    expect(result.status, clean.text + readFileSync(join(this.root, "log"))).toBe(clean.errors.length === 0 ? 0 : 1);
    if (result.status !== 0) return null;
    expect(base64(readFolder(this.out, ".class"))).toEqual(base64(clean.classes));
    return result.compiled;
  }
}

async function built() {
  const project = new Project();
  expect(await project.step()).toBe(Object.keys(project.sources).length);
  return project;
}

describe("incremental builds", () => {
  it.each([
    ["nothing for a file saved unchanged", "a/Base", 0, 0],
    ["a constant's users, through another constant", "a/Limits", 1, 3],
    ["the users of a name that a new class shadows", "b/List", 1, 2],
    ["a lambda whose interface it never names", "a/Action", 1, 3],
    ["an anonymous class when a parameter is renamed", "a/Sized", 1, 2],
  ])("compiles %s", async (_, name, version, count) => {
    const project = await built();
    project.set(name, sourceOf(name, version));
    expect(await project.step()).toBe(count);
  });

  it("compiles one file for a new body and a new private method", async () => {
    const project = await built();
    project.set("a/Base", sourceOf("a/Base", 1));
    await project.step();
    project.set("a/Base", sourceOf("a/Base", 2));
    expect(await project.step()).toBe(1);
  });

  it.each([
    ["an enum constant that a switch lacks", "a/Color", 2],
    ["an exception that becomes checked", "a/Failure", 2],
    ["a package that goes", "c/Only", 1],
    ["a class that another file declares", "b/Extra", 3],
  ])("fails on %s, writes nothing, and recovers", async (_, name, version) => {
    const project = await built();
    const before = readFolder(project.out);
    project.set(name, sourceOf(name, version));
    expect(await project.step()).toBeNull();
    expect(readFolder(project.out)).toEqual(before);
    project.set(name, sourceOf(name, 0));
    expect(await project.step()).toBe(0);
  });

  it("restores a class file that was deleted or overwritten", async () => {
    const project = await built();
    rmSync(join(project.out, "b/Lambda.class"));
    writeFile(join(project.out, "b/Caller.class"), "junk");
    expect(await project.step()).toBe(2);
  });

  it.each([
    ["corrupt", () => "{"],
    ["foreign", () => "[1]"],
    ["of another version", (state: string) => state.replace('"version":1', '"version":2')],
    ["pointing outside the folder", (state: string) => state.replace('"a/Base.class"', '"../kept.class"')],
  ])("builds everything if the state is %s", async (_, change) => {
    const project = await built();
    const path = join(project.out, ".cortado-state.json");
    writeFile(join(project.root, "kept.class"), "");
    writeFile(path, change(readFileSync(path, "utf8")));
    expect(await project.step()).toBe(Object.keys(project.sources).length);
    expect(existsSync(join(project.root, "kept.class"))).toBe(true);
  });

  it("builds everything when an option or the class path changes", async () => {
    const project = await built();
    const all = Object.keys(project.sources).length;
    expect((await project.build("-parameters")).compiled).toBe(all);
    expect((await project.build("-parameters")).compiled).toBe(0);
    writeFile(join(project.root, "lib/Library.class"), compile("class Library {}").classes.get("Library"));
    expect((await project.build("-parameters")).compiled).toBe(all);
  });

  it.each([
    [1, "the unnamed module"],
    [2, "a named module"],
  ])(
    "equals a clean build after each edit of seeded sequence %d, in %s",
    async (seed, kind) => {
      const project = new Project();
      if (kind === "a named module") project.set("module-info", "module m { exports a; }");
      await project.step();
      const editable = NAMES.filter((name) => VERSIONS[name].length > 1);
      const edit = fc.tuple(fc.constantFrom(...editable), fc.nat(11));
      for (const edits of fc.sample(fc.array(edit, { minLength: 1, maxLength: 3 }), {
        seed,
        numRuns: 50,
        unbiased: true,
      })) {
        for (const [name, choice] of edits) project.set(name, sourceOf(name, choice % VERSIONS[name].length));
        if ((await project.step()) === null) for (const [name] of edits) project.set(name, sourceOf(name, 0));
      }
    },
    60_000,
  );
});

describe("the command line", () => {
  it("rebuilds across the modules of a module source path", () => {
    const limits = (n: number) => `package p; public class Limits { public static final int MAX = ${n}; }`;
    const cwd = tempFolder({
      "src/lib/module-info.java": "module lib { exports p; }",
      "src/lib/p/Limits.java": limits(1),
      "src/app/module-info.java": "module app { requires lib; }",
      "src/app/q/Main.java": "package q; class Main { int n = p.Limits.MAX; }",
    });
    const build = (out: string) =>
      cortado(["javac", "--incremental", "--module-source-path", "src", "-d", out, "src"], { cwd });
    expect(build("out").stderr).toBe("");
    writeFile(join(cwd, "src/lib/p/Limits.java"), limits(2));
    expect([build("out").status, build("clean").status]).toEqual([0, 0]);
    expect(readFolder(join(cwd, "out"), ".class")).toEqual(readFolder(join(cwd, "clean"), ".class"));
  });

  it("needs an output folder", () => {
    const result = cortado(["javac", "--incremental", "A.java"], { cwd: tempFolder({ "A.java": "class A {}" }) });
    expect([result.status, result.stderr]).toEqual([2, "error: --incremental and --watch need -d\n"]);
  });

  it("watches for edits, errors, new folders and deletions", async () => {
    const cwd = tempFolder({ "src/A.java": "class A {}" });
    const child = spawn(process.execPath, [CORTADO, "javac", "--watch", "-d", "out", "src"], {
      cwd,
      env: { ...process.env, ...NO_JDK },
    });
    onTestFinished(() => void child.kill());
    let printed = "";
    child.stderr.on("data", (data) => {
      printed += data;
    });
    const prints = async (text: string) => {
      await vi.waitFor(() => expect(printed).toContain(text), { timeout: 20_000 });
      printed = "";
    };
    await prints("compiled 1 of 1 file");
    writeFile(join(cwd, "src/A.java"), "class A { p.B b; }");
    await prints("build failed");
    writeFile(join(cwd, "src/p/B.java"), "package p; public class B {}");
    await prints("compiled 2 of 2 files");
    rmSync(join(cwd, "src/A.java"));
    await prints("deleted 1 class file");
    expect([...readFolder(join(cwd, "out"), ".class").keys()]).toEqual(["p/B.class"]);
  }, 90_000);
});
