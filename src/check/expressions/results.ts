// Collects the `return` or `yield` values of a body that is attributed before its target type is known.

import type { Expression } from "../../syntax/tree.ts";
import type { Span } from "../../text/source-file.ts";
import { type Effects, type Operand, releaseEffects, takeEffects } from "../calls/operands.ts";
import type { Checker } from "../checker.ts";
import type { Env, ResultSink } from "../env.ts";
import { prepareOperand } from "./attribute.ts";

/** Each operand carries the effects of the code before it, so that completing them in order replays the body. */
export class CollectedResults implements ResultSink {
  readonly operands: Operand[] = [];
  /** The `return` statements with no value. */
  readonly bareReturns: Span[] = [];
  private trailing: Effects | null = null;
  private readonly logMark: number;
  private readonly classMark: number;

  constructor(private readonly checker: Checker) {
    this.logMark = checker.log.entries.length;
    this.classMark = checker.unnamedClasses.length;
  }

  accept(env: Env, value: Expression | null, statement: Span): void {
    if (value === null) {
      this.bareReturns.push(statement);
      return;
    }
    const operand = prepareOperand(env, value);
    operand.effects = takeEffects(this.checker, this.logMark, this.classMark);
    this.operands.push(operand);
  }

  /** After the body. */
  close(): void {
    this.trailing = takeEffects(this.checker, this.logMark, this.classMark);
  }

  /** After the operands have been completed. */
  release(): void {
    releaseEffects(this.checker, this.trailing);
    this.trailing = null;
  }
}
