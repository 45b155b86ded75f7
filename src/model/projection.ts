// Type projections (JLS 4.10.5), which rid a type of captured variables.

import type { KnownClasses } from "./known.ts";
import { mentions, mentionsAny } from "./substitution.ts";
import { isObject, isSubtype } from "./subtyping.ts";
import {
  ArrayType,
  ClassType,
  IntersectionType,
  type Type,
  TypeKind,
  type TypeVariable,
  Variance,
  WildcardType,
} from "./types.ts";

export function upwardProjection(known: KnownClasses, type: Type): Type {
  return upward(known, type, []);
}

export function isCaptured(type: Type): type is TypeVariable {
  return type.kind === TypeKind.Variable && type.owner === null;
}

function upward(known: KnownClasses, type: Type, open: readonly Type[]): Type {
  if (!mentions(type, isCaptured)) return type;
  switch (type.kind) {
    case TypeKind.Variable:
      return open.includes(type) ? known.object : upward(known, type.upperBound, [...open, type]);
    case TypeKind.Array:
      return new ArrayType(upward(known, type.element, open));
    case TypeKind.Intersection:
      return new IntersectionType(type.components.map((component: Type): Type => upward(known, component, open)));
    case TypeKind.Class:
      return upwardClass(known, type, open);
    default:
      return type;
  }
}

function upwardClass(known: KnownClasses, type: ClassType, open: readonly Type[]): ClassType {
  const formals = type.symbol.typeParameters;
  const typeArguments = type.typeArguments.map((argument: Type, i: number): Type => {
    if (!mentions(argument, isCaptured)) return argument;
    const isWildcard = argument.kind === TypeKind.Wildcard;
    const bound = isWildcard ? argument.bound : argument;
    if (isWildcard && argument.variance === Variance.Extends)
      return new WildcardType(Variance.Extends, upward(known, bound, open));
    if (!isWildcard) {
      const upper = upward(known, bound, open);
      const declared = formals[i].upperBound;
      const isInformative = !isObject(upper) && (mentionsAny(declared, formals) || !isSubtype(declared, upper));
      if (isInformative) return new WildcardType(Variance.Extends, upper);
    }
    const lower = downward(known, bound, open);
    return lower === null
      ? new WildcardType(Variance.Unbounded, known.object)
      : new WildcardType(Variance.Super, lower);
  });
  return new ClassType(type.symbol, typeArguments, type.outer === null ? null : upwardClass(known, type.outer, open));
}

/** Null where it is undefined. */
function downward(known: KnownClasses, type: Type, open: readonly Type[]): Type | null {
  if (!mentions(type, isCaptured)) return type;
  if (type.kind === TypeKind.Variable) {
    return type.lowerBound === null || open.includes(type) ? null : downward(known, type.lowerBound, [...open, type]);
  }
  if (type.kind === TypeKind.Array) {
    const element = downward(known, type.element, open);
    return element === null ? null : new ArrayType(element);
  }
  if (type.kind !== TypeKind.Class) return null;
  const typeArguments: Type[] = [];
  for (const argument of type.typeArguments) {
    if (!mentions(argument, isCaptured)) {
      typeArguments.push(argument);
      continue;
    }
    if (argument.kind !== TypeKind.Wildcard) return null;
    const project = argument.variance === Variance.Super ? upward : downward;
    const bound = project(known, argument.bound, open);
    if (bound === null) return null;
    typeArguments.push(new WildcardType(argument.variance, bound));
  }
  return new ClassType(type.symbol, typeArguments, type.outer);
}
