// Gives each expression its type (JLS 15), by handing it to the file for its kind.

import { capture } from "../../model/capture.ts";
import { BOOLEAN, ERROR, NO_TYPE, NULL, PRIMITIVES, type Type, TypeKind } from "../../model/types.ts";
import { type Expression, Kind, type Literal, type Parenthesized, skipParentheses } from "../../syntax/tree.ts";
import { attributeConstructorCall } from "../calls/constructor-calls.ts";
import { prepareCreation } from "../calls/creation.ts";
import { prepareCall } from "../calls/method-calls.ts";
import { type Operand, ParenthesizedOperand, StandaloneOperand } from "../calls/operands.ts";
import type { Env } from "../env.ts";
import { resolveType } from "../type-names.ts";
import { attributeArrayAccess, attributeArrayInitializer, attributeNewArray } from "./arrays.ts";
import { attributeAssignment, attributeCompoundAssignment } from "./assignments.ts";
import { attributeCast, attributeClassLiteral } from "./casts.ts";
import { prepareConditional, prepareSwitchExpression } from "./choices.ts";
import { attributeCondition } from "./conditions.ts";
import { prepareLambda } from "./lambdas.ts";
import { prepareReference } from "./method-references.ts";
import { attributeName, Meaning } from "./names.ts";
import { attributeBinary, attributeUnary } from "./operators.ts";
import { attributeSelf } from "./self.ts";

/** With no target type. */
export function attributeExpression(env: Env, tree: Expression): Type {
  prepare(env, tree, false)?.constrain(NO_TYPE, env.checker.assignment);
  return tree.type;
}

/** In an assignment context (JLS 5.2); `NO_TYPE` stands for no target. */
export function checkExpression(env: Env, tree: Expression, target: Type): Type {
  if (tree.kind === Kind.NewArray && tree.elementType === null) return attributeArrayInitializer(env, tree, target);
  const operand = prepare(env, tree, target !== NO_TYPE);
  if (operand !== null) operand.constrain(target, env.checker.assignment);
  else if (tree.type !== target) checkValue(env, tree, target);
  return tree.type;
}

/** A mismatch inside parentheses is reported there. */
export function checkValue(env: Env, tree: Expression, target: Type): boolean {
  const inner = skipParentheses(tree);
  return env.checker.assignment.accepts(inner, tree.type, tree.constant, target);
}

/** For an expression whose target is not known yet. */
export function prepareOperand(env: Env, tree: Expression): Operand {
  return prepare(env, tree, true) ?? new StandaloneOperand(tree, tree.type);
}

/** Attributes all that does not depend on a target. Null if nothing does: the tree then has its type. */
export function prepare(env: Env, tree: Expression, hasTarget: boolean): Operand | null {
  switch (tree.kind) {
    case Kind.Identifier:
    case Kind.FieldAccess:
      attributeName(env, tree, Meaning.Value);
      return null;
    case Kind.Call:
      return prepareCall(env, tree);
    case Kind.New:
      return prepareCreation(env, tree);
    case Kind.Parenthesized:
      return prepareParenthesized(env, tree, hasTarget);
    case Kind.Conditional:
      return prepareConditional(env, tree, hasTarget);
    case Kind.SwitchExpression:
      return prepareSwitchExpression(env, tree, hasTarget);
    case Kind.Lambda:
      return prepareLambda(env, tree);
    case Kind.MethodReference:
      return prepareReference(env, tree);
    default:
      tree.type = standaloneType(env, tree);
      return null;
  }
}

function prepareParenthesized(env: Env, tree: Parenthesized, hasTarget: boolean): Operand | null {
  const inner = prepare(env, tree.expression, hasTarget);
  if (inner !== null) return new ParenthesizedOperand(tree, inner);
  tree.type = tree.expression.type;
  tree.constant = tree.expression.constant;
  return null;
}

function standaloneType(env: Env, tree: Expression): Type {
  switch (tree.kind) {
    case Kind.Literal:
      return literalType(env, tree);
    case Kind.Binary:
      return attributeBinary(env, tree);
    case Kind.Unary:
      return attributeUnary(env, tree);
    case Kind.Assignment:
      return attributeAssignment(env, tree);
    case Kind.CompoundAssignment:
      return attributeCompoundAssignment(env, tree);
    case Kind.This:
    case Kind.Super:
      return attributeSelf(env, tree, false);
    case Kind.ArrayAccess:
      return capture(attributeArrayAccess(env, tree));
    case Kind.Cast:
      return attributeCast(env, tree);
    case Kind.InstanceOf:
      attributeCondition(env, tree);
      return BOOLEAN;
    case Kind.NewArray:
      return attributeNewArray(env, tree);
    case Kind.ClassLiteral:
      return attributeClassLiteral(env, tree);
    case Kind.ConstructorCall:
      return attributeConstructorCall(env, tree);
    case Kind.Annotation:
      env.checker.log.error(tree, "annotation.not.valid.for.type", "this place");
      return ERROR;
    default:
      if (resolveType(env, tree).kind !== TypeKind.Error)
        env.checker.log.error(tree, "unexpected.type", "value", "class");
      return ERROR;
  }
}

function literalType(env: Env, tree: Literal): Type {
  if (tree.typeKind === TypeKind.Class) return env.checker.known.string;
  return tree.typeKind === TypeKind.Null ? NULL : PRIMITIVES[tree.typeKind];
}
