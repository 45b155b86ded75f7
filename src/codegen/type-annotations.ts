// Type annotations, read off the type trees, with their targets and paths (JLS 9.7.4; JVMS 4.7.20).

import { appliesToTypes } from "../lower/shared/queries.ts";
import {
  type AnnotationValue,
  type ElementValue,
  findAnnotation,
  type PlacedAnnotation,
  retentionOf,
  targetsOf,
} from "../model/annotations.ts";
import type { ClassSymbol } from "../model/symbols.ts";
import { type Type, TypeKind } from "../model/types.ts";
import { type Annotation, Kind, type TypeTree } from "../syntax/tree.ts";
import { RETENTIONS, writeAnnotation } from "./annotations.ts";
import type { AttributeList } from "./attribute-list.ts";

const enum Step {
  Element,
  Inner,
  WildcardBound,
  TypeArgument,
}

export type Target = PlacedAnnotation["target"];
export type Path = PlacedAnnotation["path"];

export const INNER_PATH: Path = [Step.Inner, 0];

export function u2Bytes(value: number): number[] {
  return [(value >> 8) & 0xff, value & 0xff];
}

export function elementPath(dimensions: number): Path {
  return new Array<number>(2 * dimensions).fill(Step.Element);
}

/** A quick test that allocates nothing. */
export function hasAnnotations(tree: TypeTree | null): boolean {
  switch (tree?.kind) {
    case Kind.AnnotatedTypeTree:
      return true;
    case Kind.ArrayTypeTree:
      return hasAnnotations(tree.element);
    case Kind.FieldAccess:
      return hasAnnotations(tree.receiver);
    case Kind.ParameterizedTypeTree:
      return hasAnnotations(tree.base) || tree.typeArguments.some(hasAnnotations);
    case Kind.WildcardTree:
      return hasAnnotations(tree.bound);
    case Kind.UnionTypeTree:
      return tree.alternatives.some(hasAnnotations);
    case Kind.IntersectionTypeTree:
      return tree.components.some(hasAnnotations);
    default:
      return false;
  }
}

export class TypeAnnotations {
  readonly all: PlacedAnnotation[] = [];

  add(target: Target, path: Path, annotations: readonly Annotation[]): void {
    for (const value of valuesOf(annotations)) this.all.push({ target, path, value });
  }

  /** `{ Map<@A K, @B V> m = …; }`: in an initializer, javac lists all annotations for each annotated part of the type. */
  addRepeated(ofModifiers: readonly PlacedAnnotation[], inside: readonly PlacedAnnotation[]): void {
    const parts = new Set(inside.map(({ path }: PlacedAnnotation): string => path.join()));
    for (let i = 0; i < parts.size; i++) this.all.push(...inside, ...ofModifiers);
  }

  dropRepeats(): void {
    this.all.push(...new Set(this.all.splice(0)));
  }

  /** Those written inside a type, outermost first. */
  addWithin(target: Target, tree: TypeTree | null, path: Path = [], forQualifier: Target = target): void {
    switch (tree?.kind) {
      case Kind.AnnotatedTypeTree:
        this.add(target, nestedPath(path, tree.underlying.type), tree.annotations);
        this.addWithin(target, tree.underlying, path, forQualifier);
        break;
      case Kind.ArrayTypeTree:
        this.addWithin(target, tree.element, [...path, Step.Element, 0]);
        break;
      case Kind.FieldAccess:
        this.addWithin(forQualifier, tree.receiver, path);
        break;
      case Kind.ParameterizedTypeTree:
        this.addWithin(target, tree.base, path);
        tree.typeArguments.forEach((argument: TypeTree, i: number): void => {
          this.addWithin(target, argument, [...nestedPath(path, tree.type), Step.TypeArgument, i]);
        });
        break;
      case Kind.WildcardTree:
        this.addWithin(target, tree.bound, [...path, Step.WildcardBound, 0]);
        break;
    }
  }

  /** Those among the modifiers of a declaration. They belong to the first name of its type. */
  addFromModifiers(target: Target, annotations: readonly Annotation[], tree: TypeTree): void {
    if (tree.type.kind === TypeKind.Void || tree.kind === Kind.InferredTypeTree) return;
    let dimensions = 0;
    let first: TypeTree = tree;
    for (;;) {
      if (first.kind === Kind.ArrayTypeTree) {
        dimensions++;
        first = first.element;
      } else if (first.kind === Kind.AnnotatedTypeTree) first = first.underlying;
      else if (first.kind === Kind.ParameterizedTypeTree) first = first.base;
      else if (first.kind === Kind.FieldAccess && nestingDepth(first.type) > 0) first = first.receiver;
      else break;
    }
    const path = nestedPath(elementPath(dimensions), first.type);
    for (const value of valuesOf(annotations.filter(appliesToTypes))) {
      // A container can have fewer targets than what it holds.
      if (targetsOf(value.type)?.includes("TYPE_USE")) this.all.push({ target, path, value });
    }
  }

  write(list: AttributeList): void {
    if (this.all.length === 0) return;
    for (const [retention, prefix] of RETENTIONS) {
      const kept = this.all.filter(({ value }: PlacedAnnotation): boolean => retentionOf(value.type) === retention);
      if (kept.length === 0) continue;
      const out = list.begin(`${prefix}TypeAnnotations`);
      out.u2(kept.length);
      for (const { target, path, value } of kept) {
        for (const byte of [...target, path.length / 2, ...path]) out.u1(byte);
        writeAnnotation(out, list.pool, value);
      }
    }
  }
}

/** Goes on from the outermost class of an inner class type to the class itself. */
export function nestedPath(path: Path, type: Type): Path {
  const longer = [...path];
  for (let depth = nestingDepth(type); depth > 0; depth--) longer.push(Step.Inner, 0);
  return longer;
}

function nestingDepth(type: Type): number {
  let depth = 0;
  let symbol: ClassSymbol | null = type.kind === TypeKind.Class ? type.symbol : null;
  for (; symbol?.hasEnclosingInstance; symbol = symbol.enclosingClass) depth++;
  return depth;
}

/** Repeated annotations are replaced with their container (JLS 9.7.5). */
export function valuesOf(annotations: readonly Annotation[]): AnnotationValue[] {
  const values: AnnotationValue[] = [];
  for (const { resolved } of annotations) if (resolved !== null) values.push(resolved);
  if (values.length < 2) return values;
  return values.flatMap((value: AnnotationValue): AnnotationValue[] => {
    const elements = values.filter((other: AnnotationValue): boolean => other.type === value.type);
    if (elements.length === 1) return [value];
    const container = findAnnotation(value.type.annotations, "java/lang/annotation/Repeatable")?.values.get("value");
    if (value !== elements[0] || container?.kind !== "class" || container.type.kind !== TypeKind.Class) return [];
    const contents = new Map<string, ElementValue>([["value", { kind: "array", elements }]]);
    return [{ kind: "annotation", type: container.type.symbol, values: contents }];
  });
}
