// Which files must be checked again after declarations have changed.
//
// Code can depend on a field or a class's method only by naming it, or by inheriting it. Any other change (a class's
// header, an enum constant, a method of an interface, which a lambda implements without a name) may matter anywhere.

import { dottedName } from "../../classpath/modules/descriptors.ts";
import { Flag } from "../../model/flags.ts";
import { CONSTRUCTOR_NAME } from "../../model/symbols.ts";
import { parseUnit } from "../../syntax/parser.ts";
import { Scanner } from "../../syntax/scanner/scanner.ts";
import { Token } from "../../syntax/scanner/tokens.ts";
import { type ClassDeclaration, type Import, Kind, type Node } from "../../syntax/tree.ts";
import { walkTree } from "../../syntax/walk.ts";
import { type Grammar, type Lexeme, lexemesOf, quietly, spell } from "../repair/lexemes.ts";
import type { DeclaredFile } from "./declared-file.ts";
import type { Document } from "./document.ts";
import type { Finding, Findings } from "./findings.ts";
import { type CodeMember, mayBeConstant, partsOf } from "./parts.ts";

/** Loops and resources use these without naming them. */
const IMPLICITLY_USED: readonly string[] = ["iterator", "close"];

interface Declaration {
  /** Null if a change to it may matter anywhere. */
  readonly name: string | null;
  /** The binary name of its class. */
  readonly owner: string;
  readonly words: readonly string[];
}

/** A file's declarations by their text, and its imports. */
interface Summary {
  readonly declarations: Map<string, Declaration>;
  readonly imports: Map<string, string>;
}

function nameToWatch(owner: ClassDeclaration, member: CodeMember): string | null {
  if (member.kind === Kind.Initializer) return owner.name;
  const { flags } = member.modifiers;
  if (member.kind === Kind.VariableDeclaration) return flags & Flag.Enum ? null : member.name;
  const isImplementable = owner.modifiers.flags & Flag.Interface && !(flags & (Flag.Static | Flag.Private));
  if (isImplementable || IMPLICITLY_USED.includes(member.name)) return null;
  return member.name === CONSTRUCTOR_NAME ? owner.name : member.name;
}

function summarize({ shadow: { file } }: Document, grammar: Grammar): Summary {
  const unit = parseUnit(file, quietly(grammar), true);
  const declarations = new Map<string, Declaration>();
  const wordsOf = (start: number, end: number): string[] =>
    lexemesOf(file, grammar, start, end)
      .filter(({ token }: Lexeme): boolean => token !== Token.Semicolon)
      .map((lexeme: Lexeme): string => (lexeme.isDeprecated ? "@deprecated " : "") + spell(lexeme, file.text));
  const add = (name: string | null, owner: string, words: readonly string[], flags: number = 0): void =>
    void declarations.set(`${owner} ${flags} ${words.join(" ")}`, { name, owner, words });
  const visit = (tree: ClassDeclaration, owner: string): void => {
    const isImplicit = (tree.modifiers.flags & Flag.ImplicitClass) !== 0;
    add(
      null,
      owner,
      isImplicit ? [] : wordsOf(tree.start, tree.members[0]?.start ?? tree.end - 1),
      tree.modifiers.flags,
    );
    for (const member of tree.members) {
      if (member.kind === Kind.ClassDeclaration) visit(member, `${owner}$${member.name}`);
      else if (member.kind === Kind.MethodDeclaration)
        add(
          nameToWatch(tree, member),
          owner,
          wordsOf(member.start, member.body?.start ?? member.end),
          member.modifiers.flags,
        );
      else if (member.kind === Kind.VariableDeclaration) {
        const isWhole =
          member.initializer === null || mayBeConstant(tree, member) || member.modifiers.flags & Flag.Enum;
        add(
          nameToWatch(tree, member),
          owner,
          wordsOf(member.start, isWhole ? member.end : (member.initializer?.start ?? 0)),
          member.modifiers.flags,
        );
      }
    }
  };
  const { packageDeclaration, moduleDeclaration } = unit;
  for (const header of [packageDeclaration, moduleDeclaration])
    if (header !== null) add(null, "", wordsOf(header.start, header.end));
  const prefix = packageDeclaration === null ? "" : `${dottedName(packageDeclaration.name).replaceAll(".", "/")}/`;
  for (const tree of unit.classes) visit(tree, prefix + tree.name);
  const imported = ({ start, end, form, name }: Import): [string, string] => [
    wordsOf(start, end).join(" "),
    form === "module" || name.kind !== Kind.FieldAccess ? "*" : name.name,
  ];
  return { declarations, imports: new Map(unit.imports.map(imported)) };
}

function inOneOnly<T>(a: ReadonlyMap<string, T>, b: ReadonlyMap<string, T>): T[] {
  return [...a, ...b].flatMap(([key, value]: [string, T]): T[] => (a.has(key) && b.has(key) ? [] : [value]));
}

export class Impact {
  isGlobal: boolean = false;
  private readonly names: Set<string> = new Set();
  private readonly owners: Set<string> = new Set();

  add(before: Document, after: Document, grammar: Grammar): void {
    if (this.isGlobal) return;
    const [a, b] = [summarize(before, grammar), summarize(after, grammar)];
    const imported = inOneOnly(a.imports, b.imports);
    const usesImport = ({ words }: Declaration): boolean =>
      imported.some((name: string): boolean => name === "*" || words.includes(name));
    for (const { name, owner, words } of [
      ...inOneOnly(a.declarations, b.declarations),
      ...[...b.declarations.values()].filter(usesImport),
    ]) {
      if (name === null) this.isGlobal = true;
      else this.names.add(name);
      // A subclass depends on a private member without naming it only if that is a constructor, and then it names the class.
      if (!words.includes("private")) this.owners.add(owner);
    }
  }

  /** `static final int B = A + 1;` changes with `A`. */
  followConstants(files: Iterable<DeclaredFile>): void {
    const { names } = this;
    const all = [...files];
    // The set grows while it is walked.
    for (const name of this.isGlobal ? [] : names) {
      for (const { unit } of all.filter(({ unit }: DeclaredFile): boolean => unit.file.text.includes(name))) {
        for (const { owner, members } of partsOf(unit)) {
          for (const member of members) {
            if (
              member.kind !== Kind.VariableDeclaration ||
              member.initializer === null ||
              !mayBeConstant(owner, member)
            )
              continue;
            walkTree(member.initializer, (node: Node): boolean => {
              if ((node.kind === Kind.Identifier || node.kind === Kind.FieldAccess) && node.name === name)
                names.add(member.name);
              return true;
            });
          }
        }
      }
    }
  }

  reaches({ shadow: { file } }: Document, findings: Findings, grammar: Grammar): boolean {
    // An error may quote any declaration, in its hints or its related places.
    const quotes = ({ diagnostic }: Finding): boolean =>
      diagnostic.severity === "error" || diagnostic.related.length > 0;
    if (this.isGlobal || findings.known().some(quotes)) return true;
    if ([...this.owners].some((owner: string): boolean => findings.supertypes.has(owner))) return true;
    // A name may be spelt with Unicode escapes.
    if (file.translation === null && ![...this.names].some((name: string): boolean => file.text.includes(name)))
      return false;
    const scanner = new Scanner(quietly(grammar), file, 0);
    for (let token = scanner.scan(); token !== Token.End; token = scanner.scan())
      if (token === Token.Identifier && this.names.has(scanner.textValue)) return true;
    return false;
  }
}
