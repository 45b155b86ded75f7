import { join } from "node:path";
import { describe, expect, it } from "vitest";
import {
  allKeys,
  cortadoProblems,
  coverageProblems,
  javacProblems,
} from "../../scripts/diagnostics/catalogue-checks.ts";
import { cataloguePage } from "../../scripts/diagnostics/catalogue-page.ts";
import { ExampleRunner } from "../../scripts/diagnostics/example-runner.ts";
import { readCatalogue, readExample, readNotYet } from "../../scripts/diagnostics/examples.ts";
import { buildExplanations } from "../../scripts/diagnostics/explanations.ts";
import { writeFile } from "../../scripts/support/files.ts";
import { findExplanations, formatExplanation, similarKeys } from "../../src/diagnostics/explanation.ts";
import "../support/cli.ts";
import { tempFolder } from "../support/files.ts";
import { describeWith } from "../support/tools.ts";

const examples = readCatalogue();

function exampleOf(files: Record<string, string>) {
  const folder = join(tempFolder(), "Sample");
  for (const [path, text] of Object.entries(files)) writeFile(join(folder, path), text);
  return readExample(folder);
}

describe("the catalogue", () => {
  it("covers every key but those on a short not-yet list", () => {
    expect(coverageProblems(examples, readNotYet(), allKeys())).toEqual([]);
    expect(readNotYet().length).toBeLessThanOrEqual(10);
  });

  it("gives exactly the declared keys", () => {
    expect(cortadoProblems(new ExampleRunner(tempFolder()), examples)).toEqual([]);
  });

  it("has messages with every argument filled in", () => {
    const runner = new ExampleRunner(tempFolder());
    const small = examples.filter(({ name }) => !name.startsWith("Limit"));
    const messages = small.flatMap((example) => runner.run(example, "json").match(/"message": .*/g) ?? []);
    expect(messages.filter((message) => /undefined|\[object|\{\d\}|\S {2}\S|: ",?$|<error>/.test(message))).toEqual([]);
  });
});

describeWith("jdk", "the catalogue against javac", () => {
  it("gives the same keys", () => {
    expect(javacProblems(new ExampleRunner(tempFolder()), examples)).toEqual([]);
  });
});

describe("the checker", () => {
  const header = "// key: compiler.err.a\n// rule: A rule.\n";

  it("finds uncovered keys and stale not-yet entries", () => {
    const keys = ["a", "b", "c"].map((key) => `compiler.err.${key}`);
    expect(coverageProblems([exampleOf({ "A.java": header })], [keys[0], keys[1]], keys)).toEqual([
      "compiler.err.c has no example",
      "compiler.err.a has an example, but is on the not-yet list",
    ]);
  });

  it("finds an example that gives other keys", () => {
    expect(cortadoProblems(new ExampleRunner(tempFolder()), [exampleOf({ "A.java": `${header}class A {` })])).toEqual([
      "Sample declares compiler.err.a; cortado gives compiler.err.premature.eof",
    ]);
  });

  it.each([
    ["// options: -cantRead:^A", "class A {}", "error.reading.file"],
    ["// options: -cantWrite:A.class", "class A {}", "class.cant.write"],
    ["// run: cli", "class A extends Helper { int n = text; }", "prob.found.req"],
  ])("runs an example with %s", (line, source, key) => {
    const main = `// key: compiler.err.${key}\n${line}\n${source}`;
    const example = exampleOf({ "A.java": main, "support/Helper.java": "class Helper { String text; }" });
    expect(cortadoProblems(new ExampleRunner(tempFolder()), [example])).toEqual([]);
  });

  it("refuses malformed examples", () => {
    expect(() => exampleOf({ "A.java": header, "B.java": header })).toThrow("exactly one file");
    expect(() => exampleOf({ "A.java": `${header}// run: api\n// run: cli\n` })).toThrow("more than once");
  });

  it("keeps source text as text in the page", () => {
    const page = cataloguePage([[exampleOf({ "A.java": `${header}</pre><img>` }), "<b>"]]);
    expect(page).not.toMatch(/<img>|<b>/);
    expect(page).toContain("&#60;img&#62;");
  });
});

describe("explanations", () => {
  const all = buildExplanations(examples);

  it("give the rule, the section and the example without its header", () => {
    const text = findExplanations(all, "unreachable.stmt").map(formatExplanation).join("");
    expect(text).toMatch(/^compiler.err.unreachable.stmt\n\nEvery statement.*\n.*14\.22\.\n\nExample:\n\n {4}class /);
  });

  it("suggest keys for one that is not known", () => {
    expect(similarKeys(all, "unreachable.statement")).toContain("compiler.err.unreachable.stmt");
  });
});
