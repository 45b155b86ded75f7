// Code for statements (JLS 14), apart from switches and exceptions.

import { Op } from "../classfile/opcodes.ts";
import { erasure } from "../model/erasure.ts";
import {
  type Block,
  type Break,
  type Continue,
  type Do,
  type ExpressionStatement,
  type For,
  type If,
  Kind,
  type Return,
  type Statement,
  type VariableDeclaration,
  type While,
} from "../syntax/tree.ts";
import { NO_POSITION } from "../text/source-file.ts";
import { type Jumps, mergeJumps } from "./code.ts";
import { Condition, compileCondition } from "./conditions.ts";
import { opcodeOffset, wordsOf } from "./descriptors.ts";
import { type Emitter, present, variableOf } from "./emitter.ts";
import {
  closeGaps,
  compileMatchHandler,
  compileSynchronized,
  compileTry,
  hasFinalizer,
  leaveScopes,
} from "./exceptions.ts";
import { evaluate, pushValue } from "./expressions.ts";
import { compileSwitch, compileYield } from "./switches.ts";

export function compileStatements(e: Emitter, statements: readonly Statement[]): void {
  for (const statement of statements) compileStatement(e, statement);
}

export function compileStatement(e: Emitter, tree: Statement): void {
  const code = e.code;
  if (!code.isReachable) {
    skip(e, tree);
    return;
  }
  const outerSpan = code.span;
  code.span = tree;
  code.markLine(tree.pos);
  switch (tree.kind) {
    case Kind.ExpressionStatement:
      compileExpressionStatement(e, tree);
      break;
    case Kind.VariableDeclaration:
      declareVariable(e, tree);
      break;
    case Kind.Block:
      compileBlock(e, tree, true);
      break;
    case Kind.If:
      compileIf(e, tree);
      break;
    case Kind.Return:
      compileReturn(e, tree);
      break;
    case Kind.While:
    case Kind.Do:
      compileLoop(e, tree);
      break;
    case Kind.For: {
      const firstSlot = code.locals.next;
      let isDeclared = true;
      for (const initializer of tree.initializers) {
        // The loop cannot name a variable whose declaration no path reaches.
        isDeclared &&= code.isReachable || initializer.kind !== Kind.VariableDeclaration;
        compileStatement(e, initializer);
      }
      if (isDeclared) compileLoop(e, tree);
      code.endScope(firstSlot);
      break;
    }
    case Kind.Labeled: {
      const scope = e.open(tree);
      compileStatement(e, tree.body);
      e.close(scope);
      landBreaks(e, scope.breaks, code.locals.next);
      break;
    }
    case Kind.Break:
    case Kind.Continue:
      compileJump(e, tree);
      break;
    case Kind.Throw:
      pushValue(e, tree.exception, tree.exception.type);
      code.leave(Op.athrow, 1);
      break;
    case Kind.SwitchStatement:
      compileSwitch(e, tree, null);
      break;
    case Kind.Yield:
      compileYield(e, tree);
      break;
    case Kind.Try:
      compileTry(e, tree);
      break;
    case Kind.Synchronized:
      compileSynchronized(e, tree);
      break;
    case Kind.Empty:
      break;
    default:
      throw new Error(`a statement of kind ${tree.kind} was not lowered`);
  }
  code.span = outerSpan;
}

function skip(e: Emitter, tree: Statement): void {
  if (e.context.notes !== null && tree.end > tree.start && tree.kind !== Kind.Break)
    e.owner.note("dead-code", tree, {});
}

/** The position whose line the code after a statement gets. */
export function endPosition(tree: Statement): number {
  switch (tree.kind) {
    case Kind.Block:
    case Kind.SwitchStatement:
      return tree.end > 0 ? tree.end - 1 : tree.pos;
    case Kind.Synchronized:
      return endPosition(tree.body);
    case Kind.Try:
      return endPosition(tree.finalizer ?? tree.catches.at(-1)?.body ?? tree.body);
    default:
      return tree.pos;
  }
}

/** A method's body does not end the scope of its variables: they reach over the final `return`. */
export function compileBlock(e: Emitter, tree: Block, endsScope: boolean): void {
  const code = e.code;
  const outerGuard = e.matchGuard;
  const guard = tree.matchHandler === null ? null : { handler: tree.matchHandler, ranges: [], state: code.snapshot() };
  if (guard !== null) e.matchGuard = guard;
  const firstSlot = code.locals.next;
  compileStatements(e, tree.statements);
  if (endsScope) endBlock(e, firstSlot, tree.end - 1);
  if (guard !== null) compileMatchHandler(e, guard);
  e.matchGuard = outerGuard;
}

/** The closing brace gets a line only if a variable's range ends there. */
function endBlock(e: Emitter, firstSlot: number, position: number): void {
  e.code.markLine(position);
  e.code.endScope(firstSlot);
  e.code.pendingPosition = NO_POSITION;
}

