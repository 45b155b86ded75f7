// The requirements on a method that overrides or hides another (JLS 8.4.8.1 to 8.4.8.3, 9.4.1.2).

import { fragment } from "../../diagnostics/diagnostic.ts";
import { erasure } from "../../model/erasure.ts";
import { Flag } from "../../model/flags.ts";
import { methodTypeIn } from "../../model/members.ts";
import { hasSameParameters, isReturnSubstitutable } from "../../model/signatures.ts";
import { substitute, substituteAll } from "../../model/substitution.ts";
import { Conformance, conformance, isSubtype, isUncheckedException } from "../../model/subtyping.ts";
import { isSubclass } from "../../model/supertypes.ts";
import { type ClassSymbol, type MethodSymbol, Special } from "../../model/symbols.ts";
import { isReference, type MethodType, type Type, TypeKind } from "../../model/types.ts";
import type { MethodDeclaration } from "../../syntax/tree.ts";
import type { Span } from "../../text/source-file.ts";
import type { Checker } from "../checker.ts";
import { noteDeprecated } from "../lint/uses.ts";
import { hasSuitableResult, implementationIn, overridesFrom } from "../lookup/inherited.ts";
import { pointAt, withOwner } from "../reporting.ts";

export function accessRank(flags: number): number {
  return flags & Flag.Public ? 3 : flags & Flag.Protected ? 2 : flags & Flag.Private ? 0 : 1;
}

export function accessName(flags: number): string {
  return ["private", "package-private", "protected", "public"][accessRank(flags)];
}

/** Checks a declared method against each that it overrides or hides, and returns whether there is one. */
export function checkOverrides(
  checker: Checker,
  tree: MethodDeclaration,
  method: MethodSymbol,
  candidates: readonly MethodSymbol[],
): boolean {
  const cls = method.declaringClass;
  let overridesAny = false;
  let isObjectMethod = false;
  for (const other of candidates) {
    if (!overridesFrom(method, other, cls)) continue;
    const isSuitable = hasSuitableResult(method, other, cls);
    if (isSuitable) overridesAny = true;
    if (isSuitable && other.declaringClass.special === Special.Object) isObjectMethod = true;
    // What implements an abstract or default method was checked with the class as a whole.
    if (!isSuitable || !(other.flags & (Flag.Abstract | Flag.Default)))
      checkOverride(checker, tree, method, other, cls);
  }
  if (isObjectMethod && method.flags & Flag.Default) checker.log.error(tree, "default.overrides.object.member", method);
  return overridesAny;
}

export function checkOverride(
  checker: Checker,
  at: Span,
  method: MethodSymbol,
  other: MethodSymbol,
  origin: ClassSymbol,
): void {
  const { log } = checker;
  const mark = log.entries.length;
  if (checkModifiers(checker, at, method, other)) checkResultAndThrows(checker, at, method, other, origin);
  const error = log.entries[mark];
  if (error?.severity === "error" && other.pos >= 0) {
    error.withRelated(pointAt(other.pos), fragment("overridden.here"), other.declaringClass.sourceFile);
  }
}

function checkModifiers({ log }: Checker, at: Span, method: MethodSymbol, other: MethodSymbol): boolean {
  const isStatic = (method.flags & Flag.Static) !== 0;
  if (isStatic && !(other.flags & Flag.Static)) {
    log.error(at, "override.static", withOwner(method), withOwner(other));
  } else if (other.flags & Flag.Final || (!isStatic && other.flags & Flag.Static)) {
    log.error(at, "override.meth", withOwner(method), withOwner(other), other.flags & Flag.Final ? "final" : "static");
  } else if (method.declaringClass.flags & Flag.Annotation) {
    return false;
  } else if (accessRank(method.flags) < accessRank(other.flags)) {
    log.error(at, "override.weaker.access", withOwner(method), withOwner(other), accessName(other.flags));
  } else {
    return true;
  }
  return false;
}

function checkResultAndThrows(
  checker: Checker,
  at: Span,
  method: MethodSymbol,
  other: MethodSymbol,
  origin: ClassSymbol,
): void {
  const { log } = checker;
  const own = methodTypeIn(origin.type, method);
  const base = methodTypeIn(origin.type, other);
  const isAdaptable = own.typeParameters.length === base.typeParameters.length;
  if (own.result !== base.result) {
    const wanted = isAdaptable ? substitute(base.result, base.typeParameters, own.typeParameters) : base.result;
    if (!isReturnSubstitutable(own, base)) {
      log.error(at, "override.incompatible.ret", withOwner(method), withOwner(other), own.result, wanted);
      return;
    }
    if (isUncheckedResult(own, base, wanted)) {
      log.lint("unchecked", at, "override.unchecked.ret", withOwner(method), withOwner(other), own.result, wanted);
    }
  }
  if (own.thrown.length > 0) {
    const allowed = isAdaptable ? substituteAll(base.thrown, base.typeParameters, own.typeParameters) : base.thrown;
    if (!checkThrows(checker, at, method, other, own.thrown, allowed)) return;
  }
  if ((method.flags ^ other.flags) & Flag.Varargs) {
    const key = method.flags & Flag.Varargs ? "override.varargs.missing" : "override.varargs.extra";
    log.lint("overrides", at, key, withOwner(method), withOwner(other));
  }
  if (other.flags & (Flag.Deprecated | Flag.ForRemoval) && !isImplementedAbove(other, origin)) {
    noteDeprecated(checker, at, other, origin);
  }
}

function isUncheckedResult(own: MethodType, base: MethodType, wanted: Type): boolean {
  if (!isReference(own.result)) return false;
  const result = conformance(own.result, wanted);
  return result === Conformance.Unchecked || (result === Conformance.None && !hasSameParameters(own, base));
}

function checkThrows(
  { known, log }: Checker,
  at: Span,
  method: MethodSymbol,
  other: MethodSymbol,
  thrown: readonly Type[],
  allowed: readonly Type[],
): boolean {
  let unchecked: Type | null = null;
  for (const type of thrown) {
    if (isUncheckedException(known, type) || allowed.some((limit: Type): boolean => isSubtype(type, limit))) continue;
    if (!allowed.some((limit: Type): boolean => isSubtype(type, erasure(limit)))) {
      log.error(at, "override.meth.doesnt.throw", withOwner(method), withOwner(other), type);
      return false;
    }
    unchecked ??= type;
  }
  if (unchecked !== null)
    log.lint("unchecked", at, "override.unchecked.thrown", withOwner(method), withOwner(other), unchecked);
  return unchecked === null;
}

/** A deprecated method that the superclass has dealt with is not worth another warning. */
function isImplementedAbove(other: MethodSymbol, origin: ClassSymbol): boolean {
  const superclass = origin.superclass?.symbol;
  if (superclass === undefined) return true;
  const owner = other.declaringClass;
  const above = isSubclass(superclass, owner) ? implementationIn(other, superclass) : null;
  if (!owner.isInterface) return above !== other;
  return (
    above !== null &&
    !origin.interfaces.some((type: Type): boolean => type.kind === TypeKind.Class && type.symbol === owner)
  );
}
