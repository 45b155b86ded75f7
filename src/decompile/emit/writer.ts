// The state of writing one compilation unit: what is in scope, and where each statement came from.

import { fieldsNamed } from "../../check/lookup/fields.ts";
import { Flag } from "../../model/flags.ts";
import type { KnownClasses } from "../../model/known.ts";
import type { ClassSymbol } from "../../model/symbols.ts";
import { Nesting } from "../../model/symbols.ts";
import { NO_TYPE, NO_TYPES, type Type, type TypeVariable } from "../../model/types.ts";
import type { Comment } from "../../syntax/printer/index.ts";
import { identifierText } from "../../syntax/printer/lexical.ts";
import type { ClassDeclaration, Expression, Node } from "../../syntax/tree.ts";
import type { Captures } from "../check/members.ts";
import type { Planner } from "../classes/class-plan.ts";
import type { ClassModel, Nest } from "../classes/model.ts";
import type { Expr, Variable } from "../ir/expressions.ts";
import type { Stmt } from "../ir/statements.ts";
import type { Program } from "../program.ts";
import { Exceptions, FIRST_READING, type Reading, Typing } from "../readings.ts";
import { LocalTypes } from "./local-types.ts";
import { NamedConstants } from "./named-constants.ts";
import { ClassNames, type NameScope } from "./names.ts";
import { nameFromType } from "./variable-names.ts";

/** A statement of a method, or with `at` -1 the method as a whole. */
export interface Origin {
  readonly method: string;
  readonly at: number;
}

export interface Declared {
  readonly name: string;
  readonly type: Type;
}

/** Writes the value of a `return` or `yield`. */
export type ResultWriter = (value: Expr) => Expression;

/** What changes on the way into a class, method, lambda or statement. */
export interface Place {
  readonly classes: readonly ClassSymbol[];
  readonly typeVariables: readonly TypeVariable[];
  /** The key of the method whose code is being written. */
  readonly method: string;
  /** The key of the outermost method around that code; null in an initializer or a constructor. */
  readonly host: string | null;
  /** The `at` of the statement being written. */
  readonly statement: number;
  readonly thrown: readonly Type[];
  readonly writeResult: ResultWriter | null;
  readonly writeYield: ResultWriter | null;
  /** In an initializer: the index of the first field that is declared after it, or is the one being initialized. */
  readonly laterFields: number;
  /** The statements that a `break` or `continue` without a label would go to. */
  readonly breakable: Stmt | null;
  readonly loop: Stmt | null;
  /** The names from this index on are those of the innermost class's code. Earlier ones may be shadowed. */
  readonly ownNames: number;
  /** The names that the debugging tables give to variables of this code, which made-up names avoid. */
  readonly reserved: ReadonlySet<string>;
  readonly typing: Typing;
  readonly isInGuard: boolean;
}

const MANY_NAMESAKES: number = 16;

export class Writer implements NameScope {
  readonly nest: Nest;
  readonly program: Program;
  readonly known: KnownClasses;
  readonly classNames: ClassNames;
  readonly localTypes: LocalTypes;
  readonly namedConstants: NamedConstants = new NamedConstants();
  readonly comments: Map<Node, Comment> = new Map();
  readonly hexadecimal: Set<Node> = new Set();
  readonly textBlocks: Set<Node> = new Set();
  readonly origins: Map<Node, Origin> = new Map();
  /** Why each method that has no body in the output has none. */
  readonly failures: Map<string, string> = new Map();
  /** By method: each `Place.host` that it was written in. Lambdas that are alike may share a body. */
  readonly hosts: Map<string, Set<string | null>> = new Map();
  readonly methodsWithPatterns: Set<string> = new Set();
  readonly methodsWithArrows: Set<string> = new Set();
  readonly labels: Map<Stmt, string> = new Map();
  /** The declarations of the classes that the compiler numbers. A class may be written more than once. */
  readonly localClasses: Map<ClassDeclaration, ClassModel> = new Map();
  /** By class. */
  readonly captures: Map<string, Captures> = new Map();
  /** How often each anonymous class has been written. */
  readonly copies: Map<ClassModel, number> = new Map();
  /** Calls whose type is whatever their target asks for. */
  readonly flexible: Set<Expression> = new Set();
  /** Those of them whose whole type is a type variable, so that they suit any parameter. */
  readonly variableResults: Set<Expression> = new Set();
  /** Generic calls whose type has a wildcard with an inferred bound. */
  readonly wildcardResults: Set<Expression> = new Set();
  /** The variables and, with a space in front, the local classes in scope, in order of declaration. */
  readonly names: string[] = [];
  /** The names of the pattern variables that stay in scope after their statement. */
  readonly lastingBindings: Set<string> = new Set();
  private readonly variables: Map<Variable, Declared> = new Map();
  private readonly lastNumbers: Map<string, { readonly number: number; readonly index: number }> = new Map();
  needsRethrow = false;
  place: Place = {
    classes: [],
    typeVariables: NO_TYPES,
    method: "",
    host: null,
    statement: -1,
    thrown: NO_TYPES,
    writeResult: null,
    writeYield: null,
    laterFields: Number.POSITIVE_INFINITY,
    breakable: null,
    loop: null,
    ownNames: 0,
    reserved: new Set(),
    typing: Typing.Inferred,
    isInGuard: false,
  };

