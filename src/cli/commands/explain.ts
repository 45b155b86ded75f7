// `cortado explain`: what the compiler decided about a file, or what a diagnostic means.

import { readFileSync } from "node:fs";
import { UsageError } from "../../compiler/options/command-line.ts";
import { type Explanation, findExplanations, formatExplanation, similarKeys } from "../../diagnostics/explanation.ts";
import { annotateSource } from "../../explain/annotated-source.ts";
import { type ExplainedFile, explain, type Remark } from "../../explain/index.ts";
import { printOut } from "../../node/output.ts";
import { packageFile } from "../../node/package-files.ts";
import { readInvocation, requireSourceFiles } from "../javac/invocation.ts";
import { splitArguments } from "../javac/own-options.ts";
import { ExitStatus, printReport, reportingFailures } from "../javac/session.ts";

const JSON_VERSION = 1;

const HELP: string = `Usage: cortado explain [options] FILE.java...
       cortado explain KEY

Prints the source with the compiler's decisions at their lines. Given a key such as compiler.err.unreachable.stmt,
prints the rule behind that diagnostic, and an example.

  --line N   only that line
  --json     as JSON

javac's options (--release, -cp, ...) work too. No class file is written.
`;

export function run(args: string[]): Promise<number> {
  return reportingFailures(async (): Promise<number> => {
    const { own, rest } = splitArguments(args, ["--json", "--help", "-h"], ["--line"]);
    if (own.has("--help") || own.has("-h")) {
      printOut(HELP);
      return ExitStatus.Done;
    }
    if (rest.length === 0) throw new UsageError("explain needs a source file or the key of a diagnostic");
    const isKey = rest.length === 1 && /^[\w][\w.-]*$/.test(rest[0]) && !rest[0].endsWith(".java");
    return isKey
      ? explainKey(rest[0], own.has("--json"))
      : explainFiles(rest, lineOf(own.get("--line")), own.has("--json"));
  });
}

function lineOf(value: string | undefined): number | null {
  if (value === undefined) return null;
  if (!/^[1-9]\d{0,8}$/.test(value)) throw new UsageError(`--line needs a line number, not ${value}`);
  return Number(value);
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

function explainFiles(args: readonly string[], line: number | null, asJson: boolean): number {
  const invocation = readInvocation(args);
  requireSourceFiles(invocation);
  const { options, host, paths } = invocation;
  const { compilation, files } = explain({ options, host }, paths);
  for (const { file } of files) {
    const last = file.lineOf(file.text.length);
    if (line !== null && line > last) throw new UsageError(`${file.path} has no line ${line}`);
  }
  const title = ({ file }: ExplainedFile): string => (files.length > 1 ? `${file.path}\n` : "");
  printOut(
    asJson
      ? toJson(files, line)
      : files.map((file: ExplainedFile): string => title(file) + annotateSource(file, line)).join("\n"),
  );
  printReport(invocation, compilation.report());
  return compilation.succeeded ? ExitStatus.Done : ExitStatus.SourceErrors;
}

function toJson(files: readonly ExplainedFile[], onlyLine: number | null): string {
  const remarks = files.flatMap(({ file, remarks: all }: ExplainedFile): object[] =>
    all
      .filter(({ line }: Remark): boolean => onlyLine === null || line === onlyLine)
      .map(({ facts: _, ...remark }: Remark): object => ({ file: file.path, ...remark })),
  );
  return `${JSON.stringify({ version: JSON_VERSION, remarks }, null, 2)}\n`;
}
