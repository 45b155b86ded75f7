// The classes that the inputs name, in their code, their signatures or their annotations.

import { PoolTag } from "../classfile/constant-pool.ts";
import { ClassFormatError } from "../classfile/errors.ts";
import type { ClassFile } from "../classfile/reader.ts";

const DESCRIPTOR_OR_SIGNATURE: RegExp = /^(?:[(<[]|L.*;$)/;
const CLASS_IN_DESCRIPTOR: RegExp = /(?<=(?:^|[(<>;):^])[[+\-BCDFIJSZ]*L)[^;<:.()[\s]+(?=[;<])/g;

/** A corrupt class names none: it is reported when it is decompiled. */
export function classesNamedIn({ pool }: ClassFile): string[] {
  const names: string[] = [];
  const literals = new Set<number>();
  try {
    for (let i = 1; i < pool.count; i++) {
      if (pool.tag(i) === PoolTag.String) literals.add(pool.first(i));
      else if (pool.tag(i) === PoolTag.Class && pool.className(i)[0] !== "[") names.push(pool.className(i));
    }
    for (let i = 1; i < pool.count; i++) {
      const text = pool.tag(i) === PoolTag.Utf8 && !literals.has(i) ? pool.utf8(i) : "";
      if (DESCRIPTOR_OR_SIGNATURE.test(text)) names.push(...(text.match(CLASS_IN_DESCRIPTOR) ?? []));
    }
  } catch (error: unknown) {
    if (!(error instanceof ClassFormatError)) throw error;
  }
  return names;
}
