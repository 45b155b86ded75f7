import { zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { compile } from "../../src/node/library.ts";
import type { OutlineItem } from "../../src/service/types.ts";
import { errorsIn, open, openAt, quote } from "./support.ts";

const inMethod = (code: string) =>
  `import java.util.*;\nclass A {\n  private int count;\n  static int total;\n  void f(String s, List<String> list) {\n    ${code}\n  }\n}\n`;

describe("completions", () => {
  const namesAt = async (marked: string) => {
    const { service, offset } = openAt(marked, {
      "p/B.java": "package p; public class B { private int hidden; public int shown; }",
    });
    return (await service.completions("A.java", offset)).map(({ name }) => name);
  };

  it.each([
    [inMethod("s.▮"), "length hashCode", "value count"],
    [inMethod("s.▮\n    count = 1;"), "length", "count"],
    [inMethod("int n = s.lenght()\n    count = s.indexOf(s.s▮)"), "strip", ""],
    [inMethod("s.sub▮"), "substring subSequence", "length"],
    [inMethod("s.tLC▮"), "toLowerCase", "toString"],
    [inMethod("list.get(0).▮"), "charAt", "size"],
    [inMethod("list.forEach(x -> x.▮"), "charAt", "size"],
    [inMethod("list.stream().map(x -> { x.▮ });"), "charAt", "size"],
    [inMethod("list.stream().collect(java.util.stream.Collectors.toMap(x -> x.▮"), "charAt", "size"],
    [inMethod("list.forEach(String::▮"), "length valueOf new", "CASE_INSENSITIVE_ORDER"],
    [inMethod("new p.B().▮"), "shown", "hidden clone"],
    [inMethod("s.toCharArray().▮"), "length clone", "charAt"],
    [inMethod("Map.▮"), "of Entry class", "get this"],
    [inMethod("A.▮"), "total this", "count"],
    [inMethod("java.util.▮"), "List concurrent", "String JumboEnumSet"],
    [inMethod("int early = 0;\n    ▮\n    int late = 0;"), "early s count f String List return", "late Path private"],
    [inMethod("if (list instanceof ArrayList<String> array) s = arr▮"), "array", "s"],
    [inMethod("Object o = new Array▮"), "ArrayList", "Arrays$ArrayList"],
    [inMethod("switch (Thread.State.NEW) { case ▮ }"), "RUNNABLE", "values"],
    [inMethod('s = "s.▮";'), "", "length"],
    [inMethod("// s.▮"), "", "length"],
    ["class A { int count; static int total; static void f() { ▮ } }", "total", "count"],
    ["import static java.lang.Math.*; class A { double d = sq▮ }", "sqrt", "sin"],
    ["import java.util.Map.▮\nclass A {}", "Entry", "of"],
    ["import static java.util.Map.▮\nclass A {}", "Entry of", "get"],
    ["import ▮", "java p static", "String"],
    ["class A { pri▮ }", "private", "return"],
    ["class A { @Over▮ void f() {} }", "Override", "OverlappingFileLockException"],
    ["class A { @Deprecated(▮) void f() {} }", "since forRemoval", ""],
    [
      "import java.lang.annotation.*;\n@Retention(RetentionPolicy.▮\n@Target({ ElementType.TYPE })\n@interface A {}",
      "CLASS",
      "",
    ],
    ["class A ext▮ {}", "extends", ""],
    ["class A<T> { void f(▮ }", "T String int", "f"],
    ["enum A { X(Thread.▮ }", "MAX_PRIORITY", ""],
    ["record A(String s) { A { s.▮ } }", "length", ""],
    ["void main() { IO.▮ }", "println", ""],
  ])("%j", async (marked, present, absent) => {
    const names = await namesAt(marked);
    expect(present.split(" ").filter((name) => name !== "" && !names.includes(name))).toEqual([]);
    expect(absent.split(" ").filter((name) => names.includes(name))).toEqual([]);
  });

  it("shows a member with the receiver's type arguments", async () => {
    const { service, offset } = openAt(inMethod("list.getFi▮"));
    const edits = [{ file: "A.java", start: offset - 5, end: offset, text: "getFirst" }];
    expect(await service.completions("A.java", offset)).toEqual([
      {
        name: "getFirst",
        kind: "method",
        detail: "String getFirst()",
        owner: "java.util.List",
        isDeprecated: false,
        edits,
      },
    ]);
  });

  it("imports a class", async () => {
    const { service, offset } = openAt(
      "package q;\n\nimport java.io.File;\nimport java.util.Map;\n\nclass A { LocalDa▮ d; }",
    );
    const [first] = await service.completions("A.java", offset);
    await service.apply(first.edits);
    expect(await service.source("A.java")).toContain(
      "File;\nimport java.time.LocalDate;\nimport java.util.Map;\n\nclass A { LocalDate d; }",
    );
  });
});

describe("definition", async () => {
  const { classes } = await compile(
    {
      "Lib.java":
        "package l; public class Lib { public static class In { public int f(int n) { return n; } public int f(long n) { return 2; } } }",
    },
    { args: ["-g"] },
  );
  const others = {
    "lib.jar": zipSync(Object.fromEntries(classes)),
    "R.java": "record R(int x) {}\nenum E { @Deprecated ONE }\n@interface N { int size(); }",
  };

  it.each([
    ["class A { void f() { int n = 1; ▮n++; } }", "A.java: class A { void f() { int «n» = 1; n++; } }"],
    ["class A { void f() {} void f(int n) { ▮f(); } }", "A.java: class A { void «f»() {} void f(int n) { f(); } }"],
    ["class A<T> { T▮ t; }", "A.java: class A<«T»> { T t; }"],
    ["class A { A(int n) {} Object o = ▮new A(1) {}; }", "A.java: class A { «A»(int n) {} Object o = new A(1) {}; }"],
    ["class A { int n = new R(1).▮x(); }", "R.java: record R(int «x») {}"],
    ["class A { ▮R r; }", "R.java: record «R»(int x) {}"],
    ["class A { void f(E e) { switch (e) { case O▮NE: } } }", "R.java: enum E { @Deprecated «ONE» }"],
    ["@N(si▮ze = 1) class A {}", "R.java: @interface N { int «size»(); }"],
    ["class A { int n; void f() { g(▮n, \n } }", "A.java: class A { int «n»; void f() { g(n,"],
    ["class A { int n = new l.Lib.In().▮f(1L); }", "lib.jar!/l/Lib.java: public int «f»(long n) {"],
    [
      "import static java.lang.Math.▮PI; class A {}",
      expect.stringMatching(/^\/modules\/java.base\/java\/lang\/Math.java: .* double «PI»/),
    ],
    ["class A { int n = new int[0].▮length; }", null],
    ["class A { ▮ }", null],
  ])("%j", async (marked, expected) => {
    const { service, offset } = openAt(marked, others, ["-cp", "lib.jar"]);
    expect(await quote(service, await service.definition("A.java", offset))).toEqual(expected);
  });
});

it("describes names and expressions", async () => {
  const text =
    'class A {\n  /** Says\n   * hello. */\n  static <T> T id(T value) { return value; }\n  static final int N = 1 + 2;\n  String s = id("");\n}';
  const service = open({ "A.java": text });
  expect(await service.describe("A.java", text.lastIndexOf("id"))).toMatchObject({
    name: "id",
    kind: "method",
    type: "java.lang.String",
    declaration: "static <T> T id(T value)",
    here: "String id(String value)",
    owner: "A",
    documentation: "Says\nhello.",
  });
  expect(await service.describe("A.java", text.indexOf("N ="))).toMatchObject({
    kind: "field",
    declaration: "static final int N = 3",
  });
  expect(await service.describe("A.java", text.indexOf("+"))).toMatchObject({
    kind: "expression",
    declaration: "int = 3",
  });
  expect(await service.describe("A.java", text.indexOf("Says"))).toBeNull();
});

it("describes var", async () => {
  const { service, offset } = openAt(inMethod("v▮ar all = List.of(s);"));
  expect(await service.describe("A.java", offset)).toMatchObject({ declaration: "List<String>" });
});

it("finds references across files, and tells overloads and namesakes apart", async () => {
  const b = "class B {\n  int f;\n  void g(A a) { a.f(); }\n  void h(A a) { a.f(f); }\n  Runnable r = new A()::f;\n}";
  const { service, offset } = openAt("class A {\n  void ▮f() {}\n  void f(int n) { f(); }\n}", { "B.java": b });
  const found = await service.references("A.java", offset);
  expect(await Promise.all(found.map((location) => quote(service, location)))).toEqual([
    "A.java: void «f»() {}",
    "A.java: void f(int n) { «f»(); }",
    "B.java: void g(A a) { a.«f»(); }",
    "B.java: Runnable r = new A()::«f»;",
  ]);
});

it.each([
  ["s.substring(▮", "String substring(int)", 0, 2],
  ["s.substring(1, ▮", "String substring(int, int)", 1, 2],
  ["s.substring(Math.abs(1), 2▮);", "String substring(int, int)", 1, 2],
  ["list.add(s.repeat(▮));", "String repeat(int)", 0, 1],
  ["f(new HashMap<String, String>().get(s), ▮);", "void f(String s, List<String> list)", 1, 1],
  ["new ArrayList<String>(list▮);", "ArrayList(Collection<? extends String> c)", 0, 3],
  ["s.formatted(1, 2, ▮3);", "String formatted(Object...)", 0, 1],
])("gives the signatures at %j", async (code, label, activeParameter, count) => {
  const { service, offset } = openAt(inMethod(code));
  const found = await service.signatures("A.java", offset);
  expect(found?.signatures[found.activeSignature].label).toBe(label);
  expect([found?.activeParameter, found?.signatures.length]).toEqual([activeParameter, count]);
});

it("outlines a broken file", async () => {
  const text =
    "@Deprecated public class A<T> {\n  private int a = 1, b;\n  A() { this. }\n  enum E { X { } }\n  @Override public String toString(\n) { return null; }\n}";
  const flat = (items: readonly OutlineItem[]): string[] =>
    items.flatMap(({ kind, detail, children }) => [`${kind}: ${detail}`, ...flat(children)]);
  expect(flat(await open({ "A.java": text }).outline("A.java"))).toEqual([
    "class: public class A<T>",
    "field: private int a",
    "field: private int b",
    "constructor: A()",
    "enum: enum E",
    "enumConstant: X",
    "method: public String toString()",
  ]);
});

describe("each fix cures its error", () => {
  it.each([
    ["class A { Path p; }", ["Import java.nio.file.Path"]],
    ["class A { Map.Entry<A, A> e; }", ["Import java.util.Map"]],
    [inMethod("s.lenght();"), ["Change to length"]],
    [inMethod("cuont++;"), ["Change to count"]],
    [inMethod("count++"), ["Insert ';'"]],
    [inMethod("int n = System.in.read();\n    count = n;"), ["Add 'throws IOException'", "Catch IOException"]],
    [inMethod("list.forEach(e -> Thread.sleep(1));"), ["Catch InterruptedException"]],
    [inMethod("s = null;\n    Runnable r = () -> s.concat(s);"), ["Copy s into a new variable"]],
    [
      "enum A { X, Y, Z; int n(A a) { return switch (a) { case X -> 1; }; } }",
      ["Add the missing cases", "Add a default"],
    ],
    [
      "sealed interface A { record X() implements A {} record Y(int n) implements A {} default void f() { switch (this) { case X x: break; } } }",
      ["Add the missing cases", "Add a default"],
    ],
    ["void f() {}", ["Add void main()"]],
  ])("%j", async (text, titles) => {
    for (const args of text.includes("void f() {}") ? [[]] : [[], ["--release", "21"]]) {
      const fixes = await open({ "A.java": text }, args).fixes("A.java");
      expect(fixes.map(({ title }) => title).slice(0, titles.length)).toEqual(titles);
      for (const { edits } of fixes.slice(0, titles.length)) {
        const service = open({ "A.java": text }, args);
        await service.apply(edits);
        expect(await errorsIn(service), await service.source("A.java")).toEqual([]);
      }
    }
  });

  it("in another file", async () => {
    const service = open({
      "module-info.java": "module m {\n}",
      "p/A.java": "package p; class A { java.sql.Date d; }",
    });
    await service.apply((await service.fixes("p/A.java", 0))[0].edits);
    expect(await errorsIn(service)).toEqual([]);
  });
});
