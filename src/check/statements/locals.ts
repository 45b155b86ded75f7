// Local variables and parameters (JLS 14.4).

import type { FragmentKey } from "../../diagnostics/catalogue.ts";
import { fragment } from "../../diagnostics/diagnostic.ts";
import { convertConstant } from "../../model/constants.ts";
import { Flag } from "../../model/flags.ts";
import { upwardProjection } from "../../model/projection.ts";
import { isString } from "../../model/subtyping.ts";
import { INITIALIZER_NAME, Role, SymbolKind, VariableSymbol } from "../../model/symbols.ts";
import { type Constant, ERROR, isPrimitive, NO_TYPE, type Type, TypeKind } from "../../model/types.ts";
import { type Expression, Kind, skipParentheses, type VariableDeclaration } from "../../syntax/tree.ts";
import { annotateLocal, localFlags, validateType } from "../declarations/index.ts";
import type { Env } from "../env.ts";
import { attributeExpression, checkExpression } from "../expressions/attribute.ts";
import { resolveNonVoidType } from "../type-names.ts";

export function isInferred(tree: VariableDeclaration): boolean {
  return tree.typeTree.kind === Kind.InferredTypeTree;
}

export function resolveVariableType(env: Env, tree: VariableDeclaration): Type {
  // Declarators share their type tree.
  if (tree.typeTree.type !== NO_TYPE) return tree.typeTree.type;
  const type = resolveNonVoidType(env, tree.typeTree);
  validateType(env, tree.typeTree);
  return type;
}

export function declareVariable(env: Env, tree: VariableDeclaration, type: Type, role: Role): VariableSymbol {
  const flags =
    localFlags(env, tree, role) | Flag.EffectivelyFinal | (tree.initializer === null ? 0 : Flag.HasInitializer);
  const variable = new VariableSymbol(flags, tree.name, type, role, env.cls ?? env.checker.known.object.symbol);
  variable.pos = tree.pos;
  tree.symbol = variable;
  checkUnique(env, tree, role);
  if (tree.name !== "") env.declare(tree.name, variable);
  if (tree.modifiers.annotations.length > 0 || tree.modifiers.flags & Flag.Deprecated) annotateLocal(env, tree);
  return variable;
}

/** JLS 6.4. */
function checkUnique(env: Env, tree: VariableDeclaration, role: Role): void {
  const name = tree.name;
  for (let local = env.locals; local !== null; local = local.next) {
    if (local.name !== name || !(local.meaning instanceof VariableSymbol)) continue;
    const log = env.checker.log;
    const { pos } = local.meaning;
    const owner = env.owner;
    const isInInitializer = owner?.name === INITIALIZER_NAME || (owner?.kind === SymbolKind.Variable && env.isStatic);
    const error =
      role === Role.Binding && env.operandBindings.includes(local.meaning)
        ? log.error(tree, "match.binding.exists", name)
        : log.error(
            tree,
            isInInitializer ? "already.defined.in.clinit" : "already.defined",
            "variable",
            name,
            (isInInitializer ? env.cls : owner) ?? "",
          );
    error.withRelated({ pos, start: pos, end: pos + name.length }, fragment("earlier.variable"));
    return;
  }
}

export function attributeLocal(env: Env, tree: VariableDeclaration, role: Role): void {
  const initializer = tree.initializer;
  const variable = declareVariable(env, tree, isInferred(tree) ? NO_TYPE : resolveVariableType(env, tree), role);
  if (isInferred(tree)) {
    const type = inferLocalType(env, tree);
    if (variable.rawType === NO_TYPE) variable.rawType = type;
    tree.typeTree.type = variable.rawType;
  } else if (initializer !== null) {
    checkExpression(env, initializer, variable.rawType);
  }
  if (initializer !== null && variable.flags & Flag.Final)
    variable.rawConstant = constantValue(initializer, variable.rawType);
}

/** The value that a final variable of that type gets from an attributed initializer. */
export function constantValue(initializer: Expression, type: Type): Constant | null {
  const value = initializer.constant;
  if (
    value === null ||
    !(isPrimitive(type) ? isPrimitive(initializer.type) : isString(type) && isString(initializer.type))
  )
    return null;
  return (typeof value === "boolean") === (type.kind === TypeKind.Boolean)
    ? convertConstant(value, initializer.type, type)
    : null;
}

/** JLS 14.4.1. */
function inferLocalType(env: Env, tree: VariableDeclaration): Type {
  const initializer = tree.initializer;
  let problem = initializer === null ? "local.missing.init" : needForTarget(initializer);
  if (initializer !== null && problem === null) {
    const value = skipParentheses(initializer);
    attributeExpression(env, initializer);
    // javac does not capture the type of an array's element, which shows in the local's signature.
    const array = value.kind === Kind.ArrayAccess ? value.array.type : NO_TYPE;
    const type = array.kind === TypeKind.Array ? array.element : initializer.type;
    if (type.kind !== TypeKind.Null && type.kind !== TypeKind.Void) return upwardProjection(env.checker.known, type);
    problem = type.kind === TypeKind.Null ? "local.cant.infer.null" : "local.cant.infer.void";
  }
  env.checker.log.error(tree, "cant.infer.local.var.type", tree.name, fragment(problem ?? "local.missing.init"));
  return ERROR;
}

function needForTarget(expression: Expression): FragmentKey | null {
  const initializer = skipParentheses(expression);
  if (initializer.kind === Kind.Conditional)
    return needForTarget(initializer.whenTrue) ?? needForTarget(initializer.whenFalse);
  if (initializer.kind === Kind.Lambda || initializer.kind === Kind.MethodReference)
    return "local.function.missing.target";
  return initializer.kind === Kind.NewArray && initializer.elementType === null ? "local.array.missing.target" : null;
}
