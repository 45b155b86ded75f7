import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Flag } from "../../src/model/flags.ts";
import { NameTable } from "../../src/syntax/parser.ts";
import { FIELD, parse, parseExpression } from "./support.ts";

describe("literals", () => {
  it.each([
    ["-2147483648", -2147483648],
    ["0xFFFF_FFFF", -1],
    ["0b1010", 10],
    ["0_17", 15],
    ["-9223372036854775808L", -(2n ** 63n)],
    ["0x8000000000000000L", -(2n ** 63n)],
    ["09.5", 9.5],
    ["0x1.8p1", 3],
    ["0x.1p-1070", Number.MIN_VALUE],
    ["0x1.fffffeP127f", 3.4028234663852886e38],
    // Just above the midpoint of two floats: rounding to a double first would give 1.
    ["1.00000005960464477539062500001f", 1 + 2 ** -23],
    ["1.000000059604644775390625f", 1],
    [String.raw`'\377'`, 255],
    [String.raw`"\400\s\t"`, " 0 \t"],
    [String.raw`"\\u0041 \u0041 \uuu0041 \u005cn"`, "\\u0041 A A \n"],
    ['"""\r\n    a  \r\n\r\n      b\\\r\n    c\\s\r\n   """', " a\n\n   b c \n"],
    [String.raw`"""${"\n"}  \""" \\"""`, '""" \\'],
  ])("%s", (text, value) => {
    expect(parseExpression(text).constant).toBe(value);
  });

  it("reads back every double and float", () => {
    const positive = { min: 1e-30, max: 1e30, noNaN: true };
    const property = fc.property(fc.double(positive), (value) => {
      expect(parseExpression(value.toExponential()).constant).toBe(value);
      expect(parseExpression(`${Math.fround(value).toExponential(8)}f`).constant).toBe(Math.fround(value));
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });
});

describe("names", () => {
  it("may be written with escapes, and drop ignorable characters", () => {
    expect(parseExpression(String.raw`\u0067r\u00f6ß\u200be𝒙`)).toMatchObject({ name: "größe𝒙" });
  });

  it("stay apart when their hash codes collide, and as the table grows", () => {
    const table = new NameTable();
    const names = ["Aa", "BB", "AaBB", "BBAa", ...Array.from({ length: 20_000 }, (_, i) => `n${i}`)];
    const entries = names.map((name) => table.entryOf(name));
    expect(names.map((name) => table.entryOf(name))).toEqual(entries);
    expect(entries.map((entry) => table.names[entry])).toEqual(names);
  });
});

describe("comments", () => {
  it("end at an escaped line break, and positions stay those of the original text", () => {
    const text = String.raw`/* \u0041 */ // \u000a 1`;
    expect(parseExpression(text).pos).toBe(FIELD.length + text.length - 1);
  });

  it.each([
    ["/** @deprecated */", true],
    ["/**\n * Text.\n * @deprecated Use another.\n */", true],
    ["/** Not @deprecated. */", false],
    ["/** @deprecatedly */", false],
    ["/* @deprecated */", false],
    ["/// @deprecated\n", false],
  ])("%j deprecates: %s", (comment, isDeprecated) => {
    const [first, second] = parse(`${comment} class A {} class B {}`).unit.classes;
    expect([first, second].map(({ modifiers }) => (modifiers.flags & Flag.Deprecated) !== 0)).toEqual([
      isDeprecated,
      false,
    ]);
  });
});
