import { describe, expect, it } from "vitest";
import { assemble } from "../../src/assembler/assembler.ts";
import { compile } from "../support/compile.ts";
import { describeWith, runAll } from "../support/tools.ts";
import { fromAssembly, inClass, roundTrip } from "./round-trip.ts";

const GC = "invokestatic java/lang/System gc ()V";
const CLOSE = "invokevirtual java/io/StringReader close ()V";
const SUPPRESS = "invokevirtual java/lang/Throwable addSuppressed (Ljava/lang/Throwable;)V";
const append = (type: string) => `invokevirtual java/lang/StringBuffer append (${type})Ljava/lang/StringBuffer;`;
const isText = (text: string, label: string) =>
  `aload 1 ldc "${text}" invokevirtual java/lang/String equals (Ljava/lang/Object;)Z ifne ${label}`;

/** The assembly of a method, and the Java that it must give. */
const FORMS: Record<string, [string, string]> = {
  "a loop that is tested at its end": [
    `method static f (I)V { code { goto test  body: iinc 0 -2 ${GC}  test: iload 0 ifle end iload 0 ldc 9 if_icmpne body  end: return } }`,
    "while (n > 0 && n != 9) { n -= 2; System.gc(); }",
  ],
  "a finally block as a subroutine": [
    `method static f (I)I { code { from: ldc 6 iload 0 idiv istore 1 jsr block iload 1 ireturn
      any: astore 2 jsr block aload 2 athrow  block: astore 3 ${GC} ret 3  catch any from any any } }`,
    "try { return 6 / n; } finally { System.gc(); }",
  ],
  "a class literal that is kept in a field": [
    `field static synthetic class$0 Ljava/lang/Class;
    method static f ()Ljava/lang/Object; { code { getstatic Odd class$0 Ljava/lang/Class; dup ifnonnull end pop
      from: ldc "java.util.List" invokestatic java/lang/Class forName (Ljava/lang/String;)Ljava/lang/Class;
      to: dup putstatic Odd class$0 Ljava/lang/Class; goto end
      missing: new java/lang/NoClassDefFoundError dup_x1 swap invokevirtual java/lang/Throwable getMessage ()Ljava/lang/String;
      invokespecial java/lang/NoClassDefFoundError <init> (Ljava/lang/String;)V athrow
      end: areturn  catch java/lang/ClassNotFoundException from to missing } }`,
    "static Object f() { return List.class; }",
  ],
  "a concatenation with a StringBuffer": [
    `method static f (I)Ljava/lang/String; { code { new java/lang/StringBuffer dup ldc "a"
      invokespecial java/lang/StringBuffer <init> (Ljava/lang/String;)V ldc "b" ${append("Ljava/lang/String;")} iload 0 ${append("I")}
      invokevirtual java/lang/StringBuffer toString ()Ljava/lang/String; areturn } }`,
    'return "a" + "b" + n;',
  ],
  "a switch on strings in one stage": [
    `method static f (Ljava/lang/String;)I { code { aload 0 dup astore 1 invokevirtual java/lang/String hashCode ()I
      switch { 2112 same default other }  same: ${isText("BB", "two")} ${isText("Aa", "one")} goto other
      one: ldc 1 ireturn  two: ldc 2 ireturn  other: ldc 3 ireturn } }`,
    'switch (text) { case "Aa": return 1; case "BB": return 2; default: return 3; }',
  ],
  "a resource whose exceptions are gathered in two variables": [
    `method static f (Ljava/io/StringReader;)V { code { ldc null astore 1 ldc null astore 2  open: aload 0 astore 3  body: ${GC}
      close: aload 3 ifnull end aload 3 ${CLOSE} goto end
      inner: astore 1 aload 3 ifnull pass aload 3 ${CLOSE}  pass: aload 1 athrow
      outer: astore 2 aload 1 ifnonnull add aload 2 astore 1 goto throw
      add: aload 1 aload 2 if_acmpeq throw aload 1 aload 2 ${SUPPRESS}  throw: aload 1 athrow
      end: return  catch any body close inner  catch any open outer outer } }`,
    "try (StringReader stringReader2 = stringReader) { System.gc(); }",
  ],
  "nested locks whose ranges cover their release": [
    `method static f (Ljava/lang/Object;Ljava/lang/Object;)V { code { aload 0 astore 2 aload 2 monitorenter
      outer: aload 1 astore 3 aload 3 monitorenter  inner: ${GC} aload 3 monitorexit aload 2 monitorexit return
      one: aload 3 monitorexit athrow  two: aload 2 monitorexit athrow  catch any inner one one  catch any outer two two } }`,
    "synchronized (object) { synchronized (object2) { System.gc();",
  ],
  "a call that names the class of a protected method": [
    "method f ()V { code { aload 0 invokevirtual java/lang/Object notify ()V return } }",
    "void f() { notify(); }",
  ],
};

