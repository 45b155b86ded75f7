// The walk over a class and its members, with the checks of each in the order in which javac reports them.

import { fragment } from "../../diagnostics/diagnostic.ts";
import { Flag } from "../../model/flags.ts";
import { isSubclass } from "../../model/supertypes.ts";
import { type ClassSymbol, Nesting, SymbolKind } from "../../model/symbols.ts";
import { type ClassDeclaration, Kind, type MemberDeclaration, type VariableDeclaration } from "../../syntax/tree.ts";
import { checkAnnotationInterface, checkNoElementCycle } from "../annotations/annotation-interfaces.ts";
import { checkFunctionalInterface } from "../annotations/predefined.ts";
import { attributeFieldInitializer, attributeInitializer, nameLocalClasses } from "../bodies.ts";
import type { Checker } from "../checker.ts";
import { lintClassEnd, lintClassStart, lintDeclaration } from "../lint/declarations.ts";
import { InheritedMethods } from "../lookup/inherited.ts";
import { completeUnits } from "./completion.ts";
import { checkConstructorCycles } from "./constructors.ts";
import { checkInheritance } from "./inheritance.ts";
import { attributeMethod } from "./methods.ts";
import { isForbiddenComponentName } from "./record-members.ts";
import { checkSealing } from "./sealed.ts";
import { isInCode, releaseWarnings, type SourceClass, sourceOf } from "./source-class.ts";
import { fieldEnv } from "./source-members.ts";
import { checkTypeParameters } from "./type-parameters.ts";
import { validateType } from "./well-formed.ts";

export function attributeTopLevel(checker: Checker, tree: ClassDeclaration): void {
  const source = tree.symbol === null ? null : sourceOf(tree.symbol);
  if (source === null || source.isAttributed) return;
  completeUnits(checker, [source.unit.tree]);
  const file = checker.log.file;
  const unnamed = checker.unnamedClasses.splice(0);
  checker.log.file = source.unit.tree.file;
  attributeClass(source, false);
  nameLocalClasses(checker, source.symbol);
  checker.unnamedClasses.splice(0, checker.unnamedClasses.length, ...unnamed);
  checker.log.file = file;
}

/** A superclass and an enclosing class come first. */
export function attributeClass(source: SourceClass, isDiamond: boolean): void {
  if (source.isAttributed || source.symbol.isErroneous) return;
  source.isAttributed = true;
  const { symbol } = source;
  if (!symbol.isLocal) {
    if (symbol.superclass !== null) attributeFirst(source, symbol.superclass.symbol);
    if (symbol.rawOwner.kind === SymbolKind.Class) attributeFirst(source, symbol.rawOwner);
  }
  const inherited = new InheritedMethods(symbol);
  checkHeader(source, inherited);
  for (const component of source.tree.components) attributeComponent(source, component);
  for (const member of source.tree.members)
    if (!source.checker.leavesForLater?.(source, member)) attributeMember(source, member, inherited, isDiamond);
  checkConstructorCycles(source);
  if (symbol.flags & Flag.Annotation) checkNoElementCycle(source);
  lintClassEnd(source);
  checkFunctionalInterface(source);
  if (symbol.flags & Flag.ImplicitClass) checkHasMainMethod(source);
}

/** Only the order of errors depends on this, so a class whose bodies are not at hand is left for later. */
function attributeFirst(current: SourceClass, cls: ClassSymbol): void {
  const source = sourceOf(cls);
  if (source === null || source.isAttributed || !source.isChecked) return;
  const topLevel = sourceOf(cls.outermostClass);
  if (topLevel === null || isInCode(current.symbol)) return;
  if (source.checker.keepsFilesApart && source.unit !== current.unit) return;
  if (topLevel.symbol === current.symbol.outermostClass) attributeClass(source, false);
  else if (!topLevel.isAttributed && isParsed(topLevel.tree)) attributeTopLevel(source.checker, topLevel.tree);
}

