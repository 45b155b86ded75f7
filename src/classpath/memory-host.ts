// A host whose files are in memory, for the browser and the library's API.

import { inflateSync } from "fflate";
import { type FileStatus, fileOfBytes, type Host, InputError, type PackPart, type RandomAccessFile } from "./host.ts";

export class MemoryHost implements Host {
  private readonly files: Map<string, Uint8Array> = new Map();
  private readonly folders: Map<string, Set<string>> = new Map([["/", new Set()]]);

  /** Relative paths start at the root. */
  constructor(
    files: ReadonlyMap<string, Uint8Array>,
    readonly openPack: (part: PackPart) => RandomAccessFile,
  ) {
    for (const [path, bytes] of files) {
      let child = this.canonicalPath(path);
      this.files.set(child, bytes);
      while (child !== "/") {
        const slash = child.lastIndexOf("/");
        const parent = child.slice(0, Math.max(slash, 1));
        this.folders.set(parent, (this.folders.get(parent) ?? new Set<string>()).add(child.slice(slash + 1)));
        child = parent;
      }
    }
  }

  status(path: string): FileStatus | null {
    const canonical = this.canonicalPath(path);
    const size = this.files.get(canonical)?.length;
    if (size === undefined && !this.folders.has(canonical)) return null;
    return { isFolder: size === undefined, size: size ?? 0, modified: 0 };
  }

  list(folder: string): readonly string[] | null {
    const names = this.folders.get(this.canonicalPath(folder));
    return names === undefined ? null : [...names];
  }

  readFile(path: string): Uint8Array {
    const bytes = this.files.get(this.canonicalPath(path));
    if (bytes === undefined) throw new InputError(path, "no such file");
    return bytes;
  }

  open(path: string): RandomAccessFile {
    return fileOfBytes(this.readFile(path));
  }

  canonicalPath(path: string): string {
    const names: string[] = [];
    for (const name of path.split(/[/\\]/)) {
      if (name === "..") names.pop();
      else if (name !== "" && name !== ".") names.push(name);
    }
    return `/${names.join("/")}`;
  }

  inflate(data: Uint8Array, size: number): Uint8Array {
    // One spare byte lets the caller see that there was more than declared.
    return inflateSync(data, { out: new Uint8Array(size + 1) });
  }

  decodeBytewise(bytes: Uint8Array): string {
    return new TextDecoder("latin1").decode(bytes);
  }
}
