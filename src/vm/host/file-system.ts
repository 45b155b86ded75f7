// The POSIX-like calls under `java.io` and `java.nio`. Numbers (flags, modes) are Linux's on every host.

/** Paths are absolute, with `/` between the names. A call that fails throws `SystemError`. */
export interface FileSystem {
  /** `mode` is for a file that the call creates. */
  open(path: string, flags: OpenFlag, mode: number): OpenFile;
  /** Null if nothing is there (ENOENT), since programs ask that often. */
  status(path: string, followsLink: boolean): FileStatus | null;
  /** Throws unless all of `wanted` is allowed. */
  checkAccess(path: string, wanted: Access): void;
  /** Without "." and "..". */
  list(folder: string): string[];
  makeFolder(path: string, mode: number): void;
  removeFolder(path: string): void;
  unlink(path: string): void;
  rename(from: string, to: string): void;
  makeHardLink(existing: string, path: string): void;
  makeSymbolicLink(target: string, path: string): void;
  readLink(path: string): string;
  /** Without links, "." and "..". */
  realPath(path: string): string;
  setMode(path: string, mode: number): void;
  /** -1 leaves the user or the group as it is. */
  setOwner(path: string, user: number, group: number, followsLink: boolean): void;
  /** In nanoseconds since 1970. */
  setTimes(path: string, accessed: bigint, modified: bigint, followsLink: boolean): void;
  space(path: string): Space;
}

/** It has no position of its own. A pipe or a device ignores `position`, and so does writing with `Append`. */
export interface OpenFile {
  /** Gives the number of bytes, 0 at the end. It may throw `NotYetLoaded` for one of the library's files. */
  read(into: Uint8Array, position: number): number;
  /** Writes all of `bytes`. */
  write(bytes: Uint8Array, position: number): void;
  status(): FileStatus;
  truncate(size: number): void;
  sync(): void;
  setMode(mode: number): void;
  setOwner(user: number, group: number): void;
  setTimes(accessed: bigint, modified: bigint): void;
  close(): void;
}

export const enum OpenFlag {
  ReadOnly = 0,
  WriteOnly = 1,
  ReadWrite = 2,
  AccessMask = 3,
  Create = 0o100,
  Exclusive = 0o200,
  Truncate = 0o1000,
  Append = 0o2000,
}

export const enum Access {
  Exists = 0,
  Execute = 1,
  Write = 2,
  Read = 4,
}

/** The upper bits of a mode. */
export const enum FileKind {
  Mask = 0o170000,
  Pipe = 0o010000,
  Device = 0o020000,
  Folder = 0o040000,
  Regular = 0o100000,
  Link = 0o120000,
}

export interface FileStatus {
  /** A `FileKind` and the permissions. */
  readonly mode: number;
  readonly size: number;
  readonly device: bigint;
  readonly inode: bigint;
  readonly links: number;
  readonly user: number;
  readonly group: number;
  /** In nanoseconds since 1970, like the other times. */
  readonly accessed: bigint;
  readonly modified: bigint;
  readonly changed: bigint;
  readonly created: bigint;
}

/** In bytes. */
export interface Space {
  readonly total: number;
  readonly free: number;
  readonly usable: number;
}

/** A failed system call. `code` is its `errno`'s name, such as "ENOENT". */
export class SystemError extends Error {
  constructor(readonly code: string) {
    super(code);
  }
}

export function kindOf(status: { readonly mode: number }): FileKind {
  return status.mode & FileKind.Mask;
}

export function readFile(files: FileSystem, path: string): Uint8Array {
  const file = files.open(path, OpenFlag.ReadOnly, 0);
  try {
    const bytes = new Uint8Array(file.status().size);
    let filled = 0;
    for (let count = 1; count > 0 && filled < bytes.length; filled += count) {
      count = file.read(bytes.subarray(filled), filled);
    }
    return bytes.subarray(0, filled);
  } finally {
    file.close();
  }
}
