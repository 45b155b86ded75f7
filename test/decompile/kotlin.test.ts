import { describe, expect, it } from "vitest";
import { assemble } from "../../src/assembler/assembler.ts";
import { compile } from "../support/compile.ts";
import { decompileClasses } from "./round-trip.ts";

const GC = "invokestatic java/lang/System gc ()V";
const KOTLIN = 'SourceFile "Odd.kt"';
const CONSTRUCTOR = "method <init> ()V { code { aload 0 invokespecial java/lang/Object <init> ()V return } }";

/** Every method must get a body that is shown to do the same, and the sources must compile together. */
function decompiled(classes: string) {
  const { files, flat, differences } = decompileClasses(
    assemble(`cortado-assembly 1 ${classes}`).map(({ bytes }) => bytes),
  );
  expect(differences).toEqual([]);
  expect(compile(Object.fromEntries(files.map(({ name, text }) => [`${name}.java`, text]))).errors).toEqual([]);
  return flat;
}

const odd = (members: string) => `class super Odd version 49 { ${members} ${KOTLIN} }`;

describe("the forms of Kotlin", () => {
  it("resumes in the middle of an expression in a loop", () => {
    const flat = decompiled(
      odd(`method static f (ILjava/lang/Object;)Ljava/lang/Object; { code { iload 0 ifne resume
        ldc 5 istore 2  top: iload 2 ifle end iinc 2 -1
        invokestatic java/lang/Thread currentThread ()Ljava/lang/Thread; dup aload 1 if_acmpne onward areturn
        resume: iload 0 istore 2 aload 1  onward: invokevirtual java/lang/Object notify ()V goto top
        end: ldc null areturn } }`),
    );
    expect(flat).toContain("while (true) { switch (");
  });

  it("reads a lock whose range ends before its release", () => {
    const flat = decompiled(
      odd(`method static f (Ljava/lang/Object;)V { code { aload 0 astore 1 aload 1 monitorenter
        from: nop ${GC}  to: aload 1 monitorexit goto end
        any: astore 2 aload 1 monitorexit aload 2 athrow  end: return  catch any from to any } }`),
    );
    expect(flat).toContain("synchronized (object) { System.gc(); }");
  });

  it("renames members that have no Java name, and their uses", () => {
    const flat = decompiled(
      odd(`field static "final" I  method static "get-impl" ()I { code { getstatic Odd "final" I ireturn } }
        method static f ()I { code { invokestatic Odd "get-impl" ()I ireturn } }`),
    );
    expect(flat).toMatch(/return \$final;.* return get\$002dimpl\(\);/);
  });

  it("reaches a static method of a companion past the field of its name", () => {
    const inner = "InnerClasses { Odd$Companion Odd Companion public,static,final }";
    const flat = decompiled(`${odd(`field static Companion LOdd$Companion; ${inner}`)}
      class super Odd$Companion version 49 { method static synthetic get$default ()V { code { return } } ${inner} ${KOTLIN} }
      class super User version 49 { method static f ()V { code { invokestatic Odd$Companion get$default ()V return } } ${inner} ${KOTLIN} }`);
    expect(flat).toContain("((Odd.Companion) null).get$default();");
  });

  it("checks a file that uses an anonymous class after that class's own file is done", () => {
    const inner = "InnerClasses { Odd$f$1 none none static,final }";
    const flat = decompiled(`${odd(`method static f ()Ljava/lang/Object; { code {
        ldc 1L invokestatic java/lang/Thread sleep (J)V
        new Odd$f$1 dup invokespecial Odd$f$1 <init> ()V getfield Odd$f$1 L$0 Ljava/lang/Object; areturn } } ${inner}`)}
      class super Odd$f$1 version 49 { field synthetic L$0 Ljava/lang/Object; ${CONSTRUCTOR}
        EnclosingMethod Odd f ()Ljava/lang/Object; ${inner} ${KOTLIN} }`);
    expect(flat).toContain("return new Odd$f$1().L$0;");
  });
});
