import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { digest } from "../../scripts/support/cases.ts";
import { Compilation } from "../../src/compiler/compilation.ts";
import { prepareInMemory } from "../../src/compiler/in-memory.ts";
import { TypeKind } from "../../src/model/types.ts";
import { printJava, printJavaWithRanges } from "../../src/syntax/printer/index.ts";
import { commentText, identifierText, literalText } from "../../src/syntax/printer/lexical.ts";
import { Kind } from "../../src/syntax/tree.ts";
import { compile, openPack } from "../support/compile.ts";
import { listFiles, PROJECT_ROOT } from "../support/files.ts";

function unitOf(source: string) {
  const { options, host, paths } = prepareInMemory({ "T.java": source }, [], openPack);
  const compilation = new Compilation({ options, host });
  compilation.addPath(paths[0]);
  return compilation.units[0];
}

function printed(expression: string): string {
  const text = printJava(unitOf(`class T { int a, b, c; Object f() { return ${expression}; } }`));
  return /return (.*);/.exec(text)?.[1] ?? text;
}

describe("the printer", () => {
  it.each([
    ["((a + b)) * (c)", "(a + b) * c"],
    ["(a - b) - (b - c)", "a - b - (b - c)"],
    ["-(-a) + +(++b)", "-(-a) + +(++b)"],
    ["(Integer) (-1) + (int) (-a)", "(Integer) (-1) + (int) -a"],
    ["(a > 0 ? b : c) > 0 ? (a = b) : (c > 0 ? a : b)", "(a > 0 ? b : c) > 0 ? (a = b) : c > 0 ? a : b"],
    ["(new int[2])[0]", "(new int[2])[0]"],
    ["((Runnable) (() -> {})).hashCode()", "((Runnable) () -> {}).hashCode()"],
  ])("has only the parentheses that %s needs", (source, expected) => expect(printed(source)).toBe(expected));

  it("keeps a yield from looking like a call with two arguments", () => {
    const inner = "((a - switch (b) { case 1, 2 -> 3; default -> 4; }))";
    const text = printJava(
      unitOf(`class T { int f(int a, int b) { return switch (a) { default: yield ${inner} * 2; }; } }`),
    );
    expect(compile(text).errors).toEqual([]);
  });

  it("writes every constant as Java", () => {
    expect(literalText(TypeKind.Class, '"\\\n\u2028\ud800')).toBe('"\\"\\\\\\n\\u2028\\ud800"');
    expect(literalText(TypeKind.Char, 39)).toBe("'\\''");
    expect(literalText(TypeKind.Double, -0)).toBe("-0.0");
    expect(literalText(TypeKind.Float, Number.NaN)).toBe("(0.0F / 0.0F)");
  });

  it("lets no text out of a comment or a name", () => {
    expect(commentText("a */ b \\u000a c\nd")).toBe("a * / b \\ u000a c<U+000a>d");
    expect(["class", "a-b", "1x", "größe"].map(identifierText)).toEqual(["$class", "a$002db", "$1x", "größe"]);
  });

  it("gives each call of a long chain a line, and indents a lambda from there", () => {
    const unit = unitOf("class T { int n = all.stream().filter(s -> s.isEmpty()).map(s -> { return s; }).count(); }");
    expect(printJava(unit, { lineWidth: 50 }).split("\n").slice(1, -2)).toEqual([
      "    int n = all.stream()",
      "            .filter(s -> s.isEmpty())",
      "            .map(s -> {",
      "                return s;",
      "            }).count();",
    ]);
  });

  it("wraps long lines, and keeps the ranges true", () => {
    const source = `class T { int f(int argument) { return ${Array(30).fill("f(argument)").join(" + ")}; } }`;
    const { text, ranges } = printJavaWithRanges(unitOf(source));
    expect(Math.max(...text.split("\n").map((line) => line.length))).toBeLessThanOrEqual(120);
    const calls = ranges.filter(({ node }) => node.kind === Kind.Call);
    expect(calls.map(({ start, end }) => text.slice(start, end))).toEqual(Array(30).fill("f(argument)"));
  });

  const folder = join(PROJECT_ROOT, "test/cases/run");
  it.each(listFiles(folder, ".java"))("prints %s as source that compiles to the same classes", (name) => {
    const source = readFileSync(join(folder, name), "utf8");
    const original = compile({ [name]: source }, "-g:none");
    const copy = compile({ [name]: printJava(unitOf(source), { keepParentheses: true }) }, "-g:none");
    expect(copy.errors).toEqual([]);
    expect(digest(copy.classes)).toBe(digest(original.classes));
  });
});
