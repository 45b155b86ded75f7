// The host that reads the real file system.

import { closeSync, fstatSync, openSync, readdirSync, readFileSync, readSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join, resolve, sep } from "node:path";
import type * as Zlib from "node:zlib";
import {
  type FileStatus,
  fileOfBytes,
  type Host,
  InputError,
  type PackPart,
  type RandomAccessFile,
} from "../classpath/host.ts";
import { builtin } from "./builtins.ts";
import { packageFile } from "./package-files.ts";
import { keepBetweenJobs, residentJob } from "./resident.ts";
import { pipedBytes } from "./standard-input.ts";

/** Well below the usual limit on open files, which a class path can exceed. */
const MAX_OPEN_FILES: number = 200;

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: "no such file",
  EACCES: "permission denied",
  EPERM: "permission denied",
  EISDIR: "it is a folder",
  ENOTDIR: "a part of the path is not a folder",
  ELOOP: "too many symbolic links",
};

function attempt<T>(path: string, action: () => T): T {
  try {
    return action();
  } catch (error: unknown) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new InputError(path, REASONS[code ?? ""] ?? message);
  }
}

/** The class-file reader stays monomorphic if it never meets a `Buffer`. */
function plain(buffer: Uint8Array): Uint8Array {
  return new Uint8Array(buffer.buffer, buffer.byteOffset, buffer.length);
}

/** In a process that stays, the hosts that have opened a file during the job. */
const hostsInUse: Set<NodeHost> = new Set();

/** Ends a job. The next may find other files at the same paths. */
export function closeOpenFiles(): void {
  for (const host of hostsInUse) host.close();
  hostsInUse.clear();
}

export class NodeHost implements Host {
  private readonly descriptors: Map<string, number> = new Map();
  private zlib: typeof Zlib | null = null;

  status(path: string): FileStatus | null {
    const piped = pipedBytes(path);
    if (piped !== null) return { isFolder: false, size: piped.length, modified: Date.now() };
    try {
      const status = statSync(path, { throwIfNoEntry: false });
      return status === undefined
        ? null
        : {
            isFolder: status.isDirectory(),
            size: status.size,
            modified: status.mtimeMs,
            version: `${status.ino} ${status.ctimeMs}`,
          };
    } catch {
      return null;
    }
  }

  list(folder: string): readonly string[] | null {
    try {
      return readdirSync(folder);
    } catch {
      return null;
    }
  }

  readFile(path: string): Uint8Array {
    return pipedBytes(path) ?? attempt(path, (): Uint8Array => plain(readFileSync(path)));
  }

  open(path: string): RandomAccessFile {
    const piped = pipedBytes(path);
    if (piped !== null) return fileOfBytes(piped);
    const size = attempt(path, (): number => fstatSync(this.descriptor(path)).size);
    const read = (offset: number, length: number): Uint8Array => {
      const bytes = plain(Buffer.allocUnsafe(Math.max(Math.min(length, size - offset), 0)));
      for (let filled = 0; filled < bytes.length; ) {
        const count = readSync(this.descriptor(path), bytes, filled, bytes.length - filled, offset + filled);
        if (count === 0) return bytes.subarray(0, filled);
        filled += count;
      }
      return bytes;
    };
    return {
      size,
      read: (offset: number, length: number): Uint8Array => attempt(path, (): Uint8Array => read(offset, length)),
    };
  }

  canonicalPath(path: string): string {
    return realPath(resolve(path)).replaceAll(sep, "/");
  }

  inflate(data: Uint8Array, size: number): Uint8Array {
    // Loading zlib takes milliseconds, and a compilation against a JDK alone never needs it.
    this.zlib ??= builtin("node:zlib");
    return plain(this.zlib.inflateRawSync(data, { chunkSize: Math.max(size + 1, 64), maxOutputLength: size + 1 }));
  }

  decodeBytewise(bytes: Uint8Array): string {
    return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("latin1");
  }

  openPack(part: PackPart): RandomAccessFile {
    return this.open(packageFile(`data/platform-${part}.pack`));
  }

  keep<T>(what: string, paths: readonly string[], open: () => T): T {
    return keepBetweenJobs(what, paths, open);
  }

  /** Frees the open files. The host stays usable: they are opened again when they are next read. */
  close(): void {
    for (const descriptor of this.descriptors.values()) closeSync(descriptor);
    this.descriptors.clear();
  }

  private descriptor(path: string): number {
    let descriptor = this.descriptors.get(path);
    if (descriptor === undefined) {
      if (this.descriptors.size >= MAX_OPEN_FILES) this.close();
      descriptor = openSync(path, "r");
      this.descriptors.set(path, descriptor);
      if (residentJob() !== null) hostsInUse.add(this);
    }
    return descriptor;
  }
}

/** Resolves the links in as much of the path as exists. */
function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return dirname(path) === path ? path : join(realPath(dirname(path)), basename(path));
  }
}
