// Each program in cases/ marks the lines on which javac 25 reports something. `npm run conformance` on that folder
// compares them with javac itself.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { compile } from "../support/compile.ts";

const folder = join(import.meta.dirname, "cases");

function marked(text: string, severity: string): string[] {
  return text.split("\n").flatMap((line, index) => {
    const key = new RegExp(`// ${severity}: (\\S+)`).exec(line)?.[1];
    return key === undefined ? [] : [`${index + 1}:${key}`];
  });
}

test.each(readdirSync(folder))("%s", (name) => {
  const text = readFileSync(join(folder, name), "utf8");
  const options = /^\/\/ options: (.*)/.exec(text)?.[1].split(" ") ?? [];
  const { errors, warnings } = compile({ [name]: text }, ...options);
  expect(errors.toSorted()).toEqual(marked(text, "error").toSorted());
  expect(warnings.toSorted()).toEqual(marked(text, "warning").toSorted());
});
