// Access control (JLS 6.6).

import { type Fragment, fragment } from "../../diagnostics/diagnostic.ts";
import type { Place } from "../../diagnostics/log.ts";
import { Flag } from "../../model/flags.ts";
import { declaringClassOf, isInheritedIn } from "../../model/members.ts";
import { isSubclass, supertypeWithClass } from "../../model/supertypes.ts";
import {
  type ClassSymbol,
  type Member,
  type MethodSymbol,
  SymbolKind,
  type VariableSymbol,
} from "../../model/symbols.ts";
import { type Type, TypeKind } from "../../model/types.ts";
import type { Scope } from "../scope.ts";

export function isClassAccessible(env: Scope, cls: ClassSymbol): boolean {
  const flags = cls.flags;
  if (flags & Flag.Public) return true;
  if (flags & Flag.Private) return isWithinBodyOf(env, cls.outermostClass);
  if (cls.package === env.unit.package) return true;
  const owner = cls.enclosingClass;
  if (!(flags & Flag.Protected) || owner === null) return false;
  for (let around = env.cls; around !== null; around = around.enclosingClass)
    if (isSubclass(around, owner)) return true;
  return false;
}

/** JLS 6.6.1: the header of a top-level class is outside its body, but for the `permits` clause. */
function isWithinBodyOf(env: Scope, topLevel: ClassSymbol): boolean {
  return env.cls === topLevel ? !env.isInHeader || env.isInPermits : env.cls?.outermostClass === topLevel;
}

/** JLS 8.5: a subclass does not inherit a private member type, even where the code may name it. */
export function isMemberTypeAccessible(env: Scope, cls: ClassSymbol, site: ClassSymbol | null): boolean {
  return isClassAccessible(env, cls) && (site === null || cls.enclosingClass === site || isInheritedIn(cls, site));
}

export function isTypeAccessible(env: Scope, type: Type): boolean {
  if (type.kind === TypeKind.Array) return isTypeAccessible(env, type.element);
  return type.kind !== TypeKind.Class || isClassAccessible(env, type.symbol);
}

/** `viaSuper` is for `super.m`, `super(…)` and anonymous subclasses, which may use any protected member. */
export function isMemberAccessible(
  env: Scope,
  site: Type,
  member: MethodSymbol | VariableSymbol,
  viaSuper: boolean,
): boolean {
  const flags = member.flags;
  const owner = member.declaringClass;
  if (flags & Flag.Private) {
    const isOwnSite = site.kind === TypeKind.Class ? site.symbol === owner : site.kind !== TypeKind.Variable;
    return isOwnSite && isWithinBodyOf(env, owner.outermostClass);
  }
  if (!isTypeAccessible(env, site)) return false;
  if (flags & Flag.Public) return true;
  if (owner.package === env.unit.package) return site.kind !== TypeKind.Class || isInheritedIn(member, site.symbol);
  return (flags & Flag.Protected) !== 0 && (viaSuper || isProtectedAccessible(env, site, member));
}

/** JLS 6.6.2. */
function isProtectedAccessible(env: Scope, site: Type, member: MethodSymbol | VariableSymbol): boolean {
  if (member.kind === SymbolKind.Method && member.isConstructor) return false;
  for (let around = env.cls; around !== null; around = around.enclosingClass) {
    if (around.isInterface || !isSubclass(around, member.declaringClass)) continue;
    if (member.flags & Flag.Static || supertypeWithClass(site, around) !== null) return true;
  }
  return false;
}

type AccessKey = "report.access" | "not.def.public.cant.access" | "not.def.access.class.intf.cant.access";

function accessProblem(env: Scope, site: Type | null, member: Member): [AccessKey, string, ClassSymbol | string] {
  const owner =
    member.kind === SymbolKind.Class ? (member.enclosingClass ?? `${member.package}`) : declaringClassOf(member);
  const isSiteHidden = site !== null && !isTypeAccessible(env, site);
  if (member.flags & Flag.Public || isSiteHidden) return ["not.def.access.class.intf.cant.access", "public", owner];
  if (member.flags & Flag.Private) return ["report.access", "private", owner];
  return member.flags & Flag.Protected
    ? ["report.access", "protected", owner]
    : ["not.def.public.cant.access", "", owner];
}

export function reportInaccessible(env: Scope, at: Place, site: Type | null, member: Member): void {
  const [key, access, owner] = accessProblem(env, site, member);
  env.checker.log.error(at, key, member, access, owner);
}

/** For the `iterator()` of a loop and the `close()` of a resource, which no expression names. */
export function checkImplicitCall(env: Scope, at: Place, site: Type, name: string): void {
  if (site.kind === TypeKind.Class && !isClassAccessible(env, site.symbol))
    env.checker.log.error(at, "not.def.access.class.intf.cant.access", `${name}()`, "public", site.symbol);
}

/** The private members of a type variable's bound are not members of the variable (JLS 4.4). */
export function checkMemberOfVariable(
  env: Scope,
  at: Place,
  receiver: Type,
  member: MethodSymbol | VariableSymbol,
): void {
  if (receiver.kind !== TypeKind.Variable || !(member.flags & Flag.Private)) return;
  const key = receiver.owner === null ? "not.def.access.class.intf.cant.access" : "report.access";
  env.checker.log.error(at, key, member, "private", member.declaringClass);
}

export function inaccessibility(member: Member): Fragment {
  return fragment("inaccessible", member);
}
