// A grader's job: many small programs with input, each compiled and run in a fresh VM of one warm process.

import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { run } from "../src/node/runner.ts";
import { jdkTool, printHeading, printRow } from "./measure.ts";

const FOLDER: string = "test/cases/students";
const BATCH: number = 100;

interface Submission {
  readonly path: string;
  readonly source: string;
  readonly stdin: string;
}

function submissions(): Submission[] {
  const inputs = readdirSync(FOLDER).filter((name: string): boolean => name.endsWith(".in"));
  return inputs.map((name: string): Submission => {
    const path = name.replace(/in$/, "java");
    return {
      path,
      source: readFileSync(`${FOLDER}/${path}`, "utf8"),
      stdin: readFileSync(`${FOLDER}/${name}`, "utf8"),
    };
  });
}

/** Milliseconds for each. */
function timeHotSpot(programs: readonly Submission[]): number {
  const start = performance.now();
  for (const { path, stdin } of programs) {
    const [java, ...args] = jdkTool("java", `${FOLDER}/${path}`);
    spawnSync(java, args, { input: stdin });
  }
  return (performance.now() - start) / programs.length;
}

export async function benchSubmissions(quick: boolean): Promise<void> {
  const programs = submissions();
  const built: { run: typeof run } = await import(pathToFileURL(resolve("dist/vm.node.js")).href);
  const hotSpot = timeHotSpot(programs);
  printHeading(
    "VM: submissions through `run`",
    "runs",
    "`java Main.java`, each",
    "`run`, each",
    "speed",
    "resident memory",
  );
  for (let done = 0; done < (quick ? BATCH : 10 * BATCH); done += BATCH) {
    const start = performance.now();
    for (let i = done; i < done + BATCH; i++) {
      const { path, source, stdin } = programs[i % programs.length];
      const { mainClass, stoppedBy, stderr } = await built.run({ [path]: `${source}// ${i}\n` }, { stdin });
      if (mainClass === null || stoppedBy !== null) throw new Error(`${path} has failed: ${stderr}`);
    }
    const each = (performance.now() - start) / BATCH;
    const memory = `${(process.memoryUsage().rss / 2 ** 20).toFixed(0)} MB`;
    printRow(
      `${done + 1}–${done + BATCH}`,
      `${hotSpot.toFixed(0)} ms`,
      `${each.toFixed(0)} ms`,
      `${(hotSpot / each).toFixed(1)}×`,
      memory,
    );
  }
}
