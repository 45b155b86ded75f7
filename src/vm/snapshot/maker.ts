// Makes a snapshot: boots the library, has a program use what most programs do, and writes the heap.

import { boot } from "../boot/boot.ts";
import { callMain, type Program } from "../boot/program.ts";
import { exceptionOf, isThrowable } from "../execution/failures.ts";
import { callVirtual, type Task } from "../execution/tasks.ts";
import { getReference, setField, setStatic } from "../heap/fields.ts";
import type { JavaObject } from "../heap/values.ts";
import type { VmHost } from "../host/host.ts";
import { defaultOptions } from "../launcher/options.ts";
import { DEFAULT_SETTINGS } from "../settings.ts";
import { Vm } from "../vm.ts";
import { writeSnapshot } from "./writer.ts";

/** The host must have English with no country as its locale. It throws if the warm-up fails. */
export async function makeSnapshot(host: VmHost, warmUp: Program): Promise<Uint8Array> {
  const vm = new Vm(host, { ...DEFAULT_SETTINGS, options: defaultOptions(), fixedTime: 0, stopsAtDeadlock: true });
  vm.scheduler.start(vm.thread, prepare(vm, warmUp));
  const { exitCode } = await vm.scheduler.run();
  if (exitCode !== 0) throw new Error("the class library could not be warmed up for its snapshot");
  return writeSnapshot(vm);
}

function* prepare(vm: Vm, warmUp: Program): Task {
  yield* boot(vm);
  try {
    yield* callMain(vm, warmUp);
  } catch (error) {
    if (!isThrowable(error)) throw error;
    yield* callVirtual(vm, yield* exceptionOf(vm, error), "printStackTrace()V");
    vm.stop(null, 1);
  }
  setStatic(vm.classes.boot("sun/launcher/LauncherHelper"), "appClass", null);
  // The main thread's buffers would be restored only to be freed as it ends.
  const main = vm.thread.object as JavaObject;
  setField(main, "threadLocals", null);
  setField(getReference(main, "holder"), "terminatingThreadLocals", null);
  vm.stop(null, 0);
}
