// Pairs of methods that one class cannot inherit together (JLS 8.4.8.3, 8.4.8.4, 9.4.1.3).
// Each pair of namesakes that could be new in the class is judged once, and the gravest conflict is reported.

import { fragment } from "../../diagnostics/diagnostic.ts";
import { Flag } from "../../model/flags.ts";
import { isInheritedIn, methodTypeIn } from "../../model/members.ts";
import {
  hasSameParameters,
  isOverrideEquivalent,
  isReturnSubstitutable,
  isSubsignature,
} from "../../model/signatures.ts";
import { allTypeArguments, mentionsAny } from "../../model/substitution.ts";
import { widensOrConvertsUnchecked } from "../../model/subtyping.ts";
import { directSupertypes, isSubclass } from "../../model/supertypes.ts";
import { type ClassSymbol, type Member, type MethodSymbol, Special, SymbolKind } from "../../model/symbols.ts";
import type { ClassType, MethodType, Type, TypeVariable } from "../../model/types.ts";
import { isReference, TypeKind } from "../../model/types.ts";
import type { Name, Span } from "../../text/source-file.ts";
import type { Checker } from "../checker.ts";
import { hasSameErasure, type InheritedMethods, implementationIn } from "../lookup/inherited.ts";
import { seenIn, withOwner } from "../reporting.ts";

/** The gravest first. */
const enum Fault {
  /** `void put(T t) {}` and `void put(String s) {}`, where `T` is `String`; to javac, even if they are abstract */
  TwoInClass,
  /** `int size();` and `long size();` */
  Results,
  /** `void add(List<String> l);` and `void add(List<Integer> l);` */
  Erasure,
  /** `default void move() {}` and another `move()` of an interface */
  Default,
  None,
}

export interface Heir {
  readonly cls: ClassSymbol;
  readonly inherited: InheritedMethods;
  /** `cls` and its supertypes, less what lies only behind a superclass that is not abstract, and so has answered for it. */
  readonly unanswered: ReadonlySet<ClassSymbol>;
}

/** A method with the type arguments that it has on its way into the class. */
interface Arrival {
  readonly method: MethodSymbol;
  readonly site: ClassType;
  type: MethodType | null;
}

function typeOf(arrival: Arrival): MethodType {
  arrival.type ??= methodTypeIn(arrival.site, arrival.method);
  return arrival.type;
}

interface Conflict {
  readonly fault: Fault;
  readonly first: MethodSymbol;
  readonly second: MethodSymbol;
}

/** `repeated` is an interface that the class has a second time, with other type arguments: its methods come twice. */
export function reportConflict(checker: Checker, at: Span, heir: Heir, repeated: ClassType | null): void {
  const { cls, inherited } = heir;
  let gravest: Conflict | null = null;
  for (const name of namesAtRisk(checker, cls, inherited)) {
    const methods = inherited.named(name);
    if (methods.length < 2 && repeated === null) continue;
    const arrivals: Arrival[] = [];
    for (const method of methods) {
      if (!isInheritedIn(method, cls)) continue;
      arrivals.push({ method, site: cls.type, type: null });
      if (method.declaringClass === repeated?.symbol) arrivals.push({ method, site: repeated, type: null });
    }
    for (let i = 0; i < arrivals.length; i++) {
      for (let k = i + 1; k < arrivals.length; k++) {
        const fault = judge(heir, arrivals[i], arrivals[k]);
        if (fault < (gravest?.fault ?? Fault.None))
          gravest = { fault, first: arrivals[i].method, second: arrivals[k].method };
      }
    }
  }
  if (gravest !== null) describe(checker, cls, at, gravest);
}

/** A pair is new only where two supertypes meet, or where type arguments change a method's parameters. */
function namesAtRisk({ declarations }: Checker, cls: ClassSymbol, inherited: InheritedMethods): Set<Name> {
  const names = new Set<Name>();
  const parents = directSupertypes(cls.type).filter(
    ({ symbol }: ClassType): boolean => symbol.special !== Special.Object,
  );
  const hasArguments = parents.some(({ symbol }: ClassType): boolean => symbol.isGeneric);
  for (const owner of inherited.supertypes) {
    if (parents.length > 1 && owner.isInterface) {
      for (const member of owner.members) if (member.kind === SymbolKind.Method) names.add(member.name);
    } else if (hasArguments && owner.isGeneric) {
      const open = declarations.openMethodNames.get(owner) ?? openMethodNames(owner);
      declarations.openMethodNames.set(owner, open);
      for (const name of open) names.add(name);
    }
  }
  return names;
}

/** The methods with a parameter that, or whose bound, mentions a type parameter of their class. */
function openMethodNames(owner: ClassSymbol): Name[] {
  const variables = allTypeArguments(owner.type) as readonly TypeVariable[];
  const isOpen = (member: Member): boolean =>
    member.kind === SymbolKind.Method &&
    !member.isConstructor &&
    !(member.flags & (Flag.Static | Flag.Private)) &&
    member.type.parameters.some(
      (type: Type): boolean =>
        mentionsAny(type, variables) || (type.kind === TypeKind.Variable && mentionsAny(type.upperBound, variables)),
    );
  return owner.members.filter(isOpen).map(({ name }: Member): Name => name);
}

