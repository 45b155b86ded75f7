// The source files of a job, which the main thread reads once into memory that all workers share. They start to parse
// while it still reads.

import { type Host, InputError } from "../../classpath/host.ts";
import { NodeHost } from "../file-system.ts";

const enum Progress {
  Unread,
  Read,
  /** It could not be read, or its size has changed. A worker finds out for itself. */
  Skipped,
}

/** Each file starts at a multiple of this, so that it can be searched a word at a time. */
const ALIGNMENT: number = 4;

/** Plain data, so that it can be sent to a worker. The lists follow the job's paths. */
export interface SharedSources {
  readonly memory: SharedArrayBuffer;
  readonly starts: readonly number[];
  readonly sizes: readonly number[];
  readonly progress: Int32Array;
}

export function reserveSources(sizes: readonly number[]): SharedSources {
  const starts: number[] = [];
  let end = 0;
  for (const size of sizes) {
    starts.push(end);
    end += Math.ceil(size / ALIGNMENT) * ALIGNMENT;
  }
  const progress = new Int32Array(new SharedArrayBuffer(sizes.length * Int32Array.BYTES_PER_ELEMENT));
  return { memory: new SharedArrayBuffer(end), starts, sizes, progress };
}

export function readSources(
  { memory, starts, sizes, progress }: SharedSources,
  host: Host,
  paths: readonly string[],
): void {
  const all = new Uint8Array(memory);
  for (const [i, path] of paths.entries()) {
    const bytes = readIfPossible(host, path);
    const fits = bytes?.length === sizes[i];
    if (fits) all.set(bytes, starts[i]);
    Atomics.store(progress, i, fits ? Progress.Read : Progress.Skipped);
    Atomics.notify(progress, i);
  }
}

function readIfPossible(host: Host, path: string): Uint8Array | null {
  try {
    return host.readFile(path);
  } catch (error: unknown) {
    if (error instanceof InputError) return null;
    throw error;
  }
}

export class SharedSourceHost extends NodeHost {
  private readonly positions: ReadonlyMap<string, number>;

  constructor(
    private readonly sources: SharedSources,
    paths: readonly string[],
  ) {
    super();
    this.positions = new Map(paths.map((path: string, i: number): [string, number] => [path, i]));
  }

  override readFile(path: string): Uint8Array {
    const { memory, starts, sizes, progress } = this.sources;
    const i = this.positions.get(path);
    if (i === undefined) return super.readFile(path);
    Atomics.wait(progress, i, Progress.Unread);
    return Atomics.load(progress, i) === Progress.Read
      ? new Uint8Array(memory, starts[i], sizes[i])
      : super.readFile(path);
  }
}
