// What the instruction at hand refers to, as far as that is known at compile time.

import { isUsable } from "../classes/initialization.ts";
import { ClassState, type JavaClass } from "../classes/java-class.ts";
import { isThrowable } from "../execution/failures.ts";
import { type Link, linkInstruction } from "../execution/linking.ts";
import { remedyFor } from "../execution/tasks.ts";
import type { Translation } from "./translation.ts";
import { ExitKind } from "./unit.ts";

/** Null if the instruction has not run, and cannot or shall not be linked now. */
export function linkIfPossible<T extends Link>({ body, pc, unit, method, depth }: Translation): T | null {
  const known = body.links[pc];
  if (known !== undefined || !unit.linksAll || depth > 0) return (known as T | undefined) ?? null;
  try {
    return linkInstruction(unit.vm, method, pc) as T;
  } catch (error) {
    if (isThrowable(error) || remedyFor(error) !== null) return null;
    throw error;
  }
}

/** As `linkIfPossible`; where that gives null, the block ends here. */
export function linkOrEnd<T extends Link>(to: Translation): T | null {
  const link = linkIfPossible<T>(to);
  if (link === null) to.end(to.trap(ExitKind.Surprise));
  return link;
}

/** It says whether the class is initialized for good. If not, the code asks each time. */
export function guardInitialized(to: Translation, type: JavaClass): boolean {
  const { unit } = to;
  if (type.state === ClassState.Archived) isUsable(unit.vm, type);
  if (type.state === ClassState.Initialized) return true;
  to.emit(`if(!${unit.bind(isUsable)}(vm,${unit.bind(type)}))${to.trap()}`);
  return false;
}
