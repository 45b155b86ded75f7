// Jars and paths of unusual make. Each case gives javac 25's exit status, and which version of p.L it compiled against.

import { readFileSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { type Zippable, zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { readVerdict, runOracle } from "../../scripts/conformance/oracle.ts";
import { listFiles, writeFile } from "../../scripts/support/files.ts";
import { cortado } from "../support/cli.ts";
import { compile } from "../support/compile.ts";
import { tempFolder } from "../support/files.ts";
import { describeWith } from "../support/tools.ts";

const sourceL = (mark: string) => `package p; public class L { public static final String V = "<${mark}>"; }`;
const classL = (mark: string) => compile({ "p/L.java": sourceL(mark) }).classes.get("p/L") as Uint8Array;
const [A, B] = [classL("a"), classL("b")];
const jar = (entries: Zippable) => zipSync(entries, { mtime: new Date(2020, 0, 1) });
const manifest = (text: string | Buffer, name = "META-INF/MANIFEST.MF") => ({ [name]: Buffer.from(text) });
const LIB = jar({ "p/L.class": A });
const MULTI = "Multi-Release: true\n";
const versioned = (head: Zippable, version = "9") =>
  jar({ ...head, "p/L.class": A, [`META-INF/versions/${version}/p/L.class`]: B });

function withComment(zip: Uint8Array, comment: Uint8Array): Buffer {
  const whole = Buffer.concat([zip, comment]);
  whole.writeUInt16LE(comment.length, zip.length - 2);
  return whole;
}

function flipped(zip: Uint8Array, text: string): Buffer {
  const copy = Buffer.from(zip);
  copy[copy.indexOf(text) + 1] ^= 3;
  return copy;
}

/** The extra field "extended timestamp", with a time of change in seconds. */
const unixTime = (seconds: number) => ({
  21589: Buffer.from(`01${Buffer.from(Uint32Array.of(seconds).buffer).toString("hex")}`, "hex"),
});
/** The extra field of NTFS, whose three times count 100 ns from 1601. */
const ntfsTime = (seconds: number) => {
  const time = Buffer.from(BigUint64Array.of((BigInt(seconds) + 11644473600n) * 10_000_000n).buffer);
  return { 10: Buffer.concat([Buffer.from("0000000001001800", "hex"), time, time, time]) };
};
const T = 1_600_000_000;

interface Case {
  readonly expected: string;
  /** In text and arguments, `%` is the case's folder. A number after the content is the file's time, in seconds. */
  readonly files:
    | Record<string, string | Uint8Array | [string | Uint8Array, number]>
    | ((root: string) => Case["files"]);
  readonly args: string[];
}

const onPath = (expected: string, bytes: Uint8Array, name = "a.jar", ...args: string[]): Case => ({
  expected,
  files: { [name]: bytes },
  args: ["-cp", `%/${name}`, ...args],
});
const classPath = (expected: string, line: string, at = "lib.jar"): Case => ({
  expected,
  files: (root) => ({
    "a.jar": jar(manifest(`Class-Path: ${line.replace("%/", `${root}/`).replace(/.{60}/g, "$&\n ")}\n`)),
    [at]: at.endsWith(".class") ? A : LIB,
  }),
  args: ["-cp", "%/a.jar"],
});
const times = (expected: string, source: number, compiled: number, ...args: string[]): Case => ({
  expected,
  files: { "src/p/L.java": [sourceL("source"), source], "lib/p/L.class": [A, compiled] },
  args: args.length > 0 ? args : ["-cp", "%/lib", "-sourcepath", "%/src"],
});
const stamped = (expected: string, extra: Record<number, Uint8Array>): Case => ({
  expected,
  files: { "src/p/L.java": [sourceL("source"), T], "a.jar": jar({ "p/L.class": [A, { extra }] }) },
  args: ["-cp", "%/a.jar", "-sourcepath", "%/src"],
});

const CASES: Record<string, Case> = {
  "a manifest line wrapped inside a character": {
    expected: "a",
    files: { "a.jar": jar(manifest(Buffer.from("Class-Path: \xc3\r\n \xa9.jar\r\n", "latin1"))), "é.jar": LIB },
    args: ["-cp", "%/a.jar"],
  },
  "a manifest in lower case": {
    expected: "a",
    files: { "a.jar": jar(manifest("Class-Path: lib.jar\n", "meta-inf/manifest.mf")), "lib.jar": LIB },
    args: ["-cp", "%/a.jar"],
  },
  "a manifest with no final line end": {
    expected: "status 1",
    files: { "a.jar": jar(manifest("Class-Path: lib.jar")), "lib.jar": LIB },
    args: ["-cp", "%/a.jar"],
  },
  "a manifest that starts with an empty line": {
    expected: "status 1",
    files: { "a.jar": jar(manifest("\nName: x\nClass-Path: lib.jar\n")), "lib.jar": LIB },
    args: ["-cp", "%/a.jar"],
  },
  "a manifest with a line that is no header": onPath("status 2", jar({ ...manifest("nonsense\n"), "p/L.class": A })),
  "Class-Path: FILE:": classPath("a", "FILE:%/lib.jar"),
  "Class-Path: file:///": classPath("a", "file://%/lib.jar"),
  "Class-Path: file://localhost/": classPath("status 2", "file://localhost%/lib.jar"),
  "Class-Path: a relative file:": classPath("a", "file:lib.jar"),
  "Class-Path: through a missing folder": classPath("a", "nope/../lib.jar"),
  "Class-Path: another scheme first": classPath("a", "ftp:other.jar jar:file:/x.jar!/ lib.jar"),
  "Class-Path: only another scheme": classPath("status 1", "ftp:lib.jar", "ftp:lib.jar"),
  "Class-Path: an unknown scheme": classPath("status 2", "odd:x.jar lib.jar"),
  "Class-Path: an escape": classPath("a", "my%20lib.jar", "my lib.jar"),
  "Class-Path: a plus": classPath("a", "a+b.jar", "a+b.jar"),
  "Class-Path: a bad escape": classPath("status 2", "50%.jar", "50%.jar"),
  "Class-Path: a fragment": classPath("status 2", "lib.jar#x"),
  "Class-Path: a folder without its slash": classPath("a", "lib", "lib/p/L.class"),
  "an entry with a leading slash": onPath("a", jar({ "/p/L.class": A })),
  "an entry with two slashes": onPath("a", jar({ "p//L.class": A })),
  "an entry with a backslash": onPath("status 1", jar({ "p\\L.class": A })),
  "an entry twice": onPath("b", jar({ "p/L.class": A, "/p/L.class": B })),
  "an end signature in the comment": onPath(
    "a",
    withComment(LIB, Buffer.from(`PK\x05\x06${"\0".repeat(18)} and more`)),
  ),
  "an empty archive as the comment": onPath("status 1", withComment(LIB, jar({}))),
  "a wrong checksum": onPath("b", flipped(zipSync({ "p/L.class": A }, { level: 0 }), "<a>")),
  "versions/9": onPath("b", versioned(manifest(MULTI))),
  "versions/8": onPath("b", versioned(manifest(MULTI), "8")),
  "versions/8 at release 8": onPath("b", versioned(manifest(MULTI), "8"), "a.jar", "--release", "8"),
  "versions/8 at release 9": onPath("b", versioned(manifest(MULTI), "8"), "a.jar", "--release", "9"),
  "versions/1": onPath("b", versioned(manifest(MULTI), "1")),
  "versions/09": onPath("b", versioned(manifest(MULTI), "09")),
  "versions/17 at target 11": onPath("a", versioned(manifest(MULTI), "17"), "a.jar", "-source", "11", "-target", "11"),
  "Multi-Release in a .zip": onPath("a", versioned(manifest(MULTI)), "a.zip"),
  "Multi-Release in a .JAR": onPath("a", versioned(manifest(MULTI)), "a.JAR"),
  "Multi-Release in a .war": onPath("a", versioned(manifest(MULTI)), "a.war"),
  "multi-release: TRUE": onPath("b", versioned(manifest("multi-release: TRUE\n"))),
  "Multi-Release with a blank after it": onPath("a", versioned(manifest("Multi-Release: true \n"))),
  "Multi-Release with no line end": onPath("a", versioned(manifest("Multi-Release: true"))),
  "Multi-Release in a manifest in lower case": onPath("a", versioned(manifest(MULTI, "META-INF/manifest.mf"))),
  "a jar that is none": onPath("status 2", Buffer.from("not a zip")),
  "an empty file as a jar": onPath("status 2", Buffer.alloc(0)),
  "a zip that is none": onPath("status 2", Buffer.from("not a zip"), "a.zip"),
  "a jar that is cut short": onPath("status 2", LIB.subarray(0, 100)),
  "a module path's jar that is none": {
    expected: "status 1",
    files: { "a.jar": "no", "lib.jar": LIB },
    args: ["-cp", "%/lib.jar", "-p", "%/a.jar"],
  },
  "source and class of one time": times("a", T, T),
  "source and class of one time, class path alone": times("a", T, T, "-cp", "%/lib:%/src"),
  "source and class of one time, source first": times("source", T, T, "-cp", "%/src:%/lib"),
  "a source newer by a fraction of a millisecond": times("a", T + 0.0007, T + 0.0002),
  "a class newer by a fraction of a millisecond": times("a", T + 0.0002, T + 0.0007),
  "a source newer by a millisecond": times("source", T + 0.0012, T + 0.0002),
  "a class newer by a millisecond": times("a", T + 0.0002, T + 0.0012),
  "a class that is newer by its extended time stamp": stamped("a", unixTime(T + 1)),
  "a class that is older by its extended time stamp": stamped("source", unixTime(T - 1)),
  "a class that is newer by its NTFS time stamp": stamped("a", ntfsTime(T + 1)),
  "a folder whose name ends in !": { expected: "a", files: { "lib!/p/L.class": A }, args: ["-cp", "%/lib!"] },
  "a source in a folder whose name ends in !": {
    expected: "source",
    files: { "src!/p/L.java": sourceL("source") },
    args: ["-sourcepath", "%/src!"],
  },
  "-warnunchecked": onPath("a", LIB, "a.jar", "-warnunchecked"),
  "-m with snippet-files and doc-files": {
    expected: "source",
    files: {
      "src/m/module-info.java": "module m {}",
      "src/m/p/L.java": sourceL("source"),
      "src/m/p/snippet-files/S.java": "not Java",
      "src/m/p/doc-files/D.java": "not Java",
      "src/m/p/1st/K.java": "not Java",
    },
    args: ["--module-source-path", "%/src", "-m", "m"],
  },
};

function prepare({ files, args }: Case) {
  const root = tempFolder();
  const given = args.includes("-m") ? [] : [join(root, "U.java")];
  writeFile(join(root, "U.java"), "class U { String s = p.L.V; }");
  for (const [path, content] of Object.entries(typeof files === "function" ? files(root) : files)) {
    writeFile(join(root, path), Array.isArray(content) ? content[0] : content);
    if (Array.isArray(content)) utimesSync(join(root, path), content[1], content[1]);
  }
  return { folder: root, options: args.map((arg) => arg.replaceAll("%/", `${root}/`)), files: given };
}

function outcome(status: number | null, out: string): string {
  const user = listFiles(out, ".class").find((path) => path === "U.class" || path === "m/p/L.class");
  const mark = user === undefined ? null : /<(a|b|source)>/.exec(readFileSync(join(out, user), "latin1"));
  return status === 0 ? `${mark?.[1]}` : `status ${status}`;
}

describe("cortado", () => {
  it.each(Object.entries(CASES))("%s", (_name, given) => {
    const { folder, options, files } = prepare(given);
    const out = join(folder, "out");
    expect(outcome(cortado(["javac", "-d", out, ...options, ...files]).status, out)).toBe(given.expected);
  });

  it("writes a class beside its source in a folder whose name ends in !", () => {
    const cwd = tempFolder({ "src!/A.java": "class A {}" });
    cortado(["javac", "src!/A.java"], { cwd });
    expect(listFiles(cwd, ".class")).toEqual(["src!/A.class"]);
  });
});

describeWith("jdk", "javac", () => {
  it("gives the same", () => {
    const jobs = Object.values(CASES).map(prepare);
    runOracle(jobs);
    const outcomes = jobs.map((job) => outcome(readVerdict(job).status, join(job.folder, "javac")));
    expect(outcomes).toEqual(Object.values(CASES).map(({ expected }) => expected));
  });
});
