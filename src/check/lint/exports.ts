// -Xlint:exports: the API of a module mentions a class that the module's clients cannot use.

import type { Module } from "../../classpath/modules/module.ts";
import type { WarningKey } from "../../diagnostics/catalogue.ts";
import type { AnnotationValue } from "../../model/annotations.ts";
import type { Context } from "../../model/context.ts";
import { Flag } from "../../model/flags.ts";
import { type ClassSymbol, SymbolKind } from "../../model/symbols.ts";
import { type ClassDeclaration, Kind, type Node } from "../../syntax/tree.ts";
import { forEachChild } from "../../syntax/walk.ts";
import { finderOf } from "../modules/index.ts";

const VISIBLE: number = Flag.Public | Flag.Protected;

function moduleOf(checker: Context, cls: ClassSymbol): Module | null {
  const { name } = cls.package.module;
  return name === "" ? null : finderOf(checker).table.find(name);
}

function isVisibleOutside(cls: ClassSymbol): boolean {
  const outer = cls.enclosingClass;
  return (cls.flags & VISIBLE) !== 0 && (outer === null || isVisibleOutside(outer));
}

/** Every package of the unnamed module is exported. */
function isExported(checker: Context, cls: ClassSymbol): boolean {
  const module = moduleOf(checker, cls);
  return module === null || module.exportOf(cls.package.name)?.targets.length === 0;
}

export function isExportedToAny(checker: Context, cls: ClassSymbol): boolean {
  const module = moduleOf(checker, cls);
  return module === null || module.exportOf(cls.package.name) !== undefined;
}

export function isInExportedApi(checker: Context, cls: ClassSymbol): boolean {
  return isVisibleOutside(cls) && isExported(checker, cls);
}

export function lintExports(checker: Context, tree: ClassDeclaration): void {
  const module = tree.symbol === null ? null : moduleOf(checker, tree.symbol);
  if (module === null || tree.symbol === null || !isExported(checker, tree.symbol)) return;
  const { graph, table } = finderOf(checker);
  const passedOn = new Set<Module>();
  graph.addWithTransitive(passedOn, module);
  graph.addWithTransitive(passedOn, table.find("java.base"));
  const visit = (node: Node, isInSupertype: boolean): void => {
    const named = node.kind === Kind.Identifier || node.kind === Kind.FieldAccess ? node.symbol : null;
    if (named?.kind === SymbolKind.Class) {
      const key = leakOf(checker, named, passedOn, isInSupertype);
      if (key !== null) checker.log.lint("exports", node, key, named, named.package.module);
    } else {
      forEachApiPart(node, (part: Node, isSupertype: boolean): void => visit(part, isSupertype), isInSupertype);
    }
  };
  visit(tree, false);
}

function forEachApiPart(node: Node, visit: (part: Node, isSupertype: boolean) => void, isInSupertype: boolean): void {
  const isMember = node.kind === Kind.ClassDeclaration || node.kind === Kind.MethodDeclaration;
  if ((isMember || node.kind === Kind.VariableDeclaration) && node.symbol !== null) {
    const isParameter =
      node.symbol.kind === SymbolKind.Variable && node.symbol.declaringClass.field(node.name) !== node.symbol;
    if (!isParameter && !(node.symbol.flags & VISIBLE)) return;
  }
  if (node.kind === Kind.Initializer) return;
  if (node.kind === Kind.Annotation) {
    const isDocumented = node.resolved?.type.annotations.some(
      ({ type }: AnnotationValue): boolean => type.name === "Documented",
    );
    if (!isDocumented) return;
  }
  forEachChild(node, (child: Node): void => {
    if (child.kind === Kind.Block || (node.kind === Kind.VariableDeclaration && child === node.initializer)) return;
    if (node.kind === Kind.ClassDeclaration) {
      if (!node.permitted.some((name: Node): boolean => name === child)) {
        visit(child, child === node.superclass || node.interfaces.some((name: Node): boolean => name === child));
      }
    } else {
      visit(child, isInSupertype && node.kind === Kind.ParameterizedTypeTree && child === node.base);
    }
  });
}

function leakOf(
  checker: Context,
  cls: ClassSymbol,
  passedOn: ReadonlySet<Module>,
  isSupertype: boolean,
): WarningKey | null {
  if (!isVisibleOutside(cls) && !isSupertype) return "leaks.not.accessible";
  const module = moduleOf(checker, cls);
  const grant = module?.exportOf(cls.package.name);
  if (module === null || grant === undefined) return "leaks.not.accessible.unexported";
  if (grant.targets.length > 0) return "leaks.not.accessible.unexported.qualified";
  return passedOn.has(module) ? null : "leaks.not.accessible.not.required.transitive";
}
