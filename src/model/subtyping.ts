// Sameness, subtyping and containment (JLS 4.3.4, 4.10, 4.5.1). Given inference variables, the same relations
// reduce the constraint to bounds on them (JLS 18.2.3, 18.2.4).

import { capture, captureClass, hasWildcards } from "./capture.ts";
import { erasure, isRaw, isReifiable } from "./erasure.ts";
import type { KnownClasses } from "./known.ts";
import { mentions, mentionsAny, substitute } from "./substitution.ts";
import {
  directSupertypes,
  isArraySuperclass,
  isSubclass,
  supertypeTable,
  supertypeWithClass,
  upperBoundOf,
} from "./supertypes.ts";
import { type ClassSymbol, Special } from "./symbols.ts";
import {
  BoundKind,
  type ClassType,
  type IntersectionType,
  isPrimitive,
  isReference,
  OuterOfVariable,
  type Type,
  TypeKind,
  type TypeVariable,
  Variance,
  type WildcardType,
} from "./types.ts";

/** Subtyping with wildcards is undecidable; a check that nests this deep is taken to fail. */
const MAX_DEPTH = 100;

export function isObject(type: Type): boolean {
  return type.kind === TypeKind.Class && type.symbol.special === Special.Object;
}

export function isString(type: Type): boolean {
  return type.kind === TypeKind.Class && type.symbol.special === Special.String;
}

export function isSameType(a: Type, b: Type): boolean {
  if (a === b || a.kind === TypeKind.Error || b.kind === TypeKind.Error) return true;
  if (a.kind === TypeKind.Inference)
    return isReference(b) && b.kind !== TypeKind.Wildcard && a.addBound(BoundKind.Equal, b);
  if (b.kind === TypeKind.Inference) return isSameType(b, a);
  switch (a.kind) {
    case TypeKind.Class:
      if (b.kind !== TypeKind.Class || a.symbol !== b.symbol || !hasSameArguments(a, b)) return false;
      return a.outer === null || b.outer === null ? a.outer === b.outer : isSameType(a.outer, b.outer);
    case TypeKind.Array:
      return b.kind === TypeKind.Array && isSameType(a.element, b.element);
    case TypeKind.Wildcard:
      return (
        b.kind === TypeKind.Wildcard &&
        (a.variance === Variance.Super) === (b.variance === Variance.Super) &&
        isSameType(a.bound, b.bound)
      );
    case TypeKind.Intersection:
      return b.kind === TypeKind.Intersection && coversComponents(a, b) && coversComponents(b, a);
    default:
      return false;
  }
}

function hasSameArguments(a: ClassType, b: ClassType): boolean {
  if (a.typeArguments.length !== b.typeArguments.length) return false;
  for (let i = 0; i < a.typeArguments.length; i++) {
    const first = a.typeArguments[i];
    const second = b.typeArguments[i];
    if (isSameArgument(first, second) || isOnlyObject(second, first)) continue;
    if (!isSameByBound(a, i, second) && !isSameByBound(b, i, first)) return false;
  }
  return true;
}

/** Given `X extends B`, javac takes `?` for `? extends B`, and `? super B` for `B`. */
function isSameByBound(type: ClassType, index: number, other: Type): boolean {
  const argument = type.typeArguments[index];
  if (argument.kind !== TypeKind.Wildcard) return false;
  if (other.kind !== TypeKind.Wildcard) return fitsByBound(type, index, other, 0);
  if (argument.variance !== Variance.Unbounded || other.variance !== Variance.Extends) return false;
  const declared = type.symbol.typeParameters[index].upperBound;
  return subtype(declared, other.bound, false, 0) || fitsByBound(type, index, other, 0);
}

/** Whether a wildcard with no upper bound is within `container`, once it has the bound of its type parameter. */
function fitsByBound(type: ClassType, index: number, container: Type, depth: number): boolean {
  const argument = type.typeArguments[index];
  if (argument.kind !== TypeKind.Wildcard || argument.variance === Variance.Extends) return false;
  if (mentions(type, isUnresolved) || mentions(container, isUnresolved)) return false;
  const formals = type.symbol.typeParameters;
  const known = type.typeArguments.map(
    (given: Type, i: number): Type => (given.kind === TypeKind.Wildcard ? formals[i] : given),
  );
  const bound = substitute(formals[index].upperBound, formals, known);
  if (container.kind === TypeKind.Wildcard)
    return container.variance === Variance.Extends && subtype(bound, container.bound, false, depth);
  return (
    argument.variance === Variance.Super &&
    isSameType(argument.bound, container) &&
    subtype(bound, container, false, depth)
  );
}

function coversComponents(a: IntersectionType, b: IntersectionType): boolean {
  return b.components.every(
    (wanted: Type): boolean =>
      isObject(wanted) || a.components.some((given: Type): boolean => isSameType(given, wanted)),
  );
}

export function isSameTypes(a: readonly Type[], b: readonly Type[]): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (!isSameType(a[i], b[i])) return false;
  return true;
}

export function isSubtype(sub: Type, sup: Type): boolean {
  return sub === sup || subtype(sub, sup, true, 0);
}

