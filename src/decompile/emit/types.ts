// Writes types as trees, and finds the nearest type that can be written where one cannot.

import { isAccessible } from "../../lower/1-erasure/method-references.ts";
import { erasure } from "../../model/erasure.ts";
import { Flag } from "../../model/flags.ts";
import { upwardProjection } from "../../model/projection.ts";
import { containsError, mentions } from "../../model/substitution.ts";
import { isSameType } from "../../model/subtyping.ts";
import { isSubclass, supertypeWithClass } from "../../model/supertypes.ts";
import { type ClassSymbol, Nesting } from "../../model/symbols.ts";
import {
  ArrayType,
  type ClassType,
  classType,
  isPrimitive,
  type Type,
  TypeKind,
  Variance,
  WildcardType,
} from "../../model/types.ts";
import { Cast, Literal } from "../../syntax/tree/expressions.ts";
import type { Expression } from "../../syntax/tree/node.ts";
import {
  AnnotatedTypeTree,
  type Annotation,
  ArrayTypeTree,
  FieldAccess,
  Identifier,
  IntersectionTypeTree,
  Kind,
  ParameterizedTypeTree,
  PrimitiveTypeTree,
  type TypeTree,
  WildcardTree,
} from "../../syntax/tree.ts";
import { typed, type Writer } from "./writer.ts";

/** Type annotations by their path (JVMS 4.7.20.2), written with `[`, `.`, `*` and `N;`. */
export type AnnotationsByPath = ReadonlyMap<string, readonly Annotation[]>;

function canBeNamed(out: Writer, cls: ClassSymbol): boolean {
  const outer = cls.enclosingClass;
  const top = out.nest.top.symbol;
  if (cls.nesting === Nesting.Anonymous) return false;
  if (cls.isLocal) return out.names.includes(` ${cls.name}`) && cls.outermostClass === top;
  // The header of a class is outside its body, where it has inherited nothing yet.
  if (out.classes.length === 0 && cls.flags & Flag.Protected && cls.package !== top.package) return false;
  const isAround = outer?.nesting === Nesting.Anonymous && out.classes.includes(outer);
  return isAccessible(cls, out.currentClass) && (outer === null || isAround || canBeNamed(out, outer));
}

function cannotBeWritten(out: Writer, type: Type): boolean {
  if (type.kind === TypeKind.Class) return !canBeNamed(out, type.symbol);
  if (type.kind === TypeKind.Variable) return out.typeVariableNamed(type.name) !== type;
  return type.kind === TypeKind.Intersection || [TypeKind.None, TypeKind.Error, TypeKind.Null].includes(type.kind);
}

export function isWritable(out: Writer, type: Type): boolean {
  return !mentions(type, (part: Type): boolean => cannotBeWritten(out, part));
}

/** A supertype that can be written here, with the same erasure if that can be. */
export function writable(out: Writer, given: Type): Type {
  if (isWritable(out, given)) return given;
  if (given.kind === TypeKind.Null || given.kind === TypeKind.Error) return out.known.object;
  const type = containsError(given) ? erasure(given) : upwardProjection(out.known, given);
  if (type.kind === TypeKind.Array) return new ArrayType(writable(out, type.element));
  if (type.kind === TypeKind.Intersection) return writable(out, type.components[0]);
  if (type.kind !== TypeKind.Class) return isWritable(out, type) ? type : writable(out, erasure(type));
  const { symbol } = type;
  if (symbol.nesting === Nesting.Anonymous)
    return writable(out, symbol.interfaces[0] ?? symbol.superclass ?? out.known.object);
  if (type.outer !== null && !isWritable(out, type.outer)) return symbol.erasure;
  const args = type.typeArguments.map(
    (argument: Type): Type =>
      isWritable(out, argument) ? argument : new WildcardType(Variance.Unbounded, out.known.object),
  );
  return classType(symbol, args, type.outer);
}

/** The name of a class in front of a static member. */
export function qualifierTree(out: Writer, cls: ClassSymbol): TypeTree {
  return out.classNames.nameOf(cls, out, true);
}

function annotated(tree: TypeTree, annotations: readonly Annotation[] | undefined): TypeTree {
  return annotations === undefined ? tree : new AnnotatedTypeTree(0, annotations, tree);
}

