// Times whole processes in turn, and prints them as a table with ratios to a peer.

import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { findOnPath, requireJdk25 } from "../scripts/support/tools.ts";

export const SCRATCH: string = resolve(".cache/bench");
/** Emptied before each run. */
export const OUTPUT: string = join(SCRATCH, "out");

export interface BenchOptions {
  /** Few runs, so that all suites together take a few minutes. */
  readonly quick: boolean;
  /** Only the rows whose name matches. */
  readonly only: RegExp;
}

export interface Contender {
  readonly name: string;
  /** The program, then its arguments. */
  readonly command: readonly string[];
  /** An exit status, besides 0, with which it has done all its work. */
  readonly toleratedStatus?: number;
}

export interface Measurement {
  readonly seconds: number;
  readonly cpuSeconds: number;
  readonly megabytes: number;
}

export function cortado(...args: string[]): string[] {
  return [process.execPath, resolve("bin/cortado.cjs"), ...args];
}

export function jdkTool(name: string, ...args: string[]): string[] {
  return [join(requireJdk25(), "bin", name), ...args];
}

/** Null if the command fails. Needs GNU time, for CPU time and peak memory. */
export function measure(command: readonly string[], toleratedStatus: number = 0): Measurement | null {
  const time = findOnPath("gtime", "time");
  if (time === undefined) throw new Error("the benchmark needs GNU time on PATH");
  rmSync(OUTPUT, { recursive: true, force: true });
  mkdirSync(OUTPUT, { recursive: true });
  const usage = join(SCRATCH, "usage.txt");
  const env = { ...process.env, JAVA_HOME: requireJdk25() };
  const started = performance.now();
  const { status } = spawnSync(time, ["-q", "-o", usage, "-f", "%U %S %M", ...command], { stdio: "ignore", env });
  const seconds = (performance.now() - started) / 1000;
  if (status !== 0 && status !== toleratedStatus) return null;
  const [user, system, kilobytes] = readFileSync(usage, "utf8").split(" ").map(Number);
  return { seconds, cpuSeconds: user + system, megabytes: kilobytes / 1024 };
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a: number, b: number): number => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** The medians of each contender. They take turns, so that a slow minute of the machine slows them all. */
export function race(contenders: readonly Contender[], runs: number): (Measurement | null)[] {
  const samples = contenders.map((): (Measurement | null)[] => []);
  for (let run = 0; run < runs; run++) {
    for (const [i, { command, toleratedStatus }] of contenders.entries())
      if (!samples[i].includes(null)) samples[i].push(measure(command, toleratedStatus));
  }
  return samples.map((taken: (Measurement | null)[]): Measurement | null => {
    const middle = (field: keyof Measurement): number =>
      median(taken.map((one: Measurement | null): number => one?.[field] ?? 0));
    if (taken.includes(null)) return null;
    return { seconds: middle("seconds"), cpuSeconds: middle("cpuSeconds"), megabytes: middle("megabytes") };
  });
}

export function printRow(...cells: string[]): void {
  console.log(`| ${cells.join(" | ")} |`);
}

export function printHeading(title: string, ...columns: string[]): void {
  console.log(`\n## ${title}\n`);
  printRow(...columns);
  printRow(...columns.map((): string => "---"));
}

export function printRaceHeading(title: string): void {
  printHeading(title, "work", "tool", "wall", "CPU", "peak memory", "speed");
}

/** Races the contenders and prints a row for each; speed is relative to the first. */
export function printRace(work: string, contenders: readonly Contender[], runs: number): void {
  const results = race(contenders, runs);
  for (const [i, result] of results.entries()) {
    if (result === null) {
      printRow(work, contenders[i].name, "failed", "", "", "");
      continue;
    }
    const speed = results[0] === null ? "" : `${(results[0].seconds / result.seconds).toFixed(2)}×`;
    const { seconds, cpuSeconds, megabytes } = result;
    printRow(
      work,
      contenders[i].name,
      `${seconds.toFixed(2)} s`,
      `${cpuSeconds.toFixed(2)} s`,
      `${megabytes.toFixed(0)} MB`,
      speed,
    );
  }
}
