// Verification types (JVMS 4.10.1.2), kept as strings so that equal types are `===`. A class or array is its
// descriptor; the rest are the constants and constructors below.

import { descriptorToJava } from "../descriptors.ts";

export type ValueType = string;

export const INT: ValueType = "I";
export const TOP: ValueType = "T";
export const NULL: ValueType = "N";
export const UNINITIALIZED_THIS: ValueType = "U";
export const OBJECT: ValueType = "Ljava/lang/Object;";
export const THROWABLE: ValueType = "Ljava/lang/Throwable;";

/** What the `new` at `offset` made. */
export function uninitialized(offset: number, className: string): ValueType {
  return `U${offset}:${className}`;
}

/** What a `jsr` to the subroutine at `offset` pushes. */
export function returnAddress(offset: number): ValueType {
  return `R${offset}`;
}

/** A merge of two references that could not be worked out, because `missingClass` was not found. */
export function unresolved(missingClass: string): ValueType {
  return `?${missingClass}`;
}

/** The offset in an `uninitialized` or `returnAddress` type. */
export function offsetIn(type: ValueType): number {
  return Number.parseInt(type.slice(1), 10);
}

export function classBeingCreated(type: ValueType): string {
  return type.slice(type.indexOf(":") + 1);
}

export function isWide(type: ValueType): boolean {
  return type === "J" || type === "D";
}

export function isUninitialized(type: ValueType): boolean {
  return type[0] === "U";
}

export function isReturnAddress(type: ValueType): boolean {
  return type[0] === "R";
}

export function isUnresolved(type: ValueType): boolean {
  return type[0] === "?";
}

export function isClassOrArray(type: ValueType): boolean {
  return type[0] === "L" || type[0] === "[";
}

/** A class, an array or null: a reference that is ready for use. */
export function isObject(type: ValueType): boolean {
  return isClassOrArray(type) || type === NULL || isUnresolved(type);
}

export function isReference(type: ValueType): boolean {
  return isObject(type) || isUninitialized(type);
}

/** The type on the stack of a value with this descriptor: the small integers are ints. */
export function typeOfDescriptor(descriptor: string): ValueType {
  return descriptor.length === 1 && "BCSZ".includes(descriptor) ? INT : descriptor;
}

export function formatType(type: ValueType): string {
  if (type === TOP) return "no usable value";
  if (type === NULL) return "null";
  if (type === UNINITIALIZED_THIS) return "uninitialized this";
  if (isUninitialized(type)) return `uninitialized ${classBeingCreated(type).replaceAll("/", ".")}`;
  if (isReturnAddress(type)) return "return address";
  return isUnresolved(type) ? "reference" : descriptorToJava(type);
}
