// Writes conditions, arithmetic and concatenation, with `boolean` and `char` where the instructions only say `int`.

import { unboxedType } from "../../model/conversions.ts";
import { erasure } from "../../model/erasure.ts";
import { isString, isSubtype } from "../../model/subtyping.ts";
import {
  BOOLEAN,
  classType,
  ERROR,
  INT,
  isPrimitive,
  isSmallerThanInt,
  LONG,
  type Type,
  TypeKind,
  Variance,
  WildcardType,
} from "../../model/types.ts";
import {
  Binary,
  Call,
  Cast,
  CompoundAssignment,
  Conditional,
  type Expression,
  isBitwiseOperator,
  isComparisonOperator,
  isRelationalOperator,
  isShiftOperator,
  isShortCircuitOperator,
  Kind,
  Operator,
  Unary,
} from "../../syntax/tree.ts";
import { isUnboxing } from "../ir/boxing.ts";
import {
  type Expr,
  intValue,
  isAssertionSwitch,
  isBinary,
  isConstant,
  isIncrement,
  isReferenceType,
  OBJECT,
  type OperatorExpr,
  STRING,
  typeOf,
  Unstructured,
} from "../ir/expressions.ts";
import { FLAG, isBitwise, kindOf } from "../ir/int-kinds.ts";
import { Typing } from "../readings.ts";
import {
  Context,
  cast,
  castExpression,
  convert,
  isSurelyCastable,
  isWidening,
  numeric,
  operand,
  standalone,
  unboxed,
} from "./conversions.ts";
import { choice, place, value } from "./expressions.ts";
import { asMask, characterOrNumber, intLimit, numberLiteral, stringLiteral } from "./literals.ts";
import { instanceOf } from "./patterns.ts";
import { qualifierTree, typeTree } from "./types.ts";
import { typed, type Writer } from "./writer.ts";

function isComparison(expr: Expr): expr is OperatorExpr {
  return expr.kind === "binary" && isComparisonOperator(expr.operator);
}

/** Whether a test is no more than a `boolean` value, which needs no jumps to be computed. */
function isPlainValue(test: Expr): boolean {
  if (test.kind === "instanceOf") return test.pattern.variable === null && test.pattern.components === null;
  if (test.kind === "conditional" || test.kind === "switch") return true;
  return isBinary(test, Operator.NotEqual) && intValue(test.operands[1]) === 0 && kindOf(test.operands[0]) === "Z";
}

/** A value as a `boolean`. */
export function condition(out: Writer, expr: Expr, mayUnbox: boolean = true): Expression {
  const [first, second, third] = expr.operands;
  const number = intValue(expr);
  if (number !== null) return numberLiteral(out, BOOLEAN, number);
  const kind = kindOf(expr);
  const isLogical =
    isBitwise(expr) && expr.kind === "binary" && expr.operands.every((it: Expr): boolean => kindOf(it) === FLAG);
  if (kind !== "Z" && kind !== FLAG && !isLogical)
    return typed(new Binary(0, Operator.NotEqual, numeric(out, expr), numberLiteral(out, INT, 0)), BOOLEAN);
  if (expr.kind === "conditional") {
    if (intValue(second) === 1 && intValue(third) === 0 && !isPlainValue(first)) return condition(out, first, mayUnbox);
    const test = condition(out, first);
    const whenTrue = condition(out, second, mayUnbox && !isUnboxing(third));
    return typed(new Conditional(0, test, whenTrue, condition(out, third, mayUnbox)), BOOLEAN);
  }
  if (expr.kind === "switch") return choice(out, expr, BOOLEAN, Context.Exact);
  if (expr.kind === "binary" && (isShortCircuitOperator(expr.operator) || isBitwiseOperator(expr.operator))) {
    return typed(new Binary(0, expr.operator, condition(out, first), condition(out, second)), BOOLEAN);
  }
  return (mayUnbox ? unboxed(out, expr) : null) ?? value(out, expr, null, false);
}

function booleanComparison(out: Writer, { operator, operands: [left, right] }: OperatorExpr): Expression {
  // A test of a computed 0 or 1 is compiled otherwise than the condition that computes it.
  const isTest = intValue(right) === 0 && left.kind !== "conditional" && left.kind !== "switch";
  const tree = condition(out, left);
  if (isTest && operator === Operator.Equal && tree.kind === Kind.Unary && isAssertionSwitch(left)) return tree.operand;
  if (isTest) return operator === Operator.NotEqual ? tree : typed(new Unary(0, Operator.Not, tree), BOOLEAN);
  return typed(new Binary(0, operator, tree, condition(out, right, isPrimitive(tree.type))), BOOLEAN);
}

