// What a class inherits must fit together (JLS 8.1.1.1, 8.1.5, 8.4.8.4, 9.4.1.3).

import { fragment } from "../../diagnostics/diagnostic.ts";
import { isReifiable } from "../../model/erasure.ts";
import { Flag } from "../../model/flags.ts";
import { isInheritedIn, methodTypeIn } from "../../model/members.ts";
import {
  findImplementation,
  isOverrideEquivalent,
  isReturnSubstitutable,
  isSubsignature,
} from "../../model/signatures.ts";
import { isSameType } from "../../model/subtyping.ts";
import { asSuper, directSupertypes, isSubclass, supertypeTable } from "../../model/supertypes.ts";
import { type ClassSymbol, type MethodSymbol, SymbolKind } from "../../model/symbols.ts";
import { type ClassType, isPrimitive, type MethodType, NO_TYPES, type Type, TypeKind } from "../../model/types.ts";
import { Kind, type MemberDeclaration } from "../../syntax/tree.ts";
import type { Span } from "../../text/source-file.ts";
import type { Checker } from "../checker.ts";
import {
  hasSameErasure,
  hasSuitableResult,
  InheritedMethods,
  implementationIn,
  overridesFrom,
} from "../lookup/inherited.ts";
import { withOwner } from "../reporting.ts";
import { checkOverride } from "./overriding.ts";
import { sourceOf } from "./source-class.ts";

/** Errors go to `at`, unless they concern one of the class's own methods. */
export function checkInheritance(checker: Checker, cls: ClassSymbol, at: Span, known: InheritedMethods | null): void {
  const inherited = known ?? new InheritedMethods(cls);
  if (!(cls.flags & (Flag.Abstract | Flag.Interface))) {
    const missing = findUnimplemented(cls, inherited);
    if (missing !== null) {
      checker.log.error(at, "does.not.override.abstract", cls, signatureIn(cls, missing), missing.declaringClass);
    }
  }
  if (!(cls.flags & Flag.Annotation) && mayInheritConflicts(cls)) {
    const methods = interfaceMethodsOf(cls, inherited);
    checkCompatibleAbstracts(checker, cls, at, methods, inherited);
    checkCompatibleConcretes(checker, cls, at, inherited);
    checkDefaultConflicts(checker, cls, at, methods, inherited);
  }
  checkOneParameterization(checker, cls, at);
  checkImplementations(checker, cls, at, inherited);
}

function signatureIn(cls: ClassSymbol, method: MethodSymbol): string {
  return `${method.name}(${methodTypeIn(cls.type, method).parameters.join(",")})`;
}

/** With one plain supertype, a conflict would be that supertype's own. */
function mayInheritConflicts(cls: ClassSymbol): boolean {
  const { superclass, interfaces } = cls;
  if (
    interfaces.length > 1 ||
    (interfaces.length === 1 && (interfaces[0].symbol.isGeneric || superclass?.symbol.superclass))
  )
    return true;
  return superclass?.symbol.isGeneric ?? false;
}

function concreteSuperclass(cls: ClassSymbol): ClassSymbol | undefined {
  let concrete = cls.superclass?.symbol;
  while (concrete !== undefined && concrete.flags & Flag.Abstract) concrete = concrete.superclass?.symbol;
  return concrete;
}

/** Whether `cls` reaches the supertype other than through a concrete class. */
function isOpenSupertype(supertype: ClassSymbol, cls: ClassSymbol): boolean {
  const concrete = concreteSuperclass(cls);
  for (
    let step: ClassSymbol | undefined = cls;
    step !== undefined && step !== concrete;
    step = step.superclass?.symbol
  ) {
    if (step === supertype) return true;
    if (
      supertype.isInterface &&
      step.interfaces.some(({ symbol }: ClassType): boolean => isSubclass(symbol, supertype))
    )
      return true;
  }
  return false;
}

