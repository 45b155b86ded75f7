import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { pick, seeded } from "../../scripts/class-tools/mutators.ts";
import { readCatalogue } from "../../scripts/diagnostics/examples.ts";
import { MemoryCompiler } from "../../src/compiler/library/compiler.ts";
import { NodeHost } from "../../src/node/file-system.ts";
import { createCompiler } from "../../src/node/library.ts";
import { createService } from "../../src/node/service.ts";
import { Project } from "../../src/service/project/project.ts";
import { listFiles } from "../support/files.ts";
import { errorsIn, open } from "./support.ts";

const compiler = createCompiler();
const programs = listFiles("test/cases/run", ".java").map((name) => [
  name,
  readFileSync(`test/cases/run/${name}`, "utf8"),
]);

/** Found while code is generated, which the service never does. */
const LATE = /\.limit\.|synthetic|illegal\.signature|cannot\.generate/;

it("gives what compile gives, for every example of the catalogue", async () => {
  const differing: string[] = [];
  for (const { name, files, options: args, run, keys } of readCatalogue()) {
    if (run === "cli" || keys.some((key) => LATE.test(key))) continue;
    const expected = await compiler.compile(Object.fromEntries(files), { args }).catch(() => null);
    if (expected === null) continue;
    const actual = await open(Object.fromEntries(files), args).diagnostics();
    // After an error the compiler stops early, where the service goes on.
    const shown = expected.success ? actual : actual.slice(0, expected.diagnostics.length);
    if (JSON.stringify(shown) !== JSON.stringify(expected.diagnostics))
      differing.push(`${name}: ${actual.map(({ key }) => key)} for ${expected.diagnostics.map(({ key }) => key)}`);
  }
  expect(differing).toEqual([]);
}, 120_000);

it("gives the same warnings as compile, for whole programs", async () => {
  for (const [name, text] of programs) {
    const args = ["-Xlint:all"];
    const sorted = (all: readonly object[]) => all.map((one) => JSON.stringify(one)).sort();
    const expected = (await compiler.compile({ [name]: text }, { args })).diagnostics;
    expect(sorted(await open({ [name]: text }, args).diagnostics()), name).toEqual(sorted(expected));
  }
}, 120_000);

describe("a syntax error costs only its statement or member", () => {
  const around = (lines: string) => `import java.util.*;
class A {
  int before() { return true; }
  void f(String s, List<String> list) {
${lines}
    int later = "";
  }
  int after() { }
}`;

  it.each([
    "    s.",
    "    String t = s.\n    int n = t.length();",
    "    if (s.\n      s = null;\n    }",
    "    if (s.isEmpty()) {\n    } else if (list.\n      s = null;\n    }",
    "    for (Map.\n      s = entry.getKey();\n    }",
    "    list.forEach(x -> { x.",
    "    list.stream()\n        .map(x -> x.\n        .count();",
    "    list.sort(Comparator.\n      return a.compareTo(b);\n    });",
    '    s = "unclosed;',
    "    int n = (1 + ;",
    "    if (s.isEmpty()) {",
    "    else s = null;",
    "    s = # ] ) s;",
    "    switch (s.\n      case 1: break;\n    }",
  ])("%j", async (lines) => {
    const last = 4 + lines.split("\n").length;
    const errors = await errorsIn(
      open({ "A.java": around(lines), "B.java": "class B { int n = new A().after() + null; }" }),
    );
    const isSyntax = (error: string) => /expected|illegal|unclosed|premature|without|not\.stmt|orphaned/.test(error);
    expect(errors.some(isSyntax)).toBe(true);
    expect(errors.filter((error) => !isSyntax(error))).toEqual([
      "3 prob.found.req",
      `${last + 1} prob.found.req`,
      `${last + 3} missing.ret.stmt`,
      "1 operator.cant.be.applied.1",
    ]);
  });

  it.each(["int x = ", "void g(int ", "java.util.", "private static", "@", "class {", "int 1;", "void g() { ) }"])(
    "the member %j",
    async (member) => {
      const errors = await errorsIn(open({ "A.java": `class A {\n  ${member}\n  public int f() { return true; }\n}` }));
      expect(errors.at(-1)).toBe("3 prob.found.req");
    },
  );
});

