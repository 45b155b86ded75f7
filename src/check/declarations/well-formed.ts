// Whether a resolved type is well-formed (JLS 4.5, 4.8). This waits until the bounds of all classes are known.

import { glb, isInterfaceType } from "../../model/bounds.ts";
import { capture } from "../../model/capture.ts";
import { isCastable } from "../../model/casts.ts";
import { erasure, isRaw } from "../../model/erasure.ts";
import { Flag } from "../../model/flags.ts";
import type { KnownClasses } from "../../model/known.ts";
import { allTypeArguments, containsError, substitute } from "../../model/substitution.ts";
import { isObject, isSubtype } from "../../model/subtyping.ts";
import { asSuper, upperBoundOf } from "../../model/supertypes.ts";
import { type ClassType, type Type, TypeKind, Variance, WildcardType } from "../../model/types.ts";
import { type FieldAccess, Kind, type ParameterizedTypeTree, type TypeTree } from "../../syntax/tree.ts";
import { checkAnnotatedQualifier } from "../annotations/type-annotations.ts";
import type { Env } from "../env.ts";
import { lintIdentityArguments } from "../lint/identity.ts";

/** `warnsOfRaw` is off where a raw type is natural, as in a cast; it does not reach into type arguments. */
export function validateType(env: Env, tree: TypeTree, warnsOfRaw: boolean = true): void {
  validate(env, tree, warnsOfRaw, true);
}

function validate(env: Env, tree: TypeTree, warnsOfRaw: boolean, isOutermost: boolean): void {
  switch (tree.kind) {
    case Kind.Identifier:
      break;
    case Kind.FieldAccess:
      validateQualified(env, tree, false);
      break;
    case Kind.ParameterizedTypeTree:
      validateParameterized(env, tree, isOutermost);
      return;
    case Kind.ArrayTypeTree:
      validate(env, tree.element, warnsOfRaw, isOutermost);
      return;
    case Kind.AnnotatedTypeTree:
      validate(env, tree.underlying, warnsOfRaw && tree.type.kind !== TypeKind.Class, isOutermost);
      break;
    case Kind.WildcardTree:
      if (tree.bound !== null) validate(env, tree.bound, true, isOutermost);
      return;
    case Kind.IntersectionTypeTree:
      for (const component of tree.components) validate(env, component, warnsOfRaw, isOutermost);
      return;
    default:
      return;
  }
  const { log } = env.checker;
  if (warnsOfRaw && log.isLintOn("rawtypes") && tree.type.kind === TypeKind.Class && isRaw(tree.type)) {
    log.lint("rawtypes", tree, "raw.class.use", tree.type, tree.type.symbol.type);
  }
}

function isParameterized(type: Type): boolean {
  return type.kind === TypeKind.Class && type !== type.symbol.erasure;
}

/** Inside `class Local extends Outer`, with a raw `Outer` that also surrounds it, the name `Local` is raw. */
function isRawWithin({ cls }: Env, { kind, type }: TypeTree): boolean {
  if (kind !== Kind.Identifier || type.kind !== TypeKind.Class || type.outer === null || cls === null) return false;
  return isRaw(asSuper(cls.type, type.outer.symbol) ?? type);
}

function validateQualified(env: Env, tree: FieldAccess, hasArguments: boolean): void {
  const { type, receiver } = tree;
  if (type.kind !== TypeKind.Class || receiver.type.kind !== TypeKind.Class) return;
  const { log } = env.checker;
  const isStatic = (type.symbol.flags & Flag.Static) !== 0;
  // To javac, an inner class of a generic class is parameterized by its simple name too.
  if (isStatic && isParameterized(receiver.type) && !isRawWithin(env, receiver)) {
    log.error(tree, "cant.select.static.class.from.param.type");
    return;
  }
  if (isStatic && !checkAnnotatedQualifier(env, receiver)) return;
  validate(env, receiver, false, false);
  if (!hasArguments && isParameterized(receiver.type) && type.symbol.typeParameters.length > 0) {
    log.error(tree, "improperly.formed.type.param.missing", type.symbol);
  }
}

