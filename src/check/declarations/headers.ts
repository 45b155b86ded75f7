// The header of a class: its direct supertypes and their cycles (JLS 8.1.4, 8.1.5, 9.1.3), bounds and permits clause.

import { Flag } from "../../model/flags.ts";
import { supertypeTable } from "../../model/supertypes.ts";
import { type ClassSymbol, Nesting, Part, Special, SymbolKind } from "../../model/symbols.ts";
import { ClassType, type Type, TypeKind } from "../../model/types.ts";
import { Kind, type TypeTree } from "../../syntax/tree.ts";
import type { Env } from "../env.ts";
import { resolveType, wrongSortOfType } from "../type-names.ts";
import { completing, type SourceClass, Stage, sourceOf } from "./source-class.ts";
import { resolveBounds } from "./type-parameters.ts";

/** A type without its annotations and its own type arguments. */
export function baseOf(tree: TypeTree): TypeTree {
  if (tree.kind === Kind.AnnotatedTypeTree) return baseOf(tree.underlying);
  return tree.kind === Kind.ParameterizedTypeTree ? baseOf(tree.base) : tree;
}

/** Sets the erased supertypes: enough to look up inherited member classes, which type arguments may name. */
export function nameSupertypes(source: SourceClass): void {
  const { symbol, tree } = source;
  if (symbol.rawNesting === Nesting.Anonymous) return;
  completing(source.env, tree, (): void => {
    if (symbol.rawOwner.kind === SymbolKind.Class) dependOn(source, symbol.rawOwner);
    const env = source.headerEnv();
    const superclass = tree.superclass === null ? null : nameSupertype(source, env, tree.superclass, false);
    symbol.rawSuperclass = superclass ?? implicitSuperclass(source);
    const interfaces: ClassType[] = [];
    for (const written of tree.interfaces) {
      const type = nameSupertype(source, env, written, true);
      if (type !== null) interfaces.push(type);
    }
    if (symbol.rawFlags & Flag.Annotation) interfaces.push(env.checker.known.type("java/lang/annotation/Annotation"));
    symbol.rawInterfaces = interfaces;
    breakCycle(source);
  });
}

function implicitSuperclass({ checker, symbol }: SourceClass): ClassType | null {
  if (symbol.rawFlags & Flag.Enum) return new ClassType(checker.known.enum.symbol, [symbol.erasure], null);
  if (symbol.rawFlags & Flag.Record) return checker.known.type("java/lang/Record");
  return symbol.special === Special.Object ? null : checker.known.object;
}

function nameSupertype(source: SourceClass, env: Env, written: TypeTree, isInterface: boolean): ClassType | null {
  const base = baseOf(written);
  const type = checkedSupertype(env, base, resolveType(env, base), isInterface);
  if (type === null) source.symbol.hasBadSupertype = true;
  else if (type.symbol.flags & Flag.Final) env.checker.log.error(base, "cant.inherit.from.final", type.symbol);
  for (let name = base; ; name = baseOf(name.receiver)) {
    if (name.type.kind === TypeKind.Class) dependOn(source, name.type.symbol);
    if (name.kind !== Kind.FieldAccess) return type;
  }
}

/** Null, with an error, unless it is a class or interface type as wanted. */
export function checkedSupertype(env: Env, at: TypeTree, type: Type, isInterface: boolean): ClassType | null {
  const { log } = env.checker;
  if (type.kind !== TypeKind.Class) {
    wrongSortOfType(env, at, type, "a class or interface");
    return null;
  }
  if (type.symbol.isInterface === isInterface) return type;
  log.error(at, isInterface ? "intf.expected.here" : "no.intf.expected.here", type.symbol);
  return null;
}

function dependOn(source: SourceClass, other: ClassSymbol): void {
  const dependency = sourceOf(other);
  if (dependency === null) {
    // A stale class file may extend a class that is being compiled.
    for (const inherited of supertypeTable(other).keys()) if (sourceOf(inherited) !== null) dependOn(source, inherited);
    return;
  }
  other.need(Part.Header);
  if (dependency.stage === Stage.Naming) source.dependencies.push(dependency);
}

