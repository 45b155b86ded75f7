// What must be equal for two instructions to count as the same: all but pool indexes, offsets and slot numbers.

import type { MemberReference } from "../../classfile/constant-pool.ts";
import type { CallSite, Constant } from "../../classfile/constants.ts";
import type { Instruction, SwitchCase } from "../../classfile/instructions.ts";

export type MemberKey = (member: MemberReference) => string;

export function memberKey(member: MemberReference): string {
  return `${member.owner}.${member.name}:${member.descriptor}`;
}

function siteKey(site: CallSite, keyOf: MemberKey): string {
  const args = site.args.map((argument: Constant): string => constantKey(argument, keyOf));
  return `${site.bootstrap.member.name} ${site.name}:${site.descriptor} [${args.join(", ")}]`;
}

export function constantKey(constant: Constant, keyOf: MemberKey = memberKey): string {
  switch (constant.kind) {
    case "null":
      return "null";
    case "methodHandle":
      return `${constant.referenceKind} ${keyOf(constant.member)}`;
    case "dynamic":
      return siteKey(constant.site, keyOf);
    case "string":
      return JSON.stringify(constant.value);
    default:
      return `${constant.kind} ${Object.is(constant.value, -0) ? "-0" : constant.value}`;
  }
}

function operandKey(instruction: Instruction, keyOf: MemberKey): string {
  switch (instruction.kind) {
    case "constant":
      return constantKey(instruction.constant, keyOf);
    case "increment":
      return `${instruction.increment}`;
    case "switch":
      return instruction.cases.map((entry: SwitchCase): number => entry.value).join();
    case "field":
    case "invoke":
      return keyOf(instruction.member);
    case "invokedynamic":
      return siteKey(instruction.site, keyOf);
    case "type":
      return instruction.type;
    case "newarray":
      return `${instruction.type} ${instruction.dimensions}`;
    default:
      return "";
  }
}

/** It leaves out the variable and the targets. */
export function instructionKey(instruction: Instruction, keyOf: MemberKey = memberKey): string {
  return `${instruction.mnemonic} ${operandKey(instruction, keyOf)}`;
}

export function methodKey(member: Pick<MemberReference, "owner" | "name" | "descriptor">): string {
  return `${member.owner}.${member.name}${member.descriptor}`;
}
