// Links a string concatenation, as `StringConcatFactory` is specified to. The result's bytes are written in one go.

import { Access } from "../../classfile/access-flags.ts";
import { PoolTag } from "../../classfile/constant-pool.ts";
import { parseMethodDescriptor, slotSize } from "../../classfile/descriptors.ts";
import type { ClassFile } from "../../classfile/reader.ts";
import { javaDoubleToString, javaFloatToString } from "../../text/java-numbers.ts";
import { Method } from "../classes/members.ts";
import { runTask } from "../execution/activation.ts";
import { failure } from "../execution/failures.ts";
import { Frame } from "../execution/frame.ts";
import { type CallLink, directCall } from "../execution/linking.ts";
import { attempt, callStatic, type Task } from "../execution/tasks.ts";
import { copyBytes, newArray } from "../heap/arrays.ts";
import { SMALL_ARRAY_LENGTH } from "../heap/collector.ts";
import { longToBigInt, longToDouble } from "../heap/longs.ts";
import { type JavaString, LATIN1, newString, stringOfBytes, UTF16 } from "../heap/strings.ts";
import type { ByteArray, JavaObject, Reference, Value } from "../heap/values.ts";
import type { Vm } from "../vm.ts";
import type { Site } from "./bootstraps.ts";

/** In a recipe: where an argument goes, and where a constant does. */
const ARGUMENT: string = "\u0001";
const CONSTANT: string = "\u0002";
const LONGEST_STRING: number = 0x7fffffff;

const enum Sort {
  Text,
  Reference,
  Int,
  Char,
  /** A long, float, double or boolean. */
  Other,
}

interface Part {
  readonly sort: Sort;
  readonly type: string;
  readonly slot: number;
  readonly text: Reference;
}

/** A part as it is written: a Java string, an int, or JavaScript's text. */
type Piece = JavaString | number | string;

export function linkConcatenation(vm: Vm, { caller, name, descriptor, args }: Site): CallLink | null {
  const { pool } = caller.file as ClassFile;
  const { parameters, result } = parseMethodDescriptor(descriptor);
  if (result !== "Ljava/lang/String;" || args.length === 0 || args.some((index) => pool.tag(index) !== PoolTag.String))
    return null;
  const [recipe, ...constants] = args.map((index) => pool.string(index));
  const count = (mark: string): number => recipe.split(mark).length - 1;
  if (count(ARGUMENT) !== parameters.length || count(CONSTANT) !== constants.length) return null;
  const parts: Part[] = [];
  let slot = 0;
  for (const [index, segment] of recipe.split(ARGUMENT).entries()) {
    const text = segment.replaceAll(CONSTANT, (): string => constants.shift() as string);
    if (text !== "") parts.push({ sort: Sort.Text, type: result, slot: 0, text: newString(vm, text) });
    const type = parameters[index];
    if (type === undefined) break;
    const sort =
      type.length > 1 ? Sort.Reference : type === "C" ? Sort.Char : "BSI".includes(type) ? Sort.Int : Sort.Other;
    parts.push({ sort, type, slot, text: null });
    slot += slotSize(type);
  }
  const method = new Method(caller, name, descriptor, Access.Static | Access.Native);
  const link = directCall(vm, method, false);
  const pieces: Piece[] = new Array(parts.length).fill("");
  method.code = (...slots: Value[]): Value | undefined =>
    concatenate(vm, parts, slots, pieces, SMALL_ARRAY_LENGTH) ??
    runTask(vm, new Frame(method, slots, concatenateSlowly(vm, parts, slots)), null, (slots[slot] as number) - slot);
  return link;
}

/** Where `toString` must be called, or the heap be asked for room. */
function* concatenateSlowly(vm: Vm, parts: readonly Part[], slots: Value[]): Task<JavaObject> {
  let length = 0;
  for (const { sort, slot } of parts) {
    if (sort !== Sort.Reference || slots[slot] === null) continue;
    if ((slots[slot] as JavaObject).c !== vm.core.string) {
      slots[slot] = yield* callStatic(
        vm,
        "java/lang/String",
        "valueOf(Ljava/lang/Object;)Ljava/lang/String;",
        slots[slot],
      );
    }
    length += (slots[slot] as JavaString | null)?.f0.length ?? 0;
  }
  if (length > SMALL_ARRAY_LENGTH) yield* attempt(() => vm.collector.reserveBytes(length));
  const string = concatenate(vm, parts, slots, [], LONGEST_STRING);
  if (string === undefined) throw failure("OutOfMemoryError", "Overflow: String length out of range");
  return string;
}

function otherText(type: string, low: number, high: number): string {
  if (type === "Z") return low === 0 ? "false" : "true";
  if (type !== "J") return type === "F" ? javaFloatToString(low) : javaDoubleToString(low);
  const value = longToDouble(low, high);
  return String(Number.isSafeInteger(value) ? value : longToBigInt(low, high));
}

function digitsOf(value: number): number {
  let count = value < 0 ? 2 : 1;
  for (let rest = (value / 10) | 0; rest !== 0; rest = (rest / 10) | 0) count++;
  return count;
}

/** Undefined if an argument is an object other than a string, or the result would have more bytes than `limit`. */
function concatenate(
  vm: Vm,
  parts: readonly Part[],
  slots: readonly Value[],
  pieces: Piece[],
  limit: number,
): JavaObject | undefined {
  let length = 0;
  let coder = LATIN1;
  for (let i = 0; i < parts.length; i++) {
    const { sort, slot, type, text } = parts[i];
    const value = sort === Sort.Text ? text : slots[slot];
    if (sort === Sort.Int) {
      pieces[i] = value as number;
      length += digitsOf(value as number);
    } else if (sort <= Sort.Reference && value !== null) {
      const string = value as JavaString;
      if (string.c !== vm.core.string) return undefined;
      pieces[i] = string;
      length += string.f0.length >> string.f1;
      coder |= string.f1;
    } else {
      const isChar = sort === Sort.Char;
      const piece =
        value === null
          ? "null"
          : isChar
            ? String.fromCharCode(value as number)
            : otherText(type, value as number, slots[slot + 1] as number);
      if (isChar && (value as number) > 0xff) coder = UTF16;
      pieces[i] = piece;
      length += piece.length;
    }
  }
  if (length * (coder + 1) > limit) return undefined;
  vm.fuel -= length >> 4;
  const bytes = newArray<ByteArray>(vm, vm.core.byteArray, length << coder);
  let at = 0;
  for (let i = 0; i < parts.length; i++) at = writePiece(pieces[i], bytes, at, coder);
  return stringOfBytes(vm, bytes, coder);
}

/** `at` counts characters. It gives the end. */
function writePiece(piece: Piece, bytes: ByteArray, at: number, coder: number): number {
  if (typeof piece === "number") {
    const end = at + digitsOf(piece);
    let rest = piece;
    for (let i = end - 1; i >= at; i--, rest = (rest / 10) | 0) bytes[i << coder] = 48 + Math.abs(rest % 10);
    if (piece < 0) bytes[at << coder] = 45;
    return end;
  }
  if (typeof piece === "string") {
    for (let i = 0; i < piece.length; i++) {
      bytes[(at + i) << coder] = piece.charCodeAt(i);
      if (coder === UTF16) bytes[2 * (at + i) + 1] = piece.charCodeAt(i) >> 8;
    }
    return at + piece.length;
  }
  const source = piece.f0;
  if (piece.f1 === coder) copyBytes(source, 0, bytes, at << coder, source.length);
  else for (let i = 0; i < source.length; i++) bytes[2 * (at + i)] = source[i];
  return at + (source.length >> piece.f1);
}
