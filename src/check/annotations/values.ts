// Resolves an annotation and its element values (JLS 9.7.1).

import type { AnnotationValue, ElementValue } from "../../model/annotations.ts";
import { convertConstant } from "../../model/constants.ts";
import { erasure } from "../../model/erasure.ts";
import { Flag } from "../../model/flags.ts";
import { isString, isSubtype } from "../../model/subtyping.ts";
import { supertypeTable } from "../../model/supertypes.ts";
import { type ClassSymbol, type MethodSymbol, SymbolKind } from "../../model/symbols.ts";
import { ERROR, isPrimitive, type Type, TypeKind } from "../../model/types.ts";
import { type Annotation, type Expression, Kind, type NewArray, skipParentheses } from "../../syntax/tree.ts";
import type { Name, Span } from "../../text/source-file.ts";
import { hasConstantForm } from "../bodies.ts";
import type { Env } from "../env.ts";
import { checkExpression } from "../expressions/attribute.ts";
import { noteUse } from "../lint/uses.ts";
import { reportMismatch } from "../reporting.ts";
import { resolveType } from "../type-names.ts";

const BAD_VALUE: ElementValue = { kind: "error" };
const NO_VALUES: ReadonlyMap<Name, ElementValue> = new Map();

/** Sets `resolved`, which stays null after an error in its type. `expected` is the type of the element that it is for. */
export function resolveAnnotation(env: Env, tree: Annotation, expected: Type | null): AnnotationValue | null {
  const symbol = annotationInterface(env, tree, expected);
  tree.resolved = null;
  if (symbol === null) {
    for (const pair of tree.args) resolveValue(env, pairValue(pair), ERROR);
    return null;
  }
  tree.type = symbol.erasure;
  tree.resolved = {
    kind: "annotation",
    type: symbol,
    values: tree.args.length === 0 ? NO_VALUES : resolvePairs(env, tree, symbol),
  };
  return tree.resolved;
}

function annotationInterface(env: Env, { typeTree }: Annotation, expected: Type | null): ClassSymbol | null {
  const { checker } = env;
  const type = resolveType(env, typeTree);
  if (type.kind === TypeKind.Error) return null;
  const isAnnotation = type.kind === TypeKind.Class && (type.symbol.flags & Flag.Annotation) !== 0;
  if (isAnnotation && (expected === null || expected.kind === TypeKind.Error || expected === type)) return type.symbol;
  const base = checker.known.type("java/lang/annotation/Annotation");
  if (expected?.kind !== TypeKind.Error && isSubtype(type, expected ?? base)) {
    checker.log.error(typeTree, "not.annotation.type", type);
  } else if (expected?.kind !== TypeKind.Error) {
    reportMismatch(checker, typeTree, type, expected ?? base);
  }
  return null;
}

export function pairValue(pair: Expression): Expression {
  return pair.kind === Kind.Assignment ? pair.value : pair;
}

/** Null for a lone value that is not the only one. */
export function elementNameOf(annotation: Annotation, pair: Expression): Name | null {
  if (pair.kind !== Kind.Assignment) return annotation.args.length === 1 ? "value" : null;
  return pair.target.kind === Kind.Identifier ? pair.target.name : null;
}

function resolvePairs(env: Env, tree: Annotation, symbol: ClassSymbol): Map<Name, ElementValue> {
  const values = new Map<Name, ElementValue>();
  for (const pair of tree.args) {
    const name = elementNameOf(tree, pair);
    if (name === null) env.checker.log.error(pair, "annotation.value.must.be.name.value");
    const element =
      name === null ? null : findElement(env, pair.kind === Kind.Assignment ? pair.target : pair, symbol, name);
    const value = resolveValue(env, pairValue(pair), element?.type.result ?? ERROR);
    if (element !== null && !values.has(element.name)) values.set(element.name, value);
  }
  return values;
}

function findElement(env: Env, at: Span, symbol: ClassSymbol, name: Name): MethodSymbol | null {
  const { log } = env.checker;
  for (const owner of supertypeTable(symbol).keys()) {
    const element = owner
      .methodsNamed(name)
      .find((method: MethodSymbol): boolean => method.type.parameters.length === 0);
    if (element === undefined) continue;
    if (owner === symbol) noteUse(env, at, element);
    else log.error(at, "no.annotation.member", name, symbol);
    return owner === symbol ? element : null;
  }
  log.error(at, "cant.resolve.location.args", "element", name, "", symbol);
  return null;
}

