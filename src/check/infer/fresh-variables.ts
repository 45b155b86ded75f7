// The second attempt at resolution, which gives fresh type variables to those whose bounds mention each other (JLS 18.4).

import { glb, isInterfaceType } from "../../model/bounds.ts";
import type { KnownClasses } from "../../model/known.ts";
import { isObject, isSubtype } from "../../model/subtyping.ts";
import { componentsOf } from "../../model/supertypes.ts";
import { SymbolKind } from "../../model/symbols.ts";
import { IntersectionType, type Type, TypeKind, TypeVariable } from "../../model/types.ts";
import {
  assign,
  type BoundSet,
  findVariables,
  hasImproperUpperBound,
  instantiate,
  isOpen,
  isProper,
  properOnes,
  Variable,
} from "./variables.ts";

/** Whether javac may find no fresh type for it, where the JLS does. */
export function mayLackFreshType(variable: Variable): boolean {
  if (isSelfBoundedTwin(variable)) return true;
  if (variable.upper.length < 2 || !isUnconstrained(variable)) return false;
  const isOpenClass = (bound: Type): boolean => isProperSubclass(bound) && !isProper(bound);
  return isBelowPair(variable) || (variable.upper.some(isOpenClass) && variablesAbove(variable).length > 0);
}

function isUnconstrained(variable: Variable): boolean {
  return isOpen(variable) && variable.equal.length === 0 && !variable.lower.some(isProper);
}

function variablesAbove({ upper }: Variable): Variable[] {
  return upper.filter((bound: Type): bound is Variable => bound instanceof Variable);
}

/** javac finds no type below both variables of `<Y extends Comparable<X>, X extends Y>`. */
function isBelowPair(variable: Variable): boolean {
  const above = variablesAbove(variable).filter(hasImproperUpperBound);
  return above.some((one: Variable): boolean =>
    above.some((other: Variable): boolean => one.parameter.upperBound === other.parameter),
  );
}

/** javac gives each of two equal variables a fresh type of its own, which fails: `Collections.sort(List.of())`. */
function isSelfBoundedTwin(variable: Variable): boolean {
  if (!variable.hasTwin || !isUnconstrained(variable)) return false;
  return variable.upper.some((bound: Type): boolean => {
    if (bound.kind !== TypeKind.Class || bound.typeArguments.length === 0) return false;
    const found = new Set<Variable>();
    findVariables(bound, found);
    return (
      found.has(variable) ||
      variable.upper.some(
        (above: Type): boolean => above instanceof Variable && found.has(above) && above.upper.includes(bound),
      )
    );
  });
}

export function resolveWithFreshVariables(known: KnownClasses, bounds: BoundSet, group: readonly Variable[]): boolean {
  const open = group.filter(isOpen);
  if (open.some(isSelfBoundedTwin) || open.some(isBelowPair)) return false;
  const fresh: [Variable, TypeVariable][] = [];
  const choices = open.map((variable: Variable): Type => {
    if (!hasImproperUpperBound(variable)) return glb([known.object, ...properOnes(variable.upper)]);
    const standIn = new TypeVariable(variable.parameter.name, null, known.object);
    fresh.push([variable, standIn]);
    return standIn;
  });
  if (choices.some(({ kind }: Type): boolean => kind === TypeKind.Error)) return false;
  const closed = new Set(open.flatMap(({ upper }: Variable): Type[] => upper.filter(isProper)));
  for (const [i, variable] of open.entries()) assign(variable, choices[i]);
  // Bounds are passed down, so a variable has more of them than any that is above it, and comes after those.
  fresh.sort(([a]: [Variable, Type], [b]: [Variable, Type]): number => a.upper.length - b.upper.length);
  for (const [variable, standIn] of fresh) {
    const upper = variable.upper.map(instantiate).filter((bound: Type): boolean => !isBoundedBy(bound, standIn));
    if (upper.length === 0) continue;
    standIn.upperBound = upper.length === 1 ? upper[0] : new IntersectionType(upper);
    const combined = glb(upper);
    if (combined.kind === TypeKind.Error) return false;
    // To javac, it is below a capture of `? super A` only if it is below `A`.
    const floors = upper.flatMap((bound: Type): Type[] =>
      bound.kind === TypeKind.Variable && bound.lowerBound ? [bound.lowerBound] : [],
    );
    if (!floors.every((floor: Type): boolean => isSubtype(combined, floor))) return false;
    // Below another fresh variable that has no bound yet, javac's erases to `Object`.
    const above = fresh.find(([, other]: [Variable, Type]): boolean => other === combined)?.[0];
    const isBelowFresh = above !== undefined && !isBoundedFirst(bounds, above, variable);
    // Then `<X extends Enum<X>, Y extends X>` has no solution, nor has `<X extends Number & Comparable<X>, Y extends X> X`.
    const isObstacle = (bound: Type): boolean =>
      isProperSubclass(bound) && (!closed.has(bound) || bounds.result === above);
    if (isBelowFresh && above.parameter.owner === variable.parameter.owner && variable.upper.some(isObstacle))
      return false;
    standIn.upperBound = isBelowFresh ? new IntersectionType([combined, ...upper.filter(isInterfaceType)]) : combined;
  }
  return bounds.incorporate();
}

/** Whether javac gives the fresh type of `above` its bound before that of `below`. */
function isBoundedFirst({ variables }: BoundSet, above: Variable, below: Variable): boolean {
  // Of one declaration it takes the last first: `<Y extends X, X extends Enum<X>>`.
  if (above.parameter.owner === below.parameter.owner) return variables.indexOf(below) < variables.indexOf(above);
  // `id(Collections.max(Arrays.asList()))` passes a `Comparable[]`, but not if just one of the two is compiled from source.
  const isPassedOn = above.upper.some((bound: Type): boolean => bound instanceof Variable);
  return isPassedOn && isObject(componentsOf(above.parameter.upperBound)[0]) && isCompiled(above) === isCompiled(below);
}

/** Whether it was declared in a class file. */
export function isCompiled({ parameter: { owner } }: Variable): boolean {
  const cls = owner?.kind === SymbolKind.Method ? owner.declaringClass : owner;
  return cls?.kind === SymbolKind.Class && cls.sourceFile === null;
}

function isProperSubclass(type: Type): boolean {
  return type.kind === TypeKind.Class && !isObject(type) && !type.symbol.isInterface;
}

/** Such a type, as a bound of the variable, would close a cycle. */
function isBoundedBy(type: Type, variable: TypeVariable): boolean {
  if (type.kind === TypeKind.Variable) return type === variable || isBoundedBy(type.upperBound, variable);
  return (
    type.kind === TypeKind.Intersection && type.components.some((part: Type): boolean => isBoundedBy(part, variable))
  );
}
