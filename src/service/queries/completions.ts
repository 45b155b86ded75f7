// What can be typed at a position: members after a dot, and otherwise what is in scope, classes to import, and keywords.

import { captureBound, denotesType } from "../../check/expressions/names.ts";
import { Flag } from "../../model/flags.ts";
import { PackageSymbol } from "../../model/packages.ts";
import { supertypeTable } from "../../model/supertypes.ts";
import { type ClassSymbol, SymbolKind } from "../../model/symbols.ts";
import { isPrimitive, isReference, type Type, TypeKind, TypeVariable } from "../../model/types.ts";
import { Token } from "../../syntax/scanner/tokens.ts";
import { type Expression, Kind, type Node } from "../../syntax/tree.ts";
import { SourceFile } from "../../text/source-file.ts";
import type { Declarations } from "../project/declarations.ts";
import type { DeclaredFile } from "../project/declared-file.ts";
import { CURSOR_NAME, type Lexeme, lexemesOf, MISSING_NAME } from "../repair/lexemes.ts";
import type { Completion, Edit } from "../types.ts";
import type { ClassNames } from "./class-index.ts";
import { classesNamed, importEdit, usableClass } from "./imports.ts";
import { keywordsAt } from "./keywords.ts";
import { isStaticOrClass, type MemberOffer, membersOf, type Offer, offersInScope } from "./members.ts";
import type { Meaning } from "./names.ts";
import { type Probe, probe, resolveQualifier } from "./probe.ts";
import { kindOf, labelOf, ownerOf } from "./wording.ts";

/** Each must be read to know whether it is accessible. A longer prefix finds the others. */
const MAX_CLASSES_TO_IMPORT: number = 60;

const NAME_PART: RegExp = /[\p{ID_Continue}$]/u;

/** `getV`, `getv` and `gV` all fit `getValue`. */
function matcherFor(prefix: string): (name: string) => boolean {
  const lower = prefix.toLowerCase();
  const humps = prefix.replaceAll("$", "\\$").split(/(?=\p{Lu})/u);
  const byHumps = humps.length > 1 ? new RegExp(`^${humps.join("[^\\p{Lu}]*")}`, "u") : null;
  return (name: string): boolean =>
    name !== MISSING_NAME &&
    name !== CURSOR_NAME &&
    (name.slice(0, lower.length).toLowerCase() === lower || byHumps?.test(name) === true);
}

function isType(meaning: Meaning): boolean {
  return meaning instanceof TypeVariable || meaning.kind === SymbolKind.Class;
}

export class Completer {
  private readonly word: { readonly start: number; readonly end: number };
  private readonly prefix: string;
  private readonly fits: (name: string) => boolean;
  private readonly found: Completion[] = [];

  /** `offset` is in the file as it was given. `index` is asked for only where classes or packages must be listed. */
  constructor(
    private readonly declarations: Declarations,
    private readonly declared: DeclaredFile,
    offset: number,
    private readonly index: () => readonly ClassNames[],
  ) {
    const { text } = declared.document.file;
    let [start, end] = [offset, offset];
    while (start > 0 && NAME_PART.test(text[start - 1])) start--;
    while (end < text.length && NAME_PART.test(text[end])) end++;
    this.word = { start, end };
    this.prefix = text.slice(start, offset);
    this.fits = matcherFor(this.prefix);
  }

  complete(): Completion[] {
    const { declarations, declared, word } = this;
    const before = this.tokenBefore();
    const at = before === null ? null : probe(declarations, declared, word.start, word.end);
    const node = at?.path.at(-1);
    if (at === null || node === undefined) return [];
    const isCursor = "name" in node && node.name === CURSOR_NAME;
    const hasReceiver = node.kind === Kind.FieldAccess || node.kind === Kind.Call || node.kind === Kind.MethodReference;
    if (isCursor && hasReceiver && node.receiver !== null) this.addMembers(at, node, node.receiver);
    else if (before === Token.Dot || before === Token.DoubleColon) return [];
    else if (isCursor && (node.kind === Kind.Identifier || node.kind === Kind.Call))
      this.addUnqualified(at, before === Token.New);
    else if (!isCursor && this.prefix !== "") this.addKeywords(keywordsAt(at.path, false));
    // Those that begin with the very letters that were typed come first. The sort keeps the order otherwise.
    const isExact = ({ name }: Completion): number => (name.startsWith(this.prefix) ? 0 : 1);
    return this.found.sort((a: Completion, b: Completion): number => isExact(a) - isExact(b));
  }

