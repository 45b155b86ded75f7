import { describe, expect, it } from "vitest";
import { ClassFile } from "../../src/classfile/reader.ts";
import { compareClasses, Match } from "../../src/decompile/check/compare.ts";
import { Program } from "../../src/decompile/program.ts";
import { compile } from "../support/compile.ts";
import { inClass } from "./round-trip.ts";

/** The worst match of the method and its lambdas. */
function matchOf(...bodies: string[]): Match {
  const [original, copy] = bodies.map((body) => {
    const { classes, errors } = compile(inClass(`int f(int a, int b, String s) { ${body} }`), "-g");
    expect(errors).toEqual([]);
    return [...classes.values()].map((bytes) => new ClassFile(bytes));
  });
  const program = new Program(new Map(original.map((file) => [file.name, file])), []);
  return Math.min(...[...compareClasses(original, copy, program).values()].map(({ match }) => match));
}

describe("methods with other instructions", () => {
  it.each([
    ["return next() + a;", "int n = next(); int m = a; return n + m;"],
    ["if (a < b) return next(); return 2;", "if (b <= a) return 2; return next();"],
    ["a -= 2; return a;", "return a - 2;"],
    [
      "while (flip()) { if (a > 0) return 1; } return 0;",
      "int r = 0; while (flip()) { if (a > 0) { r = 1; break; } } return r;",
    ],
    [
      "try { next(); return 1; } catch (Error e) { return 2; }",
      "try { next(); } catch (Error e) { return 2; } return 1;",
    ],
    [
      "IntSupplier g = () -> a - b; return g.getAsInt();",
      "IntSupplier g = () -> { int c = b; return a - c; }; return g.getAsInt();",
    ],
  ])("finds %s to be %s", (first, second) => expect(matchOf(first, second)).toBe(Match.Rearranged));

  it.each([
    ["return a - b;", "return b - a;"],
    ["int n = count; next(); return n;", "next(); return count;"],
    ["return a < b ? 1 : 0;", "return a <= b ? 1 : 0;"],
    ["return a < b ? 1 : 0;", "return a < b ? 0 : 1;"],
    ["return (float) a < (float) b ? 1 : 0;", "return (float) a >= (float) b ? 0 : 1;"],
    [
      "int x = a, y = a; while (flip()) { y = x; x = b; } return y;",
      "int x = a, y = a; while (flip()) { x = b; y = x; } return y;",
    ],
    ["int x = 0, y = 0, z = 0; while (flip()) { z = y; y = x; x = 1; } return z;", "while (flip()) {} return 0;"],
    ["try { next(); next(); } catch (Error e) {} return 0;", "next(); try { next(); } catch (Error e) {} return 0;"],
    ["try { return a / b; } catch (Error e) { return 0; }", "try { return a / b; } catch (Exception e) { return 0; }"],
    ["try { a = 1; next(); } catch (Error e) {} return a;", "try { next(); a = 1; } catch (Error e) {} return a;"],
    ["switch (a) { case 1: return 1; case 2: return 2; } return 0;", "switch (a) { case 1: return 1; } return 0;"],
    ["use(new StringBuffer()); return 0;", "use(new StringBuilder()); return 0;"],
    [
      'use(new StringBuilder().append("ab", 0, 1).append("c")); return 0;',
      'use(new StringBuilder().append("abc", 0, 1)); return 0;',
    ],
    ["s.getClass(); return 0;", "return 0;"],
    ["use((Test) (Object) s); return 0;", "use(s); return 0;"],
    ["IntSupplier g = () -> a - b; return g.getAsInt();", "IntSupplier g = () -> b - a; return g.getAsInt();"],
    ["use(new StringBuilder(s)); return 0;", "use(new StringBuilder().append(s)); return 0;"],
  ])("tells %s from %s", (first, second) => expect(matchOf(first, second)).toBe(Match.Different));
});

it("does not take one accessor for another", () => {
  const [original, copy] = ["a", "b"].map((field) => {
    const source = `class Test { private static int a, b; class In { int f() { return a + b; } int g() { return ${field}; } } }`;
    return [...compile(source, "--release", "8").classes.values()].map((bytes) => new ClassFile(bytes));
  });
  expect(compareClasses(original, copy).get("Test$In.g()I")?.match).toBe(Match.Different);
});
