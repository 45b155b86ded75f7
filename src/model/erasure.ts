// Erasure, raw types and reifiable types (JLS 4.6 to 4.8).

import { type MethodSymbol, Special } from "./symbols.ts";
import { ArrayType, MethodType, NO_TYPES, type Type, TypeKind, Variance } from "./types.ts";

export function erasure(type: Type): Type {
  switch (type.kind) {
    case TypeKind.Class:
      return type.symbol.erasure;
    case TypeKind.Array: {
      const element = erasure(type.element);
      return element === type.element ? type : new ArrayType(element);
    }
    case TypeKind.Variable:
      return erasure(type.upperBound);
    case TypeKind.Intersection:
      // Inference can make an `N & Runnable`, where `N` is a variable. javac erases that to `Object`, not to its bound.
      return type.components[0].kind === TypeKind.Variable
        ? rootOf(type.components[type.components.length - 1])
        : erasure(type.components[0]);
    case TypeKind.Wildcard:
      return erasure(type.bound);
    case TypeKind.Inference:
      return erasure(type.instantiation ?? type.parameter);
    default:
      return type;
  }
}

/** `Object`, from any class type, for code that has no `KnownClasses`. */
export function rootOf(reference: Type): Type {
  let type = erasure(reference);
  while (type.kind === TypeKind.Class && type.symbol.superclass !== null) type = type.symbol.superclass;
  return type;
}

/** Gives the same list if nothing changes. */
export function eraseAll(types: readonly Type[]): readonly Type[] {
  for (let i = 0; i < types.length; i++) if (erasure(types[i]) !== types[i]) return types.map(erasure);
  return types;
}

export function eraseMethodType(type: MethodType): MethodType {
  const parameters = eraseAll(type.parameters);
  const result = erasure(type.result);
  const thrown = eraseAll(type.thrown);
  const isSame = parameters === type.parameters && result === type.result && thrown === type.thrown;
  return isSame && type.typeParameters.length === 0 ? type : new MethodType(NO_TYPES, parameters, result, thrown);
}

export function erasedSignature(method: MethodSymbol): MethodType {
  method.erasureCache ??= eraseMethodType(method.type);
  return method.erasureCache;
}

/** A generic class without its arguments, or an array of one. */
export function isRaw(type: Type): boolean {
  if (type.kind === TypeKind.Array) return isRaw(type.element);
  return (
    type.kind === TypeKind.Class && type.typeArguments.length === 0 && type.outer === null && type.symbol.isGeneric
  );
}

export function isReifiable(type: Type): boolean {
  switch (type.kind) {
    case TypeKind.Class:
      for (const argument of type.typeArguments) if (!isUnboundedWildcard(argument)) return false;
      return type.outer === null || isReifiable(type.outer);
    case TypeKind.Array:
      return isReifiable(type.element);
    case TypeKind.Variable:
    case TypeKind.Intersection:
    case TypeKind.Inference:
      return false;
    default:
      return true;
  }
}

/** javac counts `? extends Object` as unbounded. */
export function isUnboundedWildcard(type: Type): boolean {
  if (type.kind !== TypeKind.Wildcard || type.variance === Variance.Super) return false;
  return type.bound.kind === TypeKind.Class && type.bound.symbol.special === Special.Object;
}