describe("after changes", () => {
  it("gives what a new service gives, over seeded edits", async () => {
    const random = seeded(20);
    const pieces = ["", "", " ", "\n", ".", ";", "}", "{", "(", "x", "int q;", "/* */", "final ", "static ", '"', "1"];
    for (const [name, original] of programs.filter(([, text]) => text.length < 6000).slice(0, 14)) {
      const args = ["-Xlint:all,-this-escape,-exports"];
      const service = open({ [name]: original }, args);
      let text = original;
      for (let step = 0; step < 16; step++) {
        const start = random(text.length);
        text = step % 4 === 3 ? original : text.slice(0, start) + pick(pieces, random) + text.slice(start + random(3));
        await service.update({ [name]: text });
        await service.completions(name, random(text.length));
        await service.signatures(name, random(text.length));
        expect(await service.diagnostics(), text).toEqual(await open({ [name]: text }, args).diagnostics());
        await service.references(name, random(text.length));
        await service.fixes(name);
        await service.outline(name);
      }
    }
  }, 120_000);

  it.each([
    ["a method", "class A { int f() { return 1; } }", "int f", "void f", "class B { int n = new A().f(); }"],
    [
      "an inherited method",
      "class A { public void run() {} }",
      "run",
      "walk",
      "class B extends A implements Runnable {}",
    ],
    [
      "an interface's method",
      "interface A { void f(); }",
      "f()",
      "f(int n)",
      "class B { void g() { C.take(() -> {}); } }",
    ],
    ["a constant, through another", "class A { static final int N = 1; }", "1", "1000", "class B { byte b = C.M; }"],
    [
      "an import",
      "import java.util.Date; class A { static void f(Date d) {} }",
      "util",
      "sql",
      "class B { { A.f(new java.util.Date()); } }",
    ],
    ["a constructor", "class A { }", " }", " A(int n) {} }", "class B { Object o = new A(); }"],
    ["an enum's constants", "enum A { X }", "X", "X, Y", "class B { int n = switch (C.a) { case X -> 1; }; }"],
  ])("checks what depends on %s", async (_, a, from, to, b) => {
    const c = `class C { static A a; static void take(A a) {} ${a.includes(" N ") ? "static final int M = A.N;" : ""} }`;
    const service = open({ "A.java": a, "B.java": b, "C.java": c });
    expect(await errorsIn(service)).toEqual([]);
    await service.update({ "A.java": a.replace(from, to) });
    expect(await errorsIn(service, "B.java")).toHaveLength(1);
    await service.update({ "A.java": a });
    expect(await errorsIn(service)).toEqual([]);
  });

  it("checks a changed body alone, and a changed member's users alone", () => {
    const host = new NodeHost();
    const a = "class A { int f() { return 1; } int g() { return true; } }";
    const files = { "A.java": a, "B.java": "class B { int n = new A().f(); }", "C.java": "class C { A a; }" };
    const project = new Project(new MemoryCompiler((part) => host.openPack(part)), files, []);
    const declarations = project.declarations();
    for (const path of project.paths()) project.findingsIn(path);
    const checked: number[] = [];
    const file = project.file("A.java");
    const checkPart = file.checkPart.bind(file);
    file.checkPart = (index) => {
      checked.push(index);
      return checkPart(index);
    };
    project.update({ "A.java": `// Moved.\n${a.replace("1", "1 + 2")}` });
    expect(project.declarations()).toBe(declarations);
    expect(project.findingsIn("A.java").map(({ diagnostic }) => diagnostic.span?.pos)).toEqual([
      a.indexOf("true") + 14,
    ]);
    expect(checked).toEqual([1]);
    project.update({ "A.java": a.replace("int f", "long f") });
    project.declarations();
    expect(project.paths().map((path) => project.isChecked(path))).toEqual([false, false, true]);
  });

  it("follows files that come and go", async () => {
    const service = await createService({ "A.java": "class A extends B {}" }, { args: ["-cp", "lib"] });
    expect(await errorsIn(service)).toEqual(["1 cant.resolve"]);
    await service.update({ "B.java": "class B {}" });
    expect(await errorsIn(service)).toEqual([]);
    await service.update({ "B.java": null });
    expect(await errorsIn(service)).toEqual(["1 cant.resolve"]);
    const { classes } = await compiler.compile({ "B.java": "class B {}" });
    await service.update({ "lib/B.class": classes.get("B.class") ?? null });
    expect(await errorsIn(service)).toEqual([]);
  });
});

it("rejects a bad call, and stays usable", async () => {
  await expect(createService({}, { args: ["-foo"] })).rejects.toMatchObject({ name: "UsageError" });
  const service = await createService({ "A.java": "class A {}" });
  await expect(service.diagnostics("B.java")).rejects.toThrow(RangeError);
  await expect(service.completions("A.java", 11)).rejects.toThrow(RangeError);
  await expect(service.update({ "A.java": 1 as never })).rejects.toThrow(TypeError);
  const edit = { file: "A.java", start: 0, end: 5, text: "" };
  await expect(service.apply([edit, edit])).rejects.toThrow(/overlap/);
  expect(await service.source("A.java")).toBe("class A {}");
});

it.each([
  "",
  "}",
  "{{{",
  "/* open",
  "class",
  "\u0000\uffff\\u00",
  "class A { void f() { do { } } }",
  `class A { int n = ${"(".repeat(5000)} }`,
  "a b c ".repeat(800),
  "class A { enum }",
])(
  "answers about nonsense %#",
  async (text) => {
    const service = open({ "A.java": text, "B.java": "class B { int n = true; }" });
    expect(await errorsIn(service, "B.java")).toEqual(["1 prob.found.req"]);
    expect((await errorsIn(service, "A.java")).length > 0).toBe(text !== "");
    expect(await service.completions("A.java", text.length)).toBeInstanceOf(Array);
  },
  60_000,
);
