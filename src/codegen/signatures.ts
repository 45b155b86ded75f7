// Generic signatures (JVMS 4.7.9.1). Writing one mentions its classes to the pool.

import { erasure } from "../model/erasure.ts";
import { componentsOf } from "../model/supertypes.ts";
import type { ClassSymbol } from "../model/symbols.ts";
import { type ClassType, type MethodType, type Type, TypeKind, type TypeVariable, Variance } from "../model/types.ts";
import { typeDescriptor } from "./descriptors.ts";
import { type ClassPool, isInterface } from "./pool.ts";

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

export function typeSignature(pool: ClassPool, type: Type): string {
  switch (type.kind) {
    case TypeKind.Class:
      return `L${classTypeSignature(pool, type)};`;
    case TypeKind.Array:
      return `[${typeSignature(pool, type.element)}`;
    case TypeKind.Variable:
      return type.owner === null ? typeSignature(pool, type.upperBound) : `T${type.name};`;
    case TypeKind.Wildcard:
      if (type.variance === Variance.Unbounded) return "*";
      return (type.variance === Variance.Extends ? "+" : "-") + typeSignature(pool, type.bound);
    case TypeKind.Intersection:
      return typeSignature(pool, type.components[0]);
    default:
      return typeDescriptor(type);
  }
}

export function methodSignature(pool: ClassPool, type: MethodType): string {
  let text = `${typeParametersSignature(pool, type.typeParameters)}(`;
  for (const parameter of type.parameters) text += typeSignature(pool, parameter);
  text += `)${typeSignature(pool, type.result)}`;
  if (type.thrown.some(isGenericType)) for (const thrown of type.thrown) text += `^${typeSignature(pool, thrown)}`;
  return text;
}

/** Null if the class needs none. */
export function classSignature(pool: ClassPool, symbol: ClassSymbol): string | null {
  const supertypes = symbol.superclass === null ? symbol.interfaces : [symbol.superclass, ...symbol.interfaces];
  if (symbol.typeParameters.length === 0 && !supertypes.some(isGenericType)) return null;
  let text = typeParametersSignature(pool, symbol.typeParameters);
  for (const supertype of supertypes) text += typeSignature(pool, supertype);
  return text;
}

function classTypeSignature(pool: ClassPool, type: ClassType): string {
  const { symbol, outer } = type;
  pool.mentionClass(symbol);
  let text = outer === null || symbol.isLocal ? symbol.binaryName : `${classTypeSignature(pool, outer)}.${symbol.name}`;
  if (type.typeArguments.length === 0) return text;
  text += "<";
  for (const argument of type.typeArguments) text += typeSignature(pool, argument);
  return `${text}>`;
}

function typeParametersSignature(pool: ClassPool, variables: readonly TypeVariable[]): string {
  if (variables.length === 0) return "";
  let text = "<";
  for (const variable of variables) {
    const bound = variable.upperBound;
    const bounds = bound.kind === TypeKind.Intersection ? componentsOf(bound) : [bound];
    text += isInterface(bounds[0]) ? `${variable.name}:` : variable.name;
    for (const component of bounds) text += `:${typeSignature(pool, component)}`;
  }
  return `${text}>`;
}
