// Expands --module-source-path into the source folders of each module.

import { isWord } from "../../text/characters.ts";
import { type Host, joinPath } from "../host.ts";
import type { SearchOptions } from "../options.ts";

/** `a/{b,c}` gives `a/b` and `a/c`. Braces may nest. */
export function expandBraces(pattern: string): string[] {
  const open = pattern.indexOf("{");
  if (open < 0) return [pattern];
  const choices: string[] = [];
  for (let at = open + 1, start = at, depth = 0; at < pattern.length; at++) {
    const char = pattern[at];
    if (depth === 0 && (char === "," || char === "}")) {
      choices.push(pattern.slice(start, at));
      start = at + 1;
      if (char === ",") continue;
      return choices.flatMap((choice: string): string[] =>
        expandBraces(pattern.slice(0, open) + choice + pattern.slice(start)),
      );
    }
    if (char === "{") depth++;
    else if (char === "}") depth--;
  }
  return [pattern];
}

/** A `*` stands for the module's name; without one, the name follows the pattern. */
export function moduleSourceFolders(host: Host, options: SearchOptions): Map<string, readonly string[]> {
  const folders = new Map<string, readonly string[]>();
  for (const pattern of options.moduleSourcePatterns.flatMap(expandBraces)) {
    const [prefix, suffix = ""] = pattern.split("*");
    for (const name of host.list(prefix === "" ? "." : prefix)?.toSorted() ?? []) {
      const folder = joinPath(prefix, name) + suffix;
      if (host.status(folder)?.isFolder) folders.set(name, [...(folders.get(name) ?? []), folder]);
    }
  }
  for (const [name, paths] of folders) {
    const isDeclared = paths.some((path: string): boolean => host.status(joinPath(path, "module-info.java")) !== null);
    if (!isDeclared) folders.delete(name);
  }
  for (const { module, paths } of options.moduleSourcePaths) folders.set(module, paths);
  return folders;
}

/** The sources under `folder` that have no class file under `output`, or an older one. `doc-files` is no package. */
export function staleSources(host: Host, folder: string, output: string): string[] {
  return (host.list(folder) ?? []).toSorted().flatMap((name: string): string[] => {
    const path = joinPath(folder, name);
    const status = host.status(path);
    if (status?.isFolder) return isWord(name) ? staleSources(host, path, joinPath(output, name)) : [];
    if (status === null || !name.endsWith(".java")) return [];
    const compiled = host.status(joinPath(output, name.replace(/java$/, "class")));
    return compiled === null || Math.floor(compiled.modified) < Math.floor(status.modified) ? [path] : [];
  });
}
