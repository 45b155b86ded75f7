// Statements and patterns (JLS 14).

import type { ClassSymbol, VariableSymbol } from "../../model/symbols.ts";
import { NO_TYPE, NO_TYPES, type Type } from "../../model/types.ts";
import type { Name } from "../../text/source-file.ts";
import type { VariableDeclaration } from "./declarations.ts";
import type { SwitchExpression } from "./expressions.ts";
import { BaseNode, type Expression, Kind, type Pattern, type Statement, type TypeTree } from "./node.ts";

export type Loop = While | Do | For | ForEach;
export type Switch = SwitchStatement | SwitchExpression;
export type CaseLabel = Expression | Pattern | DefaultLabel;

/** The closing brace is at `end - 1`. */
export class Block extends BaseNode {
  readonly kind: Kind.Block = Kind.Block;
  /** The parser only matched its braces; `parseBody` fills it in. */
  isUnparsed = false;
  /** Set by lowering. It covers just the `isComponentAccess` calls that have no nearer handler; its code comes last. */
  matchHandler: Catch | null = null;

  constructor(
    pos: number,
    public statements: readonly Statement[],
  ) {
    super(pos);
  }
}

export class Empty extends BaseNode {
  readonly kind: Kind.Empty = Kind.Empty;
}

export class ExpressionStatement extends BaseNode {
  readonly kind: Kind.ExpressionStatement = Kind.ExpressionStatement;

  constructor(
    pos: number,
    public expression: Expression,
  ) {
    super(pos);
  }
}

export class If extends BaseNode {
  readonly kind: Kind.If = Kind.If;
  /** The pattern variables that it puts in scope for the statements after it (JLS 6.3.2). */
  introduced: readonly VariableSymbol[] = NO_TYPES;

  constructor(
    pos: number,
    public condition: Expression,
    public whenTrue: Statement,
    public whenFalse: Statement | null,
  ) {
    super(pos);
  }
}

export class While extends BaseNode {
  readonly kind: Kind.While = Kind.While;
  /** As in `If`. */
  introduced: readonly VariableSymbol[] = NO_TYPES;

  constructor(
    pos: number,
    public condition: Expression,
    public body: Statement,
  ) {
    super(pos);
  }
}

export class Do extends BaseNode {
  readonly kind: Kind.Do = Kind.Do;
  /** As in `If`. */
  introduced: readonly VariableSymbol[] = NO_TYPES;

  constructor(
    pos: number,
    public body: Statement,
    public condition: Expression,
  ) {
    super(pos);
  }
}

export class For extends BaseNode {
  readonly kind: Kind.For = Kind.For;
  /** As in `If`. */
  introduced: readonly VariableSymbol[] = NO_TYPES;

  constructor(
    pos: number,
    public initializers: readonly Statement[],
    public condition: Expression | null,
    public updates: readonly ExpressionStatement[],
    public body: Statement,
  ) {
    super(pos);
  }
}

export class ForEach extends BaseNode {
  readonly kind: Kind.ForEach = Kind.ForEach;
  elementType: Type = NO_TYPE;

  constructor(
    pos: number,
    public variable: VariableDeclaration,
    public iterable: Expression,
    public body: Statement,
  ) {
    super(pos);
  }
}

export class Labeled extends BaseNode {
  readonly kind: Kind.Labeled = Kind.Labeled;

  constructor(
    pos: number,
    public label: Name,
    public body: Statement,
  ) {
    super(pos);
  }
}

/** The closing brace is at `end - 1`. */
export class SwitchStatement extends BaseNode {
  readonly kind: Kind.SwitchStatement = Kind.SwitchStatement;
  /** These three are as in `SwitchExpression`. */
  hasPatterns = false;
  hasUnconditionalLabel = false;
  isExhaustive = false;

  constructor(
    pos: number,
    public selector: Expression,
    public cases: readonly Case[],
  ) {
    super(pos);
  }
}

