import { expect, it } from "vitest";
import { PRINTED, VALUES } from "../../scripts/generator/limits.ts";
import { compile } from "../support/compile.ts";
import { describeWith, runAll } from "../support/tools.ts";

// generated.test.ts compares the same program, and more limits, with javac's bytes.
describeWith("jdk", "at the limits of the encodings", () => {
  // Only without debug tables do lambdas share methods.
  it("constants, increments and comparisons give the right values", () => {
    const [printed] = runAll([{ classes: compile(VALUES, "-g:none").classes, main: "Values" }]);
    expect(printed.trimEnd().split(/\r?\n/)).toEqual(PRINTED.map(String));
  });
});