/** The abstract and default methods of the supertypes, apart from those that a concrete superclass has dealt with. */
function interfaceMethodsOf(cls: ClassSymbol, inherited: InheritedMethods): MethodSymbol[] {
  const methods: MethodSymbol[] = [];
  const concrete = concreteSuperclass(cls);
  for (const supertype of inherited.supertypes) {
    if (concrete !== undefined && isSubclass(concrete, supertype)) continue;
    for (const member of supertype.members) {
      if (member.kind === SymbolKind.Method && member.flags & (Flag.Abstract | Flag.Default)) methods.push(member);
    }
  }
  return methods;
}

export function findUnimplemented(
  cls: ClassSymbol,
  inherited: InheritedMethods = new InheritedMethods(cls),
): MethodSymbol | null {
  for (const member of cls.members) {
    if (member.kind === SymbolKind.Method && (member.flags & (Flag.Abstract | Flag.Private)) === Flag.Abstract)
      return member;
  }
  if (cls.interfaces.length === 0 && !((cls.superclass?.symbol.flags ?? 0) & Flag.Abstract)) return null;
  for (const method of interfaceMethodsOf(cls, inherited)) {
    if (!(method.flags & Flag.Abstract) || method.flags & Flag.Private) continue;
    const implementation = implementationIn(method, cls);
    if (implementation !== null && implementation !== method) continue;
    if (implementation === method || !hasDefaultFor(method, cls, inherited)) return method;
  }
  return null;
}

function isDefault(method: MethodSymbol): boolean {
  return (method.flags & Flag.Default) !== 0;
}

function hasDefaultFor(method: MethodSymbol, cls: ClassSymbol, inherited: InheritedMethods): boolean {
  const rivals = mostSpecificInInterfaces(method, cls, inherited);
  return rivals.some(
    (other: MethodSymbol): boolean =>
      isDefault(other) &&
      isSubclass(other.declaringClass, method.declaringClass) &&
      hasSuitableResult(other, method, cls),
  );
}

/** The interface methods with the signature of `method` that no other one overrides. */
function mostSpecificInInterfaces(method: MethodSymbol, cls: ClassSymbol, inherited: InheritedMethods): MethodSymbol[] {
  const type = methodTypeIn(cls.type, method);
  const equivalent = inherited
    .named(method.name)
    .filter(
      (other: MethodSymbol): boolean =>
        other === method ||
        (other.declaringClass.isInterface &&
          other.type.parameters.length === type.parameters.length &&
          isOverrideEquivalent(methodTypeIn(cls.type, other), type)),
    );
  return equivalent.filter(({ declaringClass: owner }: MethodSymbol): boolean =>
    equivalent.every(
      ({ declaringClass: rival }: MethodSymbol): boolean => rival === owner || !isSubclass(rival, owner),
    ),
  );
}

function checkCompatibleAbstracts(
  checker: Checker,
  cls: ClassSymbol,
  at: Span,
  methods: readonly MethodSymbol[],
  inherited: InheritedMethods,
): void {
  for (const method of methods) {
    const others = inherited.named(method.name);
    if (others.length < 2 || !isInheritedIn(method, cls)) continue;
    for (const other of others) {
      if (other === method || !isRival(method, other, cls) || !isOpenSupertype(other.declaringClass, cls)) continue;
      if (reportIncompatible(checker, cls, at, method, other)) return;
    }
  }
}

/** A cheap test. Where one owner is below the other, that one's check has compared them, unless by other type arguments. */
function isRival(method: MethodSymbol, other: MethodSymbol, cls: ClassSymbol): boolean {
  if (method.type.parameters.length !== other.type.parameters.length) return false;
  const a = method.declaringClass;
  const b = other.declaringClass;

  if (isSubclass(a, b)) return a.isGeneric && !overridesFrom(method, other, a) && isInheritedIn(other, cls);
  return !isSubclass(b, a) && isInheritedIn(other, cls);
}

