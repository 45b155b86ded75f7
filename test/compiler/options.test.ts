import { describe, expect, it } from "vitest";
import { MemoryHost } from "../../src/classpath/memory-host.ts";
import { splitArgumentFile, splitOptionsVariable } from "../../src/compiler/options/argument-files.ts";
import { CommandLine } from "../../src/compiler/options/command-line.ts";
import { bareEnvironment, type Environment } from "../../src/compiler/options/options.ts";
import { resolveOptions } from "../../src/compiler/options/resolve.ts";
import { expandWildcard } from "../../src/compiler/options/search.ts";
import { openPack } from "../support/compile.ts";

const SERVICE = "META-INF/services/javax.annotation.processing.Processor";
const FILES = {
  "lib/b.jar": "",
  "lib/a.JAR": "",
  "lib/c.zip": "",
  "file.txt": "",
  [`proc/${SERVICE}`]: "# x\np.Gen\n",
};
const host = new MemoryHost(new Map(Object.entries(FILES).map(([path, text]) => [path, Buffer.from(text)])), openPack);

function resolve(line: string, environment: Partial<Environment> = {}) {
  return resolveOptions(new CommandLine(line.split(" ").filter(Boolean)), { ...bareEnvironment(host), ...environment });
}

describe("argument files", () => {
  it.each([
    ["a  b\r\n\tc", ["a", "b", "c"]],
    [`"a b" 'c "d' e" "f`, ["a b", 'c "d', "e f"]],
    ['"" x', ["", "x"]],
    ["# note\na#b # more\nc", ["a#b", "c"]],
    ['C:\\a\\n.java "C:\\\\a b\\tc"', ["C:\\a\\n.java", "C:\\a b\tc"]],
    ['"one\\\r\n    two"', ["onetwo"]],
    ['"open\nnext', ["open", "next"]],
  ])("splits %j", (text, expected) => expect(splitArgumentFile(text)).toEqual(expected));

  it("splits JDK_JAVAC_OPTIONS, which has no escapes", () => {
    expect(splitOptionsVariable(` -cp "a b\\n"'c' -g `)).toEqual(["-cp", "a b\\nc", "-g"]);
    expect(splitOptionsVariable(`-cp "a`)).toBeNull();
  });
});

describe("levels", () => {
  const jdk17 = { jdk: { home: "/jdk", version: 17 } };

  it.each([
    ["", {}, 25, 25],
    ["", jdk17, 17, 17],
    ["", { jdk: { home: "/jdk", version: 27 } }, 25, 25],
    ["--release=21", jdk17, 21, 21],
    ["-source 1.8", jdk17, 8, 17],
    ["-source 1.8 -target 1.10", {}, 8, 10],
  ])("%j with %j", (line, environment, source, target) => {
    expect(resolve(line, environment).settings).toMatchObject({ source, target });
  });

  it("calls release 8 obsolete only where the user's javac would", () => {
    expect(resolve("--release 8", jdk17).warnings).toEqual([]);
    expect(resolve("--release 8").warnings).toHaveLength(3);
  });
});

describe("settings", () => {
  it.each([
    ["", true, false, true],
    ["-g", true, true, true],
    ["-g:none", false, false, false],
    ["-g:vars,source", false, true, true],
  ])("debugging information of %j", (line, debugLines, debugVariables, debugSource) => {
    expect(resolve(line).settings).toMatchObject({ debugLines, debugVariables, debugSource });
  });

  it("lets a minus win among lint keys", () => {
    expect(resolve("-Xlint:-cast -Xlint:all").report.lint).not.toContain("cast");
    expect(resolve("-Xlint:none,cast -deprecation").report.lint).toEqual(["cast", "deprecation"]);
  });

  it("takes the -O of old Ant and Maven builds", () => {
    expect(new CommandLine(["-O", "A.java"]).files).toEqual(["A.java"]);
  });

  it("takes what Gradle passes", () => {
    const args = ["--release", "17", "-d", "out", "-h", "headers", "-g", "-sourcepath", "", "-proc:none", "-s", "gen"];
    const line = new CommandLine([...args, "-XDuseUnsharedTable=true", "-J-Xmx1g", "-classpath", "", "A.java"]);
    expect(resolveOptions(line, bareEnvironment(host))).toMatchObject({
      headerFolder: "headers",
      search: { sourcePath: [] },
    });
  });
});

describe("paths", () => {
  it("expands wildcards and empty entries", () => {
    expect(resolve("-cp x::lib/*").search.classPath).toEqual(["x", ".", "lib/a.JAR", "lib/b.jar"]);
  });

  it("falls back on CLASSPATH", () => {
    expect(resolve("", { classPath: "x:y" }).search.classPath).toEqual(["x", "y"]);
    expect(resolve("-cp z", { classPath: "x:y" }).search.classPath).toEqual(["z"]);
  });

  it("expands file patterns, as Windows leaves that to programs", () => {
    expect(expandWildcard(host, "lib\\?.jar")).toEqual(["lib\\a.JAR", "lib\\b.jar"]);
    expect(expandWildcard(host, "lib\\*.java")).toEqual(["lib\\*.java"]);
  });

  it("follows Windows conventions", () => {
    const { search } = resolve("-cp C:\\x;lib\\* --patch-module m=C:\\a;D:\\b", { pathSeparator: ";" });
    expect(search.classPath).toEqual(["C:\\x", "lib\\a.JAR", "lib\\b.jar"]);
    expect(search.patches).toEqual([{ module: "m", paths: ["C:\\a", "D:\\b"] }]);
  });
});

describe("refusals", () => {
  it.each([
    ["-foo", "unknown option: -foo"],
    ["-cp=x", "unknown option"],
    ["-Xlint:foo", "unknown option"],
    ["-d", "-d needs a value"],
    ["-d file.txt", "not a folder"],
    ["Main", "neither an option nor a source file"],
    ["--release 7", "choose from 8 to 25"],
    ["--release 1.8", "choose from 8 to 25"],
    ["-target 11", "use --release 11"],
    ["-source 17 -target 11", "needs --target 17"],
    ["--release 11 -source 11", "cannot be combined"],
    ["--release 8 --add-modules java.sql", "does not apply to target 8"],
    ["-bootclasspath x", "does not apply to target 25"],
    ["--enable-preview", "needs --release 25"],
    ["--enable-preview --release 21", "not 21"],
    ["--add-exports m", "MODULE/PACKAGE"],
    ["--patch-module m=a --patch-module m=b", "twice"],
    ["--system nowhere", "no JDK"],
    ["-m m", "needs -d"],
    ["-Xplugin:ErrorProne", "-Xplugin is not supported"],
    ["-processor lombok.launch.Processor", "uses javac's own classes"],
    ["-processorpath a --processor-module-path b", "not both"],
    ["-A1=2", "must be names"],
  ])("%s", (line, message) => expect(() => resolve(line)).toThrow(message));

  it("runs a processor on the class path only where the user's javac would", () => {
    expect(resolve("-cp proc", { jdk: { home: "/jdk", version: 21 } }).processing?.path).toEqual(["proc"]);
    expect(resolve("-proc:full -cp lib:proc -Aa.b=c=d -Ae").processing?.arguments).toEqual([
      ["a.b", "c=d"],
      ["e", null],
    ]);
    for (const line of ["-cp proc", "-proc:none -processorpath proc", "-proc:full -cp lib", "-Xdoclint:none"]) {
      expect(resolve(line).processing).toBeUndefined();
    }
  });
});
