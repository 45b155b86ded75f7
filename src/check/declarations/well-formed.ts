// Whether a written type is well formed (JLS 4.5, 4.8, 6.5.5.2). test/diagnostics/rules/well-formed.txt has the rules.
//
// A class type is read as a path of steps, each a name with or without type arguments: `Map<K, V>`, `.Entry`.

import { isRaw } from "../../model/erasure.ts";
import { Flag } from "../../model/flags.ts";
import { enclosingSupertypeWithClass } from "../../model/supertypes.ts";
import type { ClassSymbol } from "../../model/symbols.ts";
import { firstOutOfBounds } from "../../model/type-arguments.ts";
import { type ClassType, type Type, TypeKind } from "../../model/types.ts";
import { type FieldAccess, Kind, type ParameterizedTypeTree, type TypeTree } from "../../syntax/tree.ts";
import { checkAnnotatedQualifier } from "../annotations/type-annotations.ts";
import type { Env } from "../env.ts";
import { lintIdentityArguments } from "../lint/identity.ts";

interface HalfRawStep {
  readonly tree: TypeTree;
  readonly key: "improperly.formed.type.inner.raw.param" | "improperly.formed.type.param.missing";
  readonly cls: ClassSymbol;
}

/** `warnsOfRaw` is about the type itself: a raw type among its arguments still draws the warning. */
export function validateType(env: Env, tree: TypeTree, warnsOfRaw: boolean = true): void {
  if (tree.kind !== Kind.Identifier) checkPath(env, withoutDecoration(tree), false);
  if (warnsOfRaw && env.checker.log.isLintOn("rawtypes")) lintRaw(env, tree);
}

/** `A` from `@N A`, `A[]` or `? extends A`. */
function withoutDecoration(tree: TypeTree): TypeTree {
  let core = tree;
  for (;;) {
    if (core.kind === Kind.AnnotatedTypeTree) core = core.underlying;
    else if (core.kind === Kind.ArrayTypeTree) core = core.element;
    else if (core.kind === Kind.WildcardTree && core.bound !== null) core = core.bound;
    else return core;
  }
}

/** What is wrong within a step is reported from right to left, then the half-raw steps from left to right. */
function checkPath(env: Env, path: TypeTree, isArgument: boolean): void {
  let halfRaw: HalfRawStep[] | null = null;
  for (let step: TypeTree | null = path; step !== null && step.type.kind === TypeKind.Class; ) {
    const type: ClassType = step.type;
    if (step.kind === Kind.ParameterizedTypeTree) checkArguments(env, step, type, isArgument);
    const key = halfRawError(env, step, type);
    if (key !== null) halfRaw = [{ tree: step, key, cls: type.symbol }, ...(halfRaw ?? [])];
    // In `O<A>.@N I<B>` the name is an annotated tree, and the path ends there: javac does not check `O<A>`.
    const name: TypeTree = step.kind === Kind.ParameterizedTypeTree ? step.base : step;
    step =
      name.kind === Kind.FieldAccess && checkQualifier(env, name, type.symbol)
        ? withoutDecoration(name.receiver)
        : null;
  }
  if (halfRaw !== null) for (const { tree, key, cls } of halfRaw) env.checker.log.error(tree, key, cls);
}

/** JLS 4.8: a generic inner class and the class around it both have type arguments, or neither has. */
function halfRawError(env: Env, step: TypeTree, { symbol, outer }: ClassType): HalfRawStep["key"] | null {
  if (step.kind === Kind.ParameterizedTypeTree)
    return outer === null && symbol.type.outer !== null ? "improperly.formed.type.inner.raw.param" : null;
  const isSelectedFromParameterized = step.kind === Kind.FieldAccess && isParameterized(env, step.receiver.type);
  return isSelectedFromParameterized && symbol.typeParameters.length > 0 && !(symbol.flags & Flag.Static)
    ? "improperly.formed.type.param.missing"
    : null;
}

/** Before a static class, the qualifier only names a place: it takes neither type arguments nor annotations. */
function checkQualifier(env: Env, name: FieldAccess, member: ClassSymbol): boolean {
  const qualifier = name.receiver;
  if (qualifier.type.kind !== TypeKind.Class || !(member.flags & Flag.Static)) return true;
  if (!isParameterized(env, qualifier.type)) return checkAnnotatedQualifier(env, qualifier);
  env.checker.log.error(name, "cant.select.static.class.from.param.type");
  return false;
}

/** A local class has the arguments of the class around it, unless it is named inside a raw subclass of that. */
function isParameterized(env: Env, type: Type): boolean {
  if (type.kind !== TypeKind.Class || type === type.symbol.erasure) return false;
  if (!type.symbol.isLocal || type.typeArguments.length > 0 || type.outer === null || env.cls === null) return true;
  return enclosingSupertypeWithClass(env.cls.type, type.outer.symbol) !== type.outer.symbol.erasure;
}

function checkArguments(env: Env, tree: ParameterizedTypeTree, type: ClassType, isArgument: boolean): void {
  const { log, known } = env.checker;
  const { symbol } = type;
  // The diamond has no argument to blame.
  const wrong = tree.typeArguments.length === 0 ? -1 : firstOutOfBounds(known, type);
  if (wrong >= 0) {
    const parameter = symbol.typeParameters[wrong];
    log.error(
      tree.typeArguments[wrong],
      "not.within.bounds",
      type.typeArguments[wrong],
      parameter,
      parameter.upperBound,
    );
  }
  // `List.class` is a `Class<List>`, so that type draws no warning, unless it is itself an argument.
  const takesRaw = !isArgument && symbol === known.class.symbol;
  for (const argument of tree.typeArguments) {
    if (argument.kind !== Kind.Identifier) checkPath(env, withoutDecoration(argument), true);
    if (log.isLintOn("rawtypes") && (!takesRaw || argument.type.kind === TypeKind.Wildcard)) lintRaw(env, argument);
  }
  lintIdentityArguments(env.checker, tree, type);
}

/** The warning points at the name without its brackets, but with its annotations. */
function lintRaw(env: Env, tree: TypeTree): void {
  const { type } = tree;
  if (type.kind === TypeKind.Class) {
    if (isRaw(type)) env.checker.log.lint("rawtypes", tree, "raw.class.use", type, type.symbol.type);
  } else if (tree.kind === Kind.ArrayTypeTree) lintRaw(env, tree.element);
  else if (tree.kind === Kind.AnnotatedTypeTree) lintRaw(env, tree.underlying);
  else if (tree.kind === Kind.WildcardTree && tree.bound !== null) lintRaw(env, tree.bound);
}
