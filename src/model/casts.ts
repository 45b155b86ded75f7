// Casting contexts (JLS 5.5) and narrowing reference conversions (JLS 5.1.6).

import { capture } from "./capture.ts";
import { unboxedType } from "./conversions.ts";
import { erasure, isRaw, isReifiable, rootOf } from "./erasure.ts";
import { Flag } from "./flags.ts";
import type { KnownClasses } from "./known.ts";
import { isCaptured } from "./projection.ts";
import { allTypeArguments, mentions, substitute } from "./substitution.ts";
import { isObject, isSameType, isSubtype, isSubtypeUncaptured } from "./subtyping.ts";
import {
  componentsOf,
  isArraySuperclass,
  isSubclass,
  supertypeTable,
  supertypeWithClass,
  upperBoundOf,
} from "./supertypes.ts";
import type { ClassSymbol } from "./symbols.ts";
import {
  ArrayType,
  ClassType,
  classType,
  isNumeric,
  isPrimitive,
  isReference,
  NO_TYPES,
  type Type,
  TypeKind,
  TypeVariable,
  Variance,
  WildcardType,
} from "./types.ts";

/** Recursive bounds such as `E extends Enum<E>` are followed only this far. */
const MAX_DEPTH = 3;

export function isCastable(known: KnownClasses, from: Type, to: Type): boolean {
  if (from === to || from.kind === TypeKind.Error || to.kind === TypeKind.Error) return true;
  if (isPrimitive(from)) return isPrimitive(to) ? isNumeric(from) && isNumeric(to) : isSubtype(known.box(from), to);
  if (!isReference(from)) return false;
  if (isPrimitive(to)) {
    const unboxed = unboxedType(from);
    if (unboxed !== null) return isSubtype(unboxed, to);
    return from.kind !== TypeKind.Null && isSubtype(known.box(to), upperBoundOf(from));
  }
  return isReference(to) && referenceCastable(from, to, 0);
}

function referenceCastable(source: Type, target: Type, depth: number): boolean {
  if (source.kind === TypeKind.Null || target.kind === TypeKind.Null) return true;
  const from = upperBoundOf(source);
  const to = upperBoundOf(target);
  if (from.kind === TypeKind.Error || to.kind === TypeKind.Error) return true;
  if (from.kind === TypeKind.Intersection)
    return from.components.every((part: Type): boolean => referenceCastable(part, to, depth));
  if (to.kind === TypeKind.Intersection)
    return to.components.every((part: Type): boolean => referenceCastable(from, part, depth));
  if (from.kind === TypeKind.Array) {
    if (to.kind !== TypeKind.Array) return to.kind === TypeKind.Class && isArraySuperclass(to.symbol);
    if (isPrimitive(from.element) || isPrimitive(to.element)) return from.element === to.element;
    return referenceCastable(from.element, to.element, depth);
  }
  if (from.kind !== TypeKind.Class) return true;
  if (to.kind !== TypeKind.Class) return to.kind !== TypeKind.Array || isArraySuperclass(from.symbol);
  if (areDisjoint(from.symbol, to.symbol)) return false;
  if (depth > MAX_DEPTH) return true;
  // Between unrelated classes, javac forgets no bounds of captures.
  const isRelated = isSubclass(from.symbol, to.symbol) || isSubclass(to.symbol, from.symbol);
  const origin = isRelated
    ? from
    : classType(
        from.symbol,
        from.typeArguments.map((part: Type): Type => uncaptured(part)),
        from.outer,
      );
  if (haveDistinctSupertypes(origin, to, depth)) return isSubtype(from, to) || isSubtype(to, from);
  return mayExtend(from, to) && mayExtend(to, from);
}

/** javac allows a cast between a subclass and its supertype only if it can work out the arguments of the subclass. */
function mayExtend(sub: ClassType, sup: ClassType): boolean {
  if (sub.symbol === sup.symbol || sub.typeArguments.length === 0 || sup.typeArguments.length === 0) return true;
  const passed = supertypeWithClass(sub.symbol.type, sup.symbol)?.typeArguments ?? NO_TYPES;
  const fits = (declared: Type, i: number): boolean => {
    const given = sup.typeArguments[i];
    // Given `Same<X> extends Two<X, X>`, no `Two<?, Integer>` is a `Same<?>`.
    if (isVariable(declared)) return areAlike(sup.typeArguments[passed.indexOf(declared)], given);
    if (!nestsVariable(declared)) return true;
    // Given `Lists<X> extends Box<List<X>>`, no `Box<List<?>>` is a `Lists<?>`, nor is a `Box<? extends List<String>>`.
    if (!isOpen(given)) return !putsWildcard(declared, given);
    const [upper, lower] = limitsOf(given);
    if (lower !== null || upper === null) return lower === null || isVariable(lower);
    const formals = sub.symbol.typeParameters;
    const solved = formals.map((formal: Type): Type => sup.typeArguments[passed.indexOf(formal)] ?? formal);
    const own =
      supertypeWithClass(capture(new ClassType(sub.symbol, solved, sub.outer)), sup.symbol)?.typeArguments[i] ??
      declared;
    return componentsOf(upperBoundOf(upper)).every((limit: Type): boolean => isSubtype(own, loosened(limit)));
  };
  return passed.every(fits) || isSubtype(sub, sup);
}

