// Constants and normalised instructions as text, in the notation of the assembly format.

import { javaDoubleToString, robustFloatToString } from "../text/java-numbers.ts";
import { type MemberReference, ReferenceKind } from "./constant-pool.ts";
import { type CallSite, type Constant, type MethodHandleConstant, REFERENCE_KIND_NAMES } from "./constants.ts";
import type { Instruction, Label, SwitchCase } from "./instructions.ts";
import { quoteString } from "./java-literals.ts";
import { Op } from "./opcodes.ts";

/** A name stands bare if it cannot be taken for a number, a label, a comment or one of the words in the pattern. */
const BARE_NAME: RegExp = /^(?!(?:none|any|interface|to|with|path)$)[A-Za-z_$<[(][\w$<>[();/.*+^:@-]*(?<!:)$/;

export function formatName(name: string): string {
  return BARE_NAME.test(name) ? name : quoteString(name);
}

/** `impliesInterface` is for the uses that take only methods of interfaces. */
export function formatMember(member: MemberReference, impliesInterface: boolean): string {
  const text = `${formatName(member.owner)} ${formatName(member.name)} ${formatName(member.descriptor)}`;
  return member.isInterface && !impliesInterface ? `interface ${text}` : text;
}

function formatHandle({ referenceKind, member }: MethodHandleConstant): string {
  return `${REFERENCE_KIND_NAMES[referenceKind]} ${formatMember(member, referenceKind === ReferenceKind.InvokeInterface)}`;
}

export function formatCallSite(site: CallSite): string {
  const args = site.args.map((argument: Constant): string => `${formatConstant(argument)} `).join("");
  return `${formatName(site.name)} ${formatName(site.descriptor)} ${formatHandle(site.bootstrap)} { ${args}}`;
}

export function formatConstant(constant: Constant): string {
  switch (constant.kind) {
    case "null":
      return "null";
    case "int":
      return String(constant.value);
    case "long":
      return `${constant.value}L`;
    case "float":
      return `${robustFloatToString(constant.value)}f`;
    case "double":
      return javaDoubleToString(constant.value);
    case "string":
      return quoteString(constant.value);
    case "class":
    case "methodType":
      return `${constant.kind} ${formatName(constant.value)}`;
    case "methodHandle":
      return `methodHandle ${formatHandle(constant)}`;
    case "dynamic":
      return `dynamic ${formatCallSite(constant.site)}`;
  }
}

export function formatInstruction(instruction: Instruction, labelName: (label: Label) => string): string {
  const mnemonic = instruction.mnemonic;
  switch (instruction.kind) {
    case "simple":
      return mnemonic;
    case "constant":
      return `${mnemonic} ${formatConstant(instruction.constant)}`;
    case "local":
      return `${mnemonic} ${instruction.local}`;
    case "increment":
      return `${mnemonic} ${instruction.local} ${instruction.increment}`;
    case "jump":
      return `${mnemonic} ${labelName(instruction.target)}`;
    case "switch": {
      const cases = instruction.cases.map(
        ({ value, target }: SwitchCase): string => `  ${value} ${labelName(target)}\n`,
      );
      return `switch {\n${cases.join("")}  default ${labelName(instruction.defaultTarget)}\n}`;
    }
    case "field":
    case "invoke":
      return `${mnemonic} ${formatMember(instruction.member, instruction.op === Op.invokeinterface)}`;
    case "invokedynamic":
      return `${mnemonic} ${formatCallSite(instruction.site)}`;
    case "type":
      return `${mnemonic} ${formatName(instruction.type)}`;
    case "newarray":
      return `${mnemonic} ${formatName(instruction.type)}${instruction.dimensions > 1 ? ` ${instruction.dimensions}` : ""}`;
  }
}
