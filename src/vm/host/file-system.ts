// The POSIX-like calls under `java.io` and `java.nio`.

/** Paths are absolute, with `/` between the names. A call that fails throws `SystemError`. */
export interface FileSystem {
  /** The whole of a file. */
  readFile(path: string): Uint8Array;
}

/** A failed system call. `code` is its `errno`'s name, such as "ENOENT". */
export class SystemError extends Error {
  constructor(readonly code: string) {
    super(code);
  }
}
