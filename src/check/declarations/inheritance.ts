// What a class owes to its supertypes as a whole (JLS 8.1.1.1, 8.1.5, 8.4.8). test/diagnostics/rules/inheritance.txt has the
// rules with examples. All errors at the class's name hide each other, so their order here is the order of precedence.

import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import { Flag } from "../../model/flags.ts";
import { methodTypeIn } from "../../model/members.ts";
import { findImplementation, overrides } from "../../model/overriding.ts";
import { isSameType, widensOrConvertsUnchecked } from "../../model/subtyping.ts";
import { directSupertypes, isSubclass, supertypeTable, supertypeWithClass } from "../../model/supertypes.ts";
import { type ClassSymbol, type MethodSymbol, SymbolKind } from "../../model/symbols.ts";
import type { ClassType } from "../../model/types.ts";
import { isReference } from "../../model/types.ts";
import type { Span } from "../../text/source-file.ts";
import type { Checker } from "../checker.ts";
import { hasSuitableResult, InheritedMethods, implementationIn } from "../lookup/inherited.ts";
import { pointAt, seenIn } from "../reporting.ts";
import { type Heir, reportConflict } from "./inherited-conflicts.ts";
import { checkOverride } from "./overriding.ts";

/** `known` spares the look-ups that the checks of the class's own methods share; it is null for an intersection's notional class. */
export function checkInheritance(checker: Checker, cls: ClassSymbol, at: Span, known: InheritedMethods | null): void {
  const inherited = known ?? new InheritedMethods(cls);
  const { log } = checker;
  const heir = { cls, inherited, unanswered: unansweredSupertypes(cls) };
  const missing = cls.flags & (Flag.Abstract | Flag.Interface) ? null : firstWithoutBody(heir);
  if (missing !== null) log.error(at, "does.not.override.abstract", cls, seenIn(cls, missing), missing.declaringClass);
  const repeated = repeatedInterface(cls);
  reportConflict(checker, at, heir, repeated);
  if (repeated !== null) {
    log.error(
      at,
      "cant.inherit.diff.arg",
      repeated.symbol,
      repeated,
      supertypeWithClass(cls.type, repeated.symbol) ?? repeated,
    );
  }
  const mark = log.entries.length;
  checkFulfilments(checker, at, heir);
  // `<T extends A & B>` overrides nothing that could be deprecated.
  if (known === null)
    log.restore(log.takeSince(mark).filter(({ category }: Diagnostic): boolean => category !== "deprecation"));
}

/** The first abstract method that has no body in `cls`. */
export function findUnimplemented(cls: ClassSymbol): MethodSymbol | null {
  return firstWithoutBody({ cls, inherited: new InheritedMethods(cls), unanswered: unansweredSupertypes(cls) });
}

function firstWithoutBody({ cls, inherited, unanswered }: Heir): MethodSymbol | null {
  for (const owner of unanswered) {
    for (const member of owner.members) {
      if (member.kind !== SymbolKind.Method || (member.flags & (Flag.Abstract | Flag.Private)) !== Flag.Abstract)
        continue;
      const found = implementationIn(member, cls);
      if (found !== null && !isExactImplementation(found, member, cls)) return member;
      if (found === null || found === member ? !isDefaulted(member, cls, inherited) : found.flags & Flag.Abstract)
        return member;
    }
  }
  return null;
}

/** Only a declared override may erase a result: an inherited `Object next()` is no body for `<R> R next()`. */
function isExactImplementation(method: MethodSymbol, duty: MethodSymbol, cls: ClassSymbol): boolean {
  if (duty.type.typeParameters.length === 0 || method.type.typeParameters.length > 0) return true;
  if (overrides(method, duty, method.declaringClass)) return true;
  const result = methodTypeIn(cls.type, duty).result;
  return !isReference(result) || widensOrConvertsUnchecked(methodTypeIn(cls.type, method).result, result);
}

function unansweredSupertypes(cls: ClassSymbol): Set<ClassSymbol> {
  const found = new Set<ClassSymbol>();
  const add = (symbol: ClassSymbol): void => {
    if (found.has(symbol)) return;
    found.add(symbol);
    for (const direct of directSupertypes(symbol.type)) {
      if (direct.symbol.flags & (Flag.Abstract | Flag.Interface)) add(direct.symbol);
    }
  };
  add(cls);
  return found;
}

/** Whether a default method supplies the body, and no subinterface has made it abstract again. */
function isDefaulted(method: MethodSymbol, cls: ClassSymbol, inherited: InheritedMethods): boolean {
  if (!method.declaringClass.isInterface) return false;
  const namesakes = inherited.named(method.name);
  return namesakes.some(
    (body: MethodSymbol): boolean =>
      (body.flags & Flag.Default) !== 0 &&
      isSubclass(body.declaringClass, method.declaringClass) &&
      overrides(body, method, cls) &&
      hasSuitableResult(body, method, cls) &&
      !namesakes.some(
        (later: MethodSymbol): boolean =>
          later.declaringClass !== body.declaringClass &&
          later.declaringClass.isInterface &&
          isSubclass(later.declaringClass, body.declaringClass) &&
          overrides(later, body, cls),
      ),
  );
}

/** JLS 8.1.5: `class C extends ArrayList<String> implements List<Integer>`. */
function repeatedInterface(cls: ClassSymbol): ClassType | null {
  const first = supertypeTable(cls);
  for (const direct of cls.interfaces) {
    for (const symbol of supertypeTable(direct.symbol).keys()) {
      const again = symbol.isGeneric ? supertypeWithClass(direct, symbol) : null;
      if (again !== null && !isSameType(first.get(symbol) ?? again, again)) return again;
    }
  }
  return null;
}

/** Whether `checkInheritance` checks whatever stands for this method, provided that its result suits. */
export function isDuty({ flags, declaringClass }: MethodSymbol): boolean {
  return (
    (flags & (Flag.Abstract | Flag.Default)) !== 0 && (declaringClass.flags & (Flag.Abstract | Flag.Interface)) !== 0
  );
}

/** JLS 8.4.8.3, for each abstract or default method of a supertype and the method that stands for it in `cls`. */
function checkFulfilments(checker: Checker, at: Span, { cls, inherited, unanswered }: Heir): void {
  for (const owner of inherited.supertypes) {
    if (!(owner.flags & (Flag.Abstract | Flag.Interface))) continue;
    const { members } = owner;
    const isAnswered = !unanswered.has(owner);
    for (let i = members.length - 1; i >= 0; i--) {
      const duty = members[i];
      if (duty.kind !== SymbolKind.Method || !isDuty(duty)) continue;
      if (isAnswered && cls.methodsNamed(duty.name).length === 0) continue;
      const method = implementationIn(duty, cls) ?? inheritedMisfit(duty, cls);
      if (method === null || method === duty || method.declaringClass.isInterface !== cls.isInterface) continue;
      const isWrittenHere = method.declaringClass === cls && method.pos >= 0;
      checkOverride(checker, isWrittenHere ? pointAt(method.pos) : at, method, duty, cls);
    }
  }
}

/** An inherited method with the signature of `duty` but another result. The class's own are checked one by one. */
function inheritedMisfit(duty: MethodSymbol, cls: ClassSymbol): MethodSymbol | null {
  const method = findImplementation(duty, cls);
  return method?.declaringClass === cls && !(method.flags & Flag.Generated) ? null : method;
}
