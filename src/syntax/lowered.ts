// Nodes that only lowering makes: what bytecode can say and Java source cannot.

import { BaseExpression, type Expression, Kind, type Statement } from "./tree/node.ts";

export type LoweredExpression = Sequence | NullCheck;

/** Runs the statements, then gives the value. */
export class Sequence extends BaseExpression {
  readonly kind: Kind.Sequence = Kind.Sequence;

  constructor(
    pos: number,
    public statements: readonly Statement[],
    public value: Expression,
  ) {
    super(pos);
  }
}

/** Gives its operand, or throws `NullPointerException`. */
export class NullCheck extends BaseExpression {
  readonly kind: Kind.NullCheck = Kind.NullCheck;

  constructor(
    pos: number,
    public operand: Expression,
  ) {
    super(pos);
  }
}
