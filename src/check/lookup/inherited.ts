// The methods that a class finds in its supertypes, and which of them override which (JLS 8.4.8).

import { erasure } from "../../model/erasure.ts";
import { Flag } from "../../model/flags.ts";
import { methodTypeIn } from "../../model/members.ts";
import { findImplementation, overrides } from "../../model/overriding.ts";
import { isReturnSubstitutable } from "../../model/signatures.ts";
import { ancestorsOf } from "../../model/supertypes.ts";
import { type ClassSymbol, type MethodSymbol, NO_METHODS } from "../../model/symbols.ts";
import { NO_TYPES, type Type, TypeKind } from "../../model/types.ts";
import type { Name } from "../../text/source-file.ts";

/** The methods that the proper supertypes of a class declare, by name. Private ones are left out. */
export class InheritedMethods {
  /** Superclasses before interfaces. */
  readonly supertypes: readonly ClassSymbol[];
  private readonly byName: Map<Name, readonly MethodSymbol[]> = new Map();

  constructor(cls: ClassSymbol) {
    this.supertypes = ancestorsOf(cls);
  }

  named(name: Name): readonly MethodSymbol[] {
    const cached = this.byName.get(name);
    if (cached !== undefined) return cached;
    let found: MethodSymbol[] | null = null;
    for (const supertype of this.supertypes) {
      for (const method of supertype.methodsNamed(name)) {
        if (method.flags & Flag.Private || (method.flags & Flag.Static && supertype.isInterface)) continue;
        found ??= [];
        found.push(method);
      }
    }
    this.byName.set(name, found ?? NO_TYPES);
    return found ?? NO_TYPES;
  }
}

export function hasSameErasure(a: readonly Type[], b: readonly Type[]): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (!erasesToSame(a[i], b[i])) return false;
  return true;
}

function erasesToSame(a: Type, b: Type): boolean {
  if (a === b) return true;
  if (a.kind === TypeKind.Array) return b.kind === TypeKind.Array && erasesToSame(a.element, b.element);
  return erasure(a) === erasure(b);
}

/** Those of the namesakes that `method` overrides or hides, in their order. */
export function replacedBy(method: MethodSymbol, namesakes: readonly MethodSymbol[]): readonly MethodSymbol[] {
  let replaced: MethodSymbol[] | null = null;
  for (const other of namesakes) {
    if (!overrides(method, other, method.declaringClass)) continue;
    replaced ??= [];
    replaced.push(other);
  }
  return replaced ?? NO_METHODS;
}

/** `findImplementation`, among the methods whose result suits. */
export function implementationIn(method: MethodSymbol, origin: ClassSymbol): MethodSymbol | null {
  return findImplementation(method, origin, hasSuitableResult);
}

export function hasSuitableResult(method: MethodSymbol, other: MethodSymbol, origin: ClassSymbol): boolean {
  if (method.type.result === other.type.result) return true;
  return isReturnSubstitutable(methodTypeIn(origin.type, method), methodTypeIn(origin.type, other));
}
