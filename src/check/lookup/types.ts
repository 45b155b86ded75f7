// The meaning of a simple type name (JLS 6.5.5.1), and member types (JLS 8.5).

import { Flag } from "../../model/flags.ts";
import { componentsOf, directSupertypes, supertypeTable, upperBoundOf } from "../../model/supertypes.ts";
import { type ClassSymbol, SymbolKind } from "../../model/symbols.ts";
import { NO_TYPES, type Type, TypeKind, TypeVariable } from "../../model/types.ts";
import type { Name, Span } from "../../text/source-file.ts";
import type { Env } from "../env.ts";
import { isClassAccessible, reportInaccessible } from "./access.ts";

/** The nearest declarations on each path up the hierarchy, accessible or not. */
export function memberTypesNamed(cls: ClassSymbol, name: Name): readonly ClassSymbol[] {
  const cached = cls.memberTypeCache?.get(name);
  if (cached !== undefined) return cached;
  const own = cls.memberClass(name);
  if (own !== null) return [own];
  let found: readonly ClassSymbol[] = NO_TYPES;
  const supertypes = directSupertypes(cls.type);
  cls.memberTypeCache ??= new Map();
  // Set early, so that a cyclic hierarchy ends the recursion.
  cls.memberTypeCache.set(name, found);
  for (const supertype of supertypes) found = union(found, memberTypesNamed(supertype.symbol, name));
  supertypeTable(cls);
  if (cls.supertypeCache === null) cls.memberTypeCache.delete(name);
  else cls.memberTypeCache.set(name, found);
  return found;
}

export function memberTypesOf(site: Type, name: Name): readonly ClassSymbol[] {
  let found: readonly ClassSymbol[] = NO_TYPES;
  for (const part of componentsOf(upperBoundOf(site)))
    if (part.kind === TypeKind.Class) found = union(found, memberTypesNamed(part.symbol, name));
  return found;
}

export function union<T>(a: readonly T[], b: readonly T[]): readonly T[] {
  if (a.length === 0 || b.length === 0) return a.length === 0 ? b : a;
  return [...new Set([...a, ...b])];
}

/** Picks among the classes that a name can mean, and reports if none is accessible or several are. */
export function chooseClass(env: Env, at: Span, candidates: readonly ClassSymbol[]): ClassSymbol {
  if (candidates.length === 1 && isClassAccessible(env, candidates[0])) return candidates[0];
  const accessible = candidates.filter((cls: ClassSymbol): boolean => isClassAccessible(env, cls));
  if (accessible.length === 0) reportInaccessible(env, at, null, candidates[0]);
  if (accessible.length > 1)
    env.checker.log.error(at, "ref.ambiguous", accessible[0].name, accessible[0], accessible[1]);
  return accessible[0] ?? candidates[0];
}

/** Reports a misuse of what it finds, but not that it finds nothing. */
export function findType(
  env: Env,
  at: Span,
  name: Name,
  mayBePackage: boolean = false,
): ClassSymbol | TypeVariable | null {
  let isStatic = false;
  let hidden: readonly ClassSymbol[] = NO_TYPES;
  for (let level: Env | null = env; level !== null; level = level.outer) {
    for (let local = level.locals; local !== null; local = local.next) {
      if (local.name !== name) continue;
      const meaning = local.meaning;
      if (meaning instanceof TypeVariable) return checkVariableUse(env, at, meaning, isStatic);
      if (meaning.kind === SymbolKind.Class) return meaning;
    }
    const cls = level.cls;
    if (cls === null) break;
    isStatic ||= level.isStatic;
    const own = level.isInHeader ? null : cls.memberClass(name);
    if (own === null) {
      for (const variable of cls.typeParameters)
        if (variable.name === name) return checkVariableUse(env, at, variable, isStatic);
    }
    const members = level.isInHeader ? NO_TYPES : memberTypesNamed(cls, name);
    if (members.length > 0) {
      if (members.some((member: ClassSymbol): boolean => isClassAccessible(env, member))) {
        const member = chooseClass(env, at, members);
        if (isStatic && cls.isGeneric && member.type.outer !== null)
          env.checker.log.error(at, "non-static.cant.be.ref", "class", member);
        return member;
      }
      hidden = members;
    }
    isStatic ||= (cls.flags & Flag.Static) !== 0;
  }
  const global = env.unit.typesNamed(name);
  if (global.length > 0) return chooseClass(env, at, global);
  return hidden.length > 0 && !mayBePackage ? chooseClass(env, at, hidden) : null;
}

function checkVariableUse(env: Env, at: Span, variable: TypeVariable, isStatic: boolean): TypeVariable {
  if (isStatic) env.checker.log.error(at, "non-static.cant.be.ref", "type variable", variable);
  return variable;
}
