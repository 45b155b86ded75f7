// Hands a signal to the library, whose own handlers run the shutdown hooks and exit.

import { callStatic, type Task } from "../execution/tasks.ts";
import { getReference } from "../heap/fields.ts";
import type { JavaObject } from "../heap/values.ts";
import { JavaThread } from "../threads/java-thread.ts";
import { becomeThread, runToEnd, ThreadRegistry } from "../threads/lifecycle.ts";
import type { Vm } from "../vm.ts";

/** From outside, between turns. False if the program has not yet started. */
export function deliverSignal(vm: Vm, number: number): boolean {
  const living = [...vm.scheduler.threads].find(
    ({ object }) => object !== null && getReference(object, "holder") !== null,
  );
  if (living === undefined || vm.state(ThreadRegistry).isBooting) return false;
  const group = getReference<JavaObject>(getReference(living.object as JavaObject, "holder"), "group");
  vm.scheduler.start(new JavaThread(vm.settings.stackBytes), dispatch(vm, group, number));
  vm.scheduler.notice();
  return true;
}

function* dispatch(vm: Vm, group: JavaObject, number: number): Task {
  yield* becomeThread(vm, group, "Signal Dispatcher");
  yield* runToEnd(vm, callStatic(vm, "jdk/internal/misc/Signal", "dispatch(I)V", number));
}
