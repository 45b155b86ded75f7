// Switches on enums, and the default that the compiler adds to an exhaustive switch (JLS 14.11, 15.28).

import type { MemberReference } from "../../classfile/constant-pool.ts";
import { Flag } from "../../model/flags.ts";
import { enumConstantsOf, readSwitchMap } from "../classes/enum-tables.ts";
import type { ClassModel } from "../classes/model.ts";
import { isCallTo, isNull, isSwitchMap, Unstructured } from "../ir/expressions.ts";
import type { CaseLabel, SwitchCase, SwitchStmt } from "../ir/statements.ts";
import { localStore, type Stmt } from "../ir/statements.ts";
import type { Program } from "../program.ts";

/** The constants' names by their number in the array that the switch goes through. */
function mappedConstants(program: Program, map: MemberReference): Map<number, string> {
  const file = program.fileOf(map.owner);
  if (file === null) throw new Unstructured(`its switch needs the class ${map.owner}, which is missing`);
  return new Map(
    [...readSwitchMap(file, map.name)].map(([number, { name }]: [number, MemberReference]): [number, string] => [
      number,
      name,
    ]),
  );
}

/** The names by ordinal, if the enum is in the same top-level class, where the compiler needs no map. */
function ownConstants(cls: ClassModel, owner: string): Map<number, string> | null {
  const symbol = cls.nest.classes.get(owner)?.symbol;
  return symbol === undefined || (symbol.flags & Flag.Enum) === 0 ? null : new Map(enumConstantsOf(symbol).entries());
}

export function restoreEnumSwitch(statement: SwitchStmt, cls: ClassModel): void {
  const { value } = statement;
  const map = value.kind === "element" ? value.operands[0] : null;
  const isMapped = map !== null && isSwitchMap(map);
  const call = isMapped ? value.operands[1] : value;
  if (!isCallTo(call, null, "ordinal") || call.operands.length !== 1) return;
  const names = isMapped ? mappedConstants(cls.nest.program, map.member) : ownConstants(cls, call.member.owner);
  const isKnown = (label: CaseLabel): boolean => label.kind === "default" || names?.has(label.key) === true;
  if (
    names === null ||
    !(isMapped || statement.cases.every((group: SwitchCase): boolean => group.labels.every(isKnown)))
  )
    return;
  statement.value = call.operands[0];
  if (statement.value.kind === "local") statement.value.variable.knownSupertype = `L${call.member.owner};`;
  for (const group of statement.cases) {
    group.labels = group.labels.filter(isKnown).map((label: CaseLabel): CaseLabel => {
      const name = names.get(label.key);
      return name === undefined ? label : { kind: "enum", key: label.key, owner: call.member.owner, name };
    });
  }
}

/** The compiler puts its own default first. */
export function dropImplicitDefault(statement: SwitchStmt): void {
  const [first, second] = statement.cases;
  if (second === undefined || first.labels.length !== 1 || first.labels[0].kind !== "default") return;
  const [only] = first.body;
  if (only?.kind !== "throw" || only.value.kind !== "new" || !only.value.operands.every(isNull)) return;
  const { owner } = only.value.member;
  if (owner !== "java/lang/MatchException" && owner !== "java/lang/IncompatibleClassChangeError") return;
  if (statement.selector === null && second.labels[0]?.kind !== "enum") return;
  statement.cases.shift();
  statement.isExhaustive = true;
}

/** Of a switch without labels, only the value that it would go by is left. */
export function restoreEmptySwitches(block: Stmt[], cls: ClassModel): void {
  for (const [i, statement] of block.entries()) {
    const store = localStore(statement);
    const value = store?.variable.slot === -1 ? store.value : undefined;
    if (value?.kind !== "element" || !isSwitchMap(value.operands[0])) continue;
    const empty: SwitchStmt = {
      kind: "switch",
      at: statement.at,
      value,
      cases: [],
      selector: null,
      isExhaustive: false,
    };
    restoreEnumSwitch(empty, cls);
    block[i] = empty;
  }
}
