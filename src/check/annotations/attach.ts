// Gives declarations their annotations (JLS 9.7.4), and checks them once all declarations are complete.

import { type AnnotationValue, NO_ANNOTATIONS } from "../../model/annotations.ts";
import { Flag } from "../../model/flags.ts";
import { type MethodSymbol, Part, Role, type VariableSymbol } from "../../model/symbols.ts";
import { TypeKind } from "../../model/types.ts";
import { type Annotation, Kind, type MethodDeclaration, type VariableDeclaration } from "../../syntax/tree.ts";
import type { Span } from "../../text/source-file.ts";
import type { Checker } from "../checker.ts";
import { completing, type SourceClass } from "../declarations/source-class.ts";
import type { SourceUnit } from "../declarations/source-unit.ts";
import type { Env } from "../env.ts";
import { lintDeclaration } from "../lint/declarations.ts";
import { settledDeprecation, suppressWarnings } from "./deprecation.ts";
import { checkSafeVarargsOnComponent } from "./predefined.ts";
import { checkRepeated, groupRepeated } from "./repeated.ts";
import { Target, targetMask } from "./targets.ts";
import {
  checkDeclaredTypeAnnotatable,
  resolvePendingTypeAnnotations,
  validateTypeAnnotations,
} from "./type-annotations.ts";
import { validateAnnotations, validateValue } from "./validate.ts";
import { resolveAnnotation, resolveValue } from "./values.ts";

const COMPONENT_TARGETS: number = Target.RecordComponent | Target.Field | Target.Method | Target.Parameter;

function resolveAll(env: Env, declaration: Span, trees: readonly Annotation[]): AnnotationValue[] {
  const values: AnnotationValue[] = [];
  for (const tree of trees) {
    const value = resolveAnnotation(env, tree, null);
    if (value !== null) values.push(value);
  }
  suppressWarnings(env, declaration, values);
  return values;
}

/** Those of the resolved annotations that apply to a declaration of that kind, with repeated ones in their container. */
export function annotationsFor(env: Env, trees: readonly Annotation[], target: number): readonly AnnotationValue[] {
  const applies = (value: AnnotationValue): boolean => (targetMask(env.checker, value.type) & target) !== 0;
  const values: AnnotationValue[] = [];
  for (const { resolved } of trees) if (resolved !== null && applies(resolved)) values.push(resolved);
  return values.length < 2 ? values : groupRepeated(values).filter(applies);
}

/** `others` are further targets that admit an annotation there, although it does not apply to the declaration. */
export function annotateDeclaration(
  env: Env,
  declaration: Span,
  trees: readonly Annotation[],
  target: number,
  others: number = 0,
): readonly AnnotationValue[] {
  if (trees.length === 0) return NO_ANNOTATIONS;
  resolveAll(env, declaration, trees);
  checkRepeated(env, trees, target | others);
  return annotationsFor(env, trees, target);
}

function classTargets(flags: number): number {
  return Target.Type | Target.TypeUse | (flags & Flag.Annotation ? Target.AnnotationType : 0);
}

export function annotateClass(source: SourceClass): void {
  const { symbol, tree } = source;
  const { outer } = source.env;
  const env = outer?.cls ? outer : source.headerEnv();
  completing(env, tree, (): void => {
    const values = resolveAll(env, tree, tree.modifiers.annotations);
    // An annotation interface may be annotated with itself, so its meta-annotations must be there before any is read.
    symbol.rawAnnotations = values;
    checkRepeated(env, tree.modifiers.annotations, classTargets(symbol.rawFlags));
    symbol.rawAnnotations = groupRepeated(values);
    symbol.rawFlags = settledDeprecation(symbol.rawFlags, tree.modifiers, values);
  });
}

function variableTarget({ role }: VariableSymbol): Target {
  if (role === Role.Field) return Target.Field;
  const isParameter = role === Role.Parameter || role === Role.CatchParameter || role === Role.MultiCatchParameter;
  return isParameter ? Target.Parameter : Target.LocalVariable;
}

function otherVariableTargets(tree: VariableDeclaration, variable: VariableSymbol): number {
  if (variable.role === Role.Field && variable.flags & Flag.Record) return COMPONENT_TARGETS | Target.TypeUse;
  return tree.typeTree.kind === Kind.InferredTypeTree && tree.initializer !== null && variable.role !== Role.Field
    ? 0
    : Target.TypeUse;
}

export function annotateVariable(env: Env, tree: VariableDeclaration, variable: VariableSymbol): void {
  const { modifiers } = tree;
  if (modifiers.annotations.length === 0) return;
  const others = otherVariableTargets(tree, variable);
  variable.rawAnnotations = annotateDeclaration(env, tree, modifiers.annotations, variableTarget(variable), others);
  if (variable.role === Role.Field)
    variable.flags = settledDeprecation(variable.flags, modifiers, variable.rawAnnotations);
}

