// Boxing and unboxing conversions (JLS 5.1.7, 5.1.8), and assignments that need them (JLS 15.14.2, 15.26.2).
//
//   Integer a = 1; int b = a;  → Integer a = Integer.valueOf(1); int b = a.intValue();
//   f().box += 2;              → T $0 = f(); $0.box = Integer.valueOf($0.box.intValue() + 2);

import { promote, unboxedOrSame, unboxedType } from "../../model/conversions.ts";
import { Flag } from "../../model/flags.ts";
import { isSameType } from "../../model/subtyping.ts";
import { type ClassSymbol, Role, type VariableSymbol } from "../../model/symbols.ts";
import { INT, isPrimitive, isReference, type PrimitiveType, type Type } from "../../model/types.ts";
import {
  type CompoundAssignment,
  type Expression,
  isDecrement,
  isPostfixOperator,
  Kind,
  Operator,
  type Statement,
  skipParentheses,
  type Unary,
} from "../../syntax/tree.ts";
import { newLocal, type TreeBuilder, variableOf } from "../shared/builder.ts";
import { copyNode } from "../shared/copy.ts";
import { declaredMethod } from "../shared/lookup.ts";
import { type Lowering, present } from "../shared/lowering.ts";
import { isTypeName } from "../shared/queries.ts";
import { Rewriter } from "../shared/rewriter.ts";
import { Sugar } from "../shared/sugar.ts";

export function box(lowering: Lowering, value: Expression, type: PrimitiveType, target: Type): Expression {
  // The target decides for a constant that is narrowed: `Byte b = 1`.
  const primitive = unboxedType(target) ?? type;
  const boxClass = lowering.known.box(primitive).symbol;
  lowering.note?.("box", value, { from: primitive.name, to: boxClass.name });
  return lowering.build.atStart(value).call(null, declaredMethod(boxClass, "valueOf", [primitive]), [value]);
}

export function unbox(lowering: Lowering, value: Expression, target: PrimitiveType): Expression {
  const build = lowering.build.atStart(value);
  const own = unboxedType(value.type);
  const primitive = own ?? target;
  const boxType = lowering.known.box(primitive);
  lowering.note?.("unbox", value, { from: boxType.symbol.name, to: primitive.name });
  const receiver = own === null ? build.cast(boxType, value) : value;
  return build.call(receiver, declaredMethod(boxType.symbol, `${primitive.name}Value`));
}

/** Evaluates the parts of a variable once, into temporaries, so that the variable can be named twice. */
class Temporaries {
  private readonly declarations: Statement[] = [];

  constructor(
    private readonly build: TreeBuilder,
    private readonly owner: ClassSymbol,
  ) {}

  stable(variable: Expression): Expression {
    const bare = skipParentheses(variable);
    if (bare.kind === Kind.Cast) return this.stable(bare.expression);
    if (bare.kind === Kind.FieldAccess && !isTypeName(bare.receiver)) {
      const field = this.build.field(this.saved(bare.receiver, bare.receiver.type), present(variableOf(bare)));
      field.type = bare.type;
      field.qualifyingType = bare.qualifyingType;
      return field;
    }
    if (bare.kind !== Kind.ArrayAccess) return bare;
    const array = this.saved(bare.array, bare.array.type);
    return this.build.element(array, this.saved(bare.index, INT));
  }

  saved(value: Expression, type: Type): Expression {
    const bare = skipParentheses(value);
    if (bare.kind === Kind.Literal || bare.kind === Kind.Super || bare.kind === Kind.This) return bare;
    const symbol = bare.kind === Kind.Identifier ? variableOf(bare) : null;
    if (symbol !== null && symbol.role !== Role.Field && symbol.flags & Flag.Final) return bare;
    // `() -> f().box++` with `-g`: javac names these by an identity hash code, which cannot be matched.
    const temporary = newLocal(`$${this.declarations.length}`, type, this.owner, Flag.Synthetic | Flag.Final);
    const converted = isSameType(bare.type, type) ? bare : this.build.atStart(bare).cast(type, bare);
    this.declarations.push(this.build.declare(temporary, converted));
    return this.build.variable(temporary);
  }

  before(statements: readonly Statement[], value: Expression): Expression {
    const all = this.declarations.concat(statements);
    return all.length === 0 ? value : this.build.sequence(all, value);
  }
}

/** `v op= e` as `v = (T) (v op e)`. The result is yet to be lowered. */
export function expandCompound(lowering: Lowering, owner: ClassSymbol, node: CompoundAssignment): Expression {
  const build = lowering.build.atStart(node);
  const temporaries = new Temporaries(build, owner);
  const target = temporaries.stable(node.target);
  const read = isSameType(target.type, node.type) ? copyNode(target) : build.cast(node.type, copyNode(target));
  const operation = build.binary(node.operator, read, node.value, node.leftType, node.leftType);
  operation.rightType = node.rightType;
  const isBoxed = isReference(target.type) && isPrimitive(node.leftType);
  const value = isBoxed ? build.cast(unboxedOrSame(node.type), operation) : operation;
  const store = build.assign(target, value);
  // The JVM knows what was stored in a generic field; javac, reading desugared source, must be told.
  const needsCast = !isSameType(target.type, node.type) && !lowering.undoes(Sugar.Linkage);
  return temporaries.before([], needsCast ? build.cast(node.type, store) : build.typed(store, node.type));
}

/** `++` or `--` on a box, as a compound assignment. The result is yet to be lowered. */
export function expandIncrement(lowering: Lowering, owner: ClassSymbol, node: Unary): Expression {
  const build = lowering.build.atStart(node);
  const isUp = !isDecrement(node.operator);
  const type = node.operand.type;
  const promoted = promote(unboxedOrSame(type), INT);
  const step = (target: Expression): Expression =>
    build.typed(
      build.compound(isUp ? Operator.Add : Operator.Subtract, target, build.int(1), promoted, promoted),
      type,
    );
  if (!isPostfixOperator(node.operator)) return step(node.operand);
  const temporaries = new Temporaries(build, owner);
  const target = temporaries.stable(node.operand);
  const before = temporaries.saved(target.type === type ? copyNode(target) : build.cast(type, copyNode(target)), type);
  return temporaries.before([build.statement(step(target))], before);
}

class UpdateSearch extends Rewriter {
  isFound = false;

  constructor(private readonly symbol: VariableSymbol) {
    super();
  }

  override expression(node: Expression): Expression {
    const isUnary = node.kind === Kind.Unary || node.kind === Kind.NullCheck;
    const subject = node.kind === Kind.CompoundAssignment ? node.target : isUnary ? node.operand : null;
    if (subject !== null && variableOf(subject) === this.symbol) {
      this.isFound = true;
    } else if (node.constant === null) this.operands(node);
    return node;
  }
}

/** javac also expands `v op= e` if `e` applies a unary operator, a null check or a compound assignment to `v`. */
export function touchesOwnTarget(node: CompoundAssignment): boolean {
  const kind = node.value.kind;
  if (kind === Kind.Literal || kind === Kind.Identifier) return false;
  const symbol = variableOf(node.target);
  if (symbol === null) return false;
  const search = new UpdateSearch(symbol);
  search.expression(node.value);
  return search.isFound;
}
