// Blocks and statements (JLS 14).

import { Role, type VariableSymbol } from "../../model/symbols.ts";
import { NO_TYPES, VOID } from "../../model/types.ts";
import { type If, Kind, type Statement } from "../../syntax/tree.ts";
import { setPolymorphicResult } from "../calls/method-calls.ts";
import { attributeLocalClass } from "../declarations/index.ts";
import type { Env } from "../env.ts";
import { attributeExpression } from "../expressions/attribute.ts";
import { type Bindings, checkCondition } from "../expressions/conditions.ts";
import { checkNonVoid } from "../expressions/operators.ts";
import { canCompleteNormally } from "../flow/index.ts";
import { lintLock } from "../lint/identity.ts";
import { checkObject } from "../type-names.ts";
import { attributeJump, attributeLabeled, attributeReturn, attributeYield } from "./jumps.ts";
import { attributeLocal } from "./locals.ts";
import { attributeDo, attributeFor, attributeForEach, attributeWhile } from "./loops.ts";
import { attributeSwitch } from "./switches.ts";
import { attributeTry } from "./try.ts";

/** What they declare stays in `env`. */
export function attributeStatements(env: Env, statements: readonly Statement[]): void {
  for (const statement of statements) attributeStatement(env, statement);
}

/** In a scope of its own, which starts with the given pattern variables. */
export function attributeScoped(env: Env, statement: Statement, bindings: readonly VariableSymbol[]): void {
  const locals = env.locals;
  introduce(env, bindings);
  attributeStatement(env, statement);
  env.locals = locals;
}

export function introduce(env: Env, bindings: readonly VariableSymbol[]): readonly VariableSymbol[] {
  for (const variable of bindings) env.declare(variable.name, variable);
  return bindings;
}

export function attributeStatement(env: Env, tree: Statement): void {
  switch (tree.kind) {
    case Kind.ExpressionStatement:
      attributeExpression(env, tree.expression);
      setPolymorphicResult(tree.expression, VOID);
      break;
    case Kind.VariableDeclaration:
      attributeLocal(env, tree, Role.Local);
      break;
    case Kind.Block: {
      const locals = env.locals;
      attributeStatements(env, tree.statements);
      env.locals = locals;
      break;
    }
    case Kind.If:
      attributeIf(env, tree);
      break;
    case Kind.Return:
      attributeReturn(env, tree);
      break;
    case Kind.Throw:
      env.checker.assignment.accepts(tree, attributeExpression(env, tree.exception), null, env.checker.known.throwable);
      break;
    case Kind.While:
      attributeWhile(env, tree);
      break;
    case Kind.Do:
      attributeDo(env, tree);
      break;
    case Kind.For:
      attributeFor(env, tree);
      break;
    case Kind.ForEach:
      attributeForEach(env, tree);
      break;
    case Kind.Labeled:
      attributeLabeled(env, tree);
      break;
    case Kind.SwitchStatement:
      attributeSwitch(env, tree, null);
      break;
    case Kind.Break:
    case Kind.Continue:
      attributeJump(env, tree);
      break;
    case Kind.Yield:
      attributeYield(env, tree);
      break;
    case Kind.Try:
      attributeTry(env, tree);
      break;
    case Kind.Synchronized:
      checkObject(env, tree, attributeExpression(env, tree.lock));
      lintLock(env.checker, tree);
      attributeStatement(env, tree.body);
      break;
    case Kind.Assert:
      checkCondition(env, tree.condition);
      if (tree.detail !== null) {
        attributeExpression(env, tree.detail);
        checkNonVoid(env, tree.detail);
      }
      break;
    case Kind.ClassDeclaration:
      attributeLocalClass(env, tree);
      break;
  }
}

/** A chain of `else if` is walked in a loop. */
function attributeIf(env: Env, tree: If): void {
  const locals = env.locals;
  let binding: [If, Bindings][] | null = null;
  let next: Statement | null = tree;
  for (; next?.kind === Kind.If; next = next.whenFalse) {
    const bindings = checkCondition(env, next.condition);
    attributeScoped(env, next.whenTrue, bindings.whenTrue);
    if (next.whenTrue.kind === Kind.Empty && next.whenFalse === null)
      env.checker.log.lint("empty", next.whenTrue, "empty.if");
    introduce(env, bindings.whenFalse);
    if (bindings.whenTrue.length + bindings.whenFalse.length === 0) continue;
    binding ??= [];
    binding.push([next, bindings]);
  }
  if (next !== null) attributeStatement(env, next);
  env.locals = locals;
  if (binding === null) return;
  for (const [statement, bindings] of binding) statement.introduced = introducedBy(statement, bindings);
  introduce(env, tree.introduced);
}

/** JLS 6.3.2.2. */
function introducedBy(tree: If, bindings: Bindings): readonly VariableSymbol[] {
  const afterTrue = canCompleteNormally([tree.whenTrue]);
  const afterFalse = tree.whenFalse === null || canCompleteNormally([tree.whenFalse]);
  if (afterTrue === afterFalse) return NO_TYPES;
  return afterTrue ? bindings.whenTrue : bindings.whenFalse;
}
