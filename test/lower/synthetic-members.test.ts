// The expected names and orders are those that javac 25 writes.

import { describe, expect, it } from "vitest";
import { ClassFile } from "../../src/classfile/reader.ts";
import { compile } from "../support/compile.ts";

/** By class, its fields and methods as name and descriptor. */
function membersOf(source: string, ...args: string[]) {
  const { classes, errors } = compile(source, ...args);
  expect(errors).toEqual([]);
  const entries = [...classes].map(([name, bytes]) => {
    const { fields, methods, pool } = new ClassFile(bytes);
    const text = (member) => `${pool.utf8(member.nameIndex)} ${pool.utf8(member.descriptorIndex)}`;
    return [name, [...fields, ...methods].map(text).map((line) => line.replaceAll("java/lang/", ""))];
  });
  return Object.fromEntries(entries);
}

describe("inner classes", () => {
  const source = "class Test { int f; class Idle {} class Busy { int g = f; } }";

  it("drops an unused this$0 from release 19 on", () => {
    expect(membersOf(source).Test$Idle).toEqual(["<init> (LTest;)V"]);
    expect(membersOf(source).Test$Busy).toContain("this$0 LTest;");
    expect(membersOf(source, "--release", "17").Test$Idle).toContain("this$0 LTest;");
  });

  it("passes a superclass's captures on in reverse", () => {
    const members = membersOf(
      "class Test { static void m(int a, long b) { class L { long f() { return a + b; } } class K extends L {} } }",
    );
    expect(members.Test$1L).toEqual(["val$a I", "val$b J", "<init> (IJ)V", "f ()J"]);
    expect(members.Test$1K).toEqual(["val$b J", "val$a I", "<init> (JI)V"]);
  });

  it("looks past a field that a superclass hides", () => {
    const members = membersOf(
      "class Test { int i; class One extends Test { private Object i; } class Two extends One { Two() { Test.this.super(); } int j = i; } }",
    );
    expect(members.Test$Two).toContain("this$0 LTest;");
  });
});

describe("accessors", () => {
  const source = `class Test {
    private long p;
    private Test() {}
    class In { void m() { p++; p >>>= 3L; p = 1; new Test(); } }
  }`;

  it("name their operation before release 11", () => {
    const members = membersOf(source, "--release", "8");
    expect(members.Test.slice(2)).toEqual([
      "access$008 (LTest;)J",
      "access$096 (LTest;J)J",
      "access$002 (LTest;J)J",
      "<init> (LTest$1;)V",
    ]);
    expect(members.Test$1).toEqual([]);
  });

  it("are not needed between nestmates, except for a protected member of another package", () => {
    expect(membersOf(source).Test).toEqual(["p J", "<init> ()V"]);
    const members = membersOf("class Test extends java.util.ArrayList<String> { class In { int n = modCount; } }");
    expect(members.Test).toContain("access$000 (LTest;)I");
  });
});

describe("bridges", () => {
  it("come in the reverse order of the methods that they implement", () => {
    const members = membersOf(
      "interface Two<T> { void a(T t); T b(); } class Test implements Two<String> { public void a(String s) {} public String b() { return null; } }",
    );
    expect(members.Test.slice(3)).toEqual(["b ()LObject;", "a (LObject;)V"]);
  });

  it("are inherited, except from an enclosing class", () => {
    const members = membersOf(`
      class Test implements Comparable<Test> { public int compareTo(Test t) { return 0; } static class In extends Test {} }
      class Out extends Test {}`);
    expect(members.Test$In).toContain("compareTo (LObject;)I");
    expect(members.Out).toEqual(["<init> ()V"]);
  });

  it("make a hidden class's public methods public", () => {
    expect(membersOf("class Base { public void m() {} }\npublic class Test extends Base {}").Test).toContain("m ()V");
  });
});

describe("lambdas", () => {
  it("are numbered for each name from the outside in, and written last to first", () => {
    const members = membersOf(`class Test {
      void a(int x) { Runnable r = () -> { Runnable q = () -> a(x); }; Runnable s = () -> {}; }
      static Runnable f = () -> {};
    }`);
    expect(members.Test.filter((name) => name.startsWith("lambda"))).toEqual([
      "lambda$static$0 ()V",
      "lambda$a$2 ()V",
      "lambda$a$0 (I)V",
      "lambda$a$1 (I)V",
    ]);
  });

  it("share a method only when there are no debug tables", () => {
    const source = "class Test { void m() { Runnable r = () -> {}, q = () -> {}; } }";
    expect(membersOf(source).Test).toHaveLength(4);
    expect(membersOf(source, "-g:none").Test).toHaveLength(3);
  });

  it("share no method if they pass on an enclosing instance or loop over an array", () => {
    const twice = (body: string) =>
      membersOf(
        `class Test { class In {} void m(int[] a) { Runnable r = () -> ${body}, q = () -> ${body}; } }`,
        "-g:none",
      ).Test;
    expect(twice("this.new In()")).toHaveLength(3);
    expect(twice("new In()")).toHaveLength(4);
    expect(twice("{ for (int i : a) {} }")).toHaveLength(4);
  });

  it("have a hashed name if they are serializable", () => {
    const members = membersOf(
      "class S { interface F extends java.io.Serializable { void r(); } static void t(F f) {} void b(int x) { t(() -> { int y = x; }); } }",
    );
    expect(members.S.slice(-2)).toEqual([
      "$deserializeLambda$ (Linvoke/SerializedLambda;)LObject;",
      "lambda$b$8ea8b6c2$1 (I)V",
    ]);
  });
});

describe("the helper class", () => {
  it("holds the switch maps of other classes' enums and the assertion flag of interfaces", () => {
    const members = membersOf(`interface Test {
      enum Own { A }
      static void m(Own o, Thread.State s) { assert o != null; switch (o) { case A: } switch (s) { case NEW: } }
    }`);
    expect(members.Test$1).toEqual(["$assertionsDisabled Z", "$SwitchMap$java$lang$Thread$State [I", "<clinit> ()V"]);
  });
});

it("repeats on a bridge the type annotations of a method from a class file", () => {
  const base = `import java.lang.annotation.*;
    @Target(ElementType.TYPE_USE) @interface Tag {}
    class Base { public java.util.List<@Tag String> m(int @Tag [] p) throws @Tag Exception { return null; } }`;
  const sub = { "Sub.java": "public class Sub extends Base {}" };
  const library = [...compile(base).classes].map(([name, bytes]) => [`lib/${name}.class`, bytes]);
  const apart = compile({ ...sub, ...Object.fromEntries(library) }, "-cp", "lib").classes.get("Sub");
  expect(Buffer.from(apart ?? []).toString("latin1")).toContain("RuntimeInvisibleTypeAnnotations");
  expect(apart).toEqual(compile({ ...sub, "Base.java": base }).classes.get("Sub"));
});
