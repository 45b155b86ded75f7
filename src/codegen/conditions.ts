// Boolean expressions compiled to jumps (JLS 15.15.6, 15.20, 15.21, 15.23 to 15.25).

import { negateJump, Op } from "../classfile/opcodes.ts";
import { BOOLEAN, INT, isPrimitive, TypeKind } from "../model/types.ts";
import type { Sequence } from "../syntax/lowered.ts";
import { type Binary, type Conditional, type Expression, Kind, Operator, skipParentheses } from "../syntax/tree.ts";
import { hasValueReceiver } from "./calls.ts";
import { type Code, type Jumps, mergeJumps } from "./code.ts";
import { nameClassesOfConstant, pushInt } from "./constants.ts";
import { wordsOf } from "./descriptors.ts";
import type { Emitter } from "./emitter.ts";
import { dropReceiver, pushValue } from "./expressions.ts";
import { compileStatements } from "./statements.ts";
import { testSwitch } from "./switches.ts";
import { fieldOf } from "./variables.ts";

/** A test that is half written: its operands are on the stack, and some paths may have jumped out already. */
export class Condition {
  constructor(
    /** The jump that is taken if the test holds; `goto` if it always does, and `nop` if it never does. */
    readonly opcode: Op,
    public whenTrue: Jumps,
    public whenFalse: Jumps,
  ) {}

  get isAlways(): boolean {
    return this.opcode === Op.goto && this.whenFalse === null;
  }

  get isNever(): boolean {
    return this.opcode === Op.nop && this.whenTrue === null;
  }

  /** All the jumps that are taken if it holds. Land `whenFalse` next. */
  jumpIfTrue(code: Code): Jumps {
    return this.opcode === Op.nop ? this.whenTrue : mergeJumps(this.whenTrue, code.jump(this.opcode));
  }

  /** All the jumps that are taken if it fails. Land `whenTrue` next. */
  jumpIfFalse(code: Code): Jumps {
    return this.opcode === Op.goto ? this.whenFalse : mergeJumps(this.whenFalse, code.jump(opposite(this.opcode)));
  }
}

function opposite(opcode: Op): Op {
  return opcode === Op.goto ? Op.nop : opcode === Op.nop ? Op.goto : negateJump(opcode);
}

export function compileCondition(e: Emitter, expression: Expression): Condition {
  if (!e.code.isReachable) return new Condition(Op.ifne, null, null);
  if (expression.constant !== null) {
    nameClassesOfConstant(e.pool, expression);
    return new Condition(expression.constant ? Op.goto : Op.nop, null, null);
  }
  const tree = skipParentheses(expression);
  switch (tree.kind) {
    case Kind.Binary:
      if (tree.operator <= Operator.And) return shortCircuit(e, tree);
      if (tree.operator >= Operator.Equal) return new Condition(compare(e, tree), null, null);
      break;
    case Kind.Unary: {
      const operand = compileCondition(e, tree.operand);
      return new Condition(opposite(operand.opcode), operand.whenFalse, operand.whenTrue);
    }
    case Kind.FieldAccess: {
      const { constant } = fieldOf(tree);
      if (constant === null) break;
      if (hasValueReceiver(tree)) pushValue(e, tree.receiver, tree.receiver.type);
      dropReceiver(e, tree);
      return new Condition(constant ? Op.goto : Op.nop, null, null);
    }
    case Kind.Conditional:
      return chooseCondition(e, tree);
    case Kind.SwitchExpression:
      return testSwitch(e, tree);
    case Kind.Sequence:
      if (tree.isCondition || tree.value.kind === Kind.SwitchExpression) return sequenceCondition(e, tree);
      break;
  }
  pushValue(e, tree, BOOLEAN);
  return new Condition(Op.ifne, null, null);
}

/** Pushes 1 or 0. */
export function pushCondition(e: Emitter, tree: Expression): void {
  const code = e.code;
  const condition = compileCondition(e, tree);
  const toFalse = condition.jumpIfFalse(code);
  let toEnd = null;
  if (!condition.isNever) {
    code.land(condition.whenTrue);
    pushInt(e, 1);
    toEnd = code.jump(Op.goto);
  }
  if (toFalse !== null) {
    code.land(toFalse);
    pushInt(e, 0);
  }
  code.land(toEnd);
}

