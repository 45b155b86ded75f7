// Assignment operators (JLS 15.26).

import { capture } from "../../model/capture.ts";
import { isCastable } from "../../model/casts.ts";
import { narrowsTo, unboxedOrSame } from "../../model/conversions.ts";
import { erasure, isRaw } from "../../model/erasure.ts";
import { Flag } from "../../model/flags.ts";
import { isSameType, isSubtype } from "../../model/subtyping.ts";
import { supertypeWithClass } from "../../model/supertypes.ts";
import { SymbolKind, type VariableSymbol } from "../../model/symbols.ts";
import { ERROR, isNumeric, NO_TYPE, type Type, TypeKind } from "../../model/types.ts";
import {
  type Assignment,
  type CompoundAssignment,
  type Expression,
  type FieldAccess,
  Kind,
} from "../../syntax/tree.ts";
import { mismatch } from "../calls/demands.ts";
import type { Env } from "../env.ts";
import { attributeArrayAccess } from "./arrays.ts";
import { attributeExpression, checkExpression } from "./attribute.ts";
import { checkFinalAssignment } from "./field-uses.ts";
import { attributeName, Meaning } from "./names.ts";
import { applyOperator } from "./operators.ts";

/** For an expression that must denote a variable. Its type is not captured. */
export function attributeVariable(env: Env, tree: Expression, isAlsoRead: boolean): Type {
  if (tree.kind === Kind.Identifier || tree.kind === Kind.FieldAccess) {
    attributeName(env, tree, isAlsoRead ? Meaning.Updated : Meaning.Assigned);
    if (tree.symbol?.kind === SymbolKind.Variable) {
      checkFinalAssignment(env, tree, tree.symbol);
      if (tree.kind === Kind.FieldAccess) checkRawAssignment(env, tree, tree.symbol);
    }
  } else if (tree.kind === Kind.ArrayAccess) {
    tree.type = attributeArrayAccess(env, tree);
  } else if (tree.kind === Kind.Parenthesized) {
    tree.type = attributeVariable(env, tree.expression, isAlsoRead);
  } else if (attributeExpression(env, tree).kind !== TypeKind.Error) {
    if (tree.kind === Kind.This && tree.qualifier === null) env.checker.log.error(tree, "cant.assign.val.to.this");
    else if (tree.kind === Kind.ClassLiteral)
      env.checker.log.error(tree, "cant.assign.val.to.var", "static final", "class");
    else env.checker.log.error(tree, "unexpected.type", "variable", "value");
    tree.type = ERROR;
  }
  return tree.type;
}

function checkRawAssignment(env: Env, tree: FieldAccess, field: VariableSymbol): void {
  if (field.flags & Flag.Static || !field.declaringClass.isGeneric) return;
  const base = supertypeWithClass(tree.receiver.type, field.declaringClass) ?? NO_TYPE;
  if (isRaw(base) && !isSameType(field.type, erasure(field.type)))
    env.checker.log.lint("unchecked", tree, "unchecked.assign.to.var", field, base);
}

export function attributeAssignment(env: Env, tree: Assignment): Type {
  const type = attributeVariable(env, tree.target, false);
  // To javac a variable in error is no target at all, so a lambda is an error too.
  checkExpression(env, tree.value, type.kind === TypeKind.Error ? NO_TYPE : type);
  return capture(type);
}

export function attributeCompoundAssignment(env: Env, tree: CompoundAssignment): Type {
  const { known, log } = env.checker;
  const type = attributeVariable(env, tree.target, true);
  const value = attributeExpression(env, tree.value);
  const result = applyOperator(env, tree, type, tree.value);
  if (!isCastable(known, result, type)) {
    log.error(tree.value, "prob.found.req", mismatch(result, type));
  } else if (log.isLintOn("lossy-conversions") && isNumeric(type)) {
    const operand = unboxedOrSame(value);
    const isLossy = isNumeric(operand) && !isSubtype(operand, type) && !narrowsTo(tree.value.constant, operand, type);
    if (isLossy) log.lint("lossy-conversions", tree.value, "possible.loss.of.precision", operand, type);
  }
  return type;
}
