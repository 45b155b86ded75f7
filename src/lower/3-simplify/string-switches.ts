// A switch on a string becomes two: `hashCode` and `equals` choose an index, and the original switch runs on that.
//
//   switch (s) { case "a": A }
//   → String s0$ = s; int tmp1$ = -1;
//     switch (s0$.hashCode()) { case 97: if (s0$.equals("a")) tmp1$ = 0; break; }
//     switch (tmp1$) { case 0: A }

import { Flag } from "../../model/flags.ts";
import type { ClassSymbol } from "../../model/symbols.ts";
import { INT } from "../../model/types.ts";
import { type Case, type Expression, Kind, type Statement, type Switch } from "../../syntax/tree.ts";
import { newLocal } from "../shared/builder.ts";
import { declaredMethod } from "../shared/lookup.ts";
import type { Lowering } from "../shared/lowering.ts";
import { stringHash } from "../shared/queries.ts";

/** Changes `node`, and gives the statements that must come before it. `serial` numbers the two variables. */
export function indexStrings(lowering: Lowering, owner: ClassSymbol, node: Switch, serial: number): Statement[] {
  const { known } = lowering;
  const build = lowering.build.atStart(node);
  const text = newLocal(`s${serial}$`, known.string, owner, Flag.Synthetic | Flag.Final);
  const index = newLocal(`tmp${serial + 1}$`, INT, owner);
  const equals = declaredMethod(known.string.symbol, "equals");

  // Labels that share a hash code are tried last to first.
  const tests = new Map<number, Statement>();
  const hashes: string[] = [];
  node.cases.forEach((clause: Case, position: number): void => {
    const label = clause.labels[0];
    if (label.kind === Kind.DefaultLabel) return;
    const value = String((label as Expression).constant);
    const hash = stringHash(value);
    const isEqual = build.call(build.variable(text), equals, [build.string(value)]);
    tests.set(hash, build.if(isEqual, build.store(index, build.int(position)), tests.get(hash) ?? null));
    if (lowering.note !== null) hashes.push(`${hash} ${value}`);
    clause.labels = [build.int(position)];
  });
  lowering.note?.("string-switch", node, { hashes, collisions: hashes.length - tests.size });

  const byHash = build.switch(build.call(build.variable(text), declaredMethod(known.string.symbol, "hashCode")), []);
  byHash.cases = Array.from(
    tests,
    ([hash, test]: [number, Statement]): Case => build.case(build.int(hash), [test, build.break(byHash)]),
  );
  const statements = [build.declare(text, node.selector), build.declare(index, build.int(-1)), byHash];
  node.selector = build.variable(index);
  return statements;
}
