// Writes expressions as trees. Each tree gets the type that the compiler is expected to give it.

import { fieldsNamed } from "../../check/lookup/fields.ts";
import { lub } from "../../model/bounds.ts";
import { capture } from "../../model/capture.ts";
import { boxedType, unboxedType } from "../../model/conversions.ts";
import { erasure } from "../../model/erasure.ts";
import { Flag } from "../../model/flags.ts";
import { fieldTypeIn } from "../../model/members.ts";
import { containsError } from "../../model/substitution.ts";
import { isString, isSubtype } from "../../model/subtyping.ts";
import { upperBoundOf } from "../../model/supertypes.ts";
import { type ClassSymbol, Nesting } from "../../model/symbols.ts";
import { ArrayType, BOOLEAN, ERROR, INT, isPrimitive, NULL, type Type, TypeKind, VOID } from "../../model/types.ts";
import {
  ArrayAccess,
  Assignment,
  Call,
  Conditional,
  type Expression,
  FieldAccess,
  Identifier,
  Kind,
  NewArray,
  Operator,
  Super,
  This,
  Unary,
} from "../../syntax/tree.ts";
import { boxedPrimitive, isUnboxing } from "../ir/boxing.ts";
import {
  ASSERTION_SWITCH,
  compound,
  type Expr,
  type FieldExpr,
  isAssertionSwitch,
  isLocal,
  isNull,
  KEPT_ASSERTION_SWITCH,
  plain,
  STRING,
  typeOf,
  withoutCasts,
} from "../ir/expressions.ts";
import { armsOf, FLAG, kindOf } from "../ir/int-kinds.ts";
import { contains } from "../ir/walk.ts";
import { Typing } from "../readings.ts";
import { descriptorOfType } from "../typing/locals.ts";
import { call } from "./calls.ts";
import {
  Context,
  cast,
  castExpression,
  conform,
  convert,
  isDeclaredBelow,
  isSameErasure,
  isWidening,
  loose,
  numeric,
  operand,
  unboxed,
  withoutAddedCast,
} from "./conversions.ts";
import { creation } from "./creations.ts";
import { functional } from "./lambdas.ts";
import { classLiteral, constantTree } from "./literals.ts";
import { condition, operation } from "./operators.ts";
import { switchExpression } from "./switches.ts";
import { isWritable, memberQualifier, qualifierTree, typeTree, writable } from "./types.ts";
import { typed, type Writer } from "./writer.ts";

/** The class of a `this`, which may be that of an enclosing instance. */
export function classOfThis(out: Writer, expr: Expr): ClassSymbol {
  return out.program.classNamed(expr.type.slice(1, -1));
}

export function thisTree(out: Writer, cls: ClassSymbol): Expression {
  const isPlain = cls === out.currentClass || cls.nesting === Nesting.Anonymous;
  return typed(new This(0, isPlain ? null : out.classNames.nameOf(cls, out, false)), cls.type);
}

/** Whether the simple name of a field of `cls` means that field here. */
function isFieldInScope(out: Writer, cls: ClassSymbol, name: string, isAssigned: boolean): boolean {
  if (out.names.includes(name, cls === out.currentClass ? out.place.ownNames : 0)) return false;
  const holder = out.classes.findLast((it: ClassSymbol): boolean => fieldsNamed(it, name).length > 0);
  if (holder !== cls && (holder !== undefined || cls !== out.currentClass)) return false;
  if (cls !== out.currentClass || isAssigned || out.place.laterFields === Number.POSITIVE_INFINITY) return true;
  // JLS 8.3.3: an initializer may not use a later field by its simple name.
  const { file } = out.currentModel;
  return !file.fields
    .slice(out.place.laterFields)
    .some((field: { nameIndex: number }): boolean => file.pool.utf8(field.nameIndex) === name);
}

/** What the field that turns off assertions is set to. */
function assertionsAreOff(out: Writer): Expression {
  const status = new Call(0, classLiteral(out, out.nest.top.symbol.erasure), [], "desiredAssertionStatus", 0, []);
  return typed(new Unary(0, Operator.Not, typed(status, BOOLEAN)), BOOLEAN);
}

/** Old compilers name the class that declares a field, and not the one through which the source reaches it. */
function qualifyingClass(out: Writer, { member, isStatic, operands: [receiver] }: FieldExpr): ClassSymbol {
  const named = out.program.classNamed(member.owner);
  if (!out.currentModel.isForeign || isStatic || !isDeclaredBelow(out, receiver, named.erasure)) return named;
  const own = out.program.classNamed(typeOf(receiver).slice(1, -1));
  const [found, other] = fieldsNamed(own, member.name);
  return found?.declaringClass === named && other === undefined && !(found.flags & Flag.Private) ? own : named;
}

