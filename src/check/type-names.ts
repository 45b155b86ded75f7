// Turns type trees into types (JLS 4, 6.5.4, 6.5.5).

import { PackageSymbol } from "../model/packages.ts";
import { enclosingSupertypeWithClass, supertypeWithClass } from "../model/supertypes.ts";
import type { ClassSymbol } from "../model/symbols.ts";
import {
  ArrayType,
  ClassType,
  classType,
  ERROR,
  IntersectionType,
  isPrimitive,
  isReference,
  NO_TYPES,
  OuterOfVariable,
  PRIMITIVES,
  type Type,
  TypeKind,
  TypeVariable,
  Variance,
  VOID,
  WildcardType,
} from "../model/types.ts";
import { Feature, hasFeature } from "../syntax/features.ts";
import { type FieldAccess, type Identifier, Kind, type ParameterizedTypeTree, type TypeTree } from "../syntax/tree.ts";
import type { Span } from "../text/source-file.ts";
import { noteUse, resolveTypeAnnotations } from "./declarations/index.ts";
import type { Env } from "./env.ts";
import { chooseClass, chooseMemberType, findType, memberTypesOf } from "./lookup/types.ts";
import { reportMissingInPackage, reportUnresolved } from "./lookup/unresolved.ts";

export function resolveType(env: Env, tree: TypeTree): Type {
  env.checker.finder.place = tree;
  const type = typeOfTree(env, tree);
  tree.type = type;
  return type;
}

export function resolveTypeOrPackage(env: Env, tree: TypeTree): Type | PackageSymbol {
  if (tree.kind === Kind.Identifier) return resolveSimpleName(env, tree, true) ?? asPackage(env, tree, tree.name);
  if (tree.kind !== Kind.FieldAccess) return resolveType(env, tree);
  const qualifier = resolveTypeOrPackage(env, tree.receiver);
  if (qualifier instanceof PackageSymbol) return selectInPackage(env, tree, qualifier, true);
  tree.type = selectMemberType(env, tree, qualifier);
  return tree.type;
}

export function resolveNonVoidType(env: Env, tree: TypeTree): Type {
  if (resolveType(env, tree).kind !== TypeKind.Void) return tree.type;
  env.checker.log.error(tree, "void.not.allowed.here");
  tree.type = ERROR;
  return ERROR;
}

/** For a type argument, a bound or the like. */
export function resolveReferenceType(env: Env, tree: TypeTree): Type {
  return checkReference(env, tree, resolveType(env, tree));
}

export function checkReference(env: Env, at: Span, type: Type): Type {
  if (isReference(type) || type.kind === TypeKind.Error) return type;
  return wrongSortOfType(env, at, type, "a reference type");
}

/** Reports a type that is not of the sort that its place needs. */
export function wrongSortOfType(env: Env, at: Span, type: Type, wanted: string): Type {
  if (type.kind === TypeKind.Void) env.checker.log.error(at, "illegal.start.of.type");
  else if (type.kind !== TypeKind.Error) env.checker.log.error(at, "type.found.req", type, wanted);
  return ERROR;
}

/** For a value whose object is used: `null` will not do. */
export function checkObject(env: Env, at: Span, type: Type): Type {
  if (type.kind !== TypeKind.Null) return checkReference(env, at, type);
  env.checker.log.error(at, "type.found.req", type, "an object");
  return ERROR;
}

