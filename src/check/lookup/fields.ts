// The fields that are members of a type (JLS 8.3, 9.3).

import { directSupertypes } from "../../model/supertypes.ts";
import type { ClassSymbol, VariableSymbol } from "../../model/symbols.ts";
import { NO_TYPES, type Type, TypeKind } from "../../model/types.ts";
import type { Name } from "../../text/source-file.ts";
import { union } from "./types.ts";

/** The nearest declarations on each path up the hierarchy, accessible or not. */
export function fieldsNamed(cls: ClassSymbol, name: Name): readonly VariableSymbol[] {
  const own = cls.field(name);
  if (own !== null) return [own];
  // Only where paths fork is there enough work to be worth remembering.
  if (cls.interfaces.length === 0) return cls.superclass === null ? NO_TYPES : fieldsNamed(cls.superclass.symbol, name);
  cls.fieldCache ??= new Map();
  const cached = cls.fieldCache.get(name);
  if (cached !== undefined) return cached;
  let found: readonly VariableSymbol[] = NO_TYPES;
  for (const supertype of directSupertypes(cls.type)) found = union(found, fieldsNamed(supertype.symbol, name));
  cls.fieldCache.set(name, found);
  return found;
}

export function fieldsOfType(site: Type, name: Name): readonly VariableSymbol[] {
  if (site.kind === TypeKind.Class) return fieldsNamed(site.symbol, name);
  if (site.kind === TypeKind.Variable) return fieldsOfType(site.upperBound, name);
  let found: readonly VariableSymbol[] = NO_TYPES;
  if (site.kind === TypeKind.Intersection)
    for (const part of site.components) found = union(found, fieldsOfType(part, name));
  return found;
}
