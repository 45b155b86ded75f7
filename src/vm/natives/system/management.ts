// The basics of `java.management`: the runtime, memory, classes, threads and their deadlocks. There are no memory pools
// and no collectors to list, and the CPU time of a thread is that of the whole program.

import { failure } from "../../execution/failures.ts";
import { callVirtual, construct, libraryClass, PAUSE, type Task } from "../../execution/tasks.ts";
import { newReferenceArray } from "../../heap/arrays.ts";
import { getLong, getNumber, getReference, setStatic } from "../../heap/fields.ts";
import { longSlots, longToBigInt } from "../../heap/longs.ts";
import { newString, newStringArray } from "../../heap/strings.ts";
import type { JavaObject, LongArray, Reference, ReferenceArray } from "../../heap/values.ts";
import type { JavaThread } from "../../threads/java-thread.ts";
import { threadOf } from "../../threads/lifecycle.ts";
import type { Vm } from "../../vm.ts";
import { MAX_DESCRIPTORS } from "../io/descriptors.ts";
import { descriptorsOf } from "../io/support.ts";
import { totalMemory } from "../lang/system.ts";
import { type Native, type NativeTable, nothing } from "../native.ts";
import { processId } from "./surroundings.ts";

const BEANS: string = "java/lang/management/";
const THREAD_INFO: string =
  "(Ljava/lang/Thread;ILjava/lang/Object;Ljava/lang/Thread;JJJJ[Ljava/lang/StackTraceElement;)V";

/** The number of threads is sampled only when Java asks. */
class Statistics {
  readonly startTime: number;
  peakThreads: number = 0;

  constructor(vm: Vm) {
    this.startTime = vm.scheduler.now - vm.scheduler.uptime;
  }
}

function platformThreads({ scheduler }: Vm): JavaThread[] {
  return [...scheduler.threads].filter(
    ({ object }: JavaThread): boolean =>
      object !== null && object.x !== null && getReference(object, "holder") !== null,
  );
}

function peakThreads(vm: Vm): number {
  const statistics = vm.state(Statistics);
  statistics.peakThreads = Math.max(statistics.peakThreads, platformThreads(vm).length);
  return statistics.peakThreads;
}

function threadArray(vm: Vm, threads: readonly JavaThread[]): JavaObject {
  const objects = threads.map(({ object }: JavaThread): Reference => object);
  return newReferenceArray(vm, vm.classes.boot("java/lang/Thread"), objects);
}

function threadsWithIds(vm: Vm, ids: LongArray): (JavaThread | undefined)[] {
  const threads = platformThreads(vm);
  return Array.from({ length: ids.length }, (_: unknown, i: number): JavaThread | undefined => {
    const id = longToBigInt(ids.d[2 * i], ids.d[2 * i + 1]);
    return threads.find(({ object }: JavaThread): boolean => getLong(object as JavaObject, "tid") === id);
  });
}

/** The monitor, or the lock of `java.util.concurrent`, that a thread waits for, and who holds that. */
function obstacleOf(vm: Vm, thread: JavaThread, seesLocks: boolean): [Reference, JavaThread | null] {
  const monitor = vm.monitors.awaitedBy(thread);
  if (monitor !== null) return [monitor, vm.monitors.ownerOf(monitor)];
  const blocker = seesLocks && thread.isParked ? getReference(thread.object as JavaObject, "parkBlocker") : null;
  const isOwnable = blocker?.c.ancestors[1]?.name === "java/util/concurrent/locks/AbstractOwnableSynchronizer";
  const owner = isOwnable ? getReference(blocker, "exclusiveOwnerThread") : null;
  return [blocker, owner === null ? null : threadOf(owner)];
}

function deadlocked(vm: Vm, seesLocks: boolean): Reference {
  const threads = platformThreads(vm);
  const isInCycle = (start: JavaThread): boolean => {
    let thread: JavaThread | null = start;
    for (let steps = vm.scheduler.threads.size; thread !== null && steps > 0; steps--) {
      thread = obstacleOf(vm, thread, seesLocks)[1];
      if (thread === start) return true;
    }
    return false;
  };
  const found = threads.filter(isInCycle);
  return found.length === 0 ? null : threadArray(vm, found);
}

function* describe(vm: Vm, thread: JavaThread | undefined, depth: number): Task<Reference> {
  if (thread === undefined) return null;
  const object = thread.object as JavaObject;
  const [lock, owner] = obstacleOf(vm, thread, true);
  const state = getNumber(getReference(object, "holder"), "threadStatus");
  const trace = (yield* callVirtual(vm, object, "getStackTrace()[Ljava/lang/StackTraceElement;")) as ReferenceArray;
  const elements = trace.d.slice(0, depth < 0 ? undefined : depth);
  const counts = [0, -1, 0, -1].flatMap(longSlots);
  const top = newReferenceArray(vm, vm.classes.boot("java/lang/StackTraceElement"), elements);
  return yield* construct(
    vm,
    `${BEANS}ThreadInfo`,
    THREAD_INFO,
    object,
    state,
    lock,
    owner?.object ?? null,
    ...counts,
    top,
  );
}

function* fillInfos(vm: Vm, ids: LongArray, depth: number, infos: ReferenceArray): Task {
  yield PAUSE;
  for (const [i, thread] of threadsWithIds(vm, ids).slice(0, infos.length).entries())
    infos.d[i] = yield* describe(vm, thread, depth);
}

