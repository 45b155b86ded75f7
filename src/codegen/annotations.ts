// The attributes that hold declaration annotations (JVMS 4.7.16 to 4.7.19, 4.7.22).

import type { ByteBuffer } from "../classfile/byte-buffer.ts";
import { type AnnotationValue, type ElementValue, retentionOf } from "../model/annotations.ts";
import type { VariableSymbol } from "../model/symbols.ts";
import { isPrimitive } from "../model/types.ts";
import type { AttributeList } from "./attribute-list.ts";
import type { ClassPool } from "./pool.ts";

/** The retentions that reach a class file, with the start of their attributes' names. */
export const RETENTIONS: readonly (readonly [retention: string, prefix: string])[] = [
  ["RUNTIME", "RuntimeVisible"],
  ["CLASS", "RuntimeInvisible"],
];

function retained(annotations: readonly AnnotationValue[], retention: string): AnnotationValue[] {
  return annotations.filter((annotation: AnnotationValue): boolean => retentionOf(annotation.type) === retention);
}

export function writeAnnotations(list: AttributeList, annotations: readonly AnnotationValue[]): void {
  if (annotations.length === 0) return;
  for (const [retention, prefix] of RETENTIONS) {
    const kept = retained(annotations, retention);
    if (kept.length > 0) writeAll(list.begin(`${prefix}Annotations`), list.pool, kept);
  }
}

export function writeParameterAnnotations(list: AttributeList, parameters: readonly VariableSymbol[]): void {
  if (parameters.every((parameter: VariableSymbol): boolean => parameter.annotations.length === 0)) return;
  for (const [retention, prefix] of RETENTIONS) {
    const kept = parameters.map((each: VariableSymbol): AnnotationValue[] => retained(each.annotations, retention));
    if (kept.every((annotations: AnnotationValue[]): boolean => annotations.length === 0)) continue;
    const out = list.begin(`${prefix}ParameterAnnotations`);
    out.u1(kept.length);
    for (const annotations of kept) writeAll(out, list.pool, annotations);
  }
}

function writeAll(out: ByteBuffer, pool: ClassPool, annotations: readonly AnnotationValue[]): void {
  out.u2(annotations.length);
  for (const annotation of annotations) writeAnnotation(out, pool, annotation);
}

export function writeAnnotation(out: ByteBuffer, pool: ClassPool, annotation: AnnotationValue): void {
  out.u2(pool.descriptor(annotation.type.erasure));
  out.u2(annotation.values.size);
  for (const [name, value] of annotation.values) {
    out.u2(pool.utf8(name));
    writeElementValue(out, pool, value);
  }
}

export function writeElementValue(out: ByteBuffer, pool: ClassPool, value: ElementValue): void {
  const tag = (letter: string): void => out.u1(letter.charCodeAt(0));
  switch (value.kind) {
    case "constant":
      tag(isPrimitive(value.type) ? value.type.descriptor : "s");
      out.u2(typeof value.value === "string" ? pool.utf8(value.value) : pool.constant(value.value, value.type));
      break;
    case "enum":
      tag("e");
      out.u2(pool.descriptor(value.type.erasure));
      out.u2(pool.utf8(value.name));
      break;
    case "class":
      tag("c");
      out.u2(pool.descriptor(value.type));
      break;
    case "array":
      tag("[");
      out.u2(value.elements.length);
      for (const element of value.elements) writeElementValue(out, pool, element);
      break;
    case "annotation":
      tag("@");
      writeAnnotation(out, pool, value);
      break;
    case "error":
      throw new Error("an annotation has an erroneous value");
  }
}
