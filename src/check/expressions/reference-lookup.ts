// Finds the method that a method reference means, for given parameter types (JLS 15.13.1).

import { type Fragment, fragment } from "../../diagnostics/diagnostic.ts";
import { capture, hasWildcards } from "../../model/capture.ts";
import { erasure, isRaw } from "../../model/erasure.ts";
import { Flag } from "../../model/flags.ts";
import { substitute } from "../../model/substitution.ts";
import { widensOrConvertsUnchecked } from "../../model/subtyping.ts";
import { supertypeWithClass, upperBoundOf } from "../../model/supertypes.ts";
import { CONSTRUCTOR_NAME, type MethodSymbol } from "../../model/symbols.ts";
import { ClassType, isReference, type MethodType, type Type, TypeKind } from "../../model/types.ts";
import { Kind, type MethodReference, ReferenceForm } from "../../syntax/tree.ts";
import { diamondType } from "../calls/creation.ts";
import { type Operand, StandaloneOperand } from "../calls/operands.ts";
import { Ambiguity, Choice, chooseMethod, explainRejection, hasArity, Phase, Query } from "../calls/overloads.ts";
import type { Env } from "../env.ts";
import { findVariables, isProper, type Variable } from "../infer/variables.ts";
import { isMemberAccessible } from "../lookup/access.ts";

export class Referent {
  constructor(
    readonly query: Query,
    readonly choice: Choice,
    readonly form: ReferenceForm,
  ) {}
}

/** The part of a method reference that does not depend on its target. */
export class ReferenceLookup {
  /** The one method that an exact method reference (JLS 15.13.1) can mean. */
  readonly exact: MethodSymbol | null;
  private readonly site: Type;

  constructor(
    readonly env: Env,
    private readonly tree: MethodReference,
    readonly receiver: Type,
    private readonly isType: boolean,
    readonly typeArguments: readonly Type[],
    readonly candidates: readonly MethodSymbol[],
  ) {
    this.site = this.isConstructor ? receiver : capture(upperBoundOf(receiver));
    const accessible = candidates.filter((method: MethodSymbol): boolean => this.isAccessible(method));
    const only = accessible.length === 1 ? accessible[0] : null;
    // Unlike the JLS, javac takes any reference through a raw type, or to a generic method, as inexact.
    const isOpen =
      only === null ||
      only.flags & Flag.Varargs ||
      only.type.typeParameters.length > 0 ||
      (isType && isRaw(receiver) && receiver.kind !== TypeKind.Array);
    this.exact = isOpen ? null : only;
  }

  get isConstructor(): boolean {
    return this.tree.name === CONSTRUCTOR_NAME;
  }

  private isAccessible(method: MethodSymbol): boolean {
    return (
      this.site.kind === TypeKind.Array ||
      isMemberAccessible(this.env, this.site, method, this.tree.receiver.kind === Kind.Super)
    );
  }

  /** JLS 15.12.2.1. */
  isPotentiallyCompatible(count: number): boolean {
    if (!this.isType || this.isConstructor) return this.takes(count, false);
    return this.takes(count, true) || (count > 0 && this.takes(count - 1, false));
  }

  /** Unlike the JLS, javac looks at variable arity only if no method, static or not, has the very number of parameters. */
  private takes(count: number, wantsStatic: boolean): boolean {
    const isFixed = this.candidates.some((method: MethodSymbol): boolean => hasArity(method, count, Phase.Loose));
    return this.candidates.some(
      (method: MethodSymbol): boolean =>
        ((method.flags & Flag.Static) !== 0) === wantsStatic &&
        hasArity(method, count, isFixed ? Phase.Loose : Phase.VariableArity),
    );
  }

  /** Gives the reason if there is none. The parameter types of an exact reference may mention inference variables. */
  find(parameters: readonly Type[]): Referent | Fragment {
    if (this.exact !== null) return this.findExact(this.exact, parameters);
    const direct = this.query(this.site, parameters);
    const first = chooseMethod(direct, this.candidates);
    const unbound = this.unboundQuery(parameters);
    const second = unbound === null ? null : chooseMethod(unbound, this.candidates);
    if (!this.isType || this.isConstructor) {
      return first instanceof Choice ? this.referent(direct, first) : this.explain(direct, first);
    }
    const hasStatic = this.offers(direct, first, true);
    const hasInstance = unbound !== null && this.offers(unbound, second, false);
    if (hasStatic && hasInstance) return fragment("ambiguous.reference", this.tree.name);
    if (first instanceof Choice && isStatic(first)) return this.referent(direct, first);
    if (unbound !== null && second instanceof Choice && !isStatic(second)) {
      if (widensOrConvertsUnchecked(parameters[0], this.receiver))
        return new Referent(unbound, second, ReferenceForm.Unbound);
      return fragment(
        "inapplicable.method",
        second.method,
        fragment("inconvertible.types", parameters[0], this.receiver),
      );
    }
    if (first instanceof Choice) return this.referent(direct, first);
    if (second instanceof Choice) return fragment("bad.static.method.in.unbound.lookup", second.method);
    return unbound === null ? this.explain(direct, first) : this.explain(unbound, second ?? first);
  }

