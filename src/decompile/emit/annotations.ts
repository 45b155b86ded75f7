// Writes annotations (JLS 9.7) from the attributes that hold them (JVMS 4.7.16 to 4.7.22).

import {
  type Annotation,
  type AnnotationElement,
  type ElementValue,
  readAnnotations,
  readParameterAnnotations,
  readTypeAnnotations,
  type TypeAnnotation,
  type TypePathStep,
  TypeTarget,
} from "../../classfile/annotations.ts";
import type { Attribute } from "../../classfile/class-file.ts";
import type { ClassFile } from "../../classfile/reader.ts";
import { INT, TypeKind } from "../../model/types.ts";
import * as Tree from "../../syntax/tree.ts";
import type { ClassModel } from "../classes/model.ts";
import type { Variable } from "../ir/expressions.ts";
import { classLiteral, numberLiteral, stringLiteral, text } from "./literals.ts";
import { type AnnotationsByPath, qualifierTree } from "./types.ts";
import type { Writer } from "./writer.ts";

const NO_INDEX: number = 0xffff;

function attributesOf(file: ClassFile, attributes: readonly Attribute[], kind: string): Attribute[] {
  return attributes.filter((attribute: Attribute): boolean => {
    const name = file.pool.utf8(attribute.nameIndex);
    return name === `RuntimeVisible${kind}` || name === `RuntimeInvisible${kind}`;
  });
}

export function elementValue(out: Writer, file: ClassFile, value: ElementValue): Tree.Expression {
  const { pool } = file;
  switch (value.tag) {
    case "@":
      return annotationTree(out, file, value.annotation);
    case "[":
      return new Tree.NewArray(
        0,
        null,
        [],
        value.values.map((it: ElementValue): Tree.Expression => elementValue(out, file, it)),
      );
    case "e":
      return new Tree.FieldAccess(
        0,
        qualifierTree(out, out.program.classNamed(pool.utf8(value.typeIndex).slice(1, -1))),
        pool.utf8(value.nameIndex),
      );
    case "c":
      return classLiteral(out, out.program.typeOf(pool.utf8(value.index)));
    case "s":
      return stringLiteral(out, pool.utf8(value.index));
    default:
      return constantAt(out, file, value.index, value.tag);
  }
}

/** A number or string in the pool, for a variable or element whose descriptor is `type`. */
export function constantAt(out: Writer, { pool }: ClassFile, index: number, type: string): Tree.Expression {
  if (type.length > 1) return text(out, pool.string(index));
  const number =
    type === "J"
      ? pool.long(index)
      : type === "F"
        ? pool.float(index)
        : type === "D"
          ? pool.double(index)
          : pool.integer(index);
  const declared = out.program.typeOf(type);
  return numberLiteral(
    out,
    declared.kind === TypeKind.Byte || declared.kind === TypeKind.Short ? INT : declared,
    number,
  );
}

function annotationTree(out: Writer, file: ClassFile, { typeIndex, elements }: Annotation): Tree.Annotation {
  const args = elements.map(({ nameIndex, value }: AnnotationElement): Tree.Expression => {
    const name = file.pool.utf8(nameIndex);
    const tree = elementValue(out, file, value.tag === "[" && value.values.length === 1 ? value.values[0] : value);
    return name === "value" && elements.length === 1
      ? tree
      : new Tree.Assignment(0, new Tree.Identifier(0, name), tree);
  });
  const cls = out.program.classNamed(file.pool.utf8(typeIndex).slice(1, -1));
  return new Tree.Annotation(0, out.classNames.nameOf(cls, out, false), args);
}

/** The annotations of one declaration and of the types in it. */
export class Annotated {
  private readonly typeAnnotations: TypeAnnotation[];

  constructor(
    private readonly out: Writer,
    private readonly file: ClassFile,
    private readonly attributes: readonly Attribute[],
  ) {
    this.typeAnnotations = attributesOf(file, attributes, "TypeAnnotations").flatMap(readTypeAnnotations);
  }

  get own(): Annotation[] {
    return attributesOf(this.file, this.attributes, "Annotations").flatMap(readAnnotations);
  }

  /** Compilers leave out the parameters that they add, so the table is matched from its end. */
  ofParameter(index: number, count: number): Annotation[] {
    const tables = attributesOf(this.file, this.attributes, "ParameterAnnotations").map(readParameterAnnotations);
    return tables.flatMap((table: Annotation[][]): Annotation[] => table[table.length - count + index] ?? []);
  }

  trees(annotations: readonly Annotation[] = this.own): Tree.Annotation[] {
    return annotations.map(
      (annotation: Annotation): Tree.Annotation => annotationTree(this.out, this.file, annotation),
    );
  }

  /** An annotation in `declared` that applies to types as well is written only once, on the declaration. */
  onType(
    target: TypeTarget,
    info: readonly number[],
    declared: readonly Annotation[] = [],
  ): AnnotationsByPath | undefined {
    if (this.typeAnnotations.length === 0) return undefined;
    const isOwn = (it: TypeAnnotation): boolean =>
      it.target === target && info.every((number: number, i: number): boolean => it.info[i] === number);
    const isDeclared = (it: TypeAnnotation): boolean =>
      /^[[.]*$/.test(pathOf(it)) &&
      declared.some(({ typeIndex }: Annotation): boolean => typeIndex === it.annotation.typeIndex);
    const written = this.typeAnnotations.filter((it: TypeAnnotation): boolean => isOwn(it) && !isDeclared(it));
    return byPath(this.out, this.file, written);
  }
}

function pathOf({ path }: TypeAnnotation): string {
  return path.map((step: TypePathStep): string => "[.*"[step.kind] ?? `${step.argument};`).join("");
}

function byPath(out: Writer, file: ClassFile, annotations: readonly TypeAnnotation[]): AnnotationsByPath | undefined {
  const trees = new Map<string, Tree.Annotation[]>();
  // What the source repeats is stored in a container, so two of one type in one place are copies that javac made.
  const distinct = new Map(annotations.map((it: TypeAnnotation) => [`${pathOf(it)} ${it.annotation.typeIndex}`, it]));
  for (const it of distinct.values())
    trees.set(pathOf(it), [...(trees.get(pathOf(it)) ?? []), annotationTree(out, file, it.annotation)]);
  return trees.size === 0 ? undefined : trees;
}

export function variableAnnotations(out: Writer, { annotations }: Variable): AnnotationsByPath | undefined {
  return annotations === null ? undefined : byPath(out, out.currentModel.file, annotations);
}

/** `index` is that of an interface, or -1 for the superclass. */
export function supertypeAnnotations(out: Writer, cls: ClassModel, index: number): AnnotationsByPath | undefined {
  return new Annotated(out, cls.file, cls.file.attributes).onType(TypeTarget.Supertype, [index < 0 ? NO_INDEX : index]);
}
