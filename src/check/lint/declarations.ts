// The lint checks of single declarations and of a class as a whole.

import { findAnnotation } from "../../model/annotations.ts";
import type { Context } from "../../model/context.ts";
import { Flag } from "../../model/flags.ts";
import { methodTypeIn } from "../../model/members.ts";
import { findImplementation } from "../../model/overriding.ts";
import type { ModuleSymbol, PackageSymbol } from "../../model/packages.ts";
import { isSubtype } from "../../model/subtyping.ts";
import { isSubclass, supertypeTable } from "../../model/supertypes.ts";
import {
  type ClassSymbol,
  CONSTRUCTOR_NAME,
  type Member,
  type MethodSymbol,
  Nesting,
  Role,
  SymbolKind,
} from "../../model/symbols.ts";
import type { Type } from "../../model/types.ts";
import type { ClassDeclaration, MethodDeclaration, VariableDeclaration } from "../../syntax/tree.ts";
import type { InheritedMethods } from "../lookup/inherited.ts";
import { isInExportedApi } from "./exports.ts";
import type { LintedClass } from "./linted-class.ts";
import { lintOverloads } from "./overloads.ts";
import { lintSerial } from "./serial.ts";

/** dep-ann, strictfp, and a `@Deprecated` that has no effect. */
export function lintDeclaration(
  checker: Context,
  tree: ClassDeclaration | MethodDeclaration | VariableDeclaration,
  symbol: Member,
): void {
  const { log } = checker;
  const { flags, annotations } = tree.modifiers;
  if (symbol.kind === SymbolKind.Method) lintStrictfp(checker, tree);
  if (symbol.kind === SymbolKind.Variable && symbol.role !== Role.Field) {
    if (annotations.length > 0 && log.isLintOn("deprecation") && isMarkedDeprecated(symbol)) {
      log.lint("deprecation", tree, "deprecated.annotation.has.no.effect");
    }
  } else if (flags & Flag.Deprecated && !isMarkedDeprecated(symbol)) {
    log.lint("dep-ann", tree, "missing.deprecated.annotation");
  }
}

function lintStrictfp(
  { log, settings }: Context,
  tree: ClassDeclaration | MethodDeclaration | VariableDeclaration,
): void {
  if (tree.modifiers.flags & Flag.Strict && settings.source >= 17) log.lint("strictfp", tree, "strictfp");
}

export function isMarkedDeprecated(symbol: Member | PackageSymbol | ModuleSymbol): boolean {
  return findAnnotation(symbol.annotations, "java/lang/Deprecated") !== null;
}

/** Before the members. */
export function lintClassStart(source: LintedClass, inherited: InheritedMethods): void {
  const { log } = source.checker;
  lintStrictfp(source.checker, source.tree);
  if (log.isLintOn("missing-explicit-ctor")) lintDefaultConstructor(source);
  if (log.isLintOn("overloads")) lintOverloads(source, inherited);
  if (log.isLintOn("try")) lintClose(source);
}

/** After the members. */
export function lintClassEnd(source: LintedClass): void {
  const { checker, symbol, tree } = source;
  if (checker.log.isLintOn("serial")) lintSerial(source);
  lintDeclaration(checker, tree, symbol);
  if (checker.log.isLintOn("overrides")) lintEquals(source);
}

function lintDefaultConstructor({ checker, symbol, tree }: LintedClass): void {
  const first = symbol.methodsNamed(CONSTRUCTOR_NAME).at(0);
  if (first === undefined || (first.flags & (Flag.Generated | Flag.Canonical | Flag.Private)) !== Flag.Generated)
    return;
  if (symbol.package.module.name !== "" && isInExportedApi(checker, symbol)) {
    checker.log.lint(
      "missing-explicit-ctor",
      tree,
      "missing-explicit-ctor",
      symbol,
      symbol.package,
      symbol.package.module,
    );
  }
}

function lintClose({ checker, symbol, tree }: LintedClass): void {
  const { known, log } = checker;
  const closeable = known.symbol("java/lang/AutoCloseable");
  if (symbol === closeable || !isSubclass(symbol, closeable)) return;
  const close = findImplementation(closeable.methodsNamed("close")[0], symbol) ?? mostSpecificClose(symbol);
  const interrupted = known.type("java/lang/InterruptedException");
  if (
    close !== null &&
    methodTypeIn(symbol.type, close).thrown.some((type: Type): boolean => isSubtype(interrupted, type))
  ) {
    log.lint("try", tree, "try.resource.throws.interrupted.exc", symbol);
  }
}

function mostSpecificClose(cls: ClassSymbol): MethodSymbol | null {
  let best: MethodSymbol | null = null;
  for (const supertype of supertypeTable(cls).keys()) {
    for (const method of supertype.methodsNamed("close")) {
      if (method.type.parameters.length > 0) continue;
      if (best === null || isSubclass(supertype, best.declaringClass) || method.type.thrown.length === 0) best = method;
    }
  }
  return best;
}

function lintEquals({ checker, symbol, tree }: LintedClass): void {
  const object = checker.known.object.symbol;
  if (symbol === object || symbol.flags & (Flag.Interface | Flag.Abstract | Flag.Enum)) return;
  if (symbol.nesting === Nesting.Anonymous && symbol.interfaces[0]?.symbol.binaryName === "java/util/Comparator")
    return;
  const implementer = (name: string): ClassSymbol | undefined =>
    findImplementation(object.methodsNamed(name)[0], symbol)?.declaringClass;
  if (implementer("equals") === symbol && implementer("hashCode") === object) {
    checker.log.lint("overrides", tree, "override.equals.but.not.hashcode", symbol);
  }
}
