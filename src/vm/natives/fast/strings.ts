// Fast paths for strings, where the library's way is long, or relies on `Unsafe` being cheap.

import { newArrayIfRoom } from "../../execution/checks.ts";
import { copyBytes } from "../../heap/arrays.ts";
import { type JavaString, LATIN1 } from "../../heap/strings.ts";
import type { ByteArray } from "../../heap/values.ts";
import type { Vm } from "../../vm.ts";
import type { FastPathTable } from "../native.ts";

function areEqual(vm: Vm, a: ByteArray, b: ByteArray): number {
  const { length } = a;
  if (length !== b.length) return 0;
  vm.fuel -= length >> 2;
  for (let i = 0; i < length; i++) if (a[i] !== b[i]) return 0;
  return 1;
}

function hashOfLatin1(vm: Vm, bytes: ByteArray): number {
  let hash = 0;
  vm.fuel -= bytes.length;
  for (let i = 0; i < bytes.length; i++) hash = (Math.imul(hash, 31) + (bytes[i] & 255)) | 0;
  return hash;
}

/** As `Arrays.copyOfRange`. */
function copyRange(vm: Vm, bytes: ByteArray | null, start: number, end: number): ByteArray | undefined {
  const length = end - start;
  if (bytes === null || start < 0 || start > bytes.length || end < start) return undefined;
  const copy = newArrayIfRoom(vm, vm.core.byteArray, length) as ByteArray | undefined;
  if (copy === undefined) return copy;
  vm.fuel -= length >> 4;
  copyBytes(bytes, start, copy, 0, Math.min(length, bytes.length - start));
  return copy;
}

function charAt({ f0: bytes, f1: coder }: JavaString, index: number): number | undefined {
  if (index >>> 0 >= bytes.length >> coder) return undefined;
  return coder === LATIN1 ? bytes[index] & 255 : (bytes[2 * index] & 255) | ((bytes[2 * index + 1] & 255) << 8);
}

export const STRING_FAST_PATHS: FastPathTable = {
  "java/lang/String": { charAt: () => charAt },
  "java/lang/StringLatin1": {
    "equals([B[B)Z": (vm: Vm) => (a: ByteArray, b: ByteArray) => areEqual(vm, a, b),
    "hashCode([B)I": (vm: Vm) => (bytes: ByteArray) => hashOfLatin1(vm, bytes),
  },
  "java/util/Arrays": {
    "copyOf([BI)[B": (vm: Vm) => (bytes: ByteArray | null, length: number) => copyRange(vm, bytes, 0, length),
    "copyOfRange([BII)[B": (vm: Vm) => (bytes: ByteArray | null, start: number, end: number) =>
      copyRange(vm, bytes, start, end),
  },
};
