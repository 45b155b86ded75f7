import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { EXPECTATIONS_FILE, loadCases } from "../../scripts/support/cases.ts";
import { openPlatform } from "../../src/classpath/platform.ts";
import { prepareInMemory } from "../../src/compiler/in-memory.ts";
import { desugar } from "../../src/desugar/index.ts";
import { CLASS_FILE, LOOPS, PASSES, selectPasses } from "../../src/desugar/passes.ts";
import { compile, openPack } from "../support/compile.ts";
import { listFiles, tempFolder } from "../support/files.ts";
import { describeWith, runJdk } from "../support/tools.ts";

const platforms = new Map();

function desugared(source: string, passes = PASSES, name = "Test", ...args: string[]): string {
  const { options, host, paths } = prepareInMemory({ [`${name}.java`]: source }, args, openPack);
  const key = args.join();
  platforms.set(key, platforms.get(key) ?? openPlatform(host, options.platform));
  const { compilation, files } = desugar({ options, host, platform: platforms.get(key) }, paths, passes);
  expect(compilation.diagnostics().filter((entry) => entry.severity === "error")).toEqual([]);
  return files[0].text;
}

/** Desugars the members, checks that the result compiles, and gives it on one line. */
function members(text: string, only: string | null = null, ...args: string[]): string {
  const passes = only === null ? PASSES : only === "loops" ? [LOOPS] : selectPasses(only.split(","));
  const result = desugared(`import java.util.*; class Test { ${text} }`, passes, "Test", ...args);
  expect(compile({ "Test.java": result }).errors, result).toEqual([]);
  return result.replace(/\s+/g, " ");
}

describe("each pass", () => {
  it.each([
    ["constants", "int m() { if (1 > 2) return 0; return 6 * 7; }", "int m() { return 42; }"],
    ["var", "void m() { var l = new ArrayList<String>(); }", "ArrayList<String> l ="],
    ["foreach", "void m(int[] a) { for (int x : a) m(a); }", "int x = arr$[i$];"],
    ["resources", "void m(Scanner s) { try (s) { m(s); } }", "t$.addSuppressed(x2);"],
    ["assert", "void m(int x) { assert x > 0; }", "if (!$assertionsDisabled && !(x > 0))"],
    ["patterns", "boolean m(Object o) { return o instanceof String s && s.isEmpty(); }", "bind$(s = (String) o)"],
    ["switches", 'void m(String s) { switch (s) { case "Aa", "BB" -> m(s); default -> {} } }', "case 2112:"],
    ["varargs", 'String s = String.format("%s", "x");', 'new Object[] {"x"}'],
    ["boxing", "void m(Byte b) { b = 1; int i = b; }", "b = Byte.valueOf((byte) 1); int i = b.byteValue();"],
    ["concat", 'String m(char[] c) { return "a" + c; }', '.append("a").append((Object) c)'],
    ["erasure", "String m(List<String> l) { return l.get(0); }", "String m(List l) { return (String) l.get(0); }"],
    ["inner", "Object m(int x) { return new Object() { int y = x; }; }", "return new Test$1(this, x);"],
    ["lambdas", "Runnable m(int x) { return () -> m(x); }", "private void lambda$m$0$body(final int x) { m(x); }"],
    ["initializers", "int f = 1;", "Test() { super(); this.f = 1; }"],
    ["loops", "void m() { for (int i = 0; i < 3; i++) { if (i == 1) continue; m(); } }", "break body$;"],
  ])("%s", (pass, source, expected) => {
    expect(members(source, pass)).toContain(expected);
  });

  it("leaves the other sugar alone", () => {
    const result = members("int m(List<Integer> l) { var n = 0; for (int x : l) n += x; return n; }", "boxing");
    expect(result).toContain("var n = 0; for (int x : l)");
  });
});

describe("what has no source form", () => {
  const covariant = "static class A implements Cloneable { public A clone() { return this; } }";

  it("is named in a comment", () => {
    expect(members(covariant)).toContain("// javac adds a bridge that source cannot declare: java.lang.Object clone()");
  });

  it("is shown as it is on request", () => {
    const result = desugared(`class Test { ${covariant} enum E { X } }`, [...PASSES, CLASS_FILE]);
    expect(result).toMatch(/^\/\/ Not compilable/);
    expect(result).toContain("public Object clone()");
    expect(result).toContain("final class Test$E extends Enum");
  });

  it("lets an erased throws clause through", () => {
    expect(members("<E extends Exception> void t() throws E {} void m() { this.<RuntimeException>t(); }")).toContain(
      "throw rethrow$(t$);",
    );
  });
});

describe("what would no longer compile", () => {
  it.each([
    [
      "void m() { try { if (false) throw new java.io.IOException(); m(); } catch (java.io.IOException e) {} }",
      "if (false) { throw (",
    ],
    ["<T extends Test & Runnable> Object m(T t) throws Exception { return t.clone(); }", "return t.clone();"],
    ['Object m() { return new ProcessBuilder().command(List.of("a")); }', "command((List) List.of("],
    [
      'void m(javax.tools.JavaCompiler.CompilationTask t) { t.addModules(List.of("a")); }',
      "addModules((Iterable) List.of(",
    ],
  ])("%s", (source, expected) => {
    expect(members(source)).toContain(expected);
  });
});

describe("names", () => {
  it("never clash with the user's", () => {
    const result = members(`String s; int i$; static void bind$() {}
      void m(Object o, int[] a) { for (int x : a) i$++; if (o instanceof String s) m(s, a); else m(s, a); }`);
    expect(result).toContain("int i$2 = 0;");
    expect(result).toContain("bind$2(s$2 = (String) o)");
  });

  it("keep meaning the field when an initializer moves under a parameter", () => {
    expect(members("int a = 1, b = a; Test(int a) {}")).toContain("this.b = this.a;");
  });
});

it("shows the lowering of the chosen release", () => {
  const source = 'private int p; class In { String m() { return "p" + p; } }';
  expect(members(source, null, "--release", "8")).toContain('new StringBuilder().append("p").append(Test.access$000(');
  expect(members(source)).toContain('/* really invokedynamic "p{}" */');
});

describe("the programs of test/cases/run", () => {
  const cases = loadCases("run");

  it.each(cases)("$name still compiles", ({ name, text }) => {
    expect(compile({ [`${name}.java`]: desugared(text, PASSES, name) }).errors).toEqual([]);
  });

  describeWith("jdk", "under javac", () => {
    const expected = JSON.parse(readFileSync(EXPECTATIONS_FILE, "utf8"));
    const describesItself = /getStackTrace|getDeclared|getAnnotated|getName\(\)/;

    it("print the same", { timeout: 120_000 }, () => {
      const programs = cases.filter(({ text }) => !describesItself.test(text));
      const sources = programs.map(({ name, text }) => [`${name}.java`, desugared(text, PASSES, name)]);
      const folder = tempFolder(Object.fromEntries(sources));
      const files = listFiles(folder, ".java").map((file) => join(folder, file));
      expect(runJdk("javac", ["-nowarn", "-d", folder, ...files])).toMatchObject({ status: 0 });
      for (const { name } of programs) {
        expect(runJdk("java", ["-Dstdout.encoding=UTF-8", "-cp", folder, name]).stdout, name).toBe(
          expected[name].output,
        );
      }
    });
  });
});
