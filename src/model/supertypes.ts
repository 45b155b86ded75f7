// The supertypes of class and interface types (JLS 4.10.2).

import { allTypeArguments, substituteClass } from "./substitution.ts";
import { type ClassSymbol, Part, Special } from "./symbols.ts";
import { type ClassType, NO_TYPE, type Type, TypeKind, Variance } from "./types.ts";

/** The superclass (`Object` for an interface), then the interfaces. */
export function directSupertypes(type: ClassType): readonly ClassType[] {
  if (type.supertypes !== null) return type.supertypes;
  const symbol = type.symbol;
  const supertypes: ClassType[] = [];
  if (symbol.superclass !== null) supertypes.push(seenFrom(type, symbol.superclass));
  for (const declared of symbol.interfaces) supertypes.push(seenFrom(type, declared));
  if (!symbol.isResolvingHeader) type.supertypes = supertypes;
  return supertypes;
}

/** `declared` is written in terms of the type parameters of `site`'s class. */
function seenFrom(site: ClassType, declared: ClassType): ClassType {
  const generic = site.symbol.type;
  if (site === generic || declared === declared.symbol.erasure) return declared;
  const parameters = allTypeArguments(generic);
  const typeArguments = allTypeArguments(site);
  return parameters.length === typeArguments.length
    ? substituteClass(declared, parameters, typeArguments)
    : declared.symbol.erasure;
}

/** Every supertype of `cls.type` by its class: itself first, then depth first, superclasses before interfaces. */
export function supertypeTable(cls: ClassSymbol): ReadonlyMap<ClassSymbol, ClassType> {
  if (cls.supertypeCache !== null) return cls.supertypeCache;
  const supertypes = directSupertypes(cls.type);
  const table = new Map<ClassSymbol, ClassType>();
  table.set(cls, cls.type);
  // Set early, so that a cyclic hierarchy ends the recursion.
  cls.supertypeCache = table;
  let isFinal = !cls.isResolvingHeader;
  for (const direct of supertypes) {
    for (const inherited of supertypeTable(direct.symbol).values()) {
      if (!table.has(inherited.symbol)) table.set(inherited.symbol, seenFrom(direct, inherited));
    }
    if (direct.symbol.supertypeCache === null) isFinal = false;
  }
  if (!isFinal) cls.supertypeCache = null;
  return table;
}

/** The proper supertypes that members are inherited from: superclasses before interfaces. */
export function ancestorsOf(cls: ClassSymbol): readonly ClassSymbol[] {
  const table = supertypeTable(cls);
  if (cls.ancestorCache?.table === table) return cls.ancestorCache.ancestors;
  const all = [...table.keys()];
  const isCutOff = all.some((owner: ClassSymbol): boolean => owner.hasBadSuperclass);
  const ancestors = isCutOff
    ? all.filter((owner: ClassSymbol): boolean => owner !== cls && owner.special !== Special.Object)
    : all.slice(1);
  cls.ancestorCache = { table, ancestors };
  return ancestors;
}

/** Reflexive; interfaces count. */
export function isSubclass(sub: ClassSymbol, sup: ClassSymbol): boolean {
  return sub === sup || sup.special === Special.Object || declaredSupertype(sub, sup) !== undefined;
}

/** The entry of `sub`'s table for `sup`. As in javac, a missing class file is an error only if the search reaches it. */
function declaredSupertype(sub: ClassSymbol, sup: ClassSymbol): ClassType | undefined {
  if (sub.supertypeCache !== null) return sub.supertypeCache.get(sup);
  return inheritsMissing(sub, new Set()) ? searchSupertypes(sub.type, sup, new Set()) : supertypeTable(sub).get(sup);
}

function inheritsMissing(cls: ClassSymbol, seen: Set<ClassSymbol>): boolean {
  if (cls.supertypeCache !== null || seen.has(cls)) return false;
  seen.add(cls);
  cls.need(Part.Outline);
  if (cls.isMissing) return true;
  return (
    cls.sourceFile === null &&
    directSupertypes(cls.type).some((direct: ClassType): boolean => inheritsMissing(direct.symbol, seen))
  );
}

function searchSupertypes(type: ClassType, sup: ClassSymbol, seen: Set<ClassSymbol>): ClassType | undefined {
  if (type.symbol === sup) return type;
  if (seen.has(type.symbol)) return undefined;
  seen.add(type.symbol);
  for (const direct of directSupertypes(type).slice(0, sup.isInterface ? undefined : 1)) {
    const found = searchSupertypes(direct, sup, seen);
    if (found !== undefined) return found;
  }
  return undefined;
}

/** Reads the supertypes of a library class where javac does, so that a missing class file is an error here too. */
export function readSupertypes(type: Type, withInterfaces: boolean): void {
  if (type.kind !== TypeKind.Class || type.symbol.sourceFile !== null || type.symbol.binaryName.startsWith("java/"))
    return;
  if (withInterfaces) supertypeTable(type.symbol);
  else readSupertypes(type.symbol.superclass ?? NO_TYPE, false);
}

/** The supertype of `type` whose class is `cls`. Wildcards are not captured first. */
export function supertypeWithClass(type: Type, cls: ClassSymbol): ClassType | null {
  switch (type.kind) {
    case TypeKind.Class: {
      if (type.symbol === cls) return type;
      if (cls.special === Special.Object) return cls.erasure;
      const declared = declaredSupertype(type.symbol, cls);
      return declared === undefined ? null : seenFrom(type, declared);
    }
    case TypeKind.Variable:
      return supertypeWithClass(type.upperBound, cls);
    case TypeKind.Intersection:
      for (const component of type.components) {
        const found = supertypeWithClass(component, cls);
        if (found !== null) return found;
      }
      return null;
    case TypeKind.Array:
      return isArraySuperclass(cls) ? cls.erasure : null;
    case TypeKind.Wildcard:
      return type.variance === Variance.Super ? null : supertypeWithClass(type.bound, cls);
    case TypeKind.Inference:
      return type.instantiation === null ? null : supertypeWithClass(type.instantiation, cls);
    default:
      return null;
  }
}

export function isArraySuperclass(cls: ClassSymbol): boolean {
  return cls.special === Special.Object || cls.special === Special.Serializable || cls.special === Special.Cloneable;
}

/** Like `supertypeWithClass`, but also tries the types of the enclosing instances. */
export function enclosingSupertypeWithClass(type: Type, cls: ClassSymbol): ClassType | null {
  const found = supertypeWithClass(type, cls);
  if (found !== null) return found;
  const bound = upperBoundOf(type);
  if (bound.kind !== TypeKind.Class) return null;
  const outer = enclosingTypeOf(bound);
  return outer === null ? null : enclosingSupertypeWithClass(outer, cls);
}

/** The type of an inner class's enclosing instance. */
export function enclosingTypeOf(type: ClassType): ClassType | null {
  if (type.outer !== null) return type.outer;
  return type.symbol.hasEnclosingInstance ? (type.symbol.enclosingClass?.erasure ?? null) : null;
}

/** Follows the bounds of type variables until it reaches another kind of type. */
export function upperBoundOf(type: Type): Type {
  let bound = type;
  while (bound.kind === TypeKind.Variable) bound = bound.upperBound;
  return bound;
}

/** The components of an intersection, or else the type alone. */
export function componentsOf(type: Type): readonly Type[] {
  return type.kind === TypeKind.Intersection ? type.components : [type];
}
