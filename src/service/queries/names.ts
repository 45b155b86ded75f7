// The names in an attributed tree: where each stands, and what the compiler bound it to.

import { constructorCallIn } from "../../check/bodies.ts";
import type { SourceUnit } from "../../check/declarations/source-unit.ts";
import { Flag } from "../../model/flags.ts";
import type { PackageSymbol } from "../../model/packages.ts";
import {
  CONSTRUCTOR_NAME,
  type JavaSymbol,
  type Member,
  type MethodSymbol,
  Nesting,
  SymbolKind,
} from "../../model/symbols.ts";
import { type MethodType, type Type, TypeKind, TypeVariable } from "../../model/types.ts";
import { Scanner } from "../../syntax/scanner/scanner.ts";
import { Token } from "../../syntax/scanner/tokens.ts";
import { type Annotation, type Import, Kind, type New, type Node } from "../../syntax/tree.ts";
import { walkTree } from "../../syntax/walk.ts";
import type { SourceFile, Span } from "../../text/source-file.ts";
import type { Declarations } from "../project/declarations.ts";
import type { DeclaredFile } from "../project/declared-file.ts";
import { type CodeMember, classesOf, type Part } from "../project/parts.ts";
import { type Grammar, MISSING_NAME, quietly } from "../repair/lexemes.ts";

export type Meaning = Member | PackageSymbol | TypeVariable;

/** A name, or the `new`, `this` or `super` that calls a constructor. Offsets are those of the shadow. */
export interface Mention extends Span {
  readonly meaning: Meaning;
  /** At this place. Null where it is the declared one. */
  readonly type: Type | MethodType | null;
  readonly isDeclaration: boolean;
}

/** A class's `pos` is at its keyword or modifiers, and an enum constant's at its annotations. */
export function nameAfter(file: SourceFile, pos: number, name: string, grammar: Grammar): Span {
  const scanner = new Scanner(quietly(grammar), file, pos);
  let depth = 0;
  let previous = Token.End;
  for (
    let token = scanner.scan();
    token !== Token.End && (depth > 0 || token !== Token.LeftBrace);
    token = scanner.scan()
  ) {
    depth += token === Token.LeftParen ? 1 : token === Token.RightParen ? -1 : 0;
    if (
      token === Token.Identifier &&
      scanner.textValue === name &&
      depth === 0 &&
      previous !== Token.At &&
      previous !== Token.Dot
    ) {
      const start = scanner.original(scanner.tokenStart);
      return { pos: start, start, end: scanner.original(scanner.offset) };
    }
    previous = token;
  }
  return { pos, start: pos, end: pos };
}

/** That of an anonymous class only hands its arguments on. */
function constructorOf({ method, body }: New): MethodSymbol | null {
  if (method?.declaringClass.nesting !== Nesting.Anonymous) return method;
  const implicit = body?.members.find((member): boolean => member.symbol === method);
  const first = implicit?.kind === Kind.MethodDeclaration ? implicit.body?.statements[0] : undefined;
  return (first && constructorCallIn(first)?.method) ?? null;
}

function staticallyImported(unit: SourceUnit | undefined, { name }: Import): Member[] {
  if (unit === undefined || name.kind !== Kind.FieldAccess || name.receiver.type.kind !== TypeKind.Class) return [];
  const from = name.receiver.type.symbol;
  const members = [...unit.staticFields(name.name, false), ...unit.staticMethods(name.name, false)];
  const entry = unit.imports.find(({ tree }): boolean => tree.name === name);
  return [
    ...members.filter((imported): boolean => imported.from === from).map(({ member }): Member => member),
    ...(entry === undefined ? [] : unit.importedTypes(entry, name.name)),
  ];
}

