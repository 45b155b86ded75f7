// Completes the type, constant value and annotations of a field or method that is declared in source.

import { Flag } from "../../model/flags.ts";
import { type Completer, type MethodSymbol, Part, Role, VariableSymbol } from "../../model/symbols.ts";
import { ERROR, MethodType, NO_TYPES, type Type, TypeKind, type TypeVariable, VOID } from "../../model/types.ts";
import type { MethodDeclaration, TypeTree, VariableDeclaration } from "../../syntax/tree.ts";
import { annotateMethod, annotateVariable } from "../annotations/attach.ts";
import { makeConstantLazy } from "../bodies.ts";
import type { Env } from "../env.ts";
import { reportDuplicate } from "../reporting.ts";
import { resolveType } from "../type-names.ts";
import { localFlags } from "./modifiers.ts";
import { completing, type SourceClass } from "./source-class.ts";
import { declareTypeParameters, resolveBounds } from "./type-parameters.ts";

export function fieldEnv(source: SourceClass, field: VariableSymbol): Env {
  return source.env.forMember(field, (field.flags & Flag.Static) !== 0);
}

/** With the method's type parameters in scope. */
export function methodEnv(source: SourceClass, tree: MethodDeclaration, method: MethodSymbol): Env {
  const env = source.env.forMember(method, (method.flags & Flag.Static) !== 0);
  for (const { name, variable } of tree.typeParameters) if (variable !== null) env.declare(name, variable);
  return env;
}

export class SourceField implements Completer<VariableSymbol> {
  constructor(
    private readonly source: SourceClass,
    private readonly tree: VariableDeclaration,
  ) {}

  complete(field: VariableSymbol, part: Part): void {
    const { source, tree } = this;
    const env = fieldEnv(source, field);
    if (part === Part.Constant) {
      makeConstantLazy(env, tree);
      const evaluator = field.completer;
      field.completer = this;
      if (field.pending & Part.Constant) {
        field.pending &= ~Part.Constant;
        evaluator?.complete(field, part);
      }
    } else if (part === Part.Header) {
      completing(env, tree, (): void => {
        field.rawType = field.flags & Flag.Enum ? source.symbol.erasure : resolveVariableType(env, tree.typeTree);
        if (field.flags & Flag.Enum) tree.typeTree.type = field.rawType;
      });
    } else {
      completing(env, tree, (): void => annotateVariable(env, tree, field));
    }
  }
}

export class SourceMethod implements Completer<MethodSymbol> {
  constructor(
    private readonly source: SourceClass,
    private readonly tree: MethodDeclaration,
  ) {}

  complete(method: MethodSymbol, part: Part): void {
    const { source, tree } = this;
    completing(source.env, tree, (): void => {
      if (part === Part.Header) {
        resolveSignature(source, tree, method);
      } else {
        method.need(Part.Header);
        annotateMethod(methodEnv(source, tree, method), tree, method);
      }
    });
  }
}

function resolveVariableType(env: Env, tree: TypeTree): Type {
  const type = resolveType(env, tree);
  if (type.kind !== TypeKind.Void) return type;
  env.checker.log.error(tree, "void.not.allowed.here");
  return ERROR;
}

function resolveSignature(source: SourceClass, tree: MethodDeclaration, method: MethodSymbol): void {
  const isGeneric = tree.typeParameters.length > 0;
  let variables: readonly TypeVariable[] = NO_TYPES;
  if (isGeneric) variables = declareTypeParameters(source.checker, tree.typeParameters, method, tree.name);
  const env = methodEnv(source, tree, method);
  if (isGeneric) resolveBounds(env, tree.typeParameters);
  let parameters: readonly Type[] = NO_TYPES;
  if (tree.parameters.length > 0) {
    method.parameters = declareParameters(env, tree, method);
    parameters = method.parameters.map((parameter: VariableSymbol): Type => parameter.rawType);
  }
  const result = tree.resultType === null ? VOID : resolveType(env, tree.resultType);

  const thrown =
    tree.thrown.length === 0 ? NO_TYPES : tree.thrown.map((name: TypeTree): Type => resolveType(env, name));
  method.rawType = new MethodType(variables, parameters, result, thrown);
}

function declareParameters(env: Env, tree: MethodDeclaration, method: MethodSymbol): VariableSymbol[] {
  const symbols: VariableSymbol[] = [];
  for (const parameter of tree.parameters) {
    const { name } = parameter;
    const type = resolveVariableType(env, parameter.typeTree);
    const flags = localFlags(env, parameter, Role.Parameter);
    for (const earlier of symbols) {
      if (earlier.name !== name || name === "") continue;
      reportDuplicate(env.checker, parameter, "parameter", name, method, tree.parameters[symbols.indexOf(earlier)]);
    }
    parameter.symbol = new VariableSymbol(flags, name, type, Role.Parameter, method.declaringClass);
    parameter.symbol.pos = parameter.pos;
    symbols.push(parameter.symbol);
  }
  // A copy has no spare room.
  return symbols.slice();
}
