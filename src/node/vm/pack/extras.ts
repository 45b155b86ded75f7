// What the VM prepares when a pack is made.

import type { ClassLibrary } from "../../../vm/host/host.ts";

/** By the name under which `ClassLibrary.extra` finds each. A browser fetches them all before its first run. */
export async function makeExtras(_library: ClassLibrary): Promise<Map<string, Uint8Array>> {
  return new Map();
}
