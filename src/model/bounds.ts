// Least upper bounds (JLS 4.10.4) and greatest lower bounds (JLS 5.1.10).

import { isRaw } from "./erasure.ts";
import type { KnownClasses } from "./known.ts";
import { isContainedBy, isObject, isSameType, isSubtype, isSubtypeUncaptured } from "./subtyping.ts";
import {
  componentsOf,
  directSupertypes,
  isSubclass,
  supertypeTable,
  supertypeWithClass,
  upperBoundOf,
} from "./supertypes.ts";
import type { ClassSymbol } from "./symbols.ts";
import {
  ArrayType,
  type ClassType,
  classType,
  ERROR,
  IntersectionType,
  isPrimitive,
  NULL,
  type Type,
  TypeKind,
  Variance,
  WildcardType,
} from "./types.ts";

/** The pairs of types whose arguments are being merged, to cut an infinite type short. */
type Merging = (readonly [ClassType, ClassType])[];

/** The types are reference types. */
export function lub(known: KnownClasses, types: readonly Type[]): Type {
  return leastUpperBound(known, types, []);
}

function leastUpperBound(known: KnownClasses, all: readonly Type[], merging: Merging): Type {
  const types = all.filter((type: Type): boolean => type.kind !== TypeKind.Null);
  if (types.length === 0) return NULL;
  if (types.some((type: Type): boolean => type.kind === TypeKind.Error || isPrimitive(type))) return ERROR;
  if (types.every((type: Type): boolean => type === types[0])) return types[0];
  const variable = commonVariable(types);
  if (variable !== null) return variable;
  const bounds = types.map(upperBoundOf);
  const elements = bounds.flatMap((type: Type): Type[] => (type.kind === TypeKind.Array ? [type.element] : []));
  if (elements.length === types.length) {
    if (!elements.some(isPrimitive)) return new ArrayType(leastUpperBound(known, elements, merging));
    // javac sees no common array type in variables that are bounded by arrays of a primitive type.
    const hasArray = types.some((type: Type): boolean => type.kind === TypeKind.Array);
    if (hasArray && elements.every((element: Type): boolean => element === elements[0])) return bounds[0];
  }
  const arraySupertype = new IntersectionType([known.serializable, known.cloneable]);
  return classLub(
    known,
    bounds.map((type: Type): Type => (type.kind === TypeKind.Array ? arraySupertype : type)),
    merging,
  );
}

/** The nearest type variable that all the types have among their bounds. */
function commonVariable(types: readonly Type[]): Type | null {
  for (let candidate = types[0]; candidate.kind === TypeKind.Variable; candidate = candidate.upperBound) {
    if (types.every((type: Type): boolean => hasBound(type, candidate))) return candidate;
  }
  return null;
}

function hasBound(type: Type, variable: Type): boolean {
  if (type === variable) return true;
  if (type.kind === TypeKind.Variable) return hasBound(type.upperBound, variable);
  return type.kind === TypeKind.Intersection && type.components.some((part: Type): boolean => hasBound(part, variable));
}

function classLub(known: KnownClasses, types: readonly Type[], merging: Merging): Type {
  const shared: ClassSymbol[] = [];
  for (const cls of superclassesOf(types[0])) {
    if (!shared.includes(cls) && types.every((type: Type): boolean => supertypeWithClass(type, cls) !== null))
      shared.push(cls);
  }
  const minimal = shared.filter(
    (cls: ClassSymbol): boolean =>
      !shared.some((other: ClassSymbol): boolean => other !== cls && isSubclass(other, cls)),
  );
  const candidates = minimal.map((cls: ClassSymbol): Type => {
    let merged = supertypeWithClass(types[0], cls) ?? cls.erasure;
    for (let i = 1; i < types.length; i++)
      merged = merge(known, merged, supertypeWithClass(types[i], cls) ?? cls.erasure, merging);
    return merged;
  });
  return candidates.length === 0 ? known.object : intersectionOf(candidates);
}

function superclassesOf(type: Type): ClassSymbol[] {
  const bound = upperBoundOf(type);
  if (bound.kind === TypeKind.Intersection) return bound.components.flatMap(superclassesOf);
  return bound.kind === TypeKind.Class ? [...supertypeTable(bound.symbol).keys()] : [];
}

