import { expect, it } from "vitest";
import { compile } from "../support/compile.ts";

// The expected keys are javac 25's, in its order.
it.each([
  ["boolean b = 1 == false;", ["incomparable.types"]],
  ["private void p() {} <T extends Test> void m(T t) { t.p(); }", ["report.access"]],
  [
    "private int p; int m(java.util.List<? extends Test> l) { return l.get(0).p; }",
    ["not.def.access.class.intf.cant.access"],
  ],
  ['<T extends String> void m(T t) { switch (t) { case "a": } }', ["prob.found.req"]],
  ["void m() { var v = true ? () -> {} : null; }", ["cant.infer.local.var.type"]],
  ["void m() { for (Object i = 0; ; i++) m(i); }", ["operator.cant.be.applied", "cant.apply.symbol"]],
  ["void m() { throw new Integer(); }", ["cant.apply.symbols"]],
  ["Test() { Runnable r = () -> { super(); }; }", ["call.must.only.appear.in.ctor"]],
  ["int n; Test() { (this).n = 1; super(); }", []],
  ["final int a = this.b; final int b = 1;", []],
  ["void m() { switch (1) { case 0: final int i = 1; case i: } }", ["var.might.not.have.been.initialized"]],
])("%s", (members, keys) => {
  expect(compile(`class Test { ${members} }`).keys).toEqual(keys);
});

it("says nothing more about an ambiguous type", () => {
  expect(compile("import java.awt.*; import java.util.*; class Test { List<String> l; }").keys).toEqual([
    "ref.ambiguous",
  ]);
});

it("numbers the anonymous classes of a loop's update before those of its body", () => {
  const { classes } = compile("class Test { void m() { for (;; new Object() { int update; }) new Object() {}; } }");
  expect(Buffer.from(classes.get("Test$1") ?? []).includes("update")).toBe(true);
});

it.each([
  ["Base<String> m() { return new Sub(); }", []],
  ["Class<? extends First> m() { return Sub.class; }", []],
  ["Object m(Object o) { return o instanceof Sub ? (Base<?>) o : (Generic<?>) o; }", []],
  ["Runnable m(Sub s) { return s; }", ["cant.access"]],
  ["void m(Sub s) { s.run(); }", ["cant.access"]],
])("reads a missing supertype only where javac does: %s", (body, keys) => {
  const { classes } = compile(`interface First {} interface Gone {} class Base<T> {} class Generic<T> implements Gone {}
    class Sub extends Base<String> implements First, Gone { void run() {} }`);
  classes.delete("Gone");
  const library = Object.fromEntries([...classes].map(([name, bytes]) => [`lib/${name}.class`, bytes]));
  expect(compile({ ...library, "Test.java": `class Test { ${body} }` }, "-cp", "lib").keys).toEqual(keys);
});
