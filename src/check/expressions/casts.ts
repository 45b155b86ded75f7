// Cast expressions (JLS 15.16) and class literals (JLS 15.8.2).

import { fragment } from "../../diagnostics/diagnostic.ts";
import { capture } from "../../model/capture.ts";
import { isCastable, isCheckedCast } from "../../model/casts.ts";
import { convertConstant } from "../../model/constants.ts";
import { boxedType } from "../../model/conversions.ts";
import { erasure } from "../../model/erasure.ts";
import { Flag } from "../../model/flags.ts";
import { containsError } from "../../model/substitution.ts";
import { isSameType, isString } from "../../model/subtyping.ts";
import { ClassType, ERROR, isPrimitive, type Type, TypeKind } from "../../model/types.ts";
import { type Cast, type ClassLiteral, Kind, type Node, skipParentheses } from "../../syntax/tree.ts";
import { forEachChild } from "../../syntax/walk.ts";
import type { Span } from "../../text/source-file.ts";
import { mismatch } from "../calls/demands.ts";
import { setPolymorphicResult } from "../calls/method-calls.ts";
import { checkIntersection, validateType } from "../declarations/index.ts";
import type { Env } from "../env.ts";
import { resolveNonVoidType, resolveType } from "../type-names.ts";
import { attributeExpression, checkExpression } from "./attribute.ts";

export function attributeCast(env: Env, tree: Cast): Type {
  const target = resolveNonVoidType(env, tree.typeTree);
  if (tree.typeTree.kind === Kind.IntersectionTypeTree) checkIntersection(env, tree.typeTree, tree.typeTree.components);
  validateType(env, tree.typeTree, false);
  const operand = skipParentheses(tree.expression);
  if (operand.kind === Kind.Lambda || operand.kind === Kind.MethodReference) {
    checkExpression(env, tree.expression, target);
    return capture(target);
  }
  attributeExpression(env, tree.expression);
  const isPolymorphic = operand.kind === Kind.Call && ((operand.method?.flags ?? 0) & Flag.SignaturePolymorphic) !== 0;
  if (isPolymorphic) setPolymorphicResult(tree.expression, target);
  const source = tree.expression.type;
  if (!checkCast(env, tree.expression, source, target)) return ERROR;
  const value = tree.expression.constant;
  if (value !== null && (isPrimitive(target) ? isPrimitive(source) : isString(target)))
    tree.constant = convertConstant(value, source, target);
  const log = env.checker.log;
  if (
    log.isLintOn("cast") &&
    !isPolymorphic &&
    !containsError(source) &&
    !containsError(target) &&
    isSameType(source, target) &&
    !hasAnnotations(tree.typeTree)
  ) {
    log.lint("cast", tree, "redundant.cast", target);
  }
  return capture(target);
}

/** A cast that annotates a type says something, even if the type is the same. */
function hasAnnotations(tree: Node): boolean {
  let isFound = tree.kind === Kind.AnnotatedTypeTree;
  forEachChild(tree, (child: Node): void => {
    isFound ||= hasAnnotations(child);
  });
  return isFound;
}

function checkCast(env: Env, at: Span, source: Type, target: Type): boolean {
  const { known, log } = env.checker;
  if (!isCastable(known, source, target)) {
    log.error(at, "prob.found.req", mismatch(source, target));
    return false;
  }
  if (!isCheckedCast(known, source, target))
    log.lint("unchecked", at, "prob.found.req", fragment("unchecked.cast.to.type", source, target));
  return true;
}

export function attributeClassLiteral(env: Env, tree: ClassLiteral): Type {
  const { known, log } = env.checker;
  const type = resolveType(env, tree.typeTree);
  let element = type;
  while (element.kind === TypeKind.Array) element = element.element;
  if (element.kind === TypeKind.Variable) log.error(tree, "type.var.cant.be.deref");
  if (element.kind === TypeKind.Variable || element.kind === TypeKind.Error) return ERROR;
  const argument = type.kind === TypeKind.Void ? known.type("java/lang/Void") : boxedType(known, erasure(type));
  return new ClassType(known.class.symbol, [argument], null);
}
