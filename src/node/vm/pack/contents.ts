// What goes into the pack, and in which order.

import type { ImageEntry } from "../../../archives/jimage-format.ts";

/** The modules that programs without a screen or a network use. */
const WHOLE_MODULES: readonly string[] = [
  "java.base",
  "java.compiler",
  "java.datatransfer",
  "java.instrument",
  "java.logging",
  "java.management",
  "java.management.rmi",
  "java.naming",
  "java.prefs",
  "java.rmi",
  "java.scripting",
  "java.se",
  "java.security.sasl",
  "java.sql",
  "java.transaction.xa",
  "java.xml",
  "jdk.charsets",
  "jdk.crypto.ec",
  "jdk.dynalink",
  "jdk.management",
  "jdk.net",
  "jdk.nio.mapmode",
  "jdk.security.auth",
  "jdk.unsupported",
  "jdk.xml.dom",
  "jdk.zipfs",
];

const PARTS: Readonly<Record<string, RegExp>> = {
  // Every locale's formats, but the names of zones and countries, which are two thirds of it, in 13 languages.
  "jdk.localedata": /^(?!.*\/(?:TimeZone|Locale)Names_(?!(?:de|en|es|fr|it|ja|ko|nl|pl|pt|ru|tr|zh)[_.]))/,
  // `java.beans`, and the plain values of AWT, such as `Point` and `Color`, with what their signatures mention.
  // `Introspector` looks for `SwingContainer`. FreeMarker, with which MapStruct writes its sources, implements `TreeNode`.
  "java.desktop":
    /^(?:module-info|java\/beans\/|com\/sun\/beans\/|javax\/swing\/(?:SwingContainer|tree\/TreeNode)\.|java\/awt\/(?:geom\/|color\/|event\/|image\/|[^/]+$)|sun\/awt\/(?:geom\/|[^/]+$))/,
};

export const PARTIAL_MODULES: readonly string[] = Object.keys(PARTS);

export function isPacked({ module, path }: ImageEntry): boolean {
  return WHOLE_MODULES.includes(module) || (Object.hasOwn(PARTS, module) && PARTS[module].test(path));
}

/**
 * data/runtime-order.txt has a path on each line, and an empty line between groups. The first group is what nearly
 * every program reads; each later one is what some kind of program reads too.
 */
export function parseUseOrder(text: string): string[][] {
  return text
    .trim()
    .split(/\r?\n\r?\n/)
    .map((group: string): string[] => group.split(/\r?\n/));
}

/** The entries in groups that each start a chunk: those of `order`, then the rest of each module by name. */
export function groupByUse(entries: readonly ImageEntry[], order: readonly string[][]): ImageEntry[][] {
  const sorted = [...entries].sort((a: ImageEntry, b: ImageEntry): number =>
    `${a.module}/${a.path}` < `${b.module}/${b.path}` ? -1 : 1,
  );
  const groupOfPath = new Map<string, number>();
  for (const [group, paths] of order.entries()) for (const path of paths) groupOfPath.set(path, group);
  const groups: ImageEntry[][] = [...order, []].map((): ImageEntry[] => []);
  for (const entry of sorted) groups[groupOfPath.get(entry.path) ?? order.length].push(entry);
  return groups;
}
