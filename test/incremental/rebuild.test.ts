import { spawn } from "node:child_process";
import { existsSync, readFileSync, renameSync, rmSync, symlinkSync, utimesSync } from "node:fs";
import { delimiter, join } from "node:path";
import fc from "fast-check";
import { zipSync } from "fflate";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { openPlatform } from "../../src/classpath/platform.ts";
import { readInvocation } from "../../src/cli/javac/invocation.ts";
import { expandOperands, rebuild } from "../../src/cli/javac/rebuild.ts";
import { NodeHost } from "../../src/node/file-system.ts";
import { CORTADO, cortado, NO_JDK } from "../support/cli.ts";
import { compile } from "../support/compile.ts";
import { readFolder, tempFolder, writeFile } from "../support/files.ts";
import { librarySource, sourceOf, VERSIONS } from "./project.ts";

const writes = vi.hoisted(() => ({ left: Number.POSITIVE_INFINITY }));
vi.mock("../../src/node/write-files.ts", async (original) => {
  const real = await original<typeof import("../../src/node/write-files.ts")>();
  const writeFiles: typeof real.writeFiles = (files) => {
    for (const file of files) {
      if (writes.left-- <= 0) throw new Error("stopped");
      real.writeFiles([file]);
    }
  };
  return { ...real, writeFiles };
});

const platform = openPlatform(new NodeHost(), { jdk: null, release: 25, noSystem: false });
const NAMES = Object.keys(VERSIONS);
const base64 = (files: Iterable<[string, Uint8Array]>) =>
  Object.fromEntries(
    [...files].map(([name, bytes]) => [name.replace(".class", ""), Buffer.from(bytes).toString("base64")]),
  );

class Project {
  readonly root = tempFolder();
  readonly out = join(this.root, "out");
  readonly jar = join(this.root, "library.jar");
  readonly sources: Record<string, string> = {};

  constructor(readonly options = ["--release", "25", "-g"]) {
    for (const name of NAMES) this.set(name, sourceOf(name, 0));
    this.setLibrary(0);
  }

  /** As a reproducible build does: with the same size and time. */
  setLibrary(version: number) {
    const sources = { "l/Library.java": librarySource(version), "a/Plugin.java": sourceOf("a/Plugin", 0) as string };
    const entries = { "l/Library.class": compile(sources).classes.get("l/Library") as Uint8Array };
    writeFile(this.jar, zipSync(entries, { level: 0, mtime: new Date(2020, 0, 1) }));
    utimesSync(this.jar, 1e9, 1e9);
  }

  /** A build that stops after it has written `count` files, as a kill or a full disk would make it. */
  async buildUpTo(count: number) {
    writes.left = count;
    await this.build().catch((error) => expect(error.message).toContain("stopped"));
    writes.left = Number.POSITIVE_INFINITY;
  }

  /** Cuts one of the two records short, or deletes it. */
  damage(name: string, length: number) {
    const path = join(this.out, name);
    if (length === 0 || !existsSync(path)) rmSync(path, { force: true });
    else writeFile(path, readFileSync(path).subarray(0, length));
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
    const places = [
      "-d",
      this.out,
      "-cp",
      join(this.root, "lib") + delimiter + this.jar,
      "-Xstdout",
      join(this.root, "log"),
    ];
    const invocation = readInvocation(["--incremental", ...this.options, ...places, ...more, join(this.root, "src")]);
    return rebuild(invocation, expandOperands(invocation.host, invocation.paths), platform);
  }