/** Calls `take` for the names in `root`. Code that is not attributed has none. */
export function forEachMention(
  declarations: Declarations,
  declared: DeclaredFile,
  root: Node,
  take: (mention: Mention) => void,
): void {
  const { file } = declared.unit;
  const { text } = file;
  /** What the compiler made up has a position, but not its text there. */
  const add = (
    start: number,
    word: string,
    meaning: JavaSymbol | TypeVariable | null,
    type: Mention["type"],
    isDeclaration: boolean = false,
  ): void => {
    if (meaning === null || meaning.kind === SymbolKind.Module || word === "" || word === MISSING_NAME) return;
    if (start >= 0 && text.startsWith(word, start))
      take({ pos: start, start, end: start + word.length, meaning, type, isDeclaration });
  };
  const declare = (pos: number, name: string, meaning: Member | TypeVariable | null): void =>
    add(
      text.startsWith(name, pos) && meaning?.kind !== SymbolKind.Class
        ? pos
        : nameAfter(file, pos, name, declarations.grammar).start,
      name,
      meaning,
      null,
      true,
    );
  const addElements = ({ args, typeTree }: Annotation): void => {
    for (const argument of args) {
      if (
        argument.kind !== Kind.Assignment ||
        argument.target.kind !== Kind.Identifier ||
        argument.target.symbol !== null
      )
        continue;
      const { pos, name } = argument.target;
      if (typeTree.type.kind === TypeKind.Class)
        add(pos, name, typeTree.type.symbol.methodsNamed(name)[0] ?? null, null);
    }
  };
  walkTree(root, (node: Node): boolean => {
    switch (node.kind) {
      case Kind.Identifier: {
        const variable = node.type instanceof TypeVariable && node.type.name === node.name ? node.type : null;
        if (node.end - node.start === node.name.length) add(node.pos, node.name, node.symbol ?? variable, node.type);
        break;
      }
      case Kind.FieldAccess:
        add(node.end - node.name.length, node.name, node.symbol, node.type);
        break;
      case Kind.Call:
        add(text.lastIndexOf(node.name, node.pos - node.name.length), node.name, node.method, node.methodType);
        break;
      case Kind.MethodReference: {
        const word = node.name === CONSTRUCTOR_NAME ? "new" : node.name;
        add(node.end - word.length, word, node.method, node.methodType);
        break;
      }
      case Kind.New:
        add(
          node.outer === null ? node.start : text.lastIndexOf("new", node.typeTree.start - "new".length),
          "new",
          constructorOf(node),
          node.body === null ? node.methodType : null,
        );
        break;
      case Kind.ConstructorCall: {
        const word = node.isSuper ? "super" : "this";
        if (!node.isImplicit && node.end > node.start)
          add(text.lastIndexOf(word, node.pos), word, node.method, node.methodType);
        break;
      }
      case Kind.Annotation:
        addElements(node);
        break;
      case Kind.Import:
        if (node.form !== "static" || node.name.kind !== Kind.FieldAccess) break;
        for (const member of staticallyImported(declarations.checker.declarations.units.get(declared.unit), node))
          add(node.name.end - member.name.length, member.name, member, null);
        break;
      case Kind.VariableDeclaration:
      case Kind.ClassDeclaration:
        if (node.name !== "" && !(node.modifiers.flags & Flag.ImplicitClass)) declare(node.pos, node.name, node.symbol);
        break;
      case Kind.MethodDeclaration:
        if (node.modifiers.flags & Flag.Generated) return false;
        declare(node.pos, node.symbol?.isConstructor ? node.symbol.declaringClass.name : node.name, node.symbol);
        break;
      case Kind.TypeParameter:
        declare(node.pos, node.name, node.variable);
        break;
    }
    return true;
  });
}

/** The smallest declaration around an offset of the shadow, with its code attributed. */
export function attributedAround(declared: DeclaredFile, offset: number): Node {
  const isAround = ({ start, end }: Span): boolean => start <= offset && offset <= end;
  const { parts, unit } = declared;
  const index = parts.findIndex(({ members }: Part): boolean => members.some(isAround));
  if (index < 0) return classesOf(unit).findLast(isAround) ?? unit;
  declared.checkPart(index);
  const members = parts[index].members.filter(isAround);
  // The declarators of `int a, b;` overlap.
  return members.length === 1 && members.every(({ start, end }: CodeMember): boolean => start < offset && offset < end)
    ? members[0]
    : parts[index].owner;
}

/** The position may be just after the name. */
export function mentionAt(declarations: Declarations, declared: DeclaredFile, offset: number): Mention | null {
  const found: Mention[] = [];
  forEachMention(declarations, declared, attributedAround(declared, offset), (mention: Mention): void => {
    if (mention.start <= offset && offset <= mention.end) found.push(mention);
  });
  return found.find(({ end }: Mention): boolean => offset < end) ?? found[0] ?? null;
}
