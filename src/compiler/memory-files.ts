// Files by path, as a host. It loads none of the compiler.

import type { PackPart, RandomAccessFile } from "../classpath/host.ts";
import { MemoryHost } from "../classpath/memory-host.ts";

export type MemoryFiles = Readonly<Record<string, string | Uint8Array>>;
export type PackOpener = (part: PackPart) => RandomAccessFile;

export function hostOf(files: MemoryFiles, openPack: PackOpener): MemoryHost {
  const encoder = new TextEncoder();
  const contents = new Map<string, Uint8Array>();
  for (const [path, content] of Object.entries(files)) {
    // The byte-order mark keeps text that is already decoded safe from `-encoding`.
    const isSourceText = typeof content === "string" && path.endsWith(".java") && !content.startsWith("\ufeff");
    contents.set(
      path,
      typeof content === "string" ? encoder.encode(isSourceText ? `\ufeff${content}` : content) : content,
    );
  }
  return new MemoryHost(contents, openPack);
}
