// Makes arrays. One of numbers is a typed array; one of references or longs wraps its elements.

import type { JavaClass } from "../classes/java-class.ts";
import type { Vm } from "../vm.ts";
import {
  type ByteArray,
  type JavaArray,
  type LongArray,
  NO_HEADER,
  type NumberArray,
  type Reference,
  type ReferenceArray,
  sizeOfType,
  type TypedArray,
} from "./values.ts";

/** It takes a length that is not negative, and does not ask whether the heap has room. */
export type ArrayMaker = (length: number) => JavaArray;

interface TypedArrayClass {
  new (length: number): TypedArray;
  new (buffer: ArrayBuffer, offset: number, length: number): TypedArray;
  readonly prototype: object;
}

export const ARRAY_HEADER_BYTES: number = 16;
/** The largest array that is cut from a small slab, and from a large one. */
const SMALL_BYTES: number = 64;
const MIDDLING_BYTES: number = 2048;

/**
 * A typed array with a buffer of its own takes twice the memory if it is small, and else ten times as long to make. So arrays
 * share one, which is short, since one survivor keeps all of it.
 */
class Slab {
  private buffer: ArrayBuffer = new ArrayBuffer(0);
  private used: number;

  constructor(private readonly size: number) {
    this.used = size + 1;
  }

  cut(Numbers: TypedArrayClass, length: number, bytes: number): TypedArray {
    if (this.used + bytes > this.size) {
      this.buffer = new ArrayBuffer(this.size);
      this.used = 0;
    }
    const offset = this.used;
    this.used += (bytes + 7) & ~7;
    return new Numbers(this.buffer, offset, length);
  }
}

const TYPED_ARRAYS: Readonly<Record<string, TypedArrayClass>> = {
  Z: Int8Array,
  B: Int8Array,
  C: Uint16Array,
  S: Int16Array,
  I: Int32Array,
  F: Float32Array,
  D: Float64Array,
};

export function bytesOfArray(type: JavaClass, length: number): number {
  return ARRAY_HEADER_BYTES + length * sizeOfType((type.component as JavaClass).descriptor);
}

export class ArrayFactory {
  private readonly smallSlab: Slab = new Slab(16 * SMALL_BYTES);
  private readonly largeSlab: Slab = new Slab(8 * MIDDLING_BYTES);
  /** All arrays of references have this one shape, or code that sorts or copies them would meet hundreds. */
  private readonly references: new (
    type: JavaClass,
    elements: Reference[],
  ) => ReferenceArray;

  constructor(private readonly vm: Vm) {
    this.references = class {
      c: JavaClass;
      h: number;
      d: Reference[];
      length: number;

      constructor(type: JavaClass, elements: Reference[]) {
        this.c = type;
        this.h = 0;
        this.d = elements;
        this.length = elements.length;
      }
    };
  }

  makerOf(type: JavaClass): ArrayMaker {
    if (type.arrayMaker !== null) return type.arrayMaker;
    const { descriptor, isPrimitive } = type.component as JavaClass;
    if (!isPrimitive) type.arrayMaker = this.referenceMaker(type);
    else type.arrayMaker = descriptor === "J" ? this.longMaker(type) : this.numberMaker(type, descriptor);
    return type.arrayMaker;
  }

  /** Any array of references: see `references`. */
  newReferences(type: JavaClass, length: number): ReferenceArray {
    this.vm.count(ARRAY_HEADER_BYTES + length * 4);
    const elements: Reference[] = new Array(length);
    if (length > 64) elements.fill(null);
    else for (let i = 0; i < length; i++) elements[i] = null;
    return new this.references(type, elements);
  }

  /** Arrays have only Object's methods, so one class stands for all that share a prototype. */
  registerReferenceArrays(representative: JavaClass): void {
    this.vm.dispatch.addReceiver(representative, this.references.prototype);
  }

  private referenceMaker(type: JavaClass): ArrayMaker {
    return (length: number): JavaArray => this.newReferences(type, length);
  }

  private numberMaker(type: JavaClass, descriptor: string): ArrayMaker {
    const Numbers = class extends (TYPED_ARRAYS[descriptor] as typeof Int8Array) {} as TypedArrayClass;
    Object.assign(Numbers.prototype, { c: type, h: NO_HEADER, k: descriptor === "Z" ? 1 : -1 });
    this.vm.dispatch.addReceiver(type, Numbers.prototype);
    const size = sizeOfType(descriptor);
    return (length: number): JavaArray => this.newNumbers(Numbers, length, length * size) as NumberArray;
  }

