// What a method owes to one that it overrides or hides (JLS 8.4.8.3, 9.4.1.2). The ways in which the two can differ are
// found as a set, and a table says what is reported for each. test/diagnostics/rules/overriding.txt has the rules.

import type { ErrorKey, WarningKey } from "../../diagnostics/catalogue.ts";
import { type Argument, type Diagnostic, fragment } from "../../diagnostics/diagnostic.ts";
import { eraseAll, erasure } from "../../model/erasure.ts";
import { isCoveredBy } from "../../model/exception-sets.ts";
import { Flag } from "../../model/flags.ts";
import type { KnownClasses } from "../../model/known.ts";
import { methodTypeIn } from "../../model/members.ts";
import { findImplementation } from "../../model/overriding.ts";
import { isReturnSubstitutable } from "../../model/signatures.ts";
import { substitute, substituteAll } from "../../model/substitution.ts";
import { Conformance, conformance, isUncheckedException } from "../../model/subtyping.ts";
import { type ClassSymbol, type MethodSymbol, Special } from "../../model/symbols.ts";
import { type ClassType, isReference, type MethodType, type Type } from "../../model/types.ts";
import type { Span } from "../../text/source-file.ts";
import type { Checker } from "../checker.ts";
import { noteDeprecated } from "../lint/uses.ts";
import { pointAt, withOwner } from "../reporting.ts";

export function accessRank(flags: number): number {
  return flags & Flag.Public ? 3 : flags & Flag.Protected ? 2 : flags & Flag.Private ? 0 : 1;
}

export function accessName(flags: number): string {
  return ["private", "package-private", "protected", "public"][accessRank(flags)];
}

/** A method and the one that it replaces, each with its type as a member of `origin`. */
interface Replacement {
  readonly known: KnownClasses;
  readonly origin: ClassSymbol;
  readonly method: MethodSymbol;
  readonly other: MethodSymbol;
  readonly own: MethodType;
  readonly promised: MethodType;
}

/** The ways in which a method can fall short of the one that it replaces. */
const enum Gap {
  None = 0,
  StaticForInstance = 1 << 0,
  InstanceForStatic = 1 << 1,
  Final = 1 << 2,
  Access = 1 << 3,
  Result = 1 << 4,
  UncheckedResult = 1 << 5,
  Thrown = 1 << 6,
  UncheckedThrown = 1 << 7,
  VarargsForArray = 1 << 8,
  ArrayForVarargs = 1 << 9,
  Deprecated = 1 << 10,
  DefaultForObject = 1 << 11,

  /** All that an element of an annotation interface is held to. */
  OfKind = StaticForInstance | InstanceForStatic | Final,
  Advice = VarargsForArray | ArrayForVarargs | Deprecated,
  All = ~0,
}

interface Finding {
  readonly gap: Gap;
  /** The gaps further down the table that are not worth a word after this one. */
  readonly hides: Gap;
  report(checker: Checker, at: Span, replacement: Replacement): void;
}

type Details = (replacement: Replacement) => Argument[];

function error(gap: Gap, key: ErrorKey, details: Details = (): Argument[] => []): Finding {
  const report = ({ log }: Checker, at: Span, pair: Replacement): void =>
    pointTo(pair.other, log.error(at, key, withOwner(pair.method), withOwner(pair.other), ...details(pair)));
  return { gap, hides: Gap.All, report };
}

function warning(
  gap: Gap,
  hides: Gap,
  lint: string,
  key: WarningKey,
  details: Details = (): Argument[] => [],
): Finding {
  const report = ({ log }: Checker, at: Span, pair: Replacement): void =>
    void log.lint(lint, at, key, withOwner(pair.method), withOwner(pair.other), ...details(pair));
  return { gap, hides, report };
}

function pointTo(other: MethodSymbol, error: Diagnostic): void {
  if (other.pos >= 0)
    error.withRelated(pointAt(other.pos), fragment("overridden.here"), other.declaringClass.sourceFile);
}

/** In the order of reporting. It is built only when there is something to report. */
function findings(): readonly Finding[] {
  const results = (pair: Replacement): Argument[] => [pair.own.result, promisedResult(pair)];
  return [
    error(Gap.StaticForInstance, "override.static"),
    error(Gap.Final | Gap.InstanceForStatic, "override.meth", ({ other }) => [
      other.flags & Flag.Final ? "final" : "static",
    ]),
    error(Gap.Access, "override.weaker.access", ({ other }) => [accessName(other.flags)]),
    error(Gap.Result, "override.incompatible.ret", results),
    warning(Gap.UncheckedResult, Gap.None, "unchecked", "override.unchecked.ret", results),
    error(Gap.Thrown, "override.meth.doesnt.throw", (pair) => excess(pair, eraseAll(pair.promised.thrown)).slice(0, 1)),
    warning(Gap.UncheckedThrown, Gap.Advice, "unchecked", "override.unchecked.thrown", (pair) =>
      excess(pair, promisedThrown(pair)).slice(0, 1),
    ),
    warning(Gap.VarargsForArray, Gap.None, "overrides", "override.varargs.missing"),
    warning(Gap.ArrayForVarargs, Gap.None, "overrides", "override.varargs.extra"),
    {
      gap: Gap.Deprecated,
      hides: Gap.None,
      report: (checker, at, { other, origin }) => noteDeprecated(checker, at, other, origin),
    },
    {
      gap: Gap.DefaultForObject,
      hides: Gap.All,
      report: ({ log }, at, { method }) => log.error(at, "default.overrides.object.member", method),
    },
  ];
}

