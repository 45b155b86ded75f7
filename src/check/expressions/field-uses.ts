// Restrictions on using and assigning fields during initialization (JLS 8.3.3, 8.8.7, 8.9.2, 16).

import { Flag } from "../../model/flags.ts";
import { isSubclass } from "../../model/supertypes.ts";
import { INITIALIZER_NAME, Role, SymbolKind, type VariableSymbol } from "../../model/symbols.ts";
import { Feature, requireFeature } from "../../syntax/features.ts";
import { type FieldAccess, type Identifier, Kind, skipParentheses } from "../../syntax/tree.ts";
import type { Span } from "../../text/source-file.ts";
import type { Env } from "../env.ts";

/** A field's initializer or an initializer block. */
function isInInitializer(env: Env): boolean {
  return env.owner !== null && (env.owner.kind === SymbolKind.Variable || env.owner.name === INITIALIZER_NAME);
}

function isInConstructor(env: Env): boolean {
  return env.owner?.kind === SymbolKind.Method && env.owner.isConstructor;
}

/** For a field used by its simple name, or a static field of an enum. */
export function checkFieldOrder(env: Env, tree: Span, field: VariableSymbol, isOnlyAssigned: boolean): void {
  if (field.declaringClass === env.cls && !isOnlyAssigned && isInInitializer(env)) {
    const isSelf = env.owner === field;
    if ((isSelf || field.pos > tree.pos) && ((field.flags & Flag.Static) !== 0) === env.isStatic) {
      env.checker.log.error(tree, isSelf ? "illegal.self.ref" : "illegal.forward.ref", field);
    }
  }
  checkEnumStaticFieldAccess(env, tree, field);
}

/** A static field of an enum that gets its value when the enum is initialized. */
export function isEnumState(field: VariableSymbol): boolean {
  return (field.flags & Flag.Static) !== 0 && (field.declaringClass.flags & Flag.Enum) !== 0 && field.constant === null;
}

/** The constants of an enum are made before its other static fields are set. */
function checkEnumStaticFieldAccess(env: Env, at: Span, field: VariableSymbol): void {
  if (env.isStatic || env.cls === null || !(isInConstructor(env) || isInInitializer(env))) return;
  if (isEnumState(field) && isSubclass(env.cls, field.declaringClass))
    env.checker.log.error(at, "illegal.enum.static.ref", field);
}

/** Unlike the JLS, javac also counts a lambda around the class. */
function isBelowLambda(env: Env): boolean {
  return env.isInLambda || (env.outer !== null && isBelowLambda(env.outer));
}

/** A prologue may assign a field of its own class that has no initializer. javac adds any static field, through `this`. */
export function checkEarlyAssignment(env: Env, at: Span, field: VariableSymbol): void {
  const checker = env.checker;
  const isStatic = (field.flags & Flag.Static) !== 0;
  if ((field.declaringClass !== env.cls && !isStatic) || isBelowLambda(env))
    checker.log.error(at, "cant.ref.before.ctor.called", field);
  else if (!requireFeature(checker, env.unit.tree, at, Feature.FlexibleConstructors)) return;
  else if (field.flags & Flag.HasInitializer && !isStatic)
    checker.log.error(at, "cant.assign.initialized.before.ctor.called", field);
}

/** What can be told without flow analysis about an assignment to a final variable. */
export function checkFinalAssignment(env: Env, tree: Identifier | FieldAccess, variable: VariableSymbol): void {
  if (!(variable.flags & Flag.Final || variable.role === Role.Resource) || mayBeBlank(env, tree, variable)) return;
  const log = env.checker.log;
  if (variable.role === Role.Resource) log.error(tree, "try.resource.may.not.be.assigned", variable);
  else log.error(tree, "cant.assign.val.to.var", variable.flags & Flag.Static ? "static final" : "final", variable);
}

function mayBeBlank(env: Env, tree: Identifier | FieldAccess, variable: VariableSymbol): boolean {
  if (variable.flags & Flag.HasInitializer || variable.declaringClass !== env.cls) return false;
  if (variable.role !== Role.Field) return variable.role !== Role.Resource && variable.role !== Role.Binding;
  if (tree.kind === Kind.FieldAccess) {
    const receiver = skipParentheses(tree.receiver);
    if (receiver.kind !== Kind.This || receiver.qualifier !== null) return false;
  }
  if ((env.owner?.flags ?? 0) & Flag.CompactConstructor) return false;
  return (isInConstructor(env) || isInInitializer(env)) && ((variable.flags & Flag.Static) !== 0) === env.isStatic;
}
