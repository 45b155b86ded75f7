// Runs one `java` command line in an empty folder, on HotSpot or on cortado, and keeps HotSpot's results.

import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { cacheFolder, listFiles, writeFile } from "../support/files.ts";
import { requireJdk25 } from "../support/tools.ts";

export interface Job {
  readonly name: string;
  /** Its paths are absolute, and name their content, since the arguments are the key of HotSpot's cached result. */
  readonly args: readonly string[];
  readonly stdin?: string;
  readonly seconds: number;
  /** What to compare of the files that the run leaves in its folder. */
  summarize?(folder: string): string[];
}

export interface Result {
  /** Null after a signal or the time limit. */
  readonly status: number | null;
  readonly stdout: string;
  readonly stderr: string;
  readonly summary: readonly string[];
}

export interface Setting {
  /** For cortado's VM alone, such as `-Xint`. */
  readonly flags: readonly string[];
  /** Whether it may take the modules that its pack lacks from the JDK. */
  readonly seesJdk: boolean;
}

const ENVIRONMENT: Readonly<Record<string, string | undefined>> = {
  LANG: "en_US.UTF-8",
  LC_ALL: "C.UTF-8",
  TZ: "UTC",
  HOME: process.env.HOME,
  CORTADO_RUNTIME: process.env.CORTADO_RUNTIME,
  CORTADO_DEBUG: process.env.CORTADO_DEBUG,
};

export function digestOf(...parts: (string | Uint8Array)[]): string {
  const hash = createHash("sha1");
  for (const part of parts) hash.update(part).update("\0");
  return hash.digest("hex").slice(0, 16);
}

export function fileDigests(folder: string): string[] {
  return listFiles(folder, "").map((name: string): string => `${name} ${digestOf(readFileSync(join(folder, name)))}`);
}

function run(command: readonly string[], job: Job, env: typeof ENVIRONMENT): Result {
  const folder = mkdtempSync(join(tmpdir(), "cortado-job-"));
  try {
    const { status, stdout, stderr } = spawnSync(command[0], [...command.slice(1), ...job.args], {
      cwd: folder,
      env,
      input: job.stdin ?? "",
      encoding: "utf8",
      timeout: job.seconds * 1000,
      killSignal: "SIGKILL",
      maxBuffer: 1 << 28,
    });
    const plain = (text: string): string => text.replaceAll(folder, "<folder>");
    return { status, stdout: plain(stdout), stderr: plain(stderr), summary: job.summarize?.(folder) ?? [] };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

export function runOnHotSpot(job: Job): Result {
  const flags = ["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-XX:-OmitStackTraceInFastThrow"];
  return run([join(requireJdk25(), "bin", "java"), ...flags], job, ENVIRONMENT);
}

export function expectedResult(job: Job): Result {
  const file = join(cacheFolder(), "vm", "expected", `${digestOf(...job.args, job.stdin ?? "")}.json`);
  if (!existsSync(file)) writeFile(file, JSON.stringify(runOnHotSpot(job)));
  return JSON.parse(readFileSync(file, "utf8"));
}

export function runOnCortado(job: Job, { flags, seesJdk }: Setting): Result {
  const env = { ...ENVIRONMENT, JAVA_HOME: seesJdk ? requireJdk25() : undefined };
  return run([process.execPath, resolve("bin/cortado.cjs"), "java", ...flags], job, env);
}
