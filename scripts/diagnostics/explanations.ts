// Makes the data of `cortado explain KEY` from the catalogue.

import type { Explanation } from "../../src/diagnostics/explanation.ts";
import { templateOf } from "../../src/diagnostics/format/message.ts";
import { type Example, readCatalogue, withoutHeader } from "./examples.ts";

function explain(key: string, { rule, jls, options, files }: Example): Explanation {
  const [, kind, ...words] = key.split(".");
  const message = templateOf(kind === "err" ? "error" : kind === "warn" ? "warning" : "note", words.join(".")) ?? null;
  const sources = [...files].map(([path, text]: [string, string]): [string, string] => [path, withoutHeader(text)]);
  return { key, message, rule, jls, options, files: Object.fromEntries(sources) };
}

/** An example's rule is about its first key, so such an example is preferred; then the one with the fewest keys. */
export function buildExplanations(examples: readonly Example[] = readCatalogue()): Explanation[] {
  const keys = [...new Set(examples.flatMap((example: Example): readonly string[] => example.keys))].sort();
  return keys.map((key: string): Explanation => {
    const rank = (example: Example): number => example.keys.indexOf(key) * 100 + example.keys.length;
    const candidates = examples.filter((example: Example): boolean => example.keys.includes(key));
    return explain(key, candidates.sort((a: Example, b: Example): number => rank(a) - rank(b))[0]);
  });
}
