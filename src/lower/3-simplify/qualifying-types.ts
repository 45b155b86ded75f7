// The type that a class file names in a reference to a field or method (JLS 13.1).
//
//   arrayList.stream()    → ArrayList.stream, although `Collection` declares it
//   arrayList.getClass()  → Object.getClass

import { Flag } from "../../model/flags.ts";
import { type MethodSymbol, Special, type VariableSymbol } from "../../model/symbols.ts";
import { type Type, TypeKind } from "../../model/types.ts";

const HIDDEN_STATIC = Flag.Static | Flag.Synthetic;

/** `site` is the erased type of the receiver. Null stands for the member's own class. */
export function qualifyingType(member: MethodSymbol | VariableSymbol, site: Type): Type | null {
  if (site.kind === TypeKind.Array) return member.name === "clone" ? site : null;
  if (site.kind !== TypeKind.Class || (member.flags & HIDDEN_STATIC) === HIDDEN_STATIC) return null;
  return member.declaringClass.special === Special.Object && !site.symbol.isInterface ? null : site;
}
