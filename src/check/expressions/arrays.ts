// Array creation, initializers and access (JLS 10.6, 15.10).

import { isReifiable } from "../../model/erasure.ts";
import { ArrayType, ERROR, INT, type Type, TypeKind } from "../../model/types.ts";
import type { ArrayAccess, NewArray } from "../../syntax/tree.ts";
import { resolveTypeAnnotations, validateType } from "../declarations/index.ts";
import type { Env } from "../env.ts";
import { resolveType } from "../type-names.ts";
import { attributeExpression, checkExpression } from "./attribute.ts";

/** The element type, not captured. To javac, a captured variable is no array, whatever its bound. */
export function attributeArrayAccess(env: Env, tree: ArrayAccess): Type {
  const array = attributeExpression(env, tree.array);
  checkExpression(env, tree.index, INT);
  if (array.kind === TypeKind.Array) return array.element;
  if (array.kind !== TypeKind.Error) env.checker.log.error(tree, "array.req.but.found", array);
  return ERROR;
}

export function attributeNewArray(env: Env, tree: NewArray): Type {
  if (tree.elementType === null) return attributeArrayInitializer(env, tree, env.checker.known.object);
  const element = resolveType(env, tree.elementType);
  validateType(env, tree.elementType);
  if (tree.annotations.length > 0) resolveTypeAnnotations(env, tree.annotations);
  for (const annotations of tree.dimensionAnnotations) resolveTypeAnnotations(env, annotations);
  let type: Type = tree.elements === null ? element : new ArrayType(element);
  for (const dimension of tree.dimensions) {
    checkExpression(env, dimension, INT);
    type = new ArrayType(type);
  }
  for (const value of tree.elements ?? []) checkExpression(env, value, element);
  if (element.kind === TypeKind.Void) env.checker.log.error(tree.elementType, "void.not.allowed.here");
  if (element.kind === TypeKind.Error || element.kind === TypeKind.Void) return ERROR;
  checkReifiable(env, tree, type);
  return type;
}

/** `{…}` with no `new`. */
export function attributeArrayInitializer(env: Env, tree: NewArray, target: Type): Type {
  const isArray = target.kind === TypeKind.Array;
  if (!isArray && target.kind !== TypeKind.Error) env.checker.log.error(tree, "illegal.initializer.for.type", target);
  for (const value of tree.elements ?? []) checkExpression(env, value, isArray ? target.element : ERROR);
  if (isArray) checkReifiable(env, tree, target);
  tree.type = isArray ? target : ERROR;
  return tree.type;
}

function checkReifiable(env: Env, tree: NewArray, type: Type): void {
  if (!isReifiable(type)) env.checker.log.error(tree, "generic.array.creation");
}