/** The classes of a cycle become erroneous, so that nothing more is said about them. */
function breakCycle(source: SourceClass): void {
  if (source.dependencies.length === 0) return;
  const cycle = pathTo(source, source, new Set());
  if (cycle === null) return;
  const { checker } = source;
  checker.log.error(source.tree, "cyclic.inheritance", source.symbol);
  for (const { symbol, dependencies } of cycle) {
    symbol.isErroneous = true;
    symbol.hasBadSupertype = true;
    symbol.rawSuperclass = symbol.special === Special.Object ? null : checker.known.object;
    symbol.rawInterfaces = [];
    dependencies.length = 0;
  }
}

function pathTo(goal: SourceClass, from: SourceClass, visited: Set<SourceClass>): SourceClass[] | null {
  for (const next of from.dependencies) {
    if (next === goal) return [from];
    if (visited.has(next)) continue;
    visited.add(next);
    const path = pathTo(goal, next, visited);
    if (path !== null) return [from, ...path];
  }
  return null;
}

export function resolveHeader(source: SourceClass): void {
  const { symbol, tree } = source;
  symbol.isResolvingHeader = true;
  if (symbol.rawNesting === Nesting.Anonymous || symbol.isErroneous) return;
  completing(source.env, tree, (): void => {
    const env = source.headerEnv();
    resolveSuperclass(source, env);
    resolveInterfaces(source, env);
    if (tree.permitted.length > 0) symbol.rawPermitted = resolvePermitted(env, tree.permitted);
    if (source.isChecked) for (const { typeTree } of tree.modifiers.annotations) resolveType(env, typeTree);
    resolveBounds(env, tree.typeParameters);
    if (source.isChecked) checkNoPackageOfSameName(source);
  });
}

/** Null if the named supertype was rejected, or has bad type arguments. */
function resolveSupertype(env: Env, written: TypeTree): ClassType | null {
  const base = baseOf(written);
  const type = base === written ? written.type : resolveType(env, written);
  if (type.kind !== TypeKind.Class) return null;
  const wildcard = type.typeArguments.find((argument: Type): boolean => argument.kind === TypeKind.Wildcard);
  if (wildcard === undefined) return type;
  env.checker.log.error(base, "type.found.req", wildcard, "a type without wildcards");
  return null;
}

function resolveSuperclass(source: SourceClass, env: Env): void {
  const { symbol, tree } = source;
  if (tree.superclass === null) return;
  const type = resolveSupertype(env, tree.superclass);
  if (type === null) {
    symbol.hasBadSupertype = true;
    symbol.rawSuperclass = implicitSuperclass(source);
  } else if (type.symbol === symbol.rawSuperclass?.symbol) {
    symbol.rawSuperclass = type;
    if (type.symbol.binaryName === "java/lang/Record") env.checker.log.error(tree, "invalid.supertype.record");
  }
  symbol.hasBadSuperclass = type !== symbol.rawSuperclass;
}

function resolveInterfaces({ symbol, tree }: SourceClass, env: Env): void {
  if (tree.interfaces.length === 0 || symbol.rawFlags & Flag.Annotation) return;
  const interfaces: ClassType[] = [];
  const repeated: TypeTree[] = [];
  for (const written of tree.interfaces) {
    const type = resolveSupertype(env, written);
    if (type === null) symbol.hasBadSupertype = true;
    else if (interfaces.some((other: ClassType): boolean => other.symbol === type.symbol)) repeated.push(written);
    else if (type.symbol.isInterface) interfaces.push(type);
  }
  for (const written of repeated) env.checker.log.error(written, "repeated.interface", written.type);
  symbol.rawInterfaces = interfaces;
}

function resolvePermitted(header: Env, names: readonly TypeTree[]): ClassSymbol[] {
  const env = header.copy();
  env.isInPermits = true;
  const permitted = new Set<ClassSymbol>();
  for (const name of names) {
    const type = resolveType(env, name);
    if (type.kind === TypeKind.Class) permitted.add(type.symbol);
  }
  return [...permitted];
}

function checkNoPackageOfSameName({ checker, symbol, tree }: SourceClass): void {
  if (symbol.rawNesting !== Nesting.TopLevel || symbol.package.name === "") return;
  if (checker.packageNames.has(`${symbol.package.name}.${tree.name}`)) {
    checker.log.error(tree, "clash.with.pkg.of.same.name", symbol);
  }
}