describe("the forms of older compilers and of ECJ", () => {
  it.each(Object.entries(FORMS))("%s", (name, [members, java]) => {
    const { flat, differences } = fromAssembly(members, 46);
    expect(flat).toContain(java);
    const isInexact = /literal|resource/.test(name);
    expect(differences).toEqual(isInexact ? [expect.stringContaining("nearly equivalent")] : []);
  });

  it("is nearly sure of a concatenation that gets objects, as from Java 9 to 18", () => {
    const factory = `invokeStatic java/lang/invoke/StringConcatFactory makeConcatWithConstants
      (Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;Ljava/lang/String;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite;`;
    const { flat } = fromAssembly(
      `method static f (Ljava/util/List;)Ljava/lang/String; { code { aload 0
        invokedynamic makeConcatWithConstants (Ljava/util/List;)Ljava/lang/String; ${factory} { "a\\u0001" } areturn } }`,
      55,
    );
    expect(flat).toMatch(/nearly equivalent .* return "a" \+ list;/);
  });

  it.each([
    ["no field for what only its initializer uses", "I", "iload 1", "", "iload 2", "", "{ Math.abs(n); }"],
    [
      "a field for the outer instance of the constructor around it",
      "LOdd;",
      "aload 0",
      "aload 0 aload 2 putfield Odd$1 val$this$0 LOdd;",
      "aload 0 getfield Odd$1 val$this$0 LOdd; getfield Odd count I",
      "field final synthetic val$this$0 LOdd;",
      "{ Math.abs(count); }",
    ],
  ])("reads an anonymous class with %s", (_, type, argument, store, value, field, java) => {
    const inner = "InnerClasses { Odd$1 none none none }";
    const { flat } = fromAssembly(
      `field count I  method f (I)Ljava/lang/Object; { code {
        new Odd$1 dup aload 0 ${argument} invokespecial Odd$1 <init> (LOdd;${type})V areturn } } ${inner} }
      class super Odd$1 extends java/lang/Object version 49 { field final synthetic this$0 LOdd; ${field}
        method <init> (LOdd;${type})V { code { aload 0 aload 1 putfield Odd$1 this$0 LOdd; ${store}
          aload 0 invokespecial java/lang/Object <init> ()V ${value} invokestatic java/lang/Math abs (I)I pop return } }
        EnclosingMethod Odd f (I)Ljava/lang/Object; ${inner}`,
    );
    expect(flat).toContain(java);
  });

  it("reads a local class that has a field for only the first of its captured variables", () => {
    const inner = "InnerClasses { Odd$1L none L none }";
    const { flat } = fromAssembly(
      `method static f (II)Ljava/lang/Object; { code { new Odd$1L dup iload 0 iload 1 invokespecial Odd$1L <init> (II)V areturn } } ${inner} }
      class super Odd$1L extends java/lang/Object version 49 { field final synthetic val$n I
        method <init> (II)V { code { aload 0 iload 1 putfield Odd$1L val$n I
          aload 0 invokespecial java/lang/Object <init> ()V iload 2 invokestatic java/lang/Math abs (I)I pop return } }
        method get ()I { code { aload 0 getfield Odd$1L val$n I ireturn } }
        EnclosingMethod Odd f (II)Ljava/lang/Object; ${inner}`,
    );
    expect(flat).toMatch(/f\(int n, int n2\) .*Math.abs\(n2\);.* return n; .* return new L\(\);/);
  });

  it("takes the translation that the JLS gives for a resource", () => {
    const { flat, files } = roundTrip(
      inClass(`int f() throws IOException { Reader in = new StringReader(name); Throwable primary = null;
        try { return in.read(); } catch (Throwable e) { primary = e; throw e; } finally {
          if (in != null) { if (primary != null) { try { in.close(); } catch (Throwable e) { primary.addSuppressed(e); } } else { in.close(); } } } }`),
      ["-g:none", "--release", "8"],
    );
    expect(flat).toContain("try (Reader reader = new StringReader(name)) { return reader.read(); }");
    expect(files[0].methods.at(-1)).toMatchObject({ status: "unconfirmed", isEquivalent: true });
  });
});

describeWith("jdk", "each form, decompiled and compiled again", () => {
  const CALLER = `public class Caller { public static void main(String[] args) throws Exception {
    Object[] samples = { 0, 1, 2, 9, 11, -3, true, false, "Aa", "BB", "c", null, new int[] { 1, 2 }, new java.io.StringReader("r") };
    for (var method : Class.forName("Odd").getDeclaredMethods()) for (Object sample : samples) {
      if (!method.getName().equals("f")) continue;
      Object[] values = new Object[method.getParameterCount()];
      java.util.Arrays.fill(values, sample);
      try { System.out.println("gives " + method.invoke(null, values)); }
      catch (java.lang.reflect.InvocationTargetException e) { System.out.println("throws " + e.getCause().getClass()); }
      catch (IllegalArgumentException wrongType) {}
    } } }`;

  it("gives the results and exceptions of the original", () => {
    const caller = compile(CALLER).classes;
    const program = (classes) => ({ classes: new Map([...caller, ...classes]), main: "Caller" });
    const forms = Object.entries(FORMS).filter(([, [members]]) => members.includes("method static f "));
    const printed = runAll(
      forms.flatMap(([, [members]]) => {
        const original = assemble(`cortado-assembly 1 class super Odd version 49 { ${members} }`);
        const again = compile({ "Odd.java": fromAssembly(members).text }).classes;
        return [program(original.map(({ name, bytes }) => [name, bytes])), program(again)];
      }),
    );
    forms.forEach(([name], i) => {
      expect.soft(printed[2 * i], name).toMatch(/^(gives|throws) /);
      expect.soft(printed[2 * i + 1], name).toBe(printed[2 * i]);
    });
  });
});
