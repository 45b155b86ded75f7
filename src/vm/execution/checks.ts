// The instructions' own exceptions, in HotSpot's words, and the instructions that make arrays.

import { describePair } from "../classes/access.ts";
import { isSubtype, type JavaClass } from "../classes/java-class.ts";
import { bytesOfArray, newArray } from "../heap/arrays.ts";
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

/** It may throw `Retry`. */
export function newMultiArray(vm: Vm, type: JavaClass, lengths: readonly number[]): JavaArray {
  let bytes = 0;
  let count = 1;
  let level = type;
  for (const length of lengths) {
    if (length < 0) throw failure("NegativeArraySizeException", String(length));
    bytes += count * bytesOfArray(level, length);
    count *= length;
    level = level.component as JavaClass;
  }
  vm.collector.reserveBytes(bytes);
  return fillLevel(vm, type, lengths, 0);
}

function fillLevel(vm: Vm, type: JavaClass, lengths: readonly number[], level: number): JavaArray {
  const array = newArray<ReferenceArray>(vm, type, lengths[level]);
  if (level + 1 === lengths.length) return array;
  for (let i = 0; i < array.length; i++) array.d[i] = fillLevel(vm, type.component as JavaClass, lengths, level + 1);
  return array;
}
