// The five methods through which the library's method handles reach their targets: `invokeBasic`, and `linkToStatic` with
// its kin. All else about a handle is Java code.

import { type Code, Method } from "../classes/members.ts";
import { isPolymorphic } from "../classes/resolution.ts";
import { selectMethod } from "../classes/selection.ts";
import { invoke, prepare } from "../execution/calls.ts";
import { failure } from "../execution/failures.ts";
import { fieldNamed, fieldsOf } from "../heap/fields.ts";
import type { JavaObject, Reference, Value } from "../heap/values.ts";
import { callNative } from "../natives/native.ts";
import type { Vm } from "../vm.ts";

/** It gives the method to call, or null if a handle, name or receiver is missing. */
export type TargetFinder = (first: Reference, last: Reference) => Method | null;

const BASIC_INVOKERS: RegExp = /^(?:invokeBasic|linkTo(?:Static|Special|Virtual|Interface))$/;

export function isBasicInvoker(method: Method): boolean {
  return method.member === null && isPolymorphic(method) && BASIC_INVOKERS.test(method.name);
}

/** How many slots the target takes: a `linkTo…` has a `MemberName` after them. */
export function forwardedSlots(invoker: Method): number {
  return invoker.argumentSlots - (invoker.isStatic ? 1 : 0);
}

/** The finder takes the first and the last argument of a call. */
export function targetFinder(vm: Vm, invoker: Method): TargetFinder {
  const keyOf = (className: string, field: string): string =>
    fieldNamed(vm.classes.boot(`java/lang/invoke/${className}`), field).key;
  const [form, entry, holder] = [
    keyOf("MethodHandle", "form"),
    keyOf("LambdaForm", "vmentry"),
    keyOf("MemberName", "method"),
  ];
  const count = forwardedSlots(invoker);
  const targetOf = (name: Reference): Method | null => {
    const target = name === null ? null : (fieldsOf(name)[holder] as Reference)?.x;
    if (!(target instanceof Method)) return null;
    if (!target.isPrepared) prepare(vm, target);
    return target.argumentSlots === count ? target : null;
  };
  if (invoker.name === "invokeBasic") {
    return (handle) =>
      handle === null ? null : targetOf(fieldsOf(fieldsOf(handle)[form] as JavaObject)[entry] as Reference);
  }
  if (invoker.name === "linkToStatic") return (_, name) => targetOf(name);
  const isVirtual = invoker.name !== "linkToSpecial";
  return (receiver, name) => {
    const target = receiver === null ? null : targetOf(name);
    return target !== null && isVirtual ? selectMethod((receiver as JavaObject).c, target) : target;
  };
}

export function basicInvoker(vm: Vm, invoker: Method): Code {
  const find = targetFinder(vm, invoker);
  const count = invoker.argumentSlots;
  invoker.native = (_vm: Vm, first: Reference): never => {
    throw first === null ? failure("NullPointerException") : failure("InternalError", "a method handle has no target");
  };
  return (...slots: Value[]): Value | undefined => {
    const target = find(slots[0] as Reference, slots[count - 1] as Reference);
    const room = (slots[count] as number) - count;
    return target === null ? callNative(vm, invoker, slots, 0, room) : invoke(vm, target, slots, 0, room);
  };
}
