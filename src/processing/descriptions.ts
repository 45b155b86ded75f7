// Types, annotations and values as the Java side's Decoder reads them.
// The compiler's types have no annotations, and one type stands for every error. So a type that was written in source
// is described from its tree, and one from a class file together with the annotations that the file places on it.

import { groupRepeated } from "../check/annotations/repeated.ts";
import { elementNameOf, pairValue } from "../check/annotations/values.ts";
import type { AnnotationValue, ElementValue } from "../model/annotations.ts";
import { erasure } from "../model/erasure.ts";
import { type ClassSymbol, SymbolKind } from "../model/symbols.ts";
import { type ClassType, type Constant, isPrimitive, type Type, TypeKind } from "../model/types.ts";
import { type Annotation, type Expression, Kind, type TypeTree } from "../syntax/tree.ts";
import { NO_POSITION } from "../text/source-file.ts";
import { classKey } from "./keys.ts";
import type { Wire } from "./wire.ts";

/** A description is its form, its annotations and then its parts. Below these forms are those of `TypeKind`. */
const enum Form {
  /** Key, type arguments, enclosing type. */
  Class = 10,
  Array,
  /** Name, and the key of the class that declares it. */
  Variable,
  /** Variance, bound. */
  Wildcard,
  Intersection,
  /** The name as written, type arguments. */
  Unresolved,
}

/** The kinds of step in JVMS 4.7.20.2. */
const enum Step {
  IntoArray,
  IntoNested,
  IntoWildcard,
  IntoArgument,
}

/** Null on a type variable whose annotations javac loses. */
type Annotations = readonly Wire[] | null;
type Description = readonly [form: number, annotations: Annotations, ...parts: Wire[]];

/** An annotation of a class file, and what is left of its path. */
export interface OnPath {
  readonly path: readonly number[];
  readonly value: AnnotationValue;
}

function step(placed: readonly OnPath[], kind: Step, argument: number = 0): readonly OnPath[] {
  if (placed.length === 0) return placed;
  return placed
    .filter(({ path }: OnPath): boolean => path[0] === kind && path[1] === argument)
    .map(({ path, value }: OnPath): OnPath => ({ path: path.slice(2), value }));
}

function endingHere(placed: readonly OnPath[]): Wire[] {
  return placed.flatMap(({ path, value }: OnPath): Wire[] => (path.length === 0 ? [describeAnnotation(value)] : []));
}

export function describeType(type: Type, placed: readonly OnPath[] = []): Description {
  if (type.kind === TypeKind.Class) return describeClassType(type, placed);
  const here = endingHere(placed);
  switch (type.kind) {
    case TypeKind.Array:
      return [Form.Array, here, describeType(type.element, step(placed, Step.IntoArray))];
    case TypeKind.Variable:
      return [Form.Variable, here, type.name, type.owner?.kind === SymbolKind.Class ? classKey(type.owner) : null];
    case TypeKind.Wildcard:
      return [Form.Wildcard, here, type.variance, describeType(type.bound, step(placed, Step.IntoWildcard))];
    case TypeKind.Intersection:
      return [Form.Intersection, here, type.components.map((part: Type): Wire => describeType(part))];
    default:
      return isPrimitive(type) || type.kind === TypeKind.Void
        ? [type.kind, here]
        : [Form.Unresolved, here, "<any>", []];
  }
}

function enclosingInstanceOf(cls: ClassSymbol): ClassSymbol | null {
  return cls.binaryName.includes("$") && cls.hasEnclosingInstance ? cls.enclosingClass : null;
}

/** A path starts at the outermost class of `Outer.Inner`, and takes a step for each inner one. */
function describeClassType(type: ClassType, placed: readonly OnPath[]): Description {
  let own = placed;
  const around = placed.length === 0 ? null : enclosingInstanceOf(type.symbol);
  for (let cls = around; cls !== null; cls = enclosingInstanceOf(cls)) own = step(own, Step.IntoNested);
  const outer = type.outer ?? around?.erasure ?? null;
  const typeArguments = type.typeArguments.map(
    (argument: Type, i: number): Wire => describeType(argument, step(own, Step.IntoArgument, i)),
  );
  return [Form.Class, endingHere(own), classKey(type.symbol), typeArguments, outer && describeClassType(outer, placed)];
}

/** `Map.Absent` becomes `java.util.Map.Absent`; `Gone` stays `Gone`, even if an import names its package. */
function writtenName(tree: TypeTree): string {
  if (tree.type.kind === TypeKind.Class) return tree.type.symbol.toString();
  if (tree.kind === Kind.FieldAccess) return `${writtenName(tree.receiver)}.${tree.name}`;
  if (tree.kind === Kind.AnnotatedTypeTree) return writtenName(tree.underlying);
  if (tree.kind === Kind.ParameterizedTypeTree) return writtenName(tree.base);
  return tree.kind === Kind.Identifier ? tree.name : "<any>";
}

function annotated([form, own, ...parts]: Description, more: Annotations): Description {
  return [form, more && [...more, ...(own ?? [])], ...parts];
}

