// javac's habits as rules with examples. scripts/diagnostics/record-rules.ts marks its errors in a new example.

import { describe, expect, it } from "vitest";
import {
  isExample,
  linesOf,
  marked,
  markedByJavac,
  optionsOf,
  RULES,
  unmarked,
} from "../../scripts/diagnostics/rules.ts";
import { listFiles } from "../../scripts/support/files.ts";
import { formatReport } from "../../src/diagnostics/format/index.ts";
import { compileWith } from "../support/compile.ts";
import { tempFolder } from "../support/files.ts";
import { describeWith } from "../support/tools.ts";

const files = listFiles(RULES, ".txt");

describe.each(files)("%s", (file) => {
  it.each(linesOf(file).filter(isExample))("%s", (example) => {
    const program = unmarked(example);
    const { compilation } = compileWith({}, { "T.java": program }, ...optionsOf(program));
    expect(marked(program, formatReport(compilation.report(), "raw"))).toBe(example);
  });
});

describeWith("jdk", "the marked errors", () => {
  it("are javac's", () => {
    const examples = files.flatMap(linesOf).filter(isExample);
    expect(markedByJavac(examples, tempFolder())).toEqual(examples);
  });
});
