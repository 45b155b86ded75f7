// Finds the methods that desugared code calls.

import { erasedSignature } from "../../model/erasure.ts";
import { Flag } from "../../model/flags.ts";
import { preferredAbstract } from "../../model/functional.ts";
import { isMemberOf } from "../../model/members.ts";
import { inOrderOfPreference, methodsInHierarchy } from "../../model/method-lookup.ts";
import { isSameTypes, isSubtype } from "../../model/subtyping.ts";
import { isSubclass, supertypeTable } from "../../model/supertypes.ts";
import { type ClassSymbol, type MethodSymbol, SymbolKind, type VariableSymbol } from "../../model/symbols.ts";
import type { Type } from "../../model/types.ts";
import type { Name } from "../../text/source-file.ts";

/** A class file lacks what the language says that its class has, as an enum has `values()`. */
export class MissingMethod extends Error {
  constructor(
    readonly owner: ClassSymbol,
    method: string,
  ) {
    super(`it has no method ${method}`);
  }
}

/** The method that `owner` declares with that name and, if they are given, those erased parameters. */
export function declaredMethod(owner: ClassSymbol, name: Name, parameters?: readonly Type[]): MethodSymbol {
  for (const method of owner.methodsNamed(name)) {
    if (parameters === undefined || isSameTypes(erasedSignature(method).parameters, parameters)) return method;
  }
  throw new MissingMethod(owner, `${name}(${parameters?.join(",") ?? "…"})`);
}

/** The method that a call without arguments on a `site` resolves to (JLS 15.12.2.5). */
export function methodWithoutParameters(site: ClassSymbol, name: Name): MethodSymbol {
  let best: MethodSymbol | null = null;
  for (const owner of supertypeTable(site).keys()) {
    for (const method of owner.methodsNamed(name)) {
      if (method.flags & (Flag.Static | Flag.Private) || method.type.parameters.length > 0) continue;
      if (best === null && !owner.isInterface && !(method.flags & Flag.Abstract)) return method;
      if (best === null || isMoreSpecific(method, best)) best = method;
    }
  }
  return best ?? declaredMethod(site, name, []);
}

/** As `Call.hasMergedThrows`, for a call without arguments that the source only implies. */
export function mergesThrows(site: ClassSymbol, method: MethodSymbol): boolean {
  if (!(method.flags & Flag.Abstract) || method.declaringClass === site) return false;
  const rivals = methodsInHierarchy(site, method.name).filter(
    (other: MethodSymbol): boolean => other.type.parameters.length === 0,
  );
  return rivals.length > 1 && (preferredAbstract(site.type, inOrderOfPreference(rivals))?.type.thrown.length ?? 0) > 0;
}

/** Whether `cls` declares or inherits the member. A field can be hidden on the way down (JLS 8.3). */
export function hasMember(member: MethodSymbol | VariableSymbol, cls: ClassSymbol): boolean {
  const owner = member.declaringClass;
  if (owner === cls) return true;
  if (!isMemberOf(member, cls)) return false;
  if (member.kind === SymbolKind.Method || owner.isInterface) return true;
  for (let step: ClassSymbol | undefined = cls; step !== undefined && step !== owner; step = step.superclass?.symbol) {
    if (step.field(member.name) !== null) return false;
  }
  return true;
}

function isMoreSpecific(method: MethodSymbol, other: MethodSymbol): boolean {
  if (isSubclass(other.declaringClass, method.declaringClass)) return false;
  if (isSubclass(method.declaringClass, other.declaringClass) && other.declaringClass.isInterface) return true;
  return !isSubtype(erasedSignature(other).result, erasedSignature(method).result);
}