/** `leading` are the type annotations among the declaration's modifiers. They apply to the first name (JLS 9.7.4). */
export function describeTree(tree: TypeTree, leading: Annotations = []): Description {
  switch (tree.kind) {
    case Kind.AnnotatedTypeTree:
      return annotated(describeTree(tree.underlying, leading), describeWritten(tree.annotations));
    case Kind.ArrayTypeTree:
      return [Form.Array, [], describeTree(tree.element, leading)];
    case Kind.WildcardTree:
      return [Form.Wildcard, [], tree.bound === null ? 0 : tree.variance, tree.bound && describeTree(tree.bound)];
    case Kind.ParameterizedTypeTree: {
      const [form, annotations, name, , written] = describeTree(tree.base, leading);
      const implied =
        tree.type.kind === TypeKind.Class && tree.type.outer !== null ? describeType(tree.type.outer) : null;
      const typeArguments = tree.typeArguments.map((argument: TypeTree): Wire => describeTree(argument));
      return [form, annotations, name, typeArguments, written ?? implied];
    }
    case Kind.FieldAccess:
      return describeQualified(tree, tree.receiver, leading);
    default:
      return describeName(tree, leading);
  }
}

function describeName(tree: TypeTree, leading: Annotations): Description {
  const isKnown = tree.type.kind !== TypeKind.Error && tree.type.kind !== TypeKind.None;
  return isKnown ? annotated(describeType(tree.type), leading) : [Form.Unresolved, leading, writtenName(tree), []];
}

function describeQualified(tree: TypeTree, qualifier: TypeTree, leading: Annotations): Description {
  const cls = tree.type.kind === TypeKind.Class ? tree.type.symbol : null;
  const isInner =
    cls !== null && qualifier.type.kind === TypeKind.Class && qualifier.type.symbol === enclosingInstanceOf(cls);
  return isInner ? [Form.Class, [], classKey(cls), [], describeTree(qualifier, leading)] : describeName(tree, []);
}

/** `tree` gives positions, and the names of classes that do not exist yet. */
export function describeAnnotation(value: AnnotationValue, tree: Annotation | null = null): Wire {
  const pairs = [...value.values].map(([name, element]: [string, ElementValue]): Wire => {
    const pair = tree?.args.find((argument: Expression): boolean => elementNameOf(tree, argument) === name);
    return [name, describeValue(element, pair === undefined ? null : pairValue(pair))];
  });
  return [describeType(value.type.erasure), tree?.pos ?? NO_POSITION, false, pairs];
}

/** The annotations in `trees` that are among `applying`, which has repeated ones in their container, or are unknown. */
export function describeWritten(trees: readonly Annotation[], applying?: readonly AnnotationValue[]): Wire[] {
  if (trees.length === 0) return [];
  const treeOf = (value: ElementValue): Annotation | null =>
    trees.find((tree: Annotation): boolean => tree.resolved === value) ?? null;
  const values =
    applying ?? groupRepeated(trees.flatMap(({ resolved }: Annotation): AnnotationValue | [] => resolved ?? []));
  const byTree = new Map<Annotation | null, Wire>();
  for (const value of values) {
    const repeated = value.values.get("value");
    if (treeOf(value) !== null || repeated?.kind !== "array") {
      byTree.set(treeOf(value), describeAnnotation(value, treeOf(value)));
      continue;
    }
    const first = treeOf(repeated.elements[0]);
    const items = repeated.elements.map((item: ElementValue): Wire => describeValue(item, treeOf(item)));
    const pairs = [["value", ["[", NO_POSITION, items]]];
    byTree.set(first, [describeType(value.type.erasure), first?.pos ?? NO_POSITION, true, pairs]);
  }
  return trees.flatMap((tree: Annotation): Wire[] => {
    if (tree.resolved === null) return [[describeTree(tree.typeTree), tree.pos, false, []]];
    return byTree.has(tree) ? [byTree.get(tree) as Wire] : [];
  });
}

export function describeConstant(type: Type, value: Constant, position: number = NO_POSITION): Wire {
  return [isPrimitive(type) ? type.descriptor : "s", position, Object.is(value, -0) ? "-0.0" : String(value)];
}

/** A tag as in JVMS 4.7.16.1, a position, and the content. */
export function describeValue(value: ElementValue, tree: Expression | null): Wire {
  const position = tree?.pos ?? NO_POSITION;
  switch (value.kind) {
    case "constant":
      return describeConstant(value.type, value.value, position);
    case "enum":
      return ["e", position, classKey(value.type), value.name];
    case "class":
      return ["c", position, describeType(erasure(value.type))];
    case "annotation":
      return ["@", position, describeAnnotation(value, tree?.kind === Kind.Annotation ? tree : null)];
    case "array": {
      const trees = tree?.kind === Kind.NewArray ? (tree.elements ?? []) : [tree];
      return [
        "[",
        position,
        value.elements.map((item: ElementValue, i: number): Wire => describeValue(item, trees[i] ?? null)),
      ];
    }
    default:
      return ["!", position, tree?.kind === Kind.ClassLiteral ? describeTree(tree.typeTree) : null];
  }
}
