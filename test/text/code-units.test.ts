import fc from "fast-check";
import { expect, it } from "vitest";
import { isAscii, textOf, unitsOf } from "../../src/text/code-units.ts";
import { findLineStarts } from "../../src/text/line-starts.ts";

const textFrom = (...units: string[]) => fc.string({ unit: fc.constantFrom(...units), maxLength: 600, size: "max" });
const ascii = textFrom("a", "~", "\0", "\t", "\n", "\r", "\x0e", " ");
const anyText = fc.oneof(ascii, textFrom("a", "\n", "\r", "é", "\u010a", "\ud83d", "😀"));

/** As a file's bytes are when they lie inside a larger buffer. */
function shifted(text: string, offset: number) {
  return new TextEncoder().encode(" ".repeat(offset) + text).subarray(offset);
}

it("keeps every text, lone surrogates included", () => {
  const property = fc.property(anyText, (text) => {
    expect(textOf(unitsOf(text), 0, text.length)).toBe(text);
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

it("finds a byte beyond ASCII at any position and alignment", () => {
  for (let offset = 0; offset < 4; offset++) {
    expect(isAscii(shifted("a".repeat(11), offset))).toBe(true);
    for (let at = 0; at < 11; at++) expect(isAscii(shifted("a".repeat(11), offset).fill(0x80, at, at + 1))).toBe(false);
  }
});

it("starts a line after each LF, CR and CR LF", () => {
  const expected = (text: string) => [0, ...[...text.matchAll(/\r\n?|\n/g)].map((end) => end.index + end[0].length)];
  const property = fc.property(anyText, ascii, fc.nat(3), (text, plain, offset) => {
    expect([...findLineStarts(unitsOf(text))]).toEqual(expected(text));
    expect([...findLineStarts(shifted(plain, offset))]).toEqual(expected(plain));
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});
