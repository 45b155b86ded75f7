import { describe, expect, it } from "vitest";
import { compile } from "../support/compile.ts";
import { keysOf, typeOf } from "./support.ts";

/** Each overload returns its own class, so the type of a call tells which one was chosen. */
function overloads(...parameterLists: string[]): string {
  return parameterLists.map((list, i) => `static class R${i} {} R${i} m(${list}) { return null; }`).join(" ");
}

describe("overload resolution", () => {
  it.each([
    ["widening before boxing", "1", ["Integer x", "long x"], 1],
    ["boxing before varargs", "1", ["int... x", "Object x"], 1],
    ["the narrowest reference type", "null", ["Object x", "String x", "CharSequence x"], 1],
    ["the narrowest varargs element", "", ["Object... x", "String... x"], 1],
    ["a primitive result for a primitive lambda", "() -> 1", ["Supplier<Integer> x", "IntSupplier x"], 1],
    ["a value over void", '() -> "".length()', ["Runnable x", "IntSupplier x"], 1],
    ["the lambda's shape", "s -> {}", ["Function<String, String> x", "Consumer<String> x"], 1],
    [
      "an exact method reference's result",
      "String::length",
      ["Function<String, Integer> x", "ToIntFunction<String> x"],
      1,
    ],
    ["a generic call is no strict primitive", "Objects.requireNonNull(1)", ["int x", "Object x"], 1],
  ])("chooses by %s", (_, args, lists, chosen) => {
    expect(typeOf(`m(${args})`, overloads(...lists))).toBe(`Test.R${chosen}`);
  });

  it.each([
    ["null", ["String x", "Integer x"]],
    ["s -> s.length()", ["Function<String, Integer> x", "ToIntFunction<String> x"]],
    ["1", ["int... x", "Integer... x"]],
  ])("finds m(%s) ambiguous", (args, lists) => {
    expect(keysOf(`m(${args});`, overloads(...lists))).toEqual(["ref.ambiguous"]);
  });

  it("says why each overload failed", () => {
    const { text } = compile(`class Test { ${overloads("int x", "int x, int y")} void t() { m(1L, 2, 3); } }`);
    expect(text).toContain("m(int): it takes 1 argument(s), not 3");
    expect(text).toContain("m(int,int): it takes 2 argument(s), not 3");
  });

  it("reports an error in an argument, and not the call around it", () => {
    expect(keysOf("m(m(missing), 1, 2);", overloads("int x"))).toEqual(["cant.resolve.location"]);
  });

  it("still checks a lambda's body when the call fails", () => {
    expect(keysOf("missing(x -> { alsoMissing(); });")).toEqual([
      "cant.resolve.location.args",
      "cant.resolve.location.args",
    ]);
  });

  it("numbers anonymous classes in javac's order: plain arguments, receiver, then poly arguments", () => {
    const { classes } = compile(`class Test {
      static class A { void m(Object lambda, Object plain) {} } static class B {} static class C {}
      static <T> T id(T t) { return t; }
      void t() { new A() {}.m(id(new B() {}), new C() {}); }
    }`);
    const mentions = (name: string, text: string) => Buffer.from(classes.get(name) ?? []).includes(text);
    expect([mentions("Test$1", "Test$C"), mentions("Test$2", "Test$A"), mentions("Test$3", "Test$B")]).toEqual([
      true,
      true,
      true,
    ]);
  });
});

describe("inherited abstract methods", () => {
  const members = `
    interface Takes<T> { void take(T value); }
    interface TakesText { void take(String value); }
    interface Both extends Takes<String>, TakesText {}
    interface Narrowed<U> extends Takes<String> { void take(String value); }`;

  it.each([
    ["Both both = text -> {};", []],
    ['Both both = null; both.take("");', ["ref.ambiguous"]],
    ["Object both = (Takes<String> & TakesText) text -> {};", ["prob.found.req"]],
    ["Narrowed<Integer> narrowed = text -> {};", []],
    ["Narrowed narrowed = text -> {};", ["prob.found.req"]],
  ])("%s gives %j", (statement, keys) => {
    expect(keysOf(statement, members)).toEqual(keys);
  });
});
