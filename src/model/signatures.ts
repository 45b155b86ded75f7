// Relations between method signatures (JLS 8.4.2, 8.4.5).

import { eraseAll, erasure } from "./erasure.ts";
import { substitute, substituteAll } from "./substitution.ts";
import { isSameType, isSameTypes, isSubtype, widensOrConvertsUnchecked } from "./subtyping.ts";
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
  return (
    widensOrConvertsUnchecked(a.result, wanted) || (!hasSameParameters(a, b) && isSubtype(a.result, erasure(wanted)))
  );
}
