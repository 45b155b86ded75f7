import { describe, expect, it } from "vitest";
import { type DiagnosticFormat, formatReport } from "../../src/diagnostics/format/index.ts";
import { formatRich } from "../../src/diagnostics/format/rich.ts";
import { packDiagnostic, unpackDiagnostic } from "../../src/diagnostics/transport.ts";
import { compile } from "../support/compile.ts";

const LOOP = "class Test {\n\tvoid m() {\n\t\twhile (true) {}\n\n\t\tm();\n\t}\n}\n";

function shown(source: string | Record<string, string>, format: DiagnosticFormat, ...args: string[]): string {
  return formatReport(compile(source, ...args).compilation.report(), format);
}

describe("formats", () => {
  it("plain", () => {
    expect(shown(LOOP, "plain")).toBe(
      "Test.java:5: error: this statement can never be reached\n\t\tm();\n  ^\n1 error\n",
    );
  });

  it("raw", () => {
    expect(shown(LOOP, "raw")).toBe("Test.java:5:17: compiler.err.unreachable.stmt\n1 error\n");
  });

  it("rich", () => {
    expect(shown(LOOP, "rich").split("\n")).toEqual([
      "error[unreachable.stmt]: this statement can never be reached",
      " --> Test.java:5:3",
      "  |",
      "3 |         while (true) {}",
      "  |         --------------- this loop never ends: its condition is always true, and no break leaves it",
      "...",
      "5 |         m();",
      "  |         ^^^^",
      "",
      "1 error",
      "",
    ]);
  });

  it("rich uses colour only when asked, and allows for wide characters and long lines", () => {
    const [wide] = compile('class Test { int 日本 = "語"; }').diagnostics;
    expect(formatRich(wide, true)).toContain("\x1b[1;31m^^^^\x1b[0m");
    expect(formatRich(wide, false)).toContain(`  | ${" ".repeat(24)}^^^^\n`);
    const lines = shown(`class Test { ${" ".repeat(5000)}int n = missing;${" ".repeat(5000)}}`, "rich").split("\n");
    expect(lines[3].indexOf("missing")).toBe(lines[4].indexOf("^^^^^^^"));
    expect(lines[3].length).toBeLessThan(160);
  });

  it("json", () => {
    expect(JSON.parse(shown(LOOP, "json"))).toMatchObject({
      version: 1,
      errorCount: 1,
      diagnostics: [
        {
          key: "compiler.err.unreachable.stmt",
          location: { file: "Test.java", start: { line: 5, column: 3 }, end: { line: 5, column: 7 } },
          related: [{ location: { start: { line: 3 } } }],
        },
      ],
    });
  });

  it("sarif", () => {
    const [run] = JSON.parse(shown({ "my dir/Test.java": LOOP }, "sarif")).runs;
    expect(run.tool.driver.rules).toEqual([{ id: "compiler.err.unreachable.stmt" }]);
    expect(run.results[0].locations[0].physicalLocation).toEqual({
      artifactLocation: { uri: "my%20dir/Test.java" },
      region: { startLine: 5, startColumn: 3, endLine: 5, endColumn: 7 },
    });
  });

  it("sarif gives every result a location, and doubles braces", () => {
    const raw = "class Test { void m(java.util.List l) { l.add(1); } }";
    const [run] = JSON.parse(shown(raw, "sarif")).runs;
    expect(run.results).toMatchObject([
      { ruleId: "compiler.note.unchecked.filename", locations: [{ physicalLocation: { region: { startLine: 1 } } }] },
    ]);
    expect(run.invocations[0].toolExecutionNotifications).toMatchObject([
      { descriptor: { id: "compiler.note.unchecked.recompile" }, level: "note" },
    ]);
    expect(JSON.parse(shown("class Test int x; }", "sarif")).runs[0].results[0].message.text).toContain("'{{'");
  });

  it("keep a source's control characters from the terminal", () => {
    for (const format of ["plain", "rich"] as const) {
      expect(shown('class Test { int n = "\x1b[2J"; }', format)).not.toContain("\x1b");
    }
  });

  it("name a type's package only where two types would look the same", () => {
    expect(shown("class Test { java.util.List<String> l = 1; }", "plain")).toContain(
      "int does not convert to List<String>",
    );
    expect(shown("class Test { java.sql.Date d = new java.util.Date(); }", "plain")).toContain(
      "java.util.Date does not convert to java.sql.Date",
    );
  });

  it("give the same text after a diagnostic has passed between threads", () => {
    for (const diagnostic of [LOOP, "class Test { int n = Math.max('a', null); }"].flatMap(
      (source) => compile(source).diagnostics,
    )) {
      const copy = unpackDiagnostic(structuredClone(packDiagnostic(diagnostic)), () => diagnostic.file);
      expect(formatRich(copy, false)).toBe(formatRich(diagnostic, false));
    }
  });
});

describe("what is shown", () => {
  const unchecked = (name: string, annotation = "") =>
    `${annotation} class ${name} { boolean b = new java.util.ArrayList().add(1); }`;
  const keys = (sources: string | Record<string, string>, ...args: string[]) =>
    compile(sources, ...args).diagnostics.map(({ key }) => key);

  it("sums up the warnings that are off", () => {
    expect(keys(unchecked("A"))).toEqual(["unchecked.filename", "unchecked.recompile"]);
    expect(keys({ "A.java": unchecked("A"), "B.java": unchecked("B") })).toEqual([
      "unchecked.plural",
      "unchecked.recompile",
    ]);
    expect(keys(unchecked("A", '@SuppressWarnings("unchecked")'))).toEqual([]);
  });

  it("keeps unchecked warnings, but no others, under -nowarn", () => {
    expect(keys(unchecked("A"), "-Xlint:unchecked,rawtypes", "-nowarn")).toEqual(["unchecked.call.mbr.of.raw.type"]);
  });

  it("fails on a warning under -Werror, but not on a note", () => {
    expect(compile(unchecked("A"), "-Werror", "-Xlint:unchecked").keys).toEqual(["warnings.and.werror"]);
    expect(compile(unchecked("A"), "-Werror").keys).toEqual([]);
  });

  it("stops at -Xmaxerrs and -Xmaxwarns, and says so", () => {
    expect(shown("class A { int a = b, c = d, e = f; }", "raw", "-Xmaxerrs", "1")).toMatch(
      /\n1 error\n2 more errors not shown/,
    );
    expect(keys(unchecked("A") + unchecked("B"), "-Xlint:unchecked", "-Xmaxwarns", "1")).toEqual([
      "unchecked.call.mbr.of.raw.type",
      "unchecked.filename.additional",
    ]);
  });
});
