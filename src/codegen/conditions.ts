// Boolean expressions as jumps (JLS 15.15.6, 15.20, 15.21, 15.23 to 15.25). Each is compiled towards two labels, of
// which one comes next and so needs no jump. test/codegen/rules/conditions.txt has an example of each rule.

import { Op } from "../classfile/opcodes.ts";
import { isNullLiteral } from "../lower/shared/queries.ts";
import { SymbolKind } from "../model/symbols.ts";
import { BOOLEAN, type Constant, fitsInInt, INT, isPrimitive, TypeKind } from "../model/types.ts";
import type { Sequence } from "../syntax/lowered.ts";
import {
  type Binary,
  type Conditional,
  type Expression,
  type FieldAccess,
  isComparisonOperator,
  isShortCircuitOperator,
  Kind,
  Operator,
  skipParentheses,
  type Unary,
} from "../syntax/tree.ts";
import { hasValueReceiver } from "./calls.ts";
import { opposite } from "./code.ts";
import { nameClassesOfConstant } from "./constants.ts";
import { wordsOf } from "./descriptors.ts";
import type { Emitter } from "./emitter.ts";
import { dropReceiver, pushValue } from "./expressions.ts";
import type { Label } from "./labels.ts";
import { compileStatements } from "./statements.ts";
import { branchOnSwitch } from "./switches.ts";

/** What follows runs if `tree` is true; otherwise control goes to `whenFalse`. */
export function jumpUnless(e: Emitter, tree: Expression, whenFalse: Label): void {
  const whenTrue = e.code.newLabel();
  branch(e, tree, whenTrue, whenFalse, whenTrue);
  e.code.place(whenTrue);
}

/** `a < b` as a value → `a < b ? 1 : 0`. */
export function pushCondition(e: Emitter, tree: Expression): void {
  const code = e.code;
  const whenFalse = code.newLabel();
  const end = code.newLabel();
  jumpUnless(e, tree, whenFalse);
  code.compute(Op.iconst_1, 0, INT);
  code.goto(end);
  code.place(whenFalse);
  code.compute(Op.iconst_0, 0, INT);
  code.place(end);
}

/** Sends control to `yes` or `no`. `next` is the one of the two that the caller places next. */
export function branch(e: Emitter, expression: Expression, yes: Label, no: Label, next: Label): void {
  const code = e.code;
  if (!code.isReachable) return;
  const tree = skipParentheses(expression);
  const constant = constantOf(tree);
  if (constant !== null) {
    if (tree.constant !== null) nameClassesOfConstant(e.pool, tree);
    else if (tree.kind === Kind.FieldAccess) evaluateReceiver(e, tree);
    const target = constant ? yes : no;
    if (target !== next) code.goto(target);
  } else if (isNegation(tree)) branch(e, tree.operand, no, yes, next);
  else if (isChain(tree)) branchOnChain(e, tree, yes, no, next);
  else if (tree.kind === Kind.Conditional) branchOnChoice(e, tree, yes, no, next);
  else if (tree.kind === Kind.SwitchExpression) branchOnSwitch(e, tree, yes, no);
  else if (tree.kind === Kind.Sequence && tree.isCondition) branchOnSequence(e, tree, yes, no, next);
  else {
    const outerSpan = code.span;
    code.span = tree;
    const ifTrue = pushTest(e, tree);
    code.span = outerSpan;
    if (next === no) code.jumpIf(ifTrue, yes);
    else code.jumpIf(opposite(ifTrue), no);
  }
}

/** `if (box.isOpen)`, for `final boolean isOpen = false`, checks `box` for null and tests nothing. */
function constantOf(tree: Expression): Constant | null {
  if (tree.kind !== Kind.FieldAccess || tree.symbol?.kind !== SymbolKind.Variable) return tree.constant;
  return tree.symbol.constant;
}

function evaluateReceiver(e: Emitter, tree: FieldAccess): void {
  if (hasValueReceiver(tree)) pushValue(e, tree.receiver, tree.receiver.type);
  dropReceiver(e, tree);
}

function isNegation(tree: Expression): tree is Unary & { operator: Operator.Not } {
  return tree.kind === Kind.Unary && tree.operator === Operator.Not;
}

function isChain(tree: Expression): tree is Binary & { operator: Operator.And | Operator.Or } {
  return tree.kind === Kind.Binary && tree.constant === null && isShortCircuitOperator(tree.operator);
}

/** `a && false` is no constant, but it is never true. Null if both can happen. */
function outcomeOf(expression: Expression): boolean | null {
  const tree = skipParentheses(expression);
  const constant = constantOf(tree);
  if (constant !== null) return constant === true;
  if (isChain(tree)) return new Chain(tree).outcome;
  if (isNegation(tree)) {
    const outcome = outcomeOf(tree.operand);
    return outcome === null ? null : !outcome;
  }
  if (tree.kind === Kind.Sequence && tree.isCondition) return outcomeOf(tree.value);
  if (tree.kind !== Kind.Conditional) return null;
  const choice = outcomeOf(tree.condition);
  const first = outcomeOf(choice === false ? tree.whenFalse : tree.whenTrue);
  return choice !== null || first === outcomeOf(tree.whenFalse) ? first : null;
}

