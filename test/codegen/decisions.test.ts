import { expect, it } from "vitest";
import { Op } from "../../src/classfile/opcodes.ts";
import type { Note } from "../../src/model/context.ts";
import { compileWith } from "../support/compile.ts";
import { codeOf } from "./support.ts";

function factsOf(topic: RegExp, members: string, ...args: string[]) {
  const notes: Note[] = [];
  expect(compileWith({ notes }, `class Test { ${members} }`, ...args).errors).toEqual([]);
  return notes.filter((note) => topic.test(note.topic)).map((note) => ({ topic: note.topic, ...note.facts }));
}

it("chooses between the two switch instructions by their costs", () => {
  const choice = (last: number) =>
    factsOf(/^switch-/, `void m(int a) { switch (a) { case 0: case 1: case ${last}: } }`);
  expect(choice(4)).toMatchObject([{ topic: "switch-table", tableCost: 18, lookupCost: 18 }]);
  expect(choice(5)).toMatchObject([{ topic: "switch-lookup", tableCost: 19, lookupCost: 18 }]);
});

it("notes a concatenation once, though its finalizer is copied", () => {
  const members = `String s; void m(int a) { try { a++; } finally { s = "a" + a + 1; } }`;
  expect(factsOf(/^concat/, members)).toMatchObject([{ strategy: "indyWithConstants", recipes: ["a\u00011"] }]);
  expect(factsOf(/^concat/, members, "--release", "8")).toMatchObject([{ strategy: "inline" }]);
});

it("notes the size of each method, and code that nothing reaches", () => {
  const members = "int m() { if (true) return 1; return 2; }";
  expect(factsOf(/^code-size/, members).at(-1)).toMatchObject({ method: "m", descriptor: "()I", bytes: 2 });
  expect(factsOf(/^dead-code/, members)).toHaveLength(1);
});

it("gives a constant variable a slot only for a debugger", () => {
  const members = "static int m() { final int a = 1; return a; }";
  expect([...codeOf(members).code]).toEqual([Op.iconst_1, Op.ireturn]);
  expect([...codeOf(members, "-g").code]).toEqual([Op.iconst_1, Op.istore_0, Op.iconst_1, Op.ireturn]);
});

// javac crashes on these, or writes code that does not verify.
const TRYING = "switch (k) { default -> { try { yield k; } catch (Error e) { yield 0; } } }";
it.each([
  ["a long", `long m(long a, int k) { return a + ${TRYING}; }`],
  ["a float", `float m(float f, int k) { f *= ${TRYING}; return f; }`],
  ["an array", `Object m(int k) { return new long[][] { { 1L + ${TRYING} } }; }`],
])("saves %s that waits under a switch expression with a handler", (_, members) => {
  expect(codeOf(members).exceptionTable).toHaveLength(1);
});

// javac's code for these does not verify.
it.each(["cell.value &= 7", "++cell.value"])("casts what an accessor gives for %s", (update) => {
  const cell = "static class Cell<T> { private T value; } Cell<Integer> cell;";
  expect([...codeOf(`${cell} Integer m() { return ${update}; }`, "--release", "8").code].at(-4)).toBe(Op.checkcast);
});
