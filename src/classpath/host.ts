// The little that the compiler needs from its surroundings. Node, a worker and a browser each supply one.

export interface RandomAccessFile {
  readonly size: number;
  /** Fewer bytes than `length` only at the end of the file. */
  read(offset: number, length: number): Uint8Array;
}

export interface FileStatus {
  readonly isFolder: boolean;
  readonly size: number;
  /** In milliseconds. */
  readonly modified: number;
}

/** The two files of the embedded pack: the index with java.base, and the other modules. */
export type PackPart = "base" | "rest";

/** Reading throws `InputError`. Paths may be joined with `/` on every system. */
export interface Host {
  /** Null if nothing is there. */
  status(path: string): FileStatus | null;
  /** The names in a folder, or null if it is not one. */
  list(folder: string): readonly string[] | null;
  readFile(path: string): Uint8Array;
  open(path: string): RandomAccessFile;
  /** Absolute, with `/` between the names and without links, so that two paths can be compared. */
  canonicalPath(path: string): string;
  /** Undoes raw deflate. It throws if the data is corrupt, and never builds much more than `size` bytes. */
  inflate(data: Uint8Array, size: number): Uint8Array;
  /** One character for each byte; only those below 128 need keep their value. */
  decodeBytewise(bytes: Uint8Array): string;
  openPack(part: PackPart): RandomAccessFile;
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

export function joinPath(folder: string, relative: string): string {
  if (relative === "" || folder === "") return folder + relative;
  return folder.endsWith("/") || folder.endsWith("\\") ? folder + relative : `${folder}/${relative}`;
}

/** Where the last name of a path starts. */
function nameStart(path: string): number {
  return Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1;
}

export function fileNameOf(path: string): string {
  return path.slice(nameStart(path));
}

export function folderOf(path: string): string {
  const start = nameStart(path);
  return start === 0 ? "." : path.slice(0, Math.max(start - 1, 1));
}
