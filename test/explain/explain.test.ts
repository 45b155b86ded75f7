import { describe, expect, it } from "vitest";
import { prepareInMemory } from "../../src/compiler/in-memory.ts";
import { explain } from "../../src/explain/index.ts";
import { cortado } from "../support/cli.ts";
import { compile, openPack } from "../support/compile.ts";
import { tempFolder } from "../support/files.ts";

function explained(source: string) {
  const { options, host, paths } = prepareInMemory({ "Test.java": source }, [], openPack);
  return explain({ options, host }, paths);
}

function adviceOn(body: string): string[] {
  const members = "enum E { A, B, C } Object plain; volatile Object safe; String text;";
  const parameters = "String s, String t, Integer a, Integer b, int n, long big, E e";
  const { compilation, files } = explained(`class Test { ${members} void m(${parameters}) { ${body} } }`);
  expect(compilation.succeeded).toBe(true);
  return files[0].remarks.filter((remark) => remark.isAdvice).map((remark) => remark.topic);
}

const locking = (field: string) => `if (${field} == null) synchronized (this) { if (${field} == null) ${field} = ""; }`;

describe("advice", () => {
  it.each([
    ["while (n-- > 0) s = s + n;", "concatenation-in-loop"],
    ["while (n-- > 0) s = n + s;", "concatenation-in-loop"],
    ["while (n-- > 0) s = s.concat(t);", "concatenation-in-loop"],
    ['while (n-- > 0) switch (n) { case 1: s += "!"; break; }', "concatenation-in-loop"],
    ['while (n-- > 0) for (;;) { s += "!"; break; }', "concatenation-in-loop"],
    ['while (n-- > 0) { s += "!"; if (n > 3) continue; break; }', "concatenation-in-loop"],
    ["Long sum = 0L; while (n-- > 0) sum += n;", "boxing-in-loop"],
    ["while (n-- > 0) a = a * 3 + n;", "boxing-in-loop"],
    ["for (Integer i = 0; i < n; i++) {}", "boxing-in-loop"],
    ["n = n == 1 ? 5 : n == 2 ? 6 : n == 3 ? 7 : 8;", "chain-could-be-switch"],
    ["if (e == E.A) n++; else if (e == E.B) n--; else if (e == E.C) n = 0;", "chain-could-be-switch"],
    ['if (s.equals("a")) n++; else if (s.equals("b")) n--; else if (s.equals("c")) n = 0;', "chain-could-be-switch"],
    [locking("plain"), "double-checked-locking"],
    ["if (s == t) n++;", "identity-comparison"],
    ["if (a != b) n++;", "identity-comparison"],
  ])("is given for %s", (body, topic) => {
    expect(adviceOn(body)).toEqual([topic]);
  });

  it.each([
    'while (n-- > 0) { String local = ""; local += n; }',
    "s += n;",
    'while (n-- > 0) if (n == 3) { s += "!"; break; }',
    'out: while (n-- > 0) for (;;) { s += "!"; n++; break out; }',
    'while (n-- > 0) { s += "!"; return; }',
    "while (n-- > 0) { s = t; s += n; }",
    "while (n-- > 0) s = t + s.length();",
    "Byte small = 0; while (n-- > 0) small++;",
    "if (big == 1) n++; else if (big == 2) n--; else if (big == 3) n = 0;",
    "if (n == 1) n++; else if (big == 2) n--; else if (n == 3) n = 0;",
    'if ("a".equals(s)) n++; else if ("b".equals(s)) n--; else if ("c".equals(s)) n = 0;',
    locking("safe"),
    locking("text"),
    'if (s == null || a == 1 || "a" == "a") n++;',
  ])("is not given for %s", (body) => {
    expect(adviceOn(body)).toEqual([]);
  });
});

describe("explain", () => {
  const source = `class Test implements Comparable<Test> {
    static final int LIMIT = 1 << 4;
    public int compareTo(Test other) { try { return 0; } finally { System.out.println("n" + (LIMIT)); } }
  }`;

  it("remarks once on code that is written twice, and on synthetic members", () => {
    const texts = explained(source).files[0].remarks.map((remark) => remark.text);
    expect(texts.filter((text) => text === 'folded to "n16"')).toHaveLength(1);
    expect(texts).toContain("the bridge int compareTo(Object) is added, and calls compareTo(Test)");
  });

  it("does not change the classes", () => {
    expect(explained(source).compilation.outputs[0].bytes).toEqual(compile(source).classes.get("Test"));
  });

  it("prints JSON for one line", () => {
    const cwd = tempFolder({ "Test.java": source });
    const { remarks } = JSON.parse(cortado(["explain", "--json", "--line=2", "Test.java"], { cwd }).stdout);
    expect(remarks).toMatchObject([{ file: "Test.java", line: 2, topic: "fold", section: "JLS 15.29" }]);
  });

  it("shows only advice, or some topics, or all but some", () => {
    const cwd = tempFolder({ "T.java": 'class T {\n  Object a = 1;\n  boolean b = a + "" == "x";\n}' });
    const topics = (...args: string[]) =>
      JSON.parse(cortado(["explain", "--json", ...args, "T.java"], { cwd }).stdout).remarks.map((it) => it.topic);
    expect(topics("--advice")).toEqual(["identity-comparison"]);
    expect(topics("--advice", "--topics", "box")).toEqual(["box", "identity-comparison"]);
    expect(topics("--hide", "code-size,concatenation")).toEqual(["box", "identity-comparison"]);
    expect(cortado(["explain", "--advice", "T.java"], { cwd }).stdout).toMatch(/^3 \| .*\n.*advice: .*\n\n/);
    expect(cortado(["explain", "--topics", "boxes", "T.java"], { cwd }).stderr).toContain("no topic 'boxes'");
  });

  it("keeps control characters in the source from the terminal", () => {
    const cwd = tempFolder({ "Test.java": "class Test {} // \x1b[2J" });
    expect(cortado(["explain", "Test.java"], { cwd }).stdout).toContain("// \ufffd[2J");
  });

  it("explains a key, and names near ones for a wrong key", () => {
    expect(cortado(["explain", "unreachable.stmt"]).stdout).toContain("section 14.22");
    const wrong = cortado(["explain", "unreachable.statement"]);
    expect([wrong.status, wrong.stderr.includes("compiler.err.unreachable.stmt")]).toEqual([2, true]);
  });

  it.each([[[]], [["Missing.java"]], [["--line", "x", "Test.java"]], [["--line", "99", "Test.java"]]])(
    "refuses %j in one line",
    (args) => {
      const { status, stderr } = cortado(["explain", ...args], { cwd: tempFolder({ "Test.java": source }) });
      expect([status, stderr.split("\n").length]).toEqual([2, 2]);
    },
  );
});
