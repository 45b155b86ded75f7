// The VM's file system on the real disk.

import * as fs from "node:fs";
import {
  type Access,
  FileKind,
  type FileStatus,
  type FileSystem,
  kindOf,
  type OpenFile,
  OpenFlag,
  type Space,
  SystemError,
} from "../../vm/host/file-system.ts";
import { errorCode } from "../output.ts";
import { machinePath, programPath } from "./paths.ts";

function call<T>(action: () => T): T {
  try {
    return action();
  } catch (error: unknown) {
    const code = errorCode(error);
    if (code === undefined) throw error;
    // Node refuses some arguments itself, such as a path with a zero in it.
    throw new SystemError(code.startsWith("ERR_") ? "EINVAL" : code);
  }
}

function nodeFlags(flags: OpenFlag): number {
  const { O_RDONLY, O_WRONLY, O_RDWR, O_CREAT, O_EXCL, O_TRUNC, O_APPEND } = fs.constants;
  return (
    [O_RDONLY, O_WRONLY, O_RDWR, O_RDWR][flags & OpenFlag.AccessMask] |
    (flags & OpenFlag.Create ? O_CREAT : 0) |
    (flags & OpenFlag.Exclusive ? O_EXCL : 0) |
    (flags & OpenFlag.Truncate ? O_TRUNC : 0) |
    (flags & OpenFlag.Append ? O_APPEND : 0)
  );
}

function statusOf(status: fs.BigIntStats): FileStatus {
  return {
    mode: Number(status.mode),
    size: Number(status.size),
    device: status.dev,
    inode: status.ino,
    links: Number(status.nlink),
    user: Number(status.uid),
    group: Number(status.gid),
    accessed: status.atimeNs,
    modified: status.mtimeNs,
    changed: status.ctimeNs,
    created: status.birthtimeNs || status.mtimeNs,
  };
}

/**
 * Node cuts a time off at microseconds, so half of one is added against rounding. It reads a negative number as
 * "now", but not a negative string.
 */
function seconds(nanoseconds: bigint): string {
  return String((Number(nanoseconds / 1000n) + (nanoseconds < 0n ? 0 : 0.5)) / 1e6);
}

class DiskFile implements OpenFile {
  private seekable: boolean | null = null;

  constructor(
    private readonly descriptor: number,
    private readonly appends: boolean,
  ) {}

  read(into: Uint8Array, position: number): number {
    return call((): number => fs.readSync(this.descriptor, into, 0, into.length, this.isSeekable() ? position : null));
  }

  write(bytes: Uint8Array, position: number): void {
    const isPlaced = !this.appends && this.isSeekable();
    call((): void => {
      for (let done = 0; done < bytes.length; ) {
        done += fs.writeSync(this.descriptor, bytes, done, bytes.length - done, isPlaced ? position + done : null);
      }
    });
  }

  status(): FileStatus {
    return statusOf(call((): fs.BigIntStats => fs.fstatSync(this.descriptor, { bigint: true })));
  }

  truncate(size: number): void {
    call((): void => fs.ftruncateSync(this.descriptor, size));
  }

  sync(): void {
    call((): void => fs.fsyncSync(this.descriptor));
  }

  setMode(mode: number): void {
    call((): void => fs.fchmodSync(this.descriptor, mode & 0o7777));
  }

  setOwner(user: number, group: number): void {
    call((): void => fs.fchownSync(this.descriptor, user, group));
  }

  setTimes(accessed: bigint, modified: bigint): void {
    call((): void => fs.futimesSync(this.descriptor, seconds(accessed), seconds(modified)));
  }

  close(): void {
    call((): void => fs.closeSync(this.descriptor));
  }

  private isSeekable(): boolean {
    this.seekable ??= kindOf(this.status()) === FileKind.Regular;
    return this.seekable;
  }
}

export class DiskFileSystem implements FileSystem {
  open(path: string, flags: OpenFlag, mode: number): OpenFile {
    const descriptor = call((): number => fs.openSync(machinePath(path), nodeFlags(flags), mode & 0o7777));
    return new DiskFile(descriptor, (flags & OpenFlag.Append) !== 0);
  }

  status(path: string, followsLink: boolean): FileStatus | null {
    const stat = followsLink ? fs.statSync : fs.lstatSync;
    const options = { bigint: true, throwIfNoEntry: false } as const;
    const status = call((): fs.BigIntStats | undefined => stat(machinePath(path), options));
    return status === undefined ? null : statusOf(status);
  }

  checkAccess(path: string, wanted: Access): void {
    call((): void => fs.accessSync(machinePath(path), wanted));
  }

  /** In the disk's order, as Java lists a folder; `readdirSync` would sort the names. */
  list(folder: string): string[] {
    return call((): string[] => {
      const stream = fs.opendirSync(machinePath(folder), { bufferSize: 256 });
      try {
        const names: string[] = [];
        for (let entry = stream.readSync(); entry !== null; entry = stream.readSync()) names.push(entry.name);
        return names;
      } finally {
        stream.closeSync();
      }
    });
  }

  makeFolder(path: string, mode: number): void {
    call((): unknown => fs.mkdirSync(machinePath(path), mode & 0o7777));
  }

  removeFolder(path: string): void {
    call((): void => fs.rmdirSync(machinePath(path)));
  }

  unlink(path: string): void {
    call((): void => fs.unlinkSync(machinePath(path)));
  }

  rename(from: string, to: string): void {
    call((): void => fs.renameSync(machinePath(from), machinePath(to)));
  }

  makeHardLink(existing: string, path: string): void {
    call((): void => fs.linkSync(machinePath(existing), machinePath(path)));
  }

  makeSymbolicLink(target: string, path: string): void {
    call((): void => fs.symlinkSync(machinePath(target), machinePath(path)));
  }

  readLink(path: string): string {
    return call((): string => fs.readlinkSync(machinePath(path)));
  }

  realPath(path: string): string {
    return programPath(call((): string => fs.realpathSync.native(machinePath(path))));
  }

  setMode(path: string, mode: number): void {
    call((): void => fs.chmodSync(machinePath(path), mode & 0o7777));
  }

  setOwner(path: string, user: number, group: number, followsLink: boolean): void {
    call((): void => (followsLink ? fs.chownSync : fs.lchownSync)(machinePath(path), user, group));
  }

  setTimes(path: string, accessed: bigint, modified: bigint, followsLink: boolean): void {
    const set = followsLink ? fs.utimesSync : fs.lutimesSync;
    call((): void => set(machinePath(path), seconds(accessed), seconds(modified)));
  }

  space(path: string): Space {
    const { bsize, blocks, bfree, bavail } = call((): fs.StatsFs => fs.statfsSync(machinePath(path)));
    return { total: blocks * bsize, free: bfree * bsize, usable: bavail * bsize };
  }
}
