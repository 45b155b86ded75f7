// Boxing and unboxing conversions (JLS 5.1.7, 5.1.8).
//
//   Integer a = 1; int b = a;  → Integer a = Integer.valueOf(1); int b = a.intValue();

import { unboxedType } from "../../model/conversions.ts";
import type { PrimitiveType, Type } from "../../model/types.ts";
import type { Expression } from "../../syntax/tree.ts";
import { declaredMethod } from "../shared/lookup.ts";
import type { Lowering } from "../shared/lowering.ts";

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
