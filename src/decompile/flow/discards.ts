// Values that are computed and dropped: a statement, or what a static member is reached through, as in `value.staticMethod()`.

import { assign, type Expr, isReferenceType, isStatementExpression, localOf, typeOf } from "../ir/expressions.ts";
import type { FlatNode } from "./flat.ts";
import { type Entry, type Stack, temporaryFor } from "./stack.ts";

interface Qualifier {
  readonly expr: Expr;
  readonly depth: number;
  readonly node: FlatNode | undefined;
}

export class Discards {
  private readonly qualifiers: Qualifier[] = [];

  constructor(private readonly stack: Stack) {}

  add(entry: Entry): void {
    const { stack } = this;
    stack.entries.push(entry);
    const expr = stack.pop();
    const isIdle = expr.kind === "this" || expr.kind === "local" || expr.kind === "constant";
    if (isStatementExpression(expr)) stack.emitExpression(expr);
    else if (!isIdle) stack.emitExpression(assign(localOf(temporaryFor(expr)), expr));
    const isStatement = isStatementExpression(expr) && stack.entries.length === 0;
    if (!isStatement && isReferenceType(expr.type) && expr.kind !== "constant")
      this.qualifiers.push({ expr, depth: stack.entries.length, node: stack.nodes.at(-1) });
  }

  /** The value just dropped, if the static member that is used next is a member of its class. */
  qualifierFor(owner: string, argumentCount: number): Expr[] {
    const { stack } = this;
    const qualifier = this.qualifiers.at(-1);
    if (qualifier === undefined || qualifier.depth !== stack.entries.length - argumentCount) return [];
    const isOpen = qualifier.expr.kind === "local" && !qualifier.expr.variable.isTyped;
    if (qualifier.node !== stack.nodes.at(-1) || !(isOpen || typeOf(qualifier.expr) === `L${owner};`)) return [];
    this.qualifiers.pop();
    if (qualifier.expr.kind !== "this" && qualifier.expr.kind !== "local") stack.nodes.pop();
    return [qualifier.expr];
  }
}
