// Primitive values in their wrappers, for reflection and constants.

import { failure } from "../execution/failures.ts";
import { callStatic, type Task } from "../execution/tasks.ts";
import type { Vm } from "../vm.ts";
import { fieldNamed, fieldsOf } from "./fields.ts";
import { longToDouble, longToFloat } from "./longs.ts";
import type { JavaObject, Reference, Value } from "./values.ts";

/** By the descriptor of the primitive type. */
export const WRAPPERS: Readonly<Record<string, string>> = {
  Z: "java/lang/Boolean",
  B: "java/lang/Byte",
  C: "java/lang/Character",
  S: "java/lang/Short",
  I: "java/lang/Integer",
  J: "java/lang/Long",
  F: "java/lang/Float",
  D: "java/lang/Double",
};

/** What each primitive type widens to, itself included (JLS 5.1.2). */
const WIDER: Readonly<Record<string, string>> = {
  Z: "Z",
  B: "BSIJFD",
  C: "CIJFD",
  S: "SIJFD",
  I: "IJFD",
  J: "JFD",
  F: "FD",
  D: "D",
};

export function widensTo(from: string, to: string): boolean {
  return to.length === 1 && (WIDER[from]?.includes(to) ?? false);
}

/** The descriptor of what the class of that name wraps, or null. */
export function wrappedType(className: string): string | null {
  return Object.keys(WRAPPERS).find((descriptor) => WRAPPERS[descriptor] === className) ?? null;
}

/** The slots of a value of the primitive type `from` as one of the type `to`. */
export function widen(from: string, to: string, low: number, high: number): number[] {
  if (!widensTo(from, to)) throw failure("IllegalArgumentException", "argument type mismatch");
  if (to === "J") return [low, from === "J" ? high : low >> 31];
  if (to === "D") return [from === "J" ? longToDouble(low, high) : low, 0];
  if (to === "F") return [from === "J" ? longToFloat(low, high) : Math.fround(low)];
  return [low];
}

/** The slots of a wrapper's value, as the primitive type `to`. */
export function unbox(box: Reference, to: string): number[] {
  const from = box === null ? null : wrappedType(box.c.name);
  if (box === null || from === null)
    throw failure("IllegalArgumentException", box === null ? null : "argument type mismatch");
  const { key, highKey } = fieldNamed(box.c, "value");
  return widen(from, to, fieldsOf(box)[key] as number, from === "J" ? (fieldsOf(box)[highKey] as number) : 0);
}

/** A reference stays as it is, and `void` gives null. */
export function* box(vm: Vm, type: string, low: Value, high: number): Task<Reference> {
  const wrapper = WRAPPERS[type];
  if (wrapper === undefined) return type === "V" ? null : (low as Reference);
  const slots = type === "J" || type === "D" ? [low, high] : [low];
  return (yield* callStatic(vm, wrapper, `valueOf(${type})L${wrapper};`, ...slots)) as JavaObject;
}