function* dumpThreads(
  vm: Vm,
  ids: LongArray | null,
  _monitors: number,
  _locks: number,
  depth: number,
): Task<JavaObject> {
  const type = yield* libraryClass(vm, `${BEANS}ThreadInfo`);
  const infos: Reference[] = [];
  for (const thread of ids === null ? platformThreads(vm) : threadsWithIds(vm, ids))
    infos.push(yield* describe(vm, thread, depth));
  return newReferenceArray(vm, type, infos);
}

function memoryUsage(vm: Vm, _bean: JavaObject, isHeap: number): Task<JavaObject> {
  const { collector, classBytes } = vm;
  const total = totalMemory(vm);
  const sizes = isHeap ? [0, Math.min(collector.used, total), total, collector.limit] : [0, classBytes, classBytes, -1];
  return construct(vm, `${BEANS}MemoryUsage`, "(JJJJ)V", ...sizes.flatMap(longSlots));
}

function noneOf(bean: string): Native {
  return (vm: Vm): JavaObject => newReferenceArray(vm, vm.classes.boot(BEANS + bean), []);
}

function cpuTime(vm: Vm): number {
  return vm.scheduler.uptime * 1e6;
}

function setSupport(vm: Vm): void {
  const management = vm.classes.boot("sun/management/VMManagementImpl");
  for (const name of ["currentThreadCpuTimeSupport", "objectMonitorUsageSupport", "synchronizerUsageSupport"]) {
    setStatic(management, name, 1);
  }
}

const UNKNOWN: Native = (): number => -1;

export const MANAGEMENT_NATIVES: NativeTable = {
  "sun/management/VMManagementImpl": {
    getVersion0: (vm: Vm) => newString(vm, "4.0"),
    initOptionalSupportFields: setSupport,
    isThreadContentionMonitoringEnabled: () => false,
    isThreadCpuTimeEnabled: () => true,
    isThreadAllocatedMemoryEnabled: () => false,
    getTotalClassCount: (vm: Vm) => vm.classes.all.length,
    getUnloadedClassCount: () => 0,
    getVerboseClass: (vm: Vm) => vm.settings.options.tracesClasses,
    getVerboseGC: () => false,
    getProcessId: processId,
    getVmArguments0: (vm: Vm) => newStringArray(vm, vm.settings.options.inputArguments),
    getStartupTime: (vm: Vm) => vm.state(Statistics).startTime,
    getUptime0: (vm: Vm) => vm.scheduler.uptime,
    getAvailableProcessors: (vm: Vm) => vm.settings.processors,
    getTotalThreadCount: peakThreads,
    getPeakThreadCount: peakThreads,
    getLiveThreadCount: (vm: Vm) => platformThreads(vm).length,
    getDaemonThreadCount: (vm: Vm) => platformThreads(vm).filter((thread) => thread.isDaemon).length,
  },
  "sun/management/ClassLoadingImpl": { setVerboseClass: nothing },
  "sun/management/BaseOperatingSystemImpl": { getSystemLoadAverage: UNKNOWN },
  "sun/management/MemoryImpl": {
    getMemoryPools0: noneOf("MemoryPoolMXBean"),
    getMemoryManagers0: noneOf("MemoryManagerMXBean"),
    getMemoryUsage0: memoryUsage,
    setVerboseGC: nothing,
  },
  "sun/management/ThreadImpl": {
    getThreads: (vm: Vm) => threadArray(vm, platformThreads(vm)),
    getThreadInfo1: fillInfos,
    dumpThreads0: dumpThreads,
    findMonitorDeadlockedThreads0: (vm: Vm) => deadlocked(vm, false),
    findDeadlockedThreads0: (vm: Vm) => deadlocked(vm, true),
    getThreadTotalCpuTime0: cpuTime,
    getThreadUserCpuTime0: cpuTime,
    setThreadCpuTimeEnabled0: nothing,
    resetPeakThreadCount0: (vm: Vm): void => {
      vm.state(Statistics).peakThreads = 0;
    },
  },
  "jdk/internal/platform/SystemMetrics": { instance: () => null },
  "com/sun/management/internal/OperatingSystemImpl": {
    initialize0: nothing,
    getCommittedVirtualMemorySize0: UNKNOWN,
    getTotalMemorySize0: (vm: Vm) => vm.collector.limit,
    getFreeMemorySize0: ({ collector }: Vm) => Math.max(collector.limit - collector.used, 0),
    getTotalSwapSpaceSize0: () => 0,
    getFreeSwapSpaceSize0: () => 0,
    getMaxFileDescriptorCount0: () => MAX_DESCRIPTORS,
    getOpenFileDescriptorCount0: (vm: Vm) => descriptorsOf(vm).count,
    getProcessCpuTime0: cpuTime,
    getProcessCpuLoad0: UNKNOWN,
    getCpuLoad0: UNKNOWN,
  },
  // None of HotSpot's flags exists here.
  "com/sun/management/internal/Flag": {
    initialize: nothing,
    getInternalFlagCount: () => 0,
    getAllFlagNames: (vm: Vm) => newStringArray(vm, []),
    "getFlags([Ljava/lang/String;[Lcom/sun/management/internal/Flag;I)I": () => 0,
  },
  "com/sun/management/internal/HotSpotDiagnostic": {
    dumpHeap0: (): never => {
      throw failure("UnsupportedOperationException", "cortado's virtual machine has no heap dumps");
    },
  },
};
