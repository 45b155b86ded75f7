import { describe, expect, it } from "vitest";
import { findCharset } from "../../src/classpath/charsets.ts";
import { NodeHost } from "../../src/node/file-system.ts";
import { decode } from "../../src/text/decode.ts";
import { SourceFile } from "../../src/text/source-file.ts";
import { compile } from "../support/compile.ts";

const host = new NodeHost();
const decodeHex = (hex: string, encoding: string) =>
  decode(Buffer.from(hex, "hex"), findCharset(host, encoding) ?? expect.fail(`no ${encoding}`));

describe("decoding", () => {
  it.each([
    ["UTF8", "c3a9f09f9880", "é😀"],
    ["Cp1252", "80e9", "€é"],
    ["ISO-8859-1", "80e9", "\x80é"],
    ["ISO8859_15", "a4", "€"],
    ["Shift_JIS", "93fa967b", "日本"],
    ["MS932", "93fa", "日"],
    ["Shift_JIS", "8160", "\u301c"],
    ["MS932", "81601a", "\uff5e"],
    ["MS949", "8c63", "\ub620"],
    ["csISOLatin1", "80", "\x80"],
    ["ISO-8859-9", "80f0", "\x80ğ"],
    ["Cp437", "82", "é"],
    ["Cp850", "d5", "ı"],
    ["Cp930", "c10e45410fc2", "A一B"],
    ["ISO-2022-JP", "1b2442467c1b284261", "日a"],
    ["ISO-2022-CN", "1b2429410e30210f61", "啊a"],
    ["ISCII91", "b3a1e9", "कॐ"],
    ["JISAutoDetect", "93fa967b", "日本"],
    ["JISAutoDetect", "c6fccbdc", "日本"],
    ["UTF-32", "0001f600", "😀"],
    ["UTF-32LE", "fffe0000e9000000", "é"],
    ["GBK", "d6d0", "中"],
    ["KOI8-R", "d1", "я"],
    ["UTF-16", "00e9", "é"],
    ["Cp1252", "efbbbfc3a9", "é"],
    ["UTF-8", "fffee900", "é"],
    ["UTF-8", "feff00e9", "é"],
    ["UTF-8", "611a", "a"],
    ["UTF-8", "efbfbd", "\ufffd"],
  ])("%s %s", (encoding, hex, text) => {
    expect(decodeHex(hex, encoding)).toEqual({ text, undecodable: [] });
  });

  it.each([
    ["UTF-8", "c3a9efbfbde961", 2, "E9"],
    ["UTF-8", "61e282", 1, "E282"],
    ["US-ASCII", "61e9", 1, "E9"],
    ["Cp1252", "8081", 1, "81"],
  ])("finds the bad bytes in %s %s", (encoding, hex, offset, bytes) => {
    expect(decodeHex(hex, encoding).undecodable).toMatchObject([{ offset, bytes }]);
  });

  it("knows no encoding by a made-up name", () => {
    expect(findCharset(host, "Klingon")).toBeNull();
  });

  it("suggests -encoding for bad bytes", () => {
    const { errors, text } = compile({ "A.java": Buffer.from('\nclass A { String s = "é"; }', "latin1") });
    expect(errors).toEqual(["2:illegal.char.for.encoding"]);
    expect(text).toContain("-encoding");
  });
});

it("counts lines with any line ending, and expands tabs in columns", () => {
  const file = new SourceFile("A.java", "a\r\nb\rc\n\td");
  expect([0, 3, 5, 8].map((offset) => file.lineOf(offset))).toEqual([1, 2, 3, 4]);
  expect(file.columnOf(8)).toBe(9);
  expect(file.lineText(1)).toBe("a");
});