function shortCircuit(e: Emitter, tree: Binary): Condition {
  const code = e.code;
  const chain = [tree];
  let first = tree.left;
  for (; first.kind === Kind.Binary && first.operator <= Operator.And && first.constant === null; first = first.left) {
    chain.push(first);
  }
  let result = compileCondition(e, first);
  for (let i = chain.length - 1; i >= 0; i--) {
    const { operator, right } = chain[i];
    if (operator === Operator.And ? result.isNever : result.isAlways) continue;
    const decided = operator === Operator.And ? result.jumpIfFalse(code) : result.jumpIfTrue(code);
    code.land(operator === Operator.And ? result.whenTrue : result.whenFalse);
    result = compileCondition(e, right);
    if (operator === Operator.And) result.whenFalse = mergeJumps(decided, result.whenFalse);
    else result.whenTrue = mergeJumps(decided, result.whenTrue);
  }
  return result;
}

/** The jumps that compare with zero, from `Operator.Equal` on. */
const TESTS: readonly Op[] = [Op.ifeq, Op.ifne, Op.iflt, Op.ifgt, Op.ifle, Op.ifge];

function compare(e: Emitter, tree: Binary): Op {
  const { leftType: type, right, operator } = tree;
  const test = TESTS[operator - Operator.Equal];
  const code = e.code;
  const outerSpan = code.span;
  code.span = tree;
  pushValue(e, tree.left, type);
  let opcode = test;
  if (!isPrimitive(type)) {
    const isNull = right.kind === Kind.Literal && right.constant === null;
    if (!isNull) pushValue(e, right, type);
    opcode += (isNull ? Op.ifnull : Op.if_acmpeq) - Op.ifeq;
  } else if (type.kind > TypeKind.Int) {
    pushValue(e, right, type);
    // NaN must make the test fail, whichever way it is turned.
    const nanIsGreater = operator === Operator.Less || operator === Operator.LessEqual ? 1 : 0;
    const floating = (type.kind === TypeKind.Float ? Op.fcmpl : Op.dcmpl) + nanIsGreater;
    code.compute(type.kind === TypeKind.Long ? Op.lcmp : floating, 2 * wordsOf(type), INT);
  } else if (right.constant !== 0 && right.constant !== false) {
    pushValue(e, right, type);
    opcode += Op.if_icmpeq - Op.ifeq;
  }
  code.span = outerSpan;
  return opcode;
}

function chooseCondition(e: Emitter, tree: Conditional): Condition {
  const code = e.code;
  const selector = compileCondition(e, tree.condition);
  if (selector.isAlways || selector.isNever) {
    code.land(selector.isAlways ? selector.whenTrue : selector.whenFalse);
    return compileCondition(e, selector.isAlways ? tree.whenTrue : tree.whenFalse);
  }
  const toSecond = selector.jumpIfFalse(code);
  code.land(selector.whenTrue);
  const first = compileCondition(e, tree.whenTrue);
  const firstFalse = first.jumpIfFalse(code);
  code.land(first.whenTrue);
  const firstTrue = code.jump(Op.goto);
  code.land(toSecond);
  const second = compileCondition(e, tree.whenFalse);
  return new Condition(second.opcode, mergeJumps(firstTrue, second.whenTrue), mergeJumps(firstFalse, second.whenFalse));
}

function sequenceCondition(e: Emitter, tree: Sequence): Condition {
  const code = e.code;
  code.settle();
  if (tree.marksLine) code.markLine(tree.pos);
  const firstSlot = code.locals.next;
  compileStatements(e, tree.statements);
  const result = compileCondition(e, tree.value);
  code.endScope(firstSlot);
  for (let jump = result.whenTrue; jump !== null; jump = jump.next) jump.state.forgetSlotsFrom(firstSlot);
  for (let jump = result.whenFalse; jump !== null; jump = jump.next) jump.state.forgetSlotsFrom(firstSlot);
  return result;
}
