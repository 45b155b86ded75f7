// Relations between method signatures (JLS 8.4.2, 8.4.5) and overriding (JLS 8.4.8.1).

import { eraseAll, erasure } from "./erasure.ts";
import { Flag } from "./flags.ts";
import { isMemberOf, methodTypeIn } from "./members.ts";
import { substitute, substituteAll } from "./substitution.ts";
import { isSameType, isSameTypes, isSubtype, isSubtypeUnchecked } from "./subtyping.ts";
import { isSubclass } from "./supertypes.ts";
import type { ClassSymbol, MethodSymbol } from "./symbols.ts";
import { isReference, type MethodType } from "./types.ts";

/** JLS 8.4.4. */
export function hasSameTypeParameters(a: MethodType, b: MethodType): boolean {
  const from = b.typeParameters;
  const to = a.typeParameters;
  if (from.length !== to.length) return false;
  for (let i = 0; i < to.length; i++) {
    if (!isSameType(to[i].upperBound, substitute(from[i].upperBound, from, to))) return false;
  }
  return true;
}

export function hasSameParameters(a: MethodType, b: MethodType): boolean {
  if (a.parameters.length !== b.parameters.length || !hasSameTypeParameters(a, b)) return false;
  return isSameTypes(a.parameters, substituteAll(b.parameters, b.typeParameters, a.typeParameters));
}

export function isSubsignature(a: MethodType, b: MethodType): boolean {
  if (a.parameters.length !== b.parameters.length) return false;
  return (
    hasSameParameters(a, b) || (a.typeParameters.length === 0 && isSameTypes(a.parameters, eraseAll(b.parameters)))
  );
}

export function isOverrideEquivalent(a: MethodType, b: MethodType): boolean {
  return isSubsignature(a, b) || isSubsignature(b, a);
}

/** Whether `a`'s result may stand for `b`'s, perhaps with an unchecked warning. */
export function isReturnSubstitutable(a: MethodType, b: MethodType): boolean {
  const isAdaptable = a.typeParameters.length === b.typeParameters.length;
  const wanted = isAdaptable ? substitute(b.result, b.typeParameters, a.typeParameters) : erasure(b.result);
  if (!isReference(a.result) || !isReference(wanted)) return isSameType(a.result, wanted);
  return isSubtypeUnchecked(a.result, wanted) || (!hasSameParameters(a, b) && isSubtype(a.result, erasure(wanted)));
}

function isOverridableIn(method: MethodSymbol, cls: ClassSymbol): boolean {
  const flags = method.flags;
  if (flags & Flag.Public) return true;
  if (flags & Flag.Private || cls.isInterface) return false;
  return (flags & Flag.Protected) !== 0 || method.declaringClass.package === cls.package;
}

/**
 * Whether `method` overrides `other` from `origin`: directly, or as an inherited implementation.
 * A method overrides itself; result types and `static` are not looked at.
 */
export function overrides(method: MethodSymbol, other: MethodSymbol, origin: ClassSymbol): boolean {
  if (method === other) return !method.isConstructor;
  if (method.name !== other.name || method.isConstructor) return false;
  if (method.type.parameters.length !== other.type.parameters.length) return false;
  const owner = method.declaringClass;
  if (isOverridableIn(other, owner) && isSubclass(owner, other.declaringClass)) {
    if (isSubsignature(method.type, methodTypeIn(owner.type, other))) return true;
  }
  if (method.flags & Flag.Abstract || !(other.flags & (Flag.Abstract | Flag.Default))) return false;
  if (owner === origin || !isOverridableIn(other, origin) || !isMemberOf(method, origin)) return false;
  return isSubsignature(methodTypeIn(origin.type, method), methodTypeIn(origin.type, other));
}

/** The nearest method in `origin` or its superclasses that overrides `method`. It may be abstract. */
export function findImplementation(method: MethodSymbol, origin: ClassSymbol): MethodSymbol | null {
  for (let cls: ClassSymbol | undefined = origin; cls !== undefined; cls = cls.superclass?.symbol) {
    let found: MethodSymbol | null = null;
    for (const candidate of cls.methodsNamed(method.name)) {
      if (!overrides(candidate, method, origin)) continue;
      if (!(candidate.flags & Flag.Abstract)) return candidate;
      found ??= candidate;
    }
    if (found !== null) return found;
  }
  return null;
}
