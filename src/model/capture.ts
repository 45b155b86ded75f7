// Capture conversion (JLS 5.1.10).

import { glb } from "./bounds.ts";
import { erasure } from "./erasure.ts";
import { allTypeArguments, substitute } from "./substitution.ts";
import { isObject, isSameType } from "./subtyping.ts";
import { ClassType, type Type, TypeKind, TypeVariable, Variance, type WildcardType } from "./types.ts";

export function hasWildcards(type: Type): boolean {
  if (type.kind !== TypeKind.Class) return false;
  for (const argument of type.typeArguments) if (argument.kind === TypeKind.Wildcard) return true;
  return type.outer !== null && hasWildcards(type.outer);
}

export function capture(type: Type): Type {
  return type.kind === TypeKind.Class && hasWildcards(type) ? captureClass(type) : type;
}

export function captureClass(type: ClassType): ClassType {
  const formals = type.symbol.typeParameters;
  if (formals.length !== type.typeArguments.length) return type;
  const outer = type.outer !== null && hasWildcards(type.outer) ? captureClass(type.outer) : type.outer;
  const typeArguments = type.typeArguments.slice();
  for (let i = 0; i < formals.length; i++) {
    const argument = typeArguments[i];
    if (argument.kind === TypeKind.Wildcard) typeArguments[i] = freshVariable(argument, formals[i]);
  }
  const captured = new ClassType(type.symbol, typeArguments, outer);
  for (let i = 0; i < formals.length; i++) {
    const variable = typeArguments[i];
    if (variable === type.typeArguments[i] || variable.kind !== TypeKind.Variable) continue;
    const declared = formals[i].upperBound;
    if (!isObject(declared)) {
      // `Outer.Inner<?>` is an error, but is captured before that is found.
      const from = outer === null ? formals : allTypeArguments(type.symbol.type);
      const bound = substitute(declared, from, allTypeArguments(captured));
      const combined = variable.wildcard?.variance === Variance.Extends ? glb([variable.upperBound, bound]) : bound;
      if (combined !== variable && combined.kind !== TypeKind.Error) variable.upperBound = combined;
    }
    // javac uses the type itself where the two bounds meet.
    if (variable.lowerBound !== null && isSameType(variable.lowerBound, variable.upperBound))
      typeArguments[i] = variable.upperBound;
  }
  return captured;
}

function freshVariable(wildcard: WildcardType, formal: TypeVariable): TypeVariable {
  const isExtends = wildcard.variance === Variance.Extends;
  const bound = wildcard.bound;
  const isNested = bound.kind === TypeKind.Wildcard;
  const variable = new TypeVariable("capture", null, isExtends && !isNested ? bound : erasure(formal.upperBound));
  variable.wildcard = wildcard;
  if (wildcard.variance === Variance.Super && !isNested) variable.lowerBound = bound;
  return variable;
}

/** The upper bound of a captured variable; any other type is itself. */
export function skipCaptured(type: Type): Type {
  let bound = type;
  while (bound.kind === TypeKind.Variable && bound.wildcard !== null) bound = bound.upperBound;
  return bound;
}