  /** Null in a comment, a literal or a number. `End` at the start of the file. */
  private tokenBefore(): Token | null {
    const { file, regions, shadow } = this.declared.document;
    const { start } = this.word;
    if (/^\d/.test(this.prefix)) return null;
    // Tokens are read from the start of the nearest code before it, which is in no comment.
    const region = regions.findLast((one): boolean => shadow.toOriginal(one.start) < start);
    const from = region === undefined ? 0 : shadow.toOriginal(region.start);
    const piece = new SourceFile(file.path, `${file.text.slice(from, start)}${CURSOR_NAME}`);
    const lexemes: readonly Lexeme[] = lexemesOf(piece, this.declarations.grammar);
    const last = lexemes.at(-1);
    return last?.token === Token.Identifier && last.start === start - from
      ? (lexemes.at(-2)?.token ?? Token.End)
      : null;
  }

  private edit(text: string): Edit {
    return { file: this.declared.document.path, ...this.word, text };
  }

  private add({ meaning, type }: Offer, edits: readonly Edit[] = [this.edit(meaning.name)]): void {
    const isDeprecated = !(meaning instanceof TypeVariable) && (meaning.flags & Flag.Deprecated) !== 0;
    const owner = meaning === this.declarations.checker.arrayLength ? null : ownerOf(meaning);
    this.found.push({
      name: meaning.name,
      kind: kindOf(meaning),
      detail: labelOf(meaning, type),
      owner,
      isDeprecated,
      edits,
    });
  }

  private addKeywords(words: readonly string[]): void {
    for (const name of words.filter(this.fits))
      this.found.push({
        name,
        kind: "keyword",
        detail: "",
        owner: null,
        isDeprecated: false,
        edits: [this.edit(name)],
      });
  }

  private addMembers(at: Probe, node: Node, written: Expression): void {
    const { env, path } = at;
    const isReferenced = node.kind === Kind.MethodReference;
    const receiver = isReferenced ? written : resolveQualifier(this.declarations, this.declared, env, written);
    const importForm = path[1]?.kind === Kind.Import ? path[1].form : null;
    const container = receiver.kind === Kind.Identifier || receiver.kind === Kind.FieldAccess ? receiver.symbol : null;
    if (container instanceof PackageSymbol) {
      this.addPackage(at, container.name);
      return;
    }
    if (!isReference(receiver.type) || receiver.type.kind === TypeKind.Null) {
      if (isPrimitive(receiver.type) && denotesType(receiver)) this.addKeywords(["class"]);
      return;
    }
    const site = captureBound(receiver.type);
    const all = membersOf(env, site, receiver.kind === Kind.Super, this.fits);
    const parent = path.at(-2);
    const wantsType =
      importForm === "type" ||
      (parent?.kind === Kind.New && parent.typeTree === node) ||
      (parent?.kind === Kind.Annotation && parent.typeTree === node);
    if (isReferenced) {
      for (const offer of all)
        if (offer.meaning.kind === SymbolKind.Method && (denotesType(receiver) || !isStaticOrClass(offer)))
          this.add(offer);
      if (denotesType(receiver)) this.addKeywords(["new"]);
    } else if (denotesType(receiver)) {
      for (const offer of all) if (wantsType ? isType(offer.meaning) : isStaticOrClass(offer)) this.add(offer);
      if (importForm === null && !wantsType) this.addKeywords(keywordsAfterType(env.cls, site));
    } else {
      this.addInstanceMembers(site, all);
    }
  }

  /** Static members may be reached through a value too, but that is poor style: they come last. */
  private addInstanceMembers(site: Type, all: readonly MemberOffer[]): void {
    if (site.kind === TypeKind.Array && this.fits("length"))
      this.add({ meaning: this.declarations.checker.arrayLength, type: null });
    for (const offer of all) if (!isStaticOrClass(offer)) this.add(offer);
    for (const offer of all) {
      const { meaning } = offer;
      if (meaning.kind === SymbolKind.Class || !(meaning.flags & Flag.Static)) continue;
      if (meaning.kind === SymbolKind.Variable || !meaning.declaringClass.isInterface) this.add(offer);
    }
    const classes = site.kind === TypeKind.Class ? [...supertypeTable(site.symbol).keys()] : [];
    const isInner = ({ flags }: ClassSymbol): boolean => !(flags & Flag.Static);
    if (classes.some(({ memberClasses }: ClassSymbol): boolean => memberClasses.some(isInner)))
      this.addKeywords(["new", "super"]);
  }

  /** The classes of a package and the packages below it. With the empty name, the packages at the top. */
  private addPackage({ env }: Probe, packageName: string): void {
    const below = packageName === "" ? "" : `${packageName}.`;
    const classes = new Set<string>();
    const packages = new Set<string>();
    for (const names of this.index()) {
      if (packageName !== "") for (const name of names.get(packageName) ?? []) if (this.fits(name)) classes.add(name);
      for (const other of names.keys()) {
        const next = other.startsWith(below) ? other.slice(below.length).split(".", 1)[0] : "";
        if (
          next !== "" &&
          !packages.has(next) &&
          this.fits(next) &&
          env.checker.finder.visiblePackage(env.unit.module, other).exists
        )
          packages.add(next);
      }
    }
    for (const name of [...classes].sort()) {
      const cls = usableClass(env, packageName, name);
      if (cls !== null) this.add({ meaning: cls, type: null });
    }
    for (const name of [...packages].sort())
      this.found.push({
        name,
        kind: "package",
        detail: `package ${below}${name}`,
        owner: null,
        isDeprecated: false,
        edits: [this.edit(name)],
      });
  }

