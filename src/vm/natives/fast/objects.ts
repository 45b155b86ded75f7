// Fast paths for what every program asks of objects, classes, threads and the clock.

import { isSubtype } from "../../classes/java-class.ts";
import { classOfMirror, mirrorOf } from "../../classes/mirrors.ts";
import { cloneArray } from "../../heap/arrays.ts";
import { doubleToLong } from "../../heap/longs.ts";
import type { JavaArray, JavaObject, Reference } from "../../heap/values.ts";
import type { Vm } from "../../vm.ts";
import type { FastPathTable } from "../native.ts";

/** What a round of a busy wait costs. The thread that it waits for cannot run meanwhile, so its turn should end soon. */
const SPIN_FUEL: number = 4000;

function superclassOf(vm: Vm, mirror: JavaObject): Reference {
  const { superclass, isInterface } = classOfMirror(mirror);
  return superclass === null || isInterface ? null : mirrorOf(vm, superclass);
}

export const OBJECT_FAST_PATHS: FastPathTable = {
  "java/lang/Object": {
    getClass: (vm: Vm) => (object: JavaObject) => mirrorOf(vm, object.c),
    hashCode: (vm: Vm) => (object: JavaObject) => vm.hashes.of(object),
    clone: (vm: Vm) => (object: JavaArray) =>
      object.c.component !== null && vm.collector.hasRoomFor(object.c, object.length)
        ? cloneArray(vm, object)
        : undefined,
  },
  "java/lang/System": {
    identityHashCode: (vm: Vm) => (object: Reference) => (object === null ? 0 : vm.hashes.of(object)),
    currentTimeMillis: (vm: Vm) => () => doubleToLong(vm.scheduler.now),
    nanoTime: (vm: Vm) => () => doubleToLong(vm.scheduler.time * 1e6),
  },
  "java/lang/Class": {
    isInstance: () => (mirror: JavaObject, object: Reference) =>
      +(object !== null && isSubtype(object.c, classOfMirror(mirror))),
    isAssignableFrom: () => (mirror: JavaObject, other: Reference) =>
      other === null ? undefined : +isSubtype(classOfMirror(other), classOfMirror(mirror)),
    getSuperclass: (vm: Vm) => (mirror: JavaObject) => superclassOf(vm, mirror),
  },
  "java/lang/Thread": {
    currentThread: (vm: Vm) => () => vm.thread.object,
    currentCarrierThread: (vm: Vm) => () => vm.thread.object,
    scopedValueCache: (vm: Vm) => () => vm.thread.scopedValueCache,
    onSpinWait: (vm: Vm) => (): number => {
      vm.fuel -= SPIN_FUEL;
      return 0;
    },
  },
};
