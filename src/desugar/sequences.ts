// Statements inside an expression, which bytecode allows and Java does not.

import { present } from "../lower/shared/lowering.ts";
import { Flag } from "../model/flags.ts";
import { BOOLEAN, type Type } from "../model/types.ts";
import type { Sequence } from "../syntax/lowered.ts";
import {
  type Expression,
  Kind,
  Operator,
  type Statement,
  SwitchExpression,
  skipParentheses,
  type VariableDeclaration,
  Yield,
} from "../syntax/tree.ts";
import type { CodeWriter } from "./code.ts";
import { expandConcatenation } from "./concatenation.ts";
import type { Draft } from "./draft.ts";
import { asOneConjunction } from "./expressions.ts";
import { storeAsCondition } from "./helpers.ts";

/** Takes out the statements that run before anything else in `node`, and writes them ahead of the current statement. */
export function unfold(code: CodeWriter, node: Expression): Expression {
  const { before, draft } = code;
  const bare = expandConcatenation(code, skipParentheses(node));
  if (before === null || bare.constant !== null) return bare;
  if (bare.kind === Kind.Sequence) {
    for (const statement of bare.statements) code.write(statement, before);
    return unfold(code, bare.value);
  }
  if (bare.kind === Kind.Assignment && bare.target.kind === Kind.Identifier) bare.value = unfold(code, bare.value);
  else if (bare.kind === Kind.Conditional) bare.condition = unfold(code, bare.condition);
  else if (bare.kind === Kind.Unary && bare.operator === Operator.Not) {
    bare.operand = unfold(code, bare.operand);
    if (bare.operand.constant !== null) return draft.build.at(bare).boolean(!bare.operand.constant);
  } else if (bare.kind === Kind.Binary && bare.operator === Operator.And) {
    const wasConstant = bare.left.constant !== null;
    bare.left = unfold(code, bare.left);
    if (bare.left.constant === true && !wasConstant) return unfold(code, bare.right);
  }
  return bare === skipParentheses(node) ? node : bare;
}

export function writeSequence(code: CodeWriter, node: Sequence): Expression {
  const { before, draft } = code;
  const { build } = draft;
  const isBare = (statement: Statement): boolean =>
    statement.kind === Kind.VariableDeclaration && statement.initializer === null;
  const isSimple = ({ kind }: Statement): boolean =>
    kind === Kind.VariableDeclaration || kind === Kind.ExpressionStatement;
  if (!draft.isLegal) {
    node.statements = code.statements(node.statements);
    node.value = code.expression(node.value);
    return node;
  }
  if (
    before === null ||
    !(node.statements.every(isBare) || (node.type === BOOLEAN && node.statements.every(isSimple)))
  ) {
    const last = build.at(node).placed(new Yield(node.pos, node.value, false));
    return blockExpression(draft, code.statements([...node.statements, last]), node.type);
  }
  const conditions: Expression[] = [];
  for (const statement of node.statements) {
    const effect = statement.kind === Kind.VariableDeclaration ? declareAhead(code, statement, before) : null;
    const store = statement.kind === Kind.ExpressionStatement ? statement.expression : effect;
    if (store !== null) conditions.push(storeAsCondition(draft, code.expression(store)));
  }
  if (node.value.constant !== true || conditions.length === 0) conditions.push(code.expression(node.value));
  const all = conditions.reduce((left: Expression, right: Expression): Expression => build.at(node).and(left, right));
  return asOneConjunction(draft, all);
}

/** Gives what is left to do in place: the store of the initial value. */
function declareAhead(code: CodeWriter, node: VariableDeclaration, before: Statement[]): Expression | null {
  const { build } = code.draft;
  const value = node.initializer;
  node.initializer = null;
  node.modifiers = build.modifiers(node.modifiers.flags & ~Flag.Final);
  code.write(node, before);
  return value && build.at(node).assign(build.variable(present(node.symbol)), value);
}

/** `switch (0) { default -> { … } }` is the one way to run statements in the middle of an expression. */
export function blockExpression({ build }: Draft, statements: readonly Statement[], type: Type): Expression {
  const clause = build.case(build.defaultLabel(), [build.block(statements)]);
  clause.isArrow = true;
  return build.typed(new SwitchExpression(build.pos, build.int(0), [clause]), type);
}
