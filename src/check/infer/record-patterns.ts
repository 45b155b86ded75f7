// Infers the type arguments of a generic record in a pattern from the type being matched (JLS 18.5.5).

import { glb, isInterfaceType, lub } from "../../model/bounds.ts";
import { capture } from "../../model/capture.ts";
import { isRaw } from "../../model/erasure.ts";
import type { KnownClasses } from "../../model/known.ts";
import { isCaptured, upwardProjection } from "../../model/projection.ts";
import { substitute, substituteClass } from "../../model/substitution.ts";
import { isObject, isSameType } from "../../model/subtyping.ts";
import { supertypeWithClass } from "../../model/supertypes.ts";
import type { ClassSymbol } from "../../model/symbols.ts";
import { BoundKind, type ClassType, type Type, TypeKind, TypeVariable } from "../../model/types.ts";
import { BoundSet, current, instantiate, isProper, Variable } from "./variables.ts";

/** Null if no parameterization of the record can be of the source type. */
export function inferRecordType(known: KnownClasses, source: Type, record: ClassSymbol): Type | null {
  if (source === record.erasure) return source;
  if (source.kind === TypeKind.Class && source.symbol === record) return upwardProjection(known, source);
  const bounds = new BoundSet();
  const variables = bounds.addVariables(record.typeParameters);
  const generic = substituteClass(record.type, record.typeParameters, variables);
  for (const part of classTypesOf(source)) {
    const declared = supertypeWithClass(generic, part.symbol);
    if (declared === null || isRaw(part)) continue;
    // Inside the record, javac takes its type parameters in the source for the variables: `Holder<V>` tells nothing.
    if (!isSameType(substitute(withVariables(bounds, part), record.typeParameters, variables), declared)) return null;
  }
  if (!bounds.incorporate()) return null;
  assignEqualBounds(bounds);
  const open = bounds.variables.filter((variable: Variable): boolean => variable.instantiation === null);
  if (open.some(isBelowRivals)) return null;
  const fresh = open.map((variable: Variable): TypeVariable => {
    const standIn = new TypeVariable(variable.parameter.name, null, known.object);
    standIn.lowerBound = lowerBoundOf(known, variable);
    return standIn;
  });
  const uppers = open.map((variable: Variable): Type[] =>
    variable.upper.filter((bound: Type): boolean => !(current(bound) instanceof Variable)),
  );
  for (const [i, variable] of open.entries()) variable.instantiation = variable.equal.length === 0 ? fresh[i] : null;
  assignEqualBounds(bounds);
  for (const [i, variable] of open.entries()) {
    variable.instantiation ??= fresh[i];
    const bound = glb([known.object, ...uppers[i].map(instantiate).filter(isProper)]);
    if (bound.kind === TypeKind.Error) return null;
    fresh[i].upperBound = bound;
  }
  return upwardProjection(known, instantiate(generic));
}

/** Given `<X, Y extends X>`, javac leaves the record's own `Y` below `X`, and so infers `? super Y`. */
function lowerBoundOf(known: KnownClasses, variable: Variable): Type | null {
  const lower = variable.lower.map((bound: Type): Type => (bound instanceof Variable ? bound.parameter : bound));
  return lower.every(isProper) && lower.length > 0 ? lub(known, lower.map(instantiate)) : null;
}

/** For the same reason it finds no type below both such a parameter and a class or a captured variable. */
function isBelowRivals(variable: Variable): boolean {
  const above = variable.upper.flatMap((bound: Type): Variable[] => (bound instanceof Variable ? [bound] : []));
  return above.some((other: Variable): boolean => {
    const open = current(other);
    if (!(open instanceof Variable)) return false;
    const classes = variable.upper.filter((bound: Type): boolean => isProper(bound) && !isInterfaceType(bound));
    if (!open.hasTwin) return glb([other.parameter, ...classes]).kind === TypeKind.Error;
    return !classes.every(isObject) || !open.upper.some(isInterfaceType);
  });
}

function assignEqualBounds(bounds: BoundSet): void {
  for (let hasProgressed = true; hasProgressed; ) {
    hasProgressed = false;
    for (const variable of bounds.variables) {
      const value = variable.instantiation === null ? variable.equal.find(isProper) : undefined;
      if (value === undefined) continue;
      variable.instantiation = instantiate(value);
      hasProgressed = true;
    }
  }
}

function classTypesOf(type: Type): ClassType[] {
  if (type.kind === TypeKind.Variable) return classTypesOf(type.upperBound);
  if (type.kind === TypeKind.Intersection) return type.components.flatMap(classTypesOf);
  const captured = capture(type);
  return captured.kind === TypeKind.Class ? [captured] : [];
}

/** Each captured type argument becomes an inference variable with the same bounds. */
function withVariables(bounds: BoundSet, type: ClassType): Type {
  const captured = type.typeArguments.filter(isCaptured);
  const variables = bounds.addVariables(captured);
  for (const [i, variable] of variables.entries()) {
    const lower = captured[i].lowerBound;
    if (lower !== null) variable.addBound(BoundKind.Lower, lower);
  }
  return substitute(type, captured, variables);
}
