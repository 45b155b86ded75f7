// Temporary folders for tests.

import { mkdtempSync, readFileSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";
import { listFiles, writeFile } from "../../scripts/support/files.ts";

export { listFiles, writeFile };

export const PROJECT_ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** A folder that holds `files` (relative path to content) and is removed when the running test ends. */
export function tempFolder(files: Record<string, string | Uint8Array> = {}): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "cortado-")));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) writeFile(join(folder, name), content);
  return folder;
}

/** The files under `folder` by relative path. */
export function readFolder(folder: string, suffix = ""): Map<string, Uint8Array> {
  return new Map(listFiles(folder, suffix).map((name) => [name, new Uint8Array(readFileSync(join(folder, name)))]));
}
