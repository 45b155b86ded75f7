// Code for expressions that leave a value on the stack (JLS 15).

import { Op } from "../classfile/opcodes.ts";
import { intOpcodeOf, opcodeOffset } from "../lower/shared/opcodes.ts";
import { erasure } from "../model/erasure.ts";
import { Flag } from "../model/flags.ts";
import { isObject, isSameType, isSubtype } from "../model/subtyping.ts";
import { INT, isPrimitive, LONG, NULL, type Type, TypeKind } from "../model/types.ts";
import {
  type Binary,
  type Conditional,
  type Expression,
  type FieldAccess,
  isComparisonOperator,
  isShiftOperator,
  isShortCircuitOperator,
  isStepOperator,
  Kind,
  type NewArray,
  Operator,
  skipParentheses,
  type Unary,
} from "../syntax/tree.ts";
import { assign, assignCompound, step } from "./assignments.ts";
import {
  callDynamic,
  callMethod,
  checkNotNull,
  construct,
  hasValueReceiver,
  invokeConstructor,
  pushReceiver,
} from "./calls.ts";
import { concatenate, isConcatenation } from "./concatenation.ts";
import { jumpUnless, pushCondition } from "./conditions.ts";
import { convert, nameClassesOfConstant, pushConstant, pushFromPool, pushInt } from "./constants.ts";
import { wordsOf } from "./descriptors.ts";
import { type Emitter, present } from "./emitter.ts";
import { compileStatements } from "./statements.ts";
import { pushSwitch } from "./switches.ts";
import { fieldOf, loadVariable, pushPlace, storeElement } from "./variables.ts";

/**
 * Pushes the value of `tree`, converted to `target` if both are primitive. Chains such as `a.b().c()` and `a + b + c`
 * nest to the left, and can be very long: so the operators wait in a list while their first operands are compiled.
 */
export function pushValue(e: Emitter, tree: Expression, target: Type): void {
  const { waiting, code } = e;
  // After a switch expression that never completes. Nor are the variables of a sequence declared there.
  if (!code.isReachable) return;
  const outerSpan = code.span;
  const base = waiting.length;
  let node = tree;
  let wanted = target;
  for (let first = firstOperand(node); first !== null; first = firstOperand(node)) {
    if (node.kind === Kind.Call) e.annotations.noteCall(node, code);
    waiting.push(node);
    wanted = firstOperandType(node, first);
    node = first;
  }
  code.span = node;
  pushWhole(e, node, wanted);
  for (let i = waiting.length - 1; i >= base; i--) {
    node = waiting[i];
    code.span = node;
    wanted = i === base ? target : firstOperandType(waiting[i - 1], node);
    if (node.kind === Kind.FieldAccess) selectField(e, node, wanted);
    else {
      finish(e, node);
      convert(e, node.type, wanted);
    }
    waiting.pop();
  }
  code.span = outerSpan;
}

export function pushArguments(e: Emitter, args: readonly Expression[], types: readonly Type[]): void {
  for (let i = 0; i < args.length; i++) pushValue(e, args[i], types[i]);
}

/** Evaluates an expression statement. */
export function evaluate(e: Emitter, tree: Expression): void {
  if (tree.kind === Kind.Assignment) assign(e, tree, false);
  else if (tree.kind === Kind.CompoundAssignment) assignCompound(e, tree, false);
  else if (tree.kind === Kind.Unary && isStepOperator(tree.operator)) step(e, tree, false);
  else if (tree.kind === Kind.ConstructorCall) invokeConstructor(e, tree);
  else if (tree.kind === Kind.Parenthesized) evaluate(e, tree.expression);
  else if (tree.constant !== null) nameClassesOfConstant(e.pool, tree);
  else {
    pushValue(e, tree, tree.type);
    e.code.pop(wordsOf(tree.kind === Kind.Call ? present(tree.methodType, "a descriptor").result : tree.type));
  }
}

/** The operand that is simply pushed before anything else happens, if there is one. */
function firstOperand(tree: Expression): Expression | null {
  if (tree.constant !== null) return null;
  switch (tree.kind) {
    case Kind.Call:
    case Kind.FieldAccess:
      return hasValueReceiver(tree) ? tree.receiver : null;
    case Kind.Parenthesized:
      // A constant field behind a receiver is loaded as the type that is wanted.
      return skipParentheses(tree).kind === Kind.FieldAccess ? null : tree.expression;
    case Kind.Cast:
    case Kind.InstanceOf:
      return tree.expression;
    case Kind.ArrayAccess:
      return tree.array;
    case Kind.NullCheck:
      return tree.operand;
    case Kind.Binary:
      return isArithmetic(tree) ? tree.left : null;
    default:
      return null;
  }
}

