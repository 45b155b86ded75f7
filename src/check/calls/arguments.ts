// Prepares the arguments and type arguments of a call for overload resolution.

import { ERROR, isPrimitive, NO_TYPES, type Type, TypeKind } from "../../model/types.ts";
import { type Expression, isDiamond, Kind, type TypeTree } from "../../syntax/tree.ts";
import { validateType } from "../declarations/index.ts";
import type { Env } from "../env.ts";
import { prepareOperand } from "../expressions/attribute.ts";
import { checkReference, resolveType } from "../type-names.ts";
import { type Operand, StandaloneOperand, takeEffects } from "./operands.ts";

export function prepareArguments(env: Env, args: readonly Expression[]): readonly Operand[] {
  if (args.length === 0) return NO_TYPES;
  const checker = env.checker;
  const operands: Operand[] = [];
  for (const argument of args) {
    const logMark = checker.log.entries.length;
    const classMark = checker.unnamedClasses.length;
    let operand = prepareOperand(env, argument);
    const empty = voidResultOf(operand);
    if (empty !== null) {
      checker.log.error(empty.tree, "void.not.allowed.here");
      operand.recover(checker);
      operand = new StandaloneOperand(argument, ERROR);
    }
    if (isAttributedLate(argument)) operand.effects = takeEffects(checker, logMark, classMark);
    operands.push(operand);
  }
  return operands;
}

function voidResultOf(operand: Operand): Operand | null {
  const alternatives = operand.alternatives;
  if (alternatives === null) return operand.standaloneType?.kind === TypeKind.Void ? operand : null;
  return alternatives.map(voidResultOf).find((found: Operand | null): boolean => found !== null) ?? null;
}

/** javac leaves whatever has the form of a poly expression until the method is chosen. */
function isAttributedLate(argument: Expression): boolean {
  switch (argument.kind) {
    case Kind.Call:
      return argument.typeArguments.length === 0;
    case Kind.New:
      return isDiamond(argument.typeTree);
    case Kind.Parenthesized:
    case Kind.Conditional:
    case Kind.SwitchExpression:
    case Kind.Lambda:
    case Kind.MethodReference:
      return true;
    default:
      return false;
  }
}

/** With `keepsPrimitives`, it is left to the caller to report those. */
export function resolveTypeArguments(
  env: Env,
  trees: readonly TypeTree[],
  keepsPrimitives: boolean = false,
): readonly Type[] {
  if (trees.length === 0) return NO_TYPES;
  return trees.map((tree: TypeTree): Type => {
    const written = resolveType(env, tree);
    const type = keepsPrimitives && isPrimitive(written) ? written : checkReference(env, tree, written);
    validateType(env, tree);
    return type;
  });
}
