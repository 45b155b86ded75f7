// `java.lang.reflect.Array`.

import { PRIMITIVE_NAMES } from "../../../classfile/descriptors.ts";
import type { JavaClass } from "../../classes/java-class.ts";
import { classOfMirror } from "../../classes/mirrors.ts";
import { canStore, newCheckedArray, newMultiArray } from "../../execution/checks.ts";
import { failure, nonNull } from "../../execution/failures.ts";
import type { Task } from "../../execution/tasks.ts";
import { numbersOf } from "../../heap/arrays.ts";
import { box, unbox, WRAPPERS, widen } from "../../heap/boxes.ts";
import { longSlots, longToBigInt } from "../../heap/longs.ts";
import type { IntArray, JavaArray, JavaObject, Reference, ReferenceArray } from "../../heap/values.ts";
import type { Vm } from "../../vm.ts";
import type { Native, NativeTable } from "../native.ts";

const MAX_DIMENSIONS: number = 255;

function checkedArray(object: Reference): JavaArray {
  if (nonNull(object).c.component === null) throw failure("IllegalArgumentException", "Argument is not an array");
  return object as JavaArray;
}

/** The descriptor of the elements of an array that has that index. */
function elementType(object: Reference, index: number): string {
  if (index >>> 0 >= checkedArray(object).length) throw failure("ArrayIndexOutOfBoundsException");
  return ((object as JavaObject).c.component as JavaClass).descriptor;
}

function primitiveType(object: Reference, index: number): string {
  if (checkedArray(object).c.component?.isPrimitive) return elementType(object, index);
  throw failure("IllegalArgumentException", "Argument is not an array of primitive type");
}

function readNumber(array: JavaArray, type: string, index: number): [number, number] {
  const numbers = numbersOf(array);
  return type === "J" ? [numbers[2 * index], numbers[2 * index + 1]] : [numbers[index], 0];
}

function writeNumber(array: JavaArray, type: string, index: number, slots: readonly number[]): void {
  if (type === "J") numbersOf(array).set(slots, 2 * index);
  else numbersOf(array)[index] = slots[0];
}

function get(vm: Vm, array: JavaArray, index: number): Reference | Task<Reference> {
  const type = elementType(array, index);
  return type.length > 1 ? (array as ReferenceArray).d[index] : box(vm, type, ...readNumber(array, type, index));
}

function set(_vm: Vm, array: JavaArray, index: number, value: Reference): void {
  const type = elementType(array, index);
  if (type.length === 1) writeNumber(array, type, index, unbox(value, type));
  else if (value === null || canStore(array as ReferenceArray, value)) (array as ReferenceArray).d[index] = value;
  else throw failure("IllegalArgumentException", "array element type mismatch");
}

/** `getInt`, `setInt` and the like. */
function primitiveAccessors(wanted: string): [string, Native][] {
  const name = (PRIMITIVE_NAMES[wanted] as string).replace(/^./, (letter) => letter.toUpperCase());
  const read = (_vm: Vm, array: JavaArray, index: number): number | bigint => {
    const type = primitiveType(array, index);
    const [low, high] = widen(type, wanted, ...readNumber(array, type, index));
    return wanted === "J" ? longToBigInt(low, high) : low;
  };
  const write = (_vm: Vm, array: JavaArray, index: number, value: number | bigint): void => {
    const type = elementType(array, index);
    const [low, high] = typeof value === "bigint" ? longSlots(value) : [value, 0];
    writeNumber(array, type, index, widen(wanted, type, low, high));
  };
  return [
    [`get${name}`, read],
    [`set${name}`, write],
  ];
}

function arrayType(vm: Vm, element: JavaClass, dimensions: number): JavaClass {
  const isTooDeep = element.descriptor.lastIndexOf("[") + 1 + dimensions > MAX_DIMENSIONS;
  if (element.descriptor === "V" || isTooDeep) throw failure("IllegalArgumentException");
  return dimensions === 0 ? element : vm.classes.arrayOf(arrayType(vm, element, dimensions - 1));
}

function newArrayOf(vm: Vm, element: JavaObject, length: number): JavaArray {
  if (length < 0) throw failure("NegativeArraySizeException", String(length));
  return newCheckedArray(vm, arrayType(vm, classOfMirror(element), 1), length);
}

function newNestedArrays(vm: Vm, element: JavaObject, lengths: IntArray): JavaArray {
  if (lengths.length === 0) throw failure("IllegalArgumentException", "Wrong number of dimensions");
  return newMultiArray(vm, arrayType(vm, classOfMirror(element), lengths.length), Array.from(lengths));
}

export const REFLECTED_ARRAY_NATIVES: NativeTable = {
  "java/lang/reflect/Array": {
    getLength: (_vm: Vm, array: Reference) => checkedArray(array).length,
    get,
    set,
    ...Object.fromEntries(Object.keys(WRAPPERS).flatMap(primitiveAccessors)),
    newArray: newArrayOf,
    multiNewArray: newNestedArrays,
  },
};