/** Whether `given` has a wildcard where `declared` has a variable. */
function putsWildcard(declared: Type, given: Type): boolean {
  if (declared.kind === TypeKind.Array && given.kind === TypeKind.Array)
    return putsWildcard(declared.element, given.element);
  if (declared.kind !== TypeKind.Class || given.kind !== TypeKind.Class)
    return isVariable(declared) && given.kind === TypeKind.Wildcard;
  return given.typeArguments.some((argument: Type, i: number): boolean =>
    putsWildcard(declared.typeArguments[i] ?? argument, argument),
  );
}

/** A supertype without variables: `List<N>` gives `List<? extends Number>`. */
function loosened(type: Type): Type {
  if (type.kind === TypeKind.Array) return new ArrayType(loosened(type.element));
  if (type.kind !== TypeKind.Class) return erasure(type);
  const typeArguments = type.typeArguments.map((argument: Type): Type => {
    if (!mentions(argument, isVariable)) return argument;
    const [upper] = limitsOf(argument);
    return upper === null
      ? new WildcardType(Variance.Unbounded, argument)
      : new WildcardType(Variance.Extends, loosened(upper));
  });
  return classType(type.symbol, typeArguments, type.outer);
}

/** The same type, or two ranges that are not limited from opposite sides. */
function areAlike(a: Type, b: Type): boolean {
  if (!isOpen(a) || !isOpen(b)) return isSameType(a, b);
  const isLower = (argument: Type): boolean =>
    argument.kind === TypeKind.Wildcard && argument.variance === Variance.Super;
  const [upper] = limitsOf(isLower(a) ? b : a);
  return isLower(a) === isLower(b) || upper === null || isObject(upperBoundOf(upper));
}

/** JLS 5.1.6.1: no object is an instance of both. */
export function areDisjoint(a: ClassSymbol, b: ClassSymbol): boolean {
  if (isSubclass(a, b) || isSubclass(b, a)) return false;
  if (!a.isInterface && !b.isInterface) return true;
  if (a.isInterface && !b.isInterface) return areDisjoint(b, a);
  if (a.flags & Flag.Final) return true;
  return permitsOnlyDisjoint(a, b) || permitsOnlyDisjoint(b, a);
}

function permitsOnlyDisjoint(sealed: ClassSymbol, other: ClassSymbol): boolean {
  if (!(sealed.flags & Flag.Sealed) || hasDiamond(sealed, other)) return false;
  return sealed.permitted.every((sub: ClassSymbol): boolean => sub === sealed || areDisjoint(sub, other));
}

/**
 * Unlike the JLS, javac finds nothing disjoint from a sealed interface that leads to one class by two ways:
 * `sealed interface H permits U, V`, where `U` permits `V` too.
 */
function hasDiamond(sealed: ClassSymbol, other: ClassSymbol): boolean {
  const reached = [sealed];
  for (let i = 0; i < reached.length; i++) {
    // Two classes are told apart without their subclasses.
    if (!reached[i].isInterface && !other.isInterface) continue;
    for (const sub of reached[i].permitted) {
      if (reached.includes(sub)) return true;
      reached.push(sub);
    }
  }
  return false;
}

/** The shared supertypes that matter. Of related classes it reads no others, whose class files may be missing. */
function mayShare(cls: ClassSymbol, other: Type): Iterable<ClassSymbol> {
  if (other.kind !== TypeKind.Class) return supertypeTable(cls).keys();
  if (isSubclass(cls, other.symbol)) return [other.symbol];
  return isSubclass(other.symbol, cls) ? [cls] : supertypeTable(cls).keys();
}