function innerDepth(cls: ClassSymbol): number {
  const outer = cls.enclosingClass;
  return outer === null || cls.flags & Flag.Static || (!cls.hasEnclosingInstance && !cls.isLocal)
    ? 0
    : innerDepth(outer) + 1;
}

function classTree(out: Writer, type: ClassType, annotations: AnnotationsByPath | undefined, start: string): TypeTree {
  const { symbol } = type;
  const path = annotations === undefined ? start : start + ".".repeat(innerDepth(symbol));
  const outer = symbol.isLocal
    ? null
    : (type.outer ?? (symbol.hasEnclosingInstance ? (symbol.enclosingClass?.erasure ?? null) : null));
  const isAnnotatedOutside =
    annotations !== undefined &&
    [...annotations.keys()].some((key: string): boolean => key.startsWith(start) && !key.startsWith(path));
  const name = out.classNames.nameOf(symbol, out, false);
  const implied = outer === null ? null : implicitOuter(out, symbol);
  // A simple name means the member of `this`, with the enclosing class's own type arguments.
  const isImplied =
    name.kind === Kind.Identifier &&
    outer !== null &&
    (implied === null || (type.outer !== null && isSameType(type.outer, implied)));
  const needsOuter =
    outer !== null &&
    outer.symbol.nesting !== Nesting.Anonymous &&
    (isAnnotatedOutside || (outer.symbol.isGeneric && !isImplied));
  const base = needsOuter ? new FieldAccess(0, classTree(out, outer, annotations, start), symbol.name) : name;
  const args = type.typeArguments.map(
    (argument: Type, i: number): TypeTree => typeTree(out, argument, annotations, `${path}${i};`),
  );
  return annotated(args.length === 0 ? base : new ParameterizedTypeTree(0, base, args), annotations?.get(path));
}

/** The type of the enclosing instance that the simple name of an inner class stands for. */
export function implicitOuter(out: Writer, inner: ClassSymbol): ClassType | null {
  const owner = inner.enclosingClass;
  const holder =
    owner === null ? undefined : out.classes.findLast((cls: ClassSymbol): boolean => isSubclass(cls, owner));
  return holder === undefined || owner === null || !owner.isGeneric ? null : supertypeWithClass(holder.type, owner);
}

export function typeTree(out: Writer, type: Type, annotations?: AnnotationsByPath, path: string = ""): TypeTree {
  const own = annotations?.get(path);
  if (isPrimitive(type)) return typed(annotated(new PrimitiveTypeTree(0, type.kind), own), type);
  switch (type.kind) {
    case TypeKind.Class:
      return typed(classTree(out, type, annotations, path), type);
    case TypeKind.Array:
      return typed(annotated(new ArrayTypeTree(0, typeTree(out, type.element, annotations, `${path}[`)), own), type);
    case TypeKind.Variable:
      return typed(annotated(new Identifier(0, type.name), own), type);
    case TypeKind.Wildcard: {
      const bound = type.variance === Variance.Unbounded ? null : typeTree(out, type.bound, annotations, `${path}*`);
      return annotated(new WildcardTree(0, type.variance, bound), own);
    }
    case TypeKind.Intersection:
      return typed(
        new IntersectionTypeTree(
          0,
          type.components.map((component: Type): TypeTree => typeTree(out, component)),
        ),
        type,
      );
    case TypeKind.Void:
      return new PrimitiveTypeTree(0, TypeKind.Void);
    default:
      return typeTree(out, out.known.object);
  }
}

/** Where a variable obscures even the qualified name of the class (JLS 6.4.2), a static member is reached through `null`. */
export function memberQualifier(out: Writer, cls: ClassSymbol): Expression {
  const name = qualifierTree(out, cls);
  let first: Expression = name;
  while (first.kind === Kind.FieldAccess) first = first.receiver;
  // Kotlin's `Path.Companion` is a class, and a field that holds its instance.
  const hasNamesake = name.kind === Kind.FieldAccess && cls.enclosingClass?.field(cls.name);
  const isObscured =
    (hasNamesake || (first.kind === Kind.Identifier && out.hasVariable(first.name))) && !cls.isInterface;
  return isObscured ? new Cast(0, typeTree(out, cls.erasure), new Literal(0, TypeKind.Null, null)) : name;
}
