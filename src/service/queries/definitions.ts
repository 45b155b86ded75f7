// Where something is declared, and the names that refer to it.

import { sourceOf } from "../../check/declarations/source-class.ts";
import type { Location } from "../../compiler/library/types.ts";
import { erasedSignature } from "../../model/erasure.ts";
import { Flag } from "../../model/flags.ts";
import { type ClassSymbol, type Member, Role, SymbolKind } from "../../model/symbols.ts";
import { TypeVariable } from "../../model/types.ts";
import { Kind, type Node } from "../../syntax/tree.ts";
import { walkTree } from "../../syntax/walk.ts";
import type { Span } from "../../text/source-file.ts";
import type { Declarations } from "../project/declarations.ts";
import type { DeclaredFile } from "../project/declared-file.ts";
import { forEachMention, type Meaning, type Mention, nameAfter } from "./names.ts";
import { docCommentBefore, nameOf } from "./wording.ts";

export function classOf(member: Member): ClassSymbol {
  return member.kind === SymbolKind.Class ? member : member.declaringClass;
}

/** What the source declares in its place: a record's component for its implicit accessor, the class for its `values()`. */
function written(member: Member): Member {
  if (member.kind !== SymbolKind.Method || !(member.flags & Flag.Generated)) return member;
  const cls = member.declaringClass;
  return (cls.flags & Flag.Record && member.type.parameters.length === 0 ? cls.field(member.name) : null) ?? cls;
}

/** Null if no source of the project declares it. `from` is the file that mentions it. */
export function definitionInProject(declarations: Declarations, from: DeclaredFile, meaning: Meaning): Location | null {
  const { grammar, files } = declarations;
  if (meaning instanceof TypeVariable) {
    let span: Span | null = null;
    walkTree(from.unit, (node: Node): boolean => {
      if (node.kind === Kind.TypeParameter && node.variable === meaning)
        span = nameAfter(from.unit.file, node.pos, node.name, grammar);
      return span === null;
    });
    return span && from.document.locate(span);
  }
  if (meaning.kind === SymbolKind.Package) return null;
  const member = written(meaning);
  const declared = files.get(classOf(member).sourceFile?.path ?? "");
  if (declared === undefined || member.pos < 0 || member === declarations.checker.arrayLength) return null;
  return declared.document.locate(nameAfter(declared.unit.file, member.pos, nameOf(member), grammar));
}

export function documentationOf(meaning: Meaning): string | null {
  if (meaning instanceof TypeVariable || meaning.kind === SymbolKind.Package) return null;
  const source = sourceOf(classOf(meaning));
  const tree =
    meaning.kind === SymbolKind.Class
      ? source?.tree
      : source?.tree.members.find(({ symbol }): boolean => symbol === meaning);
  return source === null || tree === undefined ? null : docCommentBefore(source.unit.tree.file.text, tree.start);
}

/** Equal for all symbols of one declaration: the compiler makes copies of some, and local ones are made anew with their code. */
function identityOf(meaning: Meaning): unknown {
  if (meaning instanceof TypeVariable || meaning.kind === SymbolKind.Package) return meaning;
  const isAccessor = meaning.kind === SymbolKind.Method && written(meaning).kind === SymbolKind.Variable;
  const member = isAccessor ? written(meaning) : meaning;
  const cls = classOf(member);
  if (cls.sourceFile !== null) return `${cls.sourceFile.path}:${member.pos}:${member.name}`;
  return member.kind === SymbolKind.Method
    ? `${cls.binaryName}.${member.name}(${erasedSignature(member).parameters})`
    : member;
}

/** Words of which code must have one to refer to it. */
function wordsFor(meaning: Meaning): string[] {
  const isConstructor =
    !(meaning instanceof TypeVariable) && meaning.kind === SymbolKind.Method && meaning.isConstructor;
  return isConstructor ? [nameOf(meaning), "this", "super"] : [meaning.name.slice(meaning.name.lastIndexOf(".") + 1)];
}

function isConfinedToFile(meaning: Meaning): boolean {
  if (meaning instanceof TypeVariable) return true;
  if (meaning.kind === SymbolKind.Package) return false;
  if (meaning.kind === SymbolKind.Variable && meaning.role !== Role.Field) return true;
  // The private field of a record has a public accessor.
  return (meaning.flags & (Flag.Private | Flag.Record)) === Flag.Private;
}

export function referencesTo(declarations: Declarations, from: DeclaredFile, meaning: Meaning): Location[] {
  const identity = identityOf(meaning);
  const words = wordsFor(meaning);
  const files = isConfinedToFile(meaning) ? [from] : [...declarations.files.values()];
  return files.flatMap((declared: DeclaredFile): Location[] => {
    const { text } = declared.unit.file;
    if (!text.includes(words[0])) return [];
    const searched = [...declared.parts.keys()].filter((index: number): boolean =>
      declared.parts[index].members.some(({ start, end }: Span): boolean =>
        words.some((word: string): boolean => text.slice(start, end).includes(word)),
      ),
    );
    for (const index of searched) declared.checkPart(index);
    const found = new Map<number, Mention>();
    forEachMention(declarations, declared, declared.unit, (mention: Mention): void => {
      const isLike = mention.meaning.name === meaning.name;
      if (isLike && identityOf(mention.meaning) === identity) found.set(mention.start, mention);
    });
    for (const index of searched) declared.dropPart(index);
    return [...found.values()]
      .sort((a: Span, b: Span): number => a.start - b.start)
      .map((span: Span): Location => declared.document.locate(span));
  });
}
