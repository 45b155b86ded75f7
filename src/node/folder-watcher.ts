// Waits for changes in a set of folders. Each is watched on its own, since recursive watching is not reliable everywhere.

import { type FSWatcher, statSync, watch } from "node:fs";
import { basename } from "node:path";
import { SystemFailure } from "../compiler/failures.ts";
import { builtin } from "./builtins.ts";
import { errorCode } from "./output.ts";

/** Saving a file is often several events, and saving all files many. */
const QUIET_MS: number = 10;

function inodeOf(path: string): string {
  try {
    const { dev, ino, birthtimeMs } = statSync(path);
    return `${dev} ${ino} ${birthtimeMs}`;
  } catch {
    return "";
  }
}

export class FolderWatcher {
  private readonly watchers: Map<string, { readonly watcher: FSWatcher; readonly inode: string }> = new Map();
  private events = 0;
  private wake: (() => void) | null = null;

  /** `matters` hears of each event; the name is null if it is about the folder itself, or unknown. */
  constructor(private readonly matters: (folder: string, name: string | null) => boolean) {}

  /** Watches just these from now on. True if some are new, since what happened in those has been missed. */
  watchOnly(folders: ReadonlySet<string>): boolean {
    for (const [folder, { inode }] of this.watchers) {
      // After `mv src old; mv new src`, the watchers of the subfolders have gone along to `old`.
      if (!folders.has(folder) || inodeOf(folder) !== inode) this.forget(folder);
    }
    const before = this.watchers.size;
    for (const folder of folders) if (!this.watchers.has(folder)) this.add(folder);
    return this.watchers.size > before;
  }

  /** Resolves when something has changed since the last call, and the changes have paused. */
  async nextChange(): Promise<void> {
    if (this.events === 0) {
      await new Promise<void>((resolve: () => void): void => {
        this.wake = resolve;
      });
    }
    while (this.events > 0) {
      this.events = 0;
      await builtin("node:timers/promises").setTimeout(QUIET_MS);
    }
  }

  close(): void {
    this.watchOnly(new Set());
  }

  private add(folder: string): void {
    try {
      const inode = inodeOf(folder);
      const watcher = watch(folder, (kind: string, name: string | null): void => {
        // A watcher stays with the folder that it began on, which may just have been replaced.
        const isAboutFolder = kind === "rename" && name === basename(folder);
        if (isAboutFolder) this.forget(folder);
        if (this.matters(folder, isAboutFolder ? null : name)) this.signal();
      });
      watcher.on("error", (): void => {
        this.forget(folder);
        if (this.matters(folder, null)) this.signal();
      });
      this.watchers.set(folder, { watcher, inode });
    } catch (error: unknown) {
      const code = errorCode(error);
      if (code === "ENOSPC" || code === "EMFILE") {
        throw new SystemFailure(`cannot watch ${folder}: the system allows no more watches; name fewer folders in -cp`);
      }
    }
  }

  private forget(folder: string): void {
    this.watchers.get(folder)?.watcher.close();
    this.watchers.delete(folder);
  }

  private signal(): void {
    this.events++;
    this.wake?.();
  }
}
