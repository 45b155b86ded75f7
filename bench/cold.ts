// Whole compiler processes, each starting from nothing: javac as it comes, javac tuned for start-up, ECJ and cortado.

import { join } from "node:path";
import { fetchJars, jarPath } from "../scripts/support/maven.ts";
import {
  type BenchOptions,
  type Contender,
  cortado,
  jdkTool,
  measure,
  printRace,
  printRaceHeading,
  SCRATCH,
} from "./measure.ts";
import { HELLO, workload } from "./workloads.ts";

const ECJ: string = "org.eclipse.jdt:ecj:3.46.100";
/** ECJ rejects a few methods of Guava and java.base that javac accepts, and compiles the rest. */
const ECJ_REPORTED_ERRORS: number = 255;
/** The number of runs for each workload: in full, and when quick. */
const RUNS: Readonly<Record<string, readonly [number, number]>> = {
  [HELLO]: [11, 3],
  "java.net.http": [5, 1],
  guava: [3, 1],
  "java.base": [3, 1],
};

function tunedJavac(args: readonly string[]): string[] {
  const archive = `-XX:SharedArchiveFile=${join(SCRATCH, "javac.jsa")}`;
  const flags = ["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-XX:+AutoCreateSharedArchive", archive];
  return jdkTool("javac", ...flags.map((flag: string): string => `-J${flag}`), ...args);
}

function contenders(args: readonly string[]): Contender[] {
  const forEcj = args.filter((argument: string): boolean => argument !== "-implicit:none");
  return [
    { name: "javac", command: jdkTool("javac", ...args) },
    { name: "javac, tuned", command: tunedJavac(args) },
    {
      name: "ECJ",
      command: jdkTool("java", "-jar", jarPath(ECJ), "-25", "-proceedOnError", ...forEcj),
      toleratedStatus: ECJ_REPORTED_ERRORS,
    },
    { name: "cortado", command: cortado("javac", ...args) },
  ];
}

export function benchCold({ quick, only }: BenchOptions): void {
  fetchJars([ECJ]);
  // This makes the tuned javac's class-data archive.
  measure(tunedJavac(workload(HELLO).args));
  printRaceHeading("Cold compiles");
  for (const [name, [full, few]] of Object.entries(RUNS)) {
    if (!only.test(name)) continue;
    const all = contenders(workload(name).args);
    // The other peers would add a minute.
    const chosen = quick && name === "java.base" ? [all[0], all[3]] : all;
    printRace(name, chosen, quick ? few : full);
  }
}

export function benchThreads({ quick, only }: BenchOptions): void {
  printRaceHeading("Threads");
  for (const name of quick ? ["guava"] : ["guava", "java.base"]) {
    if (!only.test(name)) continue;
    const { args } = workload(name);
    const withJobs = (jobs: string): Contender => ({
      name: `--jobs ${jobs}`,
      command: cortado("javac", "--jobs", jobs, ...args),
    });
    printRace(name, ["1", "2"].map(withJobs), quick ? 1 : 3);
  }
}
