import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { OPCODES, Op, slotsOf } from "../../../src/classfile/opcodes.ts";
import { OPERATIONS } from "../../../src/vm/execution/operations.ts";
import { doubleToLong, longSlots, longToBigInt, longToFloat, wide } from "../../../src/vm/heap/longs.ts";

const SETTINGS = { seed: 25, numRuns: 20_000 };

/** Of every size, and often next to a power of two. */
const longs = fc
  .tuple(fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n), fc.integer({ min: 0, max: 63 }), fc.integer({ min: -3, max: 6 }))
  .map(([bits, shift, near]) =>
    BigInt.asIntN(64, near > 2 ? bits >> BigInt(shift) : (1n << BigInt(shift)) * (bits < 0n ? -1n : 1n) + BigInt(near)),
  );

function run(opcode: Op, ...slots: number[]): bigint {
  const [a, b, c, d] = slots;
  const low = OPERATIONS[opcode]?.run(a, b, c, d) as number;
  expect([low | 0, wide.high | 0]).toEqual([low, wide.high]);
  return longToBigInt(low, wide.high);
}

describe("longs as pairs of ints", () => {
  it.each([
    ["ladd", Op.ladd, (a, b) => a + b],
    ["lsub", Op.lsub, (a, b) => a - b],
    ["lmul", Op.lmul, (a, b) => a * b],
    ["ldiv", Op.ldiv, (a, b) => a / b],
    ["lrem", Op.lrem, (a, b) => a % b],
    ["lshl", Op.lshl, (a, b) => a << (b & 63n)],
    ["lshr", Op.lshr, (a, b) => a >> (b & 63n)],
    ["lushr", Op.lushr, (a, b) => BigInt.asUintN(64, a) >> (b & 63n)],
  ])("%s agrees with BigInt", (_, opcode, expected) => {
    const property = fc.property(longs, longs, (a, b) => {
      return b === 0n || run(opcode, ...longSlots(a), ...longSlots(b)) === BigInt.asIntN(64, expected(a, b));
    });
    fc.assert(property, SETTINGS);
  });

  it("rounds to a float once", () => {
    // As a double this is halfway between two floats, though it lies above.
    expect(longToFloat(...longSlots(2n ** 60n + 2n ** 36n + 1n))).toBe(2 ** 60 + 2 ** 37);
    expect(longToFloat(...longSlots(-(2n ** 60n + 2n ** 36n + 1n)))).toBe(-(2 ** 60 + 2 ** 37));
    expect(longToFloat(...longSlots(2n ** 60n + 2n ** 36n))).toBe(2 ** 60);
  });

  it("saturates a double", () => {
    const convert = (value: number) => longToBigInt(doubleToLong(value), wide.high);
    expect([Number.NaN, 1e30, -1e30, -1.9, 2 ** 62].map(convert)).toEqual([
      0n,
      2n ** 63n - 1n,
      -(2n ** 63n),
      -1n,
      2n ** 62n,
    ]);
  });
});

describe("the text that compiled code has for an instruction", () => {
  const ints = fc.oneof(fc.integer(), fc.constantFrom(0, 1, -1, 31, 32, 0x7fffffff, -0x80000000));
  const written = OPERATIONS.flatMap((operation, opcode) =>
    operation?.text.length ? [{ ...operation, ...OPCODES[opcode] }] : [],
  );

  it.each(written)("means what the interpreter does for $mnemonic", ({ run, text, pops, pushes, mnemonic }) => {
    const body = `const $L=${text[0]};return [$L,${text[1] ?? 0}]`;
    const evaluate = new Function("imul,fround,$0,$1,$2,$3", body).bind(null, Math.imul, Math.fround);
    const slot = pops[0] === "F" ? fc.float() : pops[0] === "D" ? fc.double() : ints;
    const property = fc.property(fc.array(slot, { minLength: 4, maxLength: 4 }), ([a, b, c, d]) => {
      if (/^i(div|rem)/.test(mnemonic) && b === 0) return true;
      const low = run(a, b, c, d);
      const [textLow, textHigh] = evaluate(...[a, b, c, d].slice(0, slotsOf(pops)));
      return Object.is(low, textLow) && (pushes !== "J" || wide.high === textHigh);
    });
    fc.assert(property, { ...SETTINGS, numRuns: 1000 });
  });
});
