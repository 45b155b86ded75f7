// Decoders for the annotation attributes (JVMS 4.7.16 to 4.7.22). Results hold pool indices.

import type { ByteReader } from "./byte-reader.ts";
import type { Attribute } from "./class-file.ts";
import { ClassFormatError } from "./errors.ts";
import { contentOf } from "./reader.ts";

/** Deeper nesting than any source has; it keeps a corrupt file from exhausting the stack. */
const MAX_NESTING: number = 256;

export type ConstantElementTag = "B" | "C" | "D" | "F" | "I" | "J" | "S" | "Z" | "s";

export type ElementValue =
  | { readonly tag: ConstantElementTag; readonly index: number }
  | { readonly tag: "c"; readonly index: number }
  | { readonly tag: "e"; readonly typeIndex: number; readonly nameIndex: number }
  | { readonly tag: "@"; readonly annotation: Annotation }
  | { readonly tag: "["; readonly values: readonly ElementValue[] };

export interface AnnotationElement {
  readonly nameIndex: number;
  readonly value: ElementValue;
}

export interface Annotation {
  readonly typeIndex: number;
  readonly elements: readonly AnnotationElement[];
}

export const enum TypeTarget {
  ClassTypeParameter = 0x00,
  MethodTypeParameter = 0x01,
  Supertype = 0x10,
  ClassTypeParameterBound = 0x11,
  MethodTypeParameterBound = 0x12,
  Field = 0x13,
  Return = 0x14,
  Receiver = 0x15,
  FormalParameter = 0x16,
  Throws = 0x17,
  LocalVariable = 0x40,
  ResourceVariable = 0x41,
  ExceptionParameter = 0x42,
  Instanceof = 0x43,
  New = 0x44,
  ConstructorReference = 0x45,
  MethodReference = 0x46,
  Cast = 0x47,
  ConstructorCallTypeArgument = 0x48,
  MethodCallTypeArgument = 0x49,
  ConstructorReferenceTypeArgument = 0x4a,
  MethodReferenceTypeArgument = 0x4b,
}

export interface TypePathStep {
  /** 0 into an array, 1 into a nested type, 2 onto a wildcard's bound, 3 onto a type argument. */
  readonly kind: number;
  readonly argument: number;
}

export interface TypeAnnotation {
  readonly target: TypeTarget;
  /** The numbers of `target_info` in order; for a variable, start, length and slot of each range, without a count. */
  readonly info: readonly number[];
  readonly path: readonly TypePathStep[];
  readonly annotation: Annotation;
  /** The range in the file of the path and the annotation. */
  readonly pathStart: number;
  readonly end: number;
}

/** The byte widths of the numbers in `target_info` (for a variable, of one range); undefined for a bad target. */
export function targetInfoWidths(target: TypeTarget): readonly number[] | undefined {
  if (target <= TypeTarget.MethodTypeParameter || target === TypeTarget.FormalParameter) return [1];
  if (target === TypeTarget.Supertype || target === TypeTarget.Throws) return [2];
  if (target === TypeTarget.ClassTypeParameterBound || target === TypeTarget.MethodTypeParameterBound) return [1, 1];
  if (target >= TypeTarget.Field && target <= TypeTarget.Receiver) return [];
  if (isVariableTarget(target)) return [2, 2, 2];
  if (target >= TypeTarget.ExceptionParameter && target <= TypeTarget.MethodReference) return [2];
  if (target >= TypeTarget.Cast && target <= TypeTarget.MethodReferenceTypeArgument) return [2, 1];
  return undefined;
}

export function isVariableTarget(target: TypeTarget): boolean {
  return target === TypeTarget.LocalVariable || target === TypeTarget.ResourceVariable;
}

function elementValue(input: ByteReader, depth: number): ElementValue {
  if (depth > MAX_NESTING) throw new ClassFormatError("annotations are nested too deeply", input.position);
  const tag = String.fromCharCode(input.u1());
  switch (tag) {
    case "e":
      return { tag, typeIndex: input.u2(), nameIndex: input.u2() };
    case "@":
      return { tag, annotation: annotation(input, depth + 1) };
    case "[":
      return { tag, values: input.list((): ElementValue => elementValue(input, depth + 1)) };
    case "c":
      return { tag, index: input.u2() };
    default:
      if (!"BCDFIJSZs".includes(tag)) {
        throw new ClassFormatError(`unknown annotation value tag ${tag.charCodeAt(0)}`, input.position - 1);
      }
      return { tag: tag as ConstantElementTag, index: input.u2() };
  }
}

function annotation(input: ByteReader, depth: number = 0): Annotation {
  return {
    typeIndex: input.u2(),
    elements: input.list((): AnnotationElement => ({ nameIndex: input.u2(), value: elementValue(input, depth) })),
  };
}

function typeAnnotation(input: ByteReader): TypeAnnotation {
  const target: TypeTarget = input.u1();
  const widths = targetInfoWidths(target);
  if (widths === undefined) throw new ClassFormatError(`unknown type annotation target ${target}`, input.position - 1);
  const info: number[] = [];
  for (let rows = isVariableTarget(target) ? input.u2() : 1; rows > 0; rows--) {
    for (const width of widths) info.push(width === 1 ? input.u1() : input.u2());
  }
  const pathStart = input.position;
  const path = input.list((): TypePathStep => ({ kind: input.u1(), argument: input.u1() }), input.u1());
  return { target, info, path, annotation: annotation(input), pathStart, end: input.position };
}

export function readAnnotations(attribute: Attribute): Annotation[] {
  return contentOf(attribute).list(annotation);
}

export function readParameterAnnotations(attribute: Attribute): Annotation[][] {
  const input = contentOf(attribute);
  return input.list((): Annotation[] => input.list(annotation), input.u1());
}

export function readTypeAnnotations(attribute: Attribute): TypeAnnotation[] {
  return contentOf(attribute).list(typeAnnotation);
}

export function readAnnotationDefault(attribute: Attribute): ElementValue {
  return elementValue(contentOf(attribute), 0);
}
