// Java's values as JavaScript holds them.
//
// Everything is counted in the JVM's slots. A `long` is two ints, low word first, so that it is never allocated; a
// `double` is a number and a slot of padding. Compiled code names the one-letter properties, so they are kept short.

import type { JavaClass } from "../classes/java-class.ts";

export interface JavaObject {
  /** The class. */
  readonly c: JavaClass;
  /** The header: the identity hash, above the collector's mark. A typed array has none, and reads `NO_HEADER`. */
  h: number;
  /** The VM's own record behind a `Class`, `Thread`, `ClassLoader` or the like. Java cannot reach it. */
  x?: unknown;
}

export type Reference = JavaObject | null;
export type Value = number | Reference;

/** An object's fields by their keys: `f0`, `f1` and so on. */
export type FieldValues = Record<string, Value>;

export interface JavaArray extends JavaObject {
  readonly length: number;
}

export interface ReferenceArray extends JavaArray {
  readonly d: Reference[];
}

export interface LongArray extends JavaArray {
  /** Two words for each element. */
  readonly d: Int32Array;
}

/** Also a `boolean[]`. A store keeps the bits of `k`: all of a byte's, and a boolean's lowest. */
export type ByteArray = Int8Array & JavaObject & { readonly k: number };
export type CharArray = Uint16Array & JavaObject;
export type IntArray = Int32Array & JavaObject;
export type TypedArray = Int8Array | Uint16Array | Int16Array | Int32Array | Float32Array | Float64Array;
export type NumberArray = TypedArray & JavaObject;

export const NO_HEADER: number = -1;

/** How a value is held. Booleans, bytes, chars and shorts are ints. */
export const enum Kind {
  Void,
  Int,
  Float,
  Reference,
  Long,
  Double,
}

export function kindOf(descriptor: string): Kind {
  switch (descriptor[0]) {
    case "L":
    case "[":
      return Kind.Reference;
    case "J":
      return Kind.Long;
    case "D":
      return Kind.Double;
    case "F":
      return Kind.Float;
    case "V":
      return Kind.Void;
    default:
      return Kind.Int;
  }
}

export function slotsOfKind(kind: Kind): number {
  return kind >= Kind.Long ? 2 : kind === Kind.Void ? 0 : 1;
}

/** What is left of an int that is stored or returned as the type with that descriptor. */
export function narrow(descriptor: string, value: number): number {
  switch (descriptor) {
    case "Z":
      return value & 1;
    case "B":
      return (value << 24) >> 24;
    case "C":
      return value & 0xffff;
    case "S":
      return (value << 16) >> 16;
    default:
      return value;
  }
}

/** The bytes that a field or element takes in HotSpot's heap, by which memory is counted. */
export function sizeOfType(descriptor: string): number {
  switch (descriptor) {
    case "Z":
    case "B":
      return 1;
    case "C":
    case "S":
      return 2;
    case "J":
    case "D":
      return 8;
    default:
      return 4;
  }
}
