// Compilers number local and anonymous classes differently. In the source that is checked, each has a constant that names
// the class that it came from, so that the compiled classes can be given their old names before they are compared.

import { readIndex } from "../../classfile/attributes.ts";
import type { Member } from "../../classfile/class-file.ts";
import type { ExceptionHandler } from "../../classfile/code.ts";
import { decodeMethod } from "../../classfile/code-decoder.ts";
import { ConstantResolver } from "../../classfile/constants.ts";
import { type Instruction, jumpTargets, type Label } from "../../classfile/instructions.ts";
import type { ClassFile } from "../../classfile/reader.ts";
import { Flag } from "../../model/flags.ts";
import { withClassNames } from "../foreign/class-names.ts";
import { instructionKey } from "./instruction-key.ts";

export const ORIGIN_FIELD: string = "cortado$origin";

function originOf(file: ClassFile): string | null {
  const field = file.fields.find((it: Member): boolean => file.pool.utf8(it.nameIndex) === ORIGIN_FIELD);
  const constant = field && file.attribute("ConstantValue", field.attributes);
  return constant === undefined ? null : file.pool.string(readIndex(constant));
}

export interface Copies {
  readonly files: readonly ClassFile[];
  /** The old names of those that the compiler has named otherwise. */
  readonly renumbered: readonly string[];
}

function hasStaticState({ pool, fields, methods }: ClassFile): boolean {
  return (
    fields.some(({ accessFlags }: Member): boolean => (accessFlags & (Flag.Static | Flag.Final)) === Flag.Static) ||
    methods.some(({ nameIndex }: Member): boolean => pool.utf8(nameIndex) === "<clinit>")
  );
}

/** Equal for classes that declare the same and do the same. */
function contentOf(file: ClassFile): string {
  const constants = new ConstantResolver(file);
  const members = [...file.fields, ...file.methods].map((member: Member): unknown[] => {
    const code = decodeMethod(constants, member);
    return [
      file.pool.utf8(member.nameIndex) + file.pool.utf8(member.descriptorIndex),
      code?.instructions.map((it: Instruction): unknown[] => [
        instructionKey(it),
        "local" in it ? it.local : jumpTargets(it).map(({ offset }: Label): number => offset),
      ]),
      code?.handlers.map((it: ExceptionHandler): unknown[] => [
        it.start.offset,
        it.end.offset,
        it.handler.offset,
        it.catchType,
      ]),
    ];
  });
  return JSON.stringify([file.superName, members]);
}

/** `joinsCopies`: a class that is written several times gets its old name each time. */
function renamed(files: readonly ClassFile[], joinsCopies: boolean): Copies {
  const names = new Map<string, string>();
  for (const file of files) {
    const origin = originOf(file);
    if (origin !== null && (joinsCopies || ![...names.values()].includes(origin))) names.set(file.name, origin);
  }
  const taken = new Set(names.values());
  for (const { name } of files) if (taken.has(name) && !names.has(name)) names.set(name, `${name}$other`);
  for (const [name, origin] of names) if (name === origin) names.delete(name);
  if (names.size === 0) return { files, renumbered: [] };
  return {
    files: files.map((file: ClassFile): ClassFile => withClassNames(file, names)),
    renumbered: [...names.values()],
  };
}

/** Where the copies of a `finally` block stay copies, so do its anonymous classes. They count as one if they are alike. */
export function underOldNames(files: readonly ClassFile[]): Copies {
  const joined = renamed(files, true);
  const first = new Map(joined.files.toReversed().map((file: ClassFile): [string, ClassFile] => [file.name, file]));
  const isAlike = (file: ClassFile): boolean => {
    const model = first.get(file.name) ?? file;
    return model === file || (!hasStaticState(file) && contentOf(model) === contentOf(file));
  };
  return joined.files.every(isAlike) ? { ...joined, files: [...first.values()] } : renamed(files, false);
}
