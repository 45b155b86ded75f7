// `npm run conformance`: compiles corpora with javac 25 (cached) and with cortado, and groups the differences by cause.

import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { writeFile } from "../support/files.ts";
import { type Corpus, loadCorpora } from "./corpora.ts";
import { Findings } from "./findings.ts";
import { type Job, runOracle } from "./oracle.ts";
import { OurCompiler } from "./our-side.ts";
import { ProgramComparison } from "./programs.ts";
import { compareProject } from "./projects.ts";
import type { Outcome, Run } from "./run.ts";

const USAGE: string = `Usage: npm run conformance -- [options] CORPUS...

A corpus is a JDK module (java.xml), a library (guava), a folder of independent programs,
or a group: jdk, libraries, all, held-out.

  --only REGEX     only the files whose path matches; they are compiled against the rest
  --failed         only the files that failed when they were last tried
  --sample N       only every Nth file
  --accepted       of a folder, only the programs that javac accepts
  --rejected       of a folder, only the programs that javac rejects
  --check          stop after flow analysis, and compare no classes
  --pack           compile against the embedded pack, not the JDK
  --verify         have the JVM verify the classes that differ
  --diff           print each difference in full (use it with --only)
  --top N          groups to show in each section (default 15)
  --examples N     examples to show in each group (default 2)
  --grep REGEX     show only the findings that match

javac's side is cached in $CORTADO_CONFORMANCE_CACHE (default .cache).
`;

/** Our side of the last run, whatever the cache: the classes that differ, the failed files and the full report. */
const RESULTS: string = ".cache/conformance";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    only: { type: "string", default: "" },
    failed: { type: "boolean", default: false },
    sample: { type: "string", default: "1" },
    accepted: { type: "boolean", default: false },
    rejected: { type: "boolean", default: false },
    check: { type: "boolean", default: false },
    pack: { type: "boolean", default: false },
    verify: { type: "boolean", default: false },
    diff: { type: "boolean", default: false },
    top: { type: "string", default: "15" },
    examples: { type: "string", default: "2" },
    grep: { type: "string" },
    help: { type: "boolean", default: false },
  },
});

function compareCorpus(run: Run, corpus: Corpus): boolean {
  const scratch = join(RESULTS, corpus.name);
  const failedList = join(scratch, "failed.txt");
  const failedBefore = new Set(existsSync(failedList) ? readFileSync(failedList, "utf8").split("\n") : []);
  const only = new RegExp(values.only);
  const all = corpus.kind === "project" ? corpus.files : corpus.jobs.map((job: Job): string => job.files[0]);
  const files = all
    .filter((file: string): boolean => only.test(file) && (!values.failed || failedBefore.has(file)))
    .filter((_: string, i: number): boolean => i % Number(values.sample) === 0);
  if (files.length === 0) return true;
  const chosen = new Set(files);
  const jobs =
    corpus.kind === "project" ? [corpus] : corpus.jobs.filter((job: Job): boolean => chosen.has(job.files[0]));
  runOracle(jobs);
  const started = process.cpuUsage();
  const outcome: Outcome =
    corpus.kind === "project"
      ? compareProject(run, corpus, files, scratch)
      : new ProgramComparison(run, scratch).compare(jobs);
  console.log(`${corpus.name} [${(process.cpuUsage(started).user / 1e6).toFixed(1)} s CPU]: ${outcome.summary}`);
  const untried = [...failedBefore].filter((file: string): boolean => !chosen.has(file));
  writeFile(failedList, [...untried, ...outcome.failed].join("\n"));
  return outcome.failed.size === 0;
}

function main(): number {
  if (values.help || positionals.length === 0) {
    console.log(USAGE);
    return values.help ? 0 : 2;
  }
  const findings = new Findings();
  const run: Run = {
    compiler: new OurCompiler(values.pack),
    findings,
    stopAfter: values.check ? "check" : undefined,
    showsDiffs: values.diff,
    verifies: values.verify,
    verdict: values.accepted ? "accepted" : values.rejected ? "rejected" : null,
  };
  const results = loadCorpora(positionals).map((corpus: Corpus): boolean => compareCorpus(run, corpus));
  const pattern = values.grep === undefined ? null : new RegExp(values.grep);
  console.log(findings.format(Number(values.top), Number(values.examples), pattern));
  const report = join(RESULTS, "report.txt");
  writeFile(report, findings.format(Number.POSITIVE_INFINITY, Number.POSITIVE_INFINITY, null));
  if (results.includes(false)) console.log(`Every finding is in ${report}`);
  return results.includes(false) ? 1 : 0;
}

process.exitCode = main();
