// Code for statements (JLS 14), apart from switches and exceptions.

import { Op } from "../classfile/opcodes.ts";
import { opcodeOffset } from "../lower/shared/opcodes.ts";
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
import { branch, jumpUnless } from "./conditions.ts";
import { wordsOf } from "./descriptors.ts";
import { type Emitter, present, variableOf } from "./emitter.ts";
import { compileMatchHandler, compileSynchronized, compileTry } from "./exceptions.ts";
import { evaluate, pushValue } from "./expressions.ts";
import { exitTo, hasFinalizer } from "./regions.ts";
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
      const target = e.openTarget(tree, null, null);
      compileStatement(e, tree.body);
      e.closeTarget(target);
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
  e.code.lines.position = NO_POSITION;
}

function compileExpressionStatement(e: Emitter, tree: ExpressionStatement): void {
  const { expression } = tree;
  evaluate(e, expression);
  if (expression.kind === Kind.ConstructorCall && expression.isSuper && e.initializers.length > 0)
    compileInitializers(e);
}

/** `boolean b = o instanceof P(var x);` in a field: as in javac, the constructor's handler does not cover `x()`. */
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
  const end = code.newLabel();
  let rest: Statement | null = first;
  while (rest?.kind === Kind.If && code.isReachable) {
    const otherwise = code.newLabel();
    code.span = rest;
    code.markLine(rest.pos);
    jumpUnless(e, rest.condition, otherwise);
    compileStatement(e, rest.whenTrue);
    code.goto(end);
    code.place(otherwise);
    rest = rest.whenFalse;
  }
  if (rest !== null) compileStatement(e, rest);
  code.place(end);
}

/** The condition stays where the source has it: `while (c) S` → `head: if (!c) goto end; S; goto head; end:`. */
function compileLoop(e: Emitter, tree: While | Do | For): void {
  const code = e.code;
  const head = code.openLoop();
  const again = code.newLabel();
  const target = e.openTarget(tree, again, null);
  if (tree.kind !== Kind.Do && tree.condition !== null) {
    code.markLine(tree.condition.pos);
    jumpUnless(e, tree.condition, target.end);
  }
  compileStatement(e, tree.body);
  code.place(again);
  if (tree.kind === Kind.For) compileStatements(e, tree.updates);
  if (tree.kind !== Kind.Do) code.goto(head);
  else if (code.isReachable) {
    code.markLine(tree.condition.pos);
    branch(e, tree.condition, head, target.end, target.end);
  }
  code.closeLoop(head);
  e.closeTarget(target);
}

function compileJump(e: Emitter, tree: Break | Continue): void {
  const { region, end, again } = e.targetOf(tree.target);
  const label = tree.kind === Kind.Break ? end : present(again, "the loop of a `continue`");
  exitTo(e, region, e.code.lines.position, () => e.code.goto(label));
}

/** `try { return x; } finally { … }`: the value waits in a variable. Over a `monitorexit` it stays on the stack. */
function compileReturn(e: Emitter, { value }: Return): void {
  const { code, resultType } = e;
  const firstSlot = code.locals.next;
  const { position } = code.lines;
  if (value !== null) pushValue(e, value, resultType);
  const saved = value !== null && hasFinalizer(e) ? code.declare(resultType, null) : null;
  if (saved !== null) code.store(saved);
  exitTo(e, null, position, () => {
    if (saved !== null) code.load(saved);
    code.leave(value === null ? Op.return : Op.ireturn + opcodeOffset(resultType), wordsOf(resultType));
  });
  code.endScope(firstSlot);
}