function compileExpressionStatement(e: Emitter, tree: ExpressionStatement): void {
  const { expression } = tree;
  evaluate(e, expression);
  if (expression.kind === Kind.ConstructorCall && expression.isSuper && e.initializers.length > 0)
    compileInitializers(e);
}

/** As in javac, the constructor's handler does not cover their accessor calls. */
function compileInitializers(e: Emitter): void {
  const { annotations, matchGuard } = e;
  e.annotations = e.owner.initializerAnnotations;
  e.matchGuard = null;
  e.hasInitializers = true;
  compileStatements(e, e.initializers);
  endBlock(e, e.code.locals.next, NO_POSITION);
  e.annotations = annotations;
  e.matchGuard = matchGuard;
}

function declareVariable(e: Emitter, tree: VariableDeclaration): void {
  const symbol = variableOf(tree);
  if (tree.initializer === null) {
    e.declare(tree);
    return;
  }
  e.owner.checkString(tree.initializer, symbol.constant);
  // Every use of a constant variable is folded, so only a debugger wants it.
  if (symbol.constant !== null && !e.context.settings.debugVariables && !e.owner.quirks.storedConstants.has(symbol))
    return;
  const local = e.declare(tree);
  pushValue(e, tree.initializer, erasure(symbol.type));
  e.code.store(local);
}

/** Follows `else if` in a loop, since such chains can be very long. */
function compileIf(e: Emitter, first: If): void {
  const code = e.code;
  const firstSlot = code.locals.next;
  let toEnd: Jumps = null;
  for (let tree = first; ; ) {
    const condition = compileCondition(e, tree.condition);
    const toElse = condition.jumpIfFalse(code);
    if (condition.isNever) skip(e, tree.whenTrue);
    else {
      code.land(condition.whenTrue);
      compileStatement(e, tree.whenTrue);
      toEnd = mergeJumps(code.jump(Op.goto), toEnd);
    }
    code.land(toElse);
    const rest: Statement | null = tree.whenFalse;
    if (rest === null) break;
    if (toElse === null) skip(e, rest);
    else if (rest.kind !== Kind.If) compileStatement(e, rest);
    else {
      code.span = rest;
      code.markLine(rest.pos);
      tree = rest;
      continue;
    }
    break;
  }
  code.land(toEnd);
  code.endScope(firstSlot);
}

function compileLoop(e: Emitter, tree: While | Do | For): void {
  const code = e.code;
  const scope = e.open(tree);
  const top = code.label();
  if (tree.kind === Kind.Do) {
    compileStatement(e, tree.body);
    code.land(scope.continues);
    if (code.isReachable) {
      const condition = compileLoopCondition(e, tree);
      code.landAt(condition.jumpIfTrue(code), top);
      code.land(condition.whenFalse);
    }
  } else {
    const condition = compileLoopCondition(e, tree);
    const toEnd = condition.jumpIfFalse(code);
    code.land(condition.whenTrue);
    compileStatement(e, tree.body);
    code.land(scope.continues);
    if (tree.kind === Kind.For) compileStatements(e, tree.updates);
    code.landAt(code.jump(Op.goto), top);
    code.land(toEnd);
  }
  e.close(scope);
  landBreaks(e, scope.breaks, code.locals.next);
}

function compileLoopCondition(e: Emitter, { condition }: While | Do | For): Condition {
  if (condition === null) return new Condition(Op.goto, null, null);
  e.code.markLine(condition.pos);
  return compileCondition(e, condition);
}

/** The slots from `firstSlot` on belong to the statement that is left. */
export function landBreaks(e: Emitter, breaks: Jumps, firstSlot: number): void {
  breaks?.state.forgetSlotsFrom(firstSlot);
  e.code.land(breaks);
}

function compileJump(e: Emitter, tree: Break | Continue): void {
  const code = e.code;
  const position = code.pendingPosition;
  const target = present(leaveScopes(e, present(tree.target, "the target of a jump")), "the scope of a jump");
  code.pendingPosition = position;
  const jump = code.jump(Op.goto);
  if (tree.kind === Kind.Break) target.breaks = mergeJumps(jump, target.breaks);
  else target.continues = mergeJumps(jump, target.continues);
  closeGaps(e, target);
}

function compileReturn(e: Emitter, tree: Return): void {
  const { code, resultType } = e;
  const firstSlot = code.locals.next;
  const position = code.pendingPosition;
  let saved = null;
  if (tree.value !== null) {
    pushValue(e, tree.value, resultType);
    if (hasFinalizer(e)) {
      saved = code.declare(resultType, null);
      code.store(saved);
    }
  }
  leaveScopes(e, null);
  code.pendingPosition = position;
  if (saved !== null) code.load(saved);
  code.leave(tree.value === null ? Op.return : Op.ireturn + opcodeOffset(resultType), wordsOf(resultType));
  closeGaps(e, null);
  code.endScope(firstSlot);
}
