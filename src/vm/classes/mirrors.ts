// The `Class` object of a class.

import { Access } from "../../classfile/access-flags.ts";
import { type InnerClassEntry, readInnerClasses } from "../../classfile/attributes.ts";
import { newReferenceArray } from "../heap/arrays.ts";
import { setFields } from "../heap/fields.ts";
import { newObject } from "../heap/shapes.ts";
import type { JavaObject, ReferenceArray } from "../heap/values.ts";
import type { Vm } from "../vm.ts";
import type { JavaClass } from "./java-class.ts";

const VISIBILITY: number = Access.Public | Access.Private | Access.Protected;
/** The flags that a class can have, less `ACC_SUPER`. */
const MODIFIERS: number = 0x761f;

export function mirrorOf(vm: Vm, type: JavaClass): JavaObject {
  return type.mirror ?? createMirror(vm, type);
}

function createMirror(vm: Vm, type: JavaClass): JavaObject {
  const mirror = newObject(vm, vm.core.class);
  mirror.x = type;
  type.mirror = mirror;
  if (vm.snapshot?.restoreMirror(type, mirror)) return mirror;
  return setFields(mirror, {
    classLoader: type.loader.object,
    module: vm.modules.of(type),
    modifiers: modifiersOf(type),
    primitive: type.isPrimitive,
    componentType: type.component === null ? null : mirrorOf(vm, type.component),
  });
}

export function classOfMirror(mirror: JavaObject): JavaClass {
  return mirror.x as JavaClass;
}

export function newMirrorArray(vm: Vm, types: readonly JavaClass[]): ReferenceArray {
  return newReferenceArray(
    vm,
    vm.core.class,
    types.map((type) => mirrorOf(vm, type)),
  );
}

/** What its own InnerClasses attribute says of a nested class. */
export function innerClassEntry({ file }: JavaClass): InnerClassEntry | undefined {
  const attribute = file?.attribute("InnerClasses");
  if (file === null || attribute === undefined) return undefined;
  return readInnerClasses(attribute).find(({ innerClass }) => file.pool.className(innerClass) === file.name);
}

function modifiersOf(type: JavaClass): number {
  if (type.component !== null) return (modifiersOf(type.element) & VISIBILITY) | Access.Abstract | Access.Final;
  return (innerClassEntry(type)?.accessFlags ?? type.flags) & MODIFIERS;
}
