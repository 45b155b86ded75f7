// `jdk.internal.misc.Unsafe`. One thread runs at a time, so every access is volatile and atomic as it is.

import { PRIMITIVE_NAMES } from "../../../classfile/descriptors.ts";
import { bitsToFloat } from "../../../classfile/float-bits.ts";
import { ensureInitialized, isUsable } from "../../classes/initialization.ts";
import { ClassState, type JavaClass } from "../../classes/java-class.ts";
import type { FastPath } from "../../classes/members.ts";
import { classOfMirror, mirrorOf } from "../../classes/mirrors.ts";
import { failure, nonNull, Thrown } from "../../execution/failures.ts";
import { bytesOf } from "../../heap/arrays.ts";
import { WRAPPERS } from "../../heap/boxes.ts";
import { readSlot, writeSlot } from "../../heap/fields.ts";
import { doubleToWords, floatToWord, wordsToDouble } from "../../heap/floats.ts";
import { addLongs, pair, wide } from "../../heap/longs.ts";
import { badAccess } from "../../heap/native-memory.ts";
import { newObject } from "../../heap/shapes.ts";
import { textOf } from "../../heap/strings.ts";
import {
  type ByteArray,
  type JavaArray,
  type JavaObject,
  narrow,
  type Reference,
  sizeOfType,
} from "../../heap/values.ts";
import type { Vm } from "../../vm.ts";
import type { FastPathTable, Native, NativeTable } from "../native.ts";
import { reflectedField } from "../reflect/members.ts";
import {
  ARRAY_BASE,
  fieldOffset,
  readBits,
  readReference,
  slotAt,
  writeBits,
  writeReference,
} from "./unsafe-access.ts";

type Maker = (vm: Vm) => FastPath;

const PLACE: string = "Ljava/lang/Object;J";
const OBJECT: string = "Ljava/lang/Object;";

function getter(type: string): Maker {
  const size = sizeOfType(type);
  return (vm: Vm) => (_: JavaObject, object: Reference, offset: number, high: number) => {
    const bits = readBits(vm, object, offset, high, size);
    if (bits === undefined || type === "I" || type === "J") return bits;
    if (type === "Z") return (bits & 255) === 0 ? 0 : 1;
    return type === "F" ? bitsToFloat(bits) : type === "D" ? wordsToDouble(bits, wide.high) : narrow(type, bits);
  };
}

function setter(type: string): Maker {
  const size = sizeOfType(type);
  return (vm: Vm) =>
    (_: JavaObject, object: Reference, offset: number, high: number, value: number, valueHigh: number) => {
      const bits = type === "F" ? floatToWord(value) : type === "D" ? doubleToWords(value) : value;
      return writeBits(vm, object, offset, high, size, bits, type === "D" ? wide.high : type === "J" ? valueHigh : 0);
    };
}

/** `givesOld` tells `compareAndExchange` from `compareAndSet`. */
function intExchanger(givesOld: boolean): Maker {
  return (vm: Vm) =>
    (_: JavaObject, object: Reference, offset: number, high: number, expected: number, value: number) => {
      const slot = slotAt(object, offset, high, "I");
      const old = slot < 0 ? readBits(vm, object, offset, high, 4) : readSlot(object as JavaObject, slot);
      if (old === expected && slot >= 0) writeSlot(object as JavaObject, slot, value);
      else if (old === expected) writeBits(vm, object, offset, high, 4, value, 0);
      return givesOld || old === undefined ? old : +(old === expected);
    };
}

function longExchanger(givesOld: boolean): Maker {
  return (vm: Vm) =>
    (
      _: JavaObject,
      object: Reference,
      offset: number,
      high: number,
      expected: number,
      expectedHigh: number,
      value: number,
      valueHigh: number,
    ) => {
      const old = readBits(vm, object, offset, high, 8);
      const oldHigh = wide.high;
      const matches = old === expected && oldHigh === expectedHigh;
      if (matches) writeBits(vm, object, offset, high, 8, value, valueHigh);
      return old === undefined ? old : givesOld ? pair(old, oldHigh) : +matches;
    };
}

function addToInt(vm: Vm, object: Reference, offset: number, high: number, amount: number): number | undefined {
  const slot = slotAt(object, offset, high, "I");
  const old = slot < 0 ? readBits(vm, object, offset, high, 4) : (readSlot(object as JavaObject, slot) as number);
  if (slot >= 0) writeSlot(object as JavaObject, slot, ((old as number) + amount) | 0);
  else if (old !== undefined) writeBits(vm, object, offset, high, 4, (old + amount) | 0, 0);
  return old;
}

