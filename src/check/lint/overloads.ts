// -Xlint:overloads: overloads that an implicitly typed lambda could not choose between.

import { Flag } from "../../model/flags.ts";
import { functionalMethodOf } from "../../model/functional.ts";
import { isInheritedIn, methodTypeIn } from "../../model/members.ts";
import { overrides } from "../../model/overriding.ts";
import { substituteAll } from "../../model/substitution.ts";
import { isSubtype } from "../../model/subtyping.ts";
import { directSupertypes, isSubclass } from "../../model/supertypes.ts";
import { type ClassSymbol, type MethodSymbol, SymbolKind } from "../../model/symbols.ts";
import { type ClassType, type Type, TypeKind } from "../../model/types.ts";
import type { Name } from "../../text/source-file.ts";
import type { InheritedMethods } from "../lookup/inherited.ts";
import { withOwner } from "../reporting.ts";
import type { LintedClass } from "./linted-class.ts";

export function lintOverloads(source: LintedClass, inherited: InheritedMethods): void {
  const names = new Set<Name>();
  for (const cls of [source.symbol, ...inherited.supertypes]) {
    for (const member of cls.members)
      if (member.kind === SymbolKind.Method && !member.isConstructor) names.add(member.name);
  }
  for (const name of names) lintGroup(source, source.symbol.methodsNamed(name), inherited.named(name));
}

function lintGroup(
  { checker, symbol: cls, tree }: LintedClass,
  own: readonly MethodSymbol[],
  above: readonly MethodSymbol[],
): void {
  if (own.length + above.length < 2) return;
  const all = [...own.toReversed(), ...above.filter((method: MethodSymbol): boolean => isInheritedIn(method, cls))];
  const overridden = (method: MethodSymbol): MethodSymbol[] =>
    all.filter((other: MethodSymbol): boolean => other !== method && overrides(method, other, cls));
  const hidden = new Set(all.flatMap(overridden));
  const remaining = all.filter((method: MethodSymbol): boolean => !hidden.has(method));
  // A pair that one supertype already has, in whatever form, is that supertype's fault.
  const isInherited = (method: MethodSymbol, from: ClassSymbol): boolean =>
    [method, ...overridden(method)].some(({ declaringClass }: MethodSymbol): boolean =>
      isSubclass(from, declaringClass),
    );
  const reported = new Set<MethodSymbol>();
  for (const first of remaining) {
    for (const second of remaining) {
      if (first === second || reported.has(first) || reported.has(second) || !mayBeAmbiguous(cls.type, first, second))
        continue;
      if (
        directSupertypes(cls.type).some(
          ({ symbol }: ClassType): boolean => isInherited(first, symbol) && isInherited(second, symbol),
        )
      )
        continue;
      const at = first.declaringClass === cls ? first.pos : second.declaringClass === cls ? second.pos : tree;
      checker.log.lint("overloads", at, "potentially.ambiguous.overload", withOwner(first), withOwner(second));
      reported.add(first).add(second);
    }
  }
}

function mayBeAmbiguous(site: ClassType, first: MethodSymbol, second: MethodSymbol): boolean {
  const a = methodTypeIn(site, first);
  const b = methodTypeIn(site, second);
  const isAdaptable = a.typeParameters.length === b.typeParameters.length;
  const length = Math.max(a.parameters.length, b.parameters.length);
  const left = expanded(first, a.parameters, length);
  const right = expanded(
    second,
    isAdaptable ? substituteAll(b.parameters, b.typeParameters, a.typeParameters) : b.parameters,
    length,
  );
  if (left.length !== right.length) return false;
  let hasRivalFunctions = false;
  for (let i = 0; i < length; i++) {
    if (isSubtype(left[i], right[i]) || isSubtype(right[i], left[i])) continue;
    const arity = functionArity(left[i]);
    if (arity === 0 || arity !== functionArity(right[i])) return false;
    hasRivalFunctions = true;
  }
  return hasRivalFunctions;
}

function expanded(method: MethodSymbol, parameters: readonly Type[], length: number): readonly Type[] {
  const last = parameters.at(-1);
  if (!(method.flags & Flag.Varargs) || last?.kind !== TypeKind.Array) return parameters;
  return Array.from(
    { length },
    (_: unknown, i: number): Type => (i < parameters.length - 1 ? parameters[i] : last.element),
  );
}

/** 0 too for a type that is not a functional interface. */
function functionArity(type: Type): number {
  return type.kind === TypeKind.Class ? (functionalMethodOf(type.symbol)?.type.parameters.length ?? 0) : 0;
}
