// Checks resolved annotations: their elements (JLS 9.7.1) and their place (JLS 9.6.4.1).

import { fragment } from "../../diagnostics/diagnostic.ts";
import { retentionOf } from "../../model/annotations.ts";
import { Flag } from "../../model/flags.ts";
import { type ClassSymbol, SymbolKind } from "../../model/symbols.ts";
import { type Annotation, type Expression, Kind } from "../../syntax/tree.ts";
import type { Name } from "../../text/source-file.ts";
import type { Env } from "../env.ts";
import { targetMask, targetNames } from "./targets.ts";
import { elementNameOf, pairValue } from "./values.ts";

/** `cls` is the annotated declaration, if that is a class. */
export function validateAnnotations(
  env: Env,
  trees: readonly Annotation[],
  targets: number,
  cls: ClassSymbol | null = null,
): void {
  const { checker } = env;
  for (const tree of trees) {
    if (tree.resolved === null) continue;
    const { type } = tree.resolved;
    validateValue(env, tree);
    const mask = targetMask(checker, type);
    if (!(mask & targets)) {
      checker.log.error(tree, "annotation.type.not.applicable", type, targetNames(mask));
    } else if (cls !== null && type.binaryName === "java/lang/FunctionalInterface") {
      const isInterface = (cls.flags & (Flag.Interface | Flag.Annotation)) === Flag.Interface;
      if (!isInterface)
        checker.log.error(tree, "bad.functional.intf.anno.1", fragment("functional.not.interface", cls));
    }
  }
}

/** Checks every annotation in an element value, innermost first. */
export function validateValue(env: Env, tree: Expression): void {
  if (tree.kind === Kind.NewArray) for (const element of tree.elements ?? []) validateValue(env, element);
  if (tree.kind !== Kind.Annotation || tree.resolved === null) return;
  const { log } = env.checker;
  const { type, values } = tree.resolved;
  for (const pair of tree.args) validateValue(env, pairValue(pair));
  if (tree.args.some(isOversizeArray) && retentionOf(type) !== "SOURCE")
    log.error(tree, "annotation.array.too.large", type);
  if (values.size < tree.args.length) checkNoRepeatedElement(env, tree, type);
  const missing = missingElements(type, values);
  if (missing.length > 0) {
    log.error(
      tree,
      missing.length === 1 ? "annotation.missing.default.value" : "annotation.missing.default.value.1",
      type,
      missing,
    );
  }
  if (type.binaryName === "java/lang/annotation/Target" && tree.args.length > 0)
    checkNoRepeatedTarget(env, pairValue(tree.args[0]));
}

/** A class file counts the elements in 16 bits (JVMS 4.7.16.1). */
function isOversizeArray(pair: Expression): boolean {
  const value = pairValue(pair);
  return value.kind === Kind.NewArray && (value.elements?.length ?? 0) > 0xffff;
}

/** The elements that have neither a value nor a default. */
export function missingElements(type: ClassSymbol, given: { has(name: Name): boolean }): Name[] {
  const missing: Name[] = [];
  for (const member of type.members) {
    if (member.kind !== SymbolKind.Method || !(member.flags & Flag.Abstract)) continue;
    if (!given.has(member.name) && member.defaultValue === null) missing.push(member.name);
  }
  return missing;
}

function checkNoRepeatedElement(env: Env, tree: Annotation, type: ClassSymbol): void {
  const seen = new Set<Name>();
  for (const pair of tree.args) {
    const name = elementNameOf(tree, pair);
    if (name === null || pair.kind !== Kind.Assignment || !tree.resolved?.values.has(name)) continue;
    if (seen.has(name)) env.checker.log.error(pair.target, "duplicate.annotation.member.value", name, type);
    seen.add(name);
  }
}

function checkNoRepeatedTarget(env: Env, value: Expression): void {
  if (value.kind !== Kind.NewArray) return;
  const seen = new Set<Name>();
  for (const element of value.elements ?? []) {
    if (element.kind !== Kind.Identifier && element.kind !== Kind.FieldAccess) continue;
    if (seen.has(element.name)) env.checker.log.error(element, "repeated.annotation.target", element.name);
    seen.add(element.name);
  }
}
