// Where a piece of code stands: what is in scope (JLS 6.3) and what `this`, `return` and `break` mean.

import type { ModuleSymbol, PackageSymbol } from "../model/packages.ts";
import type { ClassSymbol, MethodSymbol, VariableSymbol } from "../model/symbols.ts";
import { NO_TYPES, type TypeVariable } from "../model/types.ts";
import type { CompilationUnit, ConstructorCall, Expression, Labeled, Lambda, Loop, Switch } from "../syntax/tree.ts";
import type { Name, Span } from "../text/source-file.ts";
import type { Checker } from "./checker.ts";

/** The names that a compilation unit gets from its imports and its package. */
export interface UnitScope {
  readonly tree: CompilationUnit;
  readonly module: ModuleSymbol;
  readonly package: PackageSymbol;
  /** The classes that a simple name can mean, after shadowing (JLS 6.4.1). More than one is an ambiguity. */
  typesNamed(name: Name): readonly ClassSymbol[];
  /** What single static imports, or else those on demand, bring in under that name. */
  staticFields(name: Name, onDemand: boolean): readonly ImportedMember<VariableSymbol>[];
  staticMethods(name: Name, onDemand: boolean): readonly ImportedMember<MethodSymbol>[];
}

export interface ImportedMember<S> {
  readonly member: S;
  /** The class that the import names: the qualifying type in the class file (JLS 13.1). */
  readonly from: ClassSymbol;
}

/** One link of an immutable list of local declarations, innermost first. */
export class Local {
  constructor(
    readonly name: Name,
    readonly meaning: VariableSymbol | ClassSymbol | TypeVariable,
    readonly next: Local | null,
  ) {}
}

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

/**
 * There is one level for each class around the code, linked by `outer`. A name is looked up in `locals`, then among
 * the type parameters and members of `cls`, then in `outer`, and last in `unit`.
 */
export class Env {
  /** The method, initializer stand-in or field whose declaration this is in. */
  owner: MethodSymbol | VariableSymbol | null = null;
  /** The owner's type parameters, parameters, locals and local classes. */
  locals: Local | null = null;
  isStatic = false;
  /** In the annotations, type parameters or supertypes of `cls`: its type parameters are in scope, its members not. */
  isInHeader = false;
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
    /** Null at the level of the compilation unit. */
    readonly cls: ClassSymbol | null,
    /** Where `cls` is declared; for a local class, with the class itself already among the locals. */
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
