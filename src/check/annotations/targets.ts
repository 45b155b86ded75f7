// Where an annotation interface is applicable (JLS 9.6.4.1).

import { targetsOf } from "../../model/annotations.ts";
import type { ClassSymbol } from "../../model/symbols.ts";
import type { Checker } from "../checker.ts";

/** One bit for each `ElementType`. A place in the source is the set of those that admit an annotation there. */
export const enum Target {
  Type = 1,
  Field = 2,
  Method = 4,
  Parameter = 8,
  Constructor = 16,
  LocalVariable = 32,
  AnnotationType = 64,
  Package = 128,
  TypeParameter = 256,
  TypeUse = 512,
  Module = 1024,
  RecordComponent = 2048,
}

const TARGET_NAMES: readonly string[] = [
  "TYPE",
  "FIELD",
  "METHOD",
  "PARAMETER",
  "CONSTRUCTOR",
  "LOCAL_VARIABLE",
  "ANNOTATION_TYPE",
  "PACKAGE",
  "TYPE_PARAMETER",
  "TYPE_USE",
  "MODULE",
  "RECORD_COMPONENT",
];

const ALL_DECLARATIONS: number = ((1 << TARGET_NAMES.length) - 1) & ~Target.TypeUse;

export function targetMask(checker: Checker, annotationType: ClassSymbol): number {
  const { targets } = checker.declarations;
  const cached = targets.get(annotationType);
  if (cached !== undefined) return cached;
  const names = targetsOf(annotationType);
  // Before Java 14, "all declarations" left out type parameters.
  const all = checker.settings.source < 14 ? ALL_DECLARATIONS & ~Target.TypeParameter : ALL_DECLARATIONS;
  let mask = names === null ? all : 0;
  for (const name of names ?? []) if (TARGET_NAMES.includes(name)) mask |= 1 << TARGET_NAMES.indexOf(name);
  targets.set(annotationType, mask);
  return mask;
}

export function targetNames(mask: number): string[] {
  return TARGET_NAMES.filter((_name: string, index: number): boolean => (mask & (1 << index)) !== 0);
}
