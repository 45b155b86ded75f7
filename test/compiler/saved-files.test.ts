// Files as people save them give the same classes as a clean file.

import { expect, it } from "vitest";
import { compile } from "../support/compile.ts";

const source = (word: string) =>
  `class T {\n  // ${word}\n  String f() {\n    return """\n      ${word}\n      """;\n  }\n}\n`;

function classOf(bytes: Uint8Array, ...args: string[]) {
  const { errors, classes } = compile({ "T.java": bytes }, "-g", ...args);
  expect(errors).toEqual([]);
  return classes.get("T");
}

const text = source("é€");

it.each([
  ["CRLF", Buffer.from(text.replaceAll("\n", "\r\n"))],
  ["CR", Buffer.from(text.replaceAll("\n", "\r"))],
  ["a UTF-8 mark", Buffer.from(`\ufeff${text}`)],
  ["a UTF-16LE mark", Buffer.from(`\ufeff${text}`, "utf16le")],
  ["a UTF-16BE mark", Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
  ["a final Ctrl-Z", Buffer.from(`${text}\x1a`)],
])("%s", (_, bytes) => expect(classOf(bytes)).toEqual(classOf(Buffer.from(text))));

it.each([
  ["Cp1252", "é€", "\xe9\x80"],
  ["ISO-8859-1", "é\x80", "\xe9\x80"],
  ["Shift_JIS", "表", "\x95\x5c"],
  ["GBK", "中", "\xd6\xd0"],
])("-encoding %s", (encoding, word, encoded) => {
  expect(classOf(Buffer.from(source(encoded), "latin1"), "-encoding", encoding)).toEqual(
    classOf(Buffer.from(source(word))),
  );
});

it("suggests -encoding for bytes that are not valid", () => {
  expect(compile({ "T.java": Buffer.from(source("\xe9"), "latin1") }).text).toMatch(/^T\.java:2: error: .*-encoding/s);
});

it("names an encoding that it does not know", () => {
  expect(compile("class T {}", "-encoding", "Klingon").keys).toEqual(["unsupported.encoding"]);
});
