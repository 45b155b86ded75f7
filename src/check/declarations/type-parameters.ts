// Type parameters and their bounds (JLS 4.4, 8.1.2, 8.4.4), and intersection types (JLS 4.9).

import { captureClass, hasWildcards } from "../../model/capture.ts";
import { Flag } from "../../model/flags.ts";
import { readSupertypes } from "../../model/supertypes.ts";
import { ClassSymbol, type MethodSymbol } from "../../model/symbols.ts";
import { type ClassType, ERROR, IntersectionType, type Type, TypeKind, TypeVariable } from "../../model/types.ts";
import type { TypeParameter, TypeTree } from "../../syntax/tree.ts";
import type { Name, Span } from "../../text/source-file.ts";
import { resolveTypeAnnotations } from "../annotations/type-annotations.ts";
import type { Checker } from "../checker.ts";
import type { Env } from "../env.ts";
import { reportDuplicate } from "../reporting.ts";
import { resolveType } from "../type-names.ts";
import { baseOf, checkedSupertype } from "./headers.ts";
import { checkInheritance } from "./inheritance.ts";
import { validateType } from "./well-formed.ts";

export function declareTypeParameters(
  checker: Checker,
  trees: readonly TypeParameter[],
  owner: ClassSymbol | MethodSymbol,
  ownerName: Name,
): TypeVariable[] {
  return trees.map((tree: TypeParameter): TypeVariable => {
    const first = trees.find((other: TypeParameter): boolean => other.name === tree.name) ?? tree;
    if (first !== tree) reportDuplicate(checker, tree, "type variable", tree.name, ownerName, first);
    tree.variable = new TypeVariable(tree.name, owner, checker.known.object);
    return tree.variable;
  });
}

/** A bound that is not allowed is left out; `checkTypeParameters` reports it. */
export function resolveBounds(env: Env, trees: readonly TypeParameter[]): void {
  for (const { variable, annotations, bounds } of trees) {
    if (annotations.length > 0) resolveTypeAnnotations(env, annotations, true);
    if (variable === null || bounds.length === 0) continue;
    variable.resolveBound = null;
    const [first, ...others] = bounds.map((bound: TypeTree): Type => resolveType(env, bound));
    const interfaces = others.filter((type: Type): boolean => type.kind === TypeKind.Class && type.symbol.isInterface);
    if (others.includes(ERROR)) variable.upperBound = ERROR;
    else if (first.kind !== TypeKind.Class) variable.upperBound = first.kind === TypeKind.Variable ? first : ERROR;
    else variable.upperBound = interfaces.length === 0 ? first : new IntersectionType([first, ...interfaces]);
  }
  for (const tree of trees) breakCyclicBound(env, tree);
}

function breakCyclicBound(env: Env, tree: TypeParameter): void {
  const seen: Type[] = [];
  for (let bound: Type | null = tree.variable; bound?.kind === TypeKind.Variable; bound = bound.upperBound) {
    if (seen.includes(bound)) {
      env.checker.log.error(tree, "cyclic.inheritance", bound);
      bound.upperBound = ERROR;
    }
    seen.push(bound);
  }
}

export function checkTypeParameters(env: Env, trees: readonly TypeParameter[]): void {
  for (const tree of trees) {
    if (tree.bounds.length === 0) continue;
    const isCyclic = tree.variable?.upperBound === ERROR && tree.bounds[0].type.kind === TypeKind.Variable;
    if (!isCyclic) checkIntersection(env, tree, tree.bounds);
    for (const bound of tree.bounds) {
      readSupertypes(bound.type, true);
      validateType(env, bound);
    }
  }
}

/** The bounds of a type parameter, or the types of a cast. They are resolved already. */
export function checkIntersection(env: Env, at: Span, trees: readonly TypeTree[]): void {
  const { log } = env.checker;
  const first = trees[0].type;
  if (first.kind === TypeKind.Variable) {
    if (trees.length > 1) log.error(trees[1], "type.var.may.not.be.followed.by.other.bounds");
    return;
  }
  if (first.kind !== TypeKind.Class) {
    checkedSupertype(env, trees[0], first, false);
    return;
  }
  if (trees.length === 1) return;
  const components = [first];
  for (const tree of trees.slice(1)) {
    const type = checkedSupertype(env, baseOf(tree), tree.type, true);
    if (type === null) continue;
    if (components.some((other: ClassType): boolean => other.symbol === type.symbol)) {
      log.error(tree, "repeated.interface", type);
    } else {
      components.push(type);
    }
  }
  checkInheritance(env.checker, notionalClass(env, components), at, null);
}

/** The class with these direct supertypes that JLS 4.9 describes. */
function notionalClass(env: Env, components: readonly ClassType[]): ClassSymbol {
  const name = components.join(" & ");
  const symbol = new ClassSymbol(name, name, env.unit.package, env.unit.package);
  const isInterface = components[0].symbol.isInterface;
  const captured = components.map((type: ClassType): ClassType => (hasWildcards(type) ? captureClass(type) : type));
  symbol.rawFlags = Flag.Abstract;
  symbol.rawSuperclass = isInterface ? env.checker.known.object : captured[0];
  symbol.rawInterfaces = isInterface ? captured : captured.slice(1);
  return symbol;
}
