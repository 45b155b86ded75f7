// The meaning of a simple type name (JLS 6.5.5.1), and member types (JLS 8.5).

import { Flag } from "../../model/flags.ts";
import { componentsOf, directSupertypes, supertypeTable, upperBoundOf } from "../../model/supertypes.ts";
import { type ClassSymbol, SymbolKind } from "../../model/symbols.ts";
import { NO_TYPES, type Type, TypeKind, TypeVariable } from "../../model/types.ts";
import type { Name, Span } from "../../text/source-file.ts";
import type { Scope } from "../scope.ts";
import { isMemberTypeAccessible, reportInaccessible } from "./access.ts";

type MemberTypes = ReadonlyMap<Name, readonly ClassSymbol[]>;

const NO_MEMBER_TYPES: MemberTypes = new Map();

/** The nearest declarations on each path up the hierarchy, accessible or not. */
export function memberTypesNamed(cls: ClassSymbol, name: Name): readonly ClassSymbol[] {
  if (cls.memberTypeCache !== null) return cls.memberTypeCache.get(name) ?? NO_TYPES;
  const own = cls.memberClass(name);
  if (own !== null) return [own];
  supertypeTable(cls);
  if (cls.supertypeCache === null) return searchMemberTypes(cls, name, new Set());
  return memberTypeTable(cls).get(name) ?? NO_TYPES;
}

/** For a hierarchy that is still being resolved. */
function searchMemberTypes(cls: ClassSymbol, name: Name, visited: Set<ClassSymbol>): readonly ClassSymbol[] {
  if (visited.has(cls)) return NO_TYPES;
  visited.add(cls);
  const own = cls.memberClass(name);
  if (own !== null) return [own];
  let found: readonly ClassSymbol[] = NO_TYPES;
  for (const { symbol } of directSupertypes(cls.type)) found = union(found, searchMemberTypes(symbol, name, visited));
  return found;
}

/** Most classes add no member type to those of one supertype, and share its table. */
function memberTypeTable(cls: ClassSymbol): MemberTypes {
  if (cls.memberTypeCache !== null) return cls.memberTypeCache;
  let table = NO_MEMBER_TYPES;
  // Set early, so that a cyclic hierarchy ends the recursion.
  cls.memberTypeCache = table;
  for (const { symbol } of directSupertypes(cls.type)) table = merged(table, memberTypeTable(symbol));
  let extended: Map<Name, readonly ClassSymbol[]> | null = null;
  for (const [name, member] of cls.memberClassesByName) {
    extended ??= new Map(table);
    extended.set(name, [member]);
  }
  cls.memberTypeCache = extended ?? table;
  return cls.memberTypeCache;
}

function merged(a: MemberTypes, b: MemberTypes): MemberTypes {
  if (a === b || a.size === 0 || b.size === 0) return a.size === 0 ? b : a;
  const both = new Map(a);
  for (const [name, classes] of b) both.set(name, union(a.get(name) ?? NO_TYPES, classes));
  return both;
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
export function chooseClass(
  env: Scope,
  at: Span,
  candidates: readonly ClassSymbol[],
  site: ClassSymbol | null = null,
): ClassSymbol {
  if (candidates.length === 1 && isMemberTypeAccessible(env, candidates[0], site)) return candidates[0];
  const accessible = candidates.filter((cls: ClassSymbol): boolean => isMemberTypeAccessible(env, cls, site));
  if (accessible.length === 0) reportInaccessible(env, at, null, candidates[0]);
  if (accessible.length > 1)
    env.checker.log.error(at, "ref.ambiguous", accessible[0].name, accessible[0], accessible[1]);
  return accessible[0] ?? candidates[0];
}

/** Reports a misuse of what it finds, but not that it finds nothing. */
export function findType(
  env: Scope,
  at: Span,
  name: Name,
  mayBePackage: boolean = false,
): ClassSymbol | TypeVariable | null {
  let isStatic = false;
  // To javac, the header of a class is static for the type variables around it, but not for inner classes.
  let lacksInstance = false;
  let hidden: readonly ClassSymbol[] = NO_TYPES;
  for (let level: Scope | null = env; level !== null; level = level.outer) {
    for (let local = level.locals; local !== null; local = local.next) {
      if (local.name !== name) continue;
      const meaning = local.meaning;
      if (meaning instanceof TypeVariable) return checkVariableUse(env, at, meaning, isStatic);
      if (meaning.kind === SymbolKind.Class) return meaning;
    }
    const cls = level.cls;
    if (cls === null) break;
    isStatic ||= level.isStatic;
    lacksInstance ||= level.isStatic && !(env.isInHeader && level === env.outer);
    for (const variable of cls.typeParameters) {
      if (variable.name !== name) continue;
      if (level.isInHeader || cls.memberClass(name) === null) return checkVariableUse(env, at, variable, isStatic);
    }
    const members = level.isInHeader ? NO_TYPES : memberTypesNamed(cls, name);
    if (members.length > 0) {
      if (isAnyAccessible(env, members, cls)) {
        const member = chooseClass(env, at, members, cls);
        if (lacksInstance && cls.isGeneric && member.type.outer !== null)
          env.checker.log.error(at, "non-static.cant.be.ref", "class", member);
        return member;
      }
      hidden = members;
    }
    isStatic ||= (cls.flags & Flag.Static) !== 0;
    lacksInstance ||= (cls.flags & Flag.Static) !== 0 && !level.isInHeader;
  }
  const global = env.unit.typesNamed(name);
  if (global.length > 0) return chooseClass(env, at, global);
  if (hidden.length === 0 || mayBePackage) return null;
  reportInaccessible(env, at, null, hidden[0]);
  return hidden[0];
}

function isAnyAccessible(env: Scope, classes: readonly ClassSymbol[], site: ClassSymbol): boolean {
  for (const cls of classes) if (isMemberTypeAccessible(env, cls, site)) return true;
  return false;
}

function checkVariableUse(env: Scope, at: Span, variable: TypeVariable, isStatic: boolean): TypeVariable {
  if (isStatic) env.checker.log.error(at, "non-static.cant.be.ref", "type variable", variable);
  return variable;
}

/** For `site.Member`. */
export function chooseMemberType(env: Scope, at: Span, candidates: readonly ClassSymbol[], site: Type): ClassSymbol {
  const bound = upperBoundOf(site);
  const member = chooseClass(env, at, candidates, bound.kind === TypeKind.Class ? bound.symbol : null);
  if (bound.kind === TypeKind.Intersection && member.flags & Flag.Private) reportInaccessible(env, at, null, member);
  return member;
}
