// What an object and an offset mean to `Unsafe`. An offset is a token, never an address of the host's:
//
//   an array, and `ARRAY_BASE` + a count of bytes     its elements, as HotSpot lays them out
//   an object, and `fieldOffset`                      that field
//   a `Class`, and `fieldOffset` of a static field    that field
//   null, and an address of `NativeMemory`            those bytes
//
// Each function gives `undefined`, and changes nothing, where they mean none of these or the type does not fit.

import { descriptorToClassName } from "../../../classfile/descriptors.ts";
import { bitsToFloat } from "../../../classfile/float-bits.ts";
import { isUsable } from "../../classes/initialization.ts";
import { isSubtype, type JavaClass } from "../../classes/java-class.ts";
import { type Field, used } from "../../classes/members.ts";
import { canStore } from "../../execution/checks.ts";
import { bytesOf } from "../../heap/arrays.ts";
import { readSlot, writeSlot } from "../../heap/fields.ts";
import { doubleToWords, floatToWord, wordsToDouble } from "../../heap/floats.ts";
import { pair, wide } from "../../heap/longs.ts";
import {
  type ByteArray,
  type IntArray,
  type JavaArray,
  type JavaObject,
  Kind,
  type LongArray,
  narrow,
  type Reference,
  type ReferenceArray,
  type Value,
} from "../../heap/values.ts";
import type { Vm } from "../../vm.ts";

export const ARRAY_BASE: number = 16;
const FIRST_FIELD: number = 16;
const FIRST_STATIC: number = 1 << 28;

/** Each field has eight bytes to itself, so the library's updates of a byte through the int around it work. */
export function fieldOffset(field: Field): number {
  return field.isStatic ? FIRST_STATIC + 8 * field.index : FIRST_FIELD + 8 * field.slot;
}

function fieldAt(vm: Vm, object: JavaObject, offset: number): Field | undefined {
  const field = findField(vm, object, offset);
  return field === undefined || field.isUsed ? field : used(field);
}

function findField(vm: Vm, object: JavaObject, offset: number): Field | undefined {
  if ((offset & 7) !== 0 || offset < FIRST_FIELD) return undefined;
  if (offset < FIRST_STATIC) return object.c.layout[(offset - FIRST_FIELD) >> 3];
  if (object.c !== vm.core.class) return undefined;
  const owner = object.x as JavaClass;
  // The fields of a class in the snapshot are filled in by that.
  isUsable(vm, owner);
  const field = owner.fields[(offset - FIRST_STATIC) >> 3];
  return field?.isStatic ? field : undefined;
}

function readField(object: JavaObject, { kind, isStatic, cell, slot }: Field): Value {
  if (kind === Kind.Long) wide.high = isStatic ? cell.w : (readSlot(object, slot + 1) as number);
  return isStatic ? cell.v : readSlot(object, slot);
}

function writeField(object: JavaObject, { kind, isStatic, cell, slot }: Field, value: Value, high: number): 0 {
  if (isStatic) cell.v = value;
  else writeSlot(object, slot, value);
  if (kind !== Kind.Long) return 0;
  if (isStatic) cell.w = high;
  else writeSlot(object, slot + 1, high);
  return 0;
}

/** For the atomics' commonest case: the slot of a whole int or long field of an object, or else -1. */
export function slotAt(object: Reference, offset: number, high: number, descriptor: "I" | "J"): number {
  const slot = (offset - FIRST_FIELD) >> 3;
  if (object === null || high !== 0 || (offset & 7) !== 0 || slot < 0 || slot >= object.c.layout.length) return -1;
  const field = object.c.layout[slot];
  return field.descriptor === descriptor && field.slot === slot ? slot : -1;
}

/** The index of the element of an array of references, or -1. */
function elementAt(array: ReferenceArray, offset: number): number {
  const index = (offset - ARRAY_BASE) >> 2;
  return (offset & 3) === 0 && index >= 0 && index < array.length ? index : -1;
}

export function readReference(vm: Vm, object: Reference, offset: number, high: number): Reference | undefined {
  if (object === null || high !== 0) return undefined;
  const { component } = object.c;
  if (component === null) {
    const field = fieldAt(vm, object, offset);
    return field?.kind === Kind.Reference ? (readField(object, field) as Reference) : undefined;
  }
  const index = component.isPrimitive ? -1 : elementAt(object as ReferenceArray, offset);
  return index < 0 ? undefined : (object as ReferenceArray).d[index];
}

export function writeReference(
  vm: Vm,
  object: Reference,
  offset: number,
  high: number,
  value: Reference,
): 0 | undefined {
  if (object === null || high !== 0) return undefined;
  const { component } = object.c;
  if (component === null) {
    const field = fieldAt(vm, object, offset);
    if (field?.kind !== Kind.Reference || (value !== null && !accepts(field, value.c))) return undefined;
    return writeField(object, field, value, 0);
  }
  const array = object as ReferenceArray;
  const index = component.isPrimitive ? -1 : elementAt(array, offset);
  if (index < 0 || (value !== null && !canStore(array, value))) return undefined;
  array.d[index] = value;
  return 0;
}

