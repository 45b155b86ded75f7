// Starts a VM from the library's snapshot, where there is one that fits.

import { supertypeNames } from "../classes/class-table.ts";
import { packageOf } from "../classes/java-class.ts";
import { libraryFile } from "../classes/library-files.ts";
import type { Task } from "../execution/tasks.ts";
import type { JavaObject } from "../heap/values.ts";
import { type ClassLibrary, NotYetLoaded } from "../host/host.ts";
import { attach, startThread } from "../threads/lifecycle.ts";
import type { Vm } from "../vm.ts";
import { adjustSurroundings, bootsAsUsual } from "./adjustments.ts";
import { decodeSnapshot, SNAPSHOT_VERSION, type SnapshotData, snapshotName } from "./format.ts";
import { Snapshot } from "./snapshot.ts";

/** Like the library's files, it serves all the VMs that use that library. */
const DECODED: WeakMap<ClassLibrary, SnapshotData | null> = new WeakMap();

/** It may throw `NotYetLoaded`. */
export function openSnapshot(vm: Vm): Snapshot | null {
  const { host, settings } = vm;
  const { library } = host;
  if (settings.options.flags.get("UseSharedSpaces") === false || !bootsAsUsual(settings)) return null;
  if (!DECODED.has(library)) DECODED.set(library, read(library));
  const data = DECODED.get(library);
  return data?.header.processors === settings.processors ? new Snapshot(vm, data) : null;
}

function read(library: ClassLibrary): SnapshotData | null {
  const stored = library.extra(snapshotName(library.isComplete));
  const data = stored === null ? null : decodeSnapshot(stored);
  if (data?.header.version !== SNAPSHOT_VERSION) return null;
  if (library.isFetched) fetchClasses(library, data);
  return data;
}

/** An object is restored in the middle of anything, where its class cannot be waited for. */
function fetchClasses(library: ClassLibrary, { header }: SnapshotData): void {
  const arrivals: Promise<void>[] = [];
  const names = new Set(
    header.classes.flatMap(([name, , , , file]) => (file === undefined && name[0] !== "[" ? name : [])),
  );
  // The set grows while it is walked: loading a class loads its supertypes, which the snapshot need not list.
  for (const name of names) {
    const module = library.moduleOf(packageOf(name));
    try {
      const file = module === null ? null : libraryFile(library, module, name);
      for (const supertype of file === null ? [] : supertypeNames(file)) names.add(supertype);
    } catch (error) {
      if (!(error instanceof NotYetLoaded)) throw error;
      arrivals.push(error.arrival);
    }
  }
  if (arrivals.length > 0) throw new NotYetLoaded(Promise.all(arrivals).then((): void => {}));
}

/** In place of the boot, on the main thread. */
export function* resumeFromSnapshot(vm: Vm, snapshot: Snapshot): Task {
  const { header } = snapshot;
  const { classes, modules } = vm;
  vm.hashes.state = header.hashState;
  classes.hiddenCount = header.hiddenCount;
  for (const [number, offset] of header.blocks) vm.memory.adopt(snapshot.bytesAt(offset).slice(), number);
  snapshot.restoreModules((module, loader, { version, packages }): void => {
    modules.define(module, classes.loaderOf(loader), version, packages.split(" "));
  });
  classes.bootLoader.unnamedModule = snapshot.restore(header.bootUnnamedModule);
  attach(vm.thread, snapshot.restore(header.mainThread) as JavaObject);
  for (const offset of header.dormantThreads) startThread(vm, snapshot.restore(offset) as JavaObject);
  yield* adjustSurroundings(vm);
}