function addToLong(
  vm: Vm,
  object: Reference,
  offset: number,
  high: number,
  amount: number,
  amountHigh: number,
): number | undefined {
  const slot = slotAt(object, offset, high, "J");
  const old = slot < 0 ? readBits(vm, object, offset, high, 8) : (readSlot(object as JavaObject, slot) as number);
  if (old === undefined) return old;
  const oldHigh = slot < 0 ? wide.high : (readSlot(object as JavaObject, slot + 1) as number);
  const sum = addLongs(old, oldHigh, amount, amountHigh);
  if (slot < 0) writeBits(vm, object, offset, high, 8, sum, wide.high);
  else {
    writeSlot(object as JavaObject, slot, sum);
    writeSlot(object as JavaObject, slot + 1, wide.high);
  }
  return pair(old, oldHigh);
}

/** The library writes a number's digits into a `byte[]` in this way. */
function putByte(vm: Vm, object: Reference, offset: number, high: number, value: number): 0 | undefined {
  const index = offset - ARRAY_BASE;
  const isElement =
    object !== null && object.c === vm.core.byteArray && high === 0 && index >>> 0 < (object as ByteArray).length;
  if (!isElement) return writeBits(vm, object, offset, high, 1, value, 0);
  (object as ByteArray)[index] = value;
  return 0;
}

function referenceExchanger(givesOld: boolean): Maker {
  return (vm: Vm) =>
    (_: JavaObject, object: Reference, offset: number, high: number, expected: Reference, value: Reference) => {
      const old = readReference(vm, object, offset, high);
      if (old === expected && writeReference(vm, object, offset, high, value) === undefined) return undefined;
      return givesOld || old === undefined ? old : +(old === expected);
    };
}

/** By signature: every access to memory that the library leaves to the VM. */
function accessors(): Record<string, Maker> {
  const table: Record<string, Maker> = {};
  const add = (name: string, type: string, get: Maker, put: Maker): void => {
    for (const mode of ["", "Volatile"]) {
      table[`get${name}${mode}(${PLACE})${type}`] = get;
      table[`put${name}${mode}(${PLACE}${type})V`] = put;
    }
  };
  const addExchanges = (name: string, type: string, exchanger: (givesOld: boolean) => Maker): void => {
    table[`compareAndSet${name}(${PLACE}${type}${type})Z`] = exchanger(false);
    table[`compareAndExchange${name}(${PLACE}${type}${type})${type}`] = exchanger(true);
  };
  for (const type of Object.keys(WRAPPERS)) {
    const name = (PRIMITIVE_NAMES[type] as string).replace(/^./, (letter) => letter.toUpperCase());
    add(name, type, getter(type), setter(type));
  }
  add(
    "Reference",
    OBJECT,
    (vm: Vm) => (_: JavaObject, object: Reference, offset: number, high: number) =>
      readReference(vm, object, offset, high),
    (vm: Vm) => (_: JavaObject, object: Reference, offset: number, high: number, value: Reference) =>
      writeReference(vm, object, offset, high, value),
  );
  addExchanges("Int", "I", intExchanger);
  addExchanges("Long", "J", longExchanger);
  addExchanges("Reference", OBJECT, referenceExchanger);
  return table;
}

const ACCESSORS: Readonly<Record<string, Maker>> = accessors();

function unaligned(name: string, type: string): Record<string, Maker> {
  return {
    [`get${name}Unaligned(${PLACE})${type}`]: getter(type),
    [`put${name}Unaligned(${PLACE}${type})V`]: setter(type),
  };
}

export const UNSAFE_FAST_PATHS: FastPathTable = {
  "jdk/internal/misc/Unsafe": {
    ...ACCESSORS,
    ...unaligned("Short", "S"),
    ...unaligned("Char", "C"),
    ...unaligned("Int", "I"),
    ...unaligned("Long", "J"),
    [`putByte(${PLACE}B)V`]:
      (vm: Vm) => (_: JavaObject, object: Reference, offset: number, high: number, value: number) =>
        putByte(vm, object, offset, high, value),
    getAndAddInt: (vm: Vm) => (_: JavaObject, object: Reference, offset: number, high: number, amount: number) =>
      addToInt(vm, object, offset, high, amount),
    getAndAddLong:
      (vm: Vm) =>
      (_: JavaObject, object: Reference, offset: number, high: number, amount: number, amountHigh: number) =>
        addToLong(vm, object, offset, high, amount, amountHigh),
    fullFence: () => () => 0,
  },
};

/** The bytes of an array of primitives, or of native memory. */
function bytesAt(vm: Vm, object: Reference, offset: bigint, size: bigint): Uint8Array {
  if (object === null) return vm.memory.bytesAt(offset, Number(size));
  const bytes = object.c.component?.isPrimitive ? bytesOf(object as JavaArray) : null;
  const start = Number(offset) - ARRAY_BASE;
  if (bytes === null || start < 0 || size < 0n || start + Number(size) > bytes.length) throw badAccess();
  vm.fuel -= Number(size >> 6n);
  return bytes.subarray(start, start + Number(size));
}

