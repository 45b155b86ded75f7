// One JavaScript constructor for each class, so that V8 gives its objects one shape with the fields inside.

import type { JavaClass } from "../classes/java-class.ts";
import { slotKey } from "../classes/members.ts";
import type { Vm } from "../vm.ts";
import { fieldsOf } from "./fields.ts";
import { type JavaObject, Kind } from "./values.ts";

export type Shape = new () => JavaObject;

/** Their objects, and those of their subclasses, have the property `x`. */
const CLASSES_WITH_RECORD: ReadonlySet<string> = new Set([
  "java/lang/Class",
  "java/lang/ClassLoader",
  "java/lang/Thread",
  "java/lang/Throwable",
  "java/lang/invoke/ResolvedMethodName",
]);

export function hasRecord(type: JavaClass): boolean {
  return type.ancestors.some((ancestor) => CLASSES_WITH_RECORD.has(ancestor.name));
}

export function shapeOf(vm: Vm, type: JavaClass): Shape {
  if (type.shape === null) {
    type.shape = vm.canGenerateCode ? generateShape(vm, type) : plainShape(vm, type);
    type.shape.prototype.c = type;
    vm.dispatch.addReceiver(type, type.shape.prototype);
  }
  return type.shape;
}

function generateShape(vm: Vm, type: JavaClass): Shape {
  let body = `vm.allocated+=${type.instanceBytes};this.h=0;${hasRecord(type) ? "this.x=null;" : ""}`;
  for (const [slot, { kind }] of type.layout.entries()) {
    body += `this.f${slot}=${kind === Kind.Reference ? "null" : "0"};`;
  }
  // V8 shares what it has learnt among functions of the same text, which would mix up two classes of one layout.
  return new Function("vm", `return(function(){${body}})//${type.id}.${vm.serial}`)(vm);
}

/** For a page that forbids generated code. */
function plainShape(vm: Vm, type: JavaClass): Shape {
  const isRecorded = hasRecord(type);
  return class {
    constructor() {
      const object = this as unknown as JavaObject;
      vm.allocated += type.instanceBytes;
      object.h = 0;
      if (isRecorded) object.x = null;
      for (let slot = 0; slot < type.layout.length; slot++) {
        fieldsOf(object)[slotKey(slot)] = type.layout[slot].kind === Kind.Reference ? null : 0;
      }
    }
  } as Shape;
}

/** An object whose fields are zero. No constructor runs, and the class is not initialized. */
export function newObject(vm: Vm, type: JavaClass): JavaObject {
  return new (type.shape ?? shapeOf(vm, type))();
}
