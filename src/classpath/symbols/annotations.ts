// Turns the annotations in a class file into the model's annotation values, and into the flags that follow from them.

import {
  type Annotation,
  readAnnotationDefault,
  readAnnotations,
  readParameterAnnotations,
  readTypeAnnotations,
  type ElementValue as StoredValue,
  type TypePathStep,
  targetInfoWidths,
} from "../../classfile/annotations.ts";
import type { Attribute } from "../../classfile/class-file.ts";
import type { ConstantPool } from "../../classfile/constant-pool.ts";
import {
  type AnnotationValue,
  type ElementValue,
  NO_ANNOTATIONS,
  type PlacedAnnotation,
} from "../../model/annotations.ts";
import { Flag } from "../../model/flags.ts";
import type { ClassSymbol } from "../../model/symbols.ts";
import { type Constant, type Type, TypeKind } from "../../model/types.ts";

/** ct.sym has stand-ins for the JDK's internal annotations, whose classes it lacks. */
function realDescriptor(descriptor: string): string {
  if (!descriptor.endsWith("+Annotation;")) return descriptor;
  return descriptor.replace("+Annotation", "").replace("internal/PreviewFeature", "internal/javac/PreviewFeature");
}

function holdsAnnotations(name: string): boolean {
  return name === "RuntimeVisibleAnnotations" || name === "RuntimeInvisibleAnnotations";
}

/** The value of a field's ConstantValue or of an annotation's element. */
export function constantAt(pool: ConstantPool, index: number, type: Type): Constant {
  switch (type.kind) {
    case TypeKind.Boolean:
      return pool.integer(index) !== 0;
    case TypeKind.Long:
      return pool.long(index);
    case TypeKind.Float:
      return pool.float(index);
    case TypeKind.Double:
      return pool.double(index);
    case TypeKind.Class:
      return pool.string(index);
    default:
      return pool.integer(index);
  }
}

function isForRemoval(pool: ConstantPool, deprecated: Annotation): boolean {
  for (const { nameIndex, value } of deprecated.elements) {
    if (value.tag === "Z" && pool.utf8(nameIndex) === "forRemoval") return pool.integer(value.index) !== 0;
  }
  return false;
}

/** The flags of a class or member that are stored as attributes or annotations. */
export function flagsOfAttributes(pool: ConstantPool, attributes: readonly Attribute[]): number {
  let flags = 0;
  for (const attribute of attributes) {
    const name = pool.utf8(attribute.nameIndex);
    if (name === "Deprecated") flags |= Flag.Deprecated;
    else if (name === "Synthetic") flags |= Flag.Synthetic;
    else if (name === "ConstantValue") flags |= Flag.HasInitializer;
    else if (holdsAnnotations(name)) {
      for (const annotation of readAnnotations(attribute)) {
        const type = realDescriptor(pool.utf8(annotation.typeIndex));
        if (type === "Ljdk/internal/javac/PreviewFeature;") flags |= Flag.PreviewApi;
        if (type === "Ljava/lang/Deprecated;")
          flags |= Flag.Deprecated | (isForRemoval(pool, annotation) ? Flag.ForRemoval : 0);
      }
    }
  }
  return flags;
}

export class AnnotationReader {
  constructor(
    private readonly pool: ConstantPool,
    private readonly typeOf: (descriptor: string) => Type,
  ) {}

  annotations(attributes: readonly Attribute[]): readonly AnnotationValue[] {
    const found: AnnotationValue[] = [];
    for (const attribute of attributes) {
      if (!holdsAnnotations(this.pool.utf8(attribute.nameIndex))) continue;
      for (const annotation of readAnnotations(attribute)) found.push(this.annotation(annotation));
    }
    return found.length === 0 ? NO_ANNOTATIONS : found;
  }

  /** Compilers leave out implicit parameters, which come first, so the tables are matched from their end. */
  ofParameter(attributes: readonly Attribute[], fromEnd: number): readonly AnnotationValue[] {
    return attributes
      .filter((attribute: Attribute): boolean =>
        /^Runtime(V|Inv)isibleParameterAnnotations$/.test(this.pool.utf8(attribute.nameIndex)),
      )
      .flatMap((attribute: Attribute): Annotation[] => readParameterAnnotations(attribute).at(fromEnd) ?? [])
      .map((annotation: Annotation): AnnotationValue => this.annotation(annotation));
  }

  /** For the attributes of a member, whose targets are never variables. */
  onTypes(attributes: readonly Attribute[]): readonly PlacedAnnotation[] {
    const found: PlacedAnnotation[] = [];
    for (const attribute of attributes) {
      const name = this.pool.utf8(attribute.nameIndex);
      if (name !== "RuntimeVisibleTypeAnnotations" && name !== "RuntimeInvisibleTypeAnnotations") continue;
      for (const { target, info, path, annotation } of readTypeAnnotations(attribute)) {
        const bytes = (targetInfoWidths(target) ?? []).flatMap((width: number, i: number): number[] =>
          width === 1 ? [info[i]] : [info[i] >> 8, info[i] & 0xff],
        );
        const steps = path.flatMap(({ kind, argument }: TypePathStep): number[] => [kind, argument]);
        found.push({ target: [target, ...bytes], path: steps, value: this.annotation(annotation) });
      }
    }
    return found;
  }

  defaultValue(attribute: Attribute): ElementValue {
    return this.value(readAnnotationDefault(attribute));
  }

  private annotation(stored: Annotation): AnnotationValue {
    const values = new Map<string, ElementValue>();
    for (const element of stored.elements) values.set(this.pool.utf8(element.nameIndex), this.value(element.value));
    return { kind: "annotation", type: this.classAt(stored.typeIndex), values };
  }

  private value(stored: StoredValue): ElementValue {
    switch (stored.tag) {
      case "@":
        return this.annotation(stored.annotation);
      case "[":
        return { kind: "array", elements: stored.values.map((value: StoredValue): ElementValue => this.value(value)) };
      case "e":
        return { kind: "enum", type: this.classAt(stored.typeIndex), name: this.pool.utf8(stored.nameIndex) };
      case "c":
        return { kind: "class", type: this.typeOf(this.pool.utf8(stored.index)) };
      case "s":
        return { kind: "constant", type: this.typeOf("Ljava/lang/String;"), value: this.pool.utf8(stored.index) };
      default: {
        const type = this.typeOf(stored.tag);
        return { kind: "constant", type, value: constantAt(this.pool, stored.index, type) };
      }
    }
  }

  private classAt(index: number): ClassSymbol {
    const type = this.typeOf(realDescriptor(this.pool.utf8(index)));
    if (type.kind !== TypeKind.Class) throw this.pool.mismatch(index, "the descriptor of a class");
    return type.symbol;
  }
}
