// Lets an incremental build see the sources that it does not compile again, and not its own stale class files.

import type { Container, FoundFile } from "./containers.ts";
import { fileNameOf, folderOf, type Host, joinPath } from "./host.ts";
import type { EarlierBuild } from "./options.ts";

/** Finds a settled source by the name of any class in it, wherever the file lies. */
export class SettledContainer implements Container {
  private readonly pathsByClass: Map<string, string> = new Map();
  private readonly folders: Set<string> = new Set();

  /** `prefix` is the module's folder within the output folder, with its slash, or empty. */
  constructor(
    private readonly host: Host,
    build: EarlierBuild,
    prefix: string,
  ) {
    for (const { path, outputs } of build.sources) {
      for (const output of outputs) {
        if (!output.startsWith(prefix)) continue;
        const name = output.slice(prefix.length, -".class".length);
        this.pathsByClass.set(name, path);
        this.folders.add(name.slice(0, Math.max(name.lastIndexOf("/"), 0)));
      }
    }
  }

  hasPackage(folder: string): boolean {
    return this.folders.has(folder);
  }

  /** A build with processors has no settled sources. */
  fileNames(): string[] {
    return [];
  }

  find(folder: string, fileName: string): FoundFile | null {
    const path = this.pathsByClass.get(joinPath(folder, fileName.slice(0, -".java".length)));
    if (path === undefined) return null;
    return { path, isSettled: true, read: (): Uint8Array => this.host.readFile(path), modified: (): number => 0 };
  }
}

/** The names to leave out of each folder's listing, by the folder's canonical path. */
export function staleFiles(host: Host, build: EarlierBuild, outputFolder: string): Map<string, Set<string>> {
  const root = host.canonicalPath(outputFolder);
  const stale = new Map<string, Set<string>>();
  for (const output of build.outputs) {
    const folder = output.includes("/") ? joinPath(root, folderOf(output)) : root;
    stale.set(folder, (stale.get(folder) ?? new Set<string>()).add(fileNameOf(output)));
  }
  return stale;
}
