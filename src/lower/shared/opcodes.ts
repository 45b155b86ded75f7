// The instruction for each arithmetic, shift and bitwise operator. The names of accessors are made from these too.

import { Op } from "../../classfile/opcodes.ts";
import { fitsInInt, TypeKind } from "../../model/types.ts";
import { Operator } from "../../syntax/tree.ts";

export function intOpcodeOf(operator: Operator): Op {
  switch (operator) {
    case Operator.Add:
      return Op.iadd;
    case Operator.Subtract:
      return Op.isub;
    case Operator.Multiply:
      return Op.imul;
    case Operator.Divide:
      return Op.idiv;
    case Operator.Remainder:
      return Op.irem;
    case Operator.ShiftLeft:
      return Op.ishl;
    case Operator.ShiftRight:
      return Op.ishr;
    case Operator.UnsignedShiftRight:
      return Op.iushr;
    case Operator.BitAnd:
      return Op.iand;
    case Operator.BitOr:
      return Op.ior;
    case Operator.BitXor:
      return Op.ixor;
    default:
      throw new Error(`the operator ${operator} has no instruction`);
  }
}

/** The distance from the `int` form of an instruction to the form for this type (JVMS 2.11.1). */
export function opcodeOffset(type: { readonly kind: number }): number {
  if (fitsInInt(type)) return 0;
  return type.kind === TypeKind.Long ? 1 : type.kind === TypeKind.Float ? 2 : type.kind === TypeKind.Double ? 3 : 4;
}
