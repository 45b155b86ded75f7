import { describe, expect, it } from "vitest";
import { roundTrip } from "./round-trip.ts";

function expectBack(source: string, args?: string[]) {
  const { flat, doubts } = roundTrip(source, args);
  expect(flat.trim()).toBe(source.replace(/\s+/g, " ").trim());
  expect(doubts).toEqual([]);
}

describe("declarations", () => {
  it("keeps initializers in their order", () => {
    expectBack(`class Test {
      static int a = f(1);
      static { f(2); }
      static int b = f(3);
      int c = f(4);
      { f(5); }
      int d = f(6);
      Test() {
        f(7);
      }
      Test(int e) {
        d = e;
      }
      static int f(int n) { return n; } }`);
  });

  it("does not make a constant of a field that is assigned in a block", () => {
    expectBack("class Test { static final int A = 1; static final int B; static { B = 2; } }");
  });

  it("does not hoist an assignment above the statement before it", () => {
    const { flat, doubts } = roundTrip("class Test { int a; Test() { System.gc(); a = 1; } }", ["-g:none"]);
    expect(flat).toMatch(/System.gc\(\);.*a = 1;/);
    expect(doubts).toEqual([]);
  });

  it("writes enums with arguments and bodies", () => {
    expectBack(`enum Test {
      A(1),
      B(2) { @Override int f() { return 0; } };
      final int n;
      Test(int n) {
        this.n = n;
      }
      int f() { return n; } }`);
  });

  it("writes records and sealed types", () => {
    expectBack(`sealed interface Test permits Test.A, Test.B {
      record A<T>(T first, int... rest) implements Test {
        public A { first.toString(); } }
      non-sealed class B implements Test {} }`);
  });

  it("writes annotations on declarations and on types", () => {
    expectBack(`package p;
      import java.lang.annotation.ElementType; import java.lang.annotation.Target; import java.util.List;
      class Test {
        @Deprecated(since = "1", forRemoval = true) List<@Tag(names = {"a", "b"}) String> @Tag [] lists;
        @Target(ElementType.TYPE_USE) @interface Tag { String[] names() default {}; } }`);
  });

  it("writes inner classes with their enclosing instances", () => {
    expectBack(`class Test { int n;
      class Inner { int n;
        int f(Test other) { return n + Test.this.n + other.new Inner().n; } } }`);
  });

  it("qualifies a class whose simple name is taken", () => {
    expectBack("import java.util.List; class Test { List<String> a; java.awt.List b; }");
  });

  it("gives a local class that is never created something to capture", () => {
    const { flat, doubts } = roundTrip(
      "class Test { void f(int a) { long b = a + 1; class Unused { long get() { return b; } } } }",
      ["-g:none"],
    );
    expect(flat).toContain("long b = 0L; class Unused {");
    expect(doubts).toEqual([expect.stringMatching(/^Test.f.* compiles to /)]);
  });

  it("writes modules", () => {
    const module =
      "module m { requires transitive java.sql; exports p; uses java.sql.Driver; provides java.lang.Runnable with p.A; }";
    const { flat } = roundTrip({
      "module-info.java": module,
      "p/A.java": "package p; public class A implements Runnable { public void run() {} }",
    });
    expect(flat).toContain(module);
  });

  it("makes up names where there are none", () => {
    const { flat } = roundTrip(
      "class Test { int f(java.util.List<String> a) { int b = a.size(); for (int c = 0; c < b; c++) { if (a.get(c).isEmpty()) { return c; } } return b; } }",
      ["-g:none"],
    );
    expect(flat).toContain("int f(List<String> list) { int size = list.size(); for (int i = 0; i < size; i++) {");
  });
});
