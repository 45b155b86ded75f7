// Finds the applicable methods, and the most specific of them (JLS 15.12.2).

import { type Fragment, fragment } from "../../diagnostics/diagnostic.ts";
import { Flag } from "../../model/flags.ts";
import { methodTypeIn } from "../../model/members.ts";
import { substitute, substituteSignature } from "../../model/substitution.ts";
import { widensOrConvertsUnchecked } from "../../model/subtyping.ts";
import type { MethodSymbol } from "../../model/symbols.ts";
import { type MethodType, NO_TYPES, type Type, TypeKind } from "../../model/types.ts";
import type { Span } from "../../text/source-file.ts";
import type { Env } from "../env.ts";
import { constrainArgument } from "../expressions/function-targets.ts";
import { Inference } from "../infer/inference.ts";
import { inaccessibility, isMemberAccessible, isTypeAccessible } from "../lookup/access.ts";
import { Conversion, Demand } from "./demands.ts";
import type { Operand } from "./operands.ts";
import { mostSpecific } from "./specificity.ts";

export const enum Phase {
  Strict,
  Loose,
  VariableArity,
}

/** What a call asks for. */
export class Query {
  /** Set for `super.m(…)`, `super(…)` and anonymous classes. */
  viaSuper = false;
  /** Replaces the member type: a diamond makes the constructors generic in the class's type parameters. */
  typeOf: ((method: MethodSymbol) => MethodType) | null = null;

  constructor(
    readonly env: Env,
    /** The type that is searched; null for statically imported methods. */
    readonly site: Type | null,
    readonly typeArguments: readonly Type[],
    readonly operands: readonly Operand[],
  ) {}
}

/** An applicable method. */
export class Choice {
  constructor(
    readonly method: MethodSymbol,
    /** As a member of the site, with explicit type arguments put in. */
    readonly type: MethodType,
    readonly phase: Phase,
    readonly isUnchecked: boolean,
    readonly hasMergedThrows: boolean = false,
  ) {}
}

export class Ambiguity {
  constructor(readonly choices: readonly Choice[]) {}
}

/** Why a candidate is not applicable. */
export class Rejection {
  constructor(
    readonly method: MethodSymbol,
    readonly reason: Fragment,
    /** The argument that does not fit, if that is the reason. */
    readonly at: Span | null,
    readonly cause: "arity" | "access" | "types" | "typeArguments",
  ) {}
}

/** Remembers the first argument that does not fit. */
class TrialDemand extends Demand {
  failure: Fragment | null = null;
  failedAt: Span | null = null;
  isUnchecked = false;

  override fail(at: Span, reason: Fragment): boolean {
    this.failure ??= reason;
    this.failedAt ??= at;
    return false;
  }

  override noteUnchecked(): void {
    this.isUnchecked = true;
  }
}

/** The type that the argument at `index` is passed as. */
export function parameterAt(type: MethodType, index: number, phase: Phase): Type {
  const last = type.parameters.length - 1;
  if (phase !== Phase.VariableArity || index < last) return type.parameters[index];
  const array = type.parameters[last];
  return array.kind === TypeKind.Array ? array.element : array;
}

export function conversionOf(phase: Phase): Conversion {
  return phase === Phase.Strict ? Conversion.Strict : Conversion.Loose;
}

export function hasArity(method: MethodSymbol, count: number, phase: Phase): boolean {
  if (phase !== Phase.VariableArity) return method.type.parameters.length === count;
  return (method.flags & Flag.Varargs) !== 0 && method.type.parameters.length - 1 <= count;
}

/** Null if no method is applicable. */
export function chooseMethod(query: Query, candidates: readonly MethodSymbol[]): Choice | Ambiguity | null {
  const count = query.operands.length;
  for (let phase = Phase.Strict; phase <= Phase.VariableArity; phase++) {
    let first: Choice | null = null;
    let all: Choice[] | null = null;
    for (const method of candidates) {
      if (!hasArity(method, count, phase) || !isAccessible(query, method)) continue;
      const outcome = tryMethod(query, method, phase);
      if (!(outcome instanceof Choice)) continue;
      if (first === null) first = outcome;
      else if (all === null) all = [first, outcome];
      else all.push(outcome);
    }
    if (all !== null) return mostSpecific(query, all);
    if (first !== null) return first;
  }
  return null;
}

function isAccessible(query: Query, method: MethodSymbol): boolean {
  const site = query.site;
  if (site === null) return true;
  if (site.kind === TypeKind.Array && method.name === "clone") return isTypeAccessible(query.env, site);
  return isMemberAccessible(query.env, site, method, query.viaSuper);
}

/** For the error message, after `chooseMethod` has found nothing. */
export function explainRejection(query: Query, method: MethodSymbol): Rejection {
  const count = query.operands.length;
  let rejection = new Rejection(
    method,
    fragment("arg.length.mismatch", method.type.parameters.length, count),
    null,
    "arity",
  );
  for (const phase of [Phase.Loose, Phase.VariableArity]) {
    if (!hasArity(method, count, phase)) continue;
    const outcome = tryMethod(query, method, phase);
    if (outcome instanceof Choice) return new Rejection(method, inaccessibility(method), null, "access");
    rejection = outcome;
  }
  return rejection;
}

export function memberTypeOf(query: Query, method: MethodSymbol): MethodType {
  if (query.typeOf !== null) return query.typeOf(method);
  return query.site === null ? method.type : methodTypeIn(query.site, method);
}

function tryMethod(query: Query, method: MethodSymbol, phase: Phase): Choice | Rejection {
  let type = memberTypeOf(query, method);
  if (query.typeArguments.length > 0 && type.typeParameters.length > 0) {
    const problem = typeArgumentProblem(type, query.typeArguments);
    if (problem !== null) return new Rejection(method, problem, null, "typeArguments");
    type = substituteSignature(type, NO_TYPES, type.typeParameters, query.typeArguments);
  }
  const operands = query.operands;
  if (operands.length === 0 && type.typeParameters.length < 2) return new Choice(method, type, phase, false);
  const checker = query.env.checker;
  const inference = type.typeParameters.length === 0 ? null : new Inference(checker.known);
  const variables = inference === null ? NO_TYPES : inference.addVariables(type.typeParameters);
  const demand = new TrialDemand(checker, conversionOf(phase), inference, false);
  for (let i = 0; i < operands.length; i++) {
    const declared = parameterAt(type, i, phase);
    const parameter = inference === null ? declared : substitute(declared, type.typeParameters, variables);
    if (!constrainArgument(operands[i], parameter, demand)) {
      return new Rejection(method, demand.failure ?? fragment("argument.mismatch"), demand.failedAt, "types");
    }
  }
  if (inference !== null && !inference.isSolvable())
    return new Rejection(method, inference.describeConflict(), null, "types");
  return new Choice(method, type, phase, demand.isUnchecked);
}

function typeArgumentProblem(type: MethodType, typeArguments: readonly Type[]): Fragment | null {
  const formals = type.typeParameters;
  if (formals.length !== typeArguments.length) return fragment("wrong.number.type.args", formals.length);
  for (let i = 0; i < formals.length; i++) {
    const bound = substitute(formals[i].upperBound, formals, typeArguments);
    if (!widensOrConvertsUnchecked(typeArguments[i], bound))
      return fragment("explicit.param.do.not.conform.to.bounds", typeArguments[i], bound);
  }
  return null;
}
