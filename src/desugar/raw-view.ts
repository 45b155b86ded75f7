// How javac will see a member once the rewritten classes have lost their type parameters and the library has not.

import { erasedSignature, eraseMethodType } from "../model/erasure.ts";
import { Flag } from "../model/flags.ts";
import { methodTypeIn } from "../model/members.ts";
import { isSubclass, supertypeTable } from "../model/supertypes.ts";
import type { ClassSymbol, MethodSymbol } from "../model/symbols.ts";
import type { MethodType } from "../model/types.ts";
import type { Draft } from "./draft.ts";

/** The library class, not itself generic, through which `cls` inherits from `owner` with type arguments; if any. */
export function typedRoute(draft: Draft, cls: ClassSymbol, owner: ClassSymbol): ClassSymbol | null {
  // The supertypes of a raw library type are raw all the way up.
  if (cls.isGeneric && !draft.isRewritten(cls)) return null;
  if (cls === owner || !owner.isGeneric || draft.isRewritten(owner) || !isSubclass(cls, owner)) return null;
  const isTyped = draft.isRewritten(cls)
    ? owner === draft.known.enum.symbol && cls.superclass?.symbol === owner
    : !cls.isGeneric;
  if (isTyped || (cls.superclass?.symbol === draft.known.enum.symbol && isSubclass(draft.known.enum.symbol, owner))) {
    return supertypeTable(cls).get(owner) === owner.erasure ? null : cls;
  }
  for (const type of [cls.superclass, ...cls.interfaces]) {
    const route = type === null ? null : typedRoute(draft, type.symbol, owner);
    if (route !== null) return route;
  }
  return null;
}

/** The erased type of `method` as a member of the raw `site`. */
export function rawMethodType(draft: Draft, site: ClassSymbol, method: MethodSymbol): MethodType {
  const route = method.flags & Flag.Static ? null : typedRoute(draft, site, method.declaringClass);
  return route === null ? erasedSignature(method) : eraseMethodType(methodTypeIn(route.type, method));
}

/** Whether a call with as many arguments could resolve to another method (JLS 15.12.2.1). */
export function isOverloaded(site: ClassSymbol, method: MethodSymbol): boolean {
  const count = method.type.parameters.length;
  const own = erasedSignature(method).parameters.join();
  for (const owner of method.isConstructor ? [method.declaringClass] : supertypeTable(site).keys()) {
    for (const other of owner.methodsNamed(method.name)) {
      if (other.type.parameters.length === count && erasedSignature(other).parameters.join() !== own) return true;
    }
  }
  return false;
}