  /** Whether a method that is, or is not, static is among the applicable ones of a search, most specific or not. */
  private offers(query: Query, outcome: Choice | Ambiguity | null, wantsStatic: boolean): boolean {
    if (outcome === null) return false;
    const best = outcome instanceof Choice ? outcome : outcome.choices[0];
    if (isStatic(best) === wantsStatic) return true;
    const other = chooseMethod(
      query,
      this.candidates.filter(({ flags }: MethodSymbol): boolean => ((flags & Flag.Static) !== 0) === wantsStatic),
    );
    return other !== null && (other instanceof Choice ? other : other.choices[0]).phase === best.phase;
  }

  private findExact(method: MethodSymbol, parameters: readonly Type[]): Referent | Fragment {
    const isUnbound = this.isType && !this.isConstructor && !(method.flags & Flag.Static);
    const query = this.query(this.site, isUnbound ? parameters.slice(1) : parameters);
    const count = method.type.parameters.length + (isUnbound ? 1 : 0);
    if (parameters.length !== count)
      return fragment("inapplicable.method", method, fragment("arg.length.mismatch", count, parameters.length));
    if (isUnbound && !(isReference(parameters[0]) && widensOrConvertsUnchecked(parameters[0], this.receiver))) {
      return fragment("inapplicable.method", method, fragment("inconvertible.types", parameters[0], this.receiver));
    }
    const choice = chooseMethod(query, [method]);
    if (!(choice instanceof Choice)) return this.explain(query, choice);
    return isUnbound ? new Referent(query, choice, ReferenceForm.Unbound) : this.referent(query, choice);
  }

  private query(site: Type, parameters: readonly Type[]): Query {
    const operands = parameters.map((type: Type): Operand => new StandaloneOperand(this.tree, captureParameter(type)));
    const query = new Query(this.env, site, this.typeArguments, operands);
    query.viaSuper = this.tree.receiver.kind === Kind.Super;
    if (
      this.isConstructor &&
      site.kind === TypeKind.Class &&
      site.typeArguments.length === 0 &&
      site.symbol.typeParameters.length > 0
    ) {
      query.typeOf = (method: MethodSymbol): MethodType => diamondType(site, method);
    }
    return query;
  }

  /** The second search, in which the first parameter is the receiver. */
  private unboundQuery(parameters: readonly Type[]): Query | null {
    if (!this.isType || this.isConstructor || parameters.length === 0) return null;
    const first = parameters[0];
    if (!isReference(first) && first.kind !== TypeKind.Error) return null;
    if (!widensOrConvertsUnchecked(first, erasure(this.receiver))) return null;
    const receiver = this.receiver;
    const inferred =
      receiver.kind === TypeKind.Class && isRaw(receiver) ? supertypeWithClass(first, receiver.symbol) : null;
    return this.query(inferred === null ? this.site : capture(inferred), parameters.slice(1));
  }

  private referent(query: Query, choice: Choice): Referent | Fragment {
    if (this.isConstructor) return new Referent(query, choice, ReferenceForm.Constructor);
    if (isStatic(choice) !== this.isType)
      return fragment(
        this.isType ? "bad.instance.method.in.unbound.lookup" : "bad.static.method.in.bound.lookup",
        choice.method,
      );
    return new Referent(
      query,
      choice,
      this.isType ? ReferenceForm.Static : query.viaSuper ? ReferenceForm.Super : ReferenceForm.Bound,
    );
  }

  private explain(query: Query, outcome: Choice | Ambiguity | null): Fragment {
    if (outcome instanceof Ambiguity) return fragment("ambiguous.reference", this.tree.name);
    if (this.candidates.length !== 1)
      return fragment("no.applicable.method", this.tree.name, query.operands.map(String));
    return fragment("inapplicable.method", this.candidates[0], explainRejection(query, this.candidates[0]).reason);
  }
}

function isStatic(choice: Choice): boolean {
  return (choice.method.flags & Flag.Static) !== 0;
}

/** In the capture of `Set<? extends E>`, javac takes an `E` that is still being inferred for the declared one. */
function captureParameter(type: Type): Type {
  if (isProper(type)) return capture(type);
  if (type.kind !== TypeKind.Class || !hasWildcards(type)) return type;
  const typeArguments = type.typeArguments.map((argument: Type): Type => {
    if (argument.kind !== TypeKind.Wildcard) return argument;
    const open = new Set<Variable>();
    findVariables(argument, open);
    return substitute(
      argument,
      [...open],
      [...open].map(({ parameter }: Variable): Type => parameter),
    );
  });
  return capture(new ClassType(type.symbol, typeArguments, type.outer));
}
