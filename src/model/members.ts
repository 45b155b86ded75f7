// Members as seen from a type (JLS 4.5.2, 4.8), and their inheritance (JLS 8.2).

import { captureClass, hasWildcards } from "./capture.ts";
import { erasedSignature, erasure } from "./erasure.ts";
import { Flag } from "./flags.ts";
import { allTypeArguments, substitute, substituteMethod } from "./substitution.ts";
import { enclosingSupertypeWithClass, isSubclass } from "./supertypes.ts";
import { type ClassSymbol, type Member, type MethodSymbol, SymbolKind, type VariableSymbol } from "./symbols.ts";
import { type ClassType, type MethodType, type Type, TypeKind } from "./types.ts";

/** The supertype of `site` that declares the member, or null if the member's type is the declared one. */
function declaringType(site: Type, member: MethodSymbol | VariableSymbol): ClassType | null {
  const owner = member.declaringClass;
  if (member.flags & Flag.Static || !owner.isGeneric) return null;
  const base = enclosingSupertypeWithClass(site, owner);
  if (base === null || base === owner.type) return null;
  // javac captures an intersection only here: to it, `set(X)` of a `Lists<?> & I` takes any `List<?>`.
  return site.kind === TypeKind.Intersection && hasWildcards(base) ? captureClass(base) : base;
}

export function methodTypeIn(site: Type, method: MethodSymbol): MethodType {
  const base = declaringType(site, method);
  if (base === null) return method.type;
  const formals = allTypeArguments(base.symbol.type);
  const actuals = allTypeArguments(base);
  return formals.length === actuals.length ? substituteMethod(method.type, formals, actuals) : erasedSignature(method);
}

export function fieldTypeIn(site: Type, field: VariableSymbol): Type {
  const base = declaringType(site, field);
  return base === null ? field.type : typeIn(base, field.type);
}

/** `declared` is written in terms of the type parameters of `site`'s class. */
export function typeIn(site: ClassType, declared: Type): Type {
  const formals = allTypeArguments(site.symbol.type);
  const actuals = allTypeArguments(site);
  return formals.length === actuals.length ? substitute(declared, formals, actuals) : erasure(declared);
}

export function declaringClassOf(member: Member): ClassSymbol {
  return member.kind === SymbolKind.Class ? (member.enclosingClass ?? member) : member.declaringClass;
}

/** Whether access lets a member of a superclass pass down to `cls`. Hiding and overriding are not considered. */
export function isInheritedIn(member: Member, cls: ClassSymbol): boolean {
  const owner = declaringClassOf(member);
  const flags = member.flags;
  if (owner === cls) return true;
  if (flags & Flag.Public) return !(flags & Flag.Static && member.kind === SymbolKind.Method && owner.isInterface);
  if (flags & Flag.Private || cls.isInterface) return false;
  if (flags & Flag.Protected) return true;
  if (cls.package !== owner.package) return false;
  const foreign = foreignSuperclass(cls);
  return foreign === null || !isSubclass(foreign, owner);
}

/** The nearest superclass in another package. */
function foreignSuperclass(cls: ClassSymbol): ClassSymbol | null {
  if (cls.foreignSuperclassCache !== undefined) return cls.foreignSuperclassCache;
  let step = cls.superclass?.symbol ?? null;
  while (step !== null && step.package === cls.package) step = step.superclass?.symbol ?? null;
  if (cls.supertypeCache !== null) cls.foreignSuperclassCache = step;
  return step;
}

export function isMemberOf(member: Member, cls: ClassSymbol): boolean {
  return isSubclass(cls, declaringClassOf(member)) && isInheritedIn(member, cls);
}
