// Which declarations get a generic signature (JVMS 4.7.9).

import { erasure } from "../model/erasure.ts";
import type { ClassSymbol } from "../model/symbols.ts";
import { type MethodType, type Type, TypeKind } from "../model/types.ts";
import type { ClassPool } from "./pool.ts";

/** Its descriptor does not tell the whole type. */
export function isGenericType(type: Type): boolean {
  return type.kind === TypeKind.Array ? isGenericType(type.element) : erasure(type) !== type;
}

export function isGenericMethod(type: MethodType): boolean {
  if (type.typeParameters.length > 0 || isGenericType(type.result)) return true;
  return type.parameters.some(isGenericType) || type.thrown.some(isGenericType);
}

/** A signature can express it: an inferred type may hold captures and intersections. */
export function isDenotable(type: Type): boolean {
  switch (type.kind) {
    case TypeKind.Class:
      return (
        type.typeArguments.every(isDenotable) && (type.outer === null || type.outer.typeArguments.every(isDenotable))
      );
    case TypeKind.Array:
      return isDenotable(type.element);
    case TypeKind.Wildcard:
      return isDenotable(type.bound);
    case TypeKind.Variable:
      return type.owner !== null;
    default:
      return type.kind !== TypeKind.Intersection;
  }
}

/** Null if the class needs none. */
export function classSignature(pool: ClassPool, symbol: ClassSymbol): string | null {
  const supertypes = symbol.superclass === null ? symbol.interfaces : [symbol.superclass, ...symbol.interfaces];
  if (symbol.typeParameters.length === 0 && !supertypes.some(isGenericType)) return null;
  return pool.signatures.class(symbol.typeParameters, supertypes);
}
