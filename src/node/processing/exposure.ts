// Puts generated files on disk while processors run, for those that turn to the file system, and takes them back.

import { existsSync, mkdirSync, readFileSync, rmdirSync, rmSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { writeFiles } from "../write-files.ts";

export class Exposure {
  /** What each file held before; null if it was not there. */
  private readonly originals: Map<string, Uint8Array | null> = new Map();
  private readonly newFolders: string[] = [];

  /** Without `bytes`, only the file's folder is made. */
  show(path: string, bytes: Uint8Array | null): void {
    this.makeFolder(dirname(resolve(path)));
    if (bytes === null) return;
    if (!this.originals.has(path)) this.originals.set(path, existsSync(path) ? readFileSync(path) : null);
    writeFiles([{ path, bytes }]);
  }

  private makeFolder(folder: string): void {
    if (existsSync(folder)) return;
    this.makeFolder(dirname(folder));
    mkdirSync(folder);
    this.newFolders.push(folder);
  }

  undo(): void {
    for (const [path, bytes] of this.originals) {
      if (bytes === null) rmSync(path, { force: true });
      else writeFiles([{ path, bytes }]);
    }
    for (const folder of this.newFolders.toReversed()) {
      try {
        rmdirSync(folder);
      } catch {
        // A processor has written there on its own.
      }
    }
  }
}
