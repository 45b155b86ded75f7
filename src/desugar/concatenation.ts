// String concatenation (JLS 15.18.1), as the code generator writes it for the chosen release.

import { expandCompound } from "../lower/3-simplify/updates.ts";
import { declaredMethod } from "../lower/shared/lookup.ts";
import { constantToString } from "../model/constants.ts";
import { isString } from "../model/subtyping.ts";
import { CONSTRUCTOR_NAME } from "../model/symbols.ts";
import { isPrimitive, MethodType, NO_TYPES, type Type, TypeKind } from "../model/types.ts";
import { stringLiteral } from "../syntax/printer/lexical.ts";
import { type Binary, type Expression, Kind, Operator, skipParentheses } from "../syntax/tree.ts";
import { isSwitch } from "./calls.ts";
import type { CodeWriter } from "./code.ts";
import type { Draft } from "./draft.ts";
import { Spelling } from "./passes.ts";

export function isConcatenation(node: Expression): node is Binary {
  return (
    node.kind === Kind.Binary && node.operator === Operator.Add && node.constant === null && isString(node.leftType)
  );
}

/** `s += e` as `s = s + e`; anything else is left alone. */
export function expandConcatenation({ draft, cls }: CodeWriter, node: Expression): Expression {
  if (node.kind !== Kind.CompoundAssignment || !isString(node.leftType)) return node;
  return draft.undoes(Spelling.Concatenation) ? expandCompound(draft.lowering, cls, node) : node;
}

function operandsOf(node: Binary): Expression[] {
  const operands: Expression[] = [];
  const pending: Expression[] = [node];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const bare = skipParentheses(next);
    if (isConcatenation(bare)) pending.push(bare.right, bare.left);
    else operands.push(bare);
  }
  return operands;
}

export function writeConcatenation(code: CodeWriter, node: Binary): Expression {
  const { draft } = code;
  const { settings } = draft.lowering;
  const operands = operandsOf(node).map((operand: Expression): Expression => code.expression(operand));
  draft.build.atStart(node);
  if (settings.target < 9 || settings.stringConcatenation === "inline") return appendAll(draft, operands);
  const recipe = operands
    .map(({ constant, type }: Expression): string => (constant === null ? "\u0001" : constantToString(constant, type)))
    .join("");
  const shown = stringLiteral(recipe.replaceAll("\u0001", "{}"));
  if (draft.isLegal) return draft.remark(appendAll(draft, operands), `really invokedynamic ${shown}`);
  const args = operands.filter(({ constant }: Expression): boolean => constant === null);
  const { string } = draft.known;
  return draft.build.dynamicCall(
    declaredMethod(draft.known.symbol("java/lang/invoke/StringConcatFactory"), "makeConcatWithConstants"),
    [{ kind: "constant", type: string, value: recipe }],
    "makeConcatWithConstants",
    new MethodType(
      NO_TYPES,
      args.map(({ type }: Expression): Type => type),
      string,
      NO_TYPES,
    ),
    args,
  );
}

function appendAll({ build, known }: Draft, operands: readonly Expression[]): Expression {
  const builder = known.symbol("java/lang/StringBuilder");
  const append = declaredMethod(builder, "append", [known.object]);
  let chain: Expression = build.construct(declaredMethod(builder, CONSTRUCTOR_NAME, []), []);
  for (const operand of operands) {
    // Other overloads would copy a `char[]` or a `CharSequence`, or be ambiguous.
    const isPlain = isPrimitive(operand.type) || (operand.type.kind !== TypeKind.Null && isString(operand.type));
    const isObject = operand.kind === Kind.Identifier && operand.type === known.object;
    const needsCast = isSwitch(operand) || !(isPlain || isObject);
    chain = build.call(chain, append, [
      needsCast ? build.cast(isPlain ? operand.type : known.object, operand) : operand,
    ]);
  }
  return build.call(chain, declaredMethod(builder, "toString"));
}
