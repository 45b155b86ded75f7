// One inference problem: a bound set, and the arguments that wait for some of its variables (JLS 18.5.2.2).

import { type Fragment, fragment } from "../../diagnostics/diagnostic.ts";
import { glb } from "../../model/bounds.ts";
import { hasWildcards } from "../../model/capture.ts";
import { erasure } from "../../model/erasure.ts";
import type { KnownClasses } from "../../model/known.ts";
import { substitute } from "../../model/substitution.ts";
import { isObject, isSubtypeUncaptured } from "../../model/subtyping.ts";
import {
  ClassType,
  ERROR,
  type MethodType,
  NO_TYPES,
  type Type,
  TypeKind,
  TypeVariable,
  Variance,
} from "../../model/types.ts";
import { withoutRelays } from "./relays.ts";
import { dependenciesOf, mayBeUnsolvable, resolve } from "./resolution.ts";
import {
  BoundSet,
  findVariables,
  findVariablesInAll,
  instantiate,
  isCapture,
  isProper,
  Variable,
} from "./variables.ts";

/** A lambda or method reference that cannot be checked until some variables are resolved. */
export interface StuckArgument {
  /** The unresolved variables that it needs. */
  inputs(): Set<Variable>;
  /** Those that checking it may put bounds on. */
  outputs(): Set<Variable>;
  process(): void;
}

export class Inference extends BoundSet {
  private readonly stuck: StuckArgument[] = [];
  private readonly finishers: (() => void)[] = [];
  private tests: readonly (() => boolean)[] = NO_TYPES;

  constructor(private readonly known: KnownClasses) {
    super();
  }

  /** The problem that this one is now part of. */
  get active(): Inference {
    const root = this.root;
    return root instanceof Inference ? root : this;
  }

  /** Takes over the problem of a nested invocation. */
  adopt(nested: Inference): void {
    nested.parent = this;
    for (const variable of nested.variables) this.variables.push(variable);
    for (const bound of nested.queue) this.queue.push(bound);
    for (const pair of nested.captures) this.captures.push(pair);
    for (const recheck of nested.rechecks) this.rechecks.push(recheck);
    for (const argument of nested.stuck) this.stuck.push(argument);
    for (const finisher of nested.finishers) this.finishers.push(finisher);
    for (const test of nested.tests) this.confirm(test);
  }

  /** The test runs on the solution, also on that of a trial. */
  confirm(test: () => boolean): void {
    this.tests = [...this.tests, test];
  }

  /** Before an enclosing call takes over. In a trial, it does not resolve what the result does not depend on. */
  simplify({ result, thrown }: MethodType, isTrial: boolean): void {
    if (this.variables.length < 2 || this.variables.some(isCapture)) return;
    const needed = new Set<Variable>();
    findVariables(result, needed);
    const throwsResult = thrown.some((type: Type): boolean => type instanceof Variable && needed.has(type));
    findVariablesInAll(thrown, needed);
    for (const argument of this.stuck)
      for (const variable of [...argument.inputs(), ...argument.outputs()]) needed.add(variable);
    const kept = withoutRelays(this.variables, needed, throwsResult);
    if (isTrial) this.variables = this.variables.filter((variable: Variable): boolean => kept.has(variable));
  }

  postpone(argument: StuckArgument): void {
    this.stuck.push(argument);
  }

  /** The action runs when every variable has its type. */
  whenSolved(finisher: () => void): void {
    this.finishers.push(finisher);
  }

  /**
   * Checks the waiting arguments and resolves everything. After a conflict, which goes to `report`, the variables
   * become errors and the work goes on, so that every tree still gets attributed.
   */
  solve(report: (reason: Fragment) => void): void {
    const resolveOrGiveUp = (variables: Iterable<Variable>): void => {
      if (resolve(this.known, this, variables)) return;
      report(this.describeConflict());
      this.abandon();
    };
    while (this.stuck.length > 0) {
      resolveOrGiveUp([]);
      let index = this.stuck.findIndex((argument: StuckArgument): boolean => argument.inputs().size === 0);
      if (index < 0) {
        index = this.pickStuck();
        resolveOrGiveUp(this.stuck[index].inputs());
      }
      this.stuck.splice(index, 1)[0].process();
    }
    resolveOrGiveUp(this.variables);
    for (const test of this.tests) test();
    for (const finisher of this.finishers) finisher();
  }