/** The type with its captured variables as the wildcards that they stand for. */
function wildened(type: Type): Type {
  if (type.kind !== TypeKind.Class) return type;
  const args = type.typeArguments.map((it: Type): Type => (it.kind === TypeKind.Variable ? (it.wildcard ?? it) : it));
  return classType(type.symbol, args, type.outer);
}

function isGeneric({ type }: Expression): boolean {
  return type.kind === TypeKind.Class && type.typeArguments.length > 0;
}

function referenceComparison(out: Writer, { operator, operands }: OperatorExpr): Expression {
  const left = value(out, operands[0], null, false);
  const right = value(out, operands[1], operands[1].kind === "call" && isGeneric(left) ? left.type : null, false);
  const isCareful = out.place.typing !== Typing.Inferred && isGeneric(left) && isGeneric(right);
  const isRelated = (from: Type, to: Type): boolean =>
    isSubtype(from, wildened(to)) || (!isCareful && isSurelyCastable(out, from, to));
  const isLegal = isRelated(left.type, right.type) || isRelated(right.type, left.type);
  return typed(new Binary(0, operator, isLegal ? left : cast(out, left, out.known.object), right), BOOLEAN);
}

/** The operands of a numeric operator. One of them can be left to be widened by the other. */
function numericOperands(out: Writer, { operator, operands: [left, right] }: OperatorExpr): [Expression, Expression] {
  const isShift = isShiftOperator(operator);
  const widensRight = !isShift && isWidening(right);
  const widensLeft = !isShift && !widensRight && isWidening(left);
  const isOnCharacters = isComparisonOperator(operator) || operator === Operator.Subtract;
  const write = (own: Expr, other: Expr, widens: boolean, mayUnbox: boolean): Expression => {
    const number = intValue(own);
    if (number !== null && isOnCharacters && kindOf(other) === "C") return characterOrNumber(out, number);
    const limit = isOnCharacters && other.kind !== "constant" && !isWidening(other) ? intLimit(out, own) : null;
    return limit ?? numeric(out, widens ? own.operands[0] : own, mayUnbox);
  };
  const leftTree = write(left, right, widensLeft, true);
  const comparesBoxes = (operator === Operator.Equal || operator === Operator.NotEqual) && !isPrimitive(leftTree.type);
  return [leftTree, write(right, left, widensRight, !comparesBoxes)];
}

function binary(out: Writer, expr: OperatorExpr): Expression {
  const [left, right] = expr.operands;
  if (isShortCircuitOperator(expr.operator) || (isBitwise(expr) && kindOf(expr) === "Z")) return condition(out, expr);
  if (isComparison(expr) && !isRelationalOperator(expr.operator)) {
    const kinds = [kindOf(left), kindOf(right)];
    if (isReferenceType(kinds[0])) return referenceComparison(out, expr);
    if (kinds.every((kind: string): boolean => kind === "Z" || kind === FLAG)) return booleanComparison(out, expr);
  }
  const [leftTree, rightTree] = numericOperands(out, expr).map(
    (tree: Expression): Expression => (isBitwise(expr) ? asMask(out, tree) : tree),
  );
  return typed(new Binary(0, expr.operator, leftTree, rightTree), out.program.typeOf(expr.type));
}

function conversion(out: Writer, expr: Expr): Expression {
  const [source] = expr.operands;
  const type = out.program.typeOf(expr.type);
  const goesThroughInt = isSmallerThanInt(type) && source.kind === "convert" && source.type === "I";
  const tree = standalone(out, numeric(out, goesThroughInt ? source.operands[0] : source, isWidening(expr)));
  return cast(out, tree.type === type ? cast(out, tree, INT) : tree, type);
}

/** An operand of a concatenation, or the detail of an `assert`, whose type picks how it is turned into text. */
export function part(out: Writer, expr: Expr): Expression {
  const source = expr.kind === "part" ? expr.operands[0] : expr;
  if (expr.kind === "part" && !isReferenceType(expr.type)) {
    const isSmall = expr.type === "I" && "BS".includes(kindOf(source));
    return isSmall
      ? value(out, source, null, false)
      : convert(out, source, out.program.typeOf(expr.type), Context.Exact);
  }
  return source.kind === "cast" ? castExpression(out, source, ERROR, false) : value(out, source, null, false);
}

function concatenationPart(out: Writer, expr: Expr): Expression {
  const isTyped = expr.kind === "part" && isReferenceType(expr.type);
  // Without a cast, its parts would go to the same builder.
  if (isTyped && expr.operands[0].kind === "concat" && out.currentModel.release <= 8)
    return cast(out, part(out, expr), out.program.typeOf(expr.type));
  if (isTyped && expr.type !== OBJECT) return operand(out, expr.operands[0], out.program.typeOf(expr.type));
  const tree = part(out, expr);
  const type = erasure(tree.type);
  const isConvertedLater = isString(type) || (unboxedType(type) !== null && out.currentModel.release > 8);
  // Without the cast a constant would be folded, which gives an interned string.
  const isCastWanted = !out.currentModel.isForeign || expr.operands[0]?.kind === "constant";
  return isTyped && isConvertedLater && isCastWanted ? cast(out, tree, out.known.object) : tree;
}

