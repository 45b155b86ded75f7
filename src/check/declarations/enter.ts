// Gives each class declaration a symbol, before any name is resolved (JLS 7.3, 7.6, 8.5).

import { dottedName } from "../../classpath/modules/descriptors.ts";
import { fragment } from "../../diagnostics/diagnostic.ts";
import { Flag } from "../../model/flags.ts";
import { ClassSymbol, Nesting, Part, SymbolKind } from "../../model/symbols.ts";
import { NO_TYPES, type TypeVariable } from "../../model/types.ts";
import { type ClassDeclaration, type CompilationUnit, Kind } from "../../syntax/tree.ts";
import type { Checker } from "../checker.ts";
import type { Env } from "../env.ts";
import { describeKind, reportDuplicate } from "../reporting.ts";
import { classFlags } from "./modifiers.ts";
import { isInCode, SourceClass } from "./source-class.ts";
import { SourceUnit } from "./source-unit.ts";
import { declareTypeParameters } from "./type-parameters.ts";

export function enterUnits(checker: Checker, units: readonly CompilationUnit[]): void {
  const file = checker.log.file;
  for (const tree of units) {
    checker.log.file = tree.file;
    enterUnit(checker, tree);
  }
  checker.log.file = file;
}

function enterUnit(checker: Checker, tree: CompilationUnit): void {
  const { module, packageDeclaration } = tree;
  if (module === null) throw new Error(`${tree.file.path} was entered before its module was known`);
  const container = module.ownPackage(packageDeclaration === null ? "" : dottedName(packageDeclaration.name));
  tree.package = container;
  if (!container.hasSource && tree.moduleDeclaration === null) {
    container.hasSource = true;
    for (let name = container.name; name !== ""; name = name.slice(0, Math.max(name.lastIndexOf("."), 0))) {
      checker.packageNames.add(name);
    }
  }
  const annotation = packageDeclaration?.annotations.at(0);
  if (annotation !== undefined && tree.file.baseName !== "package-info.java") {
    checker.log.error(annotation, "pkg.annotations.sb.in.package-info.java");
  }
  const unit = new SourceUnit(checker, tree, module, container);
  checker.declarations.units.set(tree, unit);
  for (const declaration of tree.classes) enterTopLevel(unit, declaration);
}

function enterTopLevel(unit: SourceUnit, tree: ClassDeclaration): void {
  const { checker } = unit.env;
  const container = unit.package;
  const prefix = container.name === "" ? "" : `${container.name.replaceAll(".", "/")}/`;
  const symbol = checker.finder.classSymbol(container, prefix + tree.name);
  const flags = tree.modifiers.flags;
  if (flags & Flag.Public && unit.tree.file.baseName !== `${tree.name}.java` && !checker.allowsAnyFileName) {
    checker.log.error(tree, "class.public.should.be.in.file", describeKind(flags), tree.name);
  }
  if (symbol.sourceFile !== null) {
    const place = { pos: symbol.pos, start: symbol.pos, end: symbol.pos };
    const error = checker.log.error(tree, "duplicate.class", symbol);
    error.withRelated(place, fragment("first.declaration"), symbol.sourceFile);
    return;
  }
  symbol.rawOwner = container;
  container.classes.set(tree.name, symbol);
  enterClass(
    unit,
    unit.env,
    tree,
    symbol,
    Nesting.TopLevel,
    classFlags(unit.env, tree, Nesting.TopLevel),
    unit.classes,
  );
}

/** Makes `symbol` stand for `tree`, and enters its member classes. All of them are added to `entered`. */
export function enterClass(
  unit: SourceUnit,
  outer: Env,
  tree: ClassDeclaration,
  symbol: ClassSymbol,
  nesting: Nesting,
  flags: number,
  entered: SourceClass[],
): SourceClass {
  const source = new SourceClass(symbol, tree, unit, outer);
  tree.symbol = symbol;
  symbol.completer = source;
  symbol.pending = Part.Header | Part.Members;
  if (flags & Flag.Sealed) symbol.pending |= Part.Permits;
  if (tree.modifiers.annotations.length > 0) symbol.pending |= Part.Annotations;
  symbol.sourceFile = unit.tree.file;
  symbol.pos = tree.pos;
  symbol.isMissing = false;
  symbol.rawName = tree.name;
  symbol.rawNesting = nesting;
  symbol.rawFlags = flags;
  symbol.rawHasEnclosingInstance = nesting !== Nesting.TopLevel && !(flags & Flag.Static) && !outer.isStatic;
  symbol.rawTypeParameters = tree.typeParameters.length === 0 ? NO_TYPES : declareClassParameters(source);
  const isOpenEnum = (flags & (Flag.Enum | Flag.Final | Flag.Abstract)) === Flag.Enum;
  if (isOpenEnum && tree.interfaces.length > 0) {
    source.mayBeAbstractEnum = true;
    symbol.pending |= Part.Outline;
  }
  entered.push(source);
  const names = new Map<string, ClassDeclaration>();
  for (const member of tree.members) {
    if (member.kind !== Kind.ClassDeclaration) continue;
    const earlier = names.get(member.name);
    if (earlier !== undefined) reportDuplicate(outer.checker, member, "class", member.name, symbol, earlier);
    else enterMemberClass(source, member, entered);
    names.set(member.name, earlier ?? member);
  }
  return source;
}

function declareClassParameters({ checker, symbol, tree }: SourceClass): TypeVariable[] {
  const variables = declareTypeParameters(checker, tree.typeParameters, symbol, tree.name);
  const resolveBound = (): void => symbol.need(Part.Header);
  for (let i = 0; i < variables.length; i++) {
    if (tree.typeParameters[i].bounds.length > 0) variables[i].resolveBound = resolveBound;
  }
  return variables;
}

function enterMemberClass(outer: SourceClass, tree: ClassDeclaration, entered: SourceClass[]): void {
  const { checker, symbol: owner } = outer;
  const binaryName = `${owner.binaryName}$${tree.name}`;
  checkNameDiffersFromEnclosing(outer.env, tree);
  const symbol = isInCode(owner)
    ? new ClassSymbol(tree.name, binaryName, owner, owner.package)
    : checker.finder.classSymbol(owner.package, binaryName);
  if (symbol.sourceFile !== null) {
    checker.log.error(tree, "same.binary.name", symbol, tree.name);
    return;
  }
  symbol.rawOwner = owner;
  owner.addMemberClass(tree.name, symbol);
  enterClass(outer.unit, outer.env, tree, symbol, Nesting.Member, classFlags(outer.env, tree, Nesting.Member), entered);
}

/** JLS 8.1. */
export function checkNameDiffersFromEnclosing(env: Env, tree: ClassDeclaration): void {
  for (let level: Env | null = env; level?.cls; level = level.outer) {
    const { rawName, rawOwner, rawFlags } = level.cls;
    if (rawName !== tree.name || rawFlags & Flag.ImplicitClass) continue;
    reportDuplicate(
      env.checker,
      tree,
      "class",
      tree.name,
      rawOwner.kind === SymbolKind.Class ? rawOwner.rawName : rawOwner,
      null,
    );
    return;
  }
}
