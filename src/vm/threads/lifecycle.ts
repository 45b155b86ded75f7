// How a `Thread` starts and ends.

import { exceptionOf, isThrowable } from "../execution/failures.ts";
import { call, callVirtual, libraryClass, methodOf, type Task } from "../execution/tasks.ts";
import { getLong, getReference, setLong } from "../heap/fields.ts";
import { newObject } from "../heap/shapes.ts";
import { newString } from "../heap/strings.ts";
import type { JavaObject } from "../heap/values.ts";
import type { Vm } from "../vm.ts";
import { JavaThread, ThreadStatus } from "./java-thread.ts";

export class ThreadRegistry {
  /**
   * While this is set, threads that start stay dormant. They are the library's helpers, which have nothing to do before
   * the first collection, and a thread that has not yet run is easy to keep in a snapshot.
   */
  isBooting: boolean = true;
  readonly dormant: JavaThread[] = [];
}

export function threadOf(object: JavaObject): JavaThread | null {
  return object.x as JavaThread | null;
}

export function attach(thread: JavaThread, object: JavaObject): void {
  thread.object = object;
  object.x = thread;
  // The library takes a thread to be alive while this is not zero.
  setLong(object, "eetop", 1);
  thread.setStatus(ThreadStatus.Runnable);
}

/** Gives the running thread a new `Thread`, whose constructor already sees it as the current one. */
export function* becomeThread(vm: Vm, group: JavaObject, name: string): Task {
  const type = yield* libraryClass(vm, "java/lang/Thread");
  const object = newObject(vm, type);
  attach(vm.thread, object);
  yield* call(methodOf(type, "<init>(Ljava/lang/ThreadGroup;Ljava/lang/String;)V"), object, group, newString(vm, name));
  vm.thread.setStatus(ThreadStatus.Runnable);
}

export function startThread(vm: Vm, object: JavaObject): void {
  const { scheduler, settings } = vm;
  const registry = vm.state(ThreadRegistry);
  if (!registry.isBooting && scheduler.threads.size - registry.dormant.length >= settings.threads) vm.stop("threads");
  const stackBytes = Number(getLong(getReference<JavaObject>(object, "holder"), "stackSize"));
  const thread = new JavaThread(Math.max(stackBytes, settings.stackBytes));
  attach(thread, object);
  scheduler.start(thread, live(vm, object), registry.isBooting);
  if (registry.isBooting) registry.dormant.push(thread);
}

export function wakeDormantThreads(vm: Vm): void {
  const { dormant, isBooting } = vm.state(ThreadRegistry);
  if (!isBooting) for (const thread of dormant) if (thread.wakings === 0) vm.scheduler.wake(thread);
}

function* live(vm: Vm, object: JavaObject): Task {
  yield* runToEnd(vm, callVirtual(vm, object, "run()V"));
}

/** Runs the whole work of the running thread, and then ends the thread. It says whether no exception was left uncaught. */
export function* runToEnd(vm: Vm, work: Task<unknown>): Task<boolean> {
  const { thread, monitors } = vm;
  const object = thread.object as JavaObject;
  const type = yield* libraryClass(vm, "java/lang/Thread");
  const uncaught = yield* caught(vm, work);
  if (uncaught !== null) {
    const dispatch = call(methodOf(type, "dispatchUncaughtException(Ljava/lang/Throwable;)V"), object, uncaught);
    const second = yield* caught(vm, dispatch);
    if (second !== null) {
      const where = `thrown from the UncaughtExceptionHandler in thread "${thread.name}"`;
      vm.host.write(2, new TextEncoder().encode(`\nException: ${second.c.javaName} ${where}\n`));
    }
  }
  yield* caught(vm, call(methodOf(type, "exit()V"), object));
  monitors.releaseAll();
  yield* monitors.enter(object);
  thread.setStatus(ThreadStatus.Terminated);
  setLong(object, "eetop", 0);
  object.x = null;
  monitors.notify(object, true);
  monitors.release(object);
  if (!thread.isDaemon) vm.scheduler.wakeAll(ThreadRegistry);
  return uncaught === null;
}

function* caught(vm: Vm, work: Task<unknown>): Task<JavaObject | null> {
  try {
    yield* work;
    return null;
  } catch (error) {
    if (!isThrowable(error)) throw error;
    return yield* exceptionOf(vm, error);
  }
}

/** Waits until no other thread keeps the program alive. */
export function* awaitOtherThreads(vm: Vm): Task {
  const keepsAlive = (thread: JavaThread): boolean => thread !== vm.thread && !thread.isDaemon;
  while ([...vm.scheduler.threads].some(keepsAlive)) yield* vm.scheduler.waitFor(ThreadRegistry, ThreadStatus.Runnable);
}