function isParsed(member: MemberDeclaration): boolean {
  if (member.kind === Kind.ClassDeclaration) return member.members.every(isParsed);
  return member.kind === Kind.VariableDeclaration || member.body === null || !member.body.isUnparsed;
}

function checkHeader(source: SourceClass, inherited: InheritedMethods): void {
  const { checker, symbol, tree } = source;
  const { known, log } = checker;
  const env = source.headerEnv();
  const superclass = symbol.superclass?.symbol;
  checkSealing(source);
  releaseWarnings(checker, tree);
  if (superclass !== undefined && !(symbol.flags & Flag.Enum)) {
    if (superclass === known.enum.symbol) log.error(tree, "enum.no.subclassing");
    if (superclass.flags & Flag.Enum) log.error(tree, "enum.types.not.extensible", superclass);
  }
  checkTypeParameters(env, tree.typeParameters);
  for (const written of tree.interfaces) validateType(env, written);
  if (tree.superclass !== null) validateType(env, tree.superclass);
  if (symbol.flags & Flag.Annotation) checkAnnotationInterface(source);
  checkInheritance(checker, symbol, tree, inherited);
  lintClassStart(source, inherited);
  if (symbol.isGeneric && isSubclass(symbol, known.throwable.symbol)) {
    log.error(tree.superclass ?? tree, "generic.throwable", symbol);
  }
}

export function attributeMember(
  source: SourceClass,
  member: MemberDeclaration,
  inherited: InheritedMethods,
  isDiamond: boolean,
): void {
  switch (member.kind) {
    case Kind.MethodDeclaration:
      attributeMethod(source, member, inherited, isDiamond);
      break;
    case Kind.VariableDeclaration:
      attributeField(source, member);
      break;
    case Kind.Initializer:
      if (member.symbol !== null) attributeInitializer(source.env.forMember(member.symbol, member.isStatic), member);
      break;
    case Kind.ClassDeclaration: {
      const nested = member.symbol === null ? null : sourceOf(member.symbol);
      if (nested !== null) attributeClass(nested, false);
    }
  }
  if (source.checker.settings.source < 16) checkNotStaticInInner(source, member);
}

function attributeField(source: SourceClass, tree: VariableDeclaration): void {
  const field = tree.symbol;
  if (field === null) return;
  const env = fieldEnv(source, field);
  if (!(field.flags & Flag.Enum)) validateType(env, tree.typeTree);
  releaseWarnings(source.checker, tree);
  lintDeclaration(source.checker, tree, field);
  if (tree.initializer !== null) attributeFieldInitializer(env, tree);
}

function attributeComponent(source: SourceClass, tree: VariableDeclaration): void {
  attributeField(source, tree);
  if (isForbiddenComponentName(source, tree.name))
    source.checker.log.error(tree, "illegal.record.component.name", tree.name);
}

/** Before Java 16, the only static members of an inner class are constants. */
function checkNotStaticInInner({ checker, symbol }: SourceClass, member: MemberDeclaration): void {
  if (symbol.nesting === Nesting.TopLevel || symbol.flags & Flag.Static || member.symbol === null) return;
  if (symbol.flags & Flag.Enum && member.symbol.flags & Flag.Generated) return;
  const isConstant = member.kind === Kind.VariableDeclaration && member.symbol.constant !== null;
  const isStatic =
    member.kind === Kind.Initializer
      ? member.isStatic
      : (member.modifiers.flags & (Flag.Static | Flag.Interface)) !== 0;
  if (isStatic && !isConstant) checker.log.error(member, "icls.cant.have.static.decl", symbol);
}

/** JLS 8.1.8, 12.1.4. */
function checkHasMainMethod({ checker, symbol, tree }: SourceClass): void {
  for (const { flags, type } of symbol.methodsNamed("main")) {
    const parameters = type.parameters.join();
    const isCandidate = parameters === "" || parameters === "java.lang.String[]";
    if (isCandidate && !(flags & Flag.Private) && type.result.toString() === "void") return;
  }
  checker.log.error(tree.start, "implicit.class.does.not.have.main.method").withHelp(fragment("add.main.method"));
}
