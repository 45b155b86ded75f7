// The methods that a class finds in its supertypes, and which of them override which (JLS 8.4.8).

import { erasure } from "../../model/erasure.ts";
import { Flag } from "../../model/flags.ts";
import { methodTypeIn } from "../../model/members.ts";
import { isReturnSubstitutable, overrides } from "../../model/signatures.ts";
import { ancestorsOf } from "../../model/supertypes.ts";
import type { ClassSymbol, MethodSymbol } from "../../model/symbols.ts";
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

/** `overrides`, after a test that spares the overloads of a visitor most of the work. */
export function overridesFrom(method: MethodSymbol, other: MethodSymbol, origin: ClassSymbol): boolean {
  const own = method.type.parameters;
  const others = other.type.parameters;
  if (own.length !== others.length) return false;
  for (let i = 0; i < own.length; i++) {
    const a = own[i];
    const b = others[i];
    if (a.kind === TypeKind.Class && b.kind === TypeKind.Class && a.symbol !== b.symbol) return false;
  }
  return overrides(method, other, origin);
}

/** The nearest method of `origin` or a superclass that overrides `method` with a suitable result. It may be abstract. */
export function implementationIn(method: MethodSymbol, origin: ClassSymbol): MethodSymbol | null {
  for (let cls: ClassSymbol | undefined = origin; cls !== undefined; cls = cls.superclass?.symbol) {
    let found: MethodSymbol | null = null;
    for (const candidate of cls.methodsNamed(method.name)) {
      if (!overridesFrom(candidate, method, origin) || !hasSuitableResult(candidate, method, origin)) continue;
      if (!(candidate.flags & Flag.Abstract)) return candidate;
      found ??= candidate;
    }
    if (found !== null) return found;
  }
  return null;
}

export function hasSuitableResult(method: MethodSymbol, other: MethodSymbol, origin: ClassSymbol): boolean {
  if (method.type.result === other.type.result) return true;
  return isReturnSubstitutable(methodTypeIn(origin.type, method), methodTypeIn(origin.type, other));
}
