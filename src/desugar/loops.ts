// Loops: as they are where source allows, and otherwise, or on request, as `while`.

import { isReference } from "../model/types.ts";
import {
  type Do,
  type Expression,
  type ExpressionStatement,
  type For,
  isStepOperator,
  Kind,
  type Loop,
  NO_NODES,
  type Statement,
  While,
} from "../syntax/tree.ts";
import type { CodeWriter } from "./code.ts";
import { Spelling } from "./passes.ts";

export function writeLoop(code: CodeWriter, node: Loop, out: Statement[]): void {
  const { draft, flow } = code;
  if (node.kind === Kind.For) writeFor(code, node, out);
  else if (node.kind === Kind.Do && draft.undoes(Spelling.Loops)) writeDoAsWhile(code, node, out);
  else if (node.kind !== Kind.While || node.condition.constant !== false) {
    if (node.kind === Kind.ForEach) {
      code.variable(node.variable);
      node.iterable = code.expression(node.iterable);
    } else node.condition = code.expression(node.condition);
    node.body = flow.inside(node, (): Statement => code.statement(node.body));
    out.push(flow.labeled(node, node));
  }
}

function writeFor(code: CodeWriter, node: For, out: Statement[]): void {
  const { draft, flow } = code;
  const asWhile = draft.undoes(Spelling.Loops) || !node.updates.every(staysOneExpression);
  const isDead = node.condition?.constant === false;
  const initializers = code.statements(node.initializers);
  const scope: Statement[] = asWhile || isDead || !fitsInHeader(initializers) ? initializers : [];
  node.initializers = scope === initializers ? NO_NODES : initializers;
  if (!isDead) {
    node.condition &&= code.expression(node.condition);
    if (asWhile) scope.push(asWhileLoop(code, node, node.condition, (): Statement[] => code.statements(node.updates)));
    else {
      for (const update of node.updates) update.expression = code.expression(update.expression);
      node.body = flow.inside(node, (): Statement => code.statement(node.body));
      scope.push(flow.labeled(node, node));
    }
  }
  out.push(scope.length === 1 && !isDead ? scope[0] : draft.build.at(node).block(scope));
}

function staysOneExpression({ expression }: ExpressionStatement): boolean {
  if (expression.kind === Kind.CompoundAssignment) return !isReference(expression.leftType);
  return expression.kind !== Kind.Sequence && (expression.kind !== Kind.Unary || isStepOperator(expression.operator));
}

/** JLS 14.14.1: expressions, or declarators of one type. */
function fitsInHeader(statements: readonly Statement[]): boolean {
  const [first] = statements;
  return statements.every((statement: Statement): boolean => {
    if (first.kind !== Kind.VariableDeclaration) return statement.kind === Kind.ExpressionStatement;
    return (
      statement.kind === Kind.VariableDeclaration && statement.symbol?.type.toString() === first.symbol?.type.toString()
    );
  });
}

function writeDoAsWhile(code: CodeWriter, node: Do, out: Statement[]): void {
  const { build } = code.draft;
  const exit = (): Statement[] =>
    node.condition.constant === true
      ? []
      : code.statements([build.at(node).if(build.not(node.condition), build.break(node))]);
  out.push(asWhileLoop(code, node, null, exit));
}

/** `while (condition) { body; tail }`, in which `continue` leaves the body. */
function asWhileLoop(
  code: CodeWriter,
  node: For | Do,
  condition: Expression | null,
  tail: () => Statement[],
): Statement {
  const { flow, draft } = code;
  const { build } = draft;
  const body = build.at(node).block([node.body]);
  flow.continueByLeaving(node, body);
  const statements = flow.inside(node, (): Statement[] => {
    code.block(body);
    const only = body.statements.length === 1 ? body.statements[0] : null;
    if (only?.kind === Kind.Block) body.statements = only.statements;
    const written = flow.labeled(body, body);
    const rest = flow.completes(written) ? tail() : [];
    const isScoped = written !== body || (rest.length > 0 && body.statements.some(isDeclaration));
    return [...(isScoped ? [written] : body.statements), ...rest];
  });
  const loop = build.at(node).placed(new While(node.pos, condition ?? build.boolean(true), build.block(statements)));
  if (flow.isBrokenOutOf(node)) flow.markBrokenOutOf(loop);
  return flow.labeled(node, loop);
}

function isDeclaration({ kind }: Statement): boolean {
  return kind === Kind.VariableDeclaration || kind === Kind.ClassDeclaration;
}