/** Compiled code counts on a field's class. Its name decides where the class is not loaded. */
function accepts(field: Field, type: JavaClass): boolean {
  if (field.type === null) {
    const name = descriptorToClassName(field.descriptor);
    field.type = field.owner.loader.classes.get(name) ?? null;
    if (field.type === null) return hasSupertypeNamed(type, name);
  }
  // As for the verifier, any object will do for an interface.
  return field.type.isInterface || isSubtype(type, field.type);
}

function hasSupertypeNamed(type: JavaClass, name: string): boolean {
  if (name[0] === "[")
    return (
      type.component !== null &&
      (type.name === name || hasSupertypeNamed(type.component, descriptorToClassName(name.slice(1))))
    );
  return type.ancestors.some((other) => other.name === name) || type.allInterfaces.some((other) => other.name === name);
}

/** The bytes that hold an array of primitives, or a block of native memory. */
function bytesUnder(vm: Vm, object: Reference, high: number): Int8Array | Uint8Array | undefined {
  if (object === null) return vm.memory.blocks[high]?.bytes;
  if (high !== 0 || !(object.c.component as JavaClass).isPrimitive) return undefined;
  return object.c === vm.core.byteArray ? (object as ByteArray) : bytesOf(object as JavaArray);
}

/** An array is padded to eight bytes, which the library's updates of a byte or short through an int rely on. */
function isInside(
  bytes: Int8Array | Uint8Array | undefined,
  at: number,
  size: number,
): bytes is Int8Array | Uint8Array {
  return bytes !== undefined && at >= 0 && at + size <= ((bytes.length + 7) & ~7);
}

function wordAt(bytes: Int8Array | Uint8Array, at: number): number {
  return (bytes[at] & 255) | ((bytes[at + 1] & 255) << 8) | ((bytes[at + 2] & 255) << 16) | (bytes[at + 3] << 24);
}

/** The bits of a primitive of `size` bytes. Those above them are not defined; those of eight bytes go on in `wide`. */
export function readBits(vm: Vm, object: Reference, offset: number, high: number, size: number): number | undefined {
  if (object !== null) {
    const { component } = object.c;
    if (component === null) return high === 0 ? readFieldBits(vm, object, offset) : undefined;
    const at = offset - ARRAY_BASE;
    if (size === 4 && component.descriptor === "I" && (at & 3) === 0) return (object as IntArray)[at >> 2];
    if (size === 8 && component.descriptor === "J" && (at & 7) === 0) {
      const words = (object as LongArray).d;
      return words[at >> 2] === undefined ? undefined : pair(words[at >> 2], words[(at >> 2) + 1]);
    }
  }
  const bytes = bytesUnder(vm, object, high);
  const at = object === null ? offset : offset - ARRAY_BASE;
  if (!isInside(bytes, at, size)) return undefined;
  if (size <= 2) return size === 1 ? bytes[at] | 0 : (bytes[at] & 255) | (bytes[at + 1] << 8);
  if (size === 8) wide.high = wordAt(bytes, at + 4);
  return wordAt(bytes, at);
}

function readFieldBits(vm: Vm, object: JavaObject, offset: number): number | undefined {
  const field = fieldAt(vm, object, offset);
  if (field === undefined || field.kind === Kind.Reference) return undefined;
  wide.high = 0;
  const value = readField(object, field) as number;
  return field.kind === Kind.Float ? floatToWord(value) : field.kind === Kind.Double ? doubleToWords(value) : value;
}

export function writeBits(
  vm: Vm,
  object: Reference,
  offset: number,
  high: number,
  size: number,
  bits: number,
  highBits: number,
): 0 | undefined {
  if (object !== null) {
    const { component } = object.c;
    if (component === null) return high === 0 ? writeFieldBits(vm, object, offset, bits, highBits) : undefined;
    const index = (offset - ARRAY_BASE) / 4;
    const words =
      size === 4 && component.descriptor === "I"
        ? (object as IntArray)
        : size === 8 && component.descriptor === "J"
          ? (object as LongArray).d
          : null;
    if (words !== null && words[index + (size >> 3)] !== undefined && index >= 0) {
      words[index] = bits;
      if (size === 8) words[index + 1] = highBits;
      return 0;
    }
  }
  const bytes = bytesUnder(vm, object, high);
  const at = object === null ? offset : offset - ARRAY_BASE;
  if (!isInside(bytes, at, size)) return undefined;
  for (let i = 0; i < size; i++) bytes[at + i] = (i < 4 ? bits : highBits) >> (8 * i);
  return 0;
}

function writeFieldBits(vm: Vm, object: JavaObject, offset: number, bits: number, highBits: number): 0 | undefined {
  const field = fieldAt(vm, object, offset);
  if (field === undefined || field.kind === Kind.Reference) return undefined;
  if (field.kind === Kind.Double) return writeField(object, field, wordsToDouble(bits, highBits), 0);
  return writeField(
    object,
    field,
    field.kind === Kind.Float ? bitsToFloat(bits) : narrow(field.descriptor, bits),
    highBits,
  );
}
