import { expect, it } from "vitest";
import { Op } from "../../src/classfile/opcodes.ts";
import { compile } from "../support/compile.ts";
import { codeOf, repeat } from "./support.ts";

const parameters = (count: number) => repeat(count, (i) => `int a${i}`, ",");
const multiplications = (count: number) => repeat(count, () => "a *= 77;");
const longs = (method: number) => `void m${method}(long a) { ${repeat(900, (i) => `a = ${method * 1000 + i + 2}L;`)} }`;

it.each([
  ["limit.code", `void m(int a) { ${multiplications(13107)} }`],
  ["limit.code.too.large.for.try.stmt", `void m(int a) { try { ${multiplications(13108)} } catch (Error e) {} }`],
  ["limit.string", `String s = "${"a".repeat(65535)}";`],
  ["limit.string.overflow", `String s = "${"\u4e00".repeat(21846)}";`],
  ["limit.parameters", `void m(${parameters(255)}) {}`],
  ["limit.dimensions", `int${"[]".repeat(256)} a;`],
  ["limit.pool", repeat(37, longs)],
])("reports %s, and writes nothing", (key, members) => {
  const { keys, classes } = compile(`class Test { ${members} }`);
  expect(keys[0]).toBe(key);
  expect(classes.size).toBe(0);
});

it("reports the limits of every class in a top-level class", () => {
  const { keys } = compile(`class Test { int${"[]".repeat(256)} a; class A { void m(${parameters(255)}) {} } }`);
  expect(keys).toEqual(["limit.parameters", "limit.dimensions"]);
});

it("accepts what just fits", () => {
  expect(codeOf(`void m(int a) { ${multiplications(13106)} a = 1; a = 2; }`).code.length).toBe(65535);
  expect(codeOf(`static void m(${parameters(255)}) {}`).maxLocals).toBe(255);
  expect(codeOf(`String m() { return "${"a".repeat(65534)}"; }`).code[0]).toBe(Op.ldc);
});

it("writes a method again with wide jumps when one does not fit", () => {
  const { code } = codeOf(`void m(int a) { while (a > 0) { ${multiplications(7000)} } }`);
  expect([...code.subarray(0, 5)]).toEqual([Op.iload_1, Op.ifgt, 0, 8, Op.goto_w]);
  expect(code[code.length - 6]).toBe(Op.goto_w);
});

it("tracks more variables than a machine word has bits", () => {
  const declare = (i: number) => `long v${i}; if (b) v${i} = 1; else v${i} = 2; int w${i}; if (b) w${i} = 1;`;
  expect(codeOf(`long m(boolean b) { ${repeat(100, declare)} return v99; }`, "-g").maxLocals).toBe(302);
});

it.each([
  ["sums", `int m(int a) { return ${repeat(9000, () => "a", "+")}; }`, 18000],
  ["conjunctions", `boolean m(boolean a) { return ${repeat(3000, () => "a", "&&")}; }`, 12006],
  ["calls", `Test m() { return this${repeat(400, () => ".m()", "")}; }`, 1202],
  ["else-ifs", `void m(int a) { ${repeat(2000, () => "if (a == 0) a++;", " else ")} }`, 19998],
])("compiles a long chain of %s", (_, members, length) => {
  expect(codeOf(members).code.length).toBe(length);
});

it("splits a long concatenation into calls of at most 199 words", () => {
  expect(codeOf(`String m(String s) { return ${repeat(3000, () => "s", "+")}; }`).maxStack).toBe(14 + 199);
});
