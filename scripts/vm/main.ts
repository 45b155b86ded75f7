// `npm run conformance-vm`: runs programs on the built VM and on HotSpot 25, and groups the differences by cause.

import { existsSync } from "node:fs";
import { parseArgs } from "node:util";
import { share } from "../conformance/run.ts";
import { Tally } from "../conformance/tally.ts";
import { APPLICATIONS, applicationJob } from "./applications.ts";
import { differenceOf, failedTests } from "./comparison.ts";
import { generatedSources, jobOfProgram, sourcesIn } from "./programs.ts";
import { expectedResult, type Job, type Result, runOnCortado, runOnHotSpot, type Setting } from "./runs.ts";
import { SUITES, suiteJobs } from "./suites.ts";
import { runWarm } from "./warm.ts";

const HELP: string = `Usage: npm run conformance-vm -- [options] CORPUS...

  cases, students            the programs in test/cases/run and test/cases/students
  generated                  fresh programs from the generator: --seed N (1), --count N (1000)
  PATH                       a program, or each one-file program with a main method in a folder, such as javac's tests
  applications               ${Object.keys(APPLICATIONS).join(", ")}; each name is a corpus too
  ${Object.keys(SUITES).join(", ")}   their published tests

  --only REGEX    only the jobs whose name matches      --every N    only each Nth job
  --flags FLAGS   for the VM, as --flags=-Xint          --with-jdk   let the VM take further modules from the JDK
  --show          print the command and the output of each job that differs
  --warm          run one-file programs in this process, in the sandbox, which is much faster
  --oracle        only record HotSpot's results`;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    seed: { type: "string", default: "1" },
    count: { type: "string", default: "1000" },
    only: { type: "string", default: "" },
    every: { type: "string", default: "1" },
    flags: { type: "string", default: "" },
    "with-jdk": { type: "boolean", default: false },
    show: { type: "boolean", default: false },
    warm: { type: "boolean", default: false },
    oracle: { type: "boolean", default: false },
    help: { type: "boolean", default: false },
  },
});

const setting: Setting = { flags: values.flags.split(" ").filter(Boolean), seesJdk: values["with-jdk"] };

function chosen<T>(items: readonly T[], nameOf: (item: T) => string = String): T[] {
  const matching = items.filter((item: T): boolean => new RegExp(values.only).test(nameOf(item)));
  return matching.filter((_: T, i: number): boolean => i % Number(values.every) === 0);
}

function jobsOf(corpus: string): Job[] {
  if (Object.hasOwn(SUITES, corpus)) return chosen(suiteJobs(corpus), (job: Job): string => job.name);
  if (Object.hasOwn(APPLICATIONS, corpus)) return [applicationJob(corpus)];
  if (corpus === "applications") return chosen(Object.keys(APPLICATIONS)).map(applicationJob);
  if (corpus === "generated") {
    return chosen(generatedSources(Number(values.seed), Number(values.count))).flatMap(jobOfProgram);
  }
  const folder = { cases: "test/cases/run", students: "test/cases/students" }[corpus] ?? corpus;
  if (!existsSync(folder)) throw new Error(`${corpus} is no corpus, file or folder`);
  return chosen(sourcesIn(folder)).flatMap(jobOfProgram);
}

function show(job: Job, { status, stdout, stderr }: Result): void {
  if (!values.show) return;
  console.log(`\n${job.name}: cortado java ${job.args.join(" ")}`);
  console.log(`${stdout.slice(-3000)}${stderr.slice(0, 3000)}status ${status}`);
}

/** Gives whether all agreed. */
async function compare(corpus: string): Promise<boolean> {
  const tally = new Tally(corpus);
  const unsteady: string[] = [];
  let [agreed, total] = [0, 0];
  for (const job of jobsOf(corpus)) {
    const expected = expectedResult(job);
    if (values.oracle) continue;
    if (expected.status === null) {
      unsteady.push(job.name);
      continue;
    }
    const actual = values.warm && !job.summarize ? await runWarm(job, setting.flags) : runOnCortado(job, setting);
    const isSuite = Object.hasOwn(SUITES, corpus);
    const differences = isSuite ? failedTests(expected, actual) : [differenceOf(expected, actual) ?? []].flat();
    if (!isSuite && differences.length > 0 && differenceOf(expected, runOnHotSpot(job)) !== null) {
      unsteady.push(job.name);
      continue;
    }
    const count = isSuite ? expected.summary.length : 1;
    total += count;
    agreed += count - differences.length;
    for (const { cause, detail } of differences) tally.add(cause, `${job.name}: ${detail}`);
    if (differences.length > 0) show(job, actual);
  }
  console.log(`${tally.format(40, 4, null)}${corpus}: ${share(agreed, total)} agree`);
  if (unsteady.length > 0)
    console.log(`not compared, as HotSpot's result varies or never comes: ${unsteady.join(" ")}`);
  return agreed === total;
}

if (values.help || positionals.length === 0) {
  console.log(HELP);
  process.exit(values.help ? 0 : 2);
}
for (const corpus of positionals) if (!(await compare(corpus))) process.exitCode = 1;
