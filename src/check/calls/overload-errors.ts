// Reports why no method, or more than one, fits a call.

import { Diagnostic, type Fragment, fragment } from "../../diagnostics/diagnostic.ts";
import { containsError } from "../../model/substitution.ts";
import type { ClassSymbol, MethodSymbol } from "../../model/symbols.ts";
import { ERROR, NO_TYPES, type Type } from "../../model/types.ts";
import { type Expression, Kind } from "../../syntax/tree.ts";
import type { Name, Span } from "../../text/source-file.ts";
import { reportInaccessible } from "../lookup/access.ts";
import { hasSameErasure } from "../lookup/inherited.ts";
import { reportUnresolved } from "../lookup/unresolved.ts";
import { RecoveryDemand } from "./demands.ts";
import { isErroneous, type Operand, releaseEffects } from "./operands.ts";
import {
  Ambiguity,
  type Choice,
  chooseMethod,
  explainRejection,
  memberTypeOf,
  type Query,
  type Rejection,
} from "./overloads.ts";

export interface FailedCall {
  readonly at: Span;
  readonly name: Name;
  readonly candidates: readonly MethodSymbol[];
  /** What stands before the dot of a method call. */
  readonly receiver?: Expression | null;
  /** The class whose type arguments were to be inferred. */
  readonly diamond?: ClassSymbol | null;
}

/** Null if no method is applicable, which the caller reports. */
export function selectMethod(query: Query, at: Span, candidates: readonly MethodSymbol[]): Choice | null {
  const outcome = chooseMethod(query, candidates);
  return outcome instanceof Ambiguity ? reportAmbiguity(query, at, outcome) : outcome;
}

/** An error in an argument or in a candidate silences that of the call. */
function isSilent({ operands, typeArguments }: Query): boolean {
  return operands.some(isErroneous) || typeArguments.some(containsError);
}

/** Gives the first of the methods, with which javac goes on. */
function reportAmbiguity(query: Query, at: Span, { choices }: Ambiguity): Choice {
  const [first, second] = choices;
  if (isSilent(query) || choices.some((choice: Choice): boolean => choice.type.parameters.some(containsError)))
    return first;
  // The clash of their declarations has been reported.
  const isClash =
    first.method.declaringClass === second.method.declaringClass &&
    hasSameErasure(first.method.type.parameters, second.method.type.parameters);
  if (isClash && query.env.checker.log.errorCount > 0) return first;
  const name = first.method.isConstructor ? first.method.declaringClass.name : first.method.name;
  const place = ({ method }: Choice): string => `${method} in ${method.declaringClass}`;
  query.env.checker.log.error(at, "ref.ambiguous", name, place(first), place(second));
  return first;
}

/** For a call that no method is applicable to. Also completes the arguments. */
export function reportFailedCall(query: Query, call: FailedCall): void {
  const checker = query.env.checker;
  for (const operand of query.operands) {
    if (operand.isFunctional) continue;
    releaseEffects(checker, operand.effects);
    operand.effects = null;
  }
  if (!isSilent(query)) reportCause(query, call);
  const parameters = likelyParameters(query, call.candidates);
  for (const [i, operand] of query.operands.entries()) {
    if (operand.tree.kind === Kind.Lambda) operand.constrain(parameters[i] ?? ERROR, new RecoveryDemand(checker));
    else operand.recover(checker);
  }
}

/** javac types the parameters of a lambda from the last method that it tried, unless that one is generic. */
function likelyParameters(query: Query, candidates: readonly MethodSymbol[]): readonly Type[] {
  const method = candidates[0]?.declaringClass.sourceFile === null ? candidates.at(-1) : candidates.at(0);
  if (method === undefined || method.isConstructor) return NO_TYPES;
  const type = memberTypeOf(query, method);
  return type.typeParameters.length === 0 ? type.parameters : NO_TYPES;
}

export function recoverOperands({ env, operands }: Pick<Query, "env" | "operands">): void {
  for (const operand of operands) operand.recover(env.checker);
}

function describe(operands: readonly Operand[]): string[] {
  return operands.map(String);
}

function kindOf(method: MethodSymbol): string {
  return method.isConstructor ? "constructor" : "method";
}

function reportCause(query: Query, call: FailedCall): void {
  const { env, site } = query;
  const { at, name, candidates } = call;
  const log = env.checker.log;
  const args = describe(query.operands);
  if (candidates.length === 0) {
    const hasTypeArguments = query.typeArguments.length > 0;
    reportUnresolved(env, at, {
      kind: "method",
      name,
      site: call.receiver === null ? null : site,
      receiver: call.receiver,
      args,
      hasTypeArguments,
    });
    return;
  }
  const rejections = candidates.map((method: MethodSymbol): Rejection => explainRejection(query, method));
  if (rejections.every((rejection: Rejection): boolean => rejection.cause === "access")) {
    reportInaccessible(env, at, site, rejections[0].method);
    return;
  }
  const [first] = rejections;
  if (call.diamond) {
    if (rejections.length === 1) log.error(at, "cant.apply.diamond.1", call.diamond, first.reason);
    else log.error(at, "cant.apply.diamond", call.diamond, args);
    return;
  }
  const error =
    rejections.length === 1
      ? log.error(
          at,
          first.cause === "typeArguments" ? "cant.apply.symbol.noargs" : "cant.apply.symbol",
          kindOf(first.method),
          first.method,
          args,
          first.reason,
        )
      : log.error(
          at,
          "cant.apply.symbols",
          kindOf(first.method),
          first.method.isConstructor ? first.method.declaringClass.name : name,
          args,
        );
  if (rejections.length > 1)
    for (const { method, reason } of rejections) error.withDetail(fragment("inapplicable.method", method, reason));
  const plausible = rejections.filter((rejection: Rejection): boolean => rejection.cause !== "arity");
  if (plausible.length === 1 && plausible[0].at !== null) simplify(error, plausible[0].at, plausible[0].reason);
}

/** For a lambda or method reference that turns out not to fit the method that was chosen. */
export function reportArgumentMismatch(
  query: Query,
  call: Span,
  method: MethodSymbol,
  at: Span,
  reason: Fragment,
): void {
  simplify(
    query.env.checker.log.error(call, "cant.apply.symbol", kindOf(method), method, describe(query.operands), reason),
    at,
    reason,
  );
}

/** Except in raw or verbose output, javac shows such an error as a mismatch at the argument. */
function simplify(error: Diagnostic, at: Span, reason: Fragment): void {
  error.simplified = new Diagnostic(
    "error",
    "prob.found.req",
    error.file,
    { pos: at.pos, start: at.start, end: at.end },
    [reason],
  );
}