/** Leaves the wildcards of `sub` as they are, so that no fresh variable can reach an inference variable. */
export function isSubtypeUncaptured(sub: Type, sup: Type): boolean {
  return subtype(sub, sup, false, 0);
}

function subtype(sub: Type, sup: Type, captures: boolean, depth: number): boolean {
  if (sub === sup || sub.kind === TypeKind.Error) return true;
  switch (sup.kind) {
    case TypeKind.Error:
      return true;
    case TypeKind.Inference:
      if (sub.kind === TypeKind.Null) return true;
      return isReference(sub) && sup.addBound(BoundKind.Lower, sub);
    case TypeKind.Intersection:
      for (const component of sup.components) if (!subtype(sub, component, captures, depth)) return false;
      return true;
    case TypeKind.Variable:
      if (sub.kind === TypeKind.Inference && sub.instantiation === null) break;
      if (sup.lowerBound !== null && subtype(captures ? capture(sub) : sub, sup.lowerBound, false, depth)) return true;
      break;
    case TypeKind.Wildcard:
      return sup.variance === Variance.Super && subtype(sub, sup.bound, false, depth);
  }
  switch (sub.kind) {
    case TypeKind.Class:
      return (
        sup.kind === TypeKind.Class &&
        classSubtype(
          captures && sup !== sup.symbol.erasure && hasWildcards(sub) ? captureClass(sub) : sub,
          sup,
          depth,
          false,
        )
      );
    case TypeKind.Variable: {
      // Unlike the JLS, javac does not capture the bound.
      const bound = sub.upperBound;
      if (bound.kind !== TypeKind.Class || sup.kind !== TypeKind.Class) return subtype(bound, sup, false, depth);
      return classSubtype(bound, sup, depth, sub.owner !== null);
    }
    case TypeKind.Null:
      return isReference(sup);
    case TypeKind.Inference:
      return isReference(sup) && sup.kind !== TypeKind.Null && sub.addBound(BoundKind.Upper, sup);
    case TypeKind.Array:
      if (sup.kind !== TypeKind.Array) return sup.kind === TypeKind.Class && isArraySuperclass(sup.symbol);
      if (isPrimitive(sub.element) || isPrimitive(sup.element)) return sub.element === sup.element;
      return subtype(sub.element, sup.element, false, depth);
    case TypeKind.Intersection:
      return intersectionSubtype(sub, sup, depth);
    case TypeKind.Wildcard:
      return sub.variance === Variance.Super ? isObject(sup) : subtype(sub.bound, sup, false, depth);
    case TypeKind.Byte:
    case TypeKind.Short:
    case TypeKind.Char:
    case TypeKind.Int:
    case TypeKind.Long:
    case TypeKind.Float:
      return sup.kind > sub.kind && isPrimitive(sup) && sup.kind !== TypeKind.Char;
    default:
      return false;
  }
}

function intersectionSubtype(sub: IntersectionType, sup: Type, depth: number): boolean {
  for (const component of sub.components) {
    // Trying a component that cannot match must not leave bounds on an inference variable.
    if (sup.kind === TypeKind.Class && supertypeWithClass(component, sup.symbol) === null) continue;
    if (subtype(component, sup, false, depth)) return true;
  }
  return false;
}

function classSubtype(sub: ClassType, sup: ClassType, depth: number, isDeclaredBound: boolean): boolean {
  if (sup === sup.symbol.erasure) return supertypeWithClass(sub.symbol.erasure, sup.symbol) !== null;
  const found = supertypeWithClass(sub, sup.symbol);
  if (found === null || found.typeArguments.length !== sup.typeArguments.length || depth > MAX_DEPTH) return false;
  const formals = sup.symbol.typeParameters;
  for (let i = 0; i < sup.typeArguments.length; i++) {
    const argument = found.typeArguments[i];
    const container = sup.typeArguments[i];
    const isWildcard = argument.kind === TypeKind.Wildcard;
    const last = isWildcard && isDeclaredBound ? lastPassingParameter(sub, argument) : null;
    const passing =
      last ?? (isWildcard && sub.symbol !== sup.symbol ? passingParameter(sub.symbol, sup.symbol, i) : null);
    if (contains(argument, container, passing ?? formals[i] ?? null, depth + 1)) continue;
    if (last !== null || !fitsByBound(found, i, container, depth + 1)) return false;
  }
  if (sup.outer === null) return true;
  // An `Outer.Inner` is no `T.Inner`.
  if (sup.outer instanceof OuterOfVariable && !(found.outer instanceof OuterOfVariable)) return false;
  return found.outer !== null && subtype(found.outer, sup.outer, false, depth);
}

/** The type parameter that the last class on the way from `sub` passes on to `sup`. A wildcard keeps its bound. */
function passingParameter(sub: ClassSymbol, sup: ClassSymbol, index: number): TypeVariable | null {
  const next = directSupertypes(sub.type).find(({ symbol }: ClassType): boolean => isSubclass(symbol, sup));
  if (next === undefined) return null;
  if (next.symbol !== sup) return passingParameter(next.symbol, sup, index);
  const passed = next.typeArguments[index];
  return passed?.kind === TypeKind.Variable ? passed : null;
}