function field(out: Writer, expr: FieldExpr, isAssigned: boolean): Expression {
  // ECJ's local classes use the field of the class around them.
  const holdsSwitch = out.currentModel.mayHoldAssertionSwitch && expr.member.owner === out.currentModel.name;
  if (isAssertionSwitch(expr) && !holdsSwitch) return assertionsAreOff(out);
  const { owner, descriptor } = expr.member;
  const cls = qualifyingClass(out, expr);
  const symbol = out.program.field(cls, expr.member.name);
  const name = symbol === null && expr.member.name === ASSERTION_SWITCH ? KEPT_ASSERTION_SWITCH : expr.member.name;
  const [source] = expr.operands;
  const isIdle =
    expr.isStatic && source?.kind === "local" && !isSubtype(out.program.typeOf(typeOf(source)), cls.erasure);
  const receiver = isIdle ? undefined : source;
  const primitive =
    name === "TYPE" && receiver === undefined && !isAssigned
      ? owner === "java/lang/Void"
        ? VOID
        : unboxedType(cls.erasure)
      : null;
  if (primitive !== null && cls !== out.currentClass) return classLiteral(out, primitive, cls.erasure);
  const holder =
    receiver === undefined ? cls : receiver.kind === "this" && !expr.isStatic ? classOfThis(out, receiver) : null;
  const isDeclaredThere = holder === out.currentClass || !expr.isStatic || symbol?.declaringClass === cls;
  let tree: Expression;
  let site: Type = cls.type;
  if (
    holder === cls &&
    ((isDeclaredThere && isFieldInScope(out, cls, name, isAssigned)) ||
      (cls.nesting === Nesting.Anonymous && (expr.isStatic || cls !== out.currentClass)))
  ) {
    tree = new Identifier(0, name);
  } else if (receiver === undefined) {
    tree = new FieldAccess(0, memberQualifier(out, cls), name);
  } else {
    const qualifier =
      holder !== null && holder.superclass?.symbol === cls
        ? superTree(out, receiver, holder.superclass)
        : operand(out, receiver, cls.erasure);
    site = capture(upperBoundOf(qualifier.type));
    tree = new FieldAccess(0, qualifier, name);
  }
  const type =
    symbol === null
      ? out.program.typeOf(descriptor)
      : site === ERROR
        ? erasure(symbol.type)
        : fieldTypeIn(site, symbol);
  return typed(tree, isAssigned ? type : capture(type));
}

export function superTree(out: Writer, self: Expr, type: Type): Expression {
  const cls = classOfThis(out, self);
  const isQualified = out.nest.accessedReceivers.has(self) && cls.nesting !== Nesting.Anonymous;
  return typed(
    new Super(0, cls === out.currentClass && !isQualified ? null : out.classNames.nameOf(cls, out, false)),
    type,
  );
}

function arrayOperand(out: Writer, expr: Expr): Expression {
  const tree = expr.kind === "cast" ? castExpression(out, expr, ERROR, false) : value(out, expr, null, false);
  if (upperBoundOf(tree.type).kind === TypeKind.Array) return tree;
  const type = out.program.typeOf(typeOf(expr));
  return cast(out, tree, type.kind === TypeKind.Array ? type : new ArrayType(out.known.object));
}

/** A variable, with its declared type. */
export function place(out: Writer, expr: Expr, isAssigned: boolean): Expression {
  if (expr.kind === "field") return field(out, expr, isAssigned);
  let tree: Expression;
  let type: Type;
  if (expr.kind === "local") {
    const declared = out.declared(expr.variable);
    tree = new Identifier(0, declared.name);
    type = declared.type;
  } else {
    const [array, index] = expr.operands;
    const arrayTree = isNull(array)
      ? cast(out, value(out, array, null, false), new ArrayType(out.program.typeOf(expr.type)))
      : arrayOperand(out, array);
    const arrayType = upperBoundOf(arrayTree.type);
    tree = new ArrayAccess(0, arrayTree, convert(out, index, INT, Context.Argument));
    type = arrayType.kind === TypeKind.Array ? arrayType.element : ERROR;
  }
  return typed(tree, isAssigned ? type : capture(type));
}

