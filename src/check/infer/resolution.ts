// Resolution: choosing a type for each inference variable (JLS 18.4).

import { glb, lub } from "../../model/bounds.ts";
import type { KnownClasses } from "../../model/known.ts";
import { Conformance, isObject, isSubtype } from "../../model/subtyping.ts";
import { ERROR, type Type, TypeKind, TypeVariable, WildcardType } from "../../model/types.ts";
import { mayLackFreshType, resolveWithFreshVariables } from "./fresh-variables.ts";
import {
  assign,
  type BoundSet,
  current,
  findVariablesInAll,
  hasImproperUpperBound,
  instantiate,
  isBelowObject,
  isOpen,
  isProper,
  properOnes,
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
  return hasRivalUpperBounds(variable) || mayLackFreshType(variable);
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
  if (resolveWithFreshVariables(known, bounds, group)) return true;
  bounds.conflict = conflict ?? group[0];
  return false;
}

/** Its proper bounds may not lead to a solution: `T extends Comparable<T>` alone, or a lub that loses a `? super`. */
function mayNeedSecondTry(variable: Variable): boolean {
  // Where a capture does not fit, javac takes its upper bound instead, though that is unsound.
  if (variable.capture !== null || variable.isPartlyThrown) return true;
  return !variable.equal.some(isProper) && (variable.lower.length > 1 || hasImproperUpperBound(variable));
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
