// How a native method is written, and how it is called.

import { parseMethodDescriptor } from "../../classfile/descriptors.ts";
import { isStackOverflow } from "../../text/stack-overflow.ts";
import { signatureText } from "../classes/java-class.ts";
import type { FastPath, Method } from "../classes/members.ts";
import { runTask } from "../execution/activation.ts";
import { type Failure, failure, isThrowable, raise, type Thrown } from "../execution/failures.ts";
import { Frame } from "../execution/frame.ts";
import { attempt, remedyFor, type Task } from "../execution/tasks.ts";
import { bigIntToLong, doubleToLong, longToBigInt } from "../heap/longs.ts";
import { Kind, type Value } from "../heap/values.ts";
import type { Vm } from "../vm.ts";

/**
 * It takes the VM, the receiver if there is one, and one argument for each parameter: a `bigint` for a long, and 0 or 1
 * for a boolean. It may give a boolean for a boolean, and a number or a `bigint` for a long. It may throw `failure(…)`.
 *
 * A plain function may also throw `Retry` or `NotYetLoaded` before it has changed anything, and is then called again.
 * One that must call Java or wait is a generator (`Task`), or gives one.
 */
export type Native = (vm: Vm, ...args: never[]) => unknown;

/**
 * By class, then by a method's name, with its descriptor where that is needed to tell overloads apart. An entry for a
 * method that has bytecode takes the place of that.
 */
export type NativeTable = Readonly<Record<string, Readonly<Record<string, Native>>>>;

/** The same for fast paths, each of which is made for one VM. */
export type FastPathTable = Readonly<Record<string, Readonly<Record<string, (vm: Vm) => FastPath>>>>;

export function nothing(): void {}

export function callNative(vm: Vm, method: Method, slots: Value[], at: number, room: number): Value | undefined {
  const native = (method.native ?? unsatisfied(method)) as (vm: Vm, ...args: unknown[]) => unknown;
  const args = argumentsOf(method, slots, at);
  let task: Task<unknown>;
  try {
    const result = native(vm, ...args);
    if (!isTask(result)) return nativeResult(result, method.result);
    task = result;
  } catch (error) {
    const remedy = remedyFor(error);
    task = remedy === null ? raise(vm, translateError(vm, error, args)) : again(remedy, () => native(vm, ...args));
  }
  return runTask(vm, new Frame(method, slots.slice(at, at + method.argumentSlots), task), null, room);
}

function* again(remedy: Task<unknown>, native: () => unknown): Task<unknown> {
  yield* remedy;
  const result = yield* attempt(native);
  return isTask(result) ? yield* result : result;
}

function isTask(result: unknown): result is Task<unknown> {
  return typeof result === "object" && result !== null && (result as Partial<Task>).throw !== undefined;
}

function argumentsOf(method: Method, slots: Value[], at: number): unknown[] {
  method.parameters ??= parseMethodDescriptor(method.descriptor).parameters;
  const args: unknown[] = [];
  let slot = at;
  if (!method.isStatic) args.push(slots[slot++]);
  for (const type of method.parameters) {
    args.push(type === "J" ? longToBigInt(slots[slot] as number, slots[slot + 1] as number) : slots[slot]);
    slot += type === "J" || type === "D" ? 2 : 1;
  }
  return args;
}

export function nativeResult(result: unknown, kind: Kind): Value {
  if (kind === Kind.Void) return 0;
  if (kind === Kind.Long) return typeof result === "bigint" ? bigIntToLong(result) : doubleToLong(result as number);
  if (kind === Kind.Int) return (result as number) | 0;
  return (result as Value | undefined) ?? null;
}

/** What Java gets for something that the VM's code has thrown. A fault of the VM, or a `Stop`, is thrown on. */
export function translateError(vm: Vm, error: unknown, args: readonly unknown[] = []): Failure | Thrown {
  if (isThrowable(error)) return error;
  // The library seldom checks for null before a native, and leaves that to the JVM.
  if (error instanceof TypeError && args.includes(null)) return failure("NullPointerException") as Failure;
  if (error instanceof RangeError && /allocation|length/i.test(error.message))
    return vm.collector.exhausted() as Failure;
  // The VM's own recursion, as through thousands of superclasses.
  if (isStackOverflow(error)) return failure("StackOverflowError") as Failure;
  throw error;
}

function unsatisfied(method: Method): Native {
  const signature = `'${signatureText(`${method.owner.javaName}.${method.name}`, method.descriptor)}'`;
  return (): never => {
    if (method.isAbstract) throw failure("AbstractMethodError", signature);
    const reason = method.owner.isFromLibrary ? "cortado's virtual machine lacks the native method " : "";
    throw failure("UnsatisfiedLinkError", reason + signature);
  };
}