/** The `b` of `a = a + b`, where only the types show that it is `a += b`. */
function appendedTo(target: Expr, source: Expr): Expr | null {
  const [first, ...rest] = source.operands;
  if (source.kind !== "concat" || target.kind !== "local" || first.kind !== "part" || first.type !== STRING)
    return null;
  const startsText = rest.length === 1 || rest.slice(0, 2).some((part: Expr): boolean => part.type === STRING);
  return startsText && isLocal(first.operands[0], target.variable) ? plain("concat", STRING, rest) : null;
}

function assignment(out: Writer, [target, source]: readonly Expr[]): Expression {
  const tree = place(out, target, true);
  const appended = isString(tree.type) ? appendedTo(target, source) : null;
  if (appended !== null) return operation(out, compound(Operator.Add, target, appended));
  const written = loose(out, source, tree.type, Context.Assignment);
  out.localTypes.noteValue(target, written.type);
  const needsRawHolder =
    !isWritable(out, tree.type) &&
    conform(out, written, tree.type) !== written &&
    !(tree.type.kind === TypeKind.Variable && tree.type.lowerBound !== null);
  if (needsRawHolder && (tree.kind === Kind.FieldAccess || tree.kind === Kind.ArrayAccess)) {
    const holder = tree.kind === Kind.FieldAccess ? tree.receiver : tree.array;
    const raw = cast(out, holder, erasure(holder.type));
    if (tree.kind === Kind.FieldAccess) tree.receiver = raw;
    else tree.array = raw;
    tree.type = erasure(tree.type);
  }
  return typed(new Assignment(0, tree, conform(out, written, tree.type)), capture(tree.type));
}

/** `isBare`: it initializes a variable of that very type, so `new` can be left out. */
export function arrayLiteral(out: Writer, expr: Expr, isBare: boolean): Expression {
  const type = out.program.typeOf(expr.type);
  const element = type.kind === TypeKind.Array ? type.element : type;
  const elements = expr.operands.map(
    (it: Expr): Expression =>
      it.kind === "arrayLiteral" && it.type === expr.type.slice(1)
        ? arrayLiteral(out, it, true)
        : convert(out, it, element),
  );
  return typed(new NewArray(0, isBare ? null : typeTree(out, element), [], elements), type);
}

function newArray(out: Writer, expr: Expr): Expression {
  const element = out.program.typeOf(expr.type.slice(expr.operands.length));
  const lengths = expr.operands.map((length: Expr): Expression => convert(out, length, INT, Context.Argument));
  return typed(new NewArray(0, typeTree(out, element), lengths, null), out.program.typeOf(expr.type));
}

export function isGenericCall(out: Writer, expr: Expr): boolean {
  return expr.kind === "call" && out.program.method(expr.member)?.type.typeParameters.length !== 0;
}

/** The arms of a reference conditional must not make it a numeric one (JLS 15.25). */
function referenceArm(out: Writer, expr: Expr, arms: readonly Expr[], target: Type, context: Context): Expression {
  const isApart = (other: Expr): boolean => other === expr || isNull(other) || typeOf(other) === "Ljava/lang/String;";
  const mayUnbox = arms.length === 2 && arms.every(isApart) && !arms.some(isNull);
  const isBoxing = boxedPrimitive(expr) !== null;
  if (context === Context.Exact && expr.kind === "cast") return castExpression(out, expr, ERROR, false);
  if (context === Context.Exact) return withoutAddedCast(out, expr, value(out, expr, null, false), out.known.object);
  const tree = isBoxing && !mayUnbox ? value(out, expr, null, false) : loose(out, expr, target, Context.Argument);
  return containsError(target) ? tree : conform(out, tree, target);
}

