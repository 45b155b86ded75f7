// Boolean expressions, and the pattern variables that they put in scope (JLS 6.3.1, 15.20.2, 15.23, 15.24).

import type { VariableSymbol } from "../../model/symbols.ts";
import { BOOLEAN, NO_TYPES } from "../../model/types.ts";
import {
  type Binary,
  type Conditional,
  type Expression,
  isShortCircuitOperator,
  Kind,
  Operator,
  type Pattern,
  skipParentheses,
} from "../../syntax/tree.ts";
import type { Span } from "../../text/source-file.ts";
import type { Env } from "../env.ts";
import { attributeInstanceOf } from "../statements/patterns.ts";
import { attributeExpression, checkExpression, checkValue } from "./attribute.ts";
import { finishBinary, finishUnary } from "./operators.ts";

export interface Bindings {
  readonly whenTrue: readonly VariableSymbol[];
  readonly whenFalse: readonly VariableSymbol[];
}

export const NO_BINDINGS: Bindings = { whenTrue: NO_TYPES, whenFalse: NO_TYPES };

/** `env` itself if there are none; it is not changed. */
export function withBindings(env: Env, variables: readonly VariableSymbol[]): Env {
  if (variables.length === 0) return env;
  const extended = env.copy();
  for (const variable of variables) extended.declare(variable.name, variable);
  extended.operandBindings = env.operandBindings.concat(variables);
  return extended;
}

/** For the condition of a statement or of `?:`. */
export function checkCondition(env: Env, tree: Expression): Bindings {
  const inner = skipParentheses(tree);
  if (!mayBind(inner)) {
    checkExpression(env, tree, BOOLEAN);
    return NO_BINDINGS;
  }
  const bindings = attributeCondition(env, tree);
  checkValue(env, tree, BOOLEAN);
  return bindings;
}

function mayBind(tree: Expression): boolean {
  return (
    tree.kind === Kind.InstanceOf || isLogical(tree) || (tree.kind === Kind.Unary && tree.operator === Operator.Not)
  );
}

function isLogical(tree: Expression): tree is Binary {
  return tree.kind === Kind.Binary && isShortCircuitOperator(tree.operator);
}

/** Attributes any expression, with no target. */
export function attributeCondition(env: Env, tree: Expression): Bindings {
  if (tree.kind === Kind.Parenthesized) {
    const bindings = attributeCondition(env, tree.expression);
    tree.type = tree.expression.type;
    tree.constant = tree.expression.constant;
    return bindings;
  }
  if (tree.kind === Kind.InstanceOf) {
    tree.type = BOOLEAN;
    const whenTrue = attributeInstanceOf(env, tree);
    return whenTrue.length === 0 ? NO_BINDINGS : { whenTrue, whenFalse: NO_TYPES };
  }
  if (tree.kind === Kind.Unary && tree.operator === Operator.Not) {
    const bindings = attributeCondition(env, tree.operand);
    tree.type = finishUnary(env, tree);
    return bindings === NO_BINDINGS ? bindings : { whenTrue: bindings.whenFalse, whenFalse: bindings.whenTrue };
  }
  if (isLogical(tree)) return attributeLogical(env, tree);
  attributeExpression(env, tree);
  return NO_BINDINGS;
}

function attributeLogical(env: Env, tree: Binary): Bindings {
  const chain: Binary[] = [];
  for (let link: Expression = tree; isLogical(link); link = link.left) chain.push(link);
  let bindings = attributeCondition(env, chain[chain.length - 1].left);
  for (let i = chain.length - 1; i >= 0; i--) {
    const link = chain[i];
    const isAnd = link.operator === Operator.And;
    const right = attributeCondition(withBindings(env, isAnd ? bindings.whenTrue : bindings.whenFalse), link.right);
    link.type = finishBinary(env, link);
    if (bindings === NO_BINDINGS && right === NO_BINDINGS) continue;
    checkDistinct(env, link, isAnd ? bindings.whenFalse : bindings.whenTrue, isAnd ? right.whenFalse : right.whenTrue);
    bindings = isAnd
      ? { whenTrue: bindings.whenTrue.concat(right.whenTrue), whenFalse: NO_TYPES }
      : { whenTrue: NO_TYPES, whenFalse: bindings.whenFalse.concat(right.whenFalse) };
  }
  return bindings;
}

/** JLS 6.3.1.4. The branches have been attributed. */
export function checkBranchBindings(env: Env, tree: Conditional, condition: Bindings): void {
  for (const outcome of [true, false]) {
    const first = matchedBy(tree.whenTrue, outcome);
    const second = matchedBy(tree.whenFalse, outcome);
    checkDistinct(env, tree, first, second);
    checkDistinct(env, tree, condition.whenFalse, first);
    checkDistinct(env, tree, condition.whenTrue, second);
  }
}

function matchedBy(tree: Expression | Pattern, outcome: boolean): readonly VariableSymbol[] {
  switch (tree.kind) {
    case Kind.Parenthesized:
      return matchedBy(tree.expression, outcome);
    case Kind.Unary:
      return matchedBy(tree.operand, !outcome);
    case Kind.Binary:
      return tree.operator === (outcome ? Operator.And : Operator.Or)
        ? matchedBy(tree.left, outcome).concat(matchedBy(tree.right, outcome))
        : NO_TYPES;
    case Kind.InstanceOf:
      return outcome ? matchedBy(tree.test, true) : NO_TYPES;
    case Kind.RecordPattern:
      return tree.components.flatMap((component: Pattern): readonly VariableSymbol[] => matchedBy(component, true));
    case Kind.TypePattern:
      return tree.variable.symbol === null || tree.variable.name === "" ? NO_TYPES : [tree.variable.symbol];
    default:
      return NO_TYPES;
  }
}

/** Two variables of one name may not both be matched on the way to one place, even if neither is in scope there. */
function checkDistinct(env: Env, at: Span, first: readonly VariableSymbol[], second: readonly VariableSymbol[]): void {
  for (const variable of second) {
    if (first.some((other: VariableSymbol): boolean => other.name === variable.name))
      env.checker.log.error(at, "match.binding.exists", variable);
  }
}
