// The methods that are members of a type (JLS 8.4.8, 9.4.1): declared or inherited, and not overridden.

import type { Name } from "../text/source-file.ts";
import { compareSupertypes, isInterfaceType } from "./bounds.ts";
import { erasedSignature, isRaw } from "./erasure.ts";
import { Flag } from "./flags.ts";
import type { KnownClasses } from "./known.ts";
import { isInheritedIn, methodTypeIn } from "./members.ts";
import { hasSameParameters, isSubsignature } from "./signatures.ts";
import { ancestorsOf, isSubclass } from "./supertypes.ts";
import { type ClassSymbol, type MethodSymbol, Special } from "./symbols.ts";
import { type ClassType, NO_TYPES, type Type, TypeKind } from "./types.ts";

/** Methods of classes come before those of interfaces. */
export function methodsInHierarchy(cls: ClassSymbol, name: Name): readonly MethodSymbol[] {
  return cachedMethods(cls.type, name, name);
}

function cachedMethods(site: ClassType, name: Name, key: string): readonly MethodSymbol[] {
  const cls = site.symbol;
  cls.methodCache ??= new Map();
  let methods = cls.methodCache.get(key);
  if (methods === undefined) {
    methods = collectMethods(site, name);
    cls.methodCache.set(key, methods);
  }
  return methods;
}

function collectMethods(site: ClassType, name: Name): readonly MethodSymbol[] {
  const methods = withOverridden(site.symbol, name);
  const members = withoutOverridden(site, methods);
  // `put(CharSequence)` overrides `put(V)` only by its erasure, and to javac not where `V` is `String`.
  if (members.length < methods.length && site.symbol.isGeneric && !isRaw(site)) {
    const isAmong = (method: MethodSymbol): boolean =>
      members.includes(method) ||
      members.some((member: MethodSymbol): boolean =>
        hasSameParameters(methodTypeIn(site, member), methodTypeIn(site, method)),
      );
    if (!methods.every(isAmong)) {
      site.symbol.erasedOverriderCache ??= new Set();
      site.symbol.erasedOverriderCache.add(name);
    }
  }
  return members;
}

/** Whether the type arguments decide if one method of this name overrides another. */
export function overridesByErasure({ symbol }: ClassType, name: Name): boolean {
  if (symbol.interfaces.length === 0) return false;
  methodsInHierarchy(symbol, name);
  return symbol.erasedOverriderCache?.has(name) ?? false;
}

function withOverridden(cls: ClassSymbol, name: Name): readonly MethodSymbol[] {
  const own = cls.methodsNamed(name);
  let inherited: MethodSymbol[] | null = null;
  for (const owner of ancestorsOf(cls)) {
    for (const method of owner.methodsNamed(name)) {
      if (!isInheritedIn(method, cls)) continue;
      inherited ??= [];
      inherited.push(method);
    }
  }
  return inherited === null ? own : own.concat(inherited);
}

export function withoutOverridden(site: Type, methods: readonly MethodSymbol[]): readonly MethodSymbol[] {
  const first = methods[0]?.declaringClass;
  if (methods.every((method: MethodSymbol): boolean => method.declaringClass === first)) return methods;
  return methods.filter((method: MethodSymbol): boolean => {
    for (const other of methods)
      if (other.declaringClass !== method.declaringClass && replaces(site, other, method)) return false;
    return true;
  });
}

function replaces(site: Type, method: MethodSymbol, other: MethodSymbol): boolean {
  const owner = method.declaringClass;
  const otherOwner = other.declaringClass;
  if (method.type.parameters.length !== other.type.parameters.length) return false;
  if (owner.special === Special.Object && !winsOverInterfaces(site, method)) return false;
  if (otherOwner.special === Special.Object && owner.isInterface && winsOverInterfaces(site, other)) return false;
  if (!isSubclass(owner, otherOwner)) {
    const isImplementation = !owner.isInterface && otherOwner.isInterface && !(method.flags & Flag.Abstract);
    return isImplementation && isSubsignature(methodTypeIn(site, method), methodTypeIn(site, other));
  }
  const overrides = isSubsignature(method.type, methodTypeIn(owner.type, other));
  if (overrides && (isImplementedAlike(method, other) || isClosedOff(site, other))) return true;
  // Through a raw type, javac still sees a method whose overrider has another erasure.
  if (isRaw(site)) return isSubsignature(methodTypeIn(site, method), methodTypeIn(site, other));
  // So it does where an inherited abstract method of an interface erases the signature.
  const isInheritedAbstract =
    owner.isInterface && method.flags & Flag.Abstract && !(site.kind === TypeKind.Class && site.symbol === owner);
  if (isInheritedAbstract && !hasSameParameters(method.type, methodTypeIn(owner.type, other))) return false;
  return overrides && isSubsignature(methodTypeIn(site, method), methodTypeIn(site, other));
}

/** A class implements an interface's method with the same erasure: `k(Object)` for `k(X)`. */
function isImplementedAlike(method: MethodSymbol, other: MethodSymbol): boolean {
  if (method.declaringClass.isInterface || method.flags & Flag.Abstract || !other.declaringClass.isInterface)
    return false;
  return hasSameParameters(erasedSignature(method), erasedSignature(other));
}

/** An abstract method of an interface that the site has only through a concrete class. */
function isClosedOff(site: Type, method: MethodSymbol): boolean {
  const owner = method.declaringClass;
  if (!owner.isInterface || !(method.flags & Flag.Abstract) || site.kind !== TypeKind.Class) return false;
  let cls: ClassSymbol | undefined = site.symbol;
  for (; cls !== undefined && cls.flags & (Flag.Abstract | Flag.Interface | Flag.Enum); cls = cls.superclass?.symbol) {
    if (cls.interfaces.some(({ symbol }: ClassType): boolean => isSubclass(symbol, owner))) return false;
  }
  return true;
}

/** A class inherits the public methods of `Object` as implementations; an interface only restates them. */
function winsOverInterfaces(site: Type, objectMethod: MethodSymbol): boolean {
  return (objectMethod.flags & Flag.Public) !== 0 && !isInterfaceType(site);
}

export function methodsOfType(known: KnownClasses, site: Type, name: Name): readonly MethodSymbol[] {
  switch (site.kind) {
    case TypeKind.Class: {
      if (isRaw(site)) return cachedMethods(site, name, `raw ${name}`);
      const cls = site.symbol;
      const methods = methodsInHierarchy(cls, name);
      return cls.erasedOverriderCache?.has(name) ? withoutOverridden(site, withOverridden(cls, name)) : methods;
    }
    case TypeKind.Array:
      return known.object.symbol.methodsNamed(name);
    case TypeKind.Variable:
      return methodsOfType(known, site.upperBound, name);
    case TypeKind.Intersection: {
      const methods = site.components.flatMap((component: Type) =>
        component.kind === TypeKind.Class
          ? withOverridden(component.symbol, name)
          : methodsOfType(known, component, name),
      );
      const isInherited = (method: MethodSymbol): boolean =>
        !(method.flags & Flag.Static && method.declaringClass.isInterface);
      return withoutOverridden(site, [...new Set(methods)].filter(isInherited));
    }
    default:
      return NO_TYPES;
  }
}

/** Of abstract methods that suit equally, javac takes the second that it meets. */
export function inOrderOfPreference(methods: readonly MethodSymbol[]): MethodSymbol[] {
  const [first, second, ...rest] = methods
    .slice()
    .sort((a: MethodSymbol, b: MethodSymbol): number => compareSupertypes(a.declaringClass, b.declaringClass));
  return [second, first, ...rest];
}