  /** Builds, checks the result against a clean build, and gives the number of files compiled, or null on errors. */
  async step() {
    const result = await this.build();
    const clean = compile({ ...this.sources, "l.jar": readFileSync(this.jar) }, ...this.options, "-cp", "l.jar");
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

  it("compiles only the files that name a changed constant, however they spell it", async () => {
    const project = await built();
    const sizes = (value: number) => `package a; class Sizes { static final int BIG = ${value}, SMALL = 1; }`;
    project.set("a/Sizes", sizes(7));
    const uses = ["BIG", "B\\u0049G", "B\u0001IG", "SMALL /* BIG */"];
    for (const [i, use] of uses.entries())
      project.set(`a/Use${i}`, `package a; class Use${i} { int n = Sizes.${use}; }`);
    await project.step();
    project.set("a/Sizes", sizes(8));
    expect(await project.step()).toBe(4);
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
    ["a package below a class of its name", "e/f/g/Deep", 1],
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

  it("knows a package that has only a package-info.java, until it goes", async () => {
    const project = await built();
    project.set("d/package-info", sourceOf("d/package-info", 1));
    await project.step();
    project.set("b/OnInfo", sourceOf("b/OnInfo", 1));
    expect(await project.step()).toBe(2);
    project.set("d/package-info", null);
    expect(await project.step()).toBeNull();
  });

  it("fails on a class that appears above a package of its name", async () => {
    const project = await built();
    project.set("e/Other", "package e; class Other {}");
    project.set("e/f", null);
    project.set("e/f/g/Deep", sourceOf("e/f/g/Deep", 1));
    await project.step();
    project.set("e/f", sourceOf("e/f", 0));
    expect(await project.step()).toBeNull();
  });

  it("follows a class that only a library names, and a jar that keeps its size and time", async () => {
    const project = await built();
    project.set("a/Plugin", sourceOf("a/Plugin", 1));
    expect(await project.step()).toBeGreaterThan(2);
    project.setLibrary(0);
    expect(await project.step()).toBe(0);
    project.setLibrary(1);
    expect(await project.step()).toBe(Object.keys(project.sources).length);
  });

  it.each([
    ["a build that stopped", (project: Project) => project.buildUpTo(2)],
    ["a corrupt state", (project: Project) => project.build().then(() => project.damage(".cortado-state.json", 9))],
  ])("deletes the classes of a deleted source after %s, but no others", async (_, mishap) => {
    const project = await built();
    project.set("b/Extra", sourceOf("b/Extra", 2));
    await mishap(project);
    expect(existsSync(join(project.out, "b/Extra.class")) || existsSync(join(project.out, "b/Extra$1.class"))).toBe(
      true,
    );
    project.set("b/Extra", null);
    await project.step();
    writeFile(join(project.out, "Foreign.class"), "");
    await project.build();
    expect(existsSync(join(project.out, "Foreign.class"))).toBe(true);
  });

  it("opens a state of version 1 that has none of the optional fields, and no list beside it", async () => {
    const project = await built();
    const path = join(project.out, ".cortado-state.json");
    const { referenced: _, ...state } = JSON.parse(readFileSync(path, "utf8"));
    state.sources = state.sources.map(({ version: _v, package: _p, ...source }: Record<string, unknown>) => source);
    writeFile(path, JSON.stringify(state));
    project.damage(".cortado-outputs", 0);
    project.set("b/Lambda", null);
    await project.step();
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
    "equals a clean build after each edit, kill or corrupt state of seeded sequence %d, in %s",
    async (seed, kind) => {
      const project = new Project();
      if (kind === "a named module") project.set("module-info", "module m { exports a; }");
      await project.step();
      const editable = NAMES.filter((name) => VERSIONS[name].length > 1);
      const edit = fc.tuple(fc.constantFrom(...editable), fc.nat(11));
      const turn = fc.tuple(fc.array(edit, { minLength: 1, maxLength: 3 }), fc.nat(11), fc.nat(12));
      for (const [edits, mishap, amount] of fc.sample(turn, {
        seed,
        numRuns: 50,
        unbiased: true,
      })) {
        for (const [name, choice] of edits) project.set(name, sourceOf(name, choice % VERSIONS[name].length));
        if (mishap === 0) project.setLibrary(amount % 3);
        if (mishap === 1) project.damage(".cortado-state.json", amount * 300);
        if (mishap === 2 || mishap === 3) {
          await project.buildUpTo(amount);
          // What the stopped build wrote is then out of date, or has no source.
          for (const [name] of edits) project.set(name, sourceOf(name, 0));
        }
        if ((await project.step()) === null) for (const [name] of edits) project.set(name, sourceOf(name, 0));
      }
    },
    240_000,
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

    const leadsTo = (name: string) =>
      vi.waitFor(() => expect(existsSync(join(cwd, `out/p/${name}.class`))).toBe(true), { timeout: 30_000 });
    writeFile(join(cwd, "new/p/B.java"), "package p; class Swapped {}");
    renameSync(join(cwd, "src"), join(cwd, "old"));
    renameSync(join(cwd, "new"), join(cwd, "src"));
    await leadsTo("Swapped");
    writeFile(join(cwd, "src/p/B.java"), "package p; class AfterSwap {}");
    await leadsTo("AfterSwap");
    writeFile(join(cwd, "far/away/text.txt"), "package p; class Linked {}");
    symlinkSync(join(cwd, "far/away/text.txt"), join(cwd, "src/p/L.java"));
    await leadsTo("Linked");
    writeFile(join(cwd, "far/away/text.txt"), "package p; class Edited {}");
    await leadsTo("Edited");
  }, 180_000);
});
