import { describe, expect, it } from "vitest";
import { compile } from "../support/compile.ts";
import { keysOf, typeOf } from "./support.ts";

const TYPES = `
  sealed interface Shape permits Round {} record Round() implements Shape {}
  interface Nested<T> extends Supplier<List<T>> {} interface Narrow<T> extends Nested<T> {}
  interface Bounded<T extends Number> extends Supplier<T> {}
  List<String> strings; List<? extends Number> numbers; List<? super Integer> sinks; Shape shape; boolean c;
`;

describe("conversions", () => {
  it.each([
    "Object o = (ArrayList<String>) strings;",
    "Object o = (List<Integer>) numbers;",
    "Object o = (List<Number>) sinks;",
    "Object o = (Runnable) strings;",
    "Object o = (Bounded<?>) (Supplier<Object>) null;",
    "Object o = (Narrow<?>) (Nested<? extends Number>) null;",
    "long l = (long) (Integer) 1; int i = (int) (Object) 1;",
    "Byte b = 1; char ch = 65; final int k = 3; short s = k;",
    "List<Enum<?>> a = new ArrayList<Enum<? extends Enum<?>>>();",
  ])("accepts %s", (body) => {
    expect(keysOf(body, TYPES)).toEqual([]);
  });

  it.each([
    "Object o = (List<Integer>) strings;",
    "Object o = (List<String>) numbers;",
    "Object o = (List<String>) sinks;",
    "Object o = (Runnable) shape;",
    "Long l = 1;",
    "byte b = 128;",
    "Object o = (int) (Long) 1L;",
    "Byte b = c ? 1 : null;",
  ])("rejects %s", (body) => {
    expect(keysOf(body, TYPES)).toEqual(["prob.found.req"]);
  });

  it.each([
    ["c ? 1 : 'a'", "char"],
    ["c ? (byte) 1 : (short) 1", "short"],
    ["c ? 1 : 2.0f", "float"],
    ["c ? 1 : null", "Integer"],
    ["c ? new ArrayList<String>() : strings", "List<String>"],
    ["switch (1) { case 0 -> 1; default -> 2L; }", "long"],
  ])("%s is %s", (expression, type) => {
    expect(typeOf(expression, TYPES)).toBe(type);
  });

  it("warns only of casts that the JVM cannot check", () => {
    const source = `import java.util.*; class Test { void t(List<String> l, Object o) {
      Object a = (ArrayList<String>) l;
      Object b = (List<?>) o;
      Object c = (List<String>) o;
    } }`;
    expect(compile(source, "-Xlint:unchecked").warnings).toEqual(["4:prob.found.req"]);
  });
});

describe("names that mean nothing", () => {
  it("suggests an import or a near miss", () => {
    const { text } = compile("class Test { List<String> names; int size(String s) { return s.lenght(); } }");
    expect(text).toContain("import java.util.List;");
    expect(text).toContain("did you mean length?");
  });

  it("does so for a qualifier that reads as a package", () => {
    const { text } = compile("class Test { Map.Entry<String, String> entry; void m() { Sytem.out.println(); } }");
    expect(text).toContain("import java.util.Map;");
    expect(text).toContain("did you mean System?");
  });
});
