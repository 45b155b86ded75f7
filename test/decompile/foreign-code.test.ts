import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { assemble } from "../../src/assembler/assembler.ts";
import { disassemble } from "../../src/assembler/disassembler.ts";
import { ClassFormatError } from "../../src/classfile/errors.ts";
import { compile } from "../support/compile.ts";
import { decompileClasses, inClass } from "./round-trip.ts";

function fromAssembly(members: string, version = 49) {
  const classes = assemble(`cortado-assembly 1 class super Odd version ${version} { ${members} }`);
  const result = decompileClasses(classes.map(({ bytes }) => bytes));
  expect(compile({ "Odd.java": result.text }).errors).toEqual([]);
  return result;
}

describe("code that javac does not write", () => {
  it("keeps the bytecode of an irreducible loop in a comment, and goes on with the other methods", () => {
    const { flat, files } = fromAssembly(`
      method static odd (I)V { code { iload 0 ifeq b  a: iinc 0 1  b: iinc 0 2 iinc 0 3 iload 0 ifne a  return } }
      method static plain ()I { code { ldc 1 ireturn } }`);
    expect(flat).toMatch(/Not decompiled: .* ifeq -> \d+ .* throw new UnsupportedOperationException/);
    expect(files[0].methods.map(({ status }) => status)).toEqual(["failed", "confirmed"]);
  });

  it("moves the test of a loop from its end to its top, and says that the instructions differ", () => {
    const { flat } = fromAssembly(
      "method static f (I)I { code { goto test  body: iinc 0 -2  test: iload 0 ifgt body  iload 0 ireturn } }",
    );
    expect(flat).toMatch(/Not confirmed: .* while \(n > 0\) { n -= 2; }/);
  });

  it("keeps the order of evaluation across swap and dup", () => {
    const call = (name: string) => `invokestatic java/lang/System ${name} ()J l2i`;
    const { flat } = fromAssembly(
      `method static f ()I { code { ${call("nanoTime")} ${call("currentTimeMillis")} swap isub dup imul ireturn } }`,
    );
    expect(flat).toContain(
      "int n = (int) System.nanoTime(); int n2 = (int) System.currentTimeMillis(); int n3 = n2 - n; return n3 * n3;",
    );
  });

  it("reads a lock whose handler keeps the exception on the stack", () => {
    const { flat } = fromAssembly(`method static f (Ljava/lang/Object;)V { code {
    aload 0 dup astore 1 monitorenter  from: invokestatic java/lang/System gc ()V aload 1 monitorexit  to: return
    handler: aload 1 monitorexit athrow  catch any from to handler } }`);
    expect(flat).toContain("synchronized (object) { System.gc();");
  });

  it("makes a variable of `this` if its slot is stored to", () => {
    const { flat } = fromAssembly(`field next LOdd;
    method last ()LOdd; { code { top: aload 0 getfield Odd next LOdd; ifnull end
      aload 0 getfield Odd next LOdd; astore 0 goto top  end: aload 0 areturn } }`);
    expect(flat).toMatch(/Odd self = this;.* self = self.next.* return self;/);
  });

  it("names an anonymous class that creates itself", () => {
    const { classes } = compile(
      "class Outer { Object a = new Object() { Object copy() { return new Other(); } }; } class Other {}",
    );
    const text = [...classes].filter(([name]) => name !== "Other").map(([, bytes]) => disassemble(bytes));
    const changed = text.flatMap((it) => assemble(it.replaceAll("Other", "Outer$$1")));
    expect(
      decompileClasses(
        changed.map(({ bytes }) => bytes),
        { check: false },
      ).flat,
    ).toContain("class Outer$1 {");
  });

  it("lets no name or string out of its comment or literal", () => {
    const { text } = fromAssembly(`
      field static "a b*+" I
      method static "x\\n}" ()Ljava/lang/String; { code { ldc "\\"*/ \\\\u000a" areturn } }
      method static odd (I)V { code { ldc "\\\\u000a }" pop iload 0 ifeq b  a: iinc 0 1  b: iinc 0 2 iinc 0 3 iload 0 ifne a  return } }`);
    expect(text).toContain("static int a$0020b$002a$002b;");
  });

  it("never throws anything but a format error on a corrupt class", () => {
    const source = inClass(
      'int f(List<String> a) { try { for (String s : a) { switch (s) { case "x" -> use(() -> s); default -> field++; } } } finally { next(); } return 0; } void use(Supplier<String> s) {}',
    );
    const [bytes] = compile(source, "-g").classes.values();
    const property = fc.property(fc.integer({ min: 10, max: bytes.length - 1 }), fc.nat(255), (at, value) => {
      try {
        decompileClasses([bytes.with(at, value)], { check: at % 8 === 0 });
      } catch (error) {
        expect(error).toBeInstanceOf(ClassFormatError);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });
});
