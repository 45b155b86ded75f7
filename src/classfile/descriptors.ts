// Field and method descriptors (JVMS 4.3), kept as strings: `I`, `[Ljava/lang/String;`, `(IJ)V`.

import { ClassFormatError } from "./errors.ts";

export interface MethodDescriptor {
  readonly parameters: string[];
  readonly result: string;
}

/** The Java keyword for a one-letter descriptor. */
export const PRIMITIVE_NAMES: Readonly<Record<string, string | undefined>> = {
  B: "byte",
  C: "char",
  D: "double",
  F: "float",
  I: "int",
  J: "long",
  S: "short",
  Z: "boolean",
  V: "void",
};

/** Where the field descriptor that begins at `start` ends, or -1 if none begins there. */
export function fieldDescriptorEnd(text: string, start: number): number {
  let at = start;
  while (text[at] === "[") at++;
  switch (text[at]) {
    case "L": {
      const end = text.indexOf(";", at);
      return end > at + 1 ? end + 1 : -1;
    }
    case "B":
    case "C":
    case "D":
    case "F":
    case "I":
    case "J":
    case "S":
    case "Z":
      return at + 1;
    default:
      return -1;
  }
}

export function isFieldDescriptor(text: string): boolean {
  return fieldDescriptorEnd(text, 0) === text.length;
}

/** Splits a method descriptor; undefined if it is malformed. */
export function tryParseMethodDescriptor(text: string): MethodDescriptor | undefined {
  if (text[0] !== "(") return undefined;
  const parameters: string[] = [];
  let at = 1;
  while (text[at] !== ")") {
    const end = fieldDescriptorEnd(text, at);
    if (end < 0) return undefined;
    parameters.push(text.slice(at, end));
    at = end;
  }
  const result = text.slice(at + 1);
  return result === "V" || isFieldDescriptor(result) ? { parameters, result } : undefined;
}

export function parseMethodDescriptor(text: string): MethodDescriptor {
  const parsed = tryParseMethodDescriptor(text);
  if (parsed === undefined) throw new ClassFormatError(`malformed method descriptor "${text}"`);
  return parsed;
}

/** The local-variable or stack slots that a value takes: 0 for `V`, 2 for `J` and `D`, else 1. */
export function slotSize(descriptor: string): number {
  return descriptor === "J" || descriptor === "D" ? 2 : descriptor === "V" ? 0 : 1;
}

/** The slots of a method's parameters, without `this`. */
export function parameterSlots(methodDescriptor: string): number {
  let slots = 0;
  for (const parameter of parseMethodDescriptor(methodDescriptor).parameters) slots += slotSize(parameter);
  return slots;
}

export function arrayDimensions(descriptor: string): number {
  let count = 0;
  while (descriptor[count] === "[") count++;
  return count;
}

/** The descriptor for what a `CONSTANT_Class` names: an internal name, or already an array descriptor. */
export function classNameToDescriptor(name: string): string {
  return name[0] === "[" ? name : `L${name};`;
}

/** What a `CONSTANT_Class` holds for a class or array descriptor. */
export function descriptorToClassName(descriptor: string): string {
  return descriptor[0] === "L" ? descriptor.slice(1, -1) : descriptor;
}

/** `[Ljava/util/Map$Entry;` as `java.util.Map$Entry[]`. */
export function descriptorToJava(descriptor: string): string {
  const dimensions = arrayDimensions(descriptor);
  const element = descriptor.slice(dimensions);
  const name = element[0] === "L" ? element.slice(1, -1).replaceAll("/", ".") : (PRIMITIVE_NAMES[element] ?? element);
  return dimensions === 0 ? name : name + "[]".repeat(dimensions);
}
