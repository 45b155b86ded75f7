// Small questions about trees and symbols.

import { targetsOf } from "../../model/annotations.ts";
import { unboxedOrSame } from "../../model/conversions.ts";
import { erasure } from "../../model/erasure.ts";
import { Flag } from "../../model/flags.ts";
import { isString } from "../../model/subtyping.ts";
import { type ClassSymbol, Role, SymbolKind, VariableSymbol } from "../../model/symbols.ts";
import { fitsInInt, isNumeric, type Type, TypeKind } from "../../model/types.ts";
import {
  type Annotation,
  type Expression,
  isTypeSyntax,
  Kind,
  type Lambda,
  type MethodReference,
  type Statement,
  type Switch,
  type TypeTree,
} from "../../syntax/tree.ts";

/** Whether a receiver names a type or a package rather than a value. */
export function isTypeName(receiver: Expression): boolean {
  if (receiver.kind === Kind.Identifier || receiver.kind === Kind.FieldAccess) {
    return receiver.symbol?.kind !== SymbolKind.Variable;
  }
  return isTypeSyntax(receiver);
}

/** A type without its annotations, brackets and type arguments. */
export function nameIn(tree: TypeTree): TypeTree {
  if (tree.kind === Kind.AnnotatedTypeTree) return nameIn(tree.underlying);
  if (tree.kind === Kind.ArrayTypeTree) return nameIn(tree.element);
  return tree.kind === Kind.ParameterizedTypeTree ? nameIn(tree.base) : tree;
}

/** The local variable or parameter that an expression reads, unless it is a constant. */
export function localOf(expression: Expression): VariableSymbol | null {
  if (expression.kind !== Kind.Identifier || expression.constant !== null) return null;
  const symbol = expression.symbol;
  return symbol instanceof VariableSymbol && symbol.role !== Role.Field ? symbol : null;
}

/** The position whose line goes with the code that leaves a statement. */
export function closingPosition(statement: Statement): number {
  switch (statement.kind) {
    case Kind.Block:
      // One that lowering made has no brace.
      return statement.end === 0 ? statement.pos : statement.end - 1;
    case Kind.SwitchStatement:
      return statement.end - 1;
    case Kind.Synchronized:
      return closingPosition(statement.body);
    case Kind.Try:
      return closingPosition(statement.finalizer ?? statement.catches.at(-1)?.body ?? statement.body);
    default:
      return statement.pos;
  }
}

export function isNullLiteral(label: { readonly kind: Kind }): boolean {
  return label.kind === Kind.Literal && (label as Expression).constant === null;
}

export function hasLabel(tree: Switch, matches: (label: { readonly kind: Kind }) => boolean): boolean {
  for (const clause of tree.cases) if (clause.labels.some(matches)) return true;
  return false;
}

export function isDefaultLabel(label: { readonly kind: Kind }): boolean {
  return label.kind === Kind.DefaultLabel;
}

/** Java's `String.hashCode`. */
export function stringHash(text: string): number {
  let hash = 0;
  for (let i = 0; i < text.length; i++) hash = (Math.imul(hash, 31) + text.charCodeAt(i)) | 0;
  return hash;
}

/** Maps a list, and gives the same list if no element changes. */
export function mapShared<T>(list: readonly T[], change: (element: T, index: number) => T): readonly T[] {
  let copy: T[] | null = null;
  for (let i = 0; i < list.length; i++) {
    const element = change(list[i], i);
    if (element !== list[i]) {
      copy ??= list.slice();
      copy[i] = element;
    }
  }
  return copy ?? list;
}

export function appliesToTypes(annotation: Annotation): boolean {
  return annotation.resolved !== null && (targetsOf(annotation.resolved.type)?.includes("TYPE_USE") ?? false);
}

export function isInLocalClass(cls: ClassSymbol): boolean {
  for (let step: ClassSymbol | null = cls; step !== null; step = step.enclosingClass) if (step.isLocal) return true;
  return false;
}

/** Of an intersection, the interface that declares the abstract method; the other components are markers. */
export function functionalInterfaceOf(node: Lambda | MethodReference): Type {
  return node.type.kind === TypeKind.Intersection && node.functionalMethod !== null
    ? node.functionalMethod.declaringClass.erasure
    : erasure(node.type);
}

export function isPatternSwitch(node: Switch): boolean {
  if (node.hasPatterns) return true;
  const type = erasure(node.selector.type);
  if (isString(type) || (type.kind === TypeKind.Class && type.symbol.flags & Flag.Enum)) return false;
  const unboxed = unboxedOrSame(type);
  return !isNumeric(unboxed) || !fitsInInt(unboxed);
}
