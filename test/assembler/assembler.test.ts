import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { assemble } from "../../src/assembler/assembler.ts";
import { disassemble } from "../../src/assembler/disassembler.ts";
import { javapText } from "../../src/javap/class-printer.ts";
import { verifyClass } from "../../src/verify/verifier.ts";
import { classWith, PLATFORM, SAMPLES } from "../classfile/samples.ts";
import { tempFolder } from "../support/files.ts";
import { describeWith, runJdk } from "../support/tools.ts";

const MANUAL = readFileSync(new URL("../../docs/assembly.md", import.meta.url), "utf8");
const EXAMPLES = [...MANUAL.matchAll(/```\n(cortado-assembly 1\n[\s\S]*?)```/g)].flatMap((match) =>
  assemble(match[1], PLATFORM),
);

function expectExact(bytes: Uint8Array): string {
  const text = disassemble(bytes, true);
  expect(assemble(text)[0].bytes).toEqual(bytes);
  return text;
}

describe("round trips", () => {
  it.each([...SAMPLES, ...EXAMPLES])("keep $name", ({ bytes }) => {
    expect(expectExact(bytes)).not.toContain("attribute ");
    const plain = assemble(disassemble(bytes), PLATFORM)[0].bytes;
    expect(verifyClass(plain, PLATFORM).failures).toEqual([]);
    expect(assemble(disassemble(plain), PLATFORM)[0].bytes).toEqual(plain);
  });

  it("keep repeated constants and the bits of a NaN", () => {
    const pool = 'pool { #1 Integer 7 #2 Integer 7 #3 Float bytes "\\u007f\\u00c0\\u0000\\u0001" }';
    const [{ bytes }] = assemble(
      `cortado-assembly 1 ${pool} class T { method m ()V { Code 3 1 { ldc #1 ldc #2 ldc #3 return } } }`,
    );
    expect(expectExact(bytes)).toMatch(/ldc 7\s+ldc #2\s+ldc #3/);
  });

  it("keep the pool of a class with an unknown attribute, even in the plain form", () => {
    const text = disassemble(classWith('attribute Custom "\\u0000\\u0002"'));
    expect(text).toContain("#2 Utf8");
    expect(text).toContain('attribute Custom "\\u0000\\u0002"');
  });

  it("keep names that look like something else", () => {
    const names = ["public", "none", "a b", "#1", "1", "x:", "é\ud800", "", "}"];
    const members = names.map((name) => `field ${JSON.stringify(name)} I { Signature ${JSON.stringify(name)} }`);
    expect(expectExact(classWith(members.join("\n")))).toContain('field "public" I');
  });

  it("keep dynamic constants and subroutines", () => {
    const constant = "dynamic x J invokeStatic T b ()J { dynamic y I invokeStatic interface I b ()I { -Infinityf } }";
    expect(expectExact(classWith(`method m ()J { code { ldc ${constant} lreturn } }`, "version 55"))).toContain(
      `ldc2_w ${constant}`,
    );
    const old = classWith("method static m ()V { code { jsr S return S: astore 300 ret 300 } }", "version 45 3");
    expect(expectExact(old)).toContain("wide ret 300");
  });
});

it("takes any encoding in plain code, and writes the shortest", () => {
  const bytes = classWith("method static m (I)V { code { sipush 1 wide iload 0 iadd newarray int pop return } }");
  expect(javapText(bytes, { code: true })).toMatch(/0: iconst_1\s+1: iload_0/);
});

it.each([
  ["method m ()V { code {\n  goto Nowhere } }", "4:8: the label Nowhere is not defined"],
  ["method m ()V { code {\nA: A: return } }", "4:4: the label A is defined twice"],
  ["method m ()V { code {\n  iconst_0\n  ladd } }", "5:3: wrong type on the stack: expected long, found int"],
  ["method m ()V { code {\n  lod 1 } }", '4:3: expected an instruction, found "lod"'],
  ["method m ()V { code {\n  jsr A A: return } }", "4:3: jsr needs a class-file version of 50 or less"],
  ["method m ()V { Code 1 1 {\n  bipush 200 } }", "4:10: the value must be from -128 to 127"],
  ["method m (I { }", "3:10: expected a method descriptor"],
  ['SourceFile "open', "3:12: the string is not closed on its line"],
  ["field x I { ConstantValue 2147483648 }", "3:27: an int must be from"],
  ["field x I {", "2:23: this brace is never closed"],
])("locates the fault in %j", (members, message) => {
  expect(() => classWith(members)).toThrow(message);
});

it("demands a version that it knows", () => {
  expect(() => assemble("class T { }")).toThrow('1:1: expected "cortado-assembly 1" at the start');
  expect(() => assemble("cortado-assembly 2 class T { }")).toThrow("format version 2 needs a later release");
});

describeWith("jdk", "on the JVM", () => {
  it("runs the manual's example", () => {
    const folder = tempFolder({ "Count.class": EXAMPLES[0].bytes });
    expect(runJdk("java", ["-cp", folder, "Count"]).stdout).toBe("0\n1\n2\n");
  });
});