/** Its parameters too. */
export function annotateMethod(env: Env, tree: MethodDeclaration, method: MethodSymbol): void {
  if (!(method.flags & Flag.CompactConstructor)) {
    for (const parameter of tree.parameters)
      if (parameter.symbol !== null) annotateVariable(env, parameter, parameter.symbol);
  }
  const { modifiers, receiver, defaultValue } = tree;
  if (receiver !== null) annotateDeclaration(env, tree, receiver.declaration.modifiers.annotations, Target.TypeUse);
  if (modifiers.annotations.length > 0) {
    const target = method.isConstructor ? Target.Constructor : Target.Method;
    method.rawAnnotations = annotateDeclaration(env, tree, modifiers.annotations, target, methodTargets(method));
    method.flags = settledDeprecation(method.flags, modifiers, method.rawAnnotations);
  }
  if (defaultValue !== null) method.rawDefaultValue = resolveValue(env, defaultValue, method.type.result);
}

function methodTargets(method: MethodSymbol): number {
  if (method.isConstructor) return Target.Constructor | Target.TypeUse;
  return Target.Method | (method.type.result.kind === TypeKind.Void ? 0 : Target.TypeUse);
}

/** For a local variable, or the parameter of a lambda or `catch`. */
export function annotateLocal(env: Env, tree: VariableDeclaration): void {
  const variable = tree.symbol;
  if (variable === null || tree.modifiers.annotations.length === 0) return;
  annotateVariable(env, tree, variable);
  validateVariable(env, tree);
  lintDeclaration(env.checker, tree, variable);
}

function validateVariable(env: Env, tree: VariableDeclaration): void {
  const { annotations } = tree.modifiers;
  if (tree.symbol === null || annotations.length === 0) return;
  const target = variableTarget(tree.symbol);
  const others = otherVariableTargets(tree, tree.symbol);
  checkDeclaredTypeAnnotatable(env, annotations, tree.typeTree, target | (others & ~Target.TypeUse));
  validateAnnotations(env, annotations, target | others);
}

/** Resolves, then checks, the annotations of the classes that were completed since the last call. */
export function checkAnnotationsOf(checker: Checker, units: readonly SourceUnit[]): void {
  const classes = checker.declarations.awaitingAnnotations;
  checker.declarations.awaitingAnnotations = [];
  for (const source of classes) resolveClassAndMembers(source);
  const onTypes = resolvePendingTypeAnnotations(units);
  for (const source of classes) {
    completing(source.env, null, (): void => validateClassAndMembers(source));
    onTypes.get(source.symbol)?.forEach(validateTypeAnnotations);
    onTypes.delete(source.symbol);
  }
  for (const others of onTypes.values()) others.forEach(validateTypeAnnotations);
}

function resolveClassAndMembers({ checker, symbol, tree, unit }: SourceClass): void {
  if (symbol.isErroneous) return;
  const quieten = (declaration: Span, flags: number): void => {
    if (flags & Flag.Deprecated)
      checker.log.suppress(unit.tree.file, declaration.start, declaration.end, ["deprecation"]);
  };
  symbol.need(Part.Annotations);
  quieten(tree, symbol.rawFlags);
  for (const component of tree.components) component.symbol?.need(Part.Annotations);
  for (const member of tree.members) {
    if (member.symbol === null || member.kind === Kind.ClassDeclaration) continue;
    member.symbol.need(Part.Annotations);
    quieten(member, member.symbol.flags);
  }
}

function validateClassAndMembers(source: SourceClass): void {
  const { env, symbol, tree } = source;
  if (symbol.isErroneous) return;
  validateAnnotations(env, tree.modifiers.annotations, classTargets(symbol.rawFlags), symbol);
  for (const component of tree.components) {
    validateVariable(env, component);
    checkSafeVarargsOnComponent(source, component);
  }
  for (const member of tree.members) {
    if (member.kind === Kind.VariableDeclaration) validateVariable(env, member);
    else if (member.kind === Kind.MethodDeclaration && member.symbol !== null)
      validateMethod(source, member, member.symbol);
  }
}

function validateMethod(source: SourceClass, tree: MethodDeclaration, method: MethodSymbol): void {
  if (method.flags & Flag.Generated) return;
  if (!(method.flags & Flag.CompactConstructor))
    for (const parameter of tree.parameters) validateVariable(source.env, parameter);
  if (tree.receiver !== null) {
    const onReceiver = tree.receiver.declaration.modifiers.annotations;
    validateAnnotations(source.env, onReceiver, Target.TypeUse | Target.Parameter);
    validateTypeAnnotations({ env: source.env, annotations: onReceiver, targets: Target.TypeUse });
  }
  const { annotations } = tree.modifiers;
  if (annotations.length > 0) {
    if (tree.resultType !== null) checkDeclaredTypeAnnotatable(source.env, annotations, tree.resultType, Target.Method);
    validateAnnotations(source.env, annotations, methodTargets(method));
  }
  if (tree.defaultValue !== null) validateValue(source.env, tree.defaultValue);
}
