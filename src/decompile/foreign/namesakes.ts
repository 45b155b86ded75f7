// The JVM tells members apart by their types too, and obfuscators make use of that. This gives new names to those that
// Java could not tell apart or spell, in the declarations and in every use among the inputs.

import { ByteBuffer } from "../../classfile/byte-buffer.ts";
import type { Member } from "../../classfile/class-file.ts";
import { PoolTag } from "../../classfile/constant-pool.ts";
import { ConstantResolver } from "../../classfile/constants.ts";
import { PRIMITIVE_NAMES } from "../../classfile/descriptors.ts";
import { ClassFormatError } from "../../classfile/errors.ts";
import { ClassFile } from "../../classfile/reader.ts";
import { writeClassFile } from "../../classfile/writer.ts";
import { Flag } from "../../model/flags.ts";
import { supertypeTable } from "../../model/supertypes.ts";
import type { ClassSymbol } from "../../model/symbols.ts";
import { identifierText } from "../../syntax/printer/lexical.ts";
import { isSynthetic, type Program } from "../program.ts";

/** New names, by the old name and the descriptor. A method and all that override it get the same. */
type Renaming = Map<string, string>;

function keyOf({ pool }: ClassFile, { nameIndex, descriptorIndex }: Member): string {
  return `${pool.utf8(nameIndex)} ${pool.utf8(descriptorIndex)}`;
}

/** The groups of members that have one name and, if they are methods, the same parameters. */
function clashesIn(file: ClassFile): Member[][] {
  const groups = new Map<string, Member[]>();
  for (const member of [...file.fields, ...file.methods]) {
    if (isSynthetic(file, member) || (member.accessFlags & Flag.Bridge && file.methods.includes(member))) continue;
    const signature = file.pool.utf8(member.nameIndex) + file.pool.utf8(member.descriptorIndex).replace(/[^)]*$/, "");
    groups.set(signature, [...(groups.get(signature) ?? []), member]);
  }
  return [...groups.values()].filter((group: Member[]): boolean => group.length > 1);
}

/** Those whose name is no identifier, such as Kotlin's `box-impl`. */
function unspeakableIn(file: ClassFile): Member[] {
  return [...file.fields, ...file.methods].filter(({ nameIndex }: Member): boolean => {
    const name = file.pool.utf8(nameIndex);
    return name[0] !== "<" && identifierText(name) !== name;
  });
}

/** The classes above its own that declare the method too. */
function overriddenIn(program: Program, file: ClassFile, { nameIndex, descriptorIndex }: Member): ClassSymbol[] {
  const [name, descriptor] = [file.pool.utf8(nameIndex), file.pool.utf8(descriptorIndex)];
  return [...supertypeTable(program.classNamed(file.name)).keys()].filter(
    (cls: ClassSymbol): boolean =>
      cls.binaryName !== file.name && program.declaredMethod(cls, name, descriptor) !== null,
  );
}

function overridesLibrary(program: Program, file: ClassFile, member: Member): boolean {
  return overriddenIn(program, file, member).some((cls: ClassSymbol): boolean => !program.inputs.has(cls.binaryName));
}

/** `a_int`, `a_String`, `a_longArray`. */
function nameWithType(name: string, descriptor: string, taken: Set<string>): string {
  const [, dimensions, element] = /(\[*)([^)[]*)$/.exec(descriptor) ?? [];
  const type = PRIMITIVE_NAMES[element] ?? element.replace(/^L(?:.*[/$])?|;$/g, "");
  let renamed = `${name}_${type}${"Array".repeat(dimensions.length)}`;
  while (taken.has(renamed)) renamed += "_";
  taken.add(renamed);
  return renamed;
}

function chooseNames(program: Program, files: readonly ClassFile[]): Renaming {
  const names: Renaming = new Map();
  const taken = new Set(
    files.flatMap((file: ClassFile): string[] =>
      [...file.fields, ...file.methods].map(({ nameIndex }: Member): string => file.pool.utf8(nameIndex)),
    ),
  );
  for (const file of files) {
    for (const group of clashesIn(file)) {
      const open = group.filter((member: Member): boolean => !names.has(keyOf(file, member)));
      const kept =
        open.find((member: Member): boolean => overridesLibrary(program, file, member)) ??
        open.find((member: Member): boolean => overriddenIn(program, file, member).length > 0) ??
        open[0];
      for (const member of open.filter((it: Member): boolean => it !== kept))
        names.set(
          keyOf(file, member),
          nameWithType(file.pool.utf8(member.nameIndex), file.pool.utf8(member.descriptorIndex), taken),
        );
    }
  }
  for (const file of files) {
    for (const member of unspeakableIn(file)) {
      const key = keyOf(file, member);
      if (overridesLibrary(program, file, member)) continue;
      names.set(key, identifierText(names.get(key) ?? file.pool.utf8(member.nameIndex)));
    }
  }
  return names;
}

/** The new names go at the end of the pool, so that every index stays as it is. */
function renamed(program: Program, file: ClassFile, names: Renaming): ClassFile {
  const { pool } = file;
  const entries = new ByteBuffer();
  pool.writeTo(entries);
  let { count } = pool;
  const addName = (name: string): number => {
    entries.u1(PoolTag.Utf8);
    entries.utf8(name);
    return count++;
  };
  const constants = new ConstantResolver(file);
  for (let i = 1; i < pool.count; i++) {
    if (pool.tag(i) < PoolTag.Fieldref || pool.tag(i) > PoolTag.InterfaceMethodref) continue;
    const member = constants.member(i);
    const name = names.get(`${member.name} ${member.descriptor}`);
    if (name === undefined || !program.inputs.has(member.owner)) continue;
    const symbol =
      pool.tag(i) === PoolTag.Fieldref
        ? program.field(program.classNamed(member.owner), member.name)
        : program.method(member);
    if (symbol === null || !program.inputs.has(symbol.declaringClass.binaryName)) continue;
    const nameIndex = addName(name);
    entries.u1(PoolTag.NameAndType);
    entries.u2(nameIndex);
    entries.u2(pool.second(pool.second(i)));
    entries.setU2(pool.offset(i) - pool.start + 3, count++);
  }
  const [fields, methods] = [file.fields, file.methods].map((members: readonly Member[]): Member[] =>
    members.map((member: Member): Member => {
      const name = names.get(keyOf(file, member));
      return name === undefined ? member : { ...member, nameIndex: addName(name) };
    }),
  );
  entries.setU2(0, count);
  const writeTo = (out: ByteBuffer): void => out.appendBuffer(entries);
  return count === pool.count ? file : new ClassFile(writeClassFile({ ...file, pool: { writeTo }, fields, methods }));
}

/** Null if no member needs a new name. A corrupt class is reported when it is decompiled. */
export function withoutNamesakes(program: Program): Map<string, ClassFile> | null {
  const files = [...program.inputs.values()];
  try {
    if (files.every((file: ClassFile): boolean => clashesIn(file).length + unspeakableIn(file).length === 0))
      return null;
    const names = chooseNames(program, files);
    return new Map(files.map((file: ClassFile): [string, ClassFile] => [file.name, renamed(program, file, names)]));
  } catch (error: unknown) {
    if (error instanceof ClassFormatError) return null;
    throw error;
  }
}
