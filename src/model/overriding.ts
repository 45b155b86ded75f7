// The relation "overrides from a class" (JLS 8.4.8.1, 9.4.1.1). test/diagnostics/rules/overriding.txt has examples.

import { erasure } from "./erasure.ts";
import { Flag } from "./flags.ts";
import { isMemberOf, methodTypeIn } from "./members.ts";
import { isSubsignature } from "./signatures.ts";
import { isSubclass } from "./supertypes.ts";
import type { ClassSymbol, MethodSymbol } from "./symbols.ts";
import { type MethodType, type Type, TypeKind } from "./types.ts";

/**
 * Whether `method` takes the place of its namesake `other` in `origin`: it overrides it from there, or did so from its own
 * class already. Results and `static` are ignored, so hiding counts. A method overrides itself, a constructor nothing.
 */
export function overrides(method: MethodSymbol, other: MethodSymbol, origin: ClassSymbol): boolean {
  if (method === other || method.isConstructor) return !method.isConstructor;
  if (other.flags & Flag.Private || !mayBecomeAlike(method.type.parameters, other.type.parameters)) return false;
  const home = method.declaringClass;
  return overridesFrom(home, method, other) || (origin !== home && overridesFrom(origin, method, other));
}

/** No type arguments make `visit(Plus)` and `visit(Minus)` alike. This spares most overloads a substitution. */
function mayBecomeAlike(a: readonly Type[], b: readonly Type[]): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) {
    const one = a[i];
    const another = b[i];
    if (one.kind === TypeKind.Class && another.kind === TypeKind.Class && one.symbol !== another.symbol) return false;
  }
  return true;
}

/** The conditions of JLS 8.4.8.1, where `cls` is C, `method` is mC, and `other` is mA or mI. */
function overridesFrom(cls: ClassSymbol, method: MethodSymbol, other: MethodSymbol): boolean {
  return (
    (method.declaringClass === cls || displacesWhenInherited(cls, method, other)) &&
    isSubclass(cls, other.declaringClass) &&
    isOpenTo(cls, other) &&
    (arePlainlyAlike(method.type, other.type) ||
      isSubsignature(methodTypeIn(cls.type, method), methodTypeIn(cls.type, other)))
  );
}

/** `size()` or `equals(Object)` has one signature whatever the type arguments are. */
function arePlainlyAlike(a: MethodType, b: MethodType): boolean {
  if (a.typeParameters.length > 0) return false;
  for (let i = 0; i < a.parameters.length; i++) {
    const type = a.parameters[i];
    if (type !== b.parameters[i] || type !== erasure(type)) return false;
  }
  return true;
}

/** "C does not inherit mA" (JLS 8.4.8): an inherited method keeps out only an abstract or default one, and needs a body for that. */
function displacesWhenInherited(cls: ClassSymbol, method: MethodSymbol, other: MethodSymbol): boolean {
  return (
    (other.flags & (Flag.Abstract | Flag.Default)) !== 0 && !(method.flags & Flag.Abstract) && isMemberOf(method, cls)
  );
}

/** Access lets `cls` override the method. An interface sees only the public methods of `Object` (JLS 9.2). */
function isOpenTo(cls: ClassSymbol, { flags, declaringClass }: MethodSymbol): boolean {
  if (flags & Flag.Public) return true;
  return !cls.isInterface && ((flags & Flag.Protected) !== 0 || cls.package === declaringClass.package);
}

type Condition = (method: MethodSymbol, other: MethodSymbol, origin: ClassSymbol) => boolean;

/**
 * What a call of `method` reaches in an instance of `origin`, default methods aside. It may be abstract, or `method` itself.
 * Of the overriders that meet `condition`, the lowest wins, and within one class one with a body.
 */
export function findImplementation(
  method: MethodSymbol,
  origin: ClassSymbol,
  condition: Condition | null = null,
): MethodSymbol | null {
  for (let cls: ClassSymbol | undefined = origin; cls !== undefined; cls = cls.superclass?.symbol) {
    let bodiless: MethodSymbol | null = null;
    for (const namesake of cls.methodsNamed(method.name)) {
      if (!overrides(namesake, method, origin) || (condition !== null && !condition(namesake, method, origin)))
        continue;
      if (!(namesake.flags & Flag.Abstract)) return namesake;
      bodiless ??= namesake;
    }
    if (bodiless !== null) return bodiless;
  }
  return null;
}
