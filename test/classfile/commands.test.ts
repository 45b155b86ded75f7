import { readFileSync } from "node:fs";
import { join } from "node:path";
import { zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { assemble } from "../../src/assembler/assembler.ts";
import { cortado } from "../support/cli.ts";
import { listFiles, readFolder, tempFolder } from "../support/files.ts";
import { classWith, SAMPLE, SAMPLES } from "./samples.ts";

const CLASSES = Object.fromEntries(SAMPLES.map(({ name, bytes }) => [`${name}.class`, bytes]));

describe("disasm and asm", () => {
  it("take a jar through text and back", () => {
    const entries = { ...CLASSES, "META-INF/versions/11/demo/Sample.class": SAMPLE };
    const cwd = tempFolder({ "a.jar": zipSync(entries) });
    expect(cortado(["disasm", "--exact", "-d", "text", "a.jar"], { cwd })).toMatchObject({ status: 0, stderr: "" });
    expect(cortado(["asm", "-d", "out", "text"], { cwd })).toMatchObject({ status: 0, stderr: "" });
    expect(Object.fromEntries(readFolder(join(cwd, "out")))).toEqual(entries);
  });

  it("name a corrupt input and its offset, and go on", () => {
    const cwd = tempFolder({ "Cut.class": SAMPLE.subarray(0, 100), "bad.jar": "PK", "Good.class": SAMPLE });
    const { status, stderr } = cortado(["disasm", "-d", "text", "Cut.class", "bad.jar", "Gone.class", "Good.class"], {
      cwd,
    });
    expect(status).toBe(1);
    expect(stderr.trimEnd().split("\n")).toEqual([
      expect.stringMatching(/^error: bad.jar: not a zip file/),
      "error: Gone.class: no such file or folder",
      expect.stringMatching(/^error: Cut.class: .* \(at byte \d+\)$/),
    ]);
    expect(listFiles(join(cwd, "text"), "")).toEqual(["demo/Sample.j"]);
  });

  it.each(["utf16le", "utf8"] as const)("read text in %s with a byte-order mark", (encoding) => {
    const cwd = tempFolder({ "a.j": Buffer.from('\ufeffcortado-assembly 1 class "É" { }', encoding) });
    expect(cortado(["asm", "-d", "out", "a.j"], { cwd })).toMatchObject({ status: 0, stderr: "" });
    expect(listFiles(join(cwd, "out"), "")).toEqual(["É.class"]);
  });

  it("never write outside -d", () => {
    const text = 'cortado-assembly 1 class "../Out" { }';
    const cwd = tempFolder({
      "a.j": text,
      "a.jar": zipSync({ "A.class": assemble(text)[0].bytes, "../../B.class": SAMPLE }),
    });
    expect(cortado(["asm", "-d", "out", "a.j"], { cwd })).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("not a safe"),
    });
    expect(cortado(["disasm", "-d", "out", "a.jar"], { cwd }).status).toBe(1);
    expect(listFiles(cwd, "")).toEqual(["a.j", "a.jar", "out/demo/Sample.j"]);
  });

  it("report a fault in the text by line and column, and find superclasses in the other inputs", () => {
    const merge = "method static m (ZLB;LC;)LA; { code { aload 1 iload 0 ifeq E pop aload 2 E: areturn } }";
    const cwd = tempFolder({
      "A.j": `cortado-assembly 1 class A { ${merge} }`,
      "B.j": "cortado-assembly 1 class B extends A { } class C extends A { }",
      "D.j": "cortado-assembly 1\nclass D {\n  feild x I\n}",
    });
    expect(cortado(["asm", "-d", "out", "A.j", "B.j", "D.j"], { cwd })).toMatchObject({
      status: 1,
      stderr: 'D.j:3:3: error: expected field, method or an attribute, found "feild"\n',
    });
    expect(listFiles(join(cwd, "out"), "")).toEqual(["A.class", "B.class", "C.class"]);
    expect(readFileSync(join(cwd, "out/A.class"), "latin1")).toContain("StackMapTable");
  });
});

describe("verify", () => {
  it("accepts javac's classes with no JDK", () => {
    expect(cortado(["verify", tempFolder(CLASSES)])).toEqual({
      status: 0,
      stdout: "4 classes checked, 0 failed\n",
      stderr: "",
    });
  });

  it("names the class, method, offset, instruction and types", () => {
    const cwd = tempFolder({ "T.class": classWith("method static m ()I { Code 1 0 { fconst_0 ireturn } }") });
    expect(cortado(["verify", "T.class"], { cwd })).toMatchObject({
      status: 1,
      stderr: "error: T.class: T.m()I, offset 1 (ireturn): wrong type on the stack: expected int, found float\n",
    });
  });

  it("takes the hierarchy from -cp, and says what it lacks", () => {
    const cwd = tempFolder({
      "T.class": classWith("method static m (Ljava/lang/String;)Ldemo/Sample; { code { aload 0 areturn } }"),
    });
    expect(cortado(["verify", "T.class"], { cwd })).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/^warning: .*demo.Sample/),
    });
    expect(cortado(["verify", "--strict", "T.class"], { cwd }).status).toBe(1);
    expect(cortado(["verify", "-cp", tempFolder(CLASSES), "T.class"], { cwd }).stderr).toContain(
      "expected demo.Sample, found java.lang.String",
    );
  });
});

it("gives status 2 for a bad call", () => {
  expect(cortado(["verify", "--fast", "x"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("unknown option --fast"),
  });
  expect(cortado(["asm", "-d"])).toMatchObject({ status: 2, stderr: "error: -d needs a value\n" });
});