function reportIncompatible(
  { log }: Checker,
  cls: ClassSymbol,
  at: Span,
  method: MethodSymbol,
  other: MethodSymbol,
): boolean {
  const a = methodTypeIn(cls.type, method);
  const b = methodTypeIn(cls.type, other);
  const isEquivalent = isOverrideEquivalent(a, b);
  if (
    isEquivalent
      ? isReturnSubstitutable(a, b) || isReturnSubstitutable(b, a)
      : !hasSameErasure(method.type.parameters, other.type.parameters)
  )
    return false;
  const implementation = findImplementation(method, cls);
  if ((implementation !== null && !(implementation.flags & Flag.Abstract)) || hasCommonOverrider(method, other, cls))
    return false;
  if (!isEquivalent) {
    log.error(at, "name.clash.same.erasure.no.override", withOwner(method), withOwner(other));
  } else if (method.declaringClass === other.declaringClass) {
    log.error(at, "incompatible.diff.ret.same.type", method.declaringClass, signatureIn(cls, method));
  } else {
    const reason = fragment("inherited.results.differ", signatureIn(cls, method), a.result, b.result);
    log.error(at, "types.incompatible", method.declaringClass, other.declaringClass, reason);
  }
  return true;
}

function hasCommonOverrider(first: MethodSymbol, second: MethodSymbol, cls: ClassSymbol): boolean {
  const types = [methodTypeIn(cls.type, first), methodTypeIn(cls.type, second)];
  for (const supertype of supertypeTable(cls).keys()) {
    for (const method of supertype.methodsNamed(first.name)) {
      if (method === first || method === second) continue;
      const own = methodTypeIn(cls.type, method);
      if (
        types.every((type: MethodType): boolean => isOverrideEquivalent(own, type) && isReturnSubstitutable(own, type))
      )
        return true;
    }
  }
  return false;
}

/** False if no type arguments can give the two methods one signature. */
function mayCoincide(a: MethodSymbol, b: MethodSymbol): boolean {
  const others = b.type.parameters;
  if (a === b || a.type.parameters.length !== others.length) return false;
  return a.type.parameters.every((type: Type, i: number): boolean => {
    const other = others[i];
    if (isPrimitive(type) || isPrimitive(other)) return type === other;
    return type.kind !== TypeKind.Class || other.kind !== TypeKind.Class || type.symbol === other.symbol;
  });
}

/** Cached, because a class with hundreds of overloads may have hundreds of subclasses. */
function methodsThatMayCoincide({ declarations }: Checker, cls: ClassSymbol): readonly MethodSymbol[] {
  const cached = declarations.mayCoincide.get(cls);
  if (cached !== undefined) return cached;
  const owners = [...supertypeTable(cls).keys()];
  const found: MethodSymbol[] = [];
  for (const method of cls.members) {
    if (method.kind !== SymbolKind.Method || method.isConstructor || method.type.parameters.every(isReifiable))
      continue;
    const isRival = (other: MethodSymbol): boolean => mayCoincide(method, other);
    if (owners.some((owner: ClassSymbol): boolean => owner.methodsNamed(method.name).some(isRival))) found.push(method);
  }
  declarations.mayCoincide.set(cls, found);
  return found;
}

/** Two concrete methods of a generic superclass may get one signature from its type arguments. */
function checkCompatibleConcretes(checker: Checker, cls: ClassSymbol, at: Span, inherited: InheritedMethods): void {
  const isConcrete = (method: MethodSymbol): boolean =>
    !(method.flags & Flag.Static) && !method.declaringClass.isInterface && isInheritedIn(method, cls);
  // A method that is overridden on the way down need not be compared.
  for (let type = cls.superclass; type?.symbol.isGeneric; type = type.symbol.superclass) {
    for (const method of methodsThatMayCoincide(checker, type.symbol)) {
      if (!isConcrete(method) || implementationIn(method, cls) !== method) continue;
      for (const other of inherited.named(method.name)) {
        if (!mayCoincide(method, other) || !isSubclass(type.symbol, other.declaringClass) || !isConcrete(other))
          continue;
        if (!isOverrideEquivalent(methodTypeIn(cls.type, method), methodTypeIn(cls.type, other))) continue;
        if (implementationIn(other, cls) !== other) continue;
        checker.log.error(at, "concrete.inheritance.conflict", withOwner(method), withOwner(other), cls);
        return;
      }
    }
  }
}

