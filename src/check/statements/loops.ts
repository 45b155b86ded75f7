// Loops (JLS 14.12 to 14.14).

import { skipCaptured } from "../../model/capture.ts";
import { upwardProjection } from "../../model/projection.ts";
import { mentions } from "../../model/substitution.ts";
import { supertypeWithClass } from "../../model/supertypes.ts";
import { Role, type VariableSymbol } from "../../model/symbols.ts";
import { ERROR, NO_TYPES, type Type, TypeKind, Variance } from "../../model/types.ts";
import type { Do, For, ForEach, Loop, While } from "../../syntax/tree.ts";
import type { Span } from "../../text/source-file.ts";
import type { Env } from "../env.ts";
import { attributeExpression } from "../expressions/attribute.ts";
import { type Bindings, checkCondition, NO_BINDINGS } from "../expressions/conditions.ts";
import { captureBound } from "../expressions/names.ts";
import { checkNonVoid } from "../expressions/operators.ts";
import { breaksOutOf } from "../flow/index.ts";
import { checkImplicitCall, isClassAccessible, reportInaccessible } from "../lookup/access.ts";
import { declareVariable, isInferred, resolveVariableType } from "./locals.ts";
import { attributeScoped, attributeStatements, introduce } from "./statements.ts";

function attributeBody(env: Env, loop: Loop, bindings: readonly VariableSymbol[]): void {
  const jumps = env.jumps;
  env.jumps = { tree: loop, yields: null, next: jumps };
  attributeScoped(env, loop.body, bindings);
  env.jumps = jumps;
}

/** JLS 6.3.2.3: what the false condition matched is in scope after a loop that nothing else ends. */
function introduceAfter(env: Env, loop: While | Do | For, bindings: Bindings): void {
  if (bindings.whenFalse.length > 0 && !breaksOutOf(loop)) loop.introduced = introduce(env, bindings.whenFalse);
}

export function attributeWhile(env: Env, tree: While): void {
  const bindings = checkCondition(env, tree.condition);
  attributeBody(env, tree, bindings.whenTrue);
  introduceAfter(env, tree, bindings);
}

export function attributeDo(env: Env, tree: Do): void {
  attributeBody(env, tree, NO_TYPES);
  introduceAfter(env, tree, checkCondition(env, tree.condition));
}

export function attributeFor(env: Env, tree: For): void {
  const locals = env.locals;
  attributeStatements(env, tree.initializers);
  const bindings = tree.condition === null ? NO_BINDINGS : checkCondition(env, tree.condition);
  introduce(env, bindings.whenTrue);
  // The order shows in that of errors and in the numbers of anonymous classes.
  attributeStatements(env, tree.updates);
  attributeBody(env, tree, NO_TYPES);
  env.locals = locals;
  introduceAfter(env, tree, bindings);
}

export function attributeForEach(env: Env, tree: ForEach): void {
  const locals = env.locals;
  const { variable, iterable } = tree;
  attributeExpression(env, iterable);
  const element = elementTypeOf(env, tree, skipCaptured(checkNonVoid(env, iterable)));
  tree.elementType = element;
  if (isInferred(variable)) {
    variable.typeTree.type = upwardProjection(env.checker.known, element);
    checkNameable(env, variable, variable.typeTree.type);
  }
  const symbol = declareVariable(env, variable, resolveVariableType(env, variable), Role.Local);
  env.checker.assignment.accepts(iterable, element, null, symbol.type);
  attributeBody(env, tree, NO_TYPES);
  env.locals = locals;
}

/** In `for (var x : …)`, javac asks as much access as if the type were written out. */
function checkNameable(env: Env, at: Span, type: Type): void {
  mentions(type, (part: Type): boolean => {
    if (part.kind !== TypeKind.Class || part.symbol.isLocal || isClassAccessible(env, part.symbol)) return false;
    reportInaccessible(env, at, null, part.symbol);
    return true;
  });
}

function elementTypeOf(env: Env, tree: ForEach, type: Type): Type {
  const { known, log } = env.checker;
  if (type.kind === TypeKind.Array) return type.element;
  if (type.kind === TypeKind.Error) return type;
  const iterable = supertypeWithClass(captureBound(type), known.symbol("java/lang/Iterable"));
  if (iterable === null) {
    log.error(tree.iterable, "foreach.not.applicable.to.type", type);
    return ERROR;
  }
  checkImplicitCall(env, tree.iterable, type, "iterator");
  const argument = iterable.typeArguments[0] ?? known.object;
  if (argument.kind !== TypeKind.Wildcard) return argument;
  return argument.variance === Variance.Super ? known.object : argument.bound;
}
