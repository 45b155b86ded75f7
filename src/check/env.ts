// Where a piece of code stands: what is in scope (JLS 6.3) and what `this`, `return` and `break` mean.

import type { ClassSymbol, MethodSymbol, VariableSymbol } from "../model/symbols.ts";
import { NO_TYPES, type TypeVariable } from "../model/types.ts";
import type { ConstructorCall, Expression, Labeled, Lambda, Loop, Switch } from "../syntax/tree.ts";
import type { Name, Span } from "../text/source-file.ts";
import type { Checker } from "./checker.ts";
import { Local, type Scope, type UnitScope } from "./scope.ts";

/** Takes the values of `return` or `yield` statements, and attributes them. */
export interface ResultSink {
  accept(env: Env, value: Expression | null, statement: Span): void;
}

/** One link of the list of statements around the code, innermost first. No jump leaves a lambda, but labels enter it. */
export interface JumpTarget {
  readonly tree: Loop | Switch | Labeled | Lambda;
  /** For a switch expression. */
  readonly yields: ResultSink | null;
  readonly next: JumpTarget | null;
}

/** A `Scope` that attribution extends as it goes, with what `this`, `return` and `break` mean in it. */
export class Env implements Scope {
  owner: MethodSymbol | VariableSymbol | null = null;
  locals: Local | null = null;
  isStatic = false;
  isInHeader = false;
  isInPermits = false;
  /** Before the end of the explicit constructor call (JLS 8.8.7). */
  isInPrologue = false;
  /** The one `this(…)` or `super(…)` that the constructor may have. */
  constructorCall: ConstructorCall | null = null;
  isInLambda = false;
  /** The pattern variables that are in scope only within the expression around the code. */
  operandBindings: readonly VariableSymbol[] = NO_TYPES;
  /** The initializer of the enum constant that is `owner`: the one `new` that may make an enum. */
  enumConstant: Expression | null = null;
  /** Null where `return` is not allowed. */
  results: ResultSink | null = null;
  jumps: JumpTarget | null = null;

  constructor(
    readonly checker: Checker,
    readonly unit: UnitScope,
    readonly cls: ClassSymbol | null,
    readonly outer: Env | null,
  ) {}

  copy(): Env {
    const copy = new Env(this.checker, this.unit, this.cls, this.outer);
    copy.owner = this.owner;
    copy.locals = this.locals;
    copy.isStatic = this.isStatic;
    copy.isInHeader = this.isInHeader;
    copy.isInPrologue = this.isInPrologue;
    copy.operandBindings = this.operandBindings;
    copy.isInLambda = this.isInLambda;
    copy.results = this.results;
    copy.jumps = this.jumps;
    return copy;
  }

  /** The environment for a member of this level's class. */
  forMember(owner: MethodSymbol | VariableSymbol, isStatic: boolean): Env {
    const member = new Env(this.checker, this.unit, this.cls, this.outer);
    member.owner = owner;
    member.isStatic = isStatic;
    return member;
  }

  /** Changes this environment: `copy` it first to keep the old one. */
  declare(name: Name, meaning: VariableSymbol | ClassSymbol | TypeVariable): void {
    this.locals = new Local(name, meaning, this.locals);
  }
}
