// The class library in a pack, wherever its chunks are kept.

import { type ArchiveHost, InputError, type RandomAccessFile } from "../../../archives/input.ts";
import { RuntimeImage } from "../../../archives/jimage.ts";
import { type ClassLibrary, IMAGE_FILE } from "../host.ts";
import type { Chunk, PackManifest } from "./manifest.ts";
import { joinedFile, partOf } from "./pieces.ts";

export interface ChunkStore {
  /** A part of the expanded chunk, which the caller must not change. It may throw `NotYetLoaded` or `InputError`. */
  read(chunk: Chunk, offset: number, length: number): Uint8Array;
}

export class PackLibrary implements ClassLibrary {
  readonly id: string;
  readonly version: string;
  readonly modules: readonly string[];
  readonly isComplete: boolean = false;
  private readonly content: RandomAccessFile;
  private openedImage: RuntimeImage | null = null;
  private modulesByPackage: Map<string, string> | null = null;

  constructor(
    readonly manifest: PackManifest,
    private readonly store: ChunkStore,
    readonly isFetched: boolean = false,
  ) {
    const { id, version, modules, chunks } = manifest;
    this.id = id;
    this.version = version;
    this.modules = modules;
    this.content = joinedFile(
      chunks.map((chunk: Chunk): number => chunk.size),
      (piece: number, offset: number, length: number): Uint8Array => store.read(chunks[piece], offset, length),
    );
  }

  get image(): RuntimeImage {
    if (this.openedImage === null) {
      const compressed = (): never => {
        throw new InputError(IMAGE_FILE, "the class library is damaged");
      };
      const open = (name: string): RandomAccessFile => this.openFile(name);
      const host: ArchiveHost = { open, inflate: compressed, decodeBytewise: compressed };
      this.openedImage = new RuntimeImage(host, IMAGE_FILE);
    }
    return this.openedImage;
  }

  moduleOf(packageName: string): string | null {
    if (this.modulesByPackage === null) {
      this.modulesByPackage = new Map();
      for (const [module, names] of Object.entries(this.manifest.packages)) {
        for (const name of names.split(" ")) if (name !== "") this.modulesByPackage.set(name, module);
      }
    }
    return this.modulesByPackage.get(packageName) ?? null;
  }

  read(module: string, path: string): Uint8Array | null {
    const location = this.image.find(`/${module}/${path}`);
    return location === null ? null : this.image.read(location);
  }

  fileNames(): readonly string[] {
    return Object.keys(this.manifest.files);
  }

  openFile(name: string): RandomAccessFile {
    return partOf(this.content, ...this.manifest.files[name]);
  }

  extra(name: string): Uint8Array | null {
    const { extras } = this.manifest;
    return Object.hasOwn(extras, name) ? this.store.read(extras[name], 0, extras[name].size) : null;
  }
}
