// What the VM prepares when a pack is made: the snapshots of the booted library.

import { readFileSync } from "node:fs";
import type { Program } from "../../../vm/boot/program.ts";
import type { ClassLibrary, VmHost } from "../../../vm/host/host.ts";
import { MemoryFileSystem } from "../../../vm/host/memory-file-system.ts";
import { mountLibrary } from "../../../vm/host/mounts.ts";
import { snapshotName } from "../../../vm/snapshot/format.ts";
import { makeSnapshot } from "../../../vm/snapshot/maker.ts";
import { compile } from "../../library.ts";
import { printError } from "../../output.ts";
import { packageFile } from "../../package-files.ts";

/** By the name under which `ClassLibrary.extra` finds each. */
export async function makeExtras(pack: ClassLibrary): Promise<Map<string, Uint8Array>> {
  const warmUp = await compileWarmUp();
  const extras = new Map<string, Uint8Array>();
  for (const isComplete of [false, true]) {
    // The warm-up reads only the pack's own modules, even where the library is told that it has them all.
    const library: ClassLibrary = Object.create(pack, { isComplete: { value: isComplete } });
    extras.set(snapshotName(isComplete), await makeSnapshot(neutralHost(library), warmUp));
  }
  return extras;
}

async function compileWarmUp(): Promise<Program> {
  const { classes } = await compile({ "WarmUp.java": readFileSync(packageFile("data/WarmUp.java")) });
  const named = [...classes].map(([path, bytes]): [string, Uint8Array] => [path.replace(/\.class$/, ""), bytes]);
  return { kind: "class", name: "WarmUp", classes: new Map(named), args: [] };
}

/** Nothing of this machine gets into the snapshot. */
function neutralHost(library: ClassLibrary): VmHost {
  const now = (): number => 0;
  const fillRandom = (): void => {};
  const files = new MemoryFileSystem({ quota: Number.POSITIVE_INFINITY, now });
  files.addFolder("/tmp");
  const folders = { workingFolder: "/", homeFolder: "/", temporaryFolder: "/tmp" };
  return {
    library,
    files: mountLibrary(files, library, fillRandom),
    stdin: { read: () => new Uint8Array(), available: () => 0, ready: async () => {} },
    write: (_stream, bytes) => printError(new TextDecoder().decode(bytes)),
    isTerminal: () => false,
    clock: { now, elapsed: now },
    fillRandom,
    environment: new Map(),
    user: { ...folders, name: "", language: "en", country: "", timeZone: "UTC" },
  };
}
