// The checks of one method or constructor declaration (JLS 8.4, 8.8, 9.4), and then its body.

import { Flag } from "../../model/flags.ts";
import { isSameType, isSubtype } from "../../model/subtyping.ts";
import { type MethodSymbol, Nesting } from "../../model/symbols.ts";
import { type ClassType, type Type, TypeKind } from "../../model/types.ts";
import { type Expression, Kind, type MethodDeclaration, type ReceiverParameter } from "../../syntax/tree.ts";
import { checkElementDeclaration } from "../annotations/annotation-interfaces.ts";
import { checkOverrideAnnotation, checkSafeVarargs } from "../annotations/predefined.ts";
import { attributeMethodBody } from "../bodies.ts";
import type { Env } from "../env.ts";
import { lintDeclaration } from "../lint/declarations.ts";
import { lintVarargsUses } from "../lint/varargs.ts";
import { hasSuitableResult, type InheritedMethods, replacedBy } from "../lookup/inherited.ts";
import { reportMismatch } from "../reporting.ts";
import { resolveType } from "../type-names.ts";
import { checkNameClashes } from "./clashes.ts";
import { checkRecordMethod } from "./constructors.ts";
import { isDuty } from "./inheritance.ts";
import { checkOverride } from "./overriding.ts";
import { releaseWarnings, type SourceClass } from "./source-class.ts";
import { methodEnv } from "./source-members.ts";
import { checkTypeParameters } from "./type-parameters.ts";
import { validateType } from "./well-formed.ts";

export function attributeMethod(
  source: SourceClass,
  tree: MethodDeclaration,
  inherited: InheritedMethods,
  isDiamond: boolean,
): void {
  const method = tree.symbol;
  if (method === null) return;
  const env = methodEnv(source, tree, method);
  if (!(method.flags & Flag.Generated)) {
    const { checker } = source;
    releaseWarnings(checker, tree, tree.parameters);
    lintDeclaration(checker, tree, method);
    checkTypeParameters(env, tree.typeParameters);
    const overridesAny = !method.isConstructor && checkAgainstInherited(source, tree, method, inherited);
    checkOverrideAnnotation(source, tree, method, overridesAny, isDiamond);
    checkSignature(source, env, tree, method);
    checkBodyPresence(source, tree, method);
  }
  if (tree.body !== null) attributeMethodBody(env, tree);
  if (method.flags & Flag.Varargs && env.checker.log.isLintOn("varargs")) lintVarargsUses(env.checker, tree);
}

/** Returns whether it overrides a method. */
function checkAgainstInherited(
  source: SourceClass,
  tree: MethodDeclaration,
  method: MethodSymbol,
  inherited: InheritedMethods,
): boolean {
  const { checker, symbol } = source;
  const candidates = inherited.named(method.name);
  if (candidates.length === 0) return false;
  const replaced = replacedBy(method, candidates);
  checkNameClashes(checker, tree, method, candidates, replaced);
  if (symbol.flags & Flag.Enum && method.name === "finalize" && method.type.parameters.length === 0) {
    checker.log.error(tree, "enum.no.finalize");
  }
  let overridesAny = false;
  for (const other of replaced) {
    const suits = hasSuitableResult(method, other, symbol);
    if (!suits || !isDuty(other)) checkOverride(checker, tree, method, other, symbol);
    overridesAny ||= suits;
  }
  return overridesAny;
}

function checkSignature(source: SourceClass, env: Env, tree: MethodDeclaration, method: MethodSymbol): void {
  const { known } = source.checker;
  if (!(method.flags & Flag.CompactConstructor)) {
    for (const parameter of tree.parameters) {
      validateType(env, parameter.typeTree);
      if (parameter.symbol !== null) lintDeclaration(source.checker, parameter, parameter.symbol);
    }
  }
  checkSafeVarargs(source.checker, tree, method);
  if (tree.resultType !== null) validateType(env, tree.resultType);
  if (tree.receiver !== null) checkReceiver(env, tree.receiver, method);
  if (source.isRecord) checkRecordMethod(source, tree, method);
  if (source.symbol.flags & Flag.Annotation) checkElementDeclaration(source, tree, method);
  for (const thrown of tree.thrown) {
    if (!isSubtype(thrown.type, known.throwable)) reportMismatch(source.checker, thrown, thrown.type, known.throwable);
    else if (thrown.kind !== Kind.Identifier) validateType(env, thrown, false);
  }
}

function checkBodyPresence({ checker, symbol }: SourceClass, tree: MethodDeclaration, method: MethodSymbol): void {
  const { log } = checker;
  const { flags } = method;
  if (tree.defaultValue !== null && !(symbol.flags & Flag.Annotation))
    log.error(tree, "default.allowed.in.intf.annotation.member");
  if (tree.body === null) {
    if (!(flags & (Flag.Abstract | Flag.Native))) log.error(tree, "missing.meth.body.or.decl.abstract", method);
  } else if (symbol.isInterface && !(flags & (Flag.Default | Flag.Static | Flag.Private))) {
    log.error(tree.body, "intf.meth.cant.have.body", method);
  } else if (tree.modifiers.flags & Flag.Abstract) {
    log.error(tree, "abstract.meth.cant.have.body", method);
  } else if (tree.modifiers.flags & Flag.Native) {
    log.error(tree, "native.meth.cant.have.body", method);
  }
}

/** JLS 8.4. */
function checkReceiver(env: Env, { declaration, name }: ReceiverParameter, method: MethodSymbol): void {
  const { log } = env.checker;
  const cls = method.declaringClass;
  const { modifiers, typeTree: written } = declaration;
  if (modifiers.flags & Flag.Final) log.error(declaration, "mod.not.allowed.here", "final");
  resolveType(env, written);
  if (method.flags & Flag.Static) {
    log.error(name, "non-static.cant.be.ref", "variable", "this");
    return;
  }
  const isInner = cls.nesting !== Nesting.TopLevel && cls.hasEnclosingInstance;
  const wanted = !method.isConstructor ? cls.type : isInner ? (cls.enclosingClass?.type ?? null) : null;
  if (wanted === null) {
    log.error(declaration, "receiver.parameter.not.applicable.constructor.toplevel.class");
    return;
  }

  validateType(env, written, false);
  if (!isSameType(written.type, wanted)) {
    log.error(
      written,
      method.isConstructor ? "incorrect.constructor.receiver.type" : "incorrect.receiver.type",
      wanted,
      written.type,
    );
  }
  const named = receiverNamed(env, name, cls.type);
  if (!isSameType(named, wanted)) {
    log.error(
      name,
      method.isConstructor ? "incorrect.constructor.receiver.name" : "incorrect.receiver.name",
      wanted,
      named,
    );
  }
}

function receiverNamed(env: Env, name: Expression, current: ClassType): Type {
  if (name.kind !== Kind.This || name.qualifier === null) return current;
  const type = resolveType(env, name.qualifier);
  return type.kind === TypeKind.Class ? type.symbol.type : type;
}
