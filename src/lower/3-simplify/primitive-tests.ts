// `instanceof` with a primitive type on either side (JLS 5.7, a preview feature).
//
//   n instanceof byte  → (int tmp0$ = n, ExactConversionsSupport.isIntToByteExact(tmp0$))
//   o instanceof int   → (Object tmp0$ = o, tmp0$ != null && tmp0$ instanceof Integer)

import { isUnconditionallyExact, unboxedType } from "../../model/conversions.ts";
import { Flag } from "../../model/flags.ts";
import type { ClassSymbol } from "../../model/symbols.ts";
import { type Constant, INT, isPrimitive, isSmallerThanInt, type PrimitiveType, type Type } from "../../model/types.ts";
import type { Expression, InstanceOf } from "../../syntax/tree.ts";
import { Kind } from "../../syntax/tree.ts";
import { newLocal, type TreeBuilder } from "../shared/builder.ts";
import { declaredMethod } from "../shared/lookup.ts";
import type { Lowering } from "../shared/lowering.ts";
import { Sugar } from "../shared/sugar.ts";

/** At the builder's position. The operand has been lowered, and was `constant` before; `lower` lowers the test of its value. */
export function lowerPrimitiveTest(
  lowering: Lowering,
  owner: ClassSymbol,
  node: InstanceOf,
  constant: Constant | null,
  to: Type,
  serial: number,
  lower: (test: Expression) => Expression,
): Expression {
  const build = lowering.build;
  const from = node.expression.type;
  const value = newLocal(`tmp${serial}$`, from, owner, Flag.Synthetic | Flag.Final);
  const read = (): Expression => Object.assign(build.variable(value), { constant });
  const test = isPrimitive(to) ? exactTest(build, read, from, to) : null;
  // The class file stores even a local whose test cannot fail; source need not show that.
  if (test === null && node.expression.kind === Kind.Identifier && !lowering.undoes(Sugar.Linkage))
    return build.boolean(true);
  const sequence = build.sequence([build.declare(value, node.expression)], test ?? build.boolean(true));
  sequence.value = lower(sequence.value);
  return sequence;
}

/** Null if every value passes. */
function exactTest(build: TreeBuilder, value: () => Expression, from: Type, to: PrimitiveType): Expression | null {
  const known = build.known;
  if (isPrimitive(from))
    return isUnconditionallyExact(known, from, to) ? null : exactnessCall(build, value(), from, to);
  const unboxed = unboxedType(from);
  const isPresent = build.isNotNull(value());
  if (unboxed === null) return build.and(isPresent, build.instanceOf(value(), known.box(to)));
  if (isUnconditionallyExact(known, unboxed, to)) return isPresent;
  return build.and(isPresent, exactnessCall(build, value(), unboxed, to));
}

function exactnessCall(build: TreeBuilder, value: Expression, from: PrimitiveType, to: PrimitiveType): Expression {
  const title = ({ name }: PrimitiveType): string => name[0].toUpperCase() + name.slice(1);
  const support = build.known.symbol("java/lang/runtime/ExactConversionsSupport");
  const name = `is${title(isSmallerThanInt(from) ? INT : from)}To${title(to)}Exact`;
  return build.call(null, declaredMethod(support, name), [value]);
}
