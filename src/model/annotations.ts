// Resolved annotations and their element values (JLS 9.7), from source or from a class file.

import type { Name } from "../text/source-file.ts";
import type { ClassSymbol } from "./symbols.ts";
import type { Constant, Type } from "./types.ts";

export type ElementValue =
  /** `type` is the element's declared type: a primitive or `String`. */
  | { readonly kind: "constant"; readonly type: Type; readonly value: Constant }
  | { readonly kind: "enum"; readonly type: ClassSymbol; readonly name: Name }
  | { readonly kind: "class"; readonly type: Type }
  | { readonly kind: "array"; readonly elements: readonly ElementValue[] }
  | { readonly kind: "error" }
  | AnnotationValue;

export interface AnnotationValue {
  readonly kind: "annotation";
  readonly type: ClassSymbol;
  /** The elements that were written, in order. */
  readonly values: ReadonlyMap<Name, ElementValue>;
}

/** JVMS 4.7.20. */
export interface PlacedAnnotation {
  /** The bytes of `target_type` and `target_info`. */
  readonly target: readonly number[];
  /** Two bytes a step. */
  readonly path: readonly number[];
  readonly value: AnnotationValue;
}

export const NO_ANNOTATIONS: readonly AnnotationValue[] = [];

export function findAnnotation(annotations: readonly AnnotationValue[], binaryName: string): AnnotationValue | null {
  for (const annotation of annotations) if (annotation.type.binaryName === binaryName) return annotation;
  return null;
}

/** The name of a `RetentionPolicy` constant. */
export function retentionOf(annotationType: ClassSymbol): string {
  const value = findAnnotation(annotationType.annotations, "java/lang/annotation/Retention")?.values.get("value");
  return value?.kind === "enum" ? value.name : "CLASS";
}

/** The names of the `ElementType` constants in `@Target`, or null if there is no `@Target`. */
export function targetsOf(annotationType: ClassSymbol): string[] | null {
  const value = findAnnotation(annotationType.annotations, "java/lang/annotation/Target")?.values.get("value");
  if (value?.kind !== "array") return null;
  const names: string[] = [];
  for (const element of value.elements) if (element.kind === "enum") names.push(element.name);
  return names;
}
