// Instructions that push a constant, and that convert between primitive types (JVMS 2.11.2, 2.11.4).

import { Op } from "../classfile/opcodes.ts";
import { opcodeOffset } from "../lower/shared/opcodes.ts";
import { convertConstant } from "../model/constants.ts";
import { Role, SymbolKind } from "../model/symbols.ts";
import { type Constant, fitsInInt, INT, isNumeric, type Type, TypeKind } from "../model/types.ts";
import { type Expression, Kind } from "../syntax/tree.ts";
import { wordsOf } from "./descriptors.ts";
import type { Emitter } from "./emitter.ts";
import type { ClassPool } from "./pool.ts";

export function pushInt(e: Emitter, value: number): void {
  const code = e.code;
  if (value >= -1 && value <= 5) code.compute(Op.iconst_0 + value, 0, INT);
  else if (value >= -128 && value <= 127) {
    if (!code.op(Op.bipush, 0)) return;
    code.out.u1(value);
    code.push(INT);
  } else if (value >= -32768 && value <= 32767) code.compute2(Op.sipush, value, 0, INT);
  else pushFromPool(e, e.pool.constant(value, INT), INT);
}

/** Pushes `value`, a constant of type `from`, as a `to`. */
export function pushConstant(e: Emitter, value: Constant, from: Type, to: Type): void {
  if (typeof value === "string") {
    pushFromPool(e, e.pool.constant(value, from), e.context.known.string);
    return;
  }
  const type = isNumeric(to) ? to : from;
  const converted = convertConstant(value, from, type);
  if (fitsInInt(type)) {
    pushInt(e, Number(converted));
    return;
  }
  const opcode = shortFormOf(converted, type);
  if (opcode === Op.nop) pushFromPool(e, e.pool.constant(converted, type), type);
  else e.code.compute(opcode, 0, type);
}

function shortFormOf(value: Constant, type: Type): Op {
  if (type.kind === TypeKind.Long) return value === 0n ? Op.lconst_0 : value === 1n ? Op.lconst_1 : Op.nop;
  const isFloat = type.kind === TypeKind.Float;
  if (Object.is(value, 0)) return isFloat ? Op.fconst_0 : Op.dconst_0;
  if (value === 1) return isFloat ? Op.fconst_1 : Op.dconst_1;
  return value === 2 && isFloat ? Op.fconst_2 : Op.nop;
}

export function pushFromPool(e: Emitter, index: number, type: Type): void {
  const code = e.code;
  if (wordsOf(type) === 2) code.compute2(Op.ldc2_w, index, 0, type);
  else if (index > 0xff) code.compute2(Op.ldc_w, index, 0, type);
  else if (code.op(Op.ldc, 0)) {
    code.out.u1(index);
    code.push(type);
  }
}

/** From and to `int`, `long`, `float` and `double`. */
const CONVERSIONS: readonly (readonly Op[])[] = [
  [Op.nop, Op.i2l, Op.i2f, Op.i2d],
  [Op.l2i, Op.nop, Op.l2f, Op.l2d],
  [Op.f2i, Op.f2l, Op.nop, Op.f2d],
  [Op.d2i, Op.d2l, Op.d2f, Op.nop],
];

/** Converts the value on the stack. `(short) aByte` → `i2s`, although nothing can be lost. */
export function convert(e: Emitter, from: Type, to: Type): void {
  if (from === to || !isNumeric(from) || !isNumeric(to)) return;
  const source = opcodeOffset(from);
  const target = opcodeOffset(to);
  if (source !== target) e.code.compute(CONVERSIONS[source][target], wordsOf(from), to);
  if (to.kind === TypeKind.Byte) e.code.compute(Op.i2b, 1, INT);
  else if (to.kind === TypeKind.Char) e.code.compute(Op.i2c, 1, INT);
  else if (to.kind === TypeKind.Short) e.code.compute(Op.i2s, 1, INT);
}

/** Puts the classes whose fields a folded expression names in the pool, where tools look for dependencies. */
export function nameClassesOfConstant(pool: ClassPool, expression: Expression): void {
  let later: Expression[] | null = null;
  for (let tree: Expression | undefined = expression; tree !== undefined; ) {
    switch (tree.kind) {
      case Kind.Parenthesized:
      case Kind.Cast:
        tree = tree.expression;
        continue;
      case Kind.Unary:
        tree = tree.operand;
        continue;
      case Kind.Binary:
        later ??= [];
        later.push(tree.right);
        tree = tree.left;
        continue;
      case Kind.Conditional:
        later ??= [];
        later.push(tree.whenFalse, tree.whenTrue);
        tree = tree.condition;
        continue;
      case Kind.Identifier:
        if (tree.symbol?.kind === SymbolKind.Variable && tree.symbol.role === Role.Field) {
          pool.class(tree.importedFrom ?? tree.symbol.declaringClass);
        }
        break;
      case Kind.FieldAccess:
        if (tree.receiver.type.kind === TypeKind.Class) pool.type(tree.receiver.type);
        break;
    }
    tree = later?.pop();
  }
}