function haveDistinctSupertypes(a: ClassType, b: ClassType, depth: number): boolean {
  for (const cls of mayShare(a.symbol, b)) {
    if (!cls.isGeneric) continue;
    const declared = supertypeWithClass(a.symbol.type, cls);
    const other = supertypeWithClass(b.symbol.type, cls);
    if (declared === null || other === null) continue;
    // A wildcard that is put straight into a supertype's nested arguments would read as an exact type there.
    const first = supertypeWithClass(cls === a.symbol ? a : capture(a), cls);
    const second = supertypeWithClass(cls === b.symbol ? b : capture(b), cls);
    const isLoose = (i: number): boolean =>
      nestsVariable(allTypeArguments(declared)[i]) || nestsVariable(allTypeArguments(other)[i]);
    if (first !== null && second !== null && haveDistinctArguments(first, second, isLoose, depth)) return true;
  }
  return false;
}

/** `List<CAP>` as the `List<? extends Number>` that it was captured from. An array stays as it is. */
function uncaptured(type: Type, keepsLowerBounds: boolean = true): Type {
  if (type.kind !== TypeKind.Class || !mentions(type, isCaptured)) return type;
  const restore = (argument: Type): Type => {
    if (isCaptured(argument) && argument.wildcard !== null)
      return keepsLowerBounds || argument.wildcard.variance !== Variance.Super
        ? restore(argument.wildcard)
        : unbounded(type);
    if (argument.kind !== TypeKind.Wildcard) return uncaptured(argument, keepsLowerBounds);
    const bound = restore(argument.bound);
    if (bound.kind !== TypeKind.Wildcard) return new WildcardType(argument.variance, bound);
    return bound.variance === argument.variance ? bound : unbounded(type);
  };
  return classType(type.symbol, type.typeArguments.map(restore), type.outer);
}

/** `List<CAP>` as `List<?>`: javac forgets the bounds of the captures in a type argument that must be below another. */
function blurred(type: Type): Type {
  if (type.kind !== TypeKind.Class || !mentions(type, isCaptured)) return type;
  const typeArguments = type.typeArguments.map((argument: Type): Type => {
    if (argument.kind !== TypeKind.Wildcard) return isCaptured(argument) ? unbounded(type) : blurred(argument);
    return isCaptured(argument.bound) ? unbounded(type) : new WildcardType(argument.variance, blurred(argument.bound));
  });
  return classType(type.symbol, typeArguments, type.outer);
}

function unbounded(owner: ClassType): WildcardType {
  return new WildcardType(Variance.Unbounded, rootOf(owner));
}

function nestsVariable(type: Type): boolean {
  return !isVariable(type) && mentions(type, isVariable);
}

function haveDistinctArguments(
  a: ClassType,
  b: ClassType,
  isLoose: (index: number) => boolean,
  depth: number,
): boolean {
  const first = allTypeArguments(a);
  const second = allTypeArguments(b);
  return (
    first.length === second.length &&
    first.some((argument: Type, i: number): boolean => areProvablyDistinct(argument, second[i], isLoose(i), depth + 1))
  );
}

function isOpen(type: Type): boolean {
  return type.kind === TypeKind.Variable || type.kind === TypeKind.Wildcard;
}

function isVariable(type: Type): boolean {
  return type.kind === TypeKind.Variable;
}

/**
 * JLS 4.5, with javac's sharper test: bounds are compared by castability, and lower bounds count. A variable inside
 * an argument stands for itself alone, unless `isLoose`: then a subclass has put one of its own arguments there.
 */
function areProvablyDistinct(a: Type, b: Type, isLoose: boolean, depth: number): boolean {
  if (a === b) return false;
  if (!isOpen(a) && !isOpen(b)) {
    if (!isLoose || (!mentions(a, isVariable) && !mentions(b, isVariable)))
      return !isSameType(a, b) && !(isSameType(uncaptured(a), blurred(b)) && isSameType(blurred(a), uncaptured(b)));
    if (a.kind === TypeKind.Array && b.kind === TypeKind.Array)
      return areProvablyDistinct(a.element, b.element, true, depth);
    if (a.kind === TypeKind.Class && b.kind === TypeKind.Class)
      return a.symbol !== b.symbol || haveDistinctArguments(a, b, (): boolean => true, depth);
    return a.kind !== b.kind;
  }
  if (isPrimitive(a) || isPrimitive(b)) return true;
  const [upperA, lowerA] = limitsOf(a);
  const [upperB, lowerB] = limitsOf(b);
  if (lowerA !== null && upperB !== null && cannotBeBelow(lowerA, upperB, isLoose, depth)) return true;
  if (lowerB !== null && upperA !== null && cannotBeBelow(lowerB, upperA, isLoose, depth)) return true;
  return upperA !== null && upperB !== null && !referenceCastable(upperA, upperB, depth);
}

