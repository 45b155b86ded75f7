// Prints types that have no syntax of their own (JLS 4). One that cannot be written gives its nearest bound.

import { type ClassSymbol, Nesting } from "../../model/symbols.ts";
import { type ClassType, type Type, TypeKind, Variance } from "../../model/types.ts";
import { identifierText } from "./lexical.ts";

export type ClassNamer = (symbol: ClassSymbol) => string;

/** Stops the unfolding of a captured variable whose bound mentions itself. */
const MAX_DEPTH: number = 16;

function classTypeText(type: ClassType, nameClass: ClassNamer | undefined, depth: number): string {
  const symbol = type.symbol;
  if (nameClass === undefined && symbol.nesting === Nesting.Anonymous) {
    return typeText(symbol.interfaces[0] ?? symbol.superclass ?? type, nameClass, depth + 1);
  }
  const name =
    type.outer !== null && !symbol.isLocal
      ? `${classTypeText(type.outer, nameClass, depth)}.${identifierText(symbol.name)}`
      : (nameClass?.(symbol) ?? symbol.toString()).split(".").map(identifierText).join(".");
  if (type.typeArguments.length === 0) return name;
  const args = type.typeArguments.map((argument: Type): string =>
    argument.kind === TypeKind.Variable && argument.owner === null
      ? typeText(argument.wildcard ?? argument, nameClass, depth + 1)
      : typeText(argument, nameClass, depth + 1),
  );
  return `${name}<${args.join(", ")}>`;
}

export function typeText(type: Type, nameClass?: ClassNamer, depth: number = 0): string {
  if (depth > MAX_DEPTH && type.kind === TypeKind.Variable && type.owner === null) return "?";
  switch (type.kind) {
    case TypeKind.Class:
      return classTypeText(type, nameClass, depth);
    case TypeKind.Array:
      return `${typeText(type.element, nameClass, depth)}[]`;
    case TypeKind.Variable:
      return type.owner === null ? typeText(type.upperBound, nameClass, depth + 1) : identifierText(type.name);
    case TypeKind.Wildcard:
      if (type.variance === Variance.Unbounded) return "?";
      return `? ${type.variance === Variance.Extends ? "extends" : "super"} ${typeText(type.bound, nameClass, depth + 1)}`;
    case TypeKind.Intersection:
      if (depth > 0) return typeText(type.components[0], nameClass, depth);
      return type.components.map((component: Type): string => typeText(component, nameClass, 1)).join(" & ");
    case TypeKind.Null:
      return "Object";
    default:
      return type.toString();
  }
}