/** A conditional or switch expression. With `Context.Exact` and a reference type, `target` is only a hint. */
export function choice(out: Writer, expr: Expr, target: Type, context: Context): Expression {
  const arms = armsOf(expr) ?? [];
  const types: Type[] = [];
  // Beside a primitive, a box is unboxed (JLS 15.25, 15.28.1), unless it comes from a generic method.
  const isOwnBox = (arm: Expr): boolean =>
    isUnboxing(arm) && arm.type === descriptorOfType(target) && !isGenericCall(out, withoutCasts(arm.operands[0]));
  const widensArms = expr.kind === "conditional" && !arms.every(isWidening) && !contains(expr, isUnboxing);
  const unboxesArms = !arms.every(isUnboxing) && arms.filter(isUnboxing).every(isOwnBox);
  // With no target, a switch would unbox a `Long` and an `Integer`, and promote them.
  const boxes = arms.map((arm: Expr): Type => out.program.typeOf(typeOf(arm)));
  const mixesBoxes =
    expr.kind === "switch" &&
    (context === Context.Exact || containsError(target)) &&
    boxes.every((type: Type): boolean => !isPrimitive(type) && unboxedType(type) !== null) &&
    new Set(boxes).size > 1;
  const keptApart = (tree: Expression): Expression =>
    mixesBoxes ? cast(out, tree, erasure(lub(out.known, boxes))) : tree;
  const writeArm = (arm: Expr): Expression => {
    const isNarrower = target === INT && "BS".includes(kindOf(arm)) && !isUnboxing(arm);
    const isAssigned = context === Context.Assignment && (expr.kind === "switch" || isNarrower);
    const tree = isPrimitive(target)
      ? ((unboxesArms ? unboxed(out, arm) : null) ??
        (widensArms && isWidening(arm) ? numeric(out, arm.operands[0]) : null) ??
        loose(out, arm, target, isAssigned ? context : Context.Exact))
      : keptApart(referenceArm(out, arm, arms, target, context));
    if (tree.type !== NULL) types.push(boxedType(out.known, tree.type));
    return tree;
  };
  const [test, whenTrue, whenFalse] = expr.operands;
  const tree =
    expr.kind === "switch"
      ? switchExpression(out, expr.statement, writeArm)
      : new Conditional(0, condition(out, test), writeArm(whenTrue), writeArm(whenFalse));
  if (isPrimitive(target)) return typed(tree, target);
  if (tree.kind === Kind.Conditional) {
    const [first, second] = [unboxedType(tree.whenTrue.type), unboxedType(tree.whenFalse.type)];
    if (first !== null && second !== null && first !== second) {
      tree.whenTrue = cast(
        out,
        tree.whenTrue,
        writable(out, containsError(target) || context === Context.Exact ? erasure(lub(out.known, types)) : target),
      );
      types.push(tree.whenTrue.type);
    }
  }
  const widest = types.find((type: Type): boolean => types.every((other: Type): boolean => isSubtype(other, type)));
  if (context !== Context.Exact && !containsError(target))
    return typed(tree, widest !== undefined && isSubtype(widest, target) ? widest : target);
  return typed(tree, types.length === 0 ? NULL : (widest ?? lub(out.known, types)));
}

/**
 * The expression as it is, whatever its context. `hint` is the type that is hoped for; `isTarget` says whether the
 * compiler will know it too.
 */
export function value(out: Writer, expr: Expr, hint: Type | null, isTarget: boolean): Expression {
  const [first] = expr.operands;
  switch (expr.kind) {
    case "constant": {
      const named = out.nest.hasSugar ? out.namedConstants.nameOf(expr, out.classes) : null;
      return named === null ? constantTree(out, expr.constant) : field(out, named, false);
    }
    case "this":
      return thisTree(out, classOfThis(out, expr));
    case "local":
    case "field":
    case "element":
      return place(out, expr, false);
    case "length":
      return typed(new FieldAccess(0, arrayOperand(out, first), "length"), INT);
    case "call":
      return call(out, expr, hint, isTarget);
    case "new":
    case "construct":
      return creation(out, expr, hint, isTarget);
    case "newArray":
      return newArray(out, expr);
    case "arrayLiteral":
      return arrayLiteral(out, expr, false);
    case "assign":
      return assignment(out, expr.operands);
    case "cast":
      return castExpression(out, expr, null, false);
    case "lambda":
    case "reference":
      return functional(out, expr, hint ?? ERROR, true).tree;
    case "conditional":
    case "switch": {
      const kind = kindOf(expr);
      if (kind === "Z") return condition(out, expr);
      return choice(
        out,
        expr,
        kind.length === 1 ? out.program.typeOf(kind === FLAG ? "I" : kind) : ERROR,
        Context.Exact,
      );
    }
    case "nullCheck": {
      const checked = value(out, first, hint, false);
      const objects = qualifierTree(out, out.known.symbol("java/util/Objects"));
      return typed(new Call(0, objects, [], "requireNonNull", 0, [checked]), checked.type);
    }
    default:
      return operation(out, expr);
  }
}

/** The value that a declaration gives to a variable of that type. */
export function initializer(out: Writer, expr: Expr, type: Type): Expression {
  const isBare =
    expr.kind === "arrayLiteral" && type === erasure(type) && isSameErasure(type, out.program.typeOf(expr.type));
  return isBare && out.place.typing === Typing.Inferred ? arrayLiteral(out, expr, true) : convert(out, expr, type);
}
