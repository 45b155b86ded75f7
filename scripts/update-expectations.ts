// `npm run expectations`: records what javac 25 makes of test/cases, so that the tests need no JDK.

import { execFileSync } from "node:child_process";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expectedClassesFolder, type Job, readVerdict, runOracle } from "./conformance/oracle.ts";
import {
  type Case,
  DIGESTS_FILE,
  type Digests,
  digest,
  EXPECTATIONS_FILE,
  type Expectation,
  loadCases,
} from "./support/cases.ts";
import { listFiles } from "./support/files.ts";
import { requireJdk25 } from "./support/tools.ts";

const SCRATCH: string = ".cache/expectations";

function jobFor({ name, path, options }: Case, release: number): Job {
  return {
    folder: join(SCRATCH, name, String(release)),
    options: [...options, "--release", String(release)],
    files: [path],
  };
}

function digestsOf(program: Case): Digests {
  const classes: Record<string, string> = {};
  for (const release of program.releases) {
    const job = jobFor(program, release);
    if (readVerdict(job).status !== 0) throw new Error(`javac rejects ${program.path}:\n${readVerdict(job).output}`);
    const folder = expectedClassesFolder(job);
    const entry = (file: string): [string, Uint8Array] => [
      file.replace(/\.class$/, ""),
      readFileSync(join(folder, file)),
    ];
    classes[release] = digest(new Map(listFiles(folder, ".class").map(entry)));
  }
  return classes;
}

function expectationOf(program: Case): Expectation {
  const args = ["-Dstdout.encoding=UTF-8", "-cp", expectedClassesFolder(jobFor(program, 25)), program.name];
  return {
    output: execFileSync(join(requireJdk25(), "bin", "java"), args, { encoding: "utf8" }),
    classes: digestsOf(program),
  };
}

function record<T>(file: string, cases: readonly Case[], resultOf: (program: Case) => T): void {
  runOracle(
    cases.flatMap((program: Case): Job[] => program.releases.map((release: number): Job => jobFor(program, release))),
  );
  const entries = cases.map((program: Case): [string, T] => [program.name, resultOf(program)]);
  writeFileSync(file, `${JSON.stringify(Object.fromEntries(entries), null, 2)}\n`);
}

rmSync(SCRATCH, { recursive: true, force: true });
record(EXPECTATIONS_FILE, loadCases("run"), expectationOf);
record(DIGESTS_FILE, loadCases("compile"), digestsOf);
