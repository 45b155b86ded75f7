// Writes a value for the type that its context wants (JLS 5): leaves out the conversions that the compiler will add
// again, and adds the casts that erasure made invisible.

import { capture } from "../../model/capture.ts";
import { isCastable } from "../../model/casts.ts";
import { boxedType, isAssignable, unboxedType } from "../../model/conversions.ts";
import { erasure } from "../../model/erasure.ts";
import { containsError, mentions } from "../../model/substitution.ts";
import { isSameType, isSubtype, widensOrConvertsUnchecked } from "../../model/subtyping.ts";
import { componentsOf, supertypeWithClass, upperBoundOf } from "../../model/supertypes.ts";
import {
  BOOLEAN,
  ERROR,
  fitsInInt,
  INT,
  isObjectType,
  isPrimitive,
  isReference,
  isSmallerThanInt,
  type Type,
  TypeKind,
} from "../../model/types.ts";
import { Cast, Conditional, type Expression, Kind } from "../../syntax/tree.ts";
import { boxedPrimitive, isUnboxing } from "../ir/boxing.ts";
import { type Expr, intValue, isNull, isStore, typeOf, withoutCasts } from "../ir/expressions.ts";
import { armsOf, fits, kindOf } from "../ir/int-kinds.ts";
import { Typing } from "../readings.ts";
import { Inference } from "../typing/inference.ts";
import { descriptorOfType } from "../typing/locals.ts";
import { choice, value } from "./expressions.ts";
import { functional } from "./lambdas.ts";
import { intLimit, numberLiteral } from "./literals.ts";
import { condition } from "./operators.ts";
import { isWritable, typeTree, writable } from "./types.ts";
import { typed, type Writer } from "./writer.ts";

/** The first release in which a private member needs no accessor. */
const NEST_RELEASE: number = 11;

export const enum Context {
  Assignment,
  /** Constants are not narrowed. */
  Argument,
  /** Nothing is converted: the value must have the very type. */
  Exact,
}

export function isSameErasure(a: Type, b: Type): boolean {
  return a.kind !== TypeKind.Error && b.kind !== TypeKind.Error && isSameType(erasure(a), erasure(b));
}

function plainCast(out: Writer, tree: Expression, type: Type): Expression {
  if (tree.kind === Kind.Cast && isReference(type) && tree.type === type) return tree;
  return typed(new Cast(0, typeTree(out, type), tree), capture(type));
}

/** Compilers differ on whether type arguments that are themselves parameterized can be told apart. */
export function isSurelyCastable(out: Writer, from: Type, to: Type): boolean {
  const hasArguments = (type: Type): boolean => type.kind === TypeKind.Class && type.typeArguments.length > 0;
  const nests = (type: Type): boolean =>
    mentions(type, (part: Type): boolean => part.kind === TypeKind.Class && part.typeArguments.some(hasArguments));
  return nests(from) && nests(to) ? isSubtype(from, to) : isCastable(out.known, from, to);
}

/** A cast that is legal: it goes through a raw type or `Object` if it must. */
export function cast(out: Writer, tree: Expression, type: Type): Expression {
  const from = tree.type;
  const isFunction = tree.kind === Kind.Lambda || tree.kind === Kind.MethodReference;
  if (!isReference(type) || !isReference(from) || isFunction) return plainCast(out, tree, type);
  // In a cast, a generic call has no target, so its type is not what was estimated for it.
  const hasArms = tree.kind === Kind.Conditional || tree.kind === Kind.SwitchExpression;
  const isFlexible = out.flexible.has(tree) || (hasArms && out.place.typing !== Typing.Inferred);
  const isUncertain = containsError(from) || (isFlexible && type.kind === TypeKind.Class && type !== erasure(type));
  if (!isUncertain && isSurelyCastable(out, from, type)) return plainCast(out, tree, type);
  const raw = erasure(type);
  if (!isCastable(out.known, erasure(from), raw)) return plainCast(out, plainCast(out, tree, out.known.object), type);
  return plainCast(out, isSameType(raw, type) ? tree : plainCast(out, tree, raw), type);
}

/** Adds a cast if the value is not assignable as it is. */
export function conform(out: Writer, tree: Expression, target: Type): Expression {
  const isFunction = tree.kind === Kind.Lambda || tree.kind === Kind.MethodReference;
  if (isFunction || isPrimitive(target) || tree.type.kind === TypeKind.Null) return tree;
  const isRaw = out.place.typing === Typing.Raw && target !== erasure(target) && isReference(tree.type);
  if (isRaw && target.kind !== TypeKind.Variable) {
    const rawTree =
      isSameType(tree.type, erasure(tree.type)) && !out.flexible.has(tree)
        ? tree
        : plainCast(out, tree, writable(out, erasure(target)));
    return isAssignable(out.known, rawTree.type, target) ? rawTree : cast(out, rawTree, writable(out, target));
  }
  if (!isRaw && isAssignable(out.known, tree.type, target)) return tree;
  const wanted = target.kind === TypeKind.Variable && target.lowerBound !== null ? target.lowerBound : target;
  const boxed = isPrimitive(tree.type) ? plainCast(out, tree, boxedType(out.known, tree.type)) : tree;
  return cast(out, boxed, isWritable(out, wanted) ? wanted : writable(out, erasure(wanted)));
}

