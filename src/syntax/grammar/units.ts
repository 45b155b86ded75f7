// Parses compilation units: packages, imports, modules and compact source files (JLS 7.3 to 7.7).

import { Flag } from "../../model/flags.ts";
import { isWord } from "../../text/characters.ts";
import { Feature } from "../features.ts";
import { isReservedWord, Token } from "../scanner/tokens.ts";
import {
  ClassDeclaration,
  type CompilationUnit,
  Directive,
  type Expression,
  FieldAccess,
  Import,
  Kind,
  type MemberDeclaration,
  Modifiers,
  ModuleDeclaration,
  NO_NODES,
  PackageDeclaration,
} from "../tree.ts";
import { isAtClass, parseClass, reportMissingClass } from "./classes.ts";
import { isMethodOrFieldAhead } from "./look-ahead.ts";
import { parseMethodOrField, skipStrayStatement } from "./members.ts";
import { allowOnly, noModifiers, parseModifiers } from "./modifiers.ts";
import type { Parser } from "./parser-state.ts";
import { dropUpTo, isAtStrayStatement, resume, Within } from "./resumption.ts";
import { parseIdentifier, parseQualifiedName } from "./types.ts";

export function parseCompilationUnit(p: Parser, unit: CompilationUnit): void {
  unit.pos = p.start;
  let pending: Modifiers | null = p.token === Token.At ? parseModifiers(p) : null;
  if (p.token === Token.Package) {
    unit.packageDeclaration = parsePackage(p, pending ?? noModifiers(p.start));
    p.isInPackage = true;
    pending = null;
  }
  const imports: Import[] = [];
  const members: MemberDeclaration[] = [];
  const implicitFlags = Flag.Final | Flag.ImplicitClass;
  const implicit = new ClassDeclaration(
    0,
    new Modifiers(0, implicitFlags, NO_NODES),
    "",
    NO_NODES,
    null,
    NO_NODES,
    members,
  );
  let importsAreOver = false;
  unit.imports = imports;
  for (; p.token !== Token.End; pending = null) {
    resume(p, importsAreOver ? Within.Classes : Within.Imports);
    const semicolon = pending === null && p.token === Token.Semicolon ? p.start : -1;
    while (pending === null && p.token === Token.Semicolon) p.next();
    if (p.at(Token.End)) break;
    if (p.token === Token.Import && pending === null && !importsAreOver) {
      if (semicolon >= 0) reportSemicolon(p, semicolon);
      imports.push(parseImport(p));
      continue;
    }
    const modifiers = parseModifiers(p, pending);
    // At the top level, javac also heeds a doc comment that follows the modifiers.
    if (p.isDeprecated) modifiers.flags |= Flag.Deprecated;
    // Unlike the JLS, javac treats any first declaration that starts with a name like a module: `; record R() {}`.
    if (semicolon >= 0 && !importsAreOver && p.token === Token.Identifier) reportSemicolon(p, semicolon);
    if (!importsAreOver && isAtModule(p)) {
      unit.moduleDeclaration = parseModule(p, modifiers);
      return;
    }
    if (isAtClass(p)) {
      members.push(parseClass(p, modifiers));
    } else if (isMethodOrFieldAhead(p)) {
      p.require(Feature.ImplicitClasses);
      parseMethodOrField(p, implicit, modifiers, members);
    } else {
      if (isAtStrayStatement(p)) skipStrayStatement(p);
      else reportMissingClass(p, unit.file.baseName === "module-info.java");
    }
    importsAreOver = true;
  }
  const isClass = (member: MemberDeclaration): member is ClassDeclaration => member.kind === Kind.ClassDeclaration;
  unit.classes = members.every(isClass) ? members : [finishImplicitClass(p, unit, implicit)];
}

function reportSemicolon(p: Parser, at: number): void {
  if (p.context.settings.source >= 21) p.log.error(at, "extraneous.semicolon");
  else p.log.warning(at, "extraneous.semicolon");
}

