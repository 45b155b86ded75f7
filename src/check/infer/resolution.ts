// Resolution: choosing a type for each inference variable (JLS 18.4).

import { glb, lub } from "../../model/bounds.ts";
import type { KnownClasses } from "../../model/known.ts";
import { Conformance, isObject, isSubtype } from "../../model/subtyping.ts";
import { componentsOf } from "../../model/supertypes.ts";
import { SymbolKind } from "../../model/symbols.ts";
import {
  BoundKind,
  ERROR,
  IntersectionType,
  type Type,
  TypeKind,
  TypeVariable,
  WildcardType,
} from "../../model/types.ts";
import {
  type BoundSet,
  current,
  findVariables,
  findVariablesInAll,
  instantiate,
  isProper,
  Variable,
} from "./variables.ts";

/** Resolves the variables and those that they depend on. False if there is no solution. */
export function resolve(known: KnownClasses, bounds: BoundSet, wanted: Iterable<Variable>): boolean {
  if (!bounds.incorporate()) return false;
  for (const goal of wanted) {
    for (let variable = current(goal); variable instanceof Variable; variable = current(goal)) {
      for (const group of groupsNeededBy(variable)) {
        if (group.some(isOpen) && !resolveGroup(known, bounds, group)) return false;
      }
    }
  }
  return true;
}

/** Whether only resolution can tell if a type meets the bounds. */
export function mayBeUnsolvable(variable: Variable): boolean {
  return hasRivalUpperBounds(variable) || isSelfBoundedTwin(variable) || isBelowSelfBounded(variable);
}

/** As `Y` in `<X extends Enum<X>, Y extends X>`, if nothing else constrains it. */
function isBelowSelfBounded(variable: Variable): boolean {
  if (variable.upper.length < 2 || !isOpen(variable) || variable.equal.length > 0 || variable.lower.some(isProper))
    return false;
  return (
    variable.upper.some((bound: Type): boolean => bound instanceof Variable) &&
    variable.upper.some((bound: Type): boolean => isProperSubclass(bound) && !isProper(bound))
  );
}

