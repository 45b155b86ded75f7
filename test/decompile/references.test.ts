import { expect, it } from "vitest";
import type { ReferenceExpr } from "../../src/decompile/ir/expressions.ts";
import { asLambda } from "../../src/decompile/ir/references.ts";

function countOf(argument: string): ReferenceExpr {
  return {
    kind: "reference",
    type: "Ljava/util/function/ToIntFunction;",
    operands: [],
    target: { instantiated: `(${argument})I`, markers: [] },
    member: { owner: "Lib", name: "count", descriptor: "([Ljava/lang/Object;)I", isInterface: false },
    form: "static",
    receiverType: "Ljava/lang/Object;",
  };
}

it("makes no lambda that would cast one variable argument to their array", () => {
  expect(asLambda(countOf("Ljava/lang/String;"), "", 0)).toBeNull();
  expect(asLambda(countOf("[I"), "", 0)).toBeNull();
  expect(asLambda(countOf("[Ljava/lang/String;"), "", 0)?.kind).toBe("lambda");
});
