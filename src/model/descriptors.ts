// Types in the notation of class files: descriptors (JVMS 4.3) and generic signatures (JVMS 4.7.9.1).

import { erasure } from "./erasure.ts";
import { componentsOf } from "./supertypes.ts";
import type { ClassSymbol } from "./symbols.ts";
import {
  type ClassType,
  type IntersectionType,
  isPrimitive,
  type MethodType,
  OuterOfVariable,
  type Type,
  TypeKind,
  type TypeVariable,
  Variance,
} from "./types.ts";

/** The descriptor of the erasure of `type`. */
export function typeDescriptor(type: Type): string {
  if (isPrimitive(type)) return type.descriptor;
  switch (type.kind) {
    case TypeKind.Class:
      type.symbol.descriptorText ??= `L${type.symbol.binaryName};`;
      return type.symbol.descriptorText;
    case TypeKind.Array:
      return `[${typeDescriptor(type.element)}`;
    case TypeKind.Void:
      return "V";
    case TypeKind.Null:
      return "Ljava/lang/Object;";
    case TypeKind.None:
    case TypeKind.Error:
      throw new Error(`the type ${type} has no descriptor`);
    default:
      return typeDescriptor(erasure(type));
  }
}

export function methodDescriptor(type: MethodType): string {
  if (type.descriptorText === null) {
    let text = "(";
    for (const parameter of type.parameters) text += typeDescriptor(parameter);
    type.descriptorText = `${text})${typeDescriptor(type.result)}`;
  }
  return type.descriptorText;
}

/** What a Class constant holds for an erased type. */
export function internalName(type: Type): string {
  return type.kind === TypeKind.Class ? type.symbol.binaryName : typeDescriptor(type);
}

export class SignatureWriter {
  constructor(
    /** Is told each class that is named. */
    private readonly mention: (symbol: ClassSymbol) => void,
    /** Gives the text of a type that the notation lacks: an intersection, or a variable that nothing declares. */
    private readonly standIn: (type: TypeVariable | IntersectionType) => string,
  ) {}

  type(type: Type): string {
    switch (type.kind) {
      case TypeKind.Class:
        return `L${this.className(type)};`;
      case TypeKind.Array:
        return `[${this.type(type.element)}`;
      case TypeKind.Variable:
        return type.owner === null ? this.standIn(type) : `T${type.name};`;
      case TypeKind.Wildcard:
        if (type.variance === Variance.Unbounded) return "*";
        return (type.variance === Variance.Extends ? "+" : "-") + this.type(type.bound);
      case TypeKind.Intersection:
        return this.standIn(type);
      default:
        return typeDescriptor(type);
    }
  }

  /** The exceptions are listed only if one of them is a type variable. */
  method({ typeParameters, parameters, result, thrown }: MethodType): string {
    const text = `${this.typeParameters(typeParameters)}(${this.all(parameters, "")})${this.type(result)}`;
    return thrown.some(({ kind }) => kind === TypeKind.Variable) ? text + this.all(thrown, "^") : text;
  }

  class(typeParameters: readonly TypeVariable[], supertypes: readonly Type[]): string {
    return this.typeParameters(typeParameters) + this.all(supertypes, "");
  }

  private all(types: readonly Type[], prefix: string): string {
    let text = "";
    for (const type of types) text += prefix + this.type(type);
    return text;
  }

  private className({ symbol, outer, typeArguments }: ClassType): string {
    this.mention(symbol);
    const name =
      outer === null || symbol.isLocal || outer instanceof OuterOfVariable
        ? symbol.binaryName
        : `${this.className(outer)}.${symbol.name}`;
    return typeArguments.length === 0 ? name : `${name}<${this.all(typeArguments, "")}>`;
  }

  /** `<T extends Runnable>` → `<T::Ljava/lang/Runnable;>`: the class bound stays empty. */
  private typeParameters(variables: readonly TypeVariable[]): string {
    if (variables.length === 0) return "";
    let text = "<";
    for (const { name, upperBound } of variables) {
      const bounds = componentsOf(upperBound);
      const [first] = bounds;
      text += (first.kind === TypeKind.Class && first.symbol.isInterface ? `${name}:` : name) + this.all(bounds, ":");
    }
    return `${text}>`;
  }
}
