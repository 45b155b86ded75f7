// Compiles files on disk, on as many threads as pay off, and says where the results belong. It writes nothing.

import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import type { ClassOutput } from "../compiler/compilation.ts";
import { compilePaths } from "../compiler/job.ts";
import type { NativeHeader } from "../compiler/native-headers.ts";
import type { CompilerOptions } from "../compiler/options/options.ts";
import type { BuildRequest, BuildResult } from "./build-types.ts";
import { builtin } from "./builtins.ts";
import { putMainThreadFirst, tuneEngine } from "./engine.ts";
import { residentJob } from "./resident.ts";
import { compileOnWorkers } from "./workers/pool.ts";
import type { OutputFile } from "./write-files.ts";

/** Below this much source, the compilation is over before the optimizer matters. */
const TUNED_BYTES: number = 30_000;
/** From this much source on, skipping bodies at first saves more in garbage collection than it costs in scanning. */
const DEFERRING_BYTES: number = 1_000_000;
/** Each worker reads every declaration and warms up on its own, so it needs this much source to pay off. */
const BYTES_PER_WORKER: number = 6_000_000;
/** A thread keeps a second core busy with optimizing its code and collecting its garbage. */
const CORES_PER_WORKER: number = 2;
const MAX_WORKERS: number = 8;
/** Generous guesses at the heap that a byte of source takes: for its declarations, and while its bodies are compiled. */
const HEAP_PER_DECLARED_BYTE: number = 24;
const HEAP_PER_COMPILED_BYTE: number = 200;

/** Throws `InputError`, `InternalFailure` or `SystemFailure`. */
export async function build(request: BuildRequest): Promise<BuildResult> {
  const { host, paths } = request;
  const sizes = paths.map((path: string): number => host.status(path)?.size ?? 0);
  const total = sizes.reduce((sum: number, size: number): number => sum + size, 0);
  const workers = request.jobs ?? (workersFor(total) || (mayFillHeap(sizes, total) ? 1 : 0));
  if (total >= TUNED_BYTES) putMainThreadFirst();
  // A worker has a far larger stack, so it also takes over a job that was too deep for this thread.
  const result = workers === 0 ? compileHere(request, total) : null;
  if (result !== null) return result;
  tuneEngine(true);
  try {
    return await compileOnWorkers(request, sizes, Math.max(1, Math.min(workers, paths.length)));
  } finally {
    tuneEngine(false);
  }
}

/** Null if the stack was too small. */
function compileHere(request: BuildRequest, sourceBytes: number): BuildResult | null {
  const { paths, onProgress } = request;
  let done = 0;
  const onUnit = (): void => {
    residentJob()?.checkWanted();
    onProgress?.(Math.min(done++, paths.length), paths.length);
  };
  if (sourceBytes >= TUNED_BYTES) tuneEngine(true);
  try {
    const compilation = compilePaths({ ...request, deferBodies: sourceBytes >= DEFERRING_BYTES, onUnit }, paths);
    if (compilation.ranOutOfStack) return null;
    const referenced = request.options.search.earlierBuild && compilation.finder.referencedClasses();
    return { report: compilation.report(), classes: compilation.outputs, headers: compilation.headers, referenced };
  } finally {
    if (sourceBytes >= TUNED_BYTES) tuneEngine(false);
  }
}

function workersFor(sourceBytes: number): number {
  const useful = Math.min(Math.floor(sourceBytes / BYTES_PER_WORKER), MAX_WORKERS);
  const count =
    useful < 2 ? 0 : Math.min(useful, Math.floor(builtin("node:os").availableParallelism() / CORES_PER_WORKER));
  return count < 2 ? 0 : count;
}

/** A full heap on the main thread aborts the process, but a worker's can be reported. */
function mayFillHeap(sizes: readonly number[], total: number): boolean {
  if (total < TUNED_BYTES) return false;
  const atOnce = sizes.reduce((a: number, b: number): number => Math.max(a, b), Math.min(total, DEFERRING_BYTES));
  const needed = total * HEAP_PER_DECLARED_BYTE + atOnce * HEAP_PER_COMPILED_BYTE;
  return needed > builtin("node:v8").getHeapStatistics().heap_size_limit;
}

/** Under `-d`, or else beside its source. */
export function classFilePath({ binaryName, source, module }: ClassOutput, options: CompilerOptions): string {
  const folder = options.search.outputFolder;
  if (folder !== null) return join(folder, module ?? "", `${binaryName}.class`);
  // A source that was found inside a jar has no folder of its own.
  const beside = source.includes("!/") && !existsSync(source) ? "." : dirname(source);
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