function judge({ cls, inherited, unanswered }: Heir, first: Arrival, second: Arrival): Fault {
  const a = first.method;
  const b = second.method;
  if (a === b || a.type.parameters.length !== b.type.parameters.length) return Fault.None;
  const typeA = typeOf(first);
  const typeB = typeOf(second);
  const areUnanswered = unanswered.has(a.declaringClass) && unanswered.has(b.declaringClass);
  const isEquivalent = isOverrideEquivalent(typeA, typeB);
  const mayClash = areUnanswered || meetsAbstractSuperclass(cls, a, b);
  if (!isEquivalent && !(mayClash && hasSameErasure(a.type.parameters, b.type.parameters))) return Fault.None;
  const isRepeat = first.site !== second.site;
  if ((isEquivalent || isRepeat || isInClass(a) || isInClass(b)) && overridesAsDeclared(a, b)) return Fault.None;
  const namesakes = [...cls.methodsNamed(a.name), ...inherited.named(a.name)];
  /** Whether a third method that passes `test` has a signature that covers both. */
  const isSettledBy = (test: (method: MethodSymbol) => boolean): boolean =>
    namesakes.some((method: MethodSymbol): boolean => {
      if (method === a || method === b || !test(method)) return false;
      const type = methodTypeIn(cls.type, method);
      return isSubsignature(type, typeA) && isSubsignature(type, typeB);
    });

  if (!isEquivalent) {
    // javac is content if a class gives the later of the two a body.
    const body = isInClass(b) ? null : implementationIn(b, cls);
    const isAnswered = hasBodyInClass(a) ? hasBodyInClass(b) : body !== null && hasBodyInClass(body);
    return isAnswered || isSettledBy((): boolean => true) ? Fault.None : Fault.Erasure;
  }
  if ((a.flags | b.flags) & Flag.Static) return Fault.None;
  if (isInClass(a) && isInClass(b) && implementationIn(a, cls) === a && implementationIn(b, cls) === b) {
    return a.flags & b.flags & Flag.Abstract && !resultsAgree(typeA, typeB) ? Fault.Results : Fault.TwoInClass;
  }
  if (isSettledBy((method: MethodSymbol): boolean => isBelow(method, a) || isBelow(method, b))) return Fault.None;
  if (hasBodyInClass(a) || hasBodyInClass(b)) {
    // A generic method is no body for one that has its erasure: `<Y> List<Y> get()` for `List<String> get()`.
    const isBeside = !isInClass(b) && !isSubsignature(typeA, typeB);
    return isBeside && areUnanswered && !resultsAgree(typeA, typeB) ? Fault.Results : Fault.None;
  }
  const suitsBoth = (method: MethodSymbol): boolean => {
    const type = methodTypeIn(cls.type, method);
    return isReturnSubstitutable(type, typeA) && isReturnSubstitutable(type, typeB);
  };
  if (areUnanswered && !resultsAgree(typeA, typeB) && !isSettledBy(suitsBoth)) return Fault.Results;
  if (!((a.flags | b.flags) & Flag.Default) || isInClass(a) || isInClass(b)) return Fault.None;
  if (isBelow(a, b) || isBelow(b, a)) return Fault.None;
  return !cls.isInterface && isSettledBy(isInClass) ? Fault.None : Fault.Default;
}

/** An abstract superclass brings all its methods to an interface that it lacks, even those of a class that is not abstract. */
function meetsAbstractSuperclass({ superclass }: ClassSymbol, first: MethodSymbol, second: MethodSymbol): boolean {
  if (superclass === null || !(superclass.symbol.flags & Flag.Abstract)) return false;
  const owner = first.declaringClass;
  if (owner.special === Special.Object || !isSubclass(superclass.symbol, owner)) return false;
  return !isSubclass(superclass.symbol, second.declaringClass);
}

function isInClass(method: MethodSymbol): boolean {
  return !method.declaringClass.isInterface;
}

function hasBodyInClass(method: MethodSymbol): boolean {
  return isInClass(method) && !(method.flags & Flag.Abstract);
}

function isBelow({ declaringClass }: MethodSymbol, { declaringClass: above }: MethodSymbol): boolean {
  return declaringClass !== above && isSubclass(declaringClass, above);
}

/** One overrides the other in its own class, where that was checked. */
function overridesAsDeclared(a: MethodSymbol, b: MethodSymbol): boolean {
  const [lower, upper] = isBelow(a, b) ? [a, b] : [b, a];
  const owner = lower.declaringClass;
  return isBelow(lower, upper) && isSubsignature(lower.type, methodTypeIn(owner.type, upper));
}

/** Unlike a declared override, neither may erase the other's result: `List get(List l)` and `T get(List<T> l)` conflict. */
function resultsAgree(a: MethodType, b: MethodType): boolean {
  if (!isReference(a.result) || !isReference(b.result) || hasSameParameters(a, b))
    return isReturnSubstitutable(a, b) || isReturnSubstitutable(b, a);
  return widensOrConvertsUnchecked(a.result, b.result) || widensOrConvertsUnchecked(b.result, a.result);
}

function describe({ log }: Checker, cls: ClassSymbol, at: Span, { fault, first, second }: Conflict): void {
  const owners = [first.declaringClass, second.declaringClass];
  if (fault === Fault.TwoInClass) {
    log.error(at, "concrete.inheritance.conflict", withOwner(first), withOwner(second), cls);
  } else if (fault === Fault.Erasure) {
    log.error(at, "name.clash.same.erasure.no.override", withOwner(first), withOwner(second));
  } else if (fault === Fault.Default) {
    const key =
      first.flags & second.flags & Flag.Default ? "inherited.defaults.conflict" : "inherited.default.and.abstract";
    log.error(at, "types.incompatible", ...owners, fragment(key, cls, seenIn(cls, second)));
  } else if (owners[0] === owners[1]) {
    log.error(at, "incompatible.diff.ret.same.type", owners[0], seenIn(cls, second));
  } else {
    const results = [first, second].map((method: MethodSymbol): Type => methodTypeIn(cls.type, method).result);
    log.error(
      at,
      "types.incompatible",
      ...owners,
      fragment("inherited.results.differ", seenIn(cls, first), ...results),
    );
  }
}
