// Descriptors (JVMS 4.3), and the sizes of values.

import { erasure } from "../model/erasure.ts";
import { isPrimitive, type MethodType, type Type, TypeKind } from "../model/types.ts";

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

/** The stack words or local slots that a value takes. */
export function wordsOf(type: { readonly kind: number }): number {
  if (type.kind === TypeKind.Long || type.kind === TypeKind.Double) return 2;
  return type.kind === TypeKind.Void ? 0 : 1;
}

export function wordsOfAll(types: readonly Type[]): number {
  let words = 0;
  for (const type of types) words += wordsOf(type);
  return words;
}

/** The distance from the `int` form of an instruction to the form for this type: int, long, float, double, reference. */
export function opcodeOffset(type: { readonly kind: number }): number {
  if (type.kind <= TypeKind.Int) return 0;
  return type.kind <= TypeKind.Double ? type.kind - TypeKind.Int : 4;
}

export function dimensionsOf(type: Type): number {
  let dimensions = 0;
  for (let inner = type; inner.kind === TypeKind.Array; inner = inner.element) dimensions++;
  return dimensions;
}
