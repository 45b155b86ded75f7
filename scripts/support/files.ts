// File helpers for the scripts.

import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { type UnzipFileInfo, unzipSync } from "fflate";

/** Where downloads and javac's results are kept between runs. */
export function cacheFolder(): string {
  return resolve(process.env.CORTADO_CONFORMANCE_CACHE ?? ".cache");
}

/** The files under `root` with the given suffix, as sorted relative paths with forward slashes. */
export function listFiles(root: string, suffix: string): string[] {
  if (!existsSync(root)) return [];
  const found: string[] = [];
  const visit = (prefix: string): void => {
    for (const entry of readdirSync(join(root, prefix), { withFileTypes: true })) {
      if (entry.isDirectory()) visit(`${prefix}${entry.name}/`);
      else if (entry.name.endsWith(suffix)) found.push(prefix + entry.name);
    }
  };
  visit("");
  return found.sort();
}

export function writeFile(path: string, content: string | Uint8Array): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
}

/** Unpacks the Java sources under `prefix` in an archive. */
export function unpackSources(archive: string, prefix: string, target: string): void {
  const filter = ({ name }: UnzipFileInfo): boolean =>
    name.startsWith(prefix) && name.endsWith(".java") && !name.startsWith("META-INF/") && !name.includes("..");
  for (const [name, bytes] of Object.entries(unzipSync(readFileSync(archive), { filter }))) {
    writeFile(join(target, name.slice(prefix.length)), bytes);
  }
}
