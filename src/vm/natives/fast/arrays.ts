// Fast paths that make, copy, fill and compare arrays. Work that grows with the length costs fuel.

import { isSubtype, type JavaClass } from "../../classes/java-class.ts";
import { classOfMirror } from "../../classes/mirrors.ts";
import { canStore, newArrayIfRoom } from "../../execution/checks.ts";
import { copyBytes, copyNumbers, copyReferences } from "../../heap/arrays.ts";
import type {
  ByteArray,
  JavaArray,
  JavaObject,
  LongArray,
  NumberArray,
  Reference,
  ReferenceArray,
} from "../../heap/values.ts";
import type { Vm } from "../../vm.ts";
import type { FastPathTable } from "../native.ts";

function copyArray(vm: Vm, from: Reference, start: number, to: Reference, at: number, count: number): 0 | undefined {
  if (from === null || to === null || (start | at | count) < 0) return undefined;
  vm.fuel -= count >> 4;
  const type = from.c;
  if (type === vm.core.byteArray && to.c === type) {
    if (start + count > (from as ByteArray).length || at + count > (to as ByteArray).length) return undefined;
    copyBytes(from as ByteArray, start, to as ByteArray, at, count);
    return 0;
  }
  const { component } = type;
  if (component === null || to.c.component === null) return undefined;
  if (!component.isPrimitive) return copyObjects(from as ReferenceArray, start, to as ReferenceArray, at, count);
  if (to.c !== type || start + count > (from as JavaArray).length || at + count > (to as JavaArray).length)
    return undefined;
  if (component.descriptor !== "J") copyNumbers(from as NumberArray, start, to as NumberArray, at, count);
  else copyNumbers((from as LongArray).d, 2 * start, (to as LongArray).d, 2 * at, 2 * count);
  return 0;
}

function copyObjects(
  from: ReferenceArray,
  start: number,
  to: ReferenceArray,
  at: number,
  count: number,
): 0 | undefined {
  if ((to.c.component as JavaClass).isPrimitive || start + count > from.length || at + count > to.length)
    return undefined;
  if (!isSubtype(from.c, to.c)) {
    for (let i = start; i < start + count; i++) {
      const element = from.d[i];
      if (element !== null && !canStore(to, element)) return undefined;
    }
  }
  copyReferences(from.d, start, to.d, at, count);
  return 0;
}

function newArrayOf(vm: Vm, element: Reference, length: number): JavaArray | undefined {
  // An array class that exists has been checked.
  const type = element === null ? null : classOfMirror(element).arrayClass;
  return type === null ? undefined : newArrayIfRoom(vm, type, length);
}

function fill(vm: Vm): (array: NumberArray | null, value: number) => 0 | undefined {
  return (array, value) => {
    if (array === null) return undefined;
    vm.fuel -= array.length >> 4;
    if (array.length > 32) array.fill(value);
    else for (let i = 0; i < array.length; i++) array[i] = value;
    return 0;
  };
}

/** The library reads eight bytes at a time through `Unsafe`, which is slow here. The ranges have been checked. */
function mismatch(vm: Vm, a: NumberArray, aStart: number, b: NumberArray, bStart: number, length: number): number {
  vm.fuel -= length >> 2;
  for (let i = 0; i < length; i++) if (a[aStart + i] !== b[bStart + i]) return i;
  return -1;
}

function mismatches(array: string): Record<string, (vm: Vm) => (...slots: never[]) => number> {
  return {
    [`mismatch(${array}${array}I)I`]: (vm: Vm) => (a: NumberArray, b: NumberArray, length: number) =>
      mismatch(vm, a, 0, b, 0, length),
    [`mismatch(${array}I${array}II)I`]:
      (vm: Vm) => (a: NumberArray, aStart: number, b: NumberArray, bStart: number, length: number) =>
        mismatch(vm, a, aStart, b, bStart, length),
  };
}

export const ARRAY_FAST_PATHS: FastPathTable = {
  "java/lang/System": {
    arraycopy: (vm: Vm) => (from: Reference, start: number, to: Reference, at: number, count: number) =>
      copyArray(vm, from, start, to, at, count),
  },
  "java/lang/reflect/Array": {
    newArray: (vm: Vm) => (element: Reference, length: number) => newArrayOf(vm, element, length),
    getLength: () => (array: JavaObject | null) => (array?.c.component ? (array as JavaArray).length : undefined),
  },
  "java/util/Arrays": Object.fromEntries([..."ZBCSIFD"].map((type) => [`fill([${type}${type})V`, fill])),
  "jdk/internal/util/ArraysSupport": Object.assign({}, ...["[Z", "[B", "[C", "[S", "[I"].map(mismatches)),
};
