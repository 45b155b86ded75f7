// The parts of the explorer that need no browser: links, the gallery, and what the worker answers.

import { deflateSync, strFromU8, strToU8, unzipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { EXAMPLES } from "../../web/gallery/examples.ts";
import { jobOf, otherJobOf } from "../../web/state/jobs.ts";
import { decodeLink, encodeLink } from "../../web/state/link.ts";
import { type Workspace, workspaceOf } from "../../web/state/workspace.ts";
import { Session } from "../../web/worker/session.ts";
import { compile, openPack } from "../support/compile.ts";

const session = new Session(openPack, (download) => download);
const mainOf = (text: string, settings = {}) => workspaceOf([{ name: "Main.java", text }], settings);
const fragmentOf = (data: unknown) =>
  `#1.${Buffer.from(deflateSync(strToU8(JSON.stringify(data)))).toString("base64url")}`;

function render(workspace: Workspace) {
  return session.call({ name: "render", input: { ...workspace, job: jobOf(workspace), other: otherJobOf(workspace) } });
}

describe("links", () => {
  it("hold every setting, and the libraries", () => {
    const libraries = [{ name: "a.jar", bytes: Uint8Array.from({ length: 256 }, (_, i) => i), isOnClassPath: true }];
    for (const { workspace } of EXAMPLES)
      expect(decodeLink(encodeLink({ workspace, libraries }))).toEqual({ workspace, libraries });
  });

  it("of version 1 still open", () => {
    const { workspace } = decodeLink(
      "#1.BcHLCoMwEEDRX5G7HgRXhdn5HdLFtI6PEtuSxAeE_LvnFKZf3CyjnTCtwRM6FL62OUrffuwwhOxXRnkHS6npm1KpTyF6cEuOdg9h9Nc-oznuLhyrnyhztP9CvQE",
    );
    expect(workspace).toMatchObject({
      files: [{ name: "A.java", text: "class A {}" }],
      release: 17,
      debug: true,
      view: "graph",
    });
  });

  it("fall back to the default for a setting that makes no sense", () => {
    const { files } = mainOf("");
    const odd = { format: 1, files, release: 99, view: "constructor", concatenation: "toString", passes: 3 };
    expect(decodeLink(fragmentOf(odd)).workspace).toEqual(mainOf(""));
  });

  it.each([
    ["#hello", "damaged"],
    ["#1.!!", "damaged"],
    ["#2.AAAA", "newer version"],
    [fragmentOf(null), "no work"],
    [fragmentOf({ format: 1, files: [] }), "no source file"],
    [fragmentOf({ format: 1, files: [{ name: 1 }] }), "damaged"],
  ])("say what is wrong with %s", (fragment, reason) => {
    expect(() => decodeLink(fragment)).toThrow(reason);
  });
});

const POINTS: Record<string, RegExp> = {
  "A first look": /sipush +3600/,
  "while (true) against if (true)": /unlike with while/,
  "Conditional compilation": /^(?![\s\S]*println)[\s\S]*imul/,
  "for against while": /^(?![\s\S]*"isSame":false)[\s\S]*iinc/,
  "Concatenation at 8 and 25": /StringBuilder[\s\S]*invokedynamic/,
  "Dense and sparse switches": /tableswitch[\s\S]*lookupswitch/,
  "Colliding string cases": /case 2112/,
  "try-with-resources": /addSuppressed/,
  Boxing: /Integer\.valueOf/,
  Enums: /\$VALUES/,
  "Inner classes": /val\$step/,
  Lambdas: /lambda\$adder\$0/,
  Patterns: /MatchException/,
  "There and back": /604800/,
  "The smallest class": /ca fe ba be/,
};

it.each(EXAMPLES)("the example $title opens on its point", async ({ title, workspace }) => {
  const { output, diagnostics } = await render(workspace);
  expect(diagnostics).toEqual([]);
  expect(JSON.stringify(output)).toMatch(POINTS[title]);
});

it("lists each byte of a class once, in order", async () => {
  const { text } = EXAMPLES[0].workspace.files[0];
  const { output } = await render(mainOf(text, { view: "bytes" }));
  const hex = output.text.split("\n").map((line) => line.slice(4, line.indexOf("│")).replaceAll(" ", ""));
  expect(hex.join("")).toBe(Buffer.from(compile({ "Main.java": text }).classes.get("Main")).toString("hex"));
});

it.each([
  ["MAX;", 'static final String MAX = "ab"', "field of Main"],
  ["var", "ArrayList<String> names", "local variable"],
  ["new", "public ArrayList()", "constructor of java.util.ArrayList"],
  ["format", "public static String format(String, Object...)", "method of java.lang.String"],
  ["s.length", "String s", "parameter"],
  ["Point p", "static final record Point", "record of Main"],
])("describes the name at %s, even in a file with errors", async (at, declaration, origin) => {
  const text = `class Main {
    static final String MAX = "a" + "b";
    record Point(int x) {}
    Object f(Point p) {
      var names = new java.util.ArrayList<String>();
      names.removeIf(s -> s.length() > missing);
      return String.format("") + MAX;
    }
  }`;
  const input = { job: jobOf(mainOf(text)), file: "Main.java", offset: text.indexOf(at) };
  expect(await session.call({ name: "describeName", input })).toMatchObject({ declaration, origin });
});

it("names the main class in the jar, in lines that a manifest allows", async () => {
  const name = "a".repeat(80);
  const input = jobOf(mainOf(`package ${name}; class Main { public static void main(String[] args) {} }`));
  const manifest = strFromU8(unzipSync(await session.call({ name: "makeJar", input }))["META-INF/MANIFEST.MF"]);
  expect(manifest.replaceAll("\r\n ", "")).toContain(`Main-Class: ${name}.Main\r\n`);
  expect(Math.max(...manifest.split("\r\n").map((line) => line.length))).toBe(72);
});
