// Functional interfaces and their function types (JLS 9.8, 9.9).

import { eraseAll, erasure } from "./erasure.ts";
import { intersection } from "./exception-sets.ts";
import { Flag } from "./flags.ts";
import { methodTypeIn } from "./members.ts";
import { overrides } from "./overriding.ts";
import { isReturnSubstitutable, isSubsignature } from "./signatures.ts";
import { substitute, substituteAll } from "./substitution.ts";
import { isSubtype } from "./subtyping.ts";
import { isSubclass } from "./supertypes.ts";
import { type ClassSymbol, type Member, type MethodSymbol, SymbolKind } from "./symbols.ts";
import { type ClassType, isReference, MethodType, type Type } from "./types.ts";

/** The abstract members of an interface, apart from those that match a public method of `Object`. */
export function abstractMethodsOf(cls: ClassSymbol): MethodSymbol[] {
  const interfaces = [...interfacesLastFirst(cls)];
  const found: MethodSymbol[] = [];
  for (const owner of interfaces) {
    for (const member of owner.members) {
      if (member.kind !== SymbolKind.Method || !(member.flags & Flag.Abstract)) continue;
      if (!matchesObjectMethod(member) && !isOverriddenAmong(member, interfaces)) found.push(member);
    }
  }
  return found;
}

/** The order in which javac meets the methods of a function type: depth first, from the last superinterface. */
export function interfacesLastFirst(cls: ClassSymbol, found: Set<ClassSymbol> = new Set()): Set<ClassSymbol> {
  if (found.has(cls)) return found;
  found.add(cls);
  for (let i = cls.interfaces.length - 1; i >= 0; i--) interfacesLastFirst(cls.interfaces[i].symbol, found);
  return found;
}

export function matchesObjectMethod(method: MethodSymbol): boolean {
  const inObject = method.declaringClass.superclass?.symbol.methodsNamed(method.name) ?? [];
  return inObject.some(
    (other: MethodSymbol): boolean => (other.flags & Flag.Public) !== 0 && isSubsignature(method.type, other.type),
  );
}

/** An abstract method that overrides `method` counts only if it is met first. */
function isOverriddenAmong(method: MethodSymbol, interfaces: readonly ClassSymbol[]): boolean {
  let wanted: number = Flag.Abstract | Flag.Default;
  for (const cls of interfaces) {
    if (cls === method.declaringClass) wanted = Flag.Default;
    else if (isSubclass(cls, method.declaringClass) && (overriderIn(cls, method)?.flags ?? 0) & wanted) return true;
  }
  return false;
}

function overriderIn(cls: ClassSymbol, method: MethodSymbol): MethodSymbol | undefined {
  return cls.methodsNamed(method.name).find((other: MethodSymbol): boolean => overrides(other, method, cls));
}

/** The abstract methods, with the one that stands for them all first; empty if the class is not functional. */
function functionalMethods(cls: ClassSymbol): readonly MethodSymbol[] {
  if (cls.functionalCache === null) {
    const isCandidate = cls.isInterface && !(cls.flags & (Flag.Annotation | Flag.Sealed));
    const methods = isCandidate ? abstractMethodsOf(cls) : [];
    const isOneName = methods.every((method: MethodSymbol): boolean => method.name === methods[0].name);
    const preferred = isOneName ? preferredAbstract(cls.type, methods) : null;
    cls.functionalCache =
      preferred === null ? [] : [preferred, ...methods.filter((method: MethodSymbol): boolean => method !== preferred)];
  }
  return cls.functionalCache;
}

/** Among abstract methods, one whose signature and result type suit all the others (JLS 9.9, 15.12.2.5). */
export function preferredAbstract(site: Type, methods: readonly MethodSymbol[]): MethodSymbol | null {
  if (methods.length === 1) return methods[0];
  const types = methods.map((method: MethodSymbol): MethodType => methodTypeIn(site, method));
  for (const suits of [hasSubtypeResult, isReturnSubstitutable]) {
    const index = types.findIndex((type: MethodType): boolean =>
      types.every((other: MethodType): boolean => isSubsignature(type, other) && suits(type, other)),
    );
    if (index >= 0) return methods[index];
  }
  return null;
}

function hasSubtypeResult(a: MethodType, b: MethodType): boolean {
  const isAdaptable = a.typeParameters.length === b.typeParameters.length;
  const wanted = isAdaptable ? substitute(b.result, b.typeParameters, a.typeParameters) : erasure(b.result);
  return a.result === wanted || (isReference(a.result) && isSubtype(a.result, wanted));
}

/** `type` with only the exceptions that all of `others` may throw too. */
export function withCommonThrown(type: MethodType, site: Type, others: readonly MethodSymbol[]): MethodType {
  let thrown = type.thrown;
  for (const method of others) {
    const other = methodTypeIn(site, method);
    const isAdaptable = other.typeParameters.length === type.typeParameters.length;
    const clause = isAdaptable
      ? substituteAll(other.thrown, other.typeParameters, type.typeParameters)
      : eraseAll(other.thrown);
    thrown = intersection(thrown, clause);
  }
  return new MethodType(type.typeParameters, type.parameters, type.result, thrown);
}

/** Erasure undoes the overriding that rests on type arguments, and those can undo overriding by erasure. */
export function implementsAll(site: ClassType, functional: MethodSymbol): boolean {
  const methods = [...interfacesLastFirst(site.symbol)].flatMap((cls: ClassSymbol): MethodSymbol[] =>
    cls.members.filter((member: Member): member is MethodSymbol => member.kind === SymbolKind.Method),
  );
  const bodies = methods.filter(({ flags }: MethodSymbol): boolean => (flags & Flag.Default) !== 0).concat(functional);
  return methods.every((method: MethodSymbol): boolean => {
    if (!(method.flags & Flag.Abstract) || matchesObjectMethod(method)) return true;
    return bodies.some(
      (body: MethodSymbol): boolean =>
        body.name === method.name && isSubsignature(methodTypeIn(site, body), methodTypeIn(site, method)),
    );
  });
}

export function functionalMethodOf(cls: ClassSymbol): MethodSymbol | null {
  return functionalMethods(cls)[0] ?? null;
}

/** `type` has no wildcard arguments. Null if it is not a functional interface type. */
export function functionTypeOf(type: ClassType): MethodType | null {
  const methods = functionalMethods(type.symbol);
  if (methods.length === 0) return null;
  const functionType = methodTypeIn(type, methods[0]);
  return methods.length === 1 ? functionType : withCommonThrown(functionType, type, methods.slice(1));
}
