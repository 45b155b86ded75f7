import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { mutate, Random } from "../../scripts/diagnostics/mutator.ts";
import { listFiles } from "../../scripts/support/files.ts";
import { parseBodies } from "../../src/syntax/parser.ts";
import type { Node } from "../../src/syntax/tree.ts";
import { forEachChild, walkTree } from "../../src/syntax/walk.ts";
import { FIELD, parse, parseExpression } from "./support.ts";

const programs = listFiles("test/cases/run", ".java").map((file) => readFileSync(`test/cases/run/${file}`, "utf8"));

function shape(node: Node): string {
  const children: string[] = [];
  forEachChild(node, (child) => children.push(shape(child)));
  const name = node.constructor.name.replace(/Tree|Declaration/, "");
  return name === "Identifier" && "name" in node
    ? String(node.name)
    : children.length > 0
      ? `${name}(${children.join(" ")})`
      : name;
}

describe("expressions that start alike", () => {
  it.each([
    ["a - b - c * d", "Binary(Binary(a b) Binary(c d))"],
    ["a = b ? c : d ? e : f", "Assignment(a Conditional(b c Conditional(d e f)))"],
    ["(a) - b", "Binary(Parenthesized(a) b)"],
    ["(int) - b", "Cast(PrimitiveType Unary(b))"],
    ["(a & b) c", "Cast(IntersectionType(a b) c)"],
    ["(a & b) + c", "Binary(Parenthesized(Binary(a b)) c)"],
    ["(a < b > c)", "Parenthesized(Binary(Binary(a b) c))"],
    ["(a<b<c>>) d", "Cast(ParameterizedType(a ParameterizedType(b c)) d)"],
    ["(a<b> c) -> d", "Lambda(Variable(Modifiers ParameterizedType(a b)) d)"],
    ["f(a < b, c > d)", "Call(Binary(a b) Binary(c d))"],
    ["f(a<b, c>::d)", "Call(MethodReference(ParameterizedType(a b c)))"],
    ["a[].class", "ClassLiteral(ArrayType(a))"],
    ["a instanceof b(c _, _)", "InstanceOf(a RecordPattern(b TypePattern(Variable(Modifiers c)) AnyPattern))"],
    ["switch (a) { case (b) -> c; }", "SwitchExpression(Parenthesized(a) Case(Parenthesized(b) Yield(c)))"],
    ['a + "b" + "c"', "Binary(a Literal)"],
    ["(int @a [] []) b", "Cast(AnnotatedType(Annotation(a) ArrayType(ArrayType(PrimitiveType))) b)"],
  ])("%s", (text, expected) => {
    expect(shape(parseExpression(text))).toBe(expected);
  });
});

describe("positions are javac's", () => {
  it.each([
    "a‸.b",
    "a.b‸()",
    "a‸[0]",
    "a ‸+ b",
    "a ‸? b : c",
    "‸(a, b) -> c",
    "‸a.b::c",
    "a.‸new B()",
    "a‸++",
    "‸-1",
    '"a" + "b" + ‸c',
  ])("%s", (marked) => {
    const { pos, start, end } = parseExpression(marked.replace("‸", ""));
    expect([pos, start, end].map((offset) => offset - FIELD.length)).toEqual([
      marked.indexOf("‸"),
      0,
      marked.length - 1,
    ]);
  });
});

describe("recovery", () => {
  it.each([
    ["class T { int a‸ int b = ‸; }", ["expected", "illegal.start.of.expr"]],
    ["class T { void m() { a(1‸; b(); ‸c; } }", ["expected2", "not.stmt"]],
    ["class T { void m() { ‸else {} } ‸if (a) {} }", ["else.without.if", "statement.not.expected"]],
    ['class T { String s = "\\‸q"; }', ["illegal.esc.char"]],
    ["enum T { A‸ B, C }", ["expected3"]],
    ["class T { void m() {‸", ["premature.eof"]],
  ])("%s", (marked, expected) => {
    const { keys, positions } = parse(marked.replaceAll("‸", ""));
    expect(keys).toEqual(expected);
    expect(positions).toEqual([...marked.matchAll(/‸/g)].map((match, i) => match.index - i));
  });

  it("reports a feature that is too new once in a file", () => {
    expect(parse("record A() {} record B() {}", { source: 11 }).keys).toEqual([
      "feature.not.supported.in.source.plural",
    ]);
  });

  it("ends, with errors inside the file, however a program is damaged", () => {
    const random = new Random(7);
    for (let i = 0; i < 300; i++) {
      let text = random.pick(programs);
      for (let edits = 0; edits < 6; edits++) text = mutate(text, random)?.text ?? text;
      text = text.slice(0, random.below(text.length * 2));
      for (const pos of parse(text).positions) expect(pos).toBeLessThanOrEqual(text.length);
    }
  });
});

describe("deferred bodies", () => {
  const outline = (root: Node) => {
    const nodes: string[] = [];
    walkTree(root, ({ kind, pos, start, end }) => nodes.push(`${kind} ${pos} ${start} ${end}`) > 0);
    return nodes;
  };
  const tricky = String.raw`class T { static { f('}', '\'', "\"}", """${"\n"}"}\""""); /* } */ // }${"\n"} \u007d int a; }`;

  it("give the same trees as a full parse", () => {
    for (const text of [tricky, ...programs]) {
      const { unit, context } = parse(text, { defer: true });
      const whole = outline(parse(text).unit);
      expect(outline(unit).length).toBeLessThan(whole.length);
      for (const tree of unit.classes) parseBodies(unit, tree, context);
      expect(context.log.entries).toEqual([]);
      expect(outline(unit)).toEqual(whole);
    }
  });
});

describe("extremes", () => {
  it.each([
    ["terms", `int a = 1${" + a".repeat(50_000)};`],
    ["calls", `int a = b${".c()".repeat(50_000)};`],
    ["else if", `{ ${"if (a) b(); else ".repeat(50_000)} {} }`],
  ])("parses a long chain of %s", (_, member) => {
    expect(parse(`class T { ${member} }`).keys).toEqual([]);
  });

  it.each(["int a = (", "{", "int[] a = {", "class C {", "A<", "int a = -~", "{ a: b:", "@A(", "int a = b -> "])(
    "refuses 200,000 levels of %s",
    (text) => {
      const start = text.startsWith("int") ? text.indexOf("=") + 1 : text.startsWith("{ ") ? 1 : 0;
      expect(parse(`class T { ${text.slice(0, start)}${text.slice(start).repeat(200_000)}`).keys).toEqual([
        "limit.nesting",
      ]);
    },
  );
});
