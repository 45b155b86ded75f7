import { describe, expect, it } from "vitest";
import { alignClasses, compareClasses, compareMethods } from "../../src/explain/compare.ts";
import { cortado } from "../support/cli.ts";
import { compile } from "../support/compile.ts";
import { tempFolder } from "../support/files.ts";
import { describeWith, toolPath } from "../support/tools.ts";

const classesOf = (source: string, ...args: string[]) => [...compile(source, ...args).classes.values()];

function changedRows(left: string, right: string) {
  const rows = compareClasses(classesOf(left), classesOf(right, "-g")).flatMap((difference) => difference.rows);
  return rows.filter((row) => !row.isSame).map((row) => [row.left?.trim(), row.right?.trim()]);
}

describe("compare", () => {
  it("ignores the class's name, the order of members, pool indexes and debug data", () => {
    const left =
      'class A { byte b; A next(A a) { int x = 1; return x > 0 ? a : new A() {}; } String s() { return "B"; } }';
    const right =
      'class B {\n String s() { return "B"; }\n B next(B b) { int y = 1;\n return y > 0 ? b : new B() {}; } byte b; }';
    expect(changedRows(left, right)).toEqual([]);
  });

  it("finds a changed instruction, constant or member", () => {
    expect(
      changedRows("class A { int f(int n) { return n + 1; } }", "class A { int f(int n) { return n - 1; } }"),
    ).toEqual([["iadd", "isub"]]);
    expect(changedRows("class A { static final int N = 1; }", "class A { static final int N = 2; }")).toHaveLength(1);
    expect(changedRows("class A {}", "class A { native void f(); }")).toEqual([[undefined, "native void A.f()"]]);
  });

  it("shows the instructions that the class holds", () => {
    const method = (body: string) => `class A { Object f(int n) { ${body} } }`;
    expect(changedRows(method("return 5;"), method("return 50;"))).toEqual([["iconst_5", "bipush 50"]]);
    expect(changedRows(method("return new int[n];"), method("return new String[n];"))).toEqual([
      ["newarray int", "anewarray java/lang/String"],
    ]);
    expect(changedRows(method("n += 1; return null;"), method("n += 999; return this;"))).toEqual([
      ["iinc 1 1", "iinc_w 1 999"],
      ["aconst_null", "aload_0"],
    ]);
    const cases = (last: number) => method(`switch (n) { case 1: case 2: case ${last}: n++; } return null;`);
    expect(changedRows(cases(3), cases(300))).toContainEqual(["tableswitch {", "lookupswitch {"]);
  });

  it("takes ldc_w for ldc, since only the pool index differs", () => {
    const fields = Array.from({ length: 300 }, (_, i) => `"s${i}"`).join();
    const methods = [`Object many() { return new String[] {${fields}}; }`, 'String f() { return "f"; }'];
    const [early, late] = [methods.toReversed(), methods].map((all) => classesOf(`class A { ${all.join(" ")} }`));
    expect(alignClasses(early, late).flat()).toContainEqual(
      expect.objectContaining({ left: '  ldc "f"', right: '  ldc_w "f"', isSame: true }),
    );
    expect(compareClasses(early, late)).toEqual([]);
  });

  it("heads each part with its declaration, under the names that each side has", () => {
    const rows = alignClasses(
      classesOf("class A implements Cloneable { final int n = 1; static String f(int n, A[] a) { return null; } }"),
      classesOf("class B implements Cloneable { final int n = 1; static String f(int n, B[] a) { return null; } }"),
    );
    expect(rows.map(([{ right }]) => right)).toEqual([
      "class B implements java.lang.Cloneable",
      "B.<init>()",
      "static java.lang.String B.f(int, B[])",
    ]);
    expect(rows.flat().every((row) => row.isSame)).toBe(true);
  });

  it("compares the lambdas of two methods with them", () => {
    const method = (name: string, value: number) =>
      `java.util.function.IntSupplier ${name}() { return () -> ${value}; }`;
    const classes = classesOf(`class A { ${method("a", 1)} ${method("b", 1)} ${method("c", 2)} }`, "-g");
    expect(compareMethods(classes, "a", classes, "b")).toEqual([]);
    expect(compareMethods(classes, "a", classes, "c")).toHaveLength(1);
  });

  it.each([
    [["A.java", "A.java"], 0, "The bytecode is the same."],
    [["--methods", "f(I,f(J", "A.java"], 1, "ireturn"],
    [["--methods", "f,f", "A.java"], 2, "f could mean A.f(I)I or A.f(J)J"],
    [["--methods", "f(I,g", "A.java"], 2, "there is no method g"],
    [["A.java", "Bad.java"], 2, "Bad.java:1: error"],
    [["A.java"], 2, "compare needs two source files"],
  ])("%j exits with %i", (args, expected, text) => {
    const cwd = tempFolder({
      "A.java": "class A { int f(int n) { return n; } long f(long n) { return n; } }",
      "Bad.java": "class",
    });
    const { status, stdout, stderr } = cortado(["compare", ...args], { cwd });
    expect(stdout + stderr).toContain(text);
    expect(status).toBe(expected);
  });
});

describeWith("jdk", "compare --run", () => {
  it("counts the instructions and allocations of two methods, and says that they are no times", () => {
    const loop = (type: string) => `{ ${type} sum = 1000L; for (int i = 0; i < 100; i++) sum += 1; }`;
    const cwd = tempFolder({
      "S.java": `class S { static void a() ${loop("Long")} static void b() ${loop("long")} void main() { a(); b(); } }`,
    });
    const env = { JAVA_HOME: toolPath("jdk") };
    const { status, stdout } = cortado(["compare", "--run", "--methods", "a,b", "S.java"], { cwd, env });
    expect(status).toBe(0);
    expect(stdout).toMatch(/in its own classes +1,109 +908 /);
    expect(stdout).toMatch(/objects allocated +101 +0 +only in the first/);
    expect(stdout).toContain("not times");
  });
});
