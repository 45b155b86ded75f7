// -Xlint:varargs: a `@SafeVarargs` method lets its array go where it may be polluted.

import type { Context } from "../../model/context.ts";
import { isReifiable } from "../../model/erasure.ts";
import { Flag } from "../../model/flags.ts";
import { mentionsAny } from "../../model/substitution.ts";
import { widensOrConvertsUnchecked } from "../../model/subtyping.ts";
import type { MethodSymbol } from "../../model/symbols.ts";
import { ERROR, TypeKind } from "../../model/types.ts";
import { type Expression, Kind, type MethodDeclaration, type Node, skipParentheses } from "../../syntax/tree.ts";
import { walkTree } from "../../syntax/walk.ts";
import { findAnnotationTree, varargsElementOf } from "../lookup/declared.ts";

export function lintVarargsUses({ log }: Context, tree: MethodDeclaration): void {
  if (
    tree.symbol === null ||
    tree.body === null ||
    findAnnotationTree(tree.modifiers, "java/lang/SafeVarargs") === null
  )
    return;
  const element = varargsElementOf(tree.symbol);
  const parameter = tree.symbol.parameters.at(-1);
  if (element === null || parameter === undefined || isReifiable(element)) return;
  const isParameter = (node: Expression): boolean => node.kind === Kind.Identifier && node.symbol === parameter;
  walkTree(tree.body, (node: Node): boolean => {
    // A value that does not fit has an error instead.
    if (
      node.kind === Kind.VariableDeclaration &&
      !widensOrConvertsUnchecked(parameter.type, node.symbol?.type ?? ERROR) &&
      node.initializer !== null &&
      isParameter(node.initializer)
    )
      return false;
    for (const operand of convertedOperands(node)) {
      const value = skipParentheses(operand);
      const isClone =
        value.kind === Kind.Call && value.name === "clone" && value.receiver !== null && isParameter(value.receiver);
      if (isClone || isParameter(value)) log.lint("varargs", value, "varargs.unsafe.use.varargs.param", parameter);
    }
    return true;
  });
}

/** The parameter is a type variable, or is itself a variable arity parameter of a fixed type. */
function keepsArrayType(method: MethodSymbol | null, index: number): boolean {
  if (method === null) return false;
  const { parameters, typeParameters } = method.type;
  const formal = parameters.at(index);
  if (formal === undefined) return false;
  if (formal.kind === TypeKind.Variable) return typeParameters.includes(formal);
  const isVarargs = (method.flags & Flag.Varargs) !== 0 && index === parameters.length - 1;
  return isVarargs && !isReifiable(formal) && !mentionsAny(formal, typeParameters);
}

/** The operands whose value is stored, passed on or cast. */
function convertedOperands(node: Node): readonly Expression[] {
  switch (node.kind) {
    case Kind.VariableDeclaration:
      return node.initializer === null ? [] : [node.initializer];
    case Kind.Assignment:
    case Kind.Return:
    case Kind.Yield:
      return node.value === null ? [] : [node.value];
    case Kind.Call:
    case Kind.ConstructorCall:
    case Kind.New:
      return node.args.filter((_: Expression, index: number): boolean => !keepsArrayType(node.method, index));
    case Kind.NewArray:
      return node.elements ?? [];
    case Kind.Cast:
      return [node.expression];
    case Kind.Conditional:
      return [node.whenTrue, node.whenFalse];
    case Kind.Lambda:
      return node.body.kind === Kind.Block ? [] : [node.body];
    default:
      return [];
  }
}