function finishImplicitClass(p: Parser, unit: CompilationUnit, implicit: ClassDeclaration): ClassDeclaration {
  const first = implicit.members[0];
  implicit.pos = first.start;
  implicit.name = unit.file.baseName.replace(/\.java$/, "");
  if (unit.packageDeclaration !== null) {
    p.log.error(unit.packageDeclaration, "implicit.class.should.not.have.package.declaration");
  }
  if (!isJavaName(p, implicit.name)) p.log.error(first, "bad.file.name", implicit.name);
  return p.finish(implicit, first.start);
}

function isJavaName(p: Parser, name: string): boolean {
  return isWord(name) && !isReservedWord(p.context.names.entryOf(name));
}

function parsePackage(p: Parser, modifiers: Modifiers): PackageDeclaration {
  const pos = p.start;
  allowOnly(p, modifiers, 0);
  p.next();
  const name = parseQualifiedName(p);
  p.expect(Token.Semicolon);
  return p.finish(new PackageDeclaration(pos, modifiers.annotations, name), modifiers.start);
}

function parseImport(p: Parser): Import {
  const start = p.start;
  p.next();
  const form = p.take(Token.Static)
    ? "static"
    : p.atWord("module") && p.peek(1) === Token.Identifier
      ? "module"
      : "type";
  let name: Expression;
  if (form === "module") {
    p.require(Feature.ModuleImports);
    p.next();
    name = parseQualifiedName(p);
  } else {
    name = parseIdentifier(p);
    let isOnDemand: boolean;
    do {
      const dot = p.start;
      p.expect(Token.Dot);
      isOnDemand = p.take(Token.Star);
      name = p.finish(new FieldAccess(dot, name, isOnDemand ? "*" : p.name()), name.start);
    } while (!isOnDemand && p.token === Token.Dot);
  }
  p.expect(Token.Semicolon);
  return p.finish(new Import(start, form, name), start);
}

function isAtModule(p: Parser): boolean {
  return p.atWord("module") || p.atWord("open");
}

function parseModule(p: Parser, modifiers: Modifiers): ModuleDeclaration | null {
  const isOpen = p.atWord("open");
  if (isOpen) p.next();
  if (!p.atWord("module")) {
    p.report(p.start, "expected.module");
    return null;
  }
  const pos = p.start;
  allowOnly(p, modifiers, 0);
  p.require(Feature.Modules);
  p.next();
  const name = parseQualifiedName(p);
  p.expect(Token.LeftBrace);
  const directives: Directive[] = [];
  while (p.token === Token.Identifier) {
    const directive = parseDirective(p);
    if (directive === null) break;
    directives.push(directive);
  }
  p.expect(Token.RightBrace);
  const declaration = p.finish(new ModuleDeclaration(pos, modifiers, isOpen, name, directives), modifiers.start);
  p.expect(Token.End);
  return declaration;
}

function parseDirective(p: Parser): Directive | null {
  const start = p.start;
  const form = p.text;
  if (form !== "requires" && form !== "exports" && form !== "opens" && form !== "uses" && form !== "provides") {
    p.fail(start, "invalid.module.directive");
    return null;
  }
  p.next();
  let isTransitive = false;
  let isStatic = false;
  for (; form === "requires"; p.next()) {
    const atTransitive = p.atWord("transitive") && p.peek(1) !== Token.Semicolon && p.peek(1) !== Token.Dot;
    if (!atTransitive && p.token !== Token.Static) break;
    if (atTransitive ? isTransitive : isStatic) p.log.error(p.start, "repeated.modifier");
    if (atTransitive) isTransitive = true;
    else isStatic = true;
  }
  const targets: Expression[] = [];
  const directive = new Directive(start, form, parseQualifiedName(p), targets);
  directive.isTransitive = isTransitive;
  directive.isStatic = isStatic;
  if (form !== "requires" && form !== "uses" && p.atWord(form === "provides" ? "with" : "to")) {
    p.next();
    do targets.push(parseQualifiedName(p));
    while (p.take(Token.Comma));
  } else if (form === "provides") {
    p.log.error(p.start, "expected.str", "'with'");
    dropUpTo(p, Within.Classes);
    return directive;
  }
  p.expect(Token.Semicolon);
  return p.finish(directive, start);
}
