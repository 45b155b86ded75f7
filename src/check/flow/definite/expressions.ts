import { SymbolKind, type VariableSymbol } from "../../../model/symbols.ts";
import { TypeKind } from "../../../model/types.ts";
import {
  type Binary,
  type Call,
  type Expression,
  type FieldAccess,
  isShortCircuitOperator,
  isStepOperator,
  Kind,
  Operator,
  skipParentheses,
} from "../../../syntax/tree.ts";
import { checkClass, checkLambda } from "./bodies.ts";
import { both, eitherWay, type Facts, Outcomes, VACUOUS } from "./facts.ts";
import type { Ledger } from "./ledger.ts";
import { afterSwitchExpression } from "./switches.ts";

/** The variable that `x` or `this.x` denotes. Other forms of access neither assign it nor need it assigned. */
function variableOf(tree: Expression): VariableSymbol | null {
  if (tree.kind === Kind.FieldAccess) {
    const receiver = skipParentheses(tree.receiver);
    if (receiver.kind !== Kind.This || receiver.qualifier !== null) return null;
  } else if (tree.kind !== Kind.Identifier) return null;
  return tree.symbol?.kind === SymbolKind.Variable ? tree.symbol : null;
}

function isLogical(tree: Expression): tree is Binary {
  return tree.kind === Kind.Binary && isShortCircuitOperator(tree.operator);
}

export function afterAll(ledger: Ledger, trees: readonly Expression[], before: Facts): Facts {
  let facts = before;
  for (let i = 0; i < trees.length; i++) facts = after(ledger, trees[i], facts);
  return facts;
}

/** Apart from the cases named, the operands are evaluated from left to right (16.1.10). */
export function after(ledger: Ledger, tree: Expression | null, before: Facts): Facts {
  if (tree === null) return before;
  switch (tree.kind) {
    case Kind.Identifier:
      return tree.symbol?.kind === SymbolKind.Variable ? ledger.read(tree, tree.symbol, before) : before;
    case Kind.Binary:
      return isLogical(tree) ? eitherWay(outcomes(ledger, tree, before)) : afterChain(ledger, tree, before);
    case Kind.Call:
    case Kind.FieldAccess:
      return afterChain(ledger, tree, before);
    case Kind.Parenthesized:
    case Kind.Cast:
    case Kind.InstanceOf:
      return after(ledger, tree.expression, before);
    case Kind.ArrayAccess:
      return after(ledger, tree.index, after(ledger, tree.array, before));
    case Kind.Assignment: {
      const target = skipParentheses(tree.target);
      const beforeValue = variableOf(target) === null ? after(ledger, target, before) : before;
      return store(ledger, target, after(ledger, tree.value, beforeValue));
    }
    case Kind.CompoundAssignment:
      return store(ledger, skipParentheses(tree.target), after(ledger, tree.value, after(ledger, tree.target, before)));
    case Kind.Unary: {
      const facts = after(ledger, tree.operand, before);
      if (!isStepOperator(tree.operator)) return facts;
      const target = skipParentheses(tree.operand);
      return store(ledger, target, facts);
    }
    case Kind.Conditional: {
      const { whenTrue, whenFalse } = outcomes(ledger, tree.condition, before);
      return both(after(ledger, tree.whenTrue, whenTrue), after(ledger, tree.whenFalse, whenFalse));
    }
    case Kind.SwitchExpression:
      return eitherWay(afterSwitchExpression(ledger, tree, before));
    case Kind.New: {
      const facts = afterAll(ledger, tree.args, after(ledger, tree.outer, before));
      if (tree.body !== null) checkClass(ledger, tree.body, facts);
      return facts;
    }
    case Kind.NewArray: {
      const facts = afterAll(ledger, tree.dimensions, before);
      return tree.elements === null ? facts : afterAll(ledger, tree.elements, facts);
    }
    case Kind.ConstructorCall: {
      const facts = afterAll(ledger, tree.args, after(ledger, tree.qualifier, before));
      return ledger.afterConstructorCall?.(tree, facts) ?? facts;
    }
    case Kind.MethodReference:
      return after(ledger, tree.receiver, before);
    case Kind.Lambda:
      checkLambda(ledger, tree, before);
      return before;
    default:
      return before;
  }
}

