// Patterns (JLS 14.30), `instanceof` (JLS 15.20.2), and inference for record patterns (JLS 18.5.5).

import { capture } from "../../model/capture.ts";
import { isCastable, isCheckedCast } from "../../model/casts.ts";
import { isRaw, isReifiable } from "../../model/erasure.ts";
import { Flag } from "../../model/flags.ts";
import { typeIn } from "../../model/members.ts";
import { upwardProjection } from "../../model/projection.ts";
import { containsError } from "../../model/substitution.ts";
import { isSubtype } from "../../model/subtyping.ts";
import { type RecordComponent, Role, type VariableSymbol } from "../../model/symbols.ts";
import { ERROR, isPrimitive, type Type, TypeKind } from "../../model/types.ts";
import { Feature, hasFeature, requireFeature } from "../../syntax/features.ts";
import { type InstanceOf, isPattern, Kind, type Pattern, type RecordPattern } from "../../syntax/tree.ts";
import type { Span } from "../../text/source-file.ts";
import { mismatch } from "../calls/demands.ts";
import { validateType } from "../declarations/index.ts";
import type { Env } from "../env.ts";
import { attributeExpression } from "../expressions/attribute.ts";
import { inferRecordType } from "../infer/record-patterns.ts";
import { checkReference, resolveNonVoidType, resolveType } from "../type-names.ts";
import { declareVariable, isInferred, resolveVariableType } from "./locals.ts";

/** Gives the pattern variables. */
export function attributeInstanceOf(env: Env, tree: InstanceOf): readonly VariableSymbol[] {
  const checker = env.checker;
  const { expression, test } = tree;
  let source = attributeExpression(env, expression);
  if (source.kind === TypeKind.Void) source = checkReference(env, expression, source);
  if (isPrimitive(source)) requireFeature(checker, env.unit.tree, expression, Feature.PrimitivePatterns);
  const bindings: VariableSymbol[] = [];
  if (isPattern(test)) {
    attributePattern(env.copy(), test, source, bindings);
    const isUnconditional =
      test.kind === Kind.TypePattern &&
      !containsError(source) &&
      !containsError(test.type) &&
      isSubtype(source, test.type);
    if (isUnconditional) requireFeature(checker, env.unit.tree, tree, Feature.UnconditionalPatternInInstanceof);
  } else {
    resolveNonVoidType(env, test);
    validateType(env, test, false);
  }
  if (isPrimitive(test.type)) requireFeature(checker, env.unit.tree, test, Feature.PrimitivePatterns);
  else if (!isReifiable(test.type) && !hasFeature(checker.settings, Feature.ReifiableInstanceof)) {
    requireFeature(checker, env.unit.tree, expression, Feature.ReifiableInstanceof);
    return bindings;
  }
  checkApplicable(env, expression, source, test.type);
  return bindings;
}

/** JLS 14.30.3: the test must be a cast that can succeed, and one that the JVM can check. */
export function checkApplicable(env: Env, at: Span, source: Type, tested: Type): void {
  const checker = env.checker;
  if (source.kind === TypeKind.Error || tested.kind === TypeKind.Error) return;
  if (!isCastable(checker.known, source, tested)) checker.log.error(at, "prob.found.req", mismatch(source, tested));
  else if (isPrimitive(source) || isPrimitive(tested)) {
    if (source !== tested) requireFeature(checker, env.unit.tree, at, Feature.PrimitivePatterns);
  } else if (!isCheckedCast(checker.known, source, tested))
    checker.log.error(at, "instanceof.reifiable.not.safe", source, tested);
}

/** Declares the pattern variables in `env`, and adds them to `bindings`. */
export function attributePattern(env: Env, tree: Pattern, source: Type, bindings: VariableSymbol[]): void {
  if (tree.kind === Kind.AnyPattern) {
    tree.type = source;
  } else if (tree.kind === Kind.RecordPattern) {
    attributeRecordPattern(env, tree, source, bindings);
  } else {
    const variable = tree.variable;
    if (isInferred(variable)) variable.typeTree.type = source;
    tree.type = resolveVariableType(env, variable);
    if (bindings.some(({ name }: VariableSymbol): boolean => name === variable.name))
      env.checker.log.error(variable, "match.binding.exists", variable.name);
    const symbol = declareVariable(env, variable, tree.type, Role.Binding);
    if (variable.name !== "") bindings.push(symbol);
  }
}

function attributeRecordPattern(env: Env, tree: RecordPattern, source: Type, bindings: VariableSymbol[]): void {
  const { known, log } = env.checker;
  tree.type = resolveType(env, tree.typeTree);
  if (tree.type.kind === TypeKind.Class && isRaw(tree.type) && tree.type.symbol.typeParameters.length > 0) {
    const inferred = inferRecordType(known, source, tree.type.symbol);
    if (inferred === null) log.error(tree, "pattern.type.cannot.infer", tree.type);
    tree.type = inferred ?? tree.type;
  } else {
    validateType(env, tree.typeTree);
  }
  const site = capture(tree.type);
  if (site.kind === TypeKind.Class && site.symbol.flags & Flag.Record) {
    tree.record = site.symbol;
    tree.componentTypes = site.symbol.components.map(
      (component: RecordComponent): Type => upwardProjection(known, typeIn(site, component.type)),
    );
  } else if (site.kind !== TypeKind.Error) {
    log.error(tree, "deconstruction.pattern.only.records", tree.type);
  }
  for (const [i, component] of tree.components.entries()) {
    const type = tree.componentTypes[i] ?? ERROR;
    attributePattern(env, component, type, bindings);
    checkApplicable(env, component, type, component.type);
  }
  if (tree.record !== null && tree.components.length !== tree.componentTypes.length) {
    log.error(tree, "incorrect.number.of.nested.patterns", tree.componentTypes, tree.components.length);
  }
}
