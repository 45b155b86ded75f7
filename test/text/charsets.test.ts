// Every charset and every character of JDK 25, beside ours.

import { describe, expect, it } from "vitest";
import { CONTEXTUAL, observeCharsets, runJava, sequencesOf, UNICODE_FORMS } from "../../scripts/charsets/java-side.ts";
import { Random } from "../../scripts/diagnostics/mutator.ts";
import { findCharset } from "../../src/classpath/charsets.ts";
import { defaultEncoding } from "../../src/compiler/options/default-encoding.ts";
import { readData } from "../../src/node/data.ts";
import { NodeHost } from "../../src/node/file-system.ts";
import { createCompiler } from "../../src/node/library.ts";
import { classOf } from "../../src/text/characters.ts";
import type { Charset } from "../../src/text/charsets/charset.ts";
import { compile } from "../support/compile.ts";
import { describeWith } from "../support/tools.ts";

const host = new NodeHost();

function decodeHex(charset: Charset | null, hex: string): string {
  const { text, undecodable } = (charset as Charset).decode(Buffer.from(hex, "hex"));
  return undecodable.length > 0 ? "!" : Buffer.from(text, "utf16le").swap16().toString("hex");
}

describeWith("jdk", "beside JDK 25", () => {
  it("every name, every sequence, and random texts with faults in them", { timeout: 600_000 }, () => {
    const random = new Random(1);
    const samples: [Charset | null, string, string][] = [];
    for (const { names, modes } of observeCharsets()) {
      const charset = findCharset(host, names[0]);
      expect(charset, names[0]).not.toBeNull();
      for (const alias of names) expect(findCharset(host, alias.toUpperCase())?.name, alias).toBe(charset?.name);
      if (CONTEXTUAL.includes(names[0])) continue;
      const tables = modes.map(sequencesOf);
      // A walk through the shifts brings the decoder into each mode, in which all its sequences are then tried.
      const paths = new Map([[0, ""]]);
      for (const [mode, path] of paths) {
        const plain = (tables[mode] ?? []).filter(([sequence, text]) => {
          if (text.startsWith("#") && !paths.has(Number(text.slice(1))))
            paths.set(Number(text.slice(1)), path + sequence);
          return !text.startsWith("#");
        });
        // In ISO-2022-CN, a character that starts with an escape changes the mode too.
        plain.sort(([a], [b]) => Number(a.startsWith("1b")) - Number(b.startsWith("1b")));
        const decoded = decodeHex(charset, path + plain.map(([sequence]) => sequence).join(""));
        expect(decoded === plain.map(([, text]) => text).join(""), `${names[0]}, mode ${mode}`).toBe(true);
      }
      const shifts = tables.flatMap((table) => table.filter(([, text]) => text.startsWith("#")));
      const edges = "00 00 00 10 11 41 80 8f 90 9f a0 bf c0 c2 d7 d8 db dc df e0 ed ef f0 f4 f5 fe ff".split(" ");
      const piece = () => {
        if (UNICODE_FORMS.includes(names[0])) return random.pick(edges);
        if (random.below(5) === 0) return random.below(256).toString(16).padStart(2, "0");
        return random.pick(shifts.length > 0 && random.below(3) === 0 ? shifts : random.pick(tables))[0];
      };
      for (let i = shifts.length > 0 || tables.length === 0 ? 5000 : 300; i > 0; i--)
        samples.push([charset, names[0], Array.from({ length: 1 + random.below(8) }, piece).join("")]);
    }
    const answers = runJava("Decode.java", [], samples.map(([, name, hex]) => `${name} ${hex}\n`).join("")).split("\n");
    const wrong = samples.flatMap(([charset, name, hex], i) =>
      decodeHex(charset, hex) === answers[i] ? [] : [`${name} ${hex}: ${answers[i]}, not ${decodeHex(charset, hex)}`],
    );
    expect(wrong.slice(0, 30)).toEqual([]);
  });

  it("the charsets that depend on context", { timeout: 120_000 }, () => {
    const random = new Random(1);
    const bytes = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, "0"));
    const texts = (pieces: string) =>
      Array.from({ length: 10_000 }, () =>
        Array.from({ length: 1 + random.below(8) }, () =>
          random.pick(random.below(8) === 0 ? bytes : pieces.split(" ")),
        ).join(""),
      );
    const samples = [
      ...[
        ...bytes,
        ...bytes.flatMap((byte) => [`${byte}e9`, `f0${byte}`]),
        ...texts("41 a1 a6 b3 d9 e8 e9 ea f0b8"),
      ].map((hex) => ["x-ISCII91", hex]),
      ...texts("41 0e a4a2 a4f3 a5a2 8eb1 8ea4 8ea5 b1b2 82a0 93fa c6fc e0a1 1b2442467c 1b2842").map((hex) => [
        "x-JISAutoDetect",
        hex,
      ]),
    ];
    const charsets = new Map(CONTEXTUAL.map((name) => [name, findCharset(host, name)]));
    const answers = runJava("Decode.java", [], samples.map((sample) => `${sample.join(" ")}\n`).join("")).split("\n");
    const wrong = samples.flatMap(([name, hex], i) => {
      // What Java decodes to U+FFFD or U+FFFF is an error here.
      const expected = /^(....)*fff[df]/.test(answers[i]) ? "!" : answers[i];
      const ours = decodeHex(charsets.get(name), hex);
      // ISO-2022-JP that ends inside a character is an error to Java, and Shift_JIS here.
      if (name === "x-JISAutoDetect" && expected === "!" && /1b(2442.*)?$/.test(hex)) return [];
      return ours === expected ? [] : [`${name} ${hex}: ${expected}, not ${ours}`];
    });
    expect(wrong.sort((a, b) => a.length - b.length).slice(0, 30)).toEqual([]);
  });

  it("every code point is the same to a name", () => {
    const ours = Array.from({ length: 0x110000 }, (_, code) => "ABCDE"[classOf(code)]).join("");
    expect(ours === runJava("Characters.java", [])).toBe(true);
  });
});

