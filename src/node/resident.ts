// What differs in a process that stays to do many jobs, one at a time: the compile server's workers, and Bazel's.

import { type BigIntStats, statSync } from "node:fs";

/** The job that such a process is doing. Its folder and environment are the process's for that time. */
export interface ResidentJob {
  /** By `performance.now()`. */
  readonly started: number;
  /** Its standard error is a terminal. */
  readonly isOnTerminal: boolean;
  write(stream: number, bytes: Uint8Array): void;
  /** Throws if nobody waits for the job any more. It is called often, and last just before files are written. */
  checkWanted(isLastChance?: boolean): void;
}

interface Kept {
  readonly stamp: string;
  readonly value: unknown;
  readonly size: number;
}

/** A file that was changed this lately might change again within its time stamp's tick. */
const SETTLING_MS: number = 2000;
const MAX_KEPT: number = 4000;
/** Of the files whose indexes are kept. An index takes about a twentieth of its jar. */
const MAX_KEPT_BYTES: number = 2 * 1024 ** 3;

/** The least lately used come first. */
const kept: Map<string, Kept> = new Map();
let keptBytes: number = 0;
let job: ResidentJob | null = null;

/** Null in a process that does one job and ends. */
export function residentJob(): ResidentJob | null {
  return job;
}

export function setResidentJob(next: ResidentJob | null): void {
  job = next;
}

function statusOf(path: string): BigIntStats | undefined {
  try {
    return statSync(path, { bigint: true, throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

function forget(key: string): void {
  keptBytes -= kept.get(key)?.size ?? 0;
  kept.delete(key);
}

/** What `open` gives, or gave in an earlier job if the files at `paths` are still the same. It must hold no symbols. */
export function keepBetweenJobs<T>(what: string, paths: readonly string[], open: () => T): T {
  if (job === null) return open();
  // What is kept reads its files later, by the paths as they were given.
  const key = [what, paths.every((path: string): boolean => path.startsWith("/")) ? "" : process.cwd(), ...paths].join(
    "\0",
  );
  const statuses = paths.flatMap((path: string): BigIntStats | [] => statusOf(path) ?? []);
  const stamp = statuses
    .map(({ dev, ino, size, mtimeNs, ctimeNs }: BigIntStats): string => `${dev} ${ino} ${size} ${mtimeNs} ${ctimeNs}`)
    .join();
  const earlier = kept.get(key);
  forget(key);
  const value = earlier?.stamp === stamp ? (earlier.value as T) : open();
  if (statuses.some(({ ctimeMs }: BigIntStats): boolean => Date.now() - Number(ctimeMs) < SETTLING_MS)) return value;
  const size = statuses.reduce((sum: number, status: BigIntStats): number => sum + Number(status.size), 0);
  kept.set(key, { stamp, value, size });
  keptBytes += size;
  for (const oldest of kept.keys()) {
    if (kept.size <= MAX_KEPT && keptBytes <= MAX_KEPT_BYTES) break;
    forget(oldest);
  }
  return value;
}
