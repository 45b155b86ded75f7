// Boxing, numeric promotion, and compatibility in assignment and invocation contexts (JLS 5.1 to 5.3, 5.6).

import { erasure } from "./erasure.ts";
import type { KnownClasses } from "./known.ts";
import { Conformance, conformance, isSubtype } from "./subtyping.ts";
import { Special } from "./symbols.ts";
import {
  type Constant,
  fitsInInt,
  INT,
  isPrimitive,
  isReference,
  isSmallerThanInt,
  PRIMITIVES,
  type PrimitiveType,
  type Type,
  TypeKind,
} from "./types.ts";

/** The primitive type that a reference type unboxes to. */
export function unboxedType(type: Type): PrimitiveType | null {
  switch (type.kind) {
    case TypeKind.Class: {
      const special = type.symbol.special;
      return special >= 0 && special <= Special.LastBox ? PRIMITIVES[special] : null;
    }
    case TypeKind.Variable:
      return unboxedType(type.upperBound);
    case TypeKind.Intersection:
      return unboxedType(type.components[0]);
    case TypeKind.Inference:
      return type.instantiation === null ? null : unboxedType(type.instantiation);
    default:
      return null;
  }
}

export function unboxedOrSame(type: Type): Type {
  return isPrimitive(type) ? type : (unboxedType(type) ?? type);
}

/** A type that is not primitive is itself. */
export function boxedType(known: KnownClasses, type: Type): Type {
  return isPrimitive(type) ? known.box(type) : type;
}

/** Numeric promotion of one or two numeric types. */
export function promote(a: Type, b: Type): Type {
  const wider = a.kind > b.kind ? a : b;
  return isSmallerThanInt(wider) ? INT : wider;
}

/** A strict invocation context: no boxing or unboxing. */
export function strictConformance(from: Type, to: Type): Conformance {
  return isPrimitive(from) === isPrimitive(to) || from.kind === TypeKind.Error || to.kind === TypeKind.Error
    ? conformance(from, to)
    : Conformance.None;
}

/** A loose invocation context. */
export function looseConformance(known: KnownClasses, from: Type, to: Type): Conformance {
  if (isPrimitive(from)) {
    return isSubtype(isReference(to) ? known.box(from) : from, to) ? Conformance.Safe : Conformance.None;
  }
  if (!isPrimitive(to) || from.kind === TypeKind.Error) return conformance(from, to);
  if (from.kind === TypeKind.Inference && from.instantiation === null) return conformance(from, known.box(to));
  const unboxed = unboxedType(from);
  return unboxed !== null && isSubtype(unboxed, to) ? Conformance.Safe : Conformance.None;
}

/** For an expression that is not a constant. */
export function isAssignable(known: KnownClasses, from: Type, to: Type): boolean {
  return looseConformance(known, from, to) !== Conformance.None;
}

/** The narrowing that an assignment context allows for a constant of type `int` or narrower. */
export function narrowsTo(value: Constant | null, from: Type, to: Type): boolean {
  if (typeof value !== "number" || !fitsInInt(from)) return false;
  switch ((to.kind === TypeKind.Variable ? to : unboxedOrSame(to)).kind) {
    case TypeKind.Byte:
      return value === (value << 24) >> 24;
    case TypeKind.Short:
      return value === (value << 16) >> 16;
    case TypeKind.Char:
      return value === (value & 0xffff);
    default:
      return false;
  }
}

/** JLS 5.7.2: no value of `from` is lost in the conversion. */
export function isUnconditionallyExact(known: KnownClasses, from: Type, to: Type): boolean {
  if (from === to) return true;
  if (!isPrimitive(to)) return isSubtype(erasure(boxedType(known, from)), erasure(to));
  if (!isPrimitive(from) || !isSubtype(from, to)) return false;
  if (to.kind === TypeKind.Float) return isSmallerThanInt(from);
  return to.kind !== TypeKind.Double || from.kind !== TypeKind.Long;
}