/**
 * In the bound of a declared variable, a wildcard has the bound of the last type parameter that passes it on to any
 * supertype. So to javac `W extends Num<?>` is no `Num<? extends Number>`, given `Num<X extends Number> extends Box<X>`
 * and `Box<X> implements G<X>`. Null if that is the wildcard's own parameter.
 */
function lastPassingParameter(type: ClassType, wildcard: Type): TypeVariable | null {
  let last: TypeVariable | null = null;
  for (const cls of supertypeTable(type.symbol).keys()) {
    const parameter = cls.typeParameters[supertypeWithClass(type, cls)?.typeArguments.indexOf(wildcard) ?? -1];
    if (parameter === undefined || cls === type.symbol) continue;
    if (directSupertypes(cls.type).some((direct: ClassType): boolean => mentionsAny(direct, [parameter])))
      last = parameter;
  }
  return last;
}

/** `argument <= container`. */
export function isContainedBy(argument: Type, container: Type): boolean {
  return contains(argument, container, null, 0);
}

function contains(argument: Type, container: Type, formal: TypeVariable | null, depth: number): boolean {
  if (argument === container) return true;
  if (container.kind !== TypeKind.Wildcard) return isSameArgument(argument, container);
  if (container.variance === Variance.Unbounded) return true;
  if (argument.kind === TypeKind.Variable && argument.wildcard === container) return true;
  if (container.variance === Variance.Super) {
    // Substitution can give a `? super ? extends B`.
    if (container.bound.kind === TypeKind.Wildcard && container.bound.variance === Variance.Extends) return true;
    if (argument.kind !== TypeKind.Wildcard) return subtype(container.bound, argument, false, depth);
    return argument.variance === Variance.Super && subtype(container.bound, argument.bound, false, depth);
  }
  if (argument.kind !== TypeKind.Wildcard) return subtype(argument, container.bound, false, depth);
  return wildcardBelow(argument, container.bound, formal, depth);
}

/** Where a wildcard has no upper bound of its own, javac takes that of the type parameter. */
function wildcardBelow(argument: WildcardType, limit: Type, formal: TypeVariable | null, depth: number): boolean {
  if (argument.variance === Variance.Extends) return subtype(argument.bound, limit, false, depth);
  if (formal === null)
    return argument.variance === Variance.Unbounded ? subtype(argument.bound, limit, false, depth) : isObject(limit);
  const bound = formal.upperBound;
  return subtype(limit.kind === TypeKind.Inference ? erasure(bound) : bound, limit, false, depth);
}

function isSameArgument(argument: Type, container: Type): boolean {
  return isSameType(argument, container) || isOnlyObject(argument, container);
}

/** `? super Object` can only stand for `Object`. */
function isOnlyObject(wildcard: Type, other: Type): boolean {
  return (
    wildcard.kind === TypeKind.Wildcard &&
    wildcard.variance === Variance.Super &&
    isObject(wildcard.bound) &&
    isObject(other)
  );
}

export const enum Conformance {
  None,
  Safe,
  /** Through an unchecked conversion to a type whose arguments are all `?`, which draws no warning. */
  SilentlyUnchecked,
  Unchecked,
}

/** Subtyping, or else unchecked conversion (JLS 5.1.9). */
export function conformance(sub: Type, sup: Type, captures: boolean = true): Conformance {
  if (sub === sup) return Conformance.Safe;
  if (sub.kind === TypeKind.Array && sup.kind === TypeKind.Array) {
    if (!isPrimitive(sub.element) && !isPrimitive(sup.element)) return conformance(sub.element, sup.element, false);
  }
  if (subtype(sub, sup, captures, 0)) return Conformance.Safe;
  if (sub.kind === TypeKind.Variable && upperBoundOf(sub).kind === TypeKind.Array)
    return conformance(upperBoundOf(sub), sup, false);
  if (sup.kind === TypeKind.Intersection) {
    let worst = Conformance.Safe;
    for (const component of sup.components) {
      const one = conformance(sub, component);
      if (one === Conformance.None) return one;
      if (one > worst) worst = one;
    }
    return worst;
  }
  if (sup.kind !== TypeKind.Class) return Conformance.None;
  const found = supertypeWithClass(sub, sup.symbol);
  if (found === null || !isRaw(found)) return Conformance.None;
  return isReifiable(sup) ? Conformance.SilentlyUnchecked : Conformance.Unchecked;
}

function isUnresolved(type: Type): boolean {
  return type.kind === TypeKind.Inference && (type.instantiation === null || isUnresolved(type.instantiation));
}

export function widensOrConvertsUnchecked(sub: Type, sup: Type): boolean {
  return conformance(sub, sup) !== Conformance.None;
}

/** JLS 11.1.1. True for the null type too. */
export function isUncheckedException(known: KnownClasses, type: Type): boolean {
  return isSubtype(type, known.runtimeException) || isSubtype(type, known.error);
}