  private addUnqualified(at: Probe, isAfterNew: boolean): void {
    const { env, path } = at;
    const unit = this.declarations.checker.declarations.units.get(this.declared.unit);
    if (unit === undefined) return;
    if (path[1]?.kind === Kind.Import || path[1]?.kind === Kind.PackageDeclaration) {
      this.addPackage(at, "");
      if (path[1].kind === Kind.Import && path[1].form === "type") this.addKeywords(["static", "module"]);
      return;
    }
    const parent = path.at(-2);
    const isAnnotation = parent?.kind === Kind.Annotation && parent.typeTree === path.at(-1);
    const isInCode =
      path.some(({ kind }: Node): boolean => kind === Kind.Block || kind === Kind.Annotation) ||
      (env.owner?.kind === SymbolKind.Variable &&
        !(parent?.kind === Kind.VariableDeclaration && parent.typeTree === path.at(-1)));
    const admits = (meaning: Meaning): boolean =>
      isAnnotation ? kindOf(meaning) === "annotation" : isType(meaning) || (isInCode && !isAfterNew);
    if (!isAnnotation) this.addExpected(at);
    const inScope = offersInScope(env, unit, this.fits);
    for (const offer of inScope) if (admits(offer.meaning)) this.add(offer);
    if (!isAnnotation)
      this.addKeywords(keywordsAt(path, true).filter((word: string): boolean => !isAfterNew || PRIMITIVE.test(word)));
    const typesInScope = new Map(
      inScope
        .filter(({ meaning }: Offer): boolean => isType(meaning))
        .map(({ meaning }: Offer): [string, Meaning] => [meaning.name, meaning]),
    );
    // Without a prefix, only the packages whose classes need no import are gone through.
    const open = new Set([unit.package.name, "java.lang"]);
    for (const entry of unit.imports)
      for (const from of entry.tree.form === "module" ? entry.packages : [entry.target])
        if (from instanceof PackageSymbol) open.add(from.name);
    const seen = new Set(typesInScope.values());
    const toImport: ClassSymbol[] = [];
    for (const [packageName, name] of classesNamed(this.index(), this.fits)) {
      if (!open.has(packageName) && (this.prefix === "" || toImport.length >= MAX_CLASSES_TO_IMPORT)) continue;
      const cls = usableClass(env, packageName, name);
      if (cls === null || seen.has(cls) || !admits(cls)) continue;
      seen.add(cls);
      if (!typesInScope.has(name) && unit.typesNamed(name).includes(cls)) this.add({ meaning: cls, type: null });
      else toImport.push(cls);
    }
    for (const cls of toImport) {
      const isNameTaken = typesInScope.has(cls.name) || unit.typesNamed(cls.name).length > 0;
      this.add(
        { meaning: cls, type: null },
        isNameTaken ? [this.edit(String(cls))] : [this.edit(cls.name), importEdit(this.declared, String(cls))],
      );
    }
    if (this.prefix !== "") this.addPackage(at, "");
  }

  /** Names that are not in scope, yet stand alone: an enum's constants in a `case`, and an annotation's elements. */
  private addExpected({ path, env }: Probe): void {
    const [grandparent, parent] = [path.at(-3), path.at(-2)];
    const isSwitch = grandparent?.kind === Kind.SwitchStatement || grandparent?.kind === Kind.SwitchExpression;
    const annotation = parent?.kind === Kind.Assignment && parent.target === path.at(-1) ? grandparent : parent;
    let type: Type | null = null;
    if (isSwitch && parent?.kind === Kind.Case) type = grandparent.selector.type;
    else if (annotation?.kind === Kind.Annotation)
      type = resolveQualifier(this.declarations, this.declared, env, annotation.typeTree).type;
    for (const meaning of type?.kind === TypeKind.Class ? type.symbol.members : []) {
      const isExpected = isSwitch ? meaning.flags & Flag.Enum : meaning.flags & Flag.Abstract;
      if (isExpected && this.fits(meaning.name)) this.add({ meaning, type: null });
    }
  }
}

const PRIMITIVE: RegExp = /^(?:boolean|byte|char|double|float|int|long|short)$/;

/** `Outer.this`, `Outer.super.m()` and `Interface.super.m()`. */
function keywordsAfterType(current: ClassSymbol | null, site: Type): string[] {
  const cls = site.kind === TypeKind.Class ? site.symbol : null;
  for (let around = current; around !== null; around = around.enclosingClass)
    if (around === cls) return ["class", "this", "super"];
  return current?.interfaces.some(({ symbol }): boolean => symbol === cls) ? ["class", "super"] : ["class"];
}
