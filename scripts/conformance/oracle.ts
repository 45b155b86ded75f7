// javac's side of a comparison: runs the jobs that have no cached result, all in one JVM.

import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { cacheFolder, writeFile } from "../support/files.ts";
import { requireJdk25 } from "../support/tools.ts";

export interface Job {
  /** The folder of the cached result: `javac.txt` and the classes under `javac/`. */
  readonly folder: string;
  readonly options: readonly string[];
  readonly files: readonly string[];
}

export interface Verdict {
  readonly status: number;
  /** What javac printed under `-XDrawDiagnostics`. */
  readonly output: string;
}

export function expectedClassesFolder(job: Job): string {
  return join(job.folder, "javac");
}

function resultFile(job: Job): string {
  return join(job.folder, "javac.txt");
}

export function runOracle(jobs: readonly Job[]): void {
  const missing = jobs.filter((job: Job): boolean => !existsSync(resultFile(job)));
  if (missing.length === 0) return;
  console.error(`javac: ${missing.length} compilation(s) to cache`);
  const lines = missing.map((job: Job): string =>
    [resultFile(job), "-XDrawDiagnostics", "-d", expectedClassesFolder(job), ...job.options, ...job.files].join("\t"),
  );
  const list = join(cacheFolder(), `jobs-${process.pid}.txt`);
  writeFile(list, lines.join("\n"));
  const flags = ["-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-Xss16m", "-Dfile.encoding=UTF-8"];
  const java = join(requireJdk25(), "bin", "java");
  execFileSync(java, [...flags, "scripts/conformance/Oracle.java", list], { stdio: "inherit" });
  rmSync(list);
}

export function readVerdict(job: Job): Verdict {
  const text = readFileSync(resultFile(job), "utf8");
  const end = text.indexOf("\n");
  return { status: Number(text.slice(0, end)), output: text.slice(end + 1) };
}
