// Substitution of types for type variables (JLS 1.3). A type that does not change is returned as it is.

import {
  ArrayType,
  ClassType,
  IntersectionType,
  MethodType,
  OuterOfVariable,
  type Type,
  TypeKind,
  TypeVariable,
  Variance,
  WildcardType,
} from "./types.ts";

/** Inference variables that have an instantiation are replaced by it too. */
export function substitute(type: Type, from: readonly Type[], to: readonly Type[]): Type {
  switch (type.kind) {
    case TypeKind.Class:
      return type === type.symbol.erasure ? type : substituteClass(type, from, to);
    case TypeKind.Variable:
      for (let i = 0; i < from.length; i++) if (from[i] === type) return to[i];
      return type;
    case TypeKind.Inference:
      if (type.instantiation !== null) return substitute(type.instantiation, from, to);
      for (let i = 0; i < from.length; i++) if (from[i] === type) return to[i];
      return type;
    case TypeKind.Array: {
      const element = substitute(type.element, from, to);
      return element === type.element ? type : new ArrayType(element);
    }
    case TypeKind.Wildcard: {
      const bound = substitute(type.bound, from, to);
      if (bound === type.bound) return type;
      const isFlat =
        bound.kind === TypeKind.Wildcard && (bound.variance === type.variance || bound.variance === Variance.Unbounded);
      return isFlat ? bound : new WildcardType(type.variance, bound);
    }
    case TypeKind.Intersection: {
      const components = substituteAll(type.components, from, to);
      return components === type.components ? type : new IntersectionType(components);
    }
    default:
      return type;
  }
}

export function substituteClass(type: ClassType, from: readonly Type[], to: readonly Type[]): ClassType {
  const typeArguments = substituteAll(type.typeArguments, from, to);
  const outer = type.outer === null ? null : substituteClass(type.outer, from, to);
  return typeArguments === type.typeArguments && outer === type.outer
    ? type
    : new ClassType(type.symbol, typeArguments, outer);
}

export function substituteAll(types: readonly Type[], from: readonly Type[], to: readonly Type[]): readonly Type[] {
  for (let i = 0; i < types.length; i++) {
    const changed = substitute(types[i], from, to);
    if (changed === types[i]) continue;
    const result = types.slice();
    result[i] = changed;
    for (let j = i + 1; j < types.length; j++) result[j] = substitute(types[j], from, to);
    return result;
  }
  return types;
}

/** The method's own type parameters are renewed if their bounds change. */
export function substituteMethod(type: MethodType, from: readonly Type[], to: readonly Type[]): MethodType {
  if (type.typeParameters.length === 0) return substituteSignature(type, type.typeParameters, from, to);
  // In a recursive call the receiver's type can mention them.
  for (const argument of to) if (mentionsAny(argument, type.typeParameters)) return withFreshParameters(type, from, to);
  for (const parameter of type.typeParameters) {
    if (substitute(parameter.upperBound, from, to) !== parameter.upperBound) return withFreshParameters(type, from, to);
  }
  return substituteSignature(type, type.typeParameters, from, to);
}

export function substituteSignature(
  type: MethodType,
  typeParameters: readonly TypeVariable[],
  from: readonly Type[],
  to: readonly Type[],
): MethodType {
  const parameters = substituteAll(type.parameters, from, to);
  const result = substitute(type.result, from, to);
  const thrown = substituteAll(type.thrown, from, to);
  const isSame = parameters === type.parameters && result === type.result && thrown === type.thrown;
  return isSame && typeParameters === type.typeParameters
    ? type
    : new MethodType(typeParameters, parameters, result, thrown);
}

function withFreshParameters(type: MethodType, from: readonly Type[], to: readonly Type[]): MethodType {
  const fresh = type.typeParameters.map(
    (old: TypeVariable): TypeVariable => new TypeVariable(old.name, old.owner, old.upperBound),
  );
  const allFrom = from.concat(type.typeParameters);
  const allTo = to.concat(fresh);
  for (const variable of fresh) variable.upperBound = substitute(variable.upperBound, allFrom, allTo);
  return substituteSignature(type, fresh, allFrom, allTo);
}

/** The type arguments of the type and of its enclosing types, innermost first. */
export function allTypeArguments(type: ClassType): readonly Type[] {
  const outer = type.outer;
  if (outer === null) return type.typeArguments;
  return type.typeArguments.concat(allTypeArguments(outer instanceof OuterOfVariable ? outer.symbol.type : outer));
}

/** Whether `test` holds for the type or any type written inside it. Bounds of variables are not entered. */
export function mentions(type: Type, test: (part: Type) => boolean): boolean {
  if (test(type)) return true;
  switch (type.kind) {
    case TypeKind.Class:
      for (const argument of type.typeArguments) if (mentions(argument, test)) return true;
      return type.outer !== null && mentions(type.outer, test);
    case TypeKind.Array:
      return mentions(type.element, test);
    case TypeKind.Wildcard:
      return mentions(type.bound, test);
    case TypeKind.Intersection:
      for (const component of type.components) if (mentions(component, test)) return true;
      return false;
    default:
      return false;
  }
}

export function mentionsAny(type: Type, variables: readonly Type[]): boolean {
  return variables.length > 0 && mentions(type, (part: Type): boolean => variables.includes(part));
}

export function containsError(type: Type): boolean {
  return mentions(type, isError);
}

function isError(type: Type): boolean {
  return type.kind === TypeKind.Error;
}