/** The upper and the lower limit of what a type argument can stand for. */
function limitsOf(argument: Type): [Type | null, Type | null] {
  // javac goes by the wildcard alone, not by the bound that capture adds from the type parameter.
  if (argument.kind === TypeKind.Variable && argument.wildcard !== null) return limitsOf(argument.wildcard);
  if (argument.kind === TypeKind.Variable) return [argument, argument.lowerBound];
  if (argument.kind !== TypeKind.Wildcard) return [argument, argument];
  if (argument.bound.kind === TypeKind.Wildcard) return [null, null];
  // `? super CAP` is no lower than what is known to be below `CAP`: `getClass().getSuperclass() == Record.class`.
  if (argument.variance === Variance.Super && isCaptured(argument.bound)) return [null, limitsOf(argument.bound)[1]];
  if (argument.variance === Variance.Extends && isCaptured(argument.bound)) return [limitsOf(argument.bound)[0], null];
  return argument.variance === Variance.Super ? [null, argument.bound] : [uncaptured(argument.bound, false), null];
}

function cannotBeBelow(lower: Type, upper: Type, isLoose: boolean, depth: number): boolean {
  if (isVariable(lower)) return !referenceCastable(lower, upper, depth);
  if (!isLoose && !isVariable(upper)) return !isSubtype(blurred(lower), uncaptured(upper));
  return componentsOf(upperBoundOf(upper)).some((limit: Type): boolean => {
    const isVague = mentions(limit, isVariable) || (isLoose && mentions(lower, isVariable));
    return isVague
      ? !isSubtype(lower, erasure(limit)) || !referenceCastable(lower, limit, depth)
      : !isSubtype(lower, limit);
  });
}

/** JLS 5.1.6.2: whether the JVM's check of the erased type proves the whole type. The cast is known to be legal. */
export function isCheckedCast(known: KnownClasses, from: Type, to: Type): boolean {
  if (isPrimitive(from) || isReifiable(to) || from === to) return true;
  // Of an intersection, on either side, javac heeds only the last component.
  if (to.kind === TypeKind.Intersection) return isCheckedCast(known, from, to.components[to.components.length - 1]);
  const source = upperBoundOf(from);
  if (source.kind === TypeKind.Intersection && to.kind === TypeKind.Class)
    return isCheckedCast(known, source.components[source.components.length - 1], to);
  if (isSubtype(from, to)) return true;
  if (to.kind === TypeKind.Array)
    return source.kind === TypeKind.Array && isCheckedCast(known, source.element, to.element);
  return (
    to.kind === TypeKind.Class &&
    (onlyRestatesBounds(to) || isSubtypeUncaptured(impliedSubtype(known, source, to.symbol), to))
  );
}

/** As `Enum<? extends Enum<?>>` does. */
function onlyRestatesBounds(type: ClassType): boolean {
  const isUpperRange = (argument: Type): boolean =>
    argument.kind === TypeKind.Wildcard && argument.variance !== Variance.Super;
  return allTypeArguments(type).every(isUpperRange) && isSubtypeUncaptured(type.symbol.type, type);
}

/** The parameterization of `cls` that is known to hold for an instance of both `cls` and `type`. */
function impliedSubtype(known: KnownClasses, type: Type, cls: ClassSymbol): Type {
  const formals = allTypeArguments(cls.type);
  const unknown = new WildcardType(Variance.Unbounded, known.object);
  const found: Type[] = formals.map((): Type => unknown);
  const match = (declared: Type, actual: Type): void => {
    const index = formals.indexOf(declared);
    if (index >= 0) {
      if (found[index] === unknown || actual.kind !== TypeKind.Wildcard) found[index] = actual;
    } else if (declared.kind === TypeKind.Class && actual.kind === TypeKind.Class && !isRaw(actual)) {
      const actuals = allTypeArguments(actual);
      for (const [i, part] of allTypeArguments(declared).entries()) if (i < actuals.length) match(part, actuals[i]);
    } else if (declared.kind === TypeKind.Array && actual.kind === TypeKind.Array)
      match(declared.element, actual.element);
    else if (declared.kind === TypeKind.Wildcard && actual.kind === TypeKind.Wildcard)
      match(declared.bound, actual.bound);
  };
  for (const shared of mayShare(cls, type)) {
    const declared = supertypeWithClass(cls.type, shared);
    const actual = supertypeWithClass(type, shared);
    if (declared !== null && actual !== null) match(declared, actual);
  }
  // javac leaves a type parameter as it is where the source type mentions it, as it can inside the class.
  const kept = found.map((argument: Type, i: number): Type => {
    if (argument !== unknown) return argument;
    // What is known of the other arguments does not narrow its bound.
    return found.includes(formals[i]) ? formals[i] : new TypeVariable("unknown", null, formals[i]);
  });
  return substitute(cls.type, formals, kept);
}
