// Walks over the working form.

import type { Expr, Pattern, Variable } from "./expressions.ts";
import type { CatchClause, Stmt, SwitchCase } from "./statements.ts";

const NO_BLOCKS: readonly Stmt[][] = [];

/** The statement lists directly in a statement. They may be changed in place. */
export function blocksOf(statement: Stmt): readonly Stmt[][] {
  switch (statement.kind) {
    case "if":
      return [statement.body, statement.otherwise];
    case "loop":
      return [statement.initializers, statement.body, statement.updates];
    case "switch":
      return statement.cases.map((group: SwitchCase): Stmt[] => group.body);
    case "try": {
      const catches = statement.catches.map((clause: CatchClause): Stmt[] => clause.body);
      return [statement.resources, statement.body, ...catches, statement.finalizer ?? []];
    }
    case "synchronized":
    case "block":
      return [statement.body];
    default:
      return NO_BLOCKS;
  }
}

/** Replaces each expression that is directly in the statement. */
export function mapOwnExpressions(statement: Stmt, map: (expr: Expr) => Expr): void {
  if ("value" in statement && statement.value !== null) statement.value = map(statement.value);
  if (statement.kind === "assert" && statement.detail !== null) statement.detail = map(statement.detail);
  if (statement.kind !== "switch") return;
  for (const group of statement.cases) if (group.guard !== null) group.guard = map(group.guard);
}

export interface Visitor {
  /** Called after the operands have been visited; gives the replacement. */
  readonly expression?: (expr: Expr) => Expr;
  /** Called after the statements in the list have been visited. */
  readonly block?: (statements: Stmt[]) => void;
  readonly statement?: (statement: Stmt) => void;
  readonly entersLambdas?: boolean;
}

export function rewriteExpression(expr: Expr, visitor: Visitor): Expr {
  const operands = expr.operands;
  for (let i = 0; i < operands.length; i++) operands[i] = rewriteExpression(operands[i], visitor);
  if (expr.kind === "switch") rewriteStatement(expr.statement, visitor);
  else if (expr.kind === "lambda" && visitor.entersLambdas) rewrite(expr.body, visitor);
  return visitor.expression === undefined ? expr : visitor.expression(expr);
}

function rewriteStatement(statement: Stmt, visitor: Visitor): void {
  mapOwnExpressions(statement, (expr: Expr): Expr => rewriteExpression(expr, visitor));
  for (const block of blocksOf(statement)) rewrite(block, visitor);
  visitor.statement?.(statement);
}

/** Visits everything in the statements, innermost first. */
export function rewrite(statements: Stmt[], visitor: Visitor): void {
  for (const statement of statements) rewriteStatement(statement, visitor);
  visitor.block?.(statements);
}

/** Lambda bodies included. */
export function forEachExpression(statements: Stmt[], visit: (expr: Expr) => void): void {
  const expression = (expr: Expr): Expr => {
    visit(expr);
    return expr;
  };
  rewrite(statements, { expression, entersLambdas: true });
}

export function anyExpression(statements: Stmt[], test: (expr: Expr) => boolean): boolean {
  let isFound = false;
  forEachExpression(statements, (expr: Expr): void => {
    isFound ||= test(expr);
  });
  return isFound;
}

export function contains(expr: Expr, test: (expr: Expr) => boolean): boolean {
  return anyExpression([{ kind: "expression", at: 0, value: expr }], test);
}

export function refersTo(expr: Expr, variable: Variable): boolean {
  if (expr.kind === "local") return expr.variable.original === variable;
  if (expr.kind !== "new" && expr.kind !== "construct") return false;
  return expr.captured.some((captured: Variable): boolean => captured.original === variable);
}

export function mentions(statements: Stmt[], variable: Variable): boolean {
  return anyExpression(statements, (expr: Expr): boolean => refersTo(expr, variable));
}

export function forEachBinding(pattern: Pattern, visit: (variable: Variable, pattern: Pattern) => void): void {
  if (pattern.components !== null) for (const component of pattern.components) forEachBinding(component, visit);
  else if (pattern.variable !== null) visit(pattern.variable, pattern);
}

function hasJump(statements: readonly Stmt[], kind: "break" | "continue", target: Stmt): boolean {
  return statements.some(
    (statement: Stmt): boolean =>
      (statement.kind === kind && statement.target === target) ||
      blocksOf(statement).some((block: Stmt[]): boolean => hasJump(block, kind, target)),
  );
}

export function isJumpedTo(target: Stmt, kind: "break" | "continue"): boolean {
  return hasJump([target], kind, target);
}

export function retarget(statements: Stmt[], from: Stmt, to: Stmt): void {
  const statement = (jump: Stmt): void => {
    if ((jump.kind === "break" || jump.kind === "continue") && jump.target === from) jump.target = to;
  };
  rewrite(statements, { statement });
}

export function hasDefault(group: SwitchCase): boolean {
  return group.labels.some((label: { kind: string }): boolean => label.kind === "default");
}

/** JLS 14.22. */
export function completes(statements: readonly Stmt[]): boolean {
  const last = statements.at(-1);
  switch (last?.kind) {
    case "return":
    case "throw":
    case "yield":
    case "break":
    case "continue":
    case "restart":
      return false;
    case "if":
      return completes(last.body) || completes(last.otherwise);
    case "loop":
      if (isJumpedTo(last, "break")) return true;
      return last.value !== null && (last.form !== "do" || completes(last.body) || isJumpedTo(last, "continue"));
    case "switch":
      if (!last.isExhaustive && !last.cases.some(hasDefault)) return true;
      return completes(last.cases.at(-1)?.body ?? []) || isJumpedTo(last, "break");
    case "try":
      if (last.finalizer !== null && !completes(last.finalizer)) return false;
      return completes(last.body) || last.catches.some((clause: CatchClause): boolean => completes(clause.body));
    case "synchronized":
      return completes(last.body);
    case "block":
      return completes(last.body) || isJumpedTo(last, "break");
    default:
      return true;
  }
}

export function hasReturn(statement: Stmt): boolean {
  return statement.kind === "return" || blocksOf(statement).some((block: Stmt[]): boolean => block.some(hasReturn));
}
