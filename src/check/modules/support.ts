// Small helpers for the module checks.

import { Finder } from "../../classpath/finder.ts";
import type { Log } from "../../diagnostics/log.ts";
import type { Context } from "../../model/context.ts";
import type { CompilationUnit } from "../../syntax/tree.ts";

/** The other phases need only the `ClassFinder` interface; these checks need the module graph behind it. */
export function finderOf(context: Context): Finder {
  if (!(context.finder instanceof Finder)) throw new Error("modules need the finder of the search paths");
  return context.finder;
}

export function inUnit(log: Log, unit: CompilationUnit | null, action: () => void): void {
  const previous = log.file;
  log.file = unit?.file ?? previous;
  action();
  log.file = previous;
}
