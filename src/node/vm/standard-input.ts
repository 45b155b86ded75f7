// The process's standard input. A file is read at once; a pipe or terminal is waited for on the event loop.

import { fstatSync, readSync } from "node:fs";
import type { StandardInput } from "../../vm/host/host.ts";

const BLOCK_SIZE: number = 64 * 1024;
const EMPTY: Uint8Array = new Uint8Array(0);

export class ProcessInput implements StandardInput {
  private buffered: Uint8Array = EMPTY;
  private hasEnded: boolean = false;
  private isFile: boolean | null = null;
  private arrival: Promise<void> | null = null;

  read(length: number): Uint8Array | null {
    if (this.available() === 0 && !this.hasEnded) return null;
    const bytes = this.buffered.subarray(0, length);
    this.buffered = this.buffered.subarray(bytes.length);
    return bytes;
  }

  /** A program that polls this must see input come, so asking starts a read. */
  available(): number {
    if (this.buffered.length === 0 && !this.hasEnded) {
      this.isFile ??= isRegularFile(0);
      if (this.isFile) this.readFile();
      else this.arrival ??= this.readStream();
    }
    return this.buffered.length;
  }

  ready(): Promise<void> {
    this.available();
    return this.arrival ?? Promise.resolve();
  }

  private readFile(): void {
    const block = new Uint8Array(BLOCK_SIZE);
    try {
      this.buffered = block.subarray(0, readSync(0, block));
    } catch {
      // Input that cannot be read is empty.
    }
    this.hasEnded = this.buffered.length === 0;
  }

  /** The stream flows only while the program waits, so an idle pipe does not keep the process alive. */
  private readStream(): Promise<void> {
    const stream = process.stdin;
    return new Promise((resolve: () => void): void => {
      const take = (data?: unknown): void => {
        stream.off("data", take).off("end", take).off("error", take).pause();
        if (data instanceof Uint8Array) this.buffered = new Uint8Array(data.buffer, data.byteOffset, data.length);
        else this.hasEnded = true;
        this.arrival = null;
        resolve();
      };
      if (stream.readableEnded || stream.destroyed) queueMicrotask(take);
      else stream.on("data", take).on("end", take).on("error", take).resume();
    });
  }
}

function isRegularFile(descriptor: number): boolean {
  try {
    return fstatSync(descriptor).isFile();
  } catch {
    return true;
  }
}
