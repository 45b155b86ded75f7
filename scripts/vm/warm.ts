// Runs a one-file program in this process, in the sandbox, which takes a fraction of the time of a process of its own.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { findLibrary } from "../../src/node/vm/find-library.ts";
import type { ClassLibrary } from "../../src/vm/host/host.ts";
import { applyOption, defaultOptions } from "../../src/vm/launcher/options.ts";
import { runSandboxed } from "../../src/vm/sandbox/sandbox.ts";
import { listFiles } from "../support/files.ts";
import type { Job, Result } from "./runs.ts";

let pack: ClassLibrary | null = null;

/** The job's arguments are its options, then `-cp FOLDER CLASS`. */
export async function runWarm(job: Job, flags: readonly string[], library?: ClassLibrary): Promise<Result> {
  pack ??= findLibrary({ CORTADO_RUNTIME: process.env.CORTADO_RUNTIME });
  const [folder, name] = job.args.slice(-2);
  const options = defaultOptions();
  for (const option of [...flags, ...job.args.slice(0, -3)]) applyOption(options, option);
  options.properties.set("java.class.path", folder);
  const paths = listFiles(folder, "").map((file: string): string => join(folder, file));
  const { exitCode, stoppedBy, stdout, stderr } = await runSandboxed(library ?? pack, {
    program: { kind: "class", name, args: [] },
    options,
    files: new Map(paths.map((path: string): [string, Uint8Array] => [path, new Uint8Array(readFileSync(path))])),
    stdin: job.stdin,
    limits: { milliseconds: job.seconds * 1000, memoryBytes: 1 << 30, outputBytes: 1 << 27 },
  });
  const isStopped = stoppedBy !== null && stoppedBy !== "fault";
  return { status: isStopped ? null : exitCode, stdout, stderr: isStopped ? stoppedBy : stderr, summary: [] };
}