function firstOperandType(tree: Expression, operand: Expression): Type {
  return tree.kind === Kind.Binary ? tree.leftType : tree.kind === Kind.Cast ? tree.type : operand.type;
}

function isArithmetic(tree: Binary): boolean {
  return !isShortCircuitOperator(tree.operator) && !isComparisonOperator(tree.operator) && !isConcatenation(tree);
}

/** Compiles the rest of an expression whose first operand is on the stack. */
function finish(e: Emitter, tree: Expression): void {
  const code = e.code;
  switch (tree.kind) {
    case Kind.Call:
      if (present(tree.method, "a method").flags & Flag.Static) code.pop(1);
      callMethod(e, tree);
      break;
    case Kind.Cast:
      e.annotations.noteExpression(tree, code);
      if (needsCheck(tree.expression.type, tree.type)) {
        e.owner.checkDimensions(tree, tree.type);
        code.compute2(Op.checkcast, e.pool.type(tree.type), 1, tree.type);
      }
      break;
    case Kind.InstanceOf:
      e.annotations.noteExpression(tree, code);
      e.owner.checkDimensions(tree, tree.test.type);
      code.compute2(Op.instanceof, e.pool.type(tree.test.type), 1, INT);
      break;
    case Kind.ArrayAccess:
      pushValue(e, tree.index, INT);
      loadVariable(e, tree);
      break;
    case Kind.NullCheck:
      code.duplicate(1, 0);
      checkNotNull(e, tree.pos);
      break;
    case Kind.Binary:
      applyOperator(e, tree.operator, tree.leftType, tree.right);
      break;
  }
}

/** Like javac, this trusts only the class hierarchy: it checks a cast of `null`, or between array types. */
function needsCheck(from: Type, to: Type): boolean {
  if (isPrimitive(to) || isObject(to)) return false;
  return to.kind === TypeKind.Array ? !isSameType(from, to) : from.kind === TypeKind.Null || !isSubtype(from, to);
}

/** The receiver, if it is an expression, is on the stack. */
function selectField(e: Emitter, tree: FieldAccess, target: Type): void {
  if (tree.receiver.type.kind === TypeKind.Array) e.code.compute(Op.arraylength, 1, INT);
  else {
    const field = fieldOf(tree);
    if (field.flags & Flag.Static || field.constant !== null) dropReceiver(e, tree);
    if (field.constant !== null) {
      pushConstant(e, field.constant, field.type, target);
      return;
    }
    loadVariable(e, tree);
  }
  convert(e, tree.type, target);
}

/** For a static field or a constant, whose value does not come from the receiver. */
export function dropReceiver(e: Emitter, tree: FieldAccess): void {
  if ((fieldOf(tree).flags & Flag.Static) === 0) checkNotNull(e, tree.receiver.pos);
  else if (hasValueReceiver(tree)) e.code.pop(1);
}

/** Pushes the right operand and applies an arithmetic, shift or bitwise operator to values of the promoted `type`. */
export function applyOperator(e: Emitter, operator: Operator, type: Type, right: Expression): void {
  const isShift = isShiftOperator(operator);
  const rightType = isShift ? INT : type;
  pushValue(e, right, rightType);
  e.code.compute(intOpcodeOf(operator) + opcodeOffset(type), wordsOf(type) + wordsOf(rightType), type);
}

