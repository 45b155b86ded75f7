// The forms of names and descriptors (JVMS 4.2, 4.3).

import { arrayDimensions, isFieldDescriptor, slotSize, tryParseMethodDescriptor } from "../classfile/descriptors.ts";

const MAX_DIMENSIONS: number = 255;

export function isFieldName(name: string): boolean {
  return /^[^.;[/]+$/.test(name);
}

export function isMethodName(name: string): boolean {
  return name === "<init>" || name === "<clinit>" || /^[^.;[/<>]+$/.test(name);
}

function isBinaryName(name: string): boolean {
  return !/^$|^\/|\/$|\/\/|[.;[]/.test(name);
}

/** What a `CONSTANT_Class` may hold. */
export function isClassName(name: string): boolean {
  return name[0] === "[" ? isFieldType(name) : isBinaryName(name);
}

export function isFieldType(descriptor: string): boolean {
  if (!isFieldDescriptor(descriptor)) return false;
  const dimensions = arrayDimensions(descriptor);
  return (
    dimensions <= MAX_DIMENSIONS &&
    (descriptor[dimensions] !== "L" || isBinaryName(descriptor.slice(dimensions + 1, -1)))
  );
}

/** The slots of the parameters, or -1 if it is not a method descriptor. */
export function methodTypeSlots(descriptor: string): number {
  const parsed = tryParseMethodDescriptor(descriptor);
  if (parsed === undefined || !parsed.parameters.every(isFieldType)) return -1;
  if (parsed.result !== "V" && !isFieldType(parsed.result)) return -1;
  return parsed.parameters.reduce((slots: number, type: string): number => slots + slotSize(type), 0);
}

/** Before version 49, a name had to be a Java identifier, and a class name identifiers with slashes. */
export function nameFitsVersion(name: string, version: number): boolean {
  return version >= 49 || /^(?:<init>|<clinit>|(?!\d)[\p{L}\p{N}\p{M}\p{Sc}\p{Pc}\p{Cf}/]+)$/u.test(name);
}

export function descriptorFitsVersion(descriptor: string, version: number): boolean {
  if (version >= 49) return true;
  return (descriptor.match(/L[^;]*/g) ?? []).every((type: string): boolean => nameFitsVersion(type.slice(1), version));
}
