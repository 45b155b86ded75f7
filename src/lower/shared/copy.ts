// Copies code that is needed in two places, since passes rewrite trees in place.

import { isNode, Kind, type Node } from "../../syntax/tree.ts";

/** Symbols and types are shared, and so are classes, which the original goes on declaring. */
export function copyNode<N extends Node>(node: N): N {
  return copyValue(node, new Map()) as N;
}

function copyValue(value: unknown, copies: Map<unknown, unknown>): unknown {
  if (Array.isArray(value)) return value.map((element: unknown): unknown => copyValue(element, copies));
  return isNode(value) ? copyParts(value, copies) : value;
}

function copyParts(node: Node, copies: Map<unknown, unknown>): unknown {
  const copy: Record<string, unknown> = { ...node };
  const isJump = node.kind === Kind.Break || node.kind === Kind.Continue || node.kind === Kind.Yield;
  copies.set(node, copy);
  for (const [key, part] of Object.entries(node)) {
    if (isJump && key === "target") copy[key] = copies.get(part) ?? part;
    else if (node.kind === Kind.New && key === "body") copy[key] = null;
    else if (key === "statements") copy[key] = copyValue((part as Node[]).filter(isNotClass), copies);
    else copy[key] = copyValue(part, copies);
  }
  return copy;
}

function isNotClass(node: Node): boolean {
  return node.kind !== Kind.ClassDeclaration;
}
