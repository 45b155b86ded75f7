// The javac command beside the client of a warm server. Every run compiles everything, into an empty folder.

import { withOwnServer } from "../scripts/support/server.ts";
import { type BenchOptions, cortado, jdkTool, measure, printRace, printRaceHeading } from "./measure.ts";
import { HELLO, workload } from "./workloads.ts";

/** How often the server has done the job before it is timed, and how often it is timed. */
const RUNS: Readonly<Record<string, readonly [warming: number, timed: number]>> = {
  [HELLO]: [20, 11],
  "java.net.http": [8, 5],
  guava: [5, 3],
};

export function benchServer({ quick, only }: BenchOptions): Promise<void> {
  printRaceHeading("The server (CPU and memory are the client's alone)");
  return withOwnServer((): void => {
    for (const [name, [warming, timed]] of Object.entries(RUNS)) {
      if (!only.test(name)) continue;
      const { args } = workload(name);
      const command = cortado("javac", "--server", ...args);
      for (let run = 0; run < warming; run++) measure(command);
      const contenders = [
        { name: "javac", command: jdkTool("javac", ...args) },
        { name: "cortado javac --server", command },
      ];
      printRace(name, contenders, quick ? 1 : timed);
    }
  });
}
