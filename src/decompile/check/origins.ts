// Compilers number local and anonymous classes differently. In the source that is checked, each has a constant that names
// the class that it came from, so that the compiled classes can be given their old names before they are compared.

import { readIndex } from "../../classfile/attributes.ts";
import type { Member } from "../../classfile/class-file.ts";
import type { ClassFile } from "../../classfile/reader.ts";
import { withClassNames } from "../foreign/class-names.ts";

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

export function underOldNames(files: readonly ClassFile[]): Copies {
  const names = new Map<string, string>();
  for (const file of files) {
    const origin = originOf(file);
    if (origin !== null && ![...names.values()].includes(origin)) names.set(file.name, origin);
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
