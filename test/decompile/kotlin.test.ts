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

  it("assigns a final field through a copy of this", () => {
    const flat = decompiled(
      odd(`field final n I  method <init> ()V { code { aload 0 invokespecial java/lang/Object <init> ()V
        aload 0 astore 1 ${GC} aload 1 invokestatic java/lang/Thread activeCount ()I putfield Odd n I return } }`),
    );
    expect(flat).toContain("final int n = Thread.activeCount();");
  });

  it("gives the entries of an enum a copy of its constants, whose arguments may need statements", () => {
    const [array, wrap] = ["[LOdd;", "kotlin/enums/EnumEntriesKt"];
    const { flat, files } = decompileClasses(
      assemble(`cortado-assembly 1
        class public super ${wrap} version 49 { method public static enumEntries ([Ljava/lang/Enum;)Ljava/lang/Object; { code { aload 0 areturn } } }
        class final super enum Odd extends java/lang/Enum version 49 {
          field public static final enum A LOdd;  field private static final synthetic $VALUES ${array}
          field private static final synthetic $ENTRIES Ljava/lang/Object;
          method private <init> (Ljava/lang/String;I[I)V { code { aload 0 aload 1 iload 2 invokespecial java/lang/Enum <init> (Ljava/lang/String;I)V return } }
          method public static values ()${array} { code { getstatic Odd $VALUES ${array} invokevirtual ${array} clone ()Ljava/lang/Object; checkcast ${array} areturn } }
          method static <clinit> ()V { code { new Odd dup ldc "A" ldc 0 ldc 1 newarray [I 1 astore 0 aload 0 ldc 0 ldc 7 iastore aload 0
            invokespecial Odd <init> (Ljava/lang/String;I[I)V putstatic Odd A LOdd;
            ldc 1 newarray ${array} 1 dup ldc 0 getstatic Odd A LOdd; aastore putstatic Odd $VALUES ${array}
            getstatic Odd $VALUES ${array} invokestatic ${wrap} enumEntries ([Ljava/lang/Enum;)Ljava/lang/Object;
            putstatic Odd $ENTRIES Ljava/lang/Object; return } } ${KOTLIN} }`).map(({ bytes }) => bytes),
    );
    expect(flat).toMatch(/A\(switch \(0\) .*\$ENTRIES = EnumEntriesKt.enumEntries\(values\(\)\);/);
    expect(files.flatMap(({ methods }) => methods).filter(({ status }) => status === "failed")).toEqual([]);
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
