// What is at a position: a name with its declaration, or else the innermost expression with its type.

import { SymbolKind } from "../../model/symbols.ts";
import { type Type, TypeKind, TypeVariable } from "../../model/types.ts";
import { type Expression, isTypeSyntax, isWrittenExpression, Kind, type Node } from "../../syntax/tree.ts";
import { walkTree } from "../../syntax/walk.ts";
import type { Declarations } from "../project/declarations.ts";
import type { DeclaredFile } from "../project/declared-file.ts";
import type { Description } from "../types.ts";
import { documentationOf } from "./definitions.ts";
import { attributedAround, type Mention, mentionAt } from "./names.ts";
import { declarationOf, kindOf, labelOf, nameOf, ownerOf, shortType, valueLabel, variableType } from "./wording.ts";

function isKnown({ kind }: Type): boolean {
  return kind !== TypeKind.None && kind !== TypeKind.Error;
}

function typeOf({ meaning, type }: Mention): Type | null {
  if (meaning instanceof TypeVariable) return meaning;
  if (meaning.kind === SymbolKind.Package) return null;
  if (meaning.kind === SymbolKind.Class) return meaning.type;
  if (meaning.kind === SymbolKind.Variable) return variableType(meaning, type);
  return meaning.isConstructor
    ? meaning.declaringClass.type
    : (type !== null && "result" in type ? type : meaning.type).result;
}

export function describe(declarations: Declarations, declared: DeclaredFile, offset: number): Description | null {
  const mention = mentionAt(declarations, declared, offset);
  if (mention === null) return describeExpression(declared, offset);
  const { meaning } = mention;
  const type = typeOf(mention);
  const here = labelOf(meaning, mention.type);
  return {
    name: nameOf(meaning),
    kind: kindOf(meaning),
    location: declared.document.locate(mention),
    type: type !== null && isKnown(type) ? String(type) : null,
    declaration: declarationOf(meaning),
    here: here === labelOf(meaning) ? null : here,
    owner: meaning === declarations.checker.arrayLength ? null : ownerOf(meaning),
    documentation: documentationOf(meaning),
  };
}

function describeExpression(declared: DeclaredFile, offset: number): Description | null {
  const { text } = declared.unit.file;
  let innermost = null as Node | null;
  walkTree(attributedAround(declared, offset), (node: Node): boolean => {
    const isAround = node.start <= offset && offset < node.end;
    if (isAround) innermost = node;
    return isAround;
  });
  if (innermost === null || !(isWrittenExpression(innermost) || isTypeSyntax(innermost))) return null;
  const { type, constant, kind, start, end } = innermost as Expression;
  if (!isKnown(type) || (kind !== Kind.Literal && /\s/.test(text[offset]))) return null;
  return {
    name: "",
    kind: "expression",
    location: declared.document.locate({ pos: start, start, end }),
    type: String(type),
    declaration: shortType(type) + valueLabel(constant, type),
    here: null,
    owner: null,
    documentation: null,
  };
}
