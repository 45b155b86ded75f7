// Finds type arguments for the variables of which only the erased type is known. Code is written once with such a
// variable raw, which shows how it is used, and then again with the type that suits those uses.

import { erasure, isRaw } from "../../model/erasure.ts";
import type { KnownClasses } from "../../model/known.ts";
import { methodTypeIn } from "../../model/members.ts";
import { containsError, mentionsAny } from "../../model/substitution.ts";
import type { MethodSymbol } from "../../model/symbols.ts";
import { type ClassType, classType, ERROR, type Type, TypeKind, Variance, WildcardType } from "../../model/types.ts";
import type { Expression } from "../../syntax/tree.ts";
import type { Expr, Variable } from "../ir/expressions.ts";
import { Inference } from "../typing/inference.ts";
import { descriptorOfType } from "../typing/locals.ts";

interface Uses {
  /** The class, with its own type parameters as arguments. */
  readonly generic: ClassType;
  readonly inference: Inference;
  /** The type parameters for which a wildcard will not do. */
  readonly consumed: Set<Type>;
}

type WatchCounts = readonly [open: number, assigned: number];

export class LocalTypes {
  /** The methods that have been given such types. */
  readonly methods: Set<string> = new Set();
  private readonly open: Map<Variable, Uses> = new Map();
  /** For the variables that start without a value: the types of those that they get later. */
  private readonly assigned: Map<Variable, Set<Type>> = new Map();
  /** Null for a variable that stays as it is. */
  private readonly settled: Map<Variable, Type | null> = new Map();

  constructor(private readonly known: KnownClasses) {}

  typeOf(variable: Variable): Type | null {
    return this.settled.get(variable) ?? null;
  }

  /** `isCreated`: it is given a new object, whose type arguments cannot be wildcards. */
  watch(variable: Variable, type: Type, isCreated: boolean): void {
    if (type.kind !== TypeKind.Class || this.settled.has(variable)) return;
    const { type: generic, typeParameters } = type.symbol;
    if (typeParameters.length === 0 || generic.outer !== null) return;
    const inference = new Inference(this.known, typeParameters);
    this.open.set(variable, { generic, inference, consumed: new Set(isCreated ? typeParameters : []) });
  }

  /** Its type may be a type variable, which only its values can show. */
  watchValues(variable: Variable): void {
    if (!this.settled.has(variable)) this.assigned.set(variable, new Set());
  }

  /** The variable gets a value of that type. */
  noteValue(target: Expr, type: Type): void {
    const uses = this.usesOf(target);
    uses?.inference.addArgument(uses.generic, type);
    if (target.kind === "local" && type.kind !== TypeKind.Null) this.assigned.get(target.variable.original)?.add(type);
  }

  /** The variable is used where that type is wanted. */
  noteTarget(source: Expr, type: Type): void {
    const uses = this.usesOf(source);
    if (uses === undefined || type.kind !== TypeKind.Class || !type.symbol.isGeneric) return;
    uses.inference.addTarget(uses.generic, type);
    const isFree = (it: Type): boolean => it.kind === TypeKind.Wildcard && it.variance === Variance.Unbounded;
    if (type.typeArguments.length === 0 || !type.typeArguments.every(isFree))
      for (const variable of uses.inference.variables) uses.consumed.add(variable);
  }

  noteCall(receiver: Expr, method: MethodSymbol, args: readonly Expression[]): void {
    const uses = this.usesOf(receiver);
    if (uses === undefined) return;
    for (const [i, formal] of methodTypeIn(uses.generic, method).parameters.entries()) {
      if (i < args.length) uses.inference.addArgument(formal, args[i].type);
      for (const variable of uses.inference.variables) if (mentionsAny(formal, [variable])) uses.consumed.add(variable);
    }
  }

  /** The result of a call on the variable is cast to that type. */
  noteResult(receiver: Expr, method: MethodSymbol, type: Type): void {
    const uses = this.usesOf(receiver);
    if (uses === undefined) return;
    const { result } = methodTypeIn(uses.generic, method);
    // A type without known arguments gives way to any use that knows them.
    if (isRaw(type) || containsError(type)) uses.inference.addTarget(result, erasure(type));
    else uses.inference.addPreferred(result, type);
  }

  /** Decides on the variables that have been watched since those counts. Returns whether any has a new type. */
  settle([open, assigned]: WatchCounts): boolean {
    let isChanged = false;
    for (const [variable, { generic, inference, consumed }] of [...this.open].slice(open)) {
      const args = inference.variables.map((parameter: Type): Type => {
        const solution = inference.solution(parameter);
        const captured = solution.kind === TypeKind.Variable ? solution.wildcard : null;
        if (solution !== ERROR && captured === null) return solution;
        return consumed.has(parameter) ? ERROR : (captured ?? new WildcardType(Variance.Unbounded, this.known.object));
      });
      const isKnown = !args.some(containsError) && inference.isWithinBounds();
      this.settled.set(variable, isKnown ? classType(generic.symbol, args, null) : null);
      this.open.delete(variable);
      if (isKnown) this.methods.add(variable.method);
      isChanged ||= isKnown;
    }
    for (const [variable, [type, other]] of [...this.assigned].slice(assigned)) {
      this.assigned.delete(variable);
      if (type?.kind !== TypeKind.Variable || other !== undefined || type.wildcard !== null) continue;
      if (descriptorOfType(type) !== variable.type) continue;
      this.settled.set(variable, type);
      this.methods.add(variable.method);
      isChanged = true;
    }
    return isChanged;
  }

  get watched(): WatchCounts {
    return [this.open.size, this.assigned.size];
  }

  private usesOf(expr: Expr): Uses | undefined {
    return expr.kind === "local" ? this.open.get(expr.variable.original) : undefined;
  }
}