function checkDefaultConflicts(
  { log }: Checker,
  cls: ClassSymbol,
  at: Span,
  methods: readonly MethodSymbol[],
  inherited: InheritedMethods,
): void {
  for (const method of methods) {
    const named = inherited.named(method.name);
    if (named.length < 2 || !method.declaringClass.isInterface || !named.some(isDefault)) continue;
    const rivals = mostSpecificInInterfaces(method, cls, inherited);
    if (
      rivals.length < 2 ||
      !rivals.includes(method) ||
      !rivals.some(isDefault) ||
      isSettledByClass(method, cls, inherited)
    )
      continue;
    const other =
      rivals.find((rival: MethodSymbol): boolean => rival !== method && (isDefault(method) || isDefault(rival))) ??
      method;
    const key =
      isDefault(method) && isDefault(other) ? "inherited.defaults.conflict" : "inherited.default.and.abstract";
    log.error(
      at,
      "types.incompatible",
      method.declaringClass,
      other.declaringClass,
      fragment(key, cls, signatureIn(cls, method)),
    );
    return;
  }
}

/** A method of the class itself or of a superclass wins over those of interfaces. */
function isSettledByClass(method: MethodSymbol, cls: ClassSymbol, inherited: InheritedMethods): boolean {
  const type = methodTypeIn(cls.type, method);
  return [...cls.methodsNamed(method.name), ...inherited.named(method.name)].some((other: MethodSymbol): boolean => {
    if (other.declaringClass !== cls && (other.declaringClass.isInterface || !isInheritedIn(other, cls))) return false;
    const own = methodTypeIn(cls.type, other);
    return isSubsignature(own, type) || isSubsignature(type, own);
  });
}

/** JLS 8.1.5. Each direct supertype is consistent in itself. */
function checkOneParameterization({ log }: Checker, cls: ClassSymbol, at: Span): void {
  const direct = directSupertypes(cls.type);
  for (let i = 1; i < direct.length; i++) {
    for (const generic of supertypeTable(direct[i].symbol).keys()) {
      if (!generic.isGeneric) continue;
      const own = asSuper(direct[i], generic);
      for (let j = 0; j < i && own !== null; j++) {
        const other: ClassType | null = asSuper(direct[j], generic);
        if (other === null || isSameType(own, other)) continue;
        log.error(at, "cant.inherit.diff.arg", generic, own, other);
        return;
      }
    }
  }
}

/** Checks each method that implements an abstract or default one, whether it is declared here or inherited. */
function checkImplementations(checker: Checker, cls: ClassSymbol, at: Span, inherited: InheritedMethods): void {
  const trees: readonly MemberDeclaration[] = sourceOf(cls)?.tree.members ?? NO_TYPES;
  // javac reports the last one first.
  for (let i = trees.length - 1; i >= 0; i--) {
    const tree = trees[i];
    const method = tree.kind === Kind.MethodDeclaration ? tree.symbol : null;
    if (method === null || method.isConstructor) continue;
    for (const other of inherited.named(method.name)) {
      if (!(other.flags & (Flag.Abstract | Flag.Default)) || !overridesFrom(method, other, cls)) continue;
      if (hasSuitableResult(method, other, cls)) checkOverride(checker, tree, method, other, cls);
    }
  }
  const superclass = cls.superclass?.symbol;
  if (cls.isInterface || superclass === undefined || cls.interfaces.length === 0) return;
  for (const supertype of inherited.supertypes) {
    if (isSubclass(superclass, supertype)) continue;
    for (const other of supertype.members) {
      if (other.kind !== SymbolKind.Method || !(other.flags & (Flag.Abstract | Flag.Default))) continue;
      if (inherited.named(other.name)[0]?.declaringClass.isInterface) continue;
      const method = implementationIn(other, cls) ?? findImplementation(other, cls);
      if (method !== null && method.declaringClass !== cls) checkOverride(checker, at, method, other, cls);
    }
  }
}
