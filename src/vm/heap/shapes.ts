// One JavaScript constructor for each class, so that V8 gives its objects one shape with the fields inside.

import type { JavaClass } from "../classes/java-class.ts";
import { slotKey } from "../classes/members.ts";
import type { Vm } from "../vm.ts";
import { fieldsOf } from "./fields.ts";
import { hasFinalizer } from "./finalization.ts";
import { type JavaObject, Kind } from "./values.ts";

/** Makes an object of one class, with its fields zero. */
export type Allocator = () => JavaObject;

type Constructor = new () => JavaObject;

export interface Shape {
  readonly construct: Constructor;
  readonly hasFinalizer: boolean;
  /** How many objects have been made without an allocator; infinite once that has been generated. */
  count: number;
  allocator: Allocator | null;
}

/** V8 gives the objects of a constructor that sets nothing room for this many properties. */
const ROOM_FOR_PROPERTIES: number = 10;
/** Generating an allocator costs as much as making this many objects without one. Most classes have fewer. */
const FEW_OBJECTS: number = 200;

/** Their objects, and those of their subclasses, have the property `x`. */
const CLASSES_WITH_RECORD: ReadonlySet<string> = new Set([
  "java/lang/Class",
  "java/lang/ClassLoader",
  "java/lang/Thread",
  "java/lang/Throwable",
  "java/lang/invoke/ResolvedMethodName",
]);

/** They all extend `Object` directly. */
function hasRecord({ ancestors }: JavaClass): boolean {
  return ancestors.length > 1 && CLASSES_WITH_RECORD.has(ancestors[1].name);
}

function shapeOf(vm: Vm, type: JavaClass): Shape {
  if (type.shape !== null) return type.shape;
  const isLarge = type.layout.length + 2 > ROOM_FOR_PROPERTIES && vm.canGenerateCode;
  const isFinalizable = hasFinalizer(vm, type);
  const construct = (
    isLarge ? generate(vm, type, `function(){${initialization(type, "this", isFinalizable)}}`) : class {}
  ) as Constructor;
  construct.prototype.c = type;
  vm.dispatch.addReceiver(type, construct.prototype);
  type.shape = {
    construct,
    hasFinalizer: isFinalizable,
    count: 0,
    allocator: isLarge ? (): JavaObject => new construct() : null,
  };
  return type.shape;
}

function initialization(type: JavaClass, object: string, isFinalizable: boolean): string {
  let code = `vm.allocated+=${type.instanceBytes};${object}.h=0;${hasRecord(type) ? `${object}.x=null;` : ""}`;
  for (const [slot, { kind }] of type.layout.entries())
    code += `${object}.f${slot}=${kind === Kind.Reference ? "null" : "0"};`;
  return isFinalizable ? `${code}vm.collector.finalizable.push(${object});` : code;
}

function generate(vm: Vm, type: JavaClass, source: string, construct?: Constructor): unknown {
  // V8 shares what it has learnt among functions of the same text, which would mix up two classes of one layout.
  return new Function("vm,C", `return(${source})//${type.id}.${vm.serial}`)(vm, construct);
}

/** Only where code can be generated. */
export function allocatorOf(vm: Vm, type: JavaClass): Allocator {
  const shape = shapeOf(vm, type);
  if (shape.count < Number.POSITIVE_INFINITY) {
    // A large class's constructor sets the fields itself.
    const body =
      shape.allocator === null
        ? `var o=new C;${initialization(type, "o", shape.hasFinalizer)}return o`
        : "return new C";
    shape.allocator = generate(vm, type, `function(){${body}}`, shape.construct) as Allocator;
    shape.count = Number.POSITIVE_INFINITY;
  }
  return shape.allocator as Allocator;
}

/** An object whose fields are zero. No constructor runs, and the class is not initialized. */
export function newObject(vm: Vm, type: JavaClass): JavaObject {
  const shape = type.shape ?? shapeOf(vm, type);
  if (shape.allocator !== null) return shape.allocator();
  if (++shape.count > FEW_OBJECTS && vm.canGenerateCode) return allocatorOf(vm, type)();
  const object = new shape.construct();
  const { layout } = type;
  vm.allocated += type.instanceBytes;
  object.h = 0;
  if (hasRecord(type)) object.x = null;
  for (let slot = 0; slot < layout.length; slot++)
    fieldsOf(object)[slotKey(slot)] = layout[slot].kind === Kind.Reference ? null : 0;
  if (shape.hasFinalizer) vm.collector.finalizable.push(object);
  return object;
}
