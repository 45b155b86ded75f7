// Builds dist/runtime, the class library's pack, where the machine has a Linux JDK 25. A copy in .cache/ is made again
// only when the JDK or the packing changes, and its extras only when the VM does.

import { createHash } from "node:crypto";
import {
  copyFileSync,
  existsSync,
  linkSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { BUILT_PACK, VM_STAMP_FILE } from "../../src/node/vm/find-library.ts";
import { libraryOfJdk, unfitReason } from "../../src/node/vm/jdk-library.ts";
import { writeExtras, writePack } from "../../src/node/vm/pack/maker.ts";
import { readPackManifest } from "../../src/node/vm/pack/stored.ts";
import { MANIFEST_FILE } from "../../src/vm/host/pack/manifest.ts";
import { listFiles } from "../support/files.ts";
import { findJdk25 } from "../support/tools.ts";

const CACHE: string = ".cache/runtime";
const PACKING_SOURCES: readonly string[] = [
  "data/runtime-order.txt",
  "src/archives/jimage-writer.ts",
  "src/node/vm/jdk-library.ts",
  "src/node/vm/pack/contents.ts",
  "src/node/vm/pack/maker.ts",
];
const VM_FOLDERS: readonly string[] = ["src/vm", "src/node/vm", "src/classfile"];

function stampOf(paths: readonly string[], seed: string): string {
  const hash = createHash("sha256").update(seed);
  for (const path of paths) hash.update(path).update(readFileSync(path));
  return hash.digest("hex").slice(0, 16);
}

/** Without copying where it can: a pack's files are replaced, never changed. */
export function linkPack(from: string, to: string): void {
  rmSync(to, { recursive: true, force: true });
  mkdirSync(to, { recursive: true });
  for (const name of readdirSync(from)) {
    try {
      linkSync(join(from, name), join(to, name));
    } catch {
      copyFileSync(join(from, name), join(to, name));
    }
  }
}

export async function buildRuntime(): Promise<void> {
  const inFolder = (folder: string): string[] =>
    listFiles(folder, "").map((name: string): string => `${folder}/${name}`);
  const vmStamp = stampOf([...VM_FOLDERS.flatMap(inFolder), "data/WarmUp.java"], "");
  writeFileSync(VM_STAMP_FILE, vmStamp);
  const home = findJdk25();
  if (home === undefined || unfitReason(home) !== null) {
    console.log("No JDK 25 for Linux was found. To run Java, get the class library: cortado runtime install");
    return;
  }
  const jdk = libraryOfJdk(home);
  const folder = join(CACHE, stampOf(PACKING_SOURCES, jdk.id));
  if (!existsSync(join(folder, MANIFEST_FILE))) {
    rmSync(CACHE, { recursive: true, force: true });
    writePack(jdk, folder);
  }
  if (readPackManifest(folder).vmStamp !== vmStamp) await writeExtras(folder, vmStamp);
  linkPack(folder, BUILT_PACK);
}
