// Calls a method in whichever way it runs: by a fast path, compiled, natively or in the interpreter.

import { readCode } from "../../classfile/attributes.ts";
import { parameterSlots } from "../../classfile/descriptors.ts";
import type { ClassFile } from "../../classfile/reader.ts";
import type { Code, Method } from "../classes/members.ts";
import { kindOf, type Value } from "../heap/values.ts";
import { basicInvoker, isBasicInvoker } from "../invoke/invokers.ts";
import { callNative } from "../natives/native.ts";
import { findFastPath, findNative } from "../natives/registry.ts";
import type { Vm } from "../vm.ts";
import { start } from "./activation.ts";
import { Body } from "./body.ts";
import { newFrame } from "./frame.ts";

export function prepare(vm: Vm, method: Method): void {
  method.isPrepared = true;
  method.argumentSlots = parameterSlots(method.descriptor) + (method.isStatic ? 0 : 1);
  method.result = kindOf(method.resultDescriptor);
  if (isBasicInvoker(method)) method.code = basicInvoker(vm, method);
  if (method.member === null) return;
  if (method.owner.isFromLibrary) {
    method.native = findNative(method);
    method.fastPath = findFastPath(vm, method);
  }
  const attribute = method.native === null ? method.attribute("Code") : undefined;
  if (attribute !== undefined) method.body = new Body(method.owner.file as ClassFile, readCode(attribute));
  if (attribute !== undefined) vm.aot?.notePrepared(method);
}

/** The arguments are in `slots` from `at` on. `room` is what is left of JavaScript's stack. It gives what `Code` does. */
export function invoke(vm: Vm, method: Method, slots: Value[], at: number, room: number): Value | undefined {
  if (!method.isPrepared) prepare(vm, method);
  const count = method.argumentSlots;
  if (method.fastPath !== null) {
    const result = spread(method.fastPath as Code, slots, at, count, room);
    if (result !== undefined) return result;
  }
  if (method.code !== null) return spread(method.code, slots, at, count, room);
  const { body } = method;
  if (body === null) return callNative(vm, method, slots, at, room);
  method.heat += CALL_HEAT;
  if (method.heat >= vm.jit.hot) {
    const code = vm.jit.compileMethod(method);
    if (code !== null) return spread(code, slots, at, count, room);
  }
  const frame = newFrame(method, body);
  for (let i = 0; i < count; i++) frame.slots[i] = slots[at + i];
  return start(vm, frame, room);
}

/** A call warms a method as much as this many rounds of a loop. */
export const CALL_HEAT: number = 8;

export function spread(code: Code, s: Value[], at: number, count: number, room: number): Value | undefined {
  switch (count) {
    case 0:
      return code(room);
    case 1:
      return code(s[at], room);
    case 2:
      return code(s[at], s[at + 1], room);
    case 3:
      return code(s[at], s[at + 1], s[at + 2], room);
    case 4:
      return code(s[at], s[at + 1], s[at + 2], s[at + 3], room);
    case 5:
      return code(s[at], s[at + 1], s[at + 2], s[at + 3], s[at + 4], room);
    case 6:
      return code(s[at], s[at + 1], s[at + 2], s[at + 3], s[at + 4], s[at + 5], room);
    default:
      return code(...s.slice(at, at + count), room - count);
  }
}