export function convert(out: Writer, expr: Expr, target: Type, context: Context = Context.Assignment): Expression {
  return conform(out, loose(out, expr, target, context), target);
}

/** Like `convert`, but a reference may come out with a type that is not assignable. */
export function loose(out: Writer, expr: Expr, target: Type, context: Context): Expression {
  if (isPrimitive(target)) return primitive(out, expr, target, context);
  if (expr.kind === "lambda" || expr.kind === "reference") return functional(out, expr, target, false).tree;
  if (armsOf(expr) !== null) return choice(out, expr, target, context);
  out.localTypes.noteTarget(expr, target);
  if (expr.kind === "cast") return withFurtherBound(out, expr) ?? castExpression(out, expr, target, true);
  const boxed = boxedPrimitive(expr);
  if (boxed !== null && mayLeaveBoxing(out, context) && isSubtype(out.program.typeOf(expr.type), target)) {
    return standalone(out, primitive(out, expr.operands[0], out.program.typeOf(boxed), Context.Exact));
  }
  return withoutAddedCast(out, expr, value(out, expr, target, true), target);
}

/** The operand of a cast to a type variable's second bound, which the compiler adds by itself; else null. */
export function withFurtherBound(out: Writer, expr: Expr): Expression | null {
  const [source] = expr.operands;
  if (expr.kind !== "cast" || source.kind !== "local" || out.place.typing !== Typing.Inferred) return null;
  const { type } = out.declared(source.variable);
  const bounds = type.kind === TypeKind.Variable ? componentsOf(type.upperBound).slice(1) : [];
  const isBound = bounds.some((bound: Type): boolean => isSameErasure(bound, out.program.typeOf(expr.type)));
  return isBound ? value(out, source, null, false) : null;
}

/** If the instructions have no cast after a generic result, the compiler must see no need for one. */
export function withoutAddedCast(out: Writer, expr: Expr, tree: Expression, target: Type): Expression {
  if (out.place.typing !== Typing.Raw || (expr.kind !== "call" && expr.kind !== "field")) return tree;
  const erased = out.program.typeOf(expr.type);
  return isSameErasure(tree.type, erased) || !isSubtype(erased, target) ? tree : plainCast(out, tree, erased);
}

/** A switch expression converts each of its results, unless a cast makes it convert them to its own type. */
export function standalone(out: Writer, tree: Expression): Expression {
  return tree.kind === Kind.SwitchExpression ? plainCast(out, tree, tree.type) : tree;
}

function mayLeaveBoxing(out: Writer, context: Context): boolean {
  return context !== Context.Exact && out.nest.hasSugar && out.place.typing !== Typing.Raw;
}

export function isWidening(expr: Expr): boolean {
  if (expr.kind !== "convert") return false;
  const from = kindOf(expr.operands[0]);
  return (
    "IJFD".indexOf(expr.type) > Math.max("IJFD".indexOf(from), 0) &&
    expr.operands[0].kind !== "constant" &&
    armsOf(expr.operands[0]) === null
  );
}

/** The box, where the compiler will unbox it by itself; else null. */
export function unboxed(out: Writer, expr: Expr): Expression | null {
  if (!isUnboxing(expr) || expr.kind !== "call" || !mayLeaveBoxing(out, Context.Argument)) return null;
  const [box] = expr.operands;
  if (boxedPrimitive(box) !== null || armsOf(box) !== null || isNull(box)) return null;
  // Through an accessor, javac casts the result of `double d = cell.value = 1` to `Double`.
  const stored = withoutCasts(box);
  if (box !== stored && isStore(stored) && out.currentModel.release < NEST_RELEASE) return null;
  const tree = operand(out, box, out.program.typeNamed(expr.member.owner));
  // In `0.5F * (cell.value = n)`, javac would cast the generic field's value to `Float`.
  const losesType =
    box.kind === "assign" && box.operands[0].kind === "field" && unboxedType(out.program.typeOf(box.type)) === null;
  return losesType && out.currentModel.isForeign ? plainCast(out, tree, out.program.typeOf(expr.type)) : tree;
}

/** A value whose static type has the erasure `erased`: a receiver, a selector, or a box. */
export function operand(out: Writer, expr: Expr, erased: Type, hint: Type | null = null): Expression {
  const tree = expr.kind === "cast" ? castExpression(out, expr, hint ?? ERROR, false) : value(out, expr, hint, false);
  if (isSameErasure(tree.type, erased) || (erased.kind === TypeKind.Class && !isWritable(out, erased))) return tree;
  const supertype =
    erased.kind === TypeKind.Class && tree.type.kind !== TypeKind.Null
      ? supertypeWithClass(tree.type, erased.symbol)
      : null;
  return cast(out, tree, supertype === null || out.place.typing === Typing.Raw ? erased : writable(out, supertype));
}

