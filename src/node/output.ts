// Synchronous writes to the standard streams. They skip the start-up cost of `process.stdout` and lose nothing at exit.

import { writeSync } from "node:fs";
import { residentJob } from "./resident.ts";

export const STDOUT: number = 1;
export const STDERR: number = 2;

/** The `code` of a system error, such as `ENOENT`. */
export function errorCode(error: unknown): string | undefined {
  const code = (error as { code?: unknown } | null | undefined)?.code;
  return typeof code === "string" ? code : undefined;
}

/** Writes all of `data`. Returns false when the reader has closed the pipe. */
export function writeStream(stream: number, data: string | Uint8Array): boolean {
  const bytes = typeof data === "string" ? Buffer.from(data) : data;
  const job = residentJob();
  job?.write(stream, bytes);
  for (let offset = 0; job === null && offset < bytes.length; ) {
    try {
      offset += writeSync(stream, bytes, offset);
    } catch (error: unknown) {
      const code = errorCode(error);
      if (code === "EPIPE" || code === "EOF" || code === "EBADF") return false;
      if (code !== "EAGAIN") throw error;
      // The pipe is full and non-blocking: give the reader a moment.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
  return true;
}

export function printOut(text: string | Uint8Array): boolean {
  return writeStream(STDOUT, text);
}

export function printError(text: string): boolean {
  return writeStream(STDERR, text);
}
