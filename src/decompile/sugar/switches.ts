// Switches on enums, and the default that the compiler adds to an exhaustive switch (JLS 14.11, 15.28).

import { decodeMethod } from "../../classfile/code-decoder.ts";
import type { MemberReference } from "../../classfile/constant-pool.ts";
import { ConstantResolver } from "../../classfile/constants.ts";
import type { Instruction } from "../../classfile/instructions.ts";
import { Op } from "../../classfile/opcodes.ts";
import { Flag } from "../../model/flags.ts";
import type { MethodSymbol, VariableSymbol } from "../../model/symbols.ts";
import type { ClassModel } from "../classes/model.ts";
import { isCallTo, isNull, isSwitchMap, Unstructured } from "../ir/expressions.ts";
import type { CaseLabel, SwitchCase, SwitchStmt } from "../ir/statements.ts";
import type { Program } from "../program.ts";

/** The constants' names by their number in a `$SwitchMap$` array, read from the code that fills it. */
function readSwitchMap(program: Program, map: MemberReference): Map<number, string> {
  const names = new Map<number, string>();
  const file = program.fileOf(map.owner);
  if (file === null) throw new Unstructured(`its switch needs the class ${map.owner}, which is missing`);
  for (const method of file.methods) {
    const code = decodeMethod(new ConstantResolver(file), method)?.instructions ?? [];
    code.forEach((store: Instruction, i: number): void => {
      if (store.op !== Op.iastore || i < 4) return;
      const [array, constant, , number] = code.slice(i - 4, i);
      if (array.kind !== "field" || array.member.name !== map.name || constant.kind !== "field") return;
      if (number.kind === "constant" && number.constant.kind === "int")
        names.set(number.constant.value, constant.member.name);
    });
  }
  return names;
}

/** The names by ordinal, if the enum is in the same top-level class, where the compiler needs no map. */
function ownConstants(cls: ClassModel, owner: string): Map<number, string> | null {
  const symbol = cls.nest.classes.get(owner)?.symbol;
  if (symbol === undefined || (symbol.flags & Flag.Enum) === 0) return null;
  const constants = symbol.members.filter(
    (member: MethodSymbol | VariableSymbol): boolean => (member.flags & Flag.Enum) !== 0,
  );
  return new Map(
    constants.map((member: MethodSymbol | VariableSymbol, i: number): [number, string] => [i, member.name]),
  );
}

export function restoreEnumSwitch(statement: SwitchStmt, cls: ClassModel): void {
  const { value } = statement;
  const map = value.kind === "element" ? value.operands[0] : null;
  const isMapped = map !== null && isSwitchMap(map);
  const call = isMapped ? value.operands[1] : value;
  if (!isCallTo(call, null, "ordinal") || call.operands.length !== 1) return;
  const names = isMapped ? readSwitchMap(cls.nest.program, map.member) : ownConstants(cls, call.member.owner);
  const isKnown = (label: CaseLabel): boolean => label.kind === "default" || names?.has(label.key) === true;
  if (
    names === null ||
    !(isMapped || statement.cases.every((group: SwitchCase): boolean => group.labels.every(isKnown)))
  )
    return;
  statement.value = call.operands[0];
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
