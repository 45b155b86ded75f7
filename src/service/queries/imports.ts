// Finds classes by their simple names, and writes the imports for them.

import { isClassAccessible } from "../../check/lookup/access.ts";
import type { Scope } from "../../check/scope.ts";
import { dottedName } from "../../classpath/modules/descriptors.ts";
import { Flag } from "../../model/flags.ts";
import type { ClassSymbol } from "../../model/symbols.ts";
import type { Import } from "../../syntax/tree.ts";
import type { DeclaredFile } from "../project/declared-file.ts";
import type { Edit } from "../types.ts";
import type { ClassNames } from "./class-index.ts";

/** Between classes of one name, such as `List`: the project's own come first, and then these. */
const FAVOURITES: readonly RegExp[] = [
  /^java\.(?:lang|util)$/,
  /^java\.(?:io|nio|util|time|math|net)\b/,
  /^(?!javax?\.|jdk\.|sun\.|com\.sun\.|org\.w3c\.|org\.xml\.)/,
  /^java\./,
];

function rankOf(packageName: string): number {
  const index = FAVOURITES.findIndex((pattern: RegExp): boolean => pattern.test(packageName));
  return index < 0 ? FAVOURITES.length : index;
}

/** Null unless code in `scope` may use it. */
export function usableClass(scope: Scope, packageName: string, name: string): ClassSymbol | null {
  const cls = scope.checker.finder.visiblePackage(scope.unit.module, packageName).findClass(name);
  const isUsable = cls !== null && !cls.isMissing && !(cls.flags & Flag.ImplicitClass) && isClassAccessible(scope, cls);
  return isUsable && (packageName !== "" || scope.unit.package.name === "") ? cls : null;
}

/** The packages and names of the classes whose names pass `test`, the likeliest first. */
export function classesNamed(
  index: readonly ClassNames[],
  test: (name: string) => boolean,
): [packageName: string, name: string][] {
  const found: { readonly entry: [string, string]; readonly rank: number }[] = [];
  for (const [level, names] of index.entries()) {
    for (const [packageName, classes] of names) {
      let rank: number | undefined;
      for (const name of classes) {
        if (!test(name)) continue;
        rank ??= level === 0 ? -1 : rankOf(packageName);
        found.push({ entry: [packageName, name], rank });
      }
    }
  }
  return found
    .sort((a, b): number => a.rank - b.rank || a.entry[1].length - b.entry[1].length)
    .map(({ entry }): [string, string] => entry);
}

export function lineBreakOf(text: string): string {
  return text[text.indexOf("\n") - 1] === "\r" ? "\r\n" : "\n";
}

/** It keeps imports sorted that were so. */
export function importEdit({ unit, document }: DeclaredFile, qualifiedName: string): Edit {
  const { shadow, file } = document;
  const lineBreak = lineBreakOf(file.text);
  const line = `import ${qualifiedName};`;
  const insert = (offset: number, text: string): Edit => {
    const at = shadow.toOriginal(offset);
    return { file: file.path, start: at, end: at, text };
  };
  const plain = unit.imports.filter(({ form }: Import): boolean => form === "type");
  const next = plain.find(({ name }: Import): boolean => dottedName(name) > qualifiedName);
  if (next !== undefined) return insert(next.start, line + lineBreak);
  const last = plain.at(-1) ?? unit.imports.at(-1);
  if (last !== undefined) return insert(last.end, lineBreak + line);
  return unit.packageDeclaration === null
    ? insert(0, line + lineBreak + lineBreak)
    : insert(unit.packageDeclaration.end, lineBreak + lineBreak + line);
}
