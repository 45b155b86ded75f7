// `instanceof` with a primitive type (JLS 5.7, a preview feature) stores its operand, and tests what it has stored.

import { Op } from "../../classfile/opcodes.ts";
import { primitiveIn } from "../ir/boxing.ts";
import { type Operation, type Operations, Pseudo } from "./operations.ts";
import type { Webs } from "./webs.ts";

/** Stands for the type that a box holds, or any wider one. */
export const UNBOXED_TYPE: string = "";
export const EXACTNESS: string = "java/lang/runtime/ExactConversionsSupport";
const TRUTH: readonly Op[] = [Op.ldc, Op.goto, Op.ldc];

/** The type that a call of `ExactConversionsSupport` tests for; null if it is no such call. */
function exactTarget({ member }: Operation): string | null {
  const name = member?.owner === EXACTNESS ? /To(\w+)Exact$/.exec(member.name)?.[1] : undefined;
  return name === undefined ? null : name === "Long" ? "J" : name[0];
}

/** The tested type and the end of the test, if one starts with the store at `at`. */
function testAt(operations: Operations, at: number): [string, number] | null {
  const { list } = operations;
  const isOwnLoad = (index: number): boolean => list[index]?.isLoad && list[index].slot === list[at].slot;
  if (!isOwnLoad(at + 1)) return null;
  const exact = exactTarget(list[at + 2]);
  if (exact !== null) return [exact, at + 3];
  if (!operations.matches(at + 2, Op.ifnull)) return null;
  let found: [string | null, number] = [UNBOXED_TYPE, at + 3];
  const test = list[at + 4]?.instruction;
  if (isOwnLoad(at + 3) && test?.op === Op.instanceof) {
    found = [primitiveIn(test.type), at + 6];
  } else if (isOwnLoad(at + 3)) {
    const call = list.findIndex(
      (it: Operation, i: number): boolean => i > at && i < at + 8 && exactTarget(it) !== null,
    );
    found = [call < 0 ? null : exactTarget(list[call]), call + 2];
  }
  const [type, truth] = found;
  const isComputed =
    operations.matches(truth, ...TRUTH) && list[truth].intValue === 1 && list[truth + 2].intValue === 0;
  return type !== null && isComputed && list[at + 2].targets[0] === truth + 2 ? [type, truth + TRUTH.length] : null;
}

export function replacePrimitiveTests(operations: Operations, webs: Webs): void {
  const { list } = operations;
  for (let at = 0; at < list.length - 2; at++) {
    const found = list[at].isStore ? testAt(operations, at) : null;
    if (found === null) continue;
    const [type, end] = found;
    const isUsedElsewhere = (it: Operation, i: number): boolean =>
      (i < at || i >= end) && it.slot >= 0 && webs.find(i) === webs.find(at);
    if (list.some(isUsedElsewhere)) continue;
    operations.remove(at + 1, end);
    list[at].become(Pseudo.PrimitiveTest);
    list[at].testedType = type;
  }
}