export function resolveValue(env: Env, tree: Expression, type: Type): ElementValue {
  const { log } = env.checker;
  if (type.kind === TypeKind.Array) {
    const elements = tree.kind === Kind.NewArray ? elementsOf(env, tree) : [tree];
    return {
      kind: "array",
      elements: elements.map((element: Expression): ElementValue => resolveValue(env, element, type.element)),
    };
  }
  const isKnown = type.kind !== TypeKind.Error;
  if (tree.kind === Kind.NewArray) {
    if (isKnown) log.error(tree, "annotation.value.not.allowable.type", type);
    for (const element of elementsOf(env, tree)) resolveValue(env, element, ERROR);
    return BAD_VALUE;
  }
  const wantsAnnotation = type.kind === TypeKind.Class && (type.symbol.flags & Flag.Annotation) !== 0;
  if (tree.kind === Kind.Annotation) {
    if (isKnown && !wantsAnnotation) log.error(tree, "annotation.not.valid.for.type", type);
    return resolveAnnotation(env, tree, wantsAnnotation ? type : ERROR) ?? BAD_VALUE;
  }
  if (wantsAnnotation) log.error(tree, "annotation.value.must.be.annotation", type);
  if (hasAllowableForm(tree)) return resolveExpression(env, tree, wantsAnnotation ? ERROR : type);
  log.error(tree, "expression.not.allowable.as.annotation.value");
  return BAD_VALUE;
}

function elementsOf(env: Env, tree: NewArray): readonly Expression[] {
  if (tree.elementType !== null) env.checker.log.error(tree.elementType, "new.not.allowed.in.annotation");
  return tree.elements ?? [];
}

/** It could be a constant expression, an enum constant or a class literal. */
function hasAllowableForm(tree: Expression): boolean {
  let core = tree;
  while (core.kind === Kind.Parenthesized || core.kind === Kind.Cast) core = core.expression;
  return core.kind === Kind.ClassLiteral || core.kind === Kind.This || hasConstantForm(core);
}

function resolveExpression(env: Env, tree: Expression, type: Type): ElementValue {
  const { known, log } = env.checker;
  const symbol = type.kind === TypeKind.Class ? type.symbol : null;
  const isConstant = isPrimitive(type) || isString(type);
  const isEnum = symbol !== null && (symbol.flags & Flag.Enum) !== 0;
  const isClass = symbol === known.class.symbol;
  if (!isConstant && !isEnum && !isClass && type.kind !== TypeKind.Error)
    log.error(tree, "annotation.value.not.allowable.type", type);
  const errors = log.errorCount;
  const found = checkExpression(env, tree, type);
  if (isEnum) return enumValue(env, skipParentheses(tree));
  if (found.kind === TypeKind.Error || log.errorCount > errors) return BAD_VALUE;
  if (isConstant) {
    if (tree.constant !== null)
      return { kind: "constant", type, value: convertConstant(tree.constant, tree.type, type) };
    log.error(tree, "attribute.value.must.be.constant");
  } else if (isClass) {
    if (tree.kind === Kind.ClassLiteral) return { kind: "class", type: erasure(tree.typeTree.type) };
    log.error(tree, "annotation.value.must.be.class.literal");
  }
  return BAD_VALUE;
}

function enumValue(env: Env, tree: Expression): ElementValue {
  const isStaticName = tree.kind === Kind.Identifier || (tree.kind === Kind.FieldAccess && namesClass(tree.receiver));
  const symbol = isStaticName ? tree.symbol : null;
  if (symbol?.kind === SymbolKind.Variable && symbol.flags & Flag.Enum) {
    return { kind: "enum", type: symbol.declaringClass, name: symbol.name };
  }
  env.checker.log.error(tree, "enum.annotation.must.be.enum.constant");
  return BAD_VALUE;
}

function namesClass(tree: Expression): boolean {
  return (tree.kind === Kind.Identifier || tree.kind === Kind.FieldAccess) && tree.symbol?.kind === SymbolKind.Class;
}