  private longMaker(type: JavaClass): ArrayMaker {
    class Longs {
      h: number = 0;

      constructor(
        readonly d: TypedArray,
        readonly length: number,
      ) {}
    }
    Object.assign(Longs.prototype, { c: type });
    this.vm.dispatch.addReceiver(type, Longs.prototype);
    return (length: number): JavaArray =>
      new Longs(this.newNumbers(Int32Array, length * 2, length * 8), length) as unknown as LongArray;
  }

  private newNumbers(Numbers: TypedArrayClass, length: number, bytes: number): TypedArray {
    this.vm.count(ARRAY_HEADER_BYTES + bytes);
    if (bytes > MIDDLING_BYTES) return new Numbers(length);
    return (bytes <= SMALL_BYTES ? this.smallSlab : this.largeSlab).cut(Numbers, length, bytes);
  }
}

export function newArray<T extends JavaArray = JavaArray>(vm: Vm, type: JavaClass, length: number): T {
  return (type.arrayMaker ?? vm.arrays.makerOf(type))(length) as T;
}

/** An array of the class `component[]` with those elements. */
export function newReferenceArray(vm: Vm, component: JavaClass, elements: readonly Reference[]): ReferenceArray {
  const array = vm.arrays.newReferences(vm.classes.arrayOf(component), elements.length);
  for (let i = 0; i < elements.length; i++) array.d[i] = elements[i];
  return array;
}

/** A `byte[]` with a copy of the bytes. */
export function newByteArray(vm: Vm, bytes: ArrayLike<number>): ByteArray {
  const array = newArray<ByteArray>(vm, vm.core.byteArray, bytes.length);
  array.set(bytes);
  return array;
}

/** A view of the bytes of an array of primitives, through which they can be changed. */
export function bytesOf(array: JavaArray): Uint8Array {
  const { buffer, byteOffset, byteLength } = numbersOf(array);
  return new Uint8Array(buffer, byteOffset, byteLength);
}

/** The typed array that holds an array of primitives. */
export function numbersOf(array: JavaArray): TypedArray {
  return array.h === NO_HEADER ? (array as NumberArray) : (array as LongArray).d;
}

export function isReferenceArray(type: JavaClass): boolean {
  return type.component !== null && !type.component.isPrimitive;
}

/** Below this many elements a loop beats the typed arrays' own methods, which need views. */
const SHORT_COPY: number = 64;

/** Copies within the bounds of two typed arrays of one type, which may be the same. */
export function copyNumbers(source: TypedArray, from: number, target: TypedArray, to: number, count: number): void {
  if (count <= SHORT_COPY && (source !== target || to <= from)) {
    for (let i = 0; i < count; i++) target[to + i] = source[from + i];
  } else if (source === target) target.copyWithin(to, from, from + count);
  else {
    const size = source.BYTES_PER_ELEMENT;
    const bytes = new Uint8Array(source.buffer, source.byteOffset + from * size, count * size);
    new Uint8Array(target.buffer, target.byteOffset + to * size, count * size).set(bytes);
  }
}

/** `copyNumbers` for bytes, which strings make the commonest by far. V8 then sees one type of array here. */
export function copyBytes(source: Int8Array, from: number, target: Int8Array, to: number, count: number): void {
  if (count <= SHORT_COPY && (source !== target || to <= from)) {
    for (let i = 0; i < count; i++) target[to + i] = source[from + i];
  } else if (source === target) target.copyWithin(to, from, from + count);
  else target.set(count === source.length ? source : new Int8Array(source.buffer, source.byteOffset + from, count), to);
}

export function copyReferences(
  source: Reference[],
  from: number,
  target: Reference[],
  to: number,
  count: number,
): void {
  if (source === target && from < to) for (let i = count - 1; i >= 0; i--) target[to + i] = source[from + i];
  else for (let i = 0; i < count; i++) target[to + i] = source[from + i];
}

export function cloneArray(vm: Vm, array: JavaArray): JavaArray {
  const copy = newArray(vm, array.c, array.length);
  if (!isReferenceArray(array.c)) copyNumbers(numbersOf(array), 0, numbersOf(copy), 0, numbersOf(array).length);
  else copyReferences((array as ReferenceArray).d, 0, (copy as ReferenceArray).d, 0, array.length);
  return copy;
}