function typeOfTree(env: Env, tree: TypeTree): Type {
  switch (tree.kind) {
    case Kind.Identifier: {
      if ((tree.name === "var" || tree.name === "yield") && !checkRestrictedName(env, tree)) return ERROR;
      const type = resolveSimpleName(env, tree);
      if (type === null) reportUnresolved(env, tree, { kind: "class", name: tree.name, site: null });
      return type ?? ERROR;
    }
    case Kind.FieldAccess: {
      if ((tree.name === "var" || tree.name === "yield") && !checkRestrictedName(env, tree)) return ERROR;
      const qualifier = resolveTypeOrPackage(env, tree.receiver);
      if (!(qualifier instanceof PackageSymbol)) return selectMemberType(env, tree, qualifier);
      selectInPackage(env, tree, qualifier, false);
      return tree.type;
    }
    case Kind.PrimitiveTypeTree:
      return tree.typeKind === TypeKind.Void ? VOID : PRIMITIVES[tree.typeKind];
    case Kind.ArrayTypeTree: {
      const element = resolveType(env, tree.element);
      if (element.kind === TypeKind.Void) env.checker.log.error(tree.element, "void.not.allowed.here");
      return element.kind === TypeKind.Error || element.kind === TypeKind.Void ? ERROR : new ArrayType(element);
    }
    case Kind.ParameterizedTypeTree:
      return resolveParameterized(env, tree);
    case Kind.WildcardTree:
      if (tree.bound === null) return new WildcardType(Variance.Unbounded, env.checker.known.object);
      return new WildcardType(tree.variance, checkReference(env, tree, resolveType(env, tree.bound)));
    case Kind.AnnotatedTypeTree: {
      const type = resolveType(env, tree.underlying);
      resolveTypeAnnotations(env, tree.annotations);
      return type;
    }
    case Kind.IntersectionTypeTree:
      return new IntersectionType(tree.components.map((component: TypeTree): Type => resolveType(env, component)));
    case Kind.InferredTypeTree:
      return tree.type;
    case Kind.Erroneous:
      return ERROR;
    default:
      env.checker.log.error(tree, "unexpected.type", "class", "value");
      return ERROR;
  }
}

/** Types with these names date from before the words were reserved. */
function checkRestrictedName(env: Env, tree: Identifier | FieldAccess): boolean {
  const { log, settings } = env.checker;
  const isReserved = hasFeature(settings, tree.name === "var" ? Feature.LocalTypeInference : Feature.SwitchExpressions);
  if (isReserved) log.error(tree, "illegal.ref.to.restricted.type", tree.name);
  else if (tree.name === "yield") log.warning(tree, "illegal.ref.to.restricted.type", tree.name);
  return !isReserved;
}

/** Null, with no report, if no type has that name. */
export function resolveSimpleName(env: Env, tree: Identifier, mayBePackage: boolean = false): Type | null {
  const errorCount = env.checker.log.errorCount;
  const found = findType(env, tree, tree.name, mayBePackage);
  if (found === null) return null;
  if (found instanceof TypeVariable) {
    tree.type = found;
    return found;
  }
  tree.symbol = found;
  // An ambiguous or inaccessible name has no meaning whose use could be wrong too.
  if (found.isErroneous || (env.checker.log.errorCount > errorCount && isMisnamed(env, tree))) {
    tree.type = ERROR;
    return ERROR;
  }
  noteUse(env, tree, found);
  const isPlain = found.typeParameters.length > 0 || found.type.outer === null;
  tree.type = isPlain ? found.erasure : classType(found, NO_TYPES, lexicalOuter(env, found));
  return tree.type;
}

function isMisnamed(env: Env, tree: Identifier): boolean {
  const last = env.checker.log.entries.at(-1);
  return last?.span?.pos === tree.pos && last.severity === "error" && last.key !== "non-static.cant.be.ref";
}

export function asPackage(env: Env, tree: Identifier | FieldAccess, name: string): PackageSymbol {
  const found = env.checker.finder.visiblePackage(env.unit.module, name);
  tree.symbol = found;
  return found;
}

export function selectInPackage(
  env: Env,
  tree: FieldAccess,
  container: PackageSymbol,
  mayBePackage: boolean,
): Type | PackageSymbol {
  const cls = container.findClass(tree.name);
  if (cls === null) {
    const isHiddenClass =
      mayBePackage &&
      /^[A-Z]/.test(tree.name) &&
      env.checker.finder.hiddenPackage(env.unit.module, container.name)?.findClass(tree.name);
    if (mayBePackage && !isHiddenClass) return asPackage(env, tree, `${container.name}.${tree.name}`);
    reportMissingInPackage(env, tree, tree.receiver, container, tree.name);
    tree.type = ERROR;
    return ERROR;
  }
  tree.symbol = chooseClass(env, tree, [cls]);
  noteUse(env, tree, cls);
  tree.type = cls.isErroneous ? ERROR : cls.erasure;
  return tree.type;
}

