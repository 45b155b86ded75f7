// Runs a compilation on worker threads, and joins their results into what one thread would have given.

import type { Worker } from "node:worker_threads";
import { InputError } from "../../classpath/host.ts";
import type { ClassOutput } from "../../compiler/compilation.ts";
import { InternalFailure, SystemFailure } from "../../compiler/failures.ts";
import type { NativeHeader } from "../../compiler/native-headers.ts";
import { finishDiagnostics } from "../../diagnostics/finish.ts";
import { Log } from "../../diagnostics/log.ts";
import { type PackedDiagnostic, unpackDiagnostic } from "../../diagnostics/transport.ts";
import { SourceFile } from "../../text/source-file.ts";
import type { BuildRequest, BuildResult } from "../build-types.ts";
import { builtin } from "../builtins.ts";
import { errorCode } from "../output.ts";
import { packageFile } from "../package-files.ts";
import { pipedFile } from "../standard-input.ts";
import type { Done, Portion, Reply, Task } from "./protocol.ts";
import { readSources, reserveSources } from "./shared-sources.ts";

const MEBIBYTE: number = 1024 * 1024;
const PROGRESS_INTERVAL_MS: number = 200;

/** `sizes` has the size of each of `request.paths`. */
export async function compileOnWorkers(
  request: BuildRequest,
  sizes: readonly number[],
  count: number,
): Promise<BuildResult> {
  // Large files go first, so that no worker is left with one at the end.
  const queue = count === 1 ? null : [...sizes.keys()].sort((a: number, b: number): number => sizes[b] - sizes[a]);
  const taken = new Int32Array(new SharedArrayBuffer(4));
  const { options, paths, timings, onProgress } = request;
  const sources = count === 1 ? null : reserveSources(sizes);
  const task: Omit<Task, "checksDeclarations"> = {
    options,
    paths,
    queue,
    sources,
    taken,
    wantsTimings: timings !== undefined,
    piped: pipedFile(),
    overlay: request.overlay,
  };
  const workers = Array.from(
    { length: count },
    (_: unknown, i: number): Worker => startWorker({ ...task, checksDeclarations: i === 0 }),
  );
  const report = (): void => onProgress?.(Math.min(Atomics.load(taken, 0), paths.length), paths.length);
  const timer = setInterval(report, PROGRESS_INTERVAL_MS);
  let replies: Done[] | null;
  try {
    if (sources !== null) readSources(sources, request.host, paths);
    replies = await collect(workers);
  } finally {
    clearInterval(timer);
    for (const worker of workers) void worker.terminate();
  }
  return replies === null ? compileOnWorkers(request, sizes, 1) : join(request, replies);
}

function startWorker(task: Task): Worker {
  const { Worker } = builtin("node:worker_threads");
  return new Worker(packageFile("dist/worker-launcher.cjs"), {
    workerData: task,
    resourceLimits: {
      // Most trees die young if they are given the room; generated code needs the stack.
      maxYoungGenerationSizeMb: 192,
      maxOldGenerationSizeMb: Math.max(2048, Math.floor(builtin("node:os").totalmem() / MEBIBYTE / 2)),
      stackSizeMb: 256,
    },
  });
}

/** Null as soon as one worker says that the job needs a single thread. */
function collect(workers: readonly Worker[]): Promise<Done[] | null> {
  return new Promise((resolve: (replies: Done[] | null) => void, reject: (error: Error) => void): void => {
    const replies: Done[] = [];
    for (const worker of workers) {
      const onExit = (code: number): void =>
        reject(new SystemFailure(`a worker thread ended early, with code ${code}`));
      worker.on("exit", onExit);
      worker.on("error", (error: Error): void => {
        const isMemory = errorCode(error) === "ERR_WORKER_OUT_OF_MEMORY";
        const remedy = workers.length > 1 ? "--jobs 1" : "a larger --max-old-space-size in NODE_OPTIONS";
        reject(isMemory ? new SystemFailure(`out of memory: try ${remedy}, or fewer files at a time`) : error);
      });
      worker.on("message", (reply: Reply): void => {
        worker.off("exit", onExit);
        if (reply.kind === "needs-order") resolve(null);
        else if (reply.kind === "input-error") reject(new InputError(reply.path, reply.reason));
        else if (reply.kind === "failure") reject(new InternalFailure(reply.place, reply.cause));
        else if (replies.push(reply) === workers.length) resolve(replies);
      });
    }
  });
}

interface Piece {
  readonly portion: Portion;
  readonly bytes: Uint8Array;
}

function placeOf({ key, path, span, args }: PackedDiagnostic): string {
  return JSON.stringify([key, path, span?.pos, args]);
}

function join({ options, timings }: BuildRequest, replies: readonly Done[]): BuildResult {
  const files = new Map<string, SourceFile>();
  const pieces: Piece[] = [];
  for (const { texts, milliseconds, portions, bytes } of replies) {
    for (const [path, text] of texts) files.set(path, new SourceFile(path, text));
    for (const [phase, spent] of milliseconds) timings?.add(phase, spent);
    for (const portion of portions) pieces.push({ portion, bytes });
  }
  const log = new Log(new Set(options.report.lint));
  const restore = (packed: PackedDiagnostic): void =>
    log.restore([unpackDiagnostic(packed, (path: string): SourceFile | null => files.get(path) ?? null)]);
  for (const [path, file] of files)
    log.suppressionsIn(file).push(...replies.flatMap((reply: Done) => reply.suppressions.get(path) ?? []));
  const common = replies.flatMap((reply: Done): readonly PackedDiagnostic[] => reply.common);
  for (const packed of common) restore(packed);
  // A worker that completes a declaration late finds its warnings again.
  const known = new Set(common.map(placeOf));
  const classes: ClassOutput[] = [];
  const headers: NativeHeader[] = [];
  for (const { portion, bytes } of pieces.sort(
    (a: Piece, b: Piece): number => a.portion.position - b.portion.position,
  )) {
    for (const packed of portion.diagnostics) if (!known.has(placeOf(packed))) restore(packed);
    for (const { start, end, ...rest } of portion.classes) classes.push({ ...rest, bytes: bytes.subarray(start, end) });
    headers.push(...portion.headers);
  }
  const referenced = replies.flatMap((reply: Done): readonly string[] => reply.referenced);
  return { report: finishDiagnostics(log, options.report), classes, headers, referenced };
}
