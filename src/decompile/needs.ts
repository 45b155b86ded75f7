// The classes that the inputs name, in their code, their signatures or their annotations.

import { readAnnotations } from "../classfile/annotations.ts";
import { PoolTag } from "../classfile/constant-pool.ts";
import { ClassFormatError } from "../classfile/errors.ts";
import type { ClassFile } from "../classfile/reader.ts";

const DESCRIPTOR_OR_SIGNATURE: RegExp = /^(?:[(<[]|L.*;$)/;
const CLASS_IN_DESCRIPTOR: RegExp = /(?<=(?:^|[(<>;):^])[[+\-BCDFIJSZ]*L)[^;<:.()[\s]+(?=[;<])/g;

/** A corrupt class names none: it is reported when it is decompiled. */
export function classesNamedIn(file: ClassFile): string[] {
  const { pool } = file;
  const names: string[] = [];
  const literals = new Set<number>();
  try {
    // Kotlin describes its own types in the strings of an annotation.
    const annotations = file.attribute("RuntimeVisibleAnnotations");
    for (const { elements } of annotations === undefined ? [] : readAnnotations(annotations))
      for (const { value } of elements)
        for (const it of value.tag === "[" ? value.values : [value]) if (it.tag === "s") literals.add(it.index);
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
