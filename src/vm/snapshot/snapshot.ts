import type { JavaClass } from "../classes/java-class.ts";
import type { Loader } from "../classes/loader.ts";
import type { Task } from "../execution/tasks.ts";
import type { JavaObject } from "../heap/values.ts";
import type { Vm } from "../vm.ts";
export interface Snapshot {
  resume(): Task;
  visitValues(visit: (value: unknown) => void): void;
  restoreLoader(loader: Loader): void;
  noteLoaded(type: JavaClass): void;
  restoreMirror(type: JavaClass, mirror: JavaObject): boolean;
  restoreStatics(type: JavaClass): void;
}
export function openSnapshot(_vm: Vm): Snapshot | null {
  return null;
}
