// How the VM's own code calls Java, or waits. A task is a generator that stands on a thread's stack like a frame.
//
// Code that is no generator throws `Retry` instead, before it has changed anything: the task in that is run, and then
// the instruction or native starts again. A generator must not let `Retry` out, so it wraps such code in `attempt`.

import { initialize } from "../classes/initialization.ts";
import type { JavaClass } from "../classes/java-class.ts";
import type { Method } from "../classes/members.ts";
import { findMethod } from "../classes/resolution.ts";
import { selectMethod } from "../classes/selection.ts";
import { newObject } from "../heap/shapes.ts";
import type { JavaObject, Value } from "../heap/values.ts";
import { NotYetLoaded } from "../host/host.ts";
import type { Vm } from "../vm.ts";
import { exceptionOf, isJavaError, isThrowable, Thrown } from "./failures.ts";

export class Call {
  constructor(
    readonly method: Method,
    readonly slots: Value[],
  ) {}
}

/** Unwinds the stack. Afterwards the thread's `frames` are all those below the task, and other threads may have run. */
export const PAUSE: null = null;

/** A promise stops the whole VM, and its clock, until it settles. */
export type Request = Call | typeof PAUSE | Promise<void>;

export type Task<Result = void> = Generator<Request, Result, Value>;

export class Retry {
  constructor(readonly task: Task<unknown>) {}
}

/** What must be done before the code that threw `error` can start again, or null if it has failed. */
export function remedyFor(error: unknown): Task<unknown> | null {
  if (error instanceof Retry) return error.task;
  return error instanceof NotYetLoaded ? standStill(error.arrival) : null;
}

function* standStill(until: Promise<void>): Task {
  yield until;
}

export function* attempt<T>(action: () => T): Task<T> {
  for (;;) {
    let remedy: Task<unknown> | null;
    try {
      return action();
    } catch (error) {
      remedy = remedyFor(error);
      if (remedy === null) throw error;
    }
    yield* remedy;
  }
}

/** What `link` gives, kept in `results`. A `LinkageError` is kept too, and thrown each time. It may throw `Retry`. */
export function linkOnce<T>(vm: Vm, results: Map<number, unknown>, key: number, link: () => Task<T>): T {
  const result = results.get(key);
  if (result instanceof Thrown) throw result;
  if (result !== undefined) return result as T;
  throw new Retry(linkInto(vm, results, key, link()));
}

function* linkInto(vm: Vm, results: Map<number, unknown>, key: number, linking: Task<unknown>): Task {
  let result: unknown;
  try {
    result = yield* linking;
  } catch (error) {
    if (!isThrowable(error) || !isJavaError(error, "java/lang/LinkageError")) throw error;
    result = new Thrown(yield* exceptionOf(vm, error));
  }
  // Where two threads link at once, the first wins.
  if (!results.has(key)) results.set(key, result);
}

/** The arguments are slots: see `longSlots`. A long result leaves its high word in `wide`. */
export function* call(method: Method, ...slots: Value[]): Task<Value> {
  return yield new Call(method, slots);
}

/** A method that the VM counts on, as "valueOf(I)Ljava/lang/Integer;". */
export function methodOf(type: JavaClass, signature: string): Method {
  const at = signature.indexOf("(");
  const method = findMethod(type, signature.slice(0, at), signature.slice(at));
  if (method === null) throw new Error(`the class library's ${type.javaName} has no method ${signature}`);
  return method;
}

/** A class of the boot loader, initialized. */
export function* libraryClass(vm: Vm, name: string): Task<JavaClass> {
  const type = vm.classes.bootLoader.classes.get(name) ?? (yield* attempt(() => vm.classes.boot(name)));
  yield* initialize(vm, type);
  return type;
}

export function* callStatic(vm: Vm, className: string, signature: string, ...slots: Value[]): Task<Value> {
  return yield new Call(methodOf(yield* libraryClass(vm, className), signature), slots);
}

/** The method is that of the nearest library class among the receiver's, or what overrides it. */
export function* callVirtual(_vm: Vm, receiver: JavaObject, signature: string, ...slots: Value[]): Task<Value> {
  let type = receiver.c;
  while (!type.isTrusted && type.superclass !== null) type = type.superclass;
  return yield new Call(selectMethod(receiver.c, methodOf(type, signature)), [receiver, ...slots]);
}

export function* construct(vm: Vm, className: string, descriptor: string, ...slots: Value[]): Task<JavaObject> {
  const type = yield* libraryClass(vm, className);
  const object = newObject(vm, type);
  yield new Call(methodOf(type, `<init>${descriptor}`), [object, ...slots]);
  return object;
}