/** `method` overrides or hides `other` as a member of `origin`. */
export function checkOverride(
  checker: Checker,
  at: Span,
  method: MethodSymbol,
  other: MethodSymbol,
  origin: ClassSymbol,
): void {
  let gaps = modifierGaps(method, other, origin);
  const { result, thrown } = method.type;
  if (gaps === Gap.None && thrown.length === 0 && result === other.type.result && result === erasure(result)) return;
  const own = methodTypeIn(origin.type, method);
  const promised = methodTypeIn(origin.type, other);
  const pair: Replacement = { known: checker.known, origin, method, other, own, promised };
  gaps |= resultGap(pair) | thrownGap(pair);
  if (origin.flags & Flag.Annotation) gaps &= Gap.OfKind;
  if (gaps === Gap.None) return;
  for (const finding of findings()) {
    if (!(gaps & finding.gap)) continue;
    finding.report(checker, at, pair);
    gaps &= ~finding.hides;
  }
}

function modifierGaps(method: MethodSymbol, other: MethodSymbol, origin: ClassSymbol): Gap {
  const gained = method.flags & ~other.flags;
  const lost = other.flags & ~method.flags;
  return (
    (gained & Flag.Static ? Gap.StaticForInstance : 0) |
    (lost & Flag.Static ? Gap.InstanceForStatic : 0) |
    (gained & Flag.Varargs ? Gap.VarargsForArray : 0) |
    (lost & Flag.Varargs ? Gap.ArrayForVarargs : 0) |
    (gained & Flag.Default && other.declaringClass.special === Special.Object ? Gap.DefaultForObject : 0) |
    (other.flags & Flag.Final ? Gap.Final : 0) |
    (other.flags & Flag.Deprecated && isFirstToOverride(origin, other) ? Gap.Deprecated : 0) |
    (accessRank(method.flags) < accessRank(other.flags) ? Gap.Access : 0)
  );
}

/** No superclass has overridden the method, or else the class takes it anew from an interface that it names. */
function isFirstToOverride(origin: ClassSymbol, method: MethodSymbol): boolean {
  const inherited = origin.superclass === null ? null : findImplementation(method, origin.superclass.symbol);
  if (inherited === null || inherited === method) return true;
  return origin.interfaces.some(({ symbol }: ClassType): boolean => symbol === method.declaringClass);
}

/** JLS 8.4.5. */
function resultGap(pair: Replacement): Gap {
  const { own, promised } = pair;
  if (own.result === promised.result) return Gap.None;
  if (!isReturnSubstitutable(own, promised)) return Gap.Result;
  if (!isReference(own.result)) return Gap.None;
  const fit = conformance(own.result, promisedResult(pair));
  return fit === Conformance.Safe || fit === Conformance.SilentlyUnchecked ? Gap.None : Gap.UncheckedResult;
}

/** JLS 8.4.8.3 asks only for the erasure of the throws clause; to need it is worth a warning. */
function thrownGap(pair: Replacement): Gap {
  if (pair.own.thrown.length === 0 || excess(pair, promisedThrown(pair)).length === 0) return Gap.None;
  return excess(pair, eraseAll(pair.promised.thrown)).length === 0 ? Gap.UncheckedThrown : Gap.Thrown;
}

/** The checked exceptions that the method declares beyond `allowed`. */
function excess({ known, own }: Replacement, allowed: readonly Type[]): Type[] {
  return own.thrown.filter((type: Type): boolean => !isCoveredBy(type, allowed) && !isUncheckedException(known, type));
}

/** Adapted to the type parameters of the overriding method (JLS 8.4.4), if it has any; likewise `promisedThrown`. */
function promisedResult({ own, promised }: Replacement): Type {
  if (own.typeParameters.length === 0) return promised.result;
  return substitute(promised.result, promised.typeParameters, own.typeParameters);
}

function promisedThrown({ own, promised }: Replacement): readonly Type[] {
  if (own.typeParameters.length === 0) return promised.thrown;
  return substituteAll(promised.thrown, promised.typeParameters, own.typeParameters);
}
