// Reports a declared member that has the name and descriptor of one that lowering added.
//
//   void f(int x) { class L { int val$x; int g() { return x; } } }  → an error: the captured `x` needs that field

import { erasure } from "../../model/erasure.ts";
import { Flag } from "../../model/flags.ts";
import { isSameType } from "../../model/subtyping.ts";
import { type MethodSymbol, SymbolKind, type VariableSymbol } from "../../model/symbols.ts";
import type { ClassDeclaration } from "../../syntax/tree.ts";
import { hasSameDescriptor } from "../1-erasure/bridges.ts";
import { type Lowering, layoutOf, present } from "../shared/lowering.ts";

export function reportNameClashes({ context }: Lowering, tree: ClassDeclaration): void {
  const cls = present(tree.symbol);
  for (const member of layoutOf(tree).members) {
    const declared = member.flags & Flag.Synthetic && member.name.includes("$") ? declaredTwin(member) : null;
    if (declared === null) continue;
    for (const place of [tree.pos, declared.pos]) context.log.error(place, "cannot.generate.class", cls, member.name);
  }
}

function declaredTwin(member: MethodSymbol | VariableSymbol): MethodSymbol | VariableSymbol | null {
  const cls = member.declaringClass;
  if (member.kind === SymbolKind.Method) {
    return (
      cls.methodsNamed(member.name).find((other: MethodSymbol): boolean => hasSameDescriptor(other, member)) ?? null
    );
  }
  const field = cls.field(member.name);
  return field !== null && isSameType(erasure(field.type), member.type) ? field : null;
}