  /** JLS 18.5.1. It may resolve variables, so it is the last thing to ask of a trial. */
  isSolvable(): boolean {
    if (!this.incorporate()) return false;
    if (this.tests.length === 0 && !this.hasCaptures && !this.variables.some(mayBeUnsolvable)) return true;
    return resolve(this.known, this, this.variables) && this.tests.every((test: () => boolean): boolean => test());
  }

  abandon(): void {
    for (const variable of this.variables) variable.instantiation ??= ERROR;
    this.conflict = null;
    this.queue = [];
  }

  /** The leftmost argument, unless it needs what another one gives. */
  private pickStuck(): number {
    if (this.stuck.length === 1) return 0;
    const outputs = this.stuck.map((argument: StuckArgument): Variable[] => [...argument.outputs()]);
    const path = [0];
    for (;;) {
      const index = path[path.length - 1];
      const influences = closureOf(this.stuck[index].inputs());
      const next = outputs.findIndex(
        (given: Variable[], i: number): boolean =>
          i !== index && given.some((variable: Variable): boolean => influences.has(variable)),
      );
      if (next < 0) return index;
      if (path.includes(next)) return Math.min(...path.slice(path.indexOf(next)));
      path.push(next);
    }
  }

  describeConflict(): Fragment {
    const variable = this.conflict ?? this.variables[0];
    const shown = (types: readonly Type[]): string => [...new Set(types.map(instantiate).map(String))].join(", ");
    const parts: Fragment[] = [];
    if (variable.equal.length > 0) parts.push(fragment("bounds.equal", shown(variable.equal)));
    if (variable.lower.length > 0) parts.push(fragment("bounds.lower", shown(variable.lower)));
    if (variable.upper.length > 0) parts.push(fragment("bounds.upper", shown(variable.upper)));
    return fragment("incompatible.bounds", variable.parameter, parts);
  }

  /** Unlike the JLS, javac puts the bound of `Cage<A extends Animal>` on the `X` of a result `Cage<? extends X>`. */
  boundWildcards(result: Type): void {
    if (result.kind !== TypeKind.Class || !hasWildcards(result)) return;
    const formals = result.symbol.typeParameters;
    const captured = result.typeArguments.map(
      (argument: Type): Type =>
        argument.kind === TypeKind.Wildcard ? new TypeVariable("capture", null, this.known.object) : argument,
    );
    for (const [i, argument] of result.typeArguments.entries()) {
      if (argument.kind !== TypeKind.Wildcard || argument.variance !== Variance.Extends || isProper(argument)) continue;
      const declared = formals[i].upperBound;
      if (!isObject(declared)) isSubtypeUncaptured(argument.bound, substitute(declared, formals, captured));
    }
  }

  /** Capture conversion of a type that mentions this problem's variables (JLS 18.5.2.1). */
  captureOpen(type: Type): Type {
    if (type.kind !== TypeKind.Class || !hasWildcards(type)) return type;
    const typeArguments = type.typeArguments.map((argument: Type, i: number): Type => {
      if (argument.kind !== TypeKind.Wildcard) return argument;
      const formal = type.symbol.typeParameters[i];
      const declared =
        formal.upperBound.kind === TypeKind.Class && formal.upperBound.typeArguments.length === 0
          ? formal.upperBound
          : erasure(formal);
      const variable = new TypeVariable(
        "capture",
        null,
        argument.variance === Variance.Extends ? argument.bound : declared,
      );
      variable.wildcard = argument;
      if (argument.variance === Variance.Super) variable.lowerBound = argument.bound;
      const settle = (): void => {
        const bound = glb([instantiate(variable.upperBound), declared]);
        variable.upperBound = bound.kind === TypeKind.Error ? instantiate(variable.upperBound) : bound;
        if (variable.lowerBound !== null) variable.lowerBound = instantiate(variable.lowerBound);
      };
      if (isProper(argument)) settle();
      else this.finishers.unshift(settle);
      return variable;
    });
    return new ClassType(type.symbol, typeArguments, type.outer);
  }
}

function closureOf(start: Set<Variable>): Set<Variable> {
  const closure = new Set(start);
  for (const variable of closure) for (const next of dependenciesOf(variable)) closure.add(next);
  return closure;
}