/** A number as an operand: unboxing is left to the compiler. */
export function numeric(out: Writer, expr: Expr, mayUnbox: boolean = true): Expression {
  const tree = (mayUnbox ? unboxed(out, expr) : null) ?? value(out, expr, null, false);
  if (tree.type !== BOOLEAN && unboxedType(tree.type) !== BOOLEAN) return tree;
  return typed(new Conditional(0, tree, numberLiteral(out, INT, 1), numberLiteral(out, INT, 0)), INT);
}

function primitive(out: Writer, expr: Expr, target: Type, context: Context): Expression {
  if (target === BOOLEAN) return condition(out, expr, context !== Context.Exact);
  const number = intValue(expr);
  if (number !== null && isPrimitive(target) && isSmallerThanInt(target) && fits(number, target.descriptor)) {
    return numberLiteral(out, target.kind === TypeKind.Char || context !== Context.Assignment ? target : INT, number);
  }
  if (armsOf(expr) !== null && fitsInInt(target)) return choice(out, expr, target, context);
  const box = context === Context.Exact && expr.type === descriptorOfType(target) ? unboxed(out, expr) : null;
  if (box !== null) return plainCast(out, box, target);
  const isImplicit = context !== Context.Exact && isWidening(expr);
  const limit = context !== Context.Exact && target.kind === TypeKind.Long ? intLimit(out, expr) : null;
  const tree = limit ?? numeric(out, isImplicit ? expr.operands[0] : expr, context !== Context.Exact);
  const type = unboxedType(tree.type) ?? tree.type;
  return type === target || (context !== Context.Exact && isSubtype(type, target))
    ? tree
    : plainCast(out, tree, target);
}

/** The class with the type arguments that the operand's type or the target implies; raw if they do not say. */
export function parameterized(out: Writer, erased: Type, from: Type, target: Type): Type {
  if (erased.kind !== TypeKind.Class || !erased.symbol.isGeneric || erased.symbol.type.outer !== null) return erased;
  const own = erased.symbol.type;
  const inference = new Inference(out.known, erased.symbol.typeParameters);
  inference.addTarget(own, upperBoundOf(from));
  inference.addTarget(own, target);
  const type = inference.apply(own);
  return containsError(type) ? erased : writable(out, type);
}

/**
 * A `checkcast`. The compiler adds one after a generic result, to the erasure of the target or, if there is none
 * (`ERROR`), of the result's own type. With no `target` at all it adds none.
 */
export function castExpression(out: Writer, expr: Expr, target: Type | null, isTarget: boolean): Expression {
  const erased = out.program.typeOf(expr.type);
  const [source] = expr.operands;
  const isWanted = target !== null && isSameErasure(target, erased);
  const method = source.kind === "call" && source.hasReceiver ? out.program.method(source.member) : null;
  if (method !== null) out.localTypes.noteResult(source.operands[0], method, isWanted ? target : erased);
  const mayDrop =
    target !== null && out.place.typing === Typing.Inferred && source.kind !== "cast" && source.kind !== "constant";
  const tree = value(
    out,
    source,
    isWanted ? target : isTarget || target === ERROR ? null : target,
    isTarget && mayDrop && (isWanted || target === ERROR),
  );
  const { type } = tree;
  if (mayDrop && type !== ERROR && source.kind !== "new" && armsOf(source) === null) {
    const isOwn = isSameErasure(type, erased) && (!isTarget || target === ERROR);
    if (isOwn || (isWanted && isTarget && widensOrConvertsUnchecked(type, target))) return tree;
  }
  // The compiler leaves out a cast that cannot fail.
  const isIdle =
    source.kind === "call" || source.kind === "field"
      ? out.place.typing !== Typing.Inferred && isSubtype(out.program.typeOf(source.type), erased)
      : source.kind !== "constant" && type !== ERROR && isSubtype(erasure(type), erased);
  const base = isIdle && !out.currentModel.isForeign ? plainCast(out, tree, out.known.object) : tree;
  if (out.place.typing === Typing.Raw) return cast(out, base, writable(out, erased));
  if (isWanted && isWritable(out, target)) return cast(out, base, target);
  const supertype =
    erased.kind === TypeKind.Class && isObjectType(type) ? supertypeWithClass(type, erased.symbol) : null;
  const wanted = supertype === null ? parameterized(out, erased, type, target ?? ERROR) : writable(out, supertype);
  return cast(out, base, isSurelyCastable(out, type, wanted) ? writable(out, wanted) : erased);
}

/** Whether the expression's erased type is a proper subclass of `type`. */
export function isDeclaredBelow(out: Writer, expr: Expr, type: Type): boolean {
  const own = out.program.typeOf(typeOf(expr));
  return own.kind === TypeKind.Class && own !== type && isSubtype(own, type) && isWritable(out, own);
}
