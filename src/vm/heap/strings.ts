// Between `java.lang.String` and JavaScript's strings. The library keeps a string in a `byte[]`, as Latin-1 where it can
// and else as little-endian UTF-16.

import { used } from "../classes/members.ts";
import type { Vm } from "../vm.ts";
import { newArray, newReferenceArray } from "./arrays.ts";
import { newObject } from "./shapes.ts";
import type { ByteArray, JavaObject, Reference, ReferenceArray } from "./values.ts";

/** The first two fields of `String`, `value` and `coder`, as `checkStringLayout` makes sure. */
export interface JavaString extends JavaObject {
  f0: ByteArray;
  f1: number;
}

export const LATIN1: number = 0;
export const UTF16: number = 1;
/** How many characters go to one `String.fromCharCode` call. */
const CHUNK: number = 4096;

export function checkStringLayout(vm: Vm): void {
  const [value, coder] = vm.core.string.layout;
  if (value.name !== "value" || coder.name !== "coder") throw new Error("the class library is not that of Java 25");
  used(value);
}

export function stringOfBytes(vm: Vm, bytes: ByteArray, coder: number): JavaString {
  const string = newObject(vm, vm.core.string) as JavaString;
  string.f0 = bytes;
  string.f1 = coder;
  return string;
}

export function newString(vm: Vm, text: string): JavaObject {
  let bits = 0;
  for (let i = 0; i < text.length; i++) bits |= text.charCodeAt(i);
  const coder = bits < 0x100 ? LATIN1 : UTF16;
  const bytes = newArray<ByteArray>(vm, vm.core.byteArray, text.length << coder);
  for (let i = 0; i < text.length; i++) {
    const char = text.charCodeAt(i);
    bytes[i << coder] = char;
    if (coder === UTF16) bytes[2 * i + 1] = char >> 8;
  }
  return stringOfBytes(vm, bytes, coder);
}

export function newStringOrNull(vm: Vm, text: string | null | undefined): Reference {
  return text === null || text === undefined ? null : newString(vm, text);
}

export function newStringArray(vm: Vm, texts: readonly (string | null)[]): ReferenceArray {
  return newReferenceArray(
    vm,
    vm.core.string,
    texts.map((text) => newStringOrNull(vm, text)),
  );
}

export function textOf(string: JavaObject): string {
  const { f0: bytes, f1: coder } = string as JavaString;
  const length = bytes.length >> coder;
  let text = "";
  for (let start = 0; start < length; start += CHUNK) {
    const chars: number[] = [];
    for (let i = start, end = Math.min(length, start + CHUNK); i < end; i++) {
      chars.push(coder === LATIN1 ? bytes[i] & 0xff : (bytes[2 * i] & 0xff) | ((bytes[2 * i + 1] & 0xff) << 8));
    }
    text += String.fromCharCode.apply(null, chars);
  }
  return text;
}

export function textOrNull(string: Reference): string | null {
  return string === null ? null : textOf(string);
}

/** The one `String` with that text. `candidate` becomes it if there is none yet. */
export function intern(vm: Vm, text: string, candidate?: JavaObject): JavaObject {
  let string = vm.interned.get(text);
  if (string === undefined) {
    string = candidate ?? newString(vm, text);
    vm.interned.set(text, string);
  }
  return string;
}