/** The least containing parameterization of two types of one class. */
function merge(known: KnownClasses, a: ClassType, b: ClassType, merging: Merging): ClassType {
  if (isSameType(a, b)) return a;
  if (isRaw(a) || isRaw(b)) return a.symbol.erasure;
  const isRepeated = merging.some(
    ([first, second]: readonly [ClassType, ClassType]): boolean => isSameType(first, a) && isSameType(second, b),
  );
  const typeArguments = a.typeArguments.map((first: Type, i: number): Type => {
    const second = b.typeArguments[i];
    if (isContainedBy(second, first)) return first;
    if (isContainedBy(first, second)) return second;
    if (isRepeated || merging.length > MAX_MERGE_DEPTH) return new WildcardType(Variance.Unbounded, known.object);
    merging.push([a, b]);
    const bound = leastUpperBound(known, [argumentBound(known, first), argumentBound(known, second)], merging);
    merging.pop();
    return new WildcardType(Variance.Extends, bound);
  });
  return classType(a.symbol, typeArguments, a.outer);
}

const MAX_MERGE_DEPTH = 6;

function argumentBound(known: KnownClasses, argument: Type): Type {
  if (argument.kind !== TypeKind.Wildcard) return argument;
  return argument.variance === Variance.Super ? known.object : argumentBound(known, argument.bound);
}

/** `ERROR` if no type can be below them all. */
export function glb(types: readonly Type[]): Type {
  let result = types[0];
  for (let i = 1; i < types.length && result.kind !== TypeKind.Error; i++) result = glbOfTwo(result, types[i]);
  return result;
}

function glbOfTwo(a: Type, b: Type): Type {
  if (isPrimitive(a) || isPrimitive(b)) return ERROR;
  if (isSubtypeUncaptured(a, b)) return a;
  if (isSubtypeUncaptured(b, a)) return b;
  if (a.kind === TypeKind.Array || b.kind === TypeKind.Array) return ERROR;
  const all = [...componentsOf(a), ...componentsOf(b)];
  const minimal = all.filter(
    (type: Type, i: number): boolean =>
      !all.some(
        (other: Type, j: number): boolean =>
          i !== j && makesRedundant(other, type) && (j < i || !makesRedundant(type, other)),
      ),
  );
  const classes = minimal.filter((type: Type): boolean => !isInterfaceType(type));
  if (classes.length <= 1) return intersectionOf(minimal);
  const lowered = minimal.map(
    (type: Type): Type => (type.kind === TypeKind.Variable ? (type.lowerBound ?? type) : type),
  );
  return lowered.some((type: Type, i: number): boolean => type !== minimal[i]) ? glb(lowered) : ERROR;
}

/** As in javac, a subclass makes any parameterization of its superclass redundant. */
function makesRedundant(type: Type, other: Type): boolean {
  return other.kind === TypeKind.Class ? supertypeWithClass(type, other.symbol) !== null : isSubtype(type, other);
}

export function isInterfaceType(type: Type): boolean {
  return type.kind === TypeKind.Class && type.symbol.isInterface;
}

/** The order shows in class files, because an intersection erases to its first component. */
function intersectionOf(types: Type[]): Type {
  if (types.length === 1) return types[0];
  const ordered = types
    .filter((type: Type): boolean => !isObject(type))
    .sort((a: Type, b: Type): number => {
      if (!isInterfaceType(a) || a.kind !== TypeKind.Class) return -1;
      if (!isInterfaceType(b) || b.kind !== TypeKind.Class) return 1;
      return compareSupertypes(a.symbol, b.symbol);
    });
  return ordered.length === 1 ? ordered[0] : new IntersectionType(ordered);
}

/** javac's order: classes before interfaces, the deeper first, and then by name. */
export function compareSupertypes(a: ClassSymbol, b: ClassSymbol): number {
  if (a.isInterface !== b.isInterface) return a.isInterface ? 1 : -1;
  const depths = new Map<ClassSymbol, number>();
  return depthOf(b, depths) - depthOf(a, depths) || (a.toString() < b.toString() ? -1 : 1);
}

/** The length of the longest path to `Object`. */
function depthOf(cls: ClassSymbol, known: Map<ClassSymbol, number>): number {
  let depth = known.get(cls);
  if (depth !== undefined) return depth;
  depth = 0;
  for (const supertype of directSupertypes(cls.type)) depth = Math.max(depth, depthOf(supertype.symbol, known) + 1);
  known.set(cls, depth);
  return depth;
}
