// The arrays through which a switch on an enum finds its case.

import { decodeMethod } from "../../classfile/code-decoder.ts";
import type { MemberReference } from "../../classfile/constant-pool.ts";
import { ConstantResolver } from "../../classfile/constants.ts";
import type { Instruction } from "../../classfile/instructions.ts";
import { Op } from "../../classfile/opcodes.ts";
import type { ClassFile } from "../../classfile/reader.ts";
import { Flag } from "../../model/flags.ts";
import type { ClassSymbol, MethodSymbol, VariableSymbol } from "../../model/symbols.ts";

/** The constant for each number in the array, read from the code that fills it: javac's is in `<clinit>`, ECJ's in a method with its name. */
export function readSwitchMap(file: ClassFile, name: string): Map<number, MemberReference> {
  const constants = new Map<number, MemberReference>();
  for (const method of file.methods) {
    const own = file.pool.utf8(method.nameIndex);
    const code =
      own === name || own === "<clinit>" ? (decodeMethod(new ConstantResolver(file), method)?.instructions ?? []) : [];
    code.forEach((store: Instruction, i: number): void => {
      if (store.op !== Op.iastore || i < 4) return;
      const [array, constant, , number] = code.slice(i - 4, i);
      const isTable = own === name || (array.kind === "field" && array.member.name === name);
      if (isTable && constant.kind === "field" && number.kind === "constant" && number.constant.kind === "int")
        constants.set(number.constant.value, constant.member);
    });
  }
  return constants;
}

/** Their names, by ordinal. */
export function enumConstantsOf({ members }: ClassSymbol): string[] {
  return members.flatMap(({ flags, name }: MethodSymbol | VariableSymbol): string | [] =>
    flags & Flag.Enum ? name : [],
  );
}