/** Compiles an expression that has no `firstOperand`. */
function pushWhole(e: Emitter, tree: Expression, target: Type): void {
  const code = e.code;
  if (tree.constant !== null) {
    if (tree.kind !== Kind.Literal) nameClassesOfConstant(e.pool, tree);
    e.owner.checkString(tree, tree.constant);
    pushConstant(e, tree.constant, tree.type, target);
    return;
  }
  switch (tree.kind) {
    case Kind.Identifier:
      pushPlace(e, tree);
      loadVariable(e, tree);
      break;
    case Kind.This:
    case Kind.Super:
      code.load(code.locals.at(0));
      return;
    case Kind.Literal:
      code.compute(Op.aconst_null, 0, NULL);
      return;
    case Kind.FieldAccess:
      selectField(e, tree, target);
      return;
    case Kind.Parenthesized:
      pushValue(e, tree.expression, target);
      return;
    case Kind.Call:
      pushReceiver(e, tree);
      callMethod(e, tree);
      break;
    case Kind.DynamicCall:
      callDynamic(e, tree);
      break;
    case Kind.New:
      construct(e, tree);
      return;
    case Kind.NewArray:
      createArray(e, tree);
      return;
    case Kind.ClassLiteral:
      e.owner.checkDimensions(tree, tree.typeTree.type);
      pushFromPool(e, e.pool.type(tree.typeTree.type), e.context.known.class);
      return;
    case Kind.Unary:
      applyUnary(e, tree);
      break;
    case Kind.Binary:
      if (isConcatenation(tree)) concatenate(e, tree);
      else pushCondition(e, tree);
      return;
    case Kind.Assignment:
      assign(e, tree, true);
      break;
    case Kind.CompoundAssignment:
      assignCompound(e, tree, true);
      break;
    case Kind.Conditional:
      choose(e, tree, isPrimitive(target) ? target : tree.type);
      return;
    case Kind.SwitchExpression:
      pushSwitch(e, tree, isPrimitive(target) ? target : tree.type);
      return;
    case Kind.Sequence: {
      code.settle();
      const firstSlot = code.locals.next;
      compileStatements(e, tree.statements);
      pushValue(e, tree.value, tree.value.type);
      code.endScope(firstSlot);
      convert(e, tree.value.type, target);
      return;
    }
    default:
      throw new Error(`an expression of kind ${tree.kind} was not lowered`);
  }
  convert(e, tree.type, target);
}

function applyUnary(e: Emitter, tree: Unary): void {
  if (tree.operator === Operator.Not) pushCondition(e, tree);
  else if (isStepOperator(tree.operator)) step(e, tree, true);
  else {
    const type = tree.operandType;
    const words = wordsOf(type);
    pushValue(e, tree.operand, type);
    if (tree.operator === Operator.Negate) e.code.compute(Op.ineg + opcodeOffset(type), words, type);
    else if (tree.operator === Operator.Complement) {
      pushConstant(e, -1n, LONG, type);
      e.code.compute(Op.ixor + opcodeOffset(type), 2 * words, type);
    }
  }
}

/** Each arm is converted to the target by itself. */
function choose(e: Emitter, tree: Conditional, target: Type): void {
  const code = e.code;
  const second = code.newLabel();
  const end = code.newLabel();
  code.markLine(tree.condition.pos);
  jumpUnless(e, tree.condition, second);
  pushArm(e, tree.whenTrue, target);
  code.goto(end);
  code.place(second);
  pushArm(e, tree.whenFalse, target);
  code.place(end);
}

function pushArm(e: Emitter, arm: Expression, target: Type): void {
  if (e.code.isReachable) e.code.markLine(arm.pos);
  pushValue(e, arm, target);
}

/** The operand of `newarray`, indexed by `TypeKind`. */
const PRIMITIVE_ARRAY_CODES: readonly number[] = [4, 8, 9, 5, 10, 11, 6, 7];

function createArray(e: Emitter, tree: NewArray): void {
  const code = e.code;
  const type = erasure(tree.type);
  if (type.kind !== TypeKind.Array) throw new Error(`an array creation has the type ${type}`);
  const { element } = type;
  const { elements, dimensions } = tree;
  e.annotations.noteExpression(tree, code);
  if (elements !== null) pushInt(e, elements.length);
  else for (const dimension of dimensions) pushValue(e, dimension, INT);
  e.owner.checkDimensions(tree, type);
  if (dimensions.length > 1) {
    code.compute2(Op.multianewarray, e.pool.type(type), dimensions.length, type);
    if (code.isReachable) code.out.u1(dimensions.length);
  } else if (!isPrimitive(element)) code.compute2(Op.anewarray, e.pool.type(element), 1, type);
  else if (code.op(Op.newarray, 1)) {
    code.out.u1(PRIMITIVE_ARRAY_CODES[element.kind]);
    code.push(type);
  }
  if (elements === null) return;
  for (let i = 0; i < elements.length; i++) {
    code.duplicate(1, 0);
    pushInt(e, i);
    pushValue(e, elements[i], element);
    storeElement(e, element);
  }
}
