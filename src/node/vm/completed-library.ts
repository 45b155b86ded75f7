// The pack, with what it lacks from an installed JDK 25, which may be of another update or for another system.

import type { RandomAccessFile } from "../../archives/input.ts";
import type { ImageEntry } from "../../archives/jimage-format.ts";
import { layOutImage } from "../../archives/jimage-writer.ts";
import { type ClassLibrary, IMAGE_FILE } from "../../vm/host/host.ts";
import type { PackLibrary } from "../../vm/host/pack/library.ts";
import { joinedFile } from "../../vm/host/pack/pieces.ts";
import type { JdkLibrary } from "./jdk-library.ts";

export class CompletedLibrary implements ClassLibrary {
  readonly id: string;
  readonly version: string;
  readonly modules: readonly string[];
  readonly isComplete: boolean;
  private image: RandomAccessFile | null = null;

  constructor(
    private readonly pack: PackLibrary,
    private readonly jdk: JdkLibrary,
  ) {
    const all = Object.keys(pack.manifest.packages);
    this.id = `${pack.id}+${jdk.id}`;
    this.version = pack.version;
    this.modules = all.filter((name: string): boolean => pack.modules.includes(name) || jdk.modules.includes(name));
    this.isComplete = this.modules.length === all.length;
  }

  moduleOf(packageName: string): string | null {
    return this.pack.moduleOf(packageName);
  }

  read(module: string, path: string): Uint8Array | null {
    return this.pack.read(module, path) ?? (this.isFromJdk(module) ? this.jdk.read(module, path) : null);
  }

  fileNames(): readonly string[] {
    return this.pack.fileNames();
  }

  openFile(name: string): RandomAccessFile {
    if (name !== IMAGE_FILE) return this.pack.openFile(name);
    if (this.image === null) {
      const own = this.jdk.openFile(name);
      const isPackSource = this.jdk.version === this.version && own.size === this.pack.manifest.sourceSize;
      this.image = isPackSource ? own : this.mergedImage();
    }
    return this.image;
  }

  extra(name: string): Uint8Array | null {
    return this.pack.extra(name);
  }

  private isFromJdk(module: string): boolean {
    const { modules, partialModules } = this.pack.manifest;
    return partialModules.includes(module) || (!modules.includes(module) && this.modules.includes(module));
  }

  private mergedImage(): RandomAccessFile {
    const entries = this.pack.image.entries();
    const packed = new Set(entries.map(({ module, path }: ImageEntry): string => `${module}/${path}`));
    for (const entry of this.jdk.image.entries()) {
      if (this.isFromJdk(entry.module) && !packed.has(`${entry.module}/${entry.path}`)) entries.push(entry);
    }
    const { index, tree } = layOutImage(entries);
    const sizes = [index.length, ...entries.map((entry: ImageEntry): number => entry.size), tree.length];
    return joinedFile(sizes, (piece: number, offset: number, length: number): Uint8Array => {
      const entry = entries[piece - 1];
      const bytes = (entry && this.read(entry.module, entry.path)) ?? (piece === 0 ? index : tree);
      return bytes.subarray(offset, offset + length);
    });
  }
}
