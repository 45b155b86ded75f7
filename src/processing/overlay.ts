// A host that shows generated files before they are written, and hides what an earlier build left.

import {
  type FileStatus,
  fileOfBytes,
  type Host,
  InputError,
  type PackPart,
  type RandomAccessFile,
} from "../classpath/host.ts";

/** By canonical path. Null hides the file that is there. Plain data, so that it can be sent to a worker. */
export type Overlay = Map<string, Uint8Array | null>;

export class OverlayHost implements Host {
  private readonly canonicalFolders: Map<string, string> = new Map();

  constructor(
    private readonly base: Host,
    readonly files: Overlay,
  ) {}

  /** The key of a file in the overlay. The file itself is not looked at, which spares a system call for each. */
  keyOf(path: string): string {
    const start = Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1;
    return this.folderKey(path.slice(0, start) || ".") + path.slice(start);
  }

  private folderKey(folder: string): string {
    const key = this.canonicalFolders.get(folder) ?? this.base.canonicalPath(folder).replace(/\/?$/, "/");
    this.canonicalFolders.set(folder, key);
    return key;
  }

  private own(path: string): Uint8Array | null | undefined {
    return this.files.size === 0 ? undefined : this.files.get(this.keyOf(path));
  }

  status(path: string): FileStatus | null {
    const own = this.own(path);
    if (own !== undefined) return own && { isFolder: false, size: own.length, modified: Date.now() };
    return this.base.status(path) ?? (this.list(path) && { isFolder: true, size: 0, modified: 0 });
  }

  list(folder: string): readonly string[] | null {
    const stored = this.base.list(folder);
    if (this.files.size === 0) return stored;
    const prefix = this.folderKey(folder);
    const names = new Set(stored);
    for (const [path, bytes] of this.files) {
      if (!path.startsWith(prefix)) continue;
      if (bytes === null) names.delete(path.slice(prefix.length));
      else names.add(path.slice(prefix.length).split("/")[0]);
    }
    return stored === null && names.size === 0 ? null : [...names];
  }

  readFile(path: string): Uint8Array {
    const own = this.own(path);
    if (own === null) throw new InputError(path, "no such file");
    return own ?? this.base.readFile(path);
  }

  open(path: string): RandomAccessFile {
    return this.own(path) === undefined ? this.base.open(path) : fileOfBytes(this.readFile(path));
  }

  canonicalPath(path: string): string {
    return this.base.canonicalPath(path);
  }

  inflate(data: Uint8Array, size: number): Uint8Array {
    return this.base.inflate(data, size);
  }

  decodeBytewise(bytes: Uint8Array): string {
    return this.base.decodeBytewise(bytes);
  }

  openPack(part: PackPart): RandomAccessFile {
    return this.base.openPack(part);
  }
}