/** `a && b || c` as the list `a`, `&& b`, `|| c`: such chains can be too long for recursion. */
class Chain {
  readonly first: Expression;
  /** Without those that are never evaluated, such as `&& b` in `a && false && b`. */
  readonly links: Binary[] = [];
  readonly outcome: boolean | null;

  constructor(tree: Binary) {
    const all = [tree];
    let first = tree.left;
    for (; isChain(first); first = first.left) all.push(first);
    let outcome = outcomeOf(first);
    for (let i = all.length - 1; i >= 0; i--) {
      const decisive = all[i].operator === Operator.Or;
      if (outcome === decisive) continue;
      this.links.push(all[i]);
      const right = outcomeOf(all[i].right);
      outcome = outcome !== null || right === decisive ? right : null;
    }
    this.first = first;
    this.outcome = outcome;
  }
}

/** An operand that is true goes on after the next `&&`, and one that is false after the next `||`. */
function branchOnChain(e: Emitter, tree: Binary, yes: Label, no: Label, next: Label): void {
  const { first, links } = new Chain(tree);
  const starts = links.map(() => e.code.newLabel());
  const after = (operator: Operator, from: number): number => {
    let index = from;
    while (index < links.length && links[index].operator !== operator) index++;
    return index;
  };
  let and = 0;
  let or = 0;
  for (let i = 0; i < links.length; i++) {
    and = after(Operator.And, Math.max(and, i));
    or = after(Operator.Or, Math.max(or, i));
    const operand = i === 0 ? first : links[i - 1].right;
    branch(e, operand, and < links.length ? starts[and] : yes, or < links.length ? starts[or] : no, starts[i]);
    e.code.place(starts[i]);
  }
  branch(e, links.at(-1)?.right ?? first, yes, no, next);
}

/** `if (a ? b : c)`: the first arm jumps away if it is false, and then takes a `goto` for true. */
function branchOnChoice(e: Emitter, tree: Conditional, yes: Label, no: Label, next: Label): void {
  const code = e.code;
  const first = code.newLabel();
  const second = code.newLabel();
  branch(e, tree.condition, first, second, outcomeOf(tree.condition) === false ? second : first);
  code.place(first);
  if (second.jumps === 0) {
    branch(e, outcomeOf(tree.condition) === false ? tree.whenFalse : tree.whenTrue, yes, no, next);
    return;
  }
  if (outcomeOf(tree.condition) !== false) {
    jumpUnless(e, tree.whenTrue, no);
    code.goto(yes);
  }
  code.place(second);
  branch(e, tree.whenFalse, yes, no, next);
}

/** `!(f() instanceof String s)`: the range of the temporary for `f()` ends before the `goto` of a match. */
function branchOnSequence(e: Emitter, tree: Sequence, yes: Label, no: Label, next: Label): void {
  const code = e.code;
  code.settle();
  const firstSlot = code.locals.next;
  compileStatements(e, tree.statements);
  branch(e, tree.value, yes, no, yes);
  code.endScope(firstSlot);
  if (next !== yes && tree.value.kind !== Kind.SwitchExpression) code.goto(yes);
}

/** Pushes what a conditional jump looks at, and gives the jump that is taken if `tree` is true. */
function pushTest(e: Emitter, tree: Expression): Op {
  if (tree.kind !== Kind.Binary || !isComparisonOperator(tree.operator)) {
    pushValue(e, tree, BOOLEAN);
    return Op.ifne;
  }
  const { operator, left, right, leftType: type } = tree;
  const againstZero = jumpAgainstZero(operator);
  pushValue(e, left, type);
  if (!isPrimitive(type)) {
    // `o == null` needs no second operand; `null == o` and `o == (null)` push one.
    if (isNullLiteral(right)) return operator === Operator.Equal ? Op.ifnull : Op.ifnonnull;
    pushValue(e, right, type);
    return operator === Operator.Equal ? Op.if_acmpeq : Op.if_acmpne;
  }
  // Likewise `i < 0` and `b == false`, but not `0 > i`.
  if (fitsInInt(type) && (right.constant === 0 || right.constant === false)) return againstZero;
  pushValue(e, right, type);
  if (fitsInInt(type)) return againstZero + (Op.if_icmpeq - Op.ifeq);
  e.code.compute(threeWayComparison(type.kind, operator), 2 * wordsOf(type), INT);
  return againstZero;
}

function jumpAgainstZero(operator: Operator): Op {
  switch (operator) {
    case Operator.Equal:
      return Op.ifeq;
    case Operator.NotEqual:
      return Op.ifne;
    case Operator.Less:
      return Op.iflt;
    case Operator.LessEqual:
      return Op.ifle;
    case Operator.Greater:
      return Op.ifgt;
    default:
      return Op.ifge;
  }
}

/** NaN must make the comparison false (JLS 15.20.1): it counts as greater for `<` and `<=`, and else as less. */
function threeWayComparison(kind: TypeKind, operator: Operator): Op {
  if (kind === TypeKind.Long) return Op.lcmp;
  const isNanGreater = operator === Operator.Less || operator === Operator.LessEqual;
  if (kind === TypeKind.Float) return isNanGreater ? Op.fcmpg : Op.fcmpl;
  return isNanGreater ? Op.dcmpg : Op.dcmpl;
}
