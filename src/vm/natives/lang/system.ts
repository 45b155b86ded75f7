// The process as Java sees it: the standard streams' fields, time, memory, the environment, and the end.

import { callStatic, PAUSE, type Task } from "../../execution/tasks.ts";
import { newByteArray, newReferenceArray } from "../../heap/arrays.ts";
import { setStatic } from "../../heap/fields.ts";
import { newString, newStringArray, textOf } from "../../heap/strings.ts";
import type { JavaObject, Reference } from "../../heap/values.ts";
import type { Vm } from "../../vm.ts";
import { type Native, type NativeTable, nothing } from "../native.ts";

const SIGNALS: readonly string[] = "HUP INT QUIT ILL TRAP ABRT BUS FPE KILL USR1 SEGV USR2 PIPE ALRM TERM".split(" ");
/** `VM.getNanoTimeAdjustment` gives -1 for an offset that is further from now than this. */
const LARGEST_ADJUSTMENT_SECONDS: number = 2 ** 32;

function streamSetter(field: string): Native {
  return (vm: Vm, stream: Reference): void => setStatic(vm.classes.boot("java/lang/System"), field, stream);
}

function nanoAdjustment(vm: Vm, offset: bigint): bigint {
  const microseconds = BigInt(Math.floor(vm.scheduler.now * 1000));
  const isNear = Math.abs(vm.scheduler.now / 1000 - Number(offset)) < LARGEST_ADJUSTMENT_SECONDS;
  return isNear ? (microseconds - offset * 1_000_000n) * 1000n : -1n;
}

function* collectGarbage(vm: Vm): Task {
  yield PAUSE;
  vm.collector.collect(0, Number.POSITIVE_INFINITY);
  // The threads that deal with cleared references come next, as they would on another core.
  vm.scheduler.endTurn();
}

/** The heap seems to grow in steps, as HotSpot's does. */
export function totalMemory({ collector }: Vm): number {
  const step = 64 * 1024 * 1024;
  return Math.min(Math.ceil((collector.used + 1) / step) * step, collector.limit);
}

function environment(vm: Vm): JavaObject {
  const encoder = new TextEncoder();
  const texts = [...vm.host.environment].flat().map((text) => newByteArray(vm, encoder.encode(text)));
  return newReferenceArray(vm, vm.core.byteArray, texts);
}

function setUnsafeConstants(vm: Vm): void {
  const constants = vm.classes.boot("jdk/internal/misc/UnsafeConstants");
  setStatic(constants, "ADDRESS_SIZE0", 8);
  setStatic(constants, "PAGE_SIZE", 4096);
  setStatic(constants, "UNALIGNED_ACCESS", 1);
}

function newCounter(vm: Vm): Task<unknown> {
  return callStatic(vm, "java/nio/ByteBuffer", "allocate(I)Ljava/nio/ByteBuffer;", 8);
}

export const SYSTEM_NATIVES: NativeTable = {
  "java/lang/System": {
    setIn0: streamSetter("in"),
    setOut0: streamSetter("out"),
    setErr0: streamSetter("err"),
    mapLibraryName: (vm: Vm, name: JavaObject) => newString(vm, `lib${textOf(name)}.so`),
  },
  "java/lang/Runtime": {
    availableProcessors: (vm: Vm) => vm.settings.processors,
    maxMemory: (vm: Vm) => vm.collector.limit,
    totalMemory,
    freeMemory: (vm: Vm) => Math.max(totalMemory(vm) - vm.collector.used, 0),
    gc: collectGarbage,
  },
  "java/lang/Shutdown": { beforeHalt: nothing, halt0: (vm: Vm, status: number) => vm.stop(null, status) },
  "java/lang/ProcessEnvironment": { environ: environment },
  "jdk/internal/misc/UnsafeConstants": { "<clinit>": setUnsafeConstants },
  "jdk/internal/misc/VM": {
    initialize: nothing,
    getNanoTimeAdjustment: nanoAdjustment,
    getRuntimeArguments: (vm: Vm) => newStringArray(vm, vm.settings.options.inputArguments),
    getuid: () => 0,
    geteuid: () => 0,
    getgid: () => 0,
    getegid: () => 0,
  },
  "jdk/internal/misc/CDS": {
    getCDSConfigStatus: () => 0,
    getRandomSeedForDumping: () => 0,
    initializeFromArchive: nothing,
    needsClassInitBarrier0: () => false,
  },
  "jdk/internal/misc/PreviewFeatures": { isPreviewEnabled: (vm: Vm) => vm.settings.options.enablesPreview },
  "jdk/internal/misc/Signal": {
    findSignal0: (_vm: Vm, name: JavaObject) => SIGNALS.indexOf(textOf(name)) + 1 || -1,
    handle0: () => 0,
  },
  "jdk/internal/misc/ScopedMemoryAccess": { closeScope0: nothing },
  "jdk/internal/perf/Perf": { createLong: newCounter },
  "jdk/internal/vm/ForeignLinkerSupport": { isSupported0: () => false },
};