export function selectMemberType(env: Env, tree: FieldAccess, site: Type): Type {
  const log = env.checker.log;
  if (isPrimitive(site)) log.error(tree, "cant.deref", site);
  if (site.kind === TypeKind.Error || isPrimitive(site)) return ERROR;
  const candidates = memberTypesOf(site, tree.name);
  if (candidates.length === 0 && site.kind === TypeKind.Variable && env.isInHeader) {
    log.error(tree, "type.var.cant.be.deref");
    return ERROR;
  }
  if (candidates.length === 0) {
    reportUnresolved(env, tree, { kind: "class", name: tree.name, site });
    return ERROR;
  }
  const member = chooseMemberType(env, tree, candidates, site);
  tree.symbol = member;
  if (member.isErroneous) return ERROR;
  noteUse(env, tree, member);
  return memberTypeIn(site, member);
}

/** The type that `site.Member` names, without type arguments of its own. */
export function memberTypeIn(site: Type, member: ClassSymbol): ClassType {
  if (member.typeParameters.length > 0) return member.erasure;
  // Selected from a variable it is raw, yet javac writes a signature for it.
  if (site.kind === TypeKind.Variable && member.hasEnclosingInstance) return new ClassType(member, NO_TYPES, null);
  return classType(member, NO_TYPES, outerIn(site, member));
}

/** The parameterized type that encloses `member` when it is selected from `site`. */
export function outerIn(site: Type, member: ClassSymbol): ClassType | null {
  const declared = member.type.outer;
  const outer = declared === null ? null : enclosingSupertypeWithClass(site, declared.symbol);
  if (outer !== null && site.kind === TypeKind.Variable)
    return new OuterOfVariable(outer.symbol, outer.typeArguments, outer.outer);
  return outer === null || outer === outer.symbol.erasure ? null : outer;
}

/** The same, when `member` is named by its simple name. */
function lexicalOuter(env: Env, member: ClassSymbol): ClassType | null {
  const declared = member.type.outer;
  if (declared === null || member.isLocal) return declared;
  for (let around = env.cls; around !== null; around = around.enclosingClass) {
    if (around === declared.symbol) return declared;
    if (env.isInHeader && around === env.cls) continue;
    const outer = supertypeWithClass(around.type, declared.symbol);
    if (outer !== null) return outer === outer.symbol.erasure ? null : outer;
  }
  return null;
}

/** The outer type of a generic class that `base` names, which the raw type of `base` itself does not keep. */
export function outerOfBase(env: Env, base: TypeTree, cls: ClassSymbol): ClassType | null {
  if (cls.type.outer === null) return null;
  const name = base.kind === Kind.AnnotatedTypeTree ? base.underlying : base;
  return name.kind === Kind.FieldAccess ? outerIn(name.receiver.type, cls) : lexicalOuter(env, cls);
}

function resolveParameterized(env: Env, tree: ParameterizedTypeTree): Type {
  const base = resolveType(env, tree.base);
  if (base.kind !== TypeKind.Class) {
    wrongSortOfType(env, tree.base, base, "a class");
    for (const argument of tree.typeArguments) resolveType(env, argument);
    return ERROR;
  }
  return applyArguments(env, tree, base.symbol, outerOfBase(env, tree.base, base.symbol));
}

/** The diamond gives the class's own generic type. */
export function applyArguments(env: Env, tree: ParameterizedTypeTree, cls: ClassSymbol, outer: ClassType | null): Type {
  const log = env.checker.log;
  const typeArguments: Type[] = [];
  for (const argument of tree.typeArguments) typeArguments.push(resolveReferenceType(env, argument));
  const formals = cls.typeParameters;
  if (typeArguments.length === 0) return classType(cls, formals, outer);
  if (typeArguments.length !== formals.length) {
    if (formals.length > 0) log.error(tree, "wrong.number.type.args", formals.length);
    else if (!cls.isMissing) log.error(tree, "type.doesnt.take.params", cls);
    return ERROR;
  }
  return classType(cls, typeArguments, outer);
}
