// Shows or checks the catalogue of diagnostics.

import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { writeFile } from "../support/files.ts";
import { allKeys, cortadoProblems, coverageProblems, javacProblems } from "./catalogue-checks.ts";
import { cataloguePage } from "./catalogue-page.ts";
import { ExampleRunner } from "./example-runner.ts";
import { type Example, readCatalogue, readNotYet, withoutHeader } from "./examples.ts";

const USAGE: string = `usage: npm run catalogue -- [OPTION…] [NAME or KEY…]
  --raw, --rich  the format of the messages
  --html FILE    write a searchable page instead of a text report
  --check        check that each example gives its keys and, for the whole catalogue, that every key has an example
  --javac        check that javac 25 gives those keys`;

function isChosen({ name, keys }: Example, wanted: string): boolean {
  return (
    name === wanted ||
    keys.some((key: string): boolean => key === wanted || key.replace(/^compiler\.\w+\./, "") === wanted)
  );
}

function textReport([{ name, keys, files }, output]: readonly [Example, string]): string {
  const sources = [...files].map(([path, text]: [string, string]): string => `--- ${path}\n${withoutHeader(text)}`);
  return `=== ${name}: ${keys.join(", ")}\n${sources.join("")}--- cortado says\n${output}`;
}

function main(runner: ExampleRunner): number {
  const flag = { type: "boolean" } as const;
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { raw: flag, rich: flag, check: flag, javac: flag, help: flag, html: { type: "string" } },
  });
  const all = readCatalogue();
  const unknown = positionals.find(
    (wanted: string): boolean => !all.some((example: Example): boolean => isChosen(example, wanted)),
  );
  if (values.help || unknown !== undefined) {
    console.error(unknown === undefined ? USAGE : `no example has the name or key ${unknown}`);
    return values.help ? 0 : 2;
  }
  const examples = all.filter(
    (example: Example): boolean =>
      positionals.length === 0 || positionals.some((wanted: string): boolean => isChosen(example, wanted)),
  );
  if (values.check || values.javac) {
    const problems = [
      ...(values.check && positionals.length === 0 ? coverageProblems(all, readNotYet(), allKeys()) : []),
      ...(values.check ? cortadoProblems(runner, examples) : []),
      ...(values.javac ? javacProblems(runner, examples) : []),
    ];
    console.log([...problems, `${examples.length} examples, ${problems.length} problems`].join("\n"));
    return problems.length === 0 ? 0 : 1;
  }
  const format = values.raw ? "raw" : values.rich ? "rich" : "plain";
  const results = examples.map((example: Example): [Example, string] => [example, runner.run(example, format)]);
  if (values.html === undefined) console.log(results.map(textReport).join("\n"));
  else writeFile(values.html, cataloguePage(results));
  return 0;
}

const scratch = mkdtempSync(join(tmpdir(), "cortado-catalogue-"));
try {
  process.exitCode = main(new ExampleRunner(scratch));
} finally {
  rmSync(scratch, { recursive: true });
}
