// Reports why no method, or more than one, fits a call.

import { Diagnostic, type Fragment, fragment } from "../../diagnostics/diagnostic.ts";
import { containsError } from "../../model/substitution.ts";
import type { ClassSymbol, MethodSymbol } from "../../model/symbols.ts";
import type { Name, Span } from "../../text/source-file.ts";
import { reportInaccessible } from "../lookup/access.ts";
import { reportUnresolved } from "../lookup/unresolved.ts";
import { isErroneous, type Operand, releaseEffects } from "./operands.ts";
import { type Ambiguity, type Choice, explainRejection, type Query, type Rejection } from "./overloads.ts";

export interface FailedCall {
  readonly at: Span;
  readonly name: Name;
  readonly candidates: readonly MethodSymbol[];
  readonly ambiguity: Ambiguity | null;
  readonly isQualified: boolean;
  readonly isOnSelf: boolean;
  /** The class whose type arguments were to be inferred. */
  readonly diamond?: ClassSymbol | null;
}

/** Also completes the arguments. An error in one of them, or in a candidate, silences the error of the call. */
export function reportFailedCall(query: Query, call: FailedCall): void {
  const checker = query.env.checker;
  for (const operand of query.operands) {
    if (operand.isFunctional) continue;
    releaseEffects(checker, operand.effects);
    operand.effects = null;
  }
  const isSilent = query.operands.some(isErroneous) || query.typeArguments.some(containsError);
  if (!isSilent) reportCause(query, call);
  recoverOperands(query);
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
  const { at, name, candidates, ambiguity } = call;
  const log = env.checker.log;
  if (ambiguity !== null) {
    const [first, second] = ambiguity.choices;
    if (!ambiguity.choices.some((choice: Choice): boolean => choice.type.parameters.some(containsError))) {
      log.error(
        at,
        "ref.ambiguous",
        name,
        `${first.method} in ${first.method.declaringClass}`,
        `${second.method} in ${second.method.declaringClass}`,
      );
    }
    return;
  }
  const args = describe(query.operands);
  if (candidates.length === 0) {
    const hasTypeArguments = query.typeArguments.length > 0;
    reportUnresolved(env, at, {
      kind: "method",
      name,
      site: call.isQualified ? site : null,
      isOnSelf: call.isOnSelf,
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
