// The descriptors of methods, with the parameters that constructors have only in class files (JLS 8.8.9, 13.1).

import { erasedSignature } from "../../model/erasure.ts";
import { Flag } from "../../model/flags.ts";
import type { KnownClasses } from "../../model/known.ts";
import type { ClassSymbol, MethodSymbol } from "../../model/symbols.ts";
import { INT, MethodType, NO_TYPES, type Type } from "../../model/types.ts";

/** The class whose instance the constructors of `inner` take first, if any. */
export function outerInstanceClass(inner: ClassSymbol): ClassSymbol | null {
  if (!inner.hasEnclosingInstance) return null;
  let nested = inner;
  let outer = inner.enclosingClass;
  // A class in a constructor's prologue skips the instance that is under construction.
  while (outer !== null && nested.isInPrologue) {
    if (!outer.hasEnclosingInstance) return null;
    nested = outer;
    outer = outer.enclosingClass;
  }
  return outer;
}

export function descriptorOf(known: KnownClasses, method: MethodSymbol): MethodType {
  if (!method.isConstructor) return erasedSignature(method);
  if (method.descriptorCache === null) {
    const declared = erasedSignature(method);
    const leading = leadingParameters(known, method.declaringClass);
    method.descriptorCache =
      leading.length === 0
        ? declared
        : new MethodType(NO_TYPES, leading.concat(declared.parameters), declared.result, declared.thrown);
  }
  return method.descriptorCache;
}

function leadingParameters(known: KnownClasses, owner: ClassSymbol): readonly Type[] {
  if (owner.flags & Flag.Enum) return [known.string, INT];
  const outer = outerInstanceClass(owner);
  return outer === null ? NO_TYPES : [outer.erasure];
}
