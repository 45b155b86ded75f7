// Format checks on a method's line numbers and local variables (JVMS 4.7.12 to 4.7.14).

import { type CodeAttribute, readLineNumbers, readLocalVariables } from "../classfile/attributes.ts";
import type { Attribute } from "../classfile/class-file.ts";
import { slotSize } from "../classfile/descriptors.ts";
import { ClassFormatError } from "../classfile/errors.ts";
import type { ClassFile } from "../classfile/reader.ts";
import { memberProblem } from "./pool-checks.ts";

const FIRST_VERSION_WITH_GENERICS: number = 49;

/** `declared` holds the entries of the LocalVariableTable; those of a LocalVariableTypeTable must be among them. */
function checkVariables(
  file: ClassFile,
  body: CodeAttribute,
  table: Attribute,
  declared: Set<string>,
  isGeneric: boolean,
): void {
  const { pool, majorVersion } = file;
  for (const { startPc, length, nameIndex, typeIndex, slot } of readLocalVariables(table)) {
    const name = pool.utf8(nameIndex);
    // The JVM does not look into a signature.
    const descriptor = isGeneric ? "I" : pool.utf8(typeIndex);
    const key = `${startPc} ${length} ${nameIndex} ${slot}`;
    let problem = memberProblem(name, descriptor, false, majorVersion);
    if (isGeneric && declared.size > 0 && !declared.has(key)) problem = "it has a signature but no descriptor";
    if (!isGeneric && declared.has(key) && majorVersion >= FIRST_VERSION_WITH_GENERICS) problem = "it is listed twice";
    if (startPc >= body.code.length || startPc + length > body.code.length) problem = "its range lies outside the code";
    if (slot + slotSize(descriptor) > body.maxLocals) problem = "its slot lies beyond max_locals";
    if (problem !== undefined) throw new ClassFormatError(`local variable ${name}: ${problem}`, table.start);
    if (!isGeneric) declared.add(key);
  }
}

/** Throws `ClassFormatError`. */
export function checkDebuggingTables(file: ClassFile, body: CodeAttribute): void {
  const tables = (name: string): Attribute[] =>
    body.attributes.filter((attribute: Attribute): boolean => file.pool.utf8(attribute.nameIndex) === name);
  for (const table of tables("LineNumberTable")) {
    for (const { startPc } of readLineNumbers(table)) {
      if (startPc >= body.code.length) throw new ClassFormatError("a line number starts outside the code", table.start);
    }
  }
  const declared = new Set<string>();
  for (const table of tables("LocalVariableTable")) checkVariables(file, body, table, declared, false);
  if (file.majorVersion < FIRST_VERSION_WITH_GENERICS) return;
  for (const table of tables("LocalVariableTypeTable")) checkVariables(file, body, table, declared, true);
}
