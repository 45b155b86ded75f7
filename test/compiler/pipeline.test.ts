import { describe, expect, it } from "vitest";
import { describeDifference } from "../../scripts/conformance/class-diff.ts";
import { compile, compileWith } from "../support/compile.ts";

const WRONG_TYPE = 'class T { int x = "a"; }';
const NO_RETURN = "class F { int f() {} }";
const UNASSIGNED = "class G { void f() { int i; i++; } }";

describe("after an error, as in javac", () => {
  it.each([
    ["a syntax error stops everything", ["class P { int x = ; }", WRONG_TYPE], [], ["illegal.start.of.expr"]],
    ["checking goes on", [NO_RETURN, WRONG_TYPE], [], ["missing.ret.stmt", "prob.found.req"]],
    ["flow analysis does not", [WRONG_TYPE, NO_RETURN], [], ["prob.found.req"]],
    ["not even after its own errors", [NO_RETURN, UNASSIGNED], [], ["missing.ret.stmt"]],
    [
      "unless asked to",
      [WRONG_TYPE, NO_RETURN],
      ["--should-stop=ifError=FLOW"],
      ["prob.found.req", "missing.ret.stmt"],
    ],
  ])("%s", (_, sources, args, keys) => {
    const files = Object.fromEntries(sources.map((source, i) => [`F${i}.java`, source]));
    expect(compile(files, ...args).keys).toEqual(keys);
  });
});

describe("a failure inside the compiler", () => {
  it("names the place in the source", () => {
    const observer = { checked: () => JSON.parse("{") };
    expect(() => compileWith({ observer }, "\n\nclass A {}")).toThrow(/^Test\.java:3: internal failure: /);
  });

  it("is a diagnostic if the stack ran out", () => {
    const endless = (): number => endless() + 1;
    expect(compileWith({ observer: { checked: endless } }, "class A {}").errors).toEqual(["1:limit.recursion"]);
  });
});

it.each([
  ["", "@Deprecated package p;", ["p/package-info"]],
  ["", "package p;", []],
  ["-Xpkginfo:always", "package p;", ["p/package-info"]],
  ["-Xpkginfo:nonempty", '@SuppressWarnings("all") package p;', []],
])("package-info with %j of %s", (option, source, classes) => {
  const result = compile({ "p/package-info.java": source }, ...(option ? [option] : []));
  expect([result.errors, [...result.classes.keys()]]).toEqual([[], classes]);
});

it.each([
  ["class A { int f(int x) { return x - 1; } }", "instructions: javac iadd, ours isub"],
  ["class A { int f(int x) {\n return x + 1; } }", "LineNumberTable"],
  ["class A { int g(int x) { return x + 1; } }", "member list"],
])("the conformance report names the first difference in %j", (source, cause) => {
  const [expected, actual] = ["class A { int f(int x) { return x + 1; } }", source].map(
    (text) => compile(text).classes.get("A") as Uint8Array,
  );
  expect(describeDifference(expected, actual).cause).toBe(cause);
});
