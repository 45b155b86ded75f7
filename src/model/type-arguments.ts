// Whether the arguments of a parameterized type are within their bounds (JLS 4.5), as javac is seen to judge that.

import { glb, isInterfaceType } from "./bounds.ts";
import { captureClass } from "./capture.ts";
import { isCastable } from "./casts.ts";
import { erasure } from "./erasure.ts";
import type { KnownClasses } from "./known.ts";
import { allTypeArguments, substitute } from "./substitution.ts";
import { isObject, isSubtype, isSubtypeUncaptured } from "./subtyping.ts";
import { ClassType, type Type, TypeKind, Variance, type WildcardType } from "./types.ts";

/** The index of the argument to blame, or -1. One that its bound rules out comes before one that has no capture. */
export function firstOutOfBounds(known: KnownClasses, type: ClassType): number {
  const parameters = type.symbol.typeParameters;
  let uncapturable = -1;
  for (let i = 0; i < parameters.length; i++) {
    if (isObject(parameters[i].upperBound)) continue;
    if (!admits(known, boundIn(type, i), type.typeArguments[i])) return i;
    if (uncapturable < 0 && !hasCapture(type, i)) uncapturable = i;
  }
  return uncapturable;
}

/** The bound of a type parameter, with the arguments of `type` put in. So it can be a wildcard. */
function boundIn(type: ClassType, index: number): Type {
  const parameters = type.symbol.typeParameters;
  const from = type.outer === null ? parameters : allTypeArguments(type.symbol.type);
  return substitute(parameters[index].upperBound, from, allTypeArguments(type));
}

/** Whether some type that `argument` stands for may be below `bound`. */
function admits(known: KnownClasses, bound: Type, argument: Type): boolean {
  if (argument.kind !== TypeKind.Wildcard) return isSubtype(argument, bound);
  const limit = argument.bound;
  switch (argument.variance) {
    case Variance.Unbounded:
      return true;
    case Variance.Extends:
      return isCastable(known, isExtendsWildcard(bound) ? bound.bound : bound, limit);
    case Variance.Super:
      if (limit.kind !== TypeKind.Variable)
        return isSubtype(limit, bound.kind === TypeKind.Variable ? erasure(bound) : bound);
      return bound.kind !== TypeKind.Wildcard && isCastable(known, limit, bound);
  }
}

/** JLS 5.1.10: the capture of `? extends A` is below both `A` and the bound, so they must not be unrelated classes. */
function hasCapture(type: ClassType, index: number): boolean {
  const argument = type.typeArguments[index];
  if (!isExtendsWildcard(argument)) return true;
  // Inside a raw type, which is an error of its own, the bounds are not known.
  if (type.outer === null && type.symbol.type.outer !== null) return true;
  // Here javac leaves the type parameters of outer classes in the bound: it rejects `O<Long>.I<? extends Long>`.
  const captured = captureClass(new ClassType(type.symbol, type.typeArguments, type.symbol.type.outer));
  const limit = argument.bound;
  const bound = boundIn(captured, index);
  if (isSubtypeUncaptured(limit, bound) || isSubtypeUncaptured(bound, limit)) return true;
  // A variable counts as a class, even one whose bound is another parameterization of `A`.
  if (bound.kind === TypeKind.Variable && bound.lowerBound === null && !isInterfaceType(limit)) return false;
  return glb([limit, bound]).kind !== TypeKind.Error;
}

function isExtendsWildcard(type: Type): type is WildcardType {
  return type.kind === TypeKind.Wildcard && type.variance === Variance.Extends;
}
