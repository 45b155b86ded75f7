// Writes constants.

import type { Constant } from "../../classfile/constants.ts";
import { erasure } from "../../model/erasure.ts";
import { BOOLEAN, CHAR, classType, DOUBLE, FLOAT, INT, LONG, NULL, type Type, TypeKind } from "../../model/types.ts";
import { ClassLiteral, type Expression, FieldAccess, Kind, Literal } from "../../syntax/tree.ts";
import { type Expr, Unstructured } from "../ir/expressions.ts";
import { qualifierTree, typeTree } from "./types.ts";
import { typed, type Writer } from "./writer.ts";

const TEXT_BLOCK_RELEASE: number = 15;
const SHORTEST_TEXT_BLOCK: number = 60;

/** Values that read better by name. */
const NAMED: readonly (readonly [TypeKind, number | bigint, string, string])[] = [
  [TypeKind.Int, 0x7fffffff, "Integer", "MAX_VALUE"],
  [TypeKind.Int, -0x80000000, "Integer", "MIN_VALUE"],
  [TypeKind.Long, 0x7fffffffffffffffn, "Long", "MAX_VALUE"],
  [TypeKind.Long, -0x8000000000000000n, "Long", "MIN_VALUE"],
  [TypeKind.Float, Number.NaN, "Float", "NaN"],
  [TypeKind.Float, Number.POSITIVE_INFINITY, "Float", "POSITIVE_INFINITY"],
  [TypeKind.Float, Number.NEGATIVE_INFINITY, "Float", "NEGATIVE_INFINITY"],
  [TypeKind.Double, Number.NaN, "Double", "NaN"],
  [TypeKind.Double, Number.POSITIVE_INFINITY, "Double", "POSITIVE_INFINITY"],
  [TypeKind.Double, Number.NEGATIVE_INFINITY, "Double", "NEGATIVE_INFINITY"],
  [TypeKind.Double, Number.MAX_VALUE, "Double", "MAX_VALUE"],
  [TypeKind.Double, Math.PI, "Math", "PI"],
  [TypeKind.Double, Math.E, "Math", "E"],
];

export function numberLiteral(out: Writer, type: Type, value: number | bigint): Expression {
  if (type === BOOLEAN) return typed(new Literal(0, TypeKind.Boolean, value !== 0), type);
  for (const [kind, named, box, name] of NAMED) {
    if (kind !== type.kind || !Object.is(named, value)) continue;
    const cls = out.known.symbol(`java/lang/${box}`);
    if (cls !== out.nest.top.symbol && !out.hasVariable(box))
      return typed(new FieldAccess(0, qualifierTree(out, cls), name), type);
  }
  return typed(new Literal(0, type.kind, value), type);
}

/** A limit of `int` as a `long`, for a place that widens it again; else null. */
export function intLimit(out: Writer, expr: Expr): Expression | null {
  const number = expr.kind === "constant" && expr.constant.kind === "long" ? Number(expr.constant.value) : 0;
  return number === 0x7fffffff || number === -0x80000000 ? numberLiteral(out, INT, number) : null;
}

/** A number that is compared with a `char` is written as one, if it is a character that can be read. */
export function characterOrNumber(out: Writer, value: number): Expression {
  return numberLiteral(
    out,
    (value >= 0x20 && value < 0x7f) || value === 9 || value === 10 || value === 13 ? CHAR : INT,
    value,
  );
}

/** An operand of `&`, `|` or `^` is written in hexadecimal, if it is a number of some size. */
export function asMask(out: Writer, tree: Expression): Expression {
  const isInteger = tree.kind === Kind.Literal && (tree.typeKind === TypeKind.Int || tree.typeKind === TypeKind.Long);
  if (isInteger && (Number(tree.constant) > 9 || Number(tree.constant) < -0xffff)) out.hexadecimal.add(tree);
  return tree;
}

export function stringLiteral(out: Writer, value: string): Expression {
  return typed(new Literal(0, TypeKind.Class, value), out.known.string);
}

/** A string of several whole lines is written as a text block. */
export function text(out: Writer, value: string): Expression {
  const tree = stringLiteral(out, value);
  const isLong = value.length >= SHORTEST_TEXT_BLOCK && value.trim().includes("\n");
  if (isLong && out.currentModel.release >= TEXT_BLOCK_RELEASE) out.textBlocks.add(tree);
  return tree;
}

export function classLiteral(out: Writer, type: Type, boxed: Type = type): Expression {
  return typed(new ClassLiteral(0, typeTree(out, erasure(type))), classType(out.known.class.symbol, [boxed], null));
}

export function constantTree(out: Writer, constant: Constant): Expression {
  switch (constant.kind) {
    case "null":
      return typed(new Literal(0, TypeKind.Null, null), NULL);
    case "string":
      return text(out, constant.value);
    case "class":
      return classLiteral(out, out.program.typeNamed(constant.value));
    case "int":
      return numberLiteral(out, INT, constant.value);
    case "long":
      return numberLiteral(out, LONG, constant.value);
    case "float":
      return numberLiteral(out, FLOAT, constant.value);
    case "double":
      return numberLiteral(out, DOUBLE, constant.value);
    default:
      throw new Unstructured("it loads a constant that Java has no literal for");
  }
}
