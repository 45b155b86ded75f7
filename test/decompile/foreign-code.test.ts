import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { assemble } from "../../src/assembler/assembler.ts";
import { disassemble } from "../../src/assembler/disassembler.ts";
import { ClassFormatError } from "../../src/classfile/errors.ts";
import { compile } from "../support/compile.ts";
import { decompileClasses, fromAssembly, inClass } from "./round-trip.ts";

describe("code that javac does not write", () => {
  it("gives an irreducible loop one entry, and a variable that says where to go on", () => {
    const { flat, differences } = fromAssembly(
      "method static odd (I)V { code { iload 0 ifeq b  a: iinc 0 1  b: iinc 0 2 iload 0 ifne a return } }",
    );
    expect(flat).toContain("while (true) { switch (n) {");
    expect(differences).toEqual([]);
  });

  it("keeps the bytecode of a method with no form in Java in a comment, and goes on with the other methods", () => {
    const { flat, files } = fromAssembly(`
      method static odd (Ljava/lang/Object;)V { code { aload 0 monitorenter return } }
      method static plain ()I { code { ldc 1 ireturn } }`);
    expect(flat).toMatch(/Not decompiled: .* monitorenter .* throw new UnsupportedOperationException/);
    expect(files[0].methods.map(({ status }) => status)).toEqual(["failed", "confirmed"]);
  });

  it("renames members that differ only in their type", () => {
    const { flat, doubts } = fromAssembly(`field static a I  field static a Ljava/lang/String;
    method static a ()I { code { getstatic Odd a I ireturn } }
    method static a ()Ljava/lang/String; { code { invokestatic Odd a ()I pop getstatic Odd a Ljava/lang/String; areturn } }`);
    expect(flat).toMatch(/static String a_String;.* static String a_String_\(\) { a\(\); return a_String; }/);
    expect(doubts).toEqual([]);
  });

  it("gives a file the escaped name of its class", () => {
    const classes = assemble('cortado-assembly 1 class public super "p/-Odd" version 52 {}');
    expect(decompileClasses(classes.map(({ bytes }) => bytes)).files[0].name).toBe("p/$002dOdd");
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
