import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { foldBinary } from "../../src/check/expressions/folding.ts";
import { convertConstant } from "../../src/model/constants.ts";
import { DOUBLE, FLOAT, INT, LONG } from "../../src/model/types.ts";
import { Operator } from "../../src/syntax/tree.ts";
import { keysOf } from "./support.ts";

/** A loop on a constant true condition makes the next statement unreachable; any other condition does not. */
function isConstantTrue(condition: string, members = ""): boolean {
  return keysOf(`while (${condition}) {} int after;`, members).join() === "unreachable.stmt";
}

describe("constant expressions", () => {
  it.each([
    "Integer.MIN_VALUE / -1 == Integer.MIN_VALUE",
    "-7 % 3 == -1 && -7L / 2 == -3",
    "1 << 33 == 2 && 1L << 65 == 2 && -1 >>> 1L == Integer.MAX_VALUE",
    "(byte) 200 == -56 && (char) -1 == 65535 && (int) 1e20 == Integer.MAX_VALUE && (long) Double.NaN == 0",
    "0.1f + 0.2f != 0.1 + 0.2 && 16777217 == 16777216f",
    "1 / -0.0 < 0 && 1.0 / -0 > 0 && Double.NaN != Double.NaN",
    '"" + 1.0f + \'c\' + 1e7 + (char) 65 + true == "1.0c1.0E7Atrue"',
    '(true ? \'a\' : 0) + "" == "a"',
  ])("folds %s", (condition) => {
    expect(isConstantTrue(condition)).toBe(true);
  });

  it.each(["1 / 0 == 0", '(Object) "" == ""', "this.ONE == 1", "BOXED == 1"])("does not fold %s", (condition) => {
    expect(isConstantTrue(condition, "final int ONE = 1; static final Integer BOXED = 1;")).toBe(false);
  });

  it("follows constants that are declared later, and stops at a cycle", () => {
    const members = "static final int A = Test.B + 1, B = 2, X = Test.Y, Y = Test.X;";
    expect(isConstantTrue("A == 3", members)).toBe(true);
    expect(isConstantTrue("X == 0", members)).toBe(false);
  });

  it("rounds a long to a float once", () => {
    const justAboveHalfway = (1n << 60n) + (1n << 36n) + 1n;
    expect(convertConstant(justAboveHalfway, LONG, FLOAT)).toBe(2 ** 60 + 2 ** 37);
    expect(convertConstant(justAboveHalfway, LONG, DOUBLE)).toBe(2 ** 60 + 2 ** 36);
  });

  it("gives int arithmetic the low bits of long arithmetic", () => {
    const operators = fc.constantFrom(
      Operator.Add,
      Operator.Subtract,
      Operator.Multiply,
      Operator.Divide,
      Operator.Remainder,
    );
    const property = fc.property(operators, fc.integer(), fc.integer(), (operator, a, b) => {
      const wide = foldBinary(operator, BigInt(a), BigInt(b), LONG);
      expect(foldBinary(operator, a, b, INT)).toBe(wide === null ? null : convertConstant(wide, LONG, INT));
    });
    fc.assert(property, { seed: 25, numRuns: 500 });
  });
});
