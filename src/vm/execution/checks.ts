// The instructions' own exceptions, in HotSpot's words, and the instructions that make arrays.

import { describePair } from "../classes/access.ts";
import { isSubtype, type JavaClass } from "../classes/java-class.ts";
import { bytesOfArray, newArray } from "../heap/arrays.ts";
import { SMALL_ARRAY_LENGTH } from "../heap/collector.ts";
import type { JavaArray, JavaObject, ReferenceArray, Value } from "../heap/values.ts";
import type { Vm } from "../vm.ts";
import { failure } from "./failures.ts";

/** The array, if it is one and has that index. */
export function checkedArray<T extends JavaArray>(value: Value, index: Value): T {
  const array = value as T | null;
  if (array === null) throw failure("NullPointerException");
  if ((index as number) >>> 0 < array.length) return array;
  throw failure("ArrayIndexOutOfBoundsException", `Index ${index} out of bounds for length ${array.length}`);
}

export function canStore(array: ReferenceArray, value: JavaObject): boolean {
  return isSubtype(value.c, array.c.component as JavaClass);
}

export function castFailure(vm: Vm, from: JavaClass, to: JavaClass): unknown {
  const names = `class ${from.javaName} cannot be cast to class ${to.javaName}`;
  return failure("ClassCastException", `${names} (${describePair(vm, from, to)})`);
}

/** It may throw `Retry`. */
export function newCheckedArray(vm: Vm, type: JavaClass, length: number): JavaArray {
  if (length < 0) throw failure("NegativeArraySizeException", String(length));
  vm.collector.reserve(type, length);
  return newArray(vm, type, length);
}

/** For compiled code and fast paths, which leave a bad length or a full heap to `newCheckedArray`. */
export function newArrayIfRoom(vm: Vm, type: JavaClass, length: number): JavaArray | undefined {
  const fits = length >>> 0 <= SMALL_ARRAY_LENGTH || (length > 0 && vm.collector.hasRoomFor(type, length));
  return fits ? newArray(vm, type, length) : undefined;
}

/** It may throw `Retry`. */
export function newMultiArray(vm: Vm, type: JavaClass, lengths: readonly number[]): JavaArray {
  const negative = lengths.find((length) => length < 0);
  if (negative !== undefined) throw failure("NegativeArraySizeException", String(negative));
  vm.collector.reserveBytes(bytesOfLevels(type, lengths));
  return fillLevel(vm, type, lengths, 0);
}

export function newMultiArrayIfRoom(vm: Vm, type: JavaClass, lengths: readonly number[]): JavaArray | undefined {
  const fits = lengths.every((length) => length >= 0) && vm.collector.hasRoom(bytesOfLevels(type, lengths));
  return fits ? fillLevel(vm, type, lengths, 0) : undefined;
}

function bytesOfLevels(type: JavaClass, lengths: readonly number[]): number {
  let bytes = 0;
  let count = 1;
  let level = type;
  for (const length of lengths) {
    bytes += count * bytesOfArray(level, length);
    count *= length;
    level = level.component as JavaClass;
  }
  return bytes;
}

function fillLevel(vm: Vm, type: JavaClass, lengths: readonly number[], level: number): JavaArray {
  const array = newArray<ReferenceArray>(vm, type, lengths[level]);
  if (level + 1 === lengths.length) return array;
  for (let i = 0; i < array.length; i++) array.d[i] = fillLevel(vm, type.component as JavaClass, lengths, level + 1);
  return array;
}