type Link = Binary | Call | FieldAccess;

function isLink(tree: Expression | null): tree is Link {
  if (tree === null) return false;
  return tree.kind === Kind.Call || tree.kind === Kind.FieldAccess || (tree.kind === Kind.Binary && !isLogical(tree));
}

function leftOf(link: Link): Expression | null {
  return link.kind === Kind.Binary ? link.left : link.receiver;
}

/** `a + b + …` and `x.f().g()…` can be too long to recurse on. */
function afterChain(ledger: Ledger, last: Link, before: Facts): Facts {
  let left = leftOf(last);
  if (!isLink(left)) return afterRestOf(ledger, last, after(ledger, left, before));
  const links: Link[] = [last];
  for (; isLink(left); left = leftOf(left)) links.push(left);
  let facts = after(ledger, left, before);
  for (let i = links.length - 1; i >= 0; i--) facts = afterRestOf(ledger, links[i], facts);
  return facts;
}

function afterRestOf(ledger: Ledger, link: Link, before: Facts): Facts {
  if (link.kind === Kind.Call) return afterAll(ledger, link.args, before);
  if (link.kind === Kind.Binary) return after(ledger, link.right, before);
  const field = ledger.numbered.length === 0 ? null : variableOf(link);
  return field === null ? before : ledger.read(link, field, before);
}

/** 16.1.8, 16.1.9. */
function store(ledger: Ledger, target: Expression, before: Facts): Facts {
  const variable = variableOf(target);
  if (variable !== null) return ledger.write(target, variable, before);
  if (target.kind === Kind.FieldAccess && target.symbol?.kind === SymbolKind.Variable)
    ledger.noteChange(target, target.symbol);
  return before;
}

/** 16.1.1 to 16.1.7. */
export function outcomes(ledger: Ledger, tree: Expression, before: Facts): Outcomes {
  if (tree.constant === true) return new Outcomes(before, VACUOUS);
  if (tree.constant === false) return new Outcomes(VACUOUS, before);
  // To javac, though not to the JLS, `(boolean) (a && b)` is `a && b`.
  if (tree.kind === Kind.Cast && isBoolean(tree) && isBoolean(tree.expression))
    return outcomes(ledger, tree.expression, before);
  if (tree.kind === Kind.Parenthesized) return outcomes(ledger, tree.expression, before);
  if (isLogical(tree)) return outcomesOfLogical(ledger, tree, before);
  if (tree.kind === Kind.Unary && tree.operator === Operator.Not) {
    const { whenTrue, whenFalse } = outcomes(ledger, tree.operand, before);
    return new Outcomes(whenFalse, whenTrue);
  }
  if (tree.kind === Kind.Conditional && isBoolean(tree.whenTrue) && isBoolean(tree.whenFalse)) {
    const choice = outcomes(ledger, tree.condition, before);
    const first = outcomes(ledger, tree.whenTrue, choice.whenTrue);
    const second = outcomes(ledger, tree.whenFalse, choice.whenFalse);
    return new Outcomes(both(first.whenTrue, second.whenTrue), both(first.whenFalse, second.whenFalse));
  }
  if (tree.kind === Kind.SwitchExpression) return afterSwitchExpression(ledger, tree, before);
  const facts = after(ledger, tree, before);
  return new Outcomes(facts, facts);
}

export function isBoolean(tree: Expression): boolean {
  return tree.type.kind === TypeKind.Boolean;
}

function outcomesOfLogical(ledger: Ledger, last: Binary, before: Facts): Outcomes {
  const links: Binary[] = [];
  let first: Expression = last;
  for (; isLogical(first) && first.constant === null; first = first.left) links.push(first);
  let left = outcomes(ledger, first, before);
  for (let i = links.length - 1; i >= 0; i--) {
    const isAnd = links[i].operator === Operator.And;
    const right = outcomes(ledger, links[i].right, isAnd ? left.whenTrue : left.whenFalse);
    left = isAnd
      ? new Outcomes(right.whenTrue, both(left.whenFalse, right.whenFalse))
      : new Outcomes(both(left.whenTrue, right.whenTrue), right.whenFalse);
  }
  return left;
}
