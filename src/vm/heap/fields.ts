// Fields by name, for natives. A library class's field wins over one of the same name in a user's subclass.

import type { JavaClass } from "../classes/java-class.ts";
import { type Field, slotKey, used } from "../classes/members.ts";
import { longSlots, longToBigInt } from "./longs.ts";
import type { FieldValues, JavaObject, Reference, Value } from "./values.ts";

export function fieldsOf(object: JavaObject): FieldValues {
  return object as unknown as FieldValues;
}

/** V8 caches a look-up by a name in the text for each shape, and one by a computed name for none. */
export function readSlot(object: JavaObject, slot: number): Value {
  const values = fieldsOf(object);
  switch (slot) {
    case 0:
      return values.f0;
    case 1:
      return values.f1;
    case 2:
      return values.f2;
    case 3:
      return values.f3;
    case 4:
      return values.f4;
    default:
      return values[slotKey(slot)];
  }
}

export function writeSlot(object: JavaObject, slot: number, value: Value): void {
  const values = fieldsOf(object);
  if (slot === 0) values.f0 = value;
  else if (slot === 1) values.f1 = value;
  else if (slot === 2) values.f2 = value;
  else if (slot === 3) values.f3 = value;
  else if (slot === 4) values.f4 = value;
  else values[slotKey(slot)] = value;
}

/** A field that the VM counts on, static or not. */
export function fieldNamed(owner: JavaClass, name: string): Field {
  owner.fieldsByName ??= new Map();
  let field = owner.fieldsByName.get(name);
  if (field === undefined) {
    const hasName = (candidate: Field): boolean => candidate.name === name;
    field = owner.layout.find(hasName) ?? owner.fields.find(hasName);
    if (field === undefined) throw new Error(`the class library's ${owner.javaName} has no field ${name}`);
    owner.fieldsByName.set(name, used(field));
  }
  return field;
}

/** Any field but a long or a reference. */
export function getNumber(object: JavaObject, name: string): number {
  return fieldsOf(object)[fieldNamed(object.c, name).key] as number;
}

export function getReference<T extends Reference = Reference>(object: JavaObject, name: string): T {
  return fieldsOf(object)[fieldNamed(object.c, name).key] as T;
}

export function getLong(object: JavaObject, name: string): bigint {
  const { key, highKey } = fieldNamed(object.c, name);
  return longToBigInt(fieldsOf(object)[key] as number, fieldsOf(object)[highKey] as number);
}

/** Any field but a long. */
export function setField(object: JavaObject, name: string, value: Value | boolean): void {
  fieldsOf(object)[fieldNamed(object.c, name).key] = typeof value === "boolean" ? +value : value;
}

export function setFields(object: JavaObject, values: Readonly<Record<string, Value | boolean>>): JavaObject {
  for (const name in values) setField(object, name, values[name]);
  return object;
}

export function setLong(object: JavaObject, name: string, value: bigint | number): void {
  const { key, highKey } = fieldNamed(object.c, name);
  [fieldsOf(object)[key], fieldsOf(object)[highKey]] = longSlots(value);
}

/** Of a class that is initialized. */
export function getStatic<T extends Value = Reference>(owner: JavaClass, name: string): T {
  return fieldNamed(owner, name).cell.v as T;
}

export function setStatic(owner: JavaClass, name: string, value: Value): void {
  fieldNamed(owner, name).cell.v = value;
}
