// Compiles files on disk, on as many threads as pay off, and says where the results belong. It writes nothing.

import { dirname, join } from "node:path";
import type { ClassOutput } from "../compiler/compilation.ts";
import { compilePaths } from "../compiler/job.ts";
import type { NativeHeader } from "../compiler/native-headers.ts";
import type { CompilerOptions } from "../compiler/options/options.ts";
import type { BuildRequest, BuildResult } from "./build-types.ts";
import type { OutputFile } from "./write-files.ts";

/** Below this much source, starting a worker costs more than its larger heap saves. */
const MAIN_THREAD_BYTES: number = 1_000_000;
/** Each worker reads every declaration and warms up on its own, so it needs this much source to pay off. */
const BYTES_PER_WORKER: number = 6_000_000;
const MAX_WORKERS: number = 8;

/** Throws `InputError`, `InternalFailure` or `SystemFailure`. */
export async function build(request: BuildRequest): Promise<BuildResult> {
  const { host, paths, jobs } = request;
  const sizes = paths.map((path: string): number => host.status(path)?.size ?? 0);
  const total = sizes.reduce((sum: number, size: number): number => sum + size, 0);
  const isSmall = total < MAIN_THREAD_BYTES;
  if (jobs === 0 || (jobs === undefined && isSmall)) {
    const compilation = compilePaths({ ...request, deferBodies: !isSmall }, paths);
    if (!compilation.ranOutOfStack) {
      return { report: compilation.report(), classes: compilation.outputs, headers: compilation.headers };
    }
  }
  // A small job should not pay for loading these.
  const { availableParallelism } = await import("node:os");
  const { compileOnWorkers } = await import("./workers/pool.ts");
  const count = jobs ?? Math.min(availableParallelism(), MAX_WORKERS, Math.floor(total / BYTES_PER_WORKER));
  return compileOnWorkers(request, sizes, Math.max(1, Math.min(count, paths.length)));
}

/** Under `-d`, or else beside its source. */
export function classFilePath({ binaryName, source, module }: ClassOutput, options: CompilerOptions): string {
  const folder = options.search.outputFolder;
  if (folder !== null) return join(folder, module ?? "", `${binaryName}.class`);
  // A source that was found inside a jar has no folder of its own.
  const beside = source.endsWith(".java") ? dirname(source) : ".";
  return join(beside, `${binaryName.slice(binaryName.lastIndexOf("/") + 1)}.class`);
}

export function outputFiles({ classes, headers }: BuildResult, options: CompilerOptions): OutputFile[] {
  return [
    ...classes.map(
      (output: ClassOutput): OutputFile => ({ path: classFilePath(output, options), bytes: output.bytes }),
    ),
    ...headers.map(
      ({ path, text }: NativeHeader): OutputFile => ({
        path: join(options.headerFolder ?? "", path),
        bytes: Buffer.from(text),
      }),
    ),
  ];
}
