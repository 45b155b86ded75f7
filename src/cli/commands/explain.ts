// `cortado explain`: what the compiler decided about a file, or what a diagnostic means.

import { readFileSync } from "node:fs";
import { UsageError } from "../../compiler/options/command-line.ts";
import { type Explanation, findExplanations, formatExplanation, similarKeys } from "../../diagnostics/explanation.ts";
import { printOut } from "../../node/output.ts";
import { packageFile } from "../../node/package-files.ts";
import {
  annotatedSources,
  EXPLAIN_FLAGS,
  EXPLAIN_OPTIONS,
  explainSources,
  remarksOf,
  type Selection,
  selectionOf,
} from "../../tools/explain.ts";
import { splitArguments } from "../../tools/shared/own-options.ts";
import { readInvocation, requireSourceFiles } from "../javac/invocation.ts";
import { ExitStatus, printReport, reportingFailures } from "../javac/session.ts";

const JSON_VERSION = 1;

const HELP: string = `Usage: cortado explain [options] FILE.java...
       cortado explain KEY

Prints the source with the compiler's decisions at their lines. Given a key such as compiler.err.unreachable.stmt,
prints the rule behind that diagnostic, and an example.

  --line N      only that line
  --advice      only advice, and only the lines that have some
  --topics A,B  only these topics, such as box,unbox or code-size; a wrong name lists them all
  --hide A,B    all but these topics
  --json        as JSON

javac's options (--release, -cp, ...) work too. No class file is written.
`;

export function run(args: string[]): Promise<number> {
  return reportingFailures(async (): Promise<number> => {
    const { own, rest } = splitArguments(args, [...EXPLAIN_FLAGS, "--help", "-h"], EXPLAIN_OPTIONS);
    if (own.has("--help") || own.has("-h")) {
      printOut(HELP);
      return ExitStatus.Done;
    }
    if (rest.length === 0) throw new UsageError("explain needs a source file or the key of a diagnostic");
    const isKey = rest.length === 1 && /^[\w][\w.-]*$/.test(rest[0]) && !rest[0].endsWith(".java");
    return isKey ? explainKey(rest[0], own.has("--json")) : explainFiles(rest, selectionOf(own), own.has("--json"));
  });
}

function explainKey(key: string, asJson: boolean): number {
  const all: Explanation[] = JSON.parse(readFileSync(packageFile("dist/diagnostics.json"), "utf8"));
  const found = findExplanations(all, key);
  if (found.length === 0) {
    const similar = similarKeys(all, key);
    throw new UsageError(
      `no diagnostic has the key ${key}${similar.length > 0 ? `; the nearest are ${similar.join(", ")}` : ""}`,
    );
  }
  printOut(
    asJson
      ? `${JSON.stringify({ version: JSON_VERSION, explanations: found }, null, 2)}\n`
      : found.map(formatExplanation).join("\n"),
  );
  return ExitStatus.Done;
}

function explainFiles(args: readonly string[], selection: Selection, asJson: boolean): number {
  const invocation = readInvocation(args);
  requireSourceFiles(invocation);
  const { options, host, paths } = invocation;
  const explained = explainSources({ options, host }, paths, selection);
  const { compilation } = explained;
  printOut(
    asJson
      ? `${JSON.stringify({ version: JSON_VERSION, remarks: remarksOf(explained) }, null, 2)}\n`
      : annotatedSources(explained, selection),
  );
  printReport(invocation, compilation.report());
  return compilation.succeeded ? ExitStatus.Done : ExitStatus.SourceErrors;
}
