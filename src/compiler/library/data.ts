// The package's data, loaded once for many calls of the library.

import { fileOfBytes, type PackPart, type RandomAccessFile } from "../../classpath/host.ts";
import type { PackOpener } from "../in-memory.ts";

export type DataLoader = (name: string) => Promise<Uint8Array>;

/** Gives a function that loads the embedded pack on its first call, or again after a failure. */
export function packLoader(load: DataLoader): () => Promise<PackOpener> {
  let pack: Promise<PackOpener> | null = null;
  return (): Promise<PackOpener> => {
    pack ??= Promise.all([load("platform-base.pack"), load("platform-rest.pack")]).then(
      ([base, rest]: Uint8Array[]): PackOpener =>
        (part: PackPart): RandomAccessFile =>
          fileOfBytes(part === "base" ? base : rest),
      (error: unknown): never => {
        pack = null;
        throw error;
      },
    );
    return pack;
  };
}

/** The default in a browser, and anywhere else that can `fetch` the package's files. */
export async function fetchData(name: string): Promise<Uint8Array> {
  // Bundlers find assets by this very pattern, with the path written out. It is relative to the bundle in dist/.
  const url =
    name === "platform-base.pack"
      ? new URL("../data/platform-base.pack", import.meta.url)
      : name === "platform-rest.pack"
        ? new URL("../data/platform-rest.pack", import.meta.url)
        : new URL("../data/processing.jar", import.meta.url);
  const response = await fetch(url);
  if (!response.ok) throw new Error(`cannot load ${url} (status ${response.status}): pass the option loadData`);
  return new Uint8Array(await response.arrayBuffer());
}
