// javac keeps one reference to `clone` for each array type, and an annotated element type is a new type wherever it is
// written. So the pool repeats that reference.
//
//   @A int[] a; @A int[] b; int[] c, d;
//   a.clone(); b.clone();  → two constants for `int[].clone`
//   c.clone(); d.clone();  → one

import { Role, type VariableSymbol } from "../../model/symbols.ts";
import { type Type, TypeKind } from "../../model/types.ts";
import { type Call, Kind, type Modifiers, type Node, skipParentheses, type TypeTree } from "../../syntax/tree.ts";
import { walkTree } from "../../syntax/walk.ts";
import { variableOf } from "../shared/builder.ts";
import { type Lowering, present } from "../shared/lowering.ts";
import { appliesToTypes } from "../shared/queries.ts";

/** `calls` gives the type that each receiver had before erasure: the very object that its type tree denotes. */
export function numberArrayClones(lowering: Lowering, calls: ReadonlyMap<Call, Type>): void {
  if (calls.size < 2) return;
  const copies = new Map<Type | VariableSymbol | null, number>();
  const ofLambdas = new Set<Node>();
  walkTree(lowering.top, (node: Node): boolean => {
    if (node.kind === Kind.Lambda) for (const parameter of node.parameters) ofLambdas.add(parameter);
    // The modifiers of a local reach its type only after attribution, and so only where the local itself is named.
    if (node.kind === Kind.VariableDeclaration && (node.symbol?.role === Role.Local || ofLambdas.has(node))) {
      if (annotatesType(node.modifiers)) copies.set(node.symbol, lowering.quirks.newPoolCopy());
      return true;
    }
    let type = annotatedArrayOf(node);
    if (type?.kind !== TypeKind.Array) return true;
    const copy = lowering.quirks.newPoolCopy();
    for (; type.kind === TypeKind.Array; type = type.element) if (!copies.has(type)) copies.set(type, copy);
    return true;
  });
  for (const [call, type] of calls) {
    const receiver = skipParentheses(present(call.receiver));
    const variable = variableOf(receiver.kind === Kind.Assignment ? receiver.target : receiver);
    lowering.quirks.setPoolCopy(call, copies.get(variable) ?? copies.get(type) ?? 0);
  }
}

function annotatedArrayOf(node: Node): Type | null {
  switch (node.kind) {
    case Kind.ArrayTypeTree:
      return hasAnnotatedElement(node) ? node.type : null;
    case Kind.NewArray:
      return hasAnnotatedElement(node.elementType) ? node.type : null;
    case Kind.VariableDeclaration:
      return annotatesType(node.modifiers) ? (node.symbol?.type ?? null) : null;
    case Kind.MethodDeclaration:
      return annotatesType(node.modifiers) ? (node.symbol?.type.result ?? null) : null;
    default:
      return null;
  }
}

function annotatesType({ annotations }: Modifiers): boolean {
  return annotations.some(appliesToTypes);
}

function hasAnnotatedElement(tree: TypeTree | null): boolean {
  if (tree?.kind === Kind.ArrayTypeTree) return hasAnnotatedElement(tree.element);
  if (tree?.kind !== Kind.AnnotatedTypeTree) return false;
  return tree.underlying.kind !== Kind.ArrayTypeTree || hasAnnotatedElement(tree.underlying);
}
