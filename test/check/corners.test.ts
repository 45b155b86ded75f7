// Corners of the language that no probe can hold, with what javac 25 makes of them.

import { describe, expect, it } from "vitest";
import { compile } from "../support/compile.ts";

const repeat = (count: number, item: (i: number) => string, separator = "") =>
  Array.from({ length: count }, (_, i) => item(i)).join(separator);

describe("one file", () => {
  it.each([
    [
      "class A implements Comparable<A.L> { private interface L {} public int compareTo(L l) { return 0; } }",
      "report.access",
    ],
    // javac passes a zero for `p`.
    [
      "class A { static void m(int p) { class L { int f = p; } record R() { Object g() { return new L(); } } } }",
      "local.cant.be.inst.static",
    ],
    ["@A.L class A { private @interface L {} }", "report.access"],
    ["sealed class A permits A.M.L { private class M { private final class L extends A {} } }", null],
    ["record A(A.L l) { private interface L {} }", null],
    [
      "record A(int a) implements I {} interface I { default Object a() { return null; } }",
      "override.incompatible.ret",
    ],
    ["class A { static default {} }", null],
    ["class A { void go() { final static class H {} } }", null],
    ["class A { int f; void go() { final static class H { int g = f; } } }", "non-static.cant.be.ref"],
    ["enum E { S; static String a = E.a; }", "illegal.self.ref"],
    ['enum E { S(E.u); static final String u = "c"; E(String u) {} }', null],
    // The platform's pack, like `--release`, holds no private constructor.
    ["class A { java.util.function.Function<String, Object> make = Math::new; }", "prob.found.req"],
  ])("%s", (text, key) => {
    expect(compile(text).keys).toEqual(key === null ? [] : [key]);
  });
});

describe("several packages", () => {
  const till =
    "package shop; interface Card { class Receipt {} } interface Cash { class Receipt {} } public class Till implements Card, Cash {}";

  it("imports an ambiguous member type, as long as nothing uses it", () => {
    const keysOf = (body: string) =>
      compile({ "shop/Till.java": till, "Use.java": `import static shop.Till.Receipt; class Use { ${body} }` }).keys;
    expect([keysOf(""), keysOf("Receipt r;")]).toEqual([[], ["ref.ambiguous"]]);
  });

  it("gives a loop variable no type that the code could not name", () => {
    const cage =
      "package zoo; class Animal {} public class Cage { public static java.util.Set<Animal> all() { return null; } }";
    const keysOf = (type: string) =>
      compile({ "zoo/Cage.java": cage, "Use.java": `class Use { void m() { for (${type} a : zoo.Cage.all()) {} } }` })
        .keys;
    expect([keysOf("Object"), keysOf("var")]).toEqual([[], ["not.def.public.cant.access"]]);
  });
});

describe("a supertype whose class file is missing", () => {
  const library = compile({
    "l/Gone.java": "package l; public class Gone {}",
    "l/GoneFace.java": "package l; public interface GoneFace<X> {}",
    "l/C.java": "package l; public class C extends Gone {}",
    "l/G.java": "package l; public class G<X> implements GoneFace<X> {}",
    "l/H.java": "package l; public class H<X> extends G<X> {}",
    "l/R.java": "package l; public record R<X>(X x) implements GoneFace<X> {}",
  }).classes;
  const kept = [...library].filter(([name]) => !name.includes("Gone"));
  const files = Object.fromEntries(kept.map(([name, bytes]) => [`lib/${name}.class`, bytes]));

  it.each([
    ["boolean m(Object o) { return o instanceof R(var x); }", []],
    ["Object m(G<String> g) { return (H<String>) g; }", []],
    ["boolean m(G<String> a, G<String> b) { return a == b; }", []],
    ["<Y extends G<String>> void m(Y y) {}", ["cant.access"]],
    ["void m(Object o) { switch (o) { case G<?> g -> {} default -> {} } }", ["cant.access"]],
    ['String m(C c) { return "" + c; }', ["cant.access"]],
    ["Object m(C c) { return String.valueOf(c); }", ["cant.access"]],
    ["Object m(G<String> g) { return String.valueOf(g); }", []],
    ["<X> X id(X x) { return x; } Object m(C c) { return id(c); }", []],
    ["<X> X id(X x) { return x; } G<String> m(G<String> g) { return id(g); }", ["cant.access"]],
  ])("%s", (members, keys) => {
    expect(compile({ ...files, "U.java": `import l.*; class U { ${members} }` }, "-cp", "lib").keys).toEqual(keys);
  });
});

describe("size", () => {
  // javac accepts both, and the JVM refuses the second.
  it.each([
    [254, []],
    [255, ["limit.parameters"]],
  ])("counts %d captured variables among a constructor's 255 slots", (count, keys) => {
    const sum = repeat(count, (i) => `a${i}`, "+");
    const locals = repeat(count, (i) => `int a${i} = p;`);
    expect(compile(`class A { static void m(int p) { ${locals} class L { int f = ${sum}; } } }`).keys).toEqual(keys);
  });

  it("counts the enclosing instance", () => {
    expect(compile(`class A { class L { L(${repeat(254, (i) => `int a${i}`, ",")}) {} } }`).keys).toEqual([
      "limit.parameters",
    ]);
  });

  it.each([
    ["String", []],
    ["Integer", ["prob.found.req"]],
  ])("infers a %s through 150 nested calls", (type, keys) => {
    const call = `${"id(".repeat(150)}s${")".repeat(150)}`;
    expect(compile(`class A { <T> T id(T t) { return t; } ${type} m(String s) { return ${call}; } }`).keys).toEqual(
      keys,
    );
  });
});

it("hashes one name for a captured variable into nested serializable lambdas", () => {
  const cast = "(java.util.function.Supplier<?> & java.io.Serializable)";
  const { classes } = compile(
    `class A { void m(int p) { class L { Object k() { return ${cast} () -> ${cast} () -> p; } } } }`,
  );
  expect(Buffer.from(classes.get("A$1L") ?? []).includes("lambda$k$d0873791$2")).toBe(true);
});

it("keeps the annotations of an enum that implements an interface through its constants", () => {
  const { classes } = compile("enum A implements Runnable { @Deprecated B { public void run() {} } }");
  expect(Buffer.from(classes.get("A") ?? []).includes("RuntimeVisibleAnnotations")).toBe(true);
});
