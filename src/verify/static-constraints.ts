// The static constraints on code (JVMS 4.9.1) that decoding has not already checked.

import { type CodeAttribute, readLocalVariables } from "../classfile/attributes.ts";
import { FIRST_VERSION_WITH_FRAMES } from "../classfile/code-encoder.ts";
import { ClassFormatError } from "../classfile/errors.ts";
import { blame, TypeRuleError } from "../classfile/frames/frame.ts";
import type { Instruction, InvokeInstruction } from "../classfile/instructions.ts";
import { Op } from "../classfile/opcodes.ts";
import { readSwitch, switchOperands } from "../classfile/raw-instructions.ts";
import type { ClassFile } from "../classfile/reader.ts";
import { FIRST_VERSION_WITH_INTERFACE_CODE } from "./pool-checks.ts";

const FIRST_VERSION_WITH_CLASS_LITERALS: number = 49;

function callProblem(instruction: InvokeInstruction, code: Uint8Array, version: number): string | undefined {
  const { op, member, offset } = instruction;
  if (member.name[0] === "<" && (member.name !== "<init>" || op !== Op.invokespecial)) {
    return `${member.name} cannot be called with ${instruction.mnemonic}`;
  }
  if (op !== Op.invokeinterface) {
    const isAllowed = !member.isInterface || version >= FIRST_VERSION_WITH_INTERFACE_CODE;
    return isAllowed ? undefined : "calling an interface's method this way needs class-file version 52";
  }
  if (code[offset + 3] !== instruction.pops)
    return `the count is ${code[offset + 3]}, but the arguments take ${instruction.pops} slots`;
  return code[offset + 4] === 0 ? undefined : "the last operand byte must be zero";
}

function switchProblem(code: Uint8Array, offset: number, version: number): string | undefined {
  const isPadded = code.subarray(offset + 1, switchOperands(offset)).every((byte: number): boolean => byte === 0);
  if (!isPadded && version <= FIRST_VERSION_WITH_FRAMES) return "the padding must be zero";
  const values = readSwitch(code, offset).values;
  const isSorted = values.every((value: number, i: number): boolean => i === 0 || values[i - 1] < value);
  return isSorted ? undefined : "the cases are not in ascending order";
}

function problemOf(instruction: Instruction, { code, maxLocals }: CodeAttribute, version: number): string | undefined {
  switch (instruction.kind) {
    case "local":
    case "increment": {
      const last = instruction.local + Math.max(instruction.pops, instruction.pushes, 1) - 1;
      return last < maxLocals ? undefined : `there is no local ${last}: max_locals is ${maxLocals}`;
    }
    case "constant": {
      const isTooOld = instruction.constant.kind === "class" && version < FIRST_VERSION_WITH_CLASS_LITERALS;
      return isTooOld ? "a class constant needs class-file version 49" : undefined;
    }
    case "switch":
      return switchProblem(code, instruction.offset, version);
    case "field":
      return instruction.member.owner[0] === "[" ? "an array has no fields" : undefined;
    case "invoke":
      return callProblem(instruction, code, version);
    case "invokedynamic":
      if (instruction.site.name[0] === "<") return `a call site cannot be named ${instruction.site.name}`;
      return code[instruction.offset + 3] | code[instruction.offset + 4]
        ? "the last two operand bytes must be zero"
        : undefined;
    default:
      return undefined;
  }
}

/** Throws `TypeRuleError`. */
export function checkStaticConstraints(
  instructions: readonly Instruction[],
  body: CodeAttribute,
  version: number,
): void {
  for (const instruction of instructions) {
    const problem = problemOf(instruction, body, version);
    if (problem !== undefined) throw blame(new TypeRuleError(problem), instruction);
  }
}

/** The type checker, unlike inference, demands that each variable's range lie on instructions. */
export function checkVariableRanges(file: ClassFile, instructions: readonly Instruction[], body: CodeAttribute): void {
  const table = file.attribute("LocalVariableTable", body.attributes);
  if (table === undefined) return;
  const starts = new Set(instructions.map((instruction: Instruction): number => instruction.offset)).add(
    body.code.length,
  );
  for (const { startPc, length, nameIndex } of readLocalVariables(table)) {
    if (starts.has(startPc) && starts.has(startPc + length)) continue;
    throw new ClassFormatError(
      `the range of local variable ${file.pool.utf8(nameIndex)} splits an instruction`,
      table.start,
    );
  }
}
