import { type Type, TypeKind } from "../model/types.ts";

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

export function dimensionsOf(type: Type): number {
  let dimensions = 0;
  for (let inner = type; inner.kind === TypeKind.Array; inner = inner.element) dimensions++;
  return dimensions;
}