/** After an arrow there is one statement: a block, a `throw`, an expression statement or an implicit `Yield`. */
export class Case extends BaseNode {
  readonly kind: Kind.Case = Kind.Case;
  /** Set by attribution. */
  completesNormally = true;

  constructor(
    pos: number,
    public labels: readonly CaseLabel[],
    public guard: Expression | null,
    public isArrow: boolean,
    public statements: readonly Statement[],
  ) {
    super(pos);
  }
}

export class DefaultLabel extends BaseNode {
  readonly kind: Kind.DefaultLabel = Kind.DefaultLabel;
}

export class Break extends BaseNode {
  readonly kind: Kind.Break = Kind.Break;
  /** A loop or switch statement; with a label, the `Labeled`. */
  target: Statement | null = null;

  constructor(
    pos: number,
    public label: Name | null,
  ) {
    super(pos);
  }
}

export class Continue extends BaseNode {
  readonly kind: Kind.Continue = Kind.Continue;
  /** Only lowering makes it a switch. */
  target: Loop | Switch | null = null;

  constructor(
    pos: number,
    public label: Name | null,
  ) {
    super(pos);
  }
}

export class Yield extends BaseNode {
  readonly kind: Kind.Yield = Kind.Yield;
  target: SwitchExpression | null = null;

  constructor(
    pos: number,
    public value: Expression,
    public isImplicit: boolean,
  ) {
    super(pos);
  }
}

export class Return extends BaseNode {
  readonly kind: Kind.Return = Kind.Return;

  constructor(
    pos: number,
    public value: Expression | null,
  ) {
    super(pos);
  }
}

export class Throw extends BaseNode {
  readonly kind: Kind.Throw = Kind.Throw;

  constructor(
    pos: number,
    public exception: Expression,
  ) {
    super(pos);
  }
}

export class Try extends BaseNode {
  readonly kind: Kind.Try = Kind.Try;
  /** Set by flow analysis. */
  finallyCompletesNormally = true;
  /** Set by lowering, for a resource: the finalizer runs on exits from the body, but not on exceptions or after catches. */
  isFinallyForBodyOnly = false;

  constructor(
    pos: number,
    public resources: readonly (VariableDeclaration | Expression)[],
    public body: Block,
    public catches: readonly Catch[],
    public finalizer: Block | null,
  ) {
    super(pos);
  }
}

export class Catch extends BaseNode {
  readonly kind: Kind.Catch = Kind.Catch;

  constructor(
    pos: number,
    public parameter: VariableDeclaration,
    public body: Block,
  ) {
    super(pos);
  }
}

export class Synchronized extends BaseNode {
  readonly kind: Kind.Synchronized = Kind.Synchronized;

  constructor(
    pos: number,
    public lock: Expression,
    public body: Block,
  ) {
    super(pos);
  }
}

export class Assert extends BaseNode {
  readonly kind: Kind.Assert = Kind.Assert;

  constructor(
    pos: number,
    public condition: Expression,
    public detail: Expression | null,
  ) {
    super(pos);
  }
}

export class TypePattern extends BaseNode {
  readonly kind: Kind.TypePattern = Kind.TypePattern;
  type: Type = NO_TYPE;

  constructor(
    pos: number,
    public variable: VariableDeclaration,
  ) {
    super(pos);
  }
}

export class RecordPattern extends BaseNode {
  readonly kind: Kind.RecordPattern = Kind.RecordPattern;
  /** With inferred type arguments. */
  type: Type = NO_TYPE;
  record: ClassSymbol | null = null;
  /** As members of `type`. */
  componentTypes: readonly Type[] = NO_TYPES;

  constructor(
    pos: number,
    public typeTree: TypeTree,
    public components: readonly Pattern[],
  ) {
    super(pos);
  }
}

/** `_` */
export class AnyPattern extends BaseNode {
  readonly kind: Kind.AnyPattern = Kind.AnyPattern;
  type: Type = NO_TYPE;
}
