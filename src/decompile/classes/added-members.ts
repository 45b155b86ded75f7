// Members that a compiler writes by itself.

import type { Member } from "../../classfile/class-file.ts";
import { decodeMethod } from "../../classfile/code-decoder.ts";
import type { MemberReference } from "../../classfile/constant-pool.ts";
import { ConstantResolver } from "../../classfile/constants.ts";
import { Op } from "../../classfile/opcodes.ts";
import { Flag } from "../../model/flags.ts";
import type { ClassSymbol } from "../../model/symbols.ts";
import type { Program } from "../program.ts";

/** The variable that a field such as `val$x` holds. */
export function capturedName(field: string): string {
  return field.slice("val$".length).replace(/(?<=.)\$+$/, "");
}

/** Whether the compiler numbers it, and may give it captured variables. */
export function isWithinLocalClass(cls: ClassSymbol): boolean {
  return cls.isLocal || (cls.enclosingClass !== null && isWithinLocalClass(cls.enclosingClass));
}

/** Whether it is a record's accessor that only returns its field. */
export function isPlainAccessor(program: Program, { owner, name, descriptor }: MemberReference): boolean {
  const file = owner[0] !== "[" && program.classNamed(owner).flags & Flag.Record ? program.fileOf(owner) : null;
  const method = file?.methods.find(
    (it: Member): boolean => file.pool.utf8(it.nameIndex) === name && file.pool.utf8(it.descriptorIndex) === descriptor,
  );
  const code = file && method && decodeMethod(new ConstantResolver(file), method)?.instructions;
  return (
    code?.length === 3 &&
    code[0].op === Op.aload &&
    code[1].op === Op.getfield &&
    code[1].member.owner === owner &&
    code[2].op !== Op.athrow
  );
}
