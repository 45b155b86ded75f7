// The classes and members of a file, from its syntax alone.

import { Flag } from "../../model/flags.ts";
import { CONSTRUCTOR_NAME } from "../../model/symbols.ts";
import { Token } from "../../syntax/scanner/tokens.ts";
import { type ClassDeclaration, Kind, type MemberDeclaration } from "../../syntax/tree.ts";
import type { Span } from "../../text/source-file.ts";
import type { DeclaredFile } from "../project/declared-file.ts";
import { type Grammar, lexemesOf, MISSING_NAME, spell } from "../repair/lexemes.ts";
import type { DeclarationKind, OutlineItem } from "../types.ts";
import { nameAfter } from "./names.ts";
import { classKind } from "./wording.ts";

export function outlineOf({ unit, document }: DeclaredFile, grammar: Grammar): OutlineItem[] {
  const { file } = unit;
  /** Up to the first brace, `=` or `;`, without comments and the annotations before it. */
  const header = ({ start, end }: Span, annotations: readonly Span[]): string => {
    let text = "";
    let previousEnd = start;
    let depth = 0;
    for (const lexeme of lexemesOf(file, grammar, start, end)) {
      const { token } = lexeme;
      if (annotations.some((span: Span): boolean => span.start <= lexeme.start && lexeme.start < span.end)) continue;
      if (depth === 0 && (token === Token.LeftBrace || token === Token.Assign || token === Token.Semicolon)) break;
      depth += token === Token.LeftParen ? 1 : token === Token.RightParen ? -1 : 0;
      text += (lexeme.start > previousEnd && !text.endsWith("(") ? " " : "") + spell(lexeme, file.text);
      previousEnd = lexeme.end;
    }
    return text.replaceAll(MISSING_NAME, "").trim();
  };
  const itemsFor = (tree: MemberDeclaration, owner: ClassDeclaration | null): OutlineItem[] => {
    if (tree.kind === Kind.Initializer || tree.modifiers.flags & Flag.Generated || tree.name === MISSING_NAME)
      return [];
    const { flags, annotations } = tree.modifiers;
    const members = tree.kind === Kind.ClassDeclaration ? [...tree.components, ...tree.members] : [];
    const children = members.flatMap((member: MemberDeclaration): OutlineItem[] =>
      itemsFor(member, tree as ClassDeclaration),
    );
    if (flags & Flag.ImplicitClass) return children;
    const isConstructor = tree.name === CONSTRUCTOR_NAME;
    const name = isConstructor ? (owner?.name ?? "") : tree.name;
    const nameSpan = nameAfter(file, tree.pos, name, grammar);
    let kind: DeclarationKind = isConstructor ? "constructor" : "method";
    let detail: string;
    if (tree.kind === Kind.VariableDeclaration) {
      kind = flags & Flag.Enum ? "enumConstant" : "field";
      detail =
        flags & Flag.Enum
          ? name
          : `${header({ ...nameSpan, start: tree.start, end: Math.min(tree.typeTree.end, tree.pos) }, annotations)} ${name}`;
    } else {
      if (tree.kind === Kind.ClassDeclaration) kind = classKind(flags);
      const end = tree.kind === Kind.MethodDeclaration ? tree.body?.start : undefined;
      detail = header({ ...nameSpan, start: tree.start, end: end ?? tree.end }, annotations);
    }
    return [
      {
        name,
        kind,
        detail,
        location: document.locate({ pos: nameSpan.pos, start: tree.start, end: tree.end }),
        children,
      },
    ];
  };
  return unit.classes.flatMap((tree: ClassDeclaration): OutlineItem[] => itemsFor(tree, null));
}
