// Chooses what to start among compiled classes, class files and jars. Any of the given files may be damaged.

import { InputError } from "../archives/input.ts";
import { readManifest } from "../archives/manifest.ts";
import { ZipArchive } from "../archives/zip.ts";
import { MemoryHost } from "../classpath/memory-host.ts";
import { mainClassesOf } from "../compiler/main-classes.ts";

export interface Start {
  readonly mainClass: string;
  /** The jar whose manifest names it. */
  readonly jar: string | null;
}

function preferred(candidates: readonly string[], paths: readonly string[]): string | undefined {
  const named = (simpleName: string): string | undefined =>
    candidates.find((name: string): boolean => `.${name}`.endsWith(`.${simpleName}`));
  const fileNames = paths.map((path: string): string => path.replace(/^.*\/|\.(?:java|class)$/g, ""));
  return ["Main", ...fileNames].map(named).find(Boolean) ?? candidates[0];
}

function amongClassFiles(files: ReadonlyMap<string, Uint8Array>): string | undefined {
  const paths = [...files.keys()].filter((path: string): boolean => path.endsWith(".class"));
  try {
    return preferred(mainClassesOf(paths.map((path: string): Uint8Array => files.get(path) as Uint8Array)), paths);
  } catch {
    // One of them is damaged. The VM says how, if the program comes to load it.
    const names = paths.map((path: string): string => path.slice(0, -".class".length).replaceAll("/", "."));
    return preferred(names, paths);
  }
}

function amongJars(files: ReadonlyMap<string, Uint8Array>): Start | null {
  const noPack = (): never => {
    throw new Error("no compilation runs here");
  };
  for (const [jar, bytes] of files) {
    if (!jar.endsWith(".jar")) continue;
    try {
      const mainClass = readManifest(new ZipArchive(new MemoryHost(new Map([[jar, bytes]]), noPack), jar)).get(
        "main-class",
      );
      if (mainClass) return { mainClass, jar };
    } catch (error: unknown) {
      if (!(error instanceof InputError)) throw error;
    }
  }
  return null;
}

/** `compiled` are the main classes of the sources. */
export function findStart(compiled: readonly string[], files: ReadonlyMap<string, Uint8Array>): Start | null {
  const mainClass = preferred(compiled, [...files.keys()]) ?? amongClassFiles(files);
  return mainClass === undefined ? amongJars(files) : { mainClass, jar: null };
}
