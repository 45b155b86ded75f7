// The body that a method gets if it is not decompiled: `throw new UnsupportedOperationException("not decompiled");`

import { PoolTag } from "../classfile/constant-pool.ts";
import type { ClassFile } from "../classfile/reader.ts";

export const STAND_IN_MESSAGE: string = "not decompiled";

/** Whether the class was compiled from a source with such a body. */
export function hasStandInBody({ pool }: ClassFile): boolean {
  for (let i = 1; i < pool.count; i++)
    if (pool.tag(i) === PoolTag.String && pool.string(i) === STAND_IN_MESSAGE) return true;
  return false;
}