function validateParameterized(env: Env, tree: ParameterizedTypeTree, isOutermost: boolean): void {
  const { type, typeArguments } = tree;
  if (type.kind !== TypeKind.Class) return;
  const { known, log } = env.checker;
  const { symbol } = type;
  if (typeArguments.length === 0) {
    if (tree.base.kind === Kind.FieldAccess && isRaw(tree.base.receiver.type) && symbol.type.outer !== null)
      log.error(tree, "improperly.formed.type.inner.raw.param", symbol);
    return;
  }
  const index = firstOutOfBounds(known, type);
  if (index >= 0) {
    const formal = symbol.typeParameters[index];
    log.error(typeArguments[index], "not.within.bounds", type.typeArguments[index], formal, formal.upperBound);
  }
  // `Class<List>` is the only way to write the type of `List.class`.
  const warnsOfRaw = !(isOutermost && symbol === known.class.symbol);
  for (const argument of typeArguments) validate(env, argument, warnsOfRaw, false);
  if (tree.base.kind === Kind.FieldAccess) validateQualified(env, tree.base, true);
  if (type.outer === null && symbol.type.outer !== null)
    log.error(tree, "improperly.formed.type.inner.raw.param", symbol);
  lintIdentityArguments(env.checker, tree, type);
}

/** The index of the first type argument that its bound rules out, or -1. */
export function firstOutOfBounds(known: KnownClasses, type: ClassType): number {
  const formals = type.symbol.typeParameters;
  const actuals = type.typeArguments;
  if (formals.length !== actuals.length) return -1;
  let hasBoundedWildcard = false;
  for (let i = 0; i < formals.length; i++) {
    const declared = formals[i].upperBound;
    if (isObject(declared)) continue;
    const from = allTypeArguments(type.symbol.type);
    const to = allTypeArguments(type);
    const bound = from.length === to.length ? substitute(declared, from, to) : substitute(declared, formals, actuals);
    const argument = actuals[i];
    // Given `<X extends Number, Y extends X>`, a `?` for X is a `? extends Number`.
    const isAny = bound.kind === TypeKind.Wildcard && bound.variance === Variance.Unbounded;
    const limit = isAny ? new WildcardType(Variance.Extends, erasure(declared)) : bound;
    if (!isWithinBound(known, argument, limit) && !containsError(argument) && !containsError(bound)) return i;
    if (argument.kind !== TypeKind.Wildcard || argument.variance !== Variance.Extends) continue;
    // Where a parameter of the outer class is the bound, javac also compares the wildcard with that parameter itself.
    const isOuters = declared.kind === TypeKind.Variable && !formals.includes(declared);
    if (isOuters && !containsError(argument) && glb([argument.bound, declared]).kind === TypeKind.Error) return i;
    hasBoundedWildcard = true;
  }
  return hasBoundedWildcard ? firstWithoutCapture(type) : -1;
}

function isWithinBound(known: KnownClasses, argument: Type, bound: Type): boolean {
  if (argument.kind === TypeKind.Wildcard && argument.variance === Variance.Unbounded) return true;
  if (bound.kind === TypeKind.Wildcard) return isWithinWildcard(known, argument, bound);
  if (argument.kind !== TypeKind.Wildcard) return isSubtype(argument, bound);
  if (argument.variance === Variance.Extends) return isCastable(known, bound, argument.bound);
  const lower = argument.bound;
  if (lower.kind === TypeKind.Variable) return isCastable(known, upperBoundOf(lower), upperBoundOf(bound));
  return isSubtype(lower, bound.kind === TypeKind.Variable ? erasure(bound) : bound);
}

/** For `U extends T`, with a wildcard for T. */
function isWithinWildcard(known: KnownClasses, argument: Type, { variance, bound }: WildcardType): boolean {
  const isLower = variance === Variance.Super;
  if (argument.kind !== TypeKind.Wildcard) return isLower && isSubtype(argument, bound);
  const isVariable = argument.bound.kind === TypeKind.Variable;
  if (argument.variance === Variance.Super) return isLower && !isVariable && isSubtype(argument.bound, bound);
  if (isLower) return glb([argument.bound, bound]).kind !== TypeKind.Error;
  return isInterfaceType(argument.bound) ? isCastable(known, bound, argument.bound) : isSubtype(bound, argument.bound);
}

/** The first wildcard whose bound and declared bound have no greatest lower bound. */
function firstWithoutCapture(type: ClassType): number {
  const captured = capture(type);
  if (captured.kind !== TypeKind.Class) return -1;
  const from = allTypeArguments(type.symbol.type);
  const to = allTypeArguments(captured);
  if (from.length !== to.length) return -1;
  return type.typeArguments.findIndex((argument: Type, index: number): boolean => {
    if (argument.kind !== TypeKind.Wildcard || argument.variance !== Variance.Extends) return false;
    const bound = substitute(type.symbol.typeParameters[index].upperBound, from, to);
    if (bound.kind === TypeKind.Variable && bound.wildcard !== null) return false;
    return !containsError(argument) && !containsError(bound) && glb([argument.bound, bound]).kind === TypeKind.Error;
  });
}
