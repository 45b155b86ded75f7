// Assignment, compound assignment, increment and decrement (JLS 15.14, 15.15, 15.26).
// `isUsed` tells whether the value must stay on the stack.

import { Op } from "../classfile/opcodes.ts";
import { opcodeOffset } from "../lower/shared/opcodes.ts";
import { BOOLEAN, BYTE, INT, isPrimitive, type Type, TypeKind } from "../model/types.ts";
import {
  type Assignment,
  type CompoundAssignment,
  isDecrement,
  isPostfixOperator,
  Operator,
  type Unary,
} from "../syntax/tree.ts";
import { concatenateOnto } from "./concatenation.ts";
import { convert, pushConstant, pushInt } from "./constants.ts";
import { wordsOf } from "./descriptors.ts";
import type { Emitter } from "./emitter.ts";
import { applyOperator, pushValue } from "./expressions.ts";
import { frameTypeOf } from "./frames.ts";
import type { Local } from "./locals.ts";
import { loadVariable, localOf, type Place, placeOf, pushPlace, storeVariable } from "./variables.ts";

export function assign(e: Emitter, tree: Assignment, isUsed: boolean): void {
  const place = placeOf(tree.target);
  const placeWords = pushPlace(e, place);
  pushValue(e, tree.value, place.type);
  if (tree.value.type.kind === TypeKind.Null) e.code.retypeTop(place.type);
  store(e, place, placeWords, isUsed);
}

export function assignCompound(e: Emitter, tree: CompoundAssignment, isUsed: boolean): void {
  const place = placeOf(tree.target);
  const { operator, value, leftType } = tree;
  if (!isPrimitive(leftType)) {
    store(e, place, concatenateOnto(e, tree, place), isUsed);
    return;
  }
  const local = localOf(e, place);
  const isAdditive = operator === Operator.Add || operator === Operator.Subtract;
  if (local !== null && isAdditive && leftType.kind === TypeKind.Int && typeof value.constant === "number") {
    addToLocal(e, local, place.type, operator === Operator.Add ? value.constant : -value.constant | 0);
    if (isUsed) e.code.load(local);
    return;
  }
  const placeWords = pushPlace(e, place);
  e.code.duplicate(placeWords, 0);
  loadVariable(e, place);
  convert(e, place.type, leftType);
  applyOperator(e, operator, leftType, value);
  convert(e, leftType, place.type === BOOLEAN ? BYTE : place.type);
  store(e, place, placeWords, isUsed);
}

export function step(e: Emitter, tree: Unary, isUsed: boolean): void {
  const code = e.code;
  const place = placeOf(tree.operand);
  const isUp = !isDecrement(tree.operator);
  const givesOld = isUsed && isPostfixOperator(tree.operator);
  const type = frameTypeOf(place.type);
  const local = localOf(e, place);
  if (local !== null && type === INT) {
    if (givesOld) code.load(local);
    addToLocal(e, local, place.type, isUp ? 1 : -1);
    if (isUsed && !givesOld) code.load(local);
    return;
  }
  const placeWords = pushPlace(e, place);
  code.duplicate(placeWords, 0);
  loadVariable(e, place);
  if (givesOld) code.duplicate(wordsOf(type), placeWords);
  pushConstant(e, 1, INT, type);
  code.compute((isUp ? Op.iadd : Op.isub) + opcodeOffset(type), 2 * wordsOf(type), type);
  convert(e, type, place.type);
  store(e, place, placeWords, isUsed && !givesOld);
}

function store(e: Emitter, place: Place, placeWords: number, isUsed: boolean): void {
  if (isUsed) e.code.duplicate(wordsOf(place.type), placeWords);
  storeVariable(e, place);
}

function addToLocal(e: Emitter, local: Local, type: Type, amount: number): void {
  const code = e.code;
  if (type.kind === TypeKind.Int && amount >= -32768 && amount <= 32767) {
    code.increment(local, amount);
    return;
  }
  code.load(local);
  pushInt(e, Math.abs(amount) | 0);
  code.compute(amount >= 0 ? Op.iadd : Op.isub, 2, INT);
  convert(e, INT, type);
  code.store(local);
}
