// Conditions whose value is known when compiling, and the code that they rule out (JLS 14.22, 15.29).
//
//   if (DEBUG) use(() -> 1);      → nothing
//   if (DEBUG) use(new T() { });  → no code either, but the anonymous class is written

import { TypeKind } from "../../model/types.ts";
import {
  type ClassDeclaration,
  type Expression,
  isWrittenExpression,
  Kind,
  type Lambda,
  Operator,
  type Statement,
  skipParentheses,
} from "../../syntax/tree.ts";
import { Rewriter } from "../shared/rewriter.ts";

/** Beyond constant expressions, javac also knows how `null` compares with a literal, or with anything of its own type. */
export function knownTruth(condition: Expression): boolean | null {
  if (typeof condition.constant === "boolean") return condition.constant;
  const bare = skipParentheses(condition);
  if (bare.kind !== Kind.Binary || (bare.operator !== Operator.Equal && bare.operator !== Operator.NotEqual)) {
    return null;
  }
  const other =
    bare.left.type.kind === TypeKind.Null ? bare.right : bare.right.type.kind === TypeKind.Null ? bare.left : null;
  if (other === null || (other.kind !== Kind.Literal && other.type.kind !== TypeKind.Null)) return null;
  return (other.type.kind === TypeKind.Null) === (bare.operator === Operator.Equal);
}

class LambdaSearch extends Rewriter {
  readonly found: Lambda[] = [];

  protected override lambda(node: Lambda): void {
    this.found.push(node);
    super.lambda(node);
  }
}

export function lambdasIn(dead: Expression | Statement): Lambda[] {
  const search = new LambdaSearch();
  if (isWrittenExpression(dead)) search.expression(dead as Expression);
  else search.statement(dead as Statement);
  return search.found;
}

class ClassSearch extends Rewriter {
  isFound = false;

  override class(_node: ClassDeclaration): void {
    this.isFound = true;
  }
}

/** A dead branch that declares a class is lowered all the same, so that the class is written. */
export function statementDeclaresClass(node: Statement | null): boolean {
  const search = new ClassSearch();
  if (node !== null) search.statement(node);
  return search.isFound;
}

export function expressionDeclaresClass(node: Expression): boolean {
  const search = new ClassSearch();
  search.expression(node);
  return search.isFound;
}
