// What the archive readers need from their surroundings.

export interface RandomAccessFile {
  readonly size: number;
  /** Fewer bytes than `length` only at the end of the file. */
  read(offset: number, length: number): Uint8Array;
}

/** Reading throws `InputError`. */
export interface ArchiveHost {
  open(path: string): RandomAccessFile;
  /** Undoes raw deflate. It throws if the data is corrupt, and never builds much more than `size` bytes. */
  inflate(data: Uint8Array, size: number): Uint8Array;
  /** One character for each byte; only those below 128 need keep their value. */
  decodeBytewise(bytes: Uint8Array): string;
}

/** A file that cannot be read, or whose content is corrupt. */
export class InputError extends Error {
  constructor(
    readonly path: string,
    readonly reason: string,
  ) {
    super(`${path}: ${reason}`);
    this.name = "InputError";
  }
}

export function fileOfBytes(bytes: Uint8Array): RandomAccessFile {
  return {
    size: bytes.length,
    read: (offset: number, length: number): Uint8Array => bytes.subarray(offset, offset + length),
  };
}
