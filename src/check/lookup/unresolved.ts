// Reports a name that means nothing, with a guess at what was meant.

import { type Diagnostic, fragment } from "../../diagnostics/diagnostic.ts";
import type { Place } from "../../diagnostics/log.ts";
import type { PackageSymbol } from "../../model/packages.ts";
import { supertypeTable, upperBoundOf } from "../../model/supertypes.ts";
import { type ClassSymbol, SymbolKind } from "../../model/symbols.ts";
import { type Type, TypeKind } from "../../model/types.ts";
import { type Expression, Kind } from "../../syntax/tree.ts";
import type { Name } from "../../text/source-file.ts";
import { reportHiddenPackage } from "../modules/index.ts";
import type { Scope } from "../scope.ts";

export type NameKind = "variable" | "class" | "method";

/** Where the classes that people most often forget to import live. */
const COMMON_PACKAGES: readonly string[] = [
  "java.util",
  "java.io",
  "java.util.function",
  "java.util.stream",
  "java.util.concurrent",
  "java.util.concurrent.atomic",
  "java.util.regex",
  "java.nio.file",
  "java.nio.charset",
  "java.nio",
  "java.math",
  "java.time",
  "java.time.format",
  "java.net",
  "java.text",
  "java.lang.annotation",
  "java.lang.reflect",
];

/** Guessing costs time, and nobody reads the help of the thousandth error. */
const MAX_ERRORS_WITH_HELP = 100;

export interface Unresolved {
  readonly kind: NameKind;
  readonly name: Name;
  /** The type that was searched; null for a simple name. */
  readonly site: Type | null;
  readonly receiver?: Expression | null;
  readonly args?: readonly string[];
  readonly hasTypeArguments?: boolean;
}

export function reportUnresolved(env: Scope, at: Place, missing: Unresolved): void {
  const { kind, name, site } = missing;
  env.checker.onUnresolved?.(env, name);
  const searched = site === null ? enclosingClasses(env) : classesOf(site);
  if (searched.some((cls: ClassSymbol): boolean => cls.isMissing)) return;
  const location = site ?? (env.isInHeader ? env.outer?.cls : env.cls)?.type ?? null;
  const hasLocation = location !== null && namesLocation(location, missing.receiver ?? null);
  const suffix = kind !== "method" ? "" : missing.hasTypeArguments ? ".args.params" : ".args";
  const key = `cant.resolve${hasLocation ? ".location" : ""}${suffix}` as const;
  const error = env.checker.log.error(at, key, kind, name, missing.args ?? [], location ?? "");
  if (env.checker.log.errorCount <= MAX_ERRORS_WITH_HELP) suggest(env, error, missing, searched);
}

/** javac's key tells whether the place that was searched has a name, be it a variable's or a type's. */
function namesLocation(searched: Type, receiver: Expression | null): boolean {
  if (receiver?.kind === Kind.This || receiver?.kind === Kind.Super) return false;
  if ((receiver?.kind === Kind.Identifier || receiver?.kind === Kind.FieldAccess) && receiver.symbol !== null)
    return true;
  const type = receiver?.type ?? searched;
  return type.kind === TypeKind.Class ? type.symbol.name !== "" : type.kind !== TypeKind.Intersection;
}

export function reportMissingInPackage(
  env: Scope,
  at: Place,
  qualifierAt: Place,
  container: PackageSymbol,
  name: Name,
): void {
  const { log, finder, packageNames } = env.checker;
  env.checker.onUnresolved?.(env, `${container.name}.${name}`);
  const hidden = finder.hiddenPackage(env.unit.module, container.name);
  if (hidden !== null && hidden.findClass(name) !== null) reportHiddenPackage(env, qualifierAt, hidden);
  // To javac a package exists too if a source file is below it, or if its last name is `java`.
  else if (container.exists || packageNames.has(container.name) || /(^|\.)java$/.test(container.name))
    log.error(at, "cant.resolve.location", "class", name, [], `package ${container}`);
  else {
    const error = log.error(at, "doesnt.exist", container);
    // `Map.Entry` with no import of `Map` reads as a class of the package `Map`.
    const missing: Unresolved = { kind: "variable", name: container.name, site: null };
    if (!container.name.includes(".") && log.errorCount <= MAX_ERRORS_WITH_HELP)
      suggest(env, error, missing, enclosingClasses(env));
  }
}

function enclosingClasses(env: Scope): ClassSymbol[] {
  const classes: ClassSymbol[] = [];
  for (let cls = env.cls; cls !== null; cls = cls.enclosingClass) classes.push(cls);
  return classes;
}

function classesOf(site: Type): ClassSymbol[] {
  const bound = upperBoundOf(site);
  if (bound.kind === TypeKind.Intersection) return bound.components.flatMap(classesOf);
  return bound.kind === TypeKind.Class ? [bound.symbol] : [];
}

function suggest(env: Scope, error: Diagnostic, missing: Unresolved, searched: readonly ClassSymbol[]): void {
  const { kind, name, site } = missing;
  if (site === null && kind !== "method" && /^[A-Z]/.test(name)) {
    for (const packageName of COMMON_PACKAGES) {
      const found = env.checker.finder.visiblePackage(env.unit.module, packageName).findClass(name);
      if (found === null) continue;
      error.withHelp(fragment("help.import", found));
      return;
    }
  }
  // Members cannot be listed while supertypes are still being resolved.
  if (env.owner === null) return;
  const nearest = nearestName(name, visibleNames(env, missing, searched));
  if (nearest !== null) error.withHelp(fragment("help.near.miss", nearest));
}

function visibleNames(env: Scope, { kind, site }: Unresolved, searched: readonly ClassSymbol[]): Name[] {
  const names: Name[] = site?.kind === TypeKind.Array && kind === "variable" ? ["length"] : [];
  if (site === null && kind !== "method") {
    for (let level: Scope | null = env; level !== null; level = level.outer) {
      for (let local = level.locals; local !== null; local = local.next) names.push(local.name);
    }
    names.push("String", "System", "Object", "Integer", "Math");
  }
  for (const cls of searched.flatMap((start: ClassSymbol): ClassSymbol[] => [...supertypeTable(start).keys()])) {
    // Asking a member class for its name would complete it, and report its errors early.
    if (kind === "class")
      names.push(cls.name, ...Array.from(cls.memberClassesByName, ([name]: [Name, ClassSymbol]): Name => name));
    else
      for (const member of cls.members)
        if ((member.kind === SymbolKind.Method) === (kind === "method")) names.push(member.name);
  }
  return names;
}

function nearestName(name: Name, candidates: readonly Name[]): Name | null {
  let best: Name | null = null;
  let limit = Math.floor((name.length + 1) / 3);
  for (const candidate of candidates) {
    if (candidate === name || Math.abs(candidate.length - name.length) > limit) continue;
    const distance = editDistance(name.toLowerCase(), candidate.toLowerCase());
    if (distance > limit) continue;
    best = candidate;
    limit = distance - 1;
  }
  return best;
}

/** Insertions, deletions, substitutions and swaps of neighbours each count one. */
function editDistance(a: string, b: string): number {
  let older: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_: unknown, j: number): number => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(previous[j] + 1, row[j - 1] + 1, previous[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) row[j] = Math.min(row[j], older[j - 2] + 1);
    }
    older = previous;
    previous = row;
  }
  return previous[b.length];
}
