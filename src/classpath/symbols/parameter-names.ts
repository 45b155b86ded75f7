// The names of a compiled method's parameters, which `-parameters` copies into bridges and anonymous constructors.

import {
  type LocalVariableEntry,
  type MethodParameterEntry,
  readCode,
  readLocalVariables,
  readMethodParameters,
} from "../../classfile/attributes.ts";
import type { Member } from "../../classfile/class-file.ts";
import type { ClassFile } from "../../classfile/reader.ts";
import { Flag } from "../../model/flags.ts";

export interface StoredParameter {
  /** Null if the class file does not record it. */
  readonly name: string | null;
  readonly flags: number;
}

/** One for each parameter of the descriptor, from MethodParameters or else from the local variable table. */
export function storedParameters(file: ClassFile, method: Member): StoredParameter[] {
  const pool = file.pool;
  const declared = file.attribute("MethodParameters", method.attributes);
  const entries: readonly MethodParameterEntry[] = declared === undefined ? [] : readMethodParameters(declared);
  const code = file.attribute("Code", method.attributes);
  const table = code === undefined ? undefined : file.attribute("LocalVariableTable", readCode(code).attributes);
  const locals = table === undefined ? [] : readLocalVariables(table);
  const descriptor = pool.utf8(method.descriptorIndex);
  const types: readonly string[] = descriptor.slice(1, descriptor.indexOf(")")).match(/\[*(?:L[^;]*;|.)/g) ?? [];
  let slot = method.accessFlags & Flag.Static ? 0 : 1;
  return types.map((type: string, i: number): StoredParameter => {
    const local = locals.find((entry: LocalVariableEntry): boolean => entry.startPc === 0 && entry.slot === slot);
    const nameIndex = entries.at(i)?.nameIndex || (local?.nameIndex ?? 0);
    slot += type === "J" || type === "D" ? 2 : 1;
    return {
      name: nameIndex === 0 ? null : pool.utf8(nameIndex),
      flags: (entries.at(i)?.accessFlags ?? 0) & Flag.Final,
    };
  });
}
