import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { ClassFile } from "../../src/classfile/reader.ts";
import { type ByteRange, byteStructure } from "../../src/javap/byte-structure.ts";
import { javapText } from "../../src/javap/class-printer.ts";
import { ClassExplainer } from "../../src/javap/method-steps.ts";
import { classWith, fixture, SAMPLES } from "../classfile/samples.ts";
import { cortado } from "../support/cli.ts";
import { listFiles, tempFolder } from "../support/files.ts";
import { describeWith, runJdk, toolPath } from "../support/tools.ts";

const CLASSES = Object.fromEntries(SAMPLES.map(({ name, bytes }) => [`${name}.class`, bytes]));

describe("the library", () => {
  it("prints what javap printed for the sample", () => {
    const text = SAMPLES.map(({ bytes }) => javapText(bytes, { verbose: true, visibility: "private" })).join("");
    expect(text).toBe(fixture("Sample.javap.txt"));
  });

  it("gives the stack and the locals after each instruction", () => {
    const file = new ClassFile(
      classWith("method static m (J)V { code { A: lload 0 l2f fstore 2 B: return C: var 2 f F B C } }"),
    );
    expect(new ClassExplainer(file).steps(file.methods[0]).slice(1, 3)).toMatchObject([
      { offset: 1, description: "convert the long to float", stack: ["float"] },
      {
        mnemonic: "fstore_2",
        stack: [],
        locals: [
          { slot: 0, type: "long" },
          { slot: 2, name: "f", type: "float" },
        ],
      },
    ]);
  });

  it("explains code that does not verify, without the stack", () => {
    expect(javapText(classWith("method m ()V { Code 0 1 { iadd } }"), { code: true, explain: true })).toContain(
      "// add two ints\n",
    );
  });

  it.each(SAMPLES)("accounts for every byte of $name", ({ bytes }) => {
    const leaves = (ranges: readonly ByteRange[]): ByteRange[] =>
      ranges.flatMap((range) => (range.children.length > 0 ? leaves(range.children) : [range]));
    const ranges = leaves(byteStructure(bytes));
    expect([...ranges.map((range) => range.start), bytes.length]).toEqual([0, ...ranges.map((range) => range.end)]);
    expect(ranges).toContainEqual(expect.objectContaining({ name: "major_version", value: "69" }));
  });
});

describe("the command", () => {
  it("interleaves the source", () => {
    const cwd = tempFolder({ ...CLASSES, "src/demo/Sample.java": fixture("Sample.java") });
    const { stdout } = cortado(["javap", "--source", "--source-path", "src", "demo.Sample"], { cwd });
    expect(stdout).toMatch(/\/\/ 30: print.run\(\);\n +6: aload_1/);
  });

  it("compiles a source file in memory", () => {
    const cwd = tempFolder({ "A.java": "class A {\n  int twice(int n) { return n + n; }\n}", "B.java": "class B {" });
    const { status, stdout } = cortado(["javap", "--source", "--explain", "A.java"], { cwd });
    expect(status).toBe(0);
    expect(stdout).toMatch(/2: int twice.*\n +0: iload_1\n +\/\/ push the int in n \(local 1\); stack: \[int\]/);
    expect(cortado(["javap", "B.java"], { cwd })).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("B.java:1"),
    });
    expect(listFiles(cwd, ".class")).toEqual([]);
  });

  it("prints JSON and graphs", () => {
    const cwd = tempFolder(CLASSES);
    const classes = JSON.parse(cortado(["javap", "--json", "-c", "demo.Sample", "demo.Sample.Point"], { cwd }).stdout);
    expect(classes).toMatchObject([{ format: 1, name: "demo/Sample" }, { superName: "java/lang/Record" }]);
    expect(classes[0].methods[0].code.instructions[0]).toMatchObject({
      text: "aload 0",
      stack: ["uninitialized this"],
    });
    expect(cortado(["javap", "--cfg", "demo.Sample"], { cwd }).stdout).toContain(
      '[style=dashed, label="java/lang/RuntimeException"]',
    );
  });

  it("colours only on request or on a terminal, and changes nothing else", () => {
    const cwd = tempFolder(CLASSES);
    const colored = cortado(["javap", "-c", "--color=always", "demo.Sample"], { cwd }).stdout;
    expect(colored).toContain("\x1b[36m aload_0");
    expect(colored.replace(/\p{Cc}\[\d+m/gu, "")).toBe(cortado(["javap", "-c", "demo.Sample"], { cwd }).stdout);
  });

  it("shows as much of a broken class as it can", () => {
    const cwd = tempFolder({ "T.class": classWith("method m ()V { Code 1 1 { ldc_w #999 return } }") });
    expect(cortado(["javap", "-c", "Missing", "T.class"], { cwd })).toMatchObject({
      status: 1,
      stdout: expect.stringContaining("3: return"),
      stderr: expect.stringMatching(/^error: Missing: .*\nerror: T.class: #999 is not a valid constant pool index/),
    });
  });

  it("falls back on the embedded signatures, and says so", () => {
    expect(cortado(["javap", "java.lang.Runnable"])).toMatchObject({
      stdout: expect.stringContaining("public abstract void run();"),
      stderr: expect.stringContaining("no JDK"),
    });
  });
});

describeWith("jdk", "against javap", () => {
  it.each(["-v -p", "-c -l -s -constants", "-protected -sysinfo"])("%s", (options) => {
    const cwd = tempFolder({ ...CLASSES, "lib/a.jar": zipSync(CLASSES) });
    const url = `jar:${pathToFileURL(join(cwd, "lib/a.jar"))}!/demo/Tag.class`;
    const targets = [
      "demo/Sample.class",
      "demo.Sample.Point",
      url,
      "java.util.Map.Entry",
      "jrt:/java.sql/module-info.class",
    ];
    const args = [...options.split(" "), "-cp", "lib/a.jar", ...targets];
    const ours = cortado(["javap", ...args], { cwd, env: { JAVA_HOME: toolPath("jdk") } });
    expect(ours).toEqual(runJdk("javap", ["-J-Dstdout.encoding=UTF-8", ...args], { cwd }));
  });
});
