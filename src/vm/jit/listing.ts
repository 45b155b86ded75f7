// A generated function as people read it: indented, and with the bytecode as comments. This text is never run.

import { u2At } from "../../classfile/byte-reader.ts";
import { OPCODES, Operands } from "../../classfile/opcodes.ts";
import { mnemonicAt } from "../../classfile/raw-instructions.ts";
import type { ClassFile } from "../../classfile/reader.ts";
import type { Method } from "../classes/members.ts";
import type { Body } from "../execution/body.ts";
import { jumpTargetsAt } from "../execution/instruction-facts.ts";

function operandText(method: Method, pc: number): string {
  const { code } = method.body as Body;
  const { pool } = method.owner.file as ClassFile;
  const index = u2At(code, pc + 1);
  switch (OPCODES[code[pc]].operands) {
    case Operands.Field:
    case Operands.Method:
    case Operands.InterfaceMethod:
      return `${pool.member(index).owner}.${pool.member(index).name}`;
    case Operands.CallSite:
      return pool.nameOf(pool.second(index));
    case Operands.Class:
    case Operands.MultiArray:
      return pool.className(index);
    case Operands.Local:
    case Operands.Increment:
      return String(code[pc + 1]);
    default:
      return jumpTargetsAt(code, pc)?.[0].toString() ?? "";
  }
}

export function listingOf(method: Method, source: string): string {
  const { code } = method.body as Body;
  let depth = 0;
  const lines = source.split("\n").map((line: string): string => {
    if (line.startsWith("}")) depth--;
    const indented = "  ".repeat(depth) + line.replaceAll(",)", ")");
    if (line.endsWith("{")) depth++;
    return indented.replace(/\/\/@(\d+)$/, (_, offset: string): string => {
      const text = `${mnemonicAt(code, Number(offset))} ${operandText(method, Number(offset))}`;
      return `// ${offset}: ${text.replace(/[\p{Cc}\u2028\u2029]/gu, "?").trimEnd()}`;
    });
  });
  return lines.join("\n");
}
