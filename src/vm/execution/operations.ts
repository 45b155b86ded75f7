// The meaning of each arithmetic instruction, for both tiers.

import { Op } from "../../classfile/opcodes.ts";
import {
  addLongs,
  compareLongs,
  divideLongs,
  doubleToLong,
  longToDouble,
  longToFloat,
  multiplyLongs,
  pair,
  remainderOfLongs,
  shiftLongLeft,
  shiftLongRight,
  shiftLongRightUnsigned,
  subtractLongs,
} from "../heap/longs.ts";

export interface Operation {
  /** Takes the operands' slots, deepest first. A long result leaves its high word in `wide`. No divisor is zero. */
  readonly run: (a: number, b: number, c: number, d: number) => number;
  /**
   * The same as JavaScript text, where a call would cost more than the work: one expression for each word of the result,
   * over the slots `$0` to `$3`; the high word may use the low one as `$L`. Without it, compiled code calls `run`.
   */
  readonly text: readonly string[];
}

function op(run: Operation["run"], ...text: string[]): Operation {
  return { run, text };
}

export function doubleToInt(value: number): number {
  return value >= 0x7fffffff ? 0x7fffffff : value <= -0x80000000 ? -0x80000000 : value | 0;
}

const { fround, imul } = Math;

const TABLE: Readonly<Partial<Record<Op, Operation>>> = {
  [Op.iadd]: op((a, b) => (a + b) | 0, "$0+$1|0"),
  [Op.isub]: op((a, b) => (a - b) | 0, "$0-$1|0"),
  [Op.imul]: op((a, b) => imul(a, b), "imul($0,$1)"),
  [Op.idiv]: op((a, b) => (a / b) | 0, "$0/$1|0"),
  [Op.irem]: op((a, b) => (a % b) | 0, "$0%$1|0"),
  [Op.ineg]: op((a) => -a | 0, "0-$0|0"),
  [Op.ishl]: op((a, b) => a << b, "$0<<$1"),
  [Op.ishr]: op((a, b) => a >> b, "$0>>$1"),
  [Op.iushr]: op((a, b) => (a >>> b) | 0, "$0>>>$1|0"),
  [Op.iand]: op((a, b) => a & b, "$0&$1"),
  [Op.ior]: op((a, b) => a | b, "$0|$1"),
  [Op.ixor]: op((a, b) => a ^ b, "$0^$1"),

  // The carry is worked out from the top bits, since a branch on it could not be predicted.
  [Op.ladd]: op(addLongs, "$0+$2|0", "$1+$3+(($0&$2|($0|$2)&~$L)>>>31)|0"),
  [Op.lsub]: op(subtractLongs, "$0-$2|0", "$1-$3-((~$0&$2|~($0^$2)&$L)>>>31)|0"),
  [Op.lmul]: op(
    multiplyLongs,
    "imul($0,$2)",
    "imul($1,$2)+imul($0,$3)+((($0>>>0)*($2>>>0)-($L>>>0))*2.3283064365386963e-10+.5|0)|0",
  ),
  [Op.ldiv]: op(divideLongs),
  [Op.lrem]: op(remainderOfLongs),
  [Op.lneg]: op((a, b) => subtractLongs(0, 0, a, b), "0-$0|0", "0-$1-(($0|$L)>>>31)|0"),
  [Op.lshl]: op(shiftLongLeft),
  [Op.lshr]: op(shiftLongRight),
  [Op.lushr]: op(shiftLongRightUnsigned),
  [Op.land]: op((a, b, c, d) => pair(a & c, b & d), "$0&$2", "$1&$3"),
  [Op.lor]: op((a, b, c, d) => pair(a | c, b | d), "$0|$2", "$1|$3"),
  [Op.lxor]: op((a, b, c, d) => pair(a ^ c, b ^ d), "$0^$2", "$1^$3"),

  [Op.fadd]: op((a, b) => fround(a + b), "fround($0+$1)"),
  [Op.fsub]: op((a, b) => fround(a - b), "fround($0-$1)"),
  [Op.fmul]: op((a, b) => fround(a * b), "fround($0*$1)"),
  [Op.fdiv]: op((a, b) => fround(a / b), "fround($0/$1)"),
  [Op.frem]: op((a, b) => a % b, "$0%$1"),
  [Op.fneg]: op((a) => -a, "-$0"),
  [Op.dadd]: op((a, _, c) => a + c, "$0+$2"),
  [Op.dsub]: op((a, _, c) => a - c, "$0-$2"),
  [Op.dmul]: op((a, _, c) => a * c, "$0*$2"),
  [Op.ddiv]: op((a, _, c) => a / c, "$0/$2"),
  [Op.drem]: op((a, _, c) => a % c, "$0%$2"),
  [Op.dneg]: op((a) => -a, "-$0"),

  [Op.i2l]: op((a) => pair(a, a >> 31), "$0", "$0>>31"),
  [Op.i2f]: op((a) => fround(a), "fround($0)"),
  [Op.i2d]: op((a) => a, "$0"),
  [Op.l2i]: op((a) => a, "$0"),
  [Op.l2f]: op(longToFloat),
  [Op.l2d]: op(longToDouble, "$1*4294967296+($0>>>0)"),
  [Op.f2i]: op(doubleToInt),
  [Op.f2l]: op(doubleToLong),
  [Op.f2d]: op((a) => a, "$0"),
  [Op.d2i]: op(doubleToInt),
  [Op.d2l]: op(doubleToLong),
  [Op.d2f]: op((a) => fround(a), "fround($0)"),
  [Op.i2b]: op((a) => (a << 24) >> 24, "$0<<24>>24"),
  [Op.i2c]: op((a) => a & 0xffff, "$0&65535"),
  [Op.i2s]: op((a) => (a << 16) >> 16, "$0<<16>>16"),

  [Op.lcmp]: op(compareLongs),
  [Op.fcmpl]: op((a, b) => (a > b ? 1 : a === b ? 0 : -1)),
  [Op.fcmpg]: op((a, b) => (a < b ? -1 : a === b ? 0 : 1)),
  [Op.dcmpl]: op((a, _, c) => (a > c ? 1 : a === c ? 0 : -1)),
  [Op.dcmpg]: op((a, _, c) => (a < c ? -1 : a === c ? 0 : 1)),
};

/** By opcode. */
export const OPERATIONS: readonly (Operation | undefined)[] = Array.from(
  { length: Op.dcmpg + 1 },
  (_, opcode) => TABLE[opcode as Op],
);

/** For `pop` to `swap`: how many slots they take, and which of those they push, counted from the deepest. */
export const SHUFFLES: readonly (readonly [number, readonly number[]])[] = [
  [1, []],
  [2, []],
  [1, [0, 0]],
  [2, [1, 0, 1]],
  [3, [2, 0, 1, 2]],
  [2, [0, 1, 0, 1]],
  [3, [1, 2, 0, 1, 2]],
  [4, [2, 3, 0, 1, 2, 3]],
  [2, [1, 0]],
];
