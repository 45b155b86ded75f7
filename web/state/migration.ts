// Moves work that was saved in format 1 to the shelf. That format had two slots, the open work and the "earlier" one,
// in both the tab's storage and the browser's, and one set of jars.

import { hasSameContent } from "./desk.ts";
import { readSetting, type Scope, storageOf } from "./settings.ts";
import { type Entry, type JarReference, newId, type Shelf, workOf } from "./shelf.ts";
import { fromStored, titleOf, type Workspace } from "./workspace.ts";

/** The last is what the tab was showing. */
const SLOTS: readonly (readonly [Scope, string])[] = [
  ["browser", "cortado.earlier"],
  ["tab", "cortado.earlier"],
  ["browser", "cortado.workspace"],
  ["tab", "cortado.workspace"],
];

function readSlot(scope: Scope, key: string): Workspace | null {
  try {
    return fromStored(JSON.parse(storageOf(scope)?.getItem(key) ?? ""));
  } catch {
    return null;
  }
}

/** Gives the work that the page would have opened, if there was any. */
export async function migrate(shelf: Shelf, readJars: () => Promise<JarReference[]>): Promise<Entry | null> {
  if (SLOTS.every(([scope, key]) => readSlot(scope, key) === null)) return null;
  const jars = await readJars();
  let open: Entry | null = null;
  for (const [scope, key] of SLOTS) {
    const workspace = readSlot(scope, key);
    if (workspace === null) continue;
    const isEarlier = key === "cortado.earlier";
    const origin = isEarlier ? "" : (readSetting("opened", [scope]) ?? "");
    const work = workOf(workspace, isEarlier ? "Your earlier work" : titleOf(workspace.files), { jars, origin });
    const twin = shelf.entries().find((entry: Entry): boolean => hasSameContent(entry.work, work));
    const title = twin?.work.title ?? shelf.freeTitle(work.title);
    // In the browser's storage the new entry takes the slot's place, so that a large one needs no room twice.
    const replaces = twin?.key ?? (scope === "browser" ? key : null);
    open = shelf.write(twin?.id ?? newId(), { ...work, title }, replaces);
    if (!shelf.hasUnsavedWork) storageOf(scope)?.removeItem(key);
  }
  return open;
}
