// `Object`, `String.intern`, references, and the exceptions of `System.arraycopy`.

import { implementsInterface, isSubtype, type JavaClass } from "../../classes/java-class.ts";
import { slotKey, used } from "../../classes/members.ts";
import { canStore } from "../../execution/checks.ts";
import { failure, nonNull } from "../../execution/failures.ts";
import type { Task } from "../../execution/tasks.ts";
import { cloneArray } from "../../heap/arrays.ts";
import { fieldsOf, getReference, setField } from "../../heap/fields.ts";
import { queueFinalizers } from "../../heap/finalization.ts";
import { newObject } from "../../heap/shapes.ts";
import { intern, textOf } from "../../heap/strings.ts";
import type { JavaArray, JavaObject, Reference, ReferenceArray } from "../../heap/values.ts";
import { ThreadStatus } from "../../threads/java-thread.ts";
import type { Vm } from "../../vm.ts";
import type { Native, NativeTable } from "../native.ts";

function clone(vm: Vm, original: JavaObject): JavaObject {
  const type = original.c;
  if (type.component !== null) {
    vm.collector.reserve(type, (original as JavaArray).length);
    return cloneArray(vm, original as JavaArray);
  }
  if (!implementsInterface(type, vm.classes.boot("java/lang/Cloneable"))) {
    throw failure("CloneNotSupportedException", type.javaName);
  }
  const copy = newObject(vm, type);
  for (const field of type.layout) used(field);
  for (let slot = 0; slot < type.layout.length; slot++)
    fieldsOf(copy)[slotKey(slot)] = fieldsOf(original)[slotKey(slot)];
  if (isSubtype(type, vm.core.throwable)) copy.x = original.x;
  return copy;
}

function* wait(vm: Vm, object: JavaObject, milliseconds: bigint): Task {
  const wasNotified = yield* vm.monitors.wait(object, Number(milliseconds));
  if (!wasNotified && vm.thread.takeInterrupt()) throw failure("InterruptedException");
}

function elementsText({ c }: JavaObject): string {
  const component = c.component as JavaClass;
  return component.isPrimitive ? component.name : "object array";
}

/** The fast path has declined: this copies up to the first element that does not fit, or throws at once. */
function copyArray(_vm: Vm, from: Reference, start: number, to: Reference, at: number, count: number): void {
  const [source, target] = [nonNull(from) as ReferenceArray, nonNull(to) as ReferenceArray];
  const mismatch = (reason: string): unknown => failure("ArrayStoreException", `arraycopy: ${reason}`);
  const [given, wanted] = [source.c.component, target.c.component];
  if (given === null) throw mismatch(`source type ${source.c.javaName} is not an array`);
  if (wanted === null) throw mismatch(`destination type ${target.c.javaName} is not an array`);
  if (given !== wanted && (given.isPrimitive || wanted.isPrimitive)) {
    throw mismatch(`type mismatch: can not copy ${elementsText(source)}[] into ${elementsText(target)}[]`);
  }
  const outside = (reason: string): unknown => failure("ArrayIndexOutOfBoundsException", `arraycopy: ${reason}`);
  const bounds = (array: JavaArray): string => `out of bounds for ${elementsText(array)}[${array.length}]`;
  if (start < 0) throw outside(`source index ${start} ${bounds(source)}`);
  if (at < 0) throw outside(`destination index ${at} ${bounds(target)}`);
  if (count < 0) throw outside(`length ${count} is negative`);
  if (start + count > source.length) throw outside(`last source index ${start + count} ${bounds(source)}`);
  if (at + count > target.length) throw outside(`last destination index ${at + count} ${bounds(target)}`);
  for (let i = 0; i < count; i++) {
    const element = source.d[start + i];
    if (element === null || canStore(target, element)) target.d[at + i] = element;
    else if (!isSubtype(wanted, given)) {
      throw mismatch(`type mismatch: can not copy ${given.javaName}[] into ${wanted.javaName}[]`);
    } else {
      throw mismatch(
        `element type mismatch: can not cast one of the elements of ${given.javaName}[] to the type of the ` +
          `destination array, ${wanted.javaName}`,
      );
    }
  }
}

function* awaitPendingReferences(vm: Vm): Task {
  while (!vm.collector.hasWorkForHandler) yield* vm.scheduler.waitFor(vm.collector, ThreadStatus.Runnable);
  if (vm.collector.doomed.length > 0) yield* queueFinalizers(vm);
}

function takePendingReferences({ collector }: Vm): Reference {
  const first = collector.pendingReferences;
  collector.pendingReferences = null;
  return first;
}

const REFERENT: Readonly<Record<string, Native>> = {
  refersTo0: (_vm: Vm, reference: JavaObject, object: Reference) => getReference(reference, "referent") === object,
  clear0: (_vm: Vm, reference: JavaObject) => setField(reference, "referent", null),
};

export const OBJECT_NATIVES: NativeTable = {
  "java/lang/Object": {
    clone,
    notify: (vm: Vm, object: JavaObject) => vm.monitors.notify(object, false),
    notifyAll: (vm: Vm, object: JavaObject) => vm.monitors.notify(object, true),
    wait0: wait,
  },
  "java/lang/String": { intern: (vm: Vm, string: JavaObject) => intern(vm, textOf(string), string) },
  "java/lang/System": { arraycopy: copyArray },
  "java/lang/ref/Reference": {
    ...REFERENT,
    hasReferencePendingList: (vm: Vm) => vm.collector.hasWorkForHandler,
    waitForReferencePendingList: awaitPendingReferences,
    getAndClearReferencePendingList: takePendingReferences,
  },
  "java/lang/ref/PhantomReference": REFERENT,
  // The snapshot has the Finalizer thread. With `--finalization=disabled` it is never given anything.
  "java/lang/ref/Finalizer": { isFinalizationEnabled: () => true, reportComplete: () => {} },
};
