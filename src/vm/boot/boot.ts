// Brings the class library up, on the main thread.

import { callStatic, construct, libraryClass, type Task } from "../execution/tasks.ts";
import { newString } from "../heap/strings.ts";
import { becomeThread } from "../threads/lifecycle.ts";
import type { Vm } from "../vm.ts";

const SYSTEM: string = "java/lang/System";
const GROUP: string = "java/lang/ThreadGroup";
const HIGHEST_PRIORITY: number = 10;

export function* boot(vm: Vm): Task {
  for (const name of ["java/lang/String", SYSTEM, "java/lang/Class"]) yield* libraryClass(vm, name);
  const system = yield* construct(vm, GROUP, "()V");
  const descriptor = `(L${GROUP};Ljava/lang/String;IZ)V`;
  yield* becomeThread(
    vm,
    yield* construct(vm, GROUP, descriptor, system, newString(vm, "main"), HIGHEST_PRIORITY, 0),
    "main",
  );
  // These hand their secrets to the rest of the library as they are initialized, and it counts on that.
  for (const name of ["java/lang/Module", "java/lang/reflect/Method", "java/lang/ref/Finalizer"])
    yield* libraryClass(vm, name);
  yield* callStatic(vm, SYSTEM, "initPhase1()V");
  // Reflection refuses to read a field until this is initialized.
  yield* libraryClass(vm, "java/lang/invoke/MethodHandleNatives");
  // The library has said what is wrong with the modules.
  if ((yield* callStatic(vm, SYSTEM, "initPhase2(ZZ)I", 0, 0)) !== 0) vm.stop(null, 1);
  yield* callStatic(vm, SYSTEM, "initPhase3()V");
  // The VM throws these where no Java code can run.
  for (const name of ["java/lang/StackOverflowError", "java/lang/OutOfMemoryError"]) yield* libraryClass(vm, name);
}