function copyMemory(
  vm: Vm,
  _: JavaObject,
  from: Reference,
  start: bigint,
  to: Reference,
  at: bigint,
  size: bigint,
): Uint8Array {
  const target = bytesAt(vm, to, at, size);
  target.set(bytesAt(vm, from, start, size));
  return target;
}

function copySwapped(
  vm: Vm,
  unsafe: JavaObject,
  from: Reference,
  start: bigint,
  to: Reference,
  at: bigint,
  size: bigint,
  unit: bigint,
): void {
  const target = copyMemory(vm, unsafe, from, start, to, at, size);
  for (let i = 0, step = Math.max(Number(unit), 1); i < target.length; i += step)
    target.subarray(i, i + step).reverse();
}

function allocate(vm: Vm, _: JavaObject, size: bigint): bigint {
  const address = vm.memory.allocate(Number(size));
  if (address === 0n && vm.settings.stopsAtMemoryLimit) vm.stop("memory");
  return address;
}

function reallocate(vm: Vm, unsafe: JavaObject, address: bigint, size: bigint): bigint {
  const old = vm.memory.bytesAt(address);
  const moved = allocate(vm, unsafe, size);
  if (moved === 0n) return moved;
  vm.memory.bytesAt(moved).set(old.subarray(0, Number(size)));
  vm.memory.free(address);
  return moved;
}

function offsetByName(_vm: Vm, _: JavaObject, mirror: JavaObject, name: JavaObject): number {
  const wanted = textOf(name);
  const field = classOfMirror(mirror).fields.find((candidate) => candidate.name === wanted);
  if (field === undefined) throw failure("InternalError", wanted);
  return fieldOffset(field);
}

function reflectedOffset(isStatic: boolean): Native {
  return (_vm: Vm, _: JavaObject, object: JavaObject): number => {
    const field = reflectedField(object);
    if (field.isStatic !== isStatic) throw failure("IllegalArgumentException");
    return fieldOffset(field);
  };
}

function allocateInstance(vm: Vm, _: JavaObject, mirror: JavaObject): JavaObject {
  const type = classOfMirror(mirror);
  if (type.isAbstract) throw failure("InstantiationException", type.javaName);
  if (type === vm.core.class) throw failure("IllegalAccessException", type.javaName);
  ensureInitialized(vm, type);
  return newObject(vm, type);
}

function elementSize(mirror: JavaObject): number {
  const { component } = classOfMirror(mirror);
  if (component === null) throw failure("IllegalArgumentException", "not an array class");
  return sizeOfType(component.descriptor);
}

function needsInitializing(vm: Vm, type: JavaClass): boolean {
  return !isUsable(vm, type) || type.state !== ClassState.Initialized;
}

function refuseAccess(): never {
  throw badAccess();
}

export const UNSAFE_NATIVES: NativeTable = {
  "jdk/internal/misc/Unsafe": {
    // The fast paths have declined.
    ...Object.fromEntries(Object.keys(ACCESSORS).map((signature) => [signature, refuseAccess])),
    objectFieldOffset0: reflectedOffset(false),
    staticFieldOffset0: reflectedOffset(true),
    objectFieldOffset1: offsetByName,
    knownObjectFieldOffset0: offsetByName,
    staticFieldBase0: (vm: Vm, _: JavaObject, field: JavaObject) => mirrorOf(vm, reflectedField(field).owner),
    arrayBaseOffset0: (_vm: Vm, _: JavaObject, mirror: JavaObject) => elementSize(mirror) && ARRAY_BASE,
    arrayIndexScale0: (_vm: Vm, _: JavaObject, mirror: JavaObject) => elementSize(mirror),
    shouldBeInitialized0: (vm: Vm, _: JavaObject, mirror: JavaObject) => needsInitializing(vm, classOfMirror(mirror)),
    ensureClassInitialized0: (vm: Vm, _: JavaObject, mirror: JavaObject) =>
      ensureInitialized(vm, classOfMirror(mirror)),
    allocateInstance,
    throwException: (_vm: Vm, _: JavaObject, exception: Reference): never => {
      throw new Thrown(nonNull(exception));
    },
    allocateMemory0: allocate,
    reallocateMemory0: reallocate,
    freeMemory0: (vm: Vm, _: JavaObject, address: bigint) => vm.memory.free(address),
    setMemory0: (vm: Vm, _: JavaObject, object: Reference, offset: bigint, size: bigint, value: number) =>
      bytesAt(vm, object, offset, size).fill(value),
    copyMemory0: copyMemory,
    copySwapMemory0: copySwapped,
    getLoadAverage0: () => -1,
  },
};
