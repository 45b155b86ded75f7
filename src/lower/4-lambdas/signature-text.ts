// Types in the notation of descriptors and signatures (JVMS 4.3, 4.7.9.1), for the names and checks of serializable lambdas.

import { erasure } from "../../model/erasure.ts";
import { componentsOf } from "../../model/supertypes.ts";
import { isPrimitive, type MethodType, type Type, TypeKind, type TypeVariable, Variance } from "../../model/types.ts";

export function typeText(type: Type): string {
  if (isPrimitive(type)) return type.descriptor;
  switch (type.kind) {
    case TypeKind.Class: {
      const { outer, symbol, typeArguments } = type;
      const name =
        outer === null || symbol.isLocal ? `L${symbol.binaryName}` : `${typeText(outer).slice(0, -1)}.${symbol.name}`;
      return typeArguments.length === 0 ? `${name};` : `${name}<${typeArguments.map(typeText).join("")}>;`;
    }
    case TypeKind.Array:
      return `[${typeText(type.element)}`;
    case TypeKind.Variable:
      return `T${type.wildcard === null ? type.name : "<captured wildcard>"};`;
    case TypeKind.Wildcard:
      if (type.variance === Variance.Unbounded) return "*";
      return (type.variance === Variance.Extends ? "+" : "-") + typeText(type.bound);
    case TypeKind.Intersection:
      return typeText(erasure(type));
    default:
      return "V";
  }
}

export function methodText({ typeParameters, parameters, result, thrown }: MethodType): string {
  const declared = typeParameters.length === 0 ? "" : `<${typeParameters.map(parameterText).join("")}>`;
  const showsThrown = thrown.some(({ kind }: Type): boolean => kind === TypeKind.Variable);
  const clause = showsThrown ? thrown.map((type: Type): string => `^${typeText(type)}`).join("") : "";
  return `${declared}(${parameters.map(typeText).join("")})${typeText(result)}${clause}`;
}

function parameterText(parameter: TypeVariable): string {
  const bounds = componentsOf(parameter.upperBound);
  const hasClassBound = bounds[0].kind !== TypeKind.Class || !bounds[0].symbol.isInterface;
  return `${parameter.name}${hasClassBound ? "" : ":"}:${bounds.map(typeText).join(":")}`;
}
