// The parts of a class body that flow analysis takes one after another.

import { Flag } from "../../model/flags.ts";
import { CONSTRUCTOR_NAME } from "../../model/symbols.ts";
import {
  type Initializer,
  Kind,
  type MemberDeclaration,
  type MethodDeclaration,
  type VariableDeclaration,
} from "../../syntax/tree.ts";
import type { Span } from "../../text/source-file.ts";

/** A field or an initializer block, of the class or else of its instances. */
export function initializes(member: MemberDeclaration, isStatic: boolean): member is VariableDeclaration | Initializer {
  if (member.kind === Kind.Initializer) return member.isStatic === isStatic;
  if (member.kind !== Kind.VariableDeclaration || member.symbol === null) return false;
  return ((member.symbol.flags & Flag.Static) !== 0) === isStatic;
}

export function isConstructor(method: MethodDeclaration): boolean {
  return method.name === CONSTRUCTOR_NAME;
}

export function isGenerated(method: MethodDeclaration): boolean {
  return (method.modifiers.flags & Flag.Generated) !== 0;
}

export function closingBrace(node: Span): Span {
  return { pos: node.end - 1, start: node.end - 1, end: node.end };
}
