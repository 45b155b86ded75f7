// Finalizers (JLS 12.6). An object that has one is listed when it is made. Once nothing else reaches it, it goes to the
// library's Finalizer thread, by way of the Reference Handler.

import type { JavaClass } from "../classes/java-class.ts";
import { call, libraryClass, methodOf, type Task } from "../execution/tasks.ts";
import type { Vm } from "../vm.ts";
import { getStatic } from "./fields.ts";
import type { JavaObject } from "./values.ts";

/** No class of the library has a finalizer that does anything. */
export function hasFinalizer(vm: Vm, type: JavaClass): boolean {
  if (type.isFromLibrary || !vm.settings.options.finalizes) return false;
  const finalizer = type.declaredMethod("finalize", "()V");
  if (finalizer !== null && !finalizer.isStatic && !finalizer.isPrivate) return true;
  return type.superclass !== null && hasFinalizer(vm, type.superclass);
}

/** Gives each doomed object the reference that the library expects, as if it had been there all along. */
export function* queueFinalizers(vm: Vm): Task {
  const { collector } = vm;
  const type = yield* libraryClass(vm, "java/lang/ref/Finalizer");
  while (collector.doomed.length > 0) {
    yield* call(methodOf(type, "register(Ljava/lang/Object;)V"), collector.doomed.pop() as JavaObject);
    collector.addPending(getStatic<JavaObject>(type, "unfinalized"));
  }
}
