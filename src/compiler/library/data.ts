// The package's data, loaded once for many calls of the library.

import { needsCharsetPack } from "../../classpath/charsets.ts";
import { fileOfBytes, InputError, type PackPart, type RandomAccessFile } from "../../classpath/host.ts";
import type { PackOpener } from "../in-memory.ts";

export type DataLoader = (name: string) => Promise<Uint8Array>;

/** Loads a file on the first call, or again after a failure. */
function once(load: DataLoader, name: string): () => Promise<Uint8Array> {
  let bytes: Promise<Uint8Array> | null = null;
  return (): Promise<Uint8Array> => {
    bytes ??= Promise.resolve(load(name)).catch((error: unknown): never => {
      bytes = null;
      throw error;
    });
    return bytes;
  };
}

/** An argument file may name a charset too. */
function mayNeedCharsets(args: readonly string[]): boolean {
  return args.some((arg: string, i: number): boolean =>
    args[i - 1] === "-encoding" ? needsCharsetPack(arg) : arg.startsWith("@") || arg.startsWith("-J-Dfile.encoding"),
  );
}

/** Gives a function that loads the parts of the embedded pack that a call with those arguments needs. */
export function packLoader(load: DataLoader): (args?: readonly string[]) => Promise<PackOpener> {
  const [base, rest, charsets] = ["base", "rest", "charsets"].map((part: string): (() => Promise<Uint8Array>) =>
    once(load, `platform-${part}.pack`),
  );
  const loaded: Partial<Record<PackPart, Uint8Array>> = {};
  const open = (part: PackPart): RandomAccessFile => {
    const bytes = loaded[part];
    if (bytes === undefined) throw new InputError(`platform-${part}.pack`, "it is not loaded");
    return fileOfBytes(bytes);
  };
  return async (args: readonly string[] = []): Promise<PackOpener> => {
    [loaded.base, loaded.rest] = await Promise.all([base(), rest()]);
    if (mayNeedCharsets(args)) loaded.charsets = await charsets();
    return open;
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
        : name === "platform-charsets.pack"
          ? new URL("../data/platform-charsets.pack", import.meta.url)
          : new URL("../data/processing.jar", import.meta.url);
  const response = await fetch(url);
  if (!response.ok) throw new Error(`cannot load ${url} (status ${response.status}): pass the option loadData`);
  return new Uint8Array(await response.arrayBuffer());
}
