// The same compilation again and again inside one process, for both compilers. Each run reads and writes its files.

import { execFileSync } from "node:child_process";
import { resolve } from "node:path";
import { requireJdk25 } from "../scripts/support/tools.ts";
import { type BenchOptions, jdkTool, median, printHeading, printRow } from "./measure.ts";
import { HELLO, workload } from "./workloads.ts";

/** The counterpart of Repeat.java. It loads the built command, so that it runs the code that users run. */
const REPEAT: string = `
  const [bundle, runs, ...args] = process.argv.slice(1);
  (async () => {
    for (let run = 0; run < Number(runs); run++) {
      const started = performance.now();
      if ((await require(bundle).run(["--jobs", "0", ...args])) !== 0) process.exit(1);
      console.log((performance.now() - started) / 1000);
    }
  })();`;

/** The median of the last third of the runs. */
function settled([program, ...args]: readonly string[]): number {
  const env = { ...process.env, JAVA_HOME: requireJdk25() };
  const printed = execFileSync(program, args, { encoding: "utf8", env, stdio: ["ignore", "pipe", "ignore"] });
  const seconds = printed.trim().split("\n").map(Number);
  return median(seconds.slice(Math.floor((seconds.length * 2) / 3)));
}

export function benchWarm({ quick, only }: BenchOptions): void {
  printHeading("Warm compiles in one process", "work", "runs", "javac", "cortado", "speed");
  for (const [name, runs] of Object.entries({ [HELLO]: quick ? 60 : 300, "java.net.http": quick ? 6 : 18 })) {
    if (!only.test(name)) continue;
    const { args } = workload(name);
    const theirs = settled(jdkTool("java", "bench/Repeat.java", String(runs), ...args));
    const ours = settled([
      process.execPath,
      "--max-semi-space-size=64",
      "-e",
      REPEAT,
      resolve("dist/javac.cjs"),
      String(runs),
      ...args,
    ]);
    const show = (seconds: number): string => `${(seconds * 1000).toFixed(1)} ms`;
    printRow(name, String(runs), show(theirs), show(ours), `${(theirs / ours).toFixed(2)}×`);
  }
}