  constructor(readonly planner: Planner) {
    this.nest = planner.nest;
    this.program = this.nest.program;
    this.known = this.program.known;
    this.classNames = new ClassNames(this.nest.top.symbol);
    this.localTypes = new LocalTypes(this.known);
  }

  get classes(): readonly ClassSymbol[] {
    return this.place.classes;
  }

  get currentClass(): ClassSymbol {
    return this.place.classes.at(-1) ?? this.nest.top.symbol;
  }

  get currentModel(): ClassModel {
    return this.nest.classes.get(this.currentClass.binaryName) ?? this.nest.top;
  }

  /** Runs `write` at a changed place. The names that it declares stay in scope. */
  at<T>(changes: Partial<Place>, write: () => T): T {
    const outer = this.place;
    this.place = { ...outer, ...changes };
    const { method } = changes;
    if (method !== undefined)
      this.hosts.set(method, (this.hosts.get(method) ?? new Set<string | null>()).add(this.place.host));
    try {
      return write();
    } finally {
      this.place = outer;
    }
  }

  /** Runs `write` in a scope of its own. */
  scoped<T>(write: () => T): T {
    const count = this.names.length;
    try {
      return write();
    } finally {
      this.names.length = count;
    }
  }

  /** Runs `write`, and again if that has shown better types for the variables that it declares. */
  refining<T>(write: () => T): T {
    const [watched, written] = [this.localTypes.watched, this.origins.size];
    const first = write();
    if (!this.localTypes.settle(watched)) return first;
    for (const node of [...this.origins.keys()].slice(written)) this.origins.delete(node);
    const second = write();
    this.localTypes.settle(watched);
    return second;
  }

  /** The reading of the method whose code is being written. */
  get reading(): Reading {
    return this.nest.readings.get(this.place.method) ?? FIRST_READING;
  }

  get excusesExceptions(): boolean {
    return this.reading.exceptions !== Exceptions.Checked || this.nest.layouts.get(this.place.method)?.isPlain === true;
  }

  hasLocalType(name: string): boolean {
    return this.typeVariableNamed(name) !== undefined || this.names.includes(` ${name}`);
  }

  typeVariableNamed(name: string): TypeVariable | undefined {
    return this.place.typeVariables.findLast((variable: TypeVariable): boolean => variable.name === name);
  }

  hasVariable(name: string): boolean {
    return (
      this.names.includes(name) || this.classes.some((cls: ClassSymbol): boolean => fieldsNamed(cls, name).length > 0)
    );
  }

  declare(variable: Variable, type: Type, suggestion: string | null = null): string {
    const given = variable.name === null ? null : identifierText(variable.name);
    const base = given ?? suggestion ?? variable.suggestedName ?? nameFromType(type);
    // A variable may share its name with the field that it is a copy of, which `this` can still reach.
    const field = base === variable.suggestedName ? this.currentClass.field(base) : null;
    const mayShadow = field !== null && !(field.flags & Flag.Static) && this.currentClass.nesting !== Nesting.Anonymous;
    const isTaken = (name: string): boolean => {
      if (name === given) return this.names.includes(name, this.place.ownNames);
      return (
        this.place.reserved.has(name) ||
        (mayShadow && name === base ? this.names.includes(name) : this.hasVariable(name))
      );
    };
    let name = base;
    // In a method with thousands of variables, the search goes on from the last name that is still in scope.
    const last = this.lastNumbers.get(base);
    const first = last !== undefined && this.names[last.index] === `${base}${last.number}` ? last.number : 2;
    let number = first;
    for (; isTaken(name); number++) name = base === "i" && number < 4 ? "jk"[number - 2] : `${base}${number}`;
    if (number > MANY_NAMESAKES) this.lastNumbers.set(base, { number: number - 1, index: this.names.length });
    this.names.push(name);
    this.lastingBindings.delete(name);
    this.variables.set(variable, { name, type });
    return name;
  }

  retype(variable: Variable, type: Type): void {
    this.variables.set(variable, { name: this.declared(variable).name, type });
  }

  /** A captured variable whose origin was not found goes by the name of its field. */
  declared(variable: Variable): Declared {
    const { original } = variable;
    return (
      this.variables.get(original) ?? { name: original.name ?? "unknown", type: this.program.typeOf(original.type) }
    );
  }
}

export function typed<T extends Expression>(tree: T, type: Type = NO_TYPE): T {
  tree.type = type;
  return tree;
}
