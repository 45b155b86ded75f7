// Watch mode: the time from saving a file with one body changed to its classes being written, beside a full javac build.

import { spawn } from "node:child_process";
import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { loadCorpora } from "../scripts/conformance/corpora.ts";
import { requireJdk25 } from "../scripts/support/tools.ts";
import { type BenchOptions, cortado, jdkTool, median, printHeading, printRow, race, SCRATCH } from "./measure.ts";
import { workload } from "./workloads.ts";

const LIBRARY: string = "guava";
/** The start of the body of a static method. */
const BODY_START: RegExp = /^ {2}(public )?static [^=;{}]*\) \{$/m;
/** Long enough for the events of the last build to have been dealt with, as between a person's edits. */
const PAUSE_MS: number = 300;

/** Edits files spread evenly over the library, each once, and gives the seconds that each rebuild took. */
async function timeEdits(count: number): Promise<number[]> {
  const [corpus] = loadCorpora([LIBRARY]);
  if (corpus.kind !== "project") throw new Error(`${LIBRARY} is not compiled as a whole`);
  const folder = join(SCRATCH, "watch");
  rmSync(folder, { recursive: true, force: true });
  const files = corpus.files.map((file: string): string => {
    const copy = join(folder, "src", relative(corpus.sources, file));
    cpSync(file, copy);
    return copy;
  });
  const editable = files.filter((file: string): boolean => BODY_START.test(readFileSync(file, "utf8")));
  const [program, ...args] = cortado(
    "javac",
    "--watch",
    ...corpus.options,
    "-d",
    join(folder, "out"),
    join(folder, "src"),
  );
  const child = spawn(program, args, { env: { ...process.env, JAVA_HOME: requireJdk25() } });
  const lines = createInterface(child.stderr)[Symbol.asyncIterator]();
  const built = async (expected: string): Promise<void> => {
    let line = await lines.next();
    while (!line.done && !line.value.endsWith("watching for changes")) line = await lines.next();
    if (!line.value?.startsWith(expected)) throw new Error(`watch mode said: ${line.value}`);
  };
  try {
    await built("compiled ");
    const seconds: number[] = [];
    for (let edit = 0; edit < count; edit++) {
      const file = editable[Math.floor((edit * editable.length) / count)];
      const text = readFileSync(file, "utf8").replace(BODY_START, "$& Thread.yield();");
      await sleep(PAUSE_MS);
      const started = performance.now();
      writeFileSync(file, text);
      await built("compiled 1 of");
      seconds.push((performance.now() - started) / 1000);
    }
    return seconds;
  } finally {
    child.kill();
  }
}

export async function benchWatch({ quick, only }: BenchOptions): Promise<void> {
  if (!only.test(LIBRARY)) return;
  const [full] = race([{ name: "javac", command: jdkTool("javac", ...workload(LIBRARY).args) }], quick ? 1 : 3);
  if (full === null) throw new Error(`javac failed on ${LIBRARY}`);
  const seconds = await timeEdits(quick ? 15 : 40);
  const show = (time: number): string => `${(time * 1000).toFixed(0)} ms`;
  printHeading(
    "A body edit in watch mode",
    "work",
    "edits",
    "javac's full build",
    "first",
    "slowest",
    "median",
    "speed",
  );
  const times = [full.seconds, seconds[0], Math.max(...seconds), median(seconds)].map(show);
  printRow(LIBRARY, String(seconds.length), ...times, `${(full.seconds / median(seconds)).toFixed(0)}×`);
}