/** javac gives each of two equal variables a fresh type of its own, which fails: `Collections.sort(List.of())`. */
function isSelfBoundedTwin(variable: Variable): boolean {
  if (!variable.hasTwin || !isOpen(variable) || variable.equal.length > 0 || variable.lower.some(isProper))
    return false;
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

/** Incorporation does not compare the classes above a variable. */
function hasRivalUpperBounds(variable: Variable): boolean {
  if (variable.upper.length < 2 || !isOpen(variable) || variable.equal.length > 0) return false;
  let count = 0;
  for (const bound of variable.upper) if (bound.kind !== TypeKind.Inference && !isObject(bound)) count++;
  return count > 1 && !variable.lower.some(isProper);
}

/** Unlike the JLS, javac lets a variable depend only on those in its own bounds. */
export function dependenciesOf(variable: Variable): Set<Variable> {
  const found = new Set<Variable>();
  findVariablesInAll(variable.equal, found);
  findVariablesInAll(variable.lower, found);
  findVariablesInAll(variable.upper, found);
  return found;
}

function isIndependent({ equal, lower, upper }: Variable): boolean {
  return !findVariablesInAll(equal, null) && !findVariablesInAll(lower, null) && !findVariablesInAll(upper, null);
}

/** The strongly connected components below `start`, each after those that it depends on (Tarjan's algorithm). */
function groupsNeededBy(start: Variable): Variable[][] {
  if (isIndependent(start)) return [[start]];
  const groups: Variable[][] = [];
  const stack: Variable[] = [];
  const indexes = new Map<Variable, number>();
  const visit = (variable: Variable): number => {
    const index = stack.length;
    indexes.set(variable, index);
    stack.push(variable);
    let lowest = index;
    for (const next of dependenciesOf(variable)) lowest = Math.min(lowest, indexes.get(next) ?? visit(next));
    if (lowest < index) return lowest;
    const group = stack.splice(index);
    for (const member of group) indexes.set(member, Number.POSITIVE_INFINITY);
    groups.push(group);
    return Number.POSITIVE_INFINITY;
  };
  visit(start);
  return groups;
}

const enum Step {
  Equal,
  Lower,
  Upper,
}

function resolveGroup(known: KnownClasses, bounds: BoundSet, group: readonly Variable[]): boolean {
  const isDelicate = bounds.rechecks.length > 0 || bounds.weakestConformance > Conformance.Safe;
  const restore = isDelicate || group.some(mayNeedSecondTry) ? snapshot(bounds) : null;
  if (resolveFromProperBounds(known, bounds, group)) return true;
  if (restore === null) return false;
  const conflict = bounds.conflict;
  restore();
  if (!group.some(isSelfBoundedTwin) && resolveWithFreshVariables(known, bounds, group)) return true;
  bounds.conflict = conflict ?? group[0];
  return false;
}

function hasImproperUpperBound(variable: Variable): boolean {
  return findVariablesInAll(variable.upper, null);
}

/** Its proper bounds may not lead to a solution: `T extends Comparable<T>` alone, or a lub that loses a `? super`. */
function mayNeedSecondTry(variable: Variable): boolean {
  // Where a capture does not fit, javac takes its upper bound instead, though that is unsound.
  if (variable.capture !== null || variable.isPartlyThrown) return true;
  return !variable.equal.some(isProper) && (variable.lower.length > 1 || hasImproperUpperBound(variable));
}

function isOpen(variable: Variable): boolean {
  return variable.instantiation === null;
}

function resolveFromProperBounds(known: KnownClasses, bounds: BoundSet, group: readonly Variable[]): boolean {
  for (let step = Step.Equal; step <= Step.Upper; step++) {
    let hasProgressed = false;
    // All choose before any is set, so that none sees another's choice.
    const choices = group.map((variable: Variable): Type | null =>
      isOpen(variable) && variable.capture === null ? candidate(known, variable, step) : null,
    );
    for (let i = 0; i < group.length; i++) {
      const choice = choices[i];
      if (choice === null) continue;
      if (choice.kind === TypeKind.Error && !hasErrorBound(group[i])) {
        bounds.conflict = group[i];
        return false;
      }
      assign(group[i], choice);
      hasProgressed = true;
    }
    if (!hasProgressed && !(step === Step.Upper && resolveCaptures(known, group))) continue;
    if (!bounds.incorporate() || !checkRawChoices(bounds)) return false;
    if (!group.some(isOpen)) return true;
    step = Step.Equal - 1;
  }
  return false;
}

/**
 * A raw `List` is below `List<String>` as a bound, but not as a type argument. So it is no choice for `X` where
 * `Box<X>` must be below `Box<? extends List<String>>`.
 */
function checkRawChoices(bounds: BoundSet): boolean {
  if (bounds.weakestConformance === Conformance.Safe) return true;
  for (const variable of bounds.variables.filter(isOpen)) {
    const upper = properOnes(variable.upper);
    const isBelowAll = (type: Type): boolean => upper.every((bound: Type): boolean => bounds.isBelow(type, bound));
    if (!properOnes([...variable.lower, ...variable.equal]).every(isBelowAll)) bounds.conflict ??= variable;
  }
  return bounds.conflict === null;
}

/** Gives a captured type variable to each that stands for a wildcard. False if there is none. */
function resolveCaptures(known: KnownClasses, group: readonly Variable[]): boolean {
  const open = group.filter(isOpen);
  const isReady = (variable: Variable): boolean =>
    variable.capture !== null &&
    [...dependenciesOf(variable)].every(({ capture }: Variable): boolean => capture !== null);
  const ready = open.filter(isReady);
  const fresh = ready.map((): TypeVariable => new TypeVariable("capture", null, known.object));
  for (const [i, variable] of ready.entries()) assign(variable, fresh[i]);
  for (const [i, { capture, upper, lower }] of ready.entries()) {
    const bound = glb(upper.map(instantiate));
    fresh[i].upperBound = bound.kind === TypeKind.Error ? instantiate(upper[0]) : bound;
    fresh[i].lowerBound = lower.map(instantiate).at(0) ?? null;
    if (capture !== null)
      fresh[i].wildcard = new WildcardType(capture.wildcard.variance, instantiate(capture.wildcard.bound));
  }
  return ready.length > 0;
}

function hasErrorBound(variable: Variable): boolean {
  return [...variable.lower, ...variable.equal, ...variable.upper].some(
    (bound: Type): boolean => instantiate(bound).kind === TypeKind.Error,
  );
}

function assign(variable: Variable, type: Type): void {
  variable.record(BoundKind.Equal, type);
  variable.instantiation = type;
}

function properOnes(types: readonly Type[]): Type[] {
  const proper: Type[] = [];
  for (const type of types) if (isProper(type)) proper.push(instantiate(type));
  return proper;
}

function candidate(known: KnownClasses, variable: Variable, step: Step): Type | null {
  for (const type of variable.equal) if (isProper(type)) return instantiate(type);
  if (step === Step.Equal) return null;
  const lower = properOnes(variable.lower);
  if (lower.length > 0) return lower.length === 1 ? lower[0] : lub(known, lower);
  if (step === Step.Lower) return null;
  const upper = properOnes(variable.upper);
  if (variable.isThrown && upper.every((bound: Type): boolean => isSubtype(known.runtimeException, bound)))
    return variable.isPartlyThrown && !upper.includes(known.runtimeException) ? ERROR : known.runtimeException;
  if (upper.length > 0) return glb(upper);
  return isBelowObject(variable) ? known.object : null;
}

/** Incorporation does not pass `Object` down from one variable to another. */
export function isBelowObject({ upper }: Variable): boolean {
  return upper
    .map(current)
    .some((bound: Type): boolean => isObject(bound) || (bound instanceof Variable && bound.upper.some(isObject)));
}

function resolveWithFreshVariables(known: KnownClasses, bounds: BoundSet, group: readonly Variable[]): boolean {
  const fresh: [Variable, TypeVariable][] = [];
  const open = group.filter(isOpen);
  const choices = open.map((variable: Variable): Type => {
    if (!hasImproperUpperBound(variable)) return glb([known.object, ...properOnes(variable.upper)]);
    const standIn = new TypeVariable(variable.parameter.name, null, known.object);
    fresh.push([variable, standIn]);
    return standIn;
  });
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
    // Below another fresh variable that has no bound yet, javac's erases to `Object`.
    const above = fresh.find(([, other]: [Variable, Type]): boolean => other === combined)?.[0];
    const isBelowFresh = above !== undefined && !isBoundedFirst(bounds, above, variable);
    // Then `<X extends Enum<X>, Y extends X>` has no solution.
    const isOpenClass = (bound: Type): boolean =>
      isProperSubclass(bound) && (!closed.has(bound) || variable.upper.some(isObject));
    if (isBelowFresh && above.parameter.owner === variable.parameter.owner && variable.upper.some(isOpenClass))
      return false;
    standIn.upperBound = isBelowFresh ? new IntersectionType([known.object, combined]) : combined;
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

/** Returns a function that puts the bounds back as they are now. Bounds are only ever appended. */
function snapshot(bounds: BoundSet): () => void {
  const open = bounds.variables.filter(isOpen);
  const sizes = open.map((variable: Variable): number[] => [
    variable.lower.length,
    variable.equal.length,
    variable.upper.length,
    variable.capture?.demands.length ?? 0,
  ]);
  const recheckCount = bounds.rechecks.length;
  return (): void => {
    bounds.rechecks.length = recheckCount;
    for (const [i, variable] of open.entries()) {
      variable.instantiation = null;
      [variable.lower.length, variable.equal.length, variable.upper.length] = sizes[i];
      if (variable.capture !== null) variable.capture.demands.length = sizes[i][3];
    }
    bounds.conflict = null;
    bounds.queue = [];
  };
}
