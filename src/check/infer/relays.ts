// A relay is a variable that has the same bounds as a neighbour, above or below it. Where a call is itself an argument or a
// function's result, javac gives a relay the neighbour's type. So `List<Object> v = id(copy(many("")))` passes `many` an
// `Object[]`, and a `String[]` without the `id`.

import { isObject } from "../../model/subtyping.ts";
import { componentsOf } from "../../model/supertypes.ts";
import { type Type, TypeKind } from "../../model/types.ts";
import { isCompiled } from "./fresh-variables.ts";
import { dependenciesOf } from "./resolution.ts";
import { current, isBelowObject, isOpen, type Variable } from "./variables.ts";

/**
 * Gives the variables that the needed ones depend on, less those that are only relays, which are replaced. A relay of two
 * neighbours follows the farther.
 */
export function withoutRelays(
  all: readonly Variable[],
  needed: ReadonlySet<Variable>,
  throwsResult: boolean,
): Set<Variable> {
  const kept = new Set<Variable>();
  const relays = new Map<Variable, Variable>();
  const visit = (variable: Variable): void => {
    if (kept.has(variable)) return;
    kept.add(variable);
    for (const next of dependenciesOf(variable)) {
      if (isRelay(next, variable)) relays.set(next, variable);
      else visit(next);
    }
  };
  for (const variable of needed) visit(variable);
  // Where a variable of the result is thrown too, javac keeps a lone superfluous one.
  if (throwsResult && all.filter(isOpen).length === kept.size + 1) return new Set(all);
  // Equal variables are relays of each other, and nothing else here can depend on the twin.
  if (kept.size === 1) for (const variable of kept) variable.hasTwin = false;
  for (const [relay, neighbour] of relays) if (!kept.has(relay)) replace(relay, neighbour, kept);
  return kept;
}

function replace(relay: Variable, neighbour: Variable, others: Iterable<Variable>): void {
  const isOther = (bound: Type): boolean => current(bound) !== relay;
  for (const variable of others) {
    variable.lower = variable.lower.filter(isOther);
    variable.upper = variable.upper.filter(isOther);
  }
  if (!neighbour.upper.some(isObject)) neighbour.upper.push(...relay.upper.filter(isObject));
  relay.instantiation = neighbour;
}

function isRelay(relay: Variable, neighbour: Variable): boolean {
  if (relay === neighbour || relay.hasTwin || neighbour.hasTwin) return false;
  if (!includes(neighbour.lower, relay) && !includes(neighbour.upper, relay)) return false;
  const covers = (some: readonly Type[], all: readonly Type[]): boolean =>
    all
      .map(current)
      .every((type: Type): boolean => type === relay || type === neighbour || isObject(type) || includes(some, type));
  const match = (a: readonly Type[], b: readonly Type[]): boolean => covers(a, b) && covers(b, a);
  return (
    match(relay.lower, neighbour.lower) &&
    match(relay.upper, neighbour.upper) &&
    match(relay.equal, neighbour.equal) &&
    isBelowObject(relay) === isBelowObject(neighbour) &&
    (isCompiled(relay) === isCompiled(neighbour) || !shareDeclaredBound(relay, neighbour))
  );
}

function includes(bounds: readonly Type[], type: Type): boolean {
  return bounds.some((bound: Type): boolean => current(bound) === type);
}

/** To javac, a bound that is read from a class file differs from the same one in a source file. */
function shareDeclaredBound(a: Variable, b: Variable): boolean {
  const others = componentsOf(b.parameter.upperBound);
  return componentsOf(a.parameter.upperBound).some(
    (bound: Type): boolean => bound.kind === TypeKind.Class && others.includes(bound),
  );
}
