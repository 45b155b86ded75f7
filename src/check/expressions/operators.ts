// Unary and binary operators (JLS 15.14 to 15.24).

import { isCastable } from "../../model/casts.ts";
import { constantToString, convertConstant } from "../../model/constants.ts";
import { promote, unboxedOrSame } from "../../model/conversions.ts";
import { isString } from "../../model/subtyping.ts";
import { readSupertypes } from "../../model/supertypes.ts";
import {
  BOOLEAN,
  ERROR,
  isIntegral,
  isNumeric,
  isPrimitive,
  isReference,
  type Type,
  TypeKind,
} from "../../model/types.ts";
import {
  type Binary,
  type CompoundAssignment,
  type Expression,
  isDivisionOperator,
  isShortCircuitOperator,
  isStepOperator,
  Kind,
  OPERATOR_TEXT,
  Operator,
  type Unary,
} from "../../syntax/tree.ts";
import type { Env } from "../env.ts";
import { attributeVariable } from "./assignments.ts";
import { attributeExpression } from "./attribute.ts";
import { attributeCondition } from "./conditions.ts";
import { foldBinary, foldUnary } from "./folding.ts";

/** A `void` operand is an error. */
export function checkNonVoid(env: Env, tree: Expression): Type {
  if (tree.type.kind !== TypeKind.Void) return tree.type;
  env.checker.log.error(tree, "void.not.allowed.here");
  return ERROR;
}

export function attributeUnary(env: Env, tree: Unary): Type {
  if (isStepOperator(tree.operator)) attributeVariable(env, tree.operand, true);
  else attributeExpression(env, tree.operand);
  return finishUnary(env, tree);
}

/** The operand has been attributed. */
export function finishUnary(env: Env, tree: Unary): Type {
  const operator = tree.operator;
  const declared = checkNonVoid(env, tree.operand);
  if (declared.kind === TypeKind.Error) return ERROR;
  const type = unboxedOrSame(declared);
  const fits =
    operator === Operator.Not
      ? type === BOOLEAN
      : operator === Operator.Complement
        ? isIntegral(type)
        : isNumeric(type);
  if (!fits) {
    env.checker.log.error(tree, "operator.cant.be.applied", OPERATOR_TEXT[operator], declared);
    return ERROR;
  }
  tree.operandType = type === BOOLEAN ? type : promote(type, type);
  if (isStepOperator(operator)) return declared;
  const value = tree.operand.constant;
  if (value !== null)
    tree.constant = foldUnary(operator, convertConstant(value, type, tree.operandType), tree.operandType);
  return tree.operandType;
}

function isArithmeticChain(tree: Expression): tree is Binary {
  return tree.kind === Kind.Binary && !isShortCircuitOperator(tree.operator);
}

export function attributeBinary(env: Env, tree: Binary): Type {
  if (isShortCircuitOperator(tree.operator)) {
    attributeCondition(env, tree);
    return tree.type;
  }
  if (isArithmeticChain(tree.left)) {
    const chain: Binary[] = [];
    for (let link: Expression = tree.left; isArithmeticChain(link); link = link.left) chain.push(link);
    attributeExpression(env, chain[chain.length - 1].left);
    for (let i = chain.length - 1; i >= 0; i--) {
      attributeExpression(env, chain[i].right);
      chain[i].type = finishBinary(env, chain[i]);
    }
  } else {
    attributeExpression(env, tree.left);
  }
  attributeExpression(env, tree.right);
  return finishBinary(env, tree);
}

/** The operands have been attributed. */
export function finishBinary(env: Env, tree: Binary): Type {
  const { left, right, operator } = tree;
  const result = applyOperator(env, tree, checkNonVoid(env, left), right);
  if (left.constant === null || right.constant === null || result.kind === TypeKind.Error) return result;
  if (isString(result)) {
    tree.constant = constantToString(left.constant, left.type) + constantToString(right.constant, right.type);
  } else {
    const first = convertConstant(left.constant, left.type, tree.leftType);
    tree.constant = foldBinary(
      operator,
      first,
      convertConstant(right.constant, right.type, tree.rightType),
      tree.leftType,
    );
  }
  return result;
}

/** Sets the tree's operand types and gives its result type. */
export function applyOperator(env: Env, tree: Binary | CompoundAssignment, left: Type, rightTree: Expression): Type {
  const right = tree.kind === Kind.Binary ? checkNonVoid(env, rightTree) : rightTree.type;
  if (left.kind === TypeKind.Error || right.kind === TypeKind.Error) return ERROR;
  const { log, known } = env.checker;
  const result = resolveOperator(env, tree, left, right);
  if (result === null) {
    const isEquality = tree.operator === Operator.Equal || tree.operator === Operator.NotEqual;
    if (isEquality && isPrimitive(unboxedOrSame(left)) && isPrimitive(unboxedOrSame(right)))
      log.error(tree, "incomparable.types", left, right);
    else log.error(tree, "operator.cant.be.applied.1", OPERATOR_TEXT[tree.operator], left, right);
    return ERROR;
  }
  if (tree.leftType === known.object && !isCastable(known, left, right) && !isCastable(known, right, left)) {
    log.error(tree, "incomparable.types", left, right);
  }
  if (
    isDivisionOperator(tree.operator) &&
    isIntegral(result) &&
    (rightTree.constant === 0 || rightTree.constant === 0n)
  ) {
    log.lint("divzero", rightTree, "div.zero");
  }
  return result;
}

function resolveOperator(env: Env, tree: Binary | CompoundAssignment, left: Type, right: Type): Type | null {
  const known = env.checker.known;
  const operator = tree.operator;
  if (operator === Operator.Add) {
    readSupertypes(left, false);
    readSupertypes(right, false);
  }
  const a = unboxedOrSame(left);
  const b = unboxedOrSame(right);
  const areNumeric = isNumeric(a) && isNumeric(b);
  const areBoolean = a === BOOLEAN && b === BOOLEAN;
  switch (operator) {
    case Operator.Or:
    case Operator.And:
      return areBoolean ? convertBoth(tree, BOOLEAN) : null;
    case Operator.BitOr:
    case Operator.BitXor:
    case Operator.BitAnd:
      if (areBoolean) return convertBoth(tree, BOOLEAN);
      return isIntegral(a) && isIntegral(b) ? convertBoth(tree, promote(a, b)) : null;
    case Operator.Equal:
    case Operator.NotEqual:
      if (isReference(left) && isReference(right)) convertBoth(tree, known.object);
      else if (areNumeric || areBoolean) convertBoth(tree, areBoolean ? BOOLEAN : promote(a, b));
      else return null;
      return BOOLEAN;
    case Operator.Less:
    case Operator.Greater:
    case Operator.LessEqual:
    case Operator.GreaterEqual:
      if (!areNumeric) return null;
      convertBoth(tree, promote(a, b));
      return BOOLEAN;
    case Operator.ShiftLeft:
    case Operator.ShiftRight:
    case Operator.UnsignedShiftRight:
      if (!isIntegral(a) || !isIntegral(b)) return null;
      tree.leftType = promote(a, a);
      tree.rightType = promote(b, b);
      return tree.leftType;
    default:
      if (areNumeric) return convertBoth(tree, promote(a, b));
      return operator === Operator.Add && right.kind !== TypeKind.Void && (isString(left) || isString(right))
        ? convertBoth(tree, known.string)
        : null;
  }
}

function convertBoth(tree: Binary | CompoundAssignment, type: Type): Type {
  tree.leftType = type;
  tree.rightType = type;
  return type;
}
