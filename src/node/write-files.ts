// Writes a compilation's files so that none is ever left truncated.

import { closeSync, constants, ftruncateSync, mkdirSync, openSync, unlinkSync, writeSync } from "node:fs";
import { dirname } from "node:path";
import { SystemFailure } from "../compiler/failures.ts";
import { errorCode } from "./output.ts";
import { residentJob } from "./resident.ts";

export interface OutputFile {
  readonly path: string;
  readonly bytes: Uint8Array;
}

const REASONS: Readonly<Record<string, string>> = {
  EACCES: "permission denied",
  EPERM: "permission denied",
  EROFS: "the file system is read-only",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "the file is larger than the system allows",
  EISDIR: "a folder has that name",
  EEXIST: "a file stands where a folder is needed",
  ENOTDIR: "a file stands where a folder is needed",
  ENAMETOOLONG: "the name is too long",
};

export class OutputError extends SystemFailure {
  constructor(path: string, cause: unknown) {
    super(`cannot write ${path}: ${REASONS[errorCode(cause) ?? ""] ?? (cause as Error).message}`);
  }
}

/** Throws `OutputError`. */
export function writeFiles(files: readonly OutputFile[]): void {
  const isNew = new Map<string, boolean>();
  for (const { path, bytes } of files) {
    try {
      const folder = dirname(path);
      if (!isNew.has(folder)) isNew.set(folder, mkdirSync(folder, { recursive: true }) !== undefined);
      writeWhole(path, bytes, isNew.get(folder) !== true);
    } catch (error: unknown) {
      throw new OutputError(path, error);
    }
  }
}

function writeWhole(path: string, bytes: Uint8Array, mayExist: boolean): void {
  // Truncating an old file on opening makes ext4 and XFS flush it, which takes many times as long as the write.
  const descriptor = openSync(path, constants.O_WRONLY | constants.O_CREAT | (mayExist ? 0 : constants.O_TRUNC));
  let written = 0;
  try {
    while (written < bytes.length) written += writeSync(descriptor, bytes, written);
    if (mayExist) ftruncateSync(descriptor, written);
  } finally {
    closeSync(descriptor);
    if (written < bytes.length) unlinkSync(path);
  }
}

/** Runs synchronous `work` to its end even if Ctrl-C or a request to terminate arrives, and obeys that afterwards. */
export async function withoutInterruption(work: () => void): Promise<void> {
  residentJob()?.checkWanted(true);
  const signals: readonly NodeJS.Signals[] = ["SIGINT", "SIGTERM", "SIGHUP"];
  const received: NodeJS.Signals[] = [];
  const remember = (signal: NodeJS.Signals): void => void received.push(signal);
  for (const signal of signals) process.on(signal, remember);
  try {
    work();
    // Signals are delivered when the event loop polls, which it does between these two turns.
    await new Promise(setImmediate);
    await new Promise(setImmediate);
  } finally {
    for (const signal of signals) process.off(signal, remember);
  }
  if (received.length > 0) process.kill(process.pid, received[0]);
}
