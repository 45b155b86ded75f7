// Sets of exception types, as lists in which no type is a subtype of another.

import { Flag } from "./flags.ts";
import type { KnownClasses } from "./known.ts";
import { methodTypeIn } from "./members.ts";
import { isSubtype } from "./subtyping.ts";
import { componentsOf, supertypeTable, upperBoundOf } from "./supertypes.ts";
import { NO_TYPES, type Type, TypeKind } from "./types.ts";

export function isCoveredBy(type: Type, set: readonly Type[]): boolean {
  for (let i = 0; i < set.length; i++) if (isSubtype(type, set[i])) return true;
  return false;
}

/** A new member goes first, as in javac: the order shows in an anonymous constructor's `Exceptions` attribute. */
export function withException(set: readonly Type[], type: Type): readonly Type[] {
  if (isCoveredBy(type, set)) return set;
  return [type, ...set.filter((member: Type): boolean => !isSubtype(member, type))];
}

export function union(a: readonly Type[], b: readonly Type[]): readonly Type[] {
  return b.reduce(withException, a);
}

/** The classes that both lists cover: of `IOException` and `Exception`, the first. */
export function intersection(a: readonly Type[], b: readonly Type[]): readonly Type[] {
  const common = [...a, ...b].filter((type: Type): boolean => isCoveredBy(type, a) && isCoveredBy(type, b));
  return union(NO_TYPES, common);
}

/** What closing a resource may throw: only what every `close()` that its type has or overrides allows. */
export function thrownByClose(known: KnownClasses, resource: Type): readonly Type[] {
  let thrown: readonly Type[] | null = null;
  for (const site of componentsOf(upperBoundOf(resource))) {
    if (site.kind !== TypeKind.Class || !supertypeTable(site.symbol).has(known.symbol("java/lang/AutoCloseable")))
      continue;
    for (const cls of supertypeTable(site.symbol).keys()) {
      for (const method of cls.methodsNamed("close")) {
        if ((method.flags & (Flag.Public | Flag.Static)) !== Flag.Public || method.type.parameters.length > 0) continue;
        const declared = methodTypeIn(site, method).thrown;
        thrown = thrown === null ? declared : intersection(declared, thrown).toReversed();
      }
    }
  }
  return thrown ?? NO_TYPES;
}