it("takes names from Java 25's Unicode, not the engine's", () => {
  // U+20C1 came with Unicode 17, and U+1C89 with Unicode 16.
  expect(compile({ "A.java": "class A { int \u20c1; }" }).errors[0]).toBe("1:illegal.char");
  expect(compile({ "A.java": "class A { int \u1c89; }" }).errors).toEqual([]);
});

describe("the default encoding", () => {
  it.each([
    [[], {}, "UTF-8"],
    [["-Dfile.encoding=Cp850"], {}, "Cp850"],
    [[], { JAVA_TOOL_OPTIONS: "-Xmx1g '-Dfile.encoding=SJIS'" }, "SJIS"],
    [["-Dfile.encoding=GBK"], { JAVA_TOOL_OPTIONS: "-Dfile.encoding=SJIS" }, "GBK"],
    [["-Dfile.encoding=GBK"], { _JAVA_OPTIONS: "-Dfile.encoding=SJIS" }, "SJIS"],
    [["-Dfile.encoding=Cp037"], {}, "UTF-8"],
    [["-Dfile.encoding=Klingon"], {}, "UTF-8"],
    [["-Dfile.encoding=COMPAT"], { LANG: "C" }, "US-ASCII"],
    [["-Dfile.encoding=COMPAT"], { LANG: "C", LC_ALL: "C.UTF-8" }, "UTF-8"],
  ])("with %j and %j is %s", (options, variables, expected) => {
    expect(defaultEncoding(options, { host, variables })).toBe(expected);
  });
});

it("the library loads the tables only for a call that needs them", async () => {
  const loaded: string[] = [];
  const compiler = createCompiler({ loadData: (name) => (loaded.push(name) ? readData(name) : expect.fail()) });
  const files = { "A.java": Buffer.from('class A { String s = "\x81\x60"; }', "latin1") };
  await compiler.compile(files, { args: ["-encoding", "ISO-8859-1"] });
  expect(loaded).not.toContain("platform-charsets.pack");
  const { classes } = await compiler.compile(files, { args: ["-encoding", "Shift_JIS"] });
  expect(Buffer.from(classes.get("A.class") ?? []).includes("\u301c")).toBe(true);
});
