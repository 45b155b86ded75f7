// Keeps `break` and `continue` pointing at a loop that is replaced.
//
//   for (T x : list) { if (x == null) continue; }  → the `continue` names the `for` that takes its place

import { type Expression, Kind, type Loop, type Statement } from "../../syntax/tree.ts";
import { Rewriter } from "../shared/rewriter.ts";

class Retargeter extends Rewriter {
  constructor(
    private readonly from: Loop,
    private readonly to: Loop,
  ) {
    super();
  }

  /** No jump leaves an expression. */
  override expression(node: Expression): Expression {
    return node;
  }

  override statement(node: Statement): Statement {
    if (node.kind === Kind.Break || node.kind === Kind.Continue) {
      if (node.target === this.from) node.target = this.to;
    } else if (node.kind !== Kind.ClassDeclaration) this.parts(node);
    return node;
  }
}

export function retarget(body: Statement, from: Loop, to: Loop): void {
  new Retargeter(from, to).statement(body);
}
