// Compares cortado's diagnostics with javac's on a folder of one-file programs, such as mutants.

import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { parseArgs } from "node:util";
import { runInNewContext } from "node:vm";
import { formatReport } from "../../src/diagnostics/format/index.ts";
import { type Job, readVerdict } from "../conformance/oracle.ts";
import { cacheFolder, writeFile } from "../support/files.ts";
import { requireJdk25 } from "../support/tools.ts";
import { judgedPrograms } from "./programs.ts";
import { WarmCompiler } from "./warm-compiler.ts";

const TIME_LIMIT_MS: number = 20_000;

interface Finding {
  readonly line: number;
  readonly column: number;
  readonly key: string;
  readonly text: string;
}

/** From the worst to the least. A program counts under the first that applies. */
const DIFFERENCES = ["crash", "accepted", "rejected", "first error", "column", "later errors", "warnings"] as const;

interface Difference {
  readonly kind: (typeof DIFFERENCES)[number];
  readonly path: string;
  readonly isRejectedByJavac: boolean;
  readonly cause: string;
  readonly detail: string;
}

function findingsIn(output: string, kind: "err" | "warn"): Finding[] {
  const pattern = new RegExp(`^(?:-|\\S+?:(\\d+):(\\d+):) compiler\\.${kind}\\.([\\w.-]*\\w).*`, "gm");
  return [...output.matchAll(pattern)].map(
    ([text, line, column, key]: RegExpMatchArray): Finding => ({
      line: Number(line ?? 0),
      column: Number(column ?? 0),
      key,
      text,
    }),
  );
}

function place(finding: Finding | undefined): string {
  return `${finding?.line}:${finding?.column}:${finding?.key}`;
}

function firstUnequal(theirs: readonly Finding[], ours: readonly Finding[]): number {
  for (let i = 0; i < Math.max(theirs.length, ours.length); i++) if (place(theirs[i]) !== place(ours[i])) return i;
  return -1;
}

function classify(theirs: readonly Finding[], ours: readonly Finding[], index: number): Difference["kind"] {
  if (index > 0) return "later errors";
  if (theirs.length === 0 || ours.length === 0) return ours.length === 0 ? "accepted" : "rejected";
  return theirs[0].line === ours[0].line && theirs[0].key === ours[0].key ? "column" : "first error";
}

function describe(path: string, theirs: Finding | undefined, ours: Finding | undefined): string {
  const lines = readFileSync(path, "utf8").split(/\r\n?|\n/);
  const quote = (who: string, finding: Finding | undefined): string[] =>
    finding === undefined
      ? []
      : [
          `${who} ${finding.text.replace(/^\S+?:/, "").slice(0, 200)}`,
          `  | ${lines[finding.line - 1]?.trim().slice(0, 160) ?? ""}`,
        ];
  const edit = join(dirname(path), "edit.txt");
  const parts = [
    existsSync(edit) ? `${path} (${readFileSync(edit, "utf8")})` : path,
    ...quote("javac", theirs),
    ...quote("ours ", ours),
  ];
  return [...new Set(parts)].join("\n      ");
}

function compare(compiler: WarmCompiler, job: Job): Difference | null {
  const [path] = job.files;
  const { status, output } = readVerdict(job);
  const common = { path, isRejectedByJavac: status !== 0 };
  let ourOutput: string;
  try {
    const compile = (): string => formatReport(compiler.compile([...job.options, path]).report(), "raw");
    // Only a script's time limit can stop code that never yields.
    ourOutput = runInNewContext("compile()", { compile }, { timeout: TIME_LIMIT_MS });
  } catch (error: unknown) {
    const cause = error instanceof Error && error.cause instanceof Error ? error.cause : (error as Error);
    const frames = (cause.stack ?? "").split("\n").slice(1, 4);
    return {
      ...common,
      kind: "crash",
      cause: `${cause.message.slice(0, 80)} ${frames[0]?.trim().split(" ")[1]}`,
      detail: [path, ...frames].join("\n  "),
    };
  }
  for (const severity of ["err", "warn"] as const) {
    const theirs = findingsIn(output, severity);
    const ours = findingsIn(ourOutput, severity);
    const index = firstUnequal(theirs, ours);
    if (index < 0) continue;
    const kind = severity === "warn" ? "warnings" : classify(theirs, ours, index);
    const cause = `javac ${theirs[index]?.key ?? "-"}, ours ${ours[index]?.key ?? "-"}`;
    return { ...common, kind, cause, detail: describe(path, theirs[index], ours[index]) };
  }
  return null;
}

function groupedReport(differences: readonly Difference[], examples: number): string {
  const lines: string[] = [];
  for (const kind of DIFFERENCES) {
    const groups = new Map<string, Difference[]>();
    for (const difference of differences) {
      if (difference.kind === kind) groups.set(difference.cause, [...(groups.get(difference.cause) ?? []), difference]);
    }
    for (const group of [...groups.values()].sort((a: Difference[], b: Difference[]): number => b.length - a.length)) {
      lines.push(`## ${kind}: ${group.length} × ${group[0].cause}`);
      for (const { detail } of group.slice(0, examples)) lines.push(`    ${detail}`);
    }
  }
  return `${lines.join("\n")}\n`;
}

function summary(jobs: readonly Job[], differences: readonly Difference[]): string {
  const rejected = jobs.filter((job: Job): boolean => readVerdict(job).status !== 0).length;
  const upTo = (kind: Difference["kind"]): Difference[] =>
    differences.filter(
      (difference: Difference): boolean => DIFFERENCES.indexOf(difference.kind) <= DIFFERENCES.indexOf(kind),
    );
  const share = (wrong: number, total: number): string =>
    `${total - wrong} of ${total} (${((100 * (total - wrong)) / total).toFixed(2)}%)`;
  const amongRejected = (kind: Difference["kind"]): string =>
    share(upTo(kind).filter((difference: Difference): boolean => difference.isRejectedByJavac).length, rejected);
  return `crashes or hangs: ${upTo("crash").length}
same verdict: ${share(upTo("rejected").length, jobs.length)}
of those that javac rejects:
  rejected: ${amongRejected("accepted")}
  first error has the same line and key: ${amongRejected("first error")}
  all errors have the same lines, columns and keys: ${amongRejected("later errors")}
all errors and warnings the same: ${share(differences.length, jobs.length)}`;
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    examples: { type: "string", default: "3" },
    only: { type: "string", default: "" },
    report: { type: "string" },
  },
});
if (positionals.length === 0) {
  console.error("usage: measure FOLDER… [--only REGEX] [--examples N] [--report FILE]");
  process.exit(2);
}
const compiler = new WarmCompiler(requireJdk25());
const only = new RegExp(values.only ?? "");
const jobs = positionals.flatMap(judgedPrograms).filter((job: Job): boolean => only.test(job.files[0]));
const differences = jobs.flatMap((job: Job): Difference[] | Difference => compare(compiler, job) ?? []);
const report = values.report ?? join(cacheFolder(), "diagnostics.txt");
writeFile(report, groupedReport(differences, Number(values.examples)));
console.log(`${summary(jobs, differences)}\nThe differences, grouped by cause, are in ${report}`);
