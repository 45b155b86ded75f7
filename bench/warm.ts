// The same compilation again and again inside one process, for both compilers. Each run reads and writes its files.

import { execFileSync } from "node:child_process";
import { resolve } from "node:path";
import { requireJdk25 } from "../scripts/support/tools.ts";
import { WORKER_FLAGS } from "../src/cli/server/workers.ts";
import { type BenchOptions, jdkTool, median, printHeading, printRow } from "./measure.ts";
import { HELLO, workload } from "./workloads.ts";

function environment(): NodeJS.ProcessEnv {
  return { ...process.env, JAVA_HOME: requireJdk25() };
}

/** The median of the last third of the runs. */
function settled(seconds: readonly number[]): number {
  return median(seconds.slice(Math.floor((seconds.length * 2) / 3)));
}

function repeatJavac(args: readonly string[], runs: number): number[] {
  const [program, ...rest] = jdkTool("java", "bench/Repeat.java", String(runs), ...args);
  const printed = execFileSync(program, rest, {
    encoding: "utf8",
    env: environment(),
    stdio: ["ignore", "pipe", "ignore"],
  });
  return printed.trim().split("\n").map(Number);
}

/** Through Bazel's worker protocol, so that it is the code that users run, with the server's flags. */
function repeatCortado(args: readonly string[], runs: number): number[] {
  const input = JSON.stringify({ arguments: ["--timings", "--jobs", "0", ...args] }).repeat(runs);
  const command = [...WORKER_FLAGS, resolve("bin/cortado-javac.cjs"), "--persistent_worker"];
  const printed = execFileSync(process.execPath, command, { encoding: "utf8", env: environment(), input });
  return printed
    .trim()
    .split("\n")
    .map((line: string): number => {
      const { exitCode, output } = JSON.parse(line);
      if (exitCode !== 0) throw new Error(output);
      return Number(/^elapsed +(\d+)/m.exec(output)?.[1]) / 1000;
    });
}

export function benchWarm({ quick, only }: BenchOptions): void {
  printHeading("Warm compiles in one process", "work", "runs", "javac", "cortado", "speed");
  for (const [name, runs] of Object.entries({
    [HELLO]: quick ? 60 : 300,
    "java.net.http": quick ? 6 : 18,
    guava: quick ? 3 : 12,
  })) {
    if (!only.test(name)) continue;
    const { args } = workload(name);
    const [theirs, ours] = [settled(repeatJavac(args, runs)), settled(repeatCortado(args, runs))];
    const show = (seconds: number): string => `${(seconds * 1000).toFixed(1)} ms`;
    printRow(name, String(runs), show(theirs), show(ours), `${(theirs / ours).toFixed(2)}×`);
  }
}
