// `Thread`, and parking. Every thread is green, so a virtual thread is simply one of them.

import { failure, nonNull } from "../../execution/failures.ts";
import { PAUSE, type Task } from "../../execution/tasks.ts";
import { newReferenceArray } from "../../heap/arrays.ts";
import type { JavaObject, Reference } from "../../heap/values.ts";
import { ThreadStatus } from "../../threads/java-thread.ts";
import { startThread, threadOf } from "../../threads/lifecycle.ts";
import type { Vm } from "../../vm.ts";
import { type NativeTable, nothing } from "../native.ts";

const NANOSECONDS_IN_A_MILLISECOND: number = 1e6;
/** The main thread is the third. HotSpot's own threads take some twenty more before a program's first. */
const FIRST_THREAD_ID: number = 20;

function* sleep(vm: Vm, nanoseconds: bigint): Task {
  const { thread, scheduler } = vm;
  const deadline = scheduler.time + Number(nanoseconds) / NANOSECONDS_IN_A_MILLISECOND;
  if (!thread.isInterrupted) yield* scheduler.block(ThreadStatus.Sleeping, deadline, true);
  if (thread.takeInterrupt()) throw failure("InterruptedException", "sleep interrupted");
}

function interrupt(vm: Vm, object: JavaObject): void {
  const thread = threadOf(object);
  if (thread === null) return;
  thread.hasPermit = true;
  if (thread.isInterruptible) vm.scheduler.wake(thread);
}

function* park(vm: Vm, _unsafe: JavaObject, isAbsolute: number, time: bigint): Task {
  const { thread, scheduler } = vm;
  const isTimed = isAbsolute !== 0 || time !== 0n;
  const delay = isAbsolute ? Number(time) - scheduler.now : Number(time) / NANOSECONDS_IN_A_MILLISECOND;
  if (!thread.hasPermit && !thread.isInterrupted && (!isTimed || delay > 0)) {
    thread.isParked = true;
    const status = isTimed ? ThreadStatus.ParkedTimed : ThreadStatus.Parked;
    yield* scheduler.block(status, isTimed ? scheduler.time + delay : undefined, true);
    thread.isParked = false;
  }
  thread.hasPermit = false;
}

function unpark(vm: Vm, _unsafe: JavaObject, object: Reference): void {
  const thread = object !== null && object.c.ancestors[1]?.name === "java/lang/Thread" ? threadOf(object) : null;
  if (thread === null) return;
  thread.hasPermit = true;
  if (thread.isParked) vm.scheduler.wake(thread);
}

/** Where `Thread` counts its identifiers. */
function nextIdAddress({ memory }: Vm): bigint {
  const address = memory.allocate(8);
  memory.bytesAt(address)[0] = FIRST_THREAD_ID;
  return address;
}

function platformThreads(vm: Vm): JavaObject {
  const objects = [...vm.scheduler.threads].flatMap(({ object }) =>
    object === null || object.x === null || object.c.superclass?.name === "java/lang/BaseVirtualThread" ? [] : [object],
  );
  return newReferenceArray(vm, vm.classes.boot("java/lang/Thread"), objects);
}

/** The library asks only after a `StackOverflowError` or the like. The innermost `runWith` has them as an argument. */
function* findScopedValueBindings(vm: Vm): Task<Reference> {
  yield PAUSE;
  const frame = vm.thread.frames.findLast(({ method }) => method?.name === "runWith" && method.owner.isFromLibrary);
  return (frame?.slots[1] as Reference | undefined) ?? null;
}

export const THREAD_NATIVES: NativeTable = {
  "java/lang/Thread": {
    start0: startThread,
    sleepNanos0: sleep,
    yield0: (vm: Vm) => vm.scheduler.endTurn(),
    interrupt0: interrupt,
    holdsLock: (vm: Vm, object: Reference) => vm.monitors.holds(nonNull(object)),
    getThreads: platformThreads,
    getNextThreadIdOffset: nextIdAddress,
    findScopedValueBindings,
    setScopedValueCache: (vm: Vm, cache: Reference): void => {
      vm.thread.scopedValueCache = cache;
    },
    setPriority0: nothing,
    setNativeName: nothing,
    clearInterruptEvent: nothing,
    ensureMaterializedForStackWalk: nothing,
  },
  "jdk/internal/misc/Unsafe": { "park(ZJ)V": park, unpark },
  "jdk/internal/vm/ContinuationSupport": { isSupported0: () => false },
};