/** `+` joins only if one side is a string, so what comes before the first string is nested to the right. */
function concatenation(out: Writer, parts: readonly Expr[], needsString: boolean): Expression {
  const trees = parts.map((it: Expr): Expression => concatenationPart(out, it));
  if (trees.length === 1 && !needsString) return trees[0];
  // Constants alone would be folded, and so give an interned string.
  const isFolded = parts.every(isConstant) && !trees.some(({ type }: Expression): boolean => type === out.known.object);
  if (isFolded && needsString) trees[0] = cast(out, trees[0] ?? stringLiteral(out, ""), out.known.object);
  const join = (left: Expression, right: Expression): Expression =>
    typed(new Binary(0, Operator.Add, left, right), out.known.string);
  const first = trees.findIndex((tree: Expression): boolean => isString(tree.type));
  if (first < 0 || trees.length === 1 || (first > 1 && out.currentModel.release > 8))
    return trees.reduce(join, stringLiteral(out, ""));
  const head = trees
    .slice(0, first + 1)
    .reduceRight((right: Expression, left: Expression): Expression => join(left, right));
  return trees.slice(first + 1).reduce(join, head);
}

/** The variable of `++` or `+=`. A generic field that holds a box needs its class's type argument. */
function updatedPlace(out: Writer, expr: Expr): Expression {
  const [target] = expr.operands;
  const tree = place(out, target, false);
  const box = out.program.typeOf(expr.type);
  if (
    tree.kind !== Kind.FieldAccess ||
    target.kind !== "field" ||
    unboxedType(box) === null ||
    unboxedType(tree.type) !== null
  )
    return tree;
  const cls = out.program.classNamed(target.member.owner);
  const declared = out.program.field(cls, target.member.name)?.type;
  const args = cls.typeParameters.map(
    (variable: Type): Type => (variable === declared ? box : new WildcardType(Variance.Unbounded, out.known.object)),
  );
  tree.receiver = cast(out, tree.receiver, classType(cls, args, null));
  return typed(tree, box);
}

function compound(out: Writer, expr: OperatorExpr): Expression {
  const source = expr.operands[1];
  const tree = updatedPlace(out, expr);
  const type = unboxedType(tree.type) ?? tree.type;
  let right: Expression;
  if (source.kind === "concat")
    right = concatenation(
      out,
      source.operands,
      !isString(type) && (source.operands.length > 1 || source.operands[0].type !== STRING),
    );
  else if (type === BOOLEAN) right = condition(out, source);
  else
    right = numeric(out, isWidening(source) && out.program.typeOf(source.type) === type ? source.operands[0] : source);
  // In the update of a box, javac loses the type of an assignment to a generic field.
  const unboxed = right.kind === Kind.Assignment && type !== tree.type ? unboxedType(right.type) : null;
  if (unboxed !== null && right.kind === Kind.Assignment && right.target.kind === Kind.FieldAccess)
    right = typed(new Cast(0, typeTree(out, unboxed), right), unboxed);
  return typed(new CompoundAssignment(0, expr.operator, tree, isBitwise(expr) ? asMask(out, right) : right), tree.type);
}

/** A comparison whose -1, 0 or 1 is used as a number. Other compilers do that. */
function threeWayComparison(out: Writer, expr: Expr): Expression {
  if (typeOf(expr.operands[0]) !== "J") throw new Unstructured("it uses a floating-point comparison as a number");
  const args = expr.operands.map((it: Expr): Expression => convert(out, it, LONG));
  return typed(new Call(0, qualifierTree(out, out.known.box(LONG).symbol), [], "compare", 0, args), INT);
}

export function operation(out: Writer, expr: Expr): Expression {
  const [first] = expr.operands;
  switch (expr.kind) {
    case "binary":
      return binary(out, expr);
    case "compound":
      return compound(out, expr);
    case "unary": {
      if (expr.operator === Operator.Not) return typed(new Unary(0, Operator.Not, condition(out, first)), BOOLEAN);
      const tree = isIncrement(expr) ? updatedPlace(out, expr) : numeric(out, first);
      const type: Type = isIncrement(expr) ? tree.type : out.program.typeOf(expr.type);
      return typed(new Unary(0, expr.operator, tree), type);
    }
    case "convert":
      return conversion(out, expr);
    case "concat":
      return concatenation(out, expr.operands, true);
    case "instanceOf":
      return instanceOf(out, expr);
    case "compareLow":
    case "compareHigh":
      return threeWayComparison(out, expr);
    default:
      throw new Unstructured("it is not as a Java compiler writes it");
  }
}
