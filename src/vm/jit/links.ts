// What the instruction at hand refers to, as far as that is known at compile time.

import { isUsable } from "../classes/initialization.ts";
import { ClassState, type JavaClass } from "../classes/java-class.ts";
import type { Method } from "../classes/members.ts";
import { isThrowable } from "../execution/failures.ts";
import { type Link, linkInstruction } from "../execution/linking.ts";
import { remedyFor } from "../execution/tasks.ts";
import type { Vm } from "../vm.ts";
import { Role, valueFor } from "./bindings.ts";
import type { Translation } from "./translation.ts";
import { ExitKind } from "./unit.ts";

/** Null if the instruction has not run, and cannot or shall not be linked now. */
export function linkIfPossible<T extends Link>(to: Translation): T | null {
  const { body, pc, unit, method, depth } = to;
  const link = body.links[pc] ?? (unit.linksAll && depth === 0 ? tryLinking(unit.vm, method, pc) : null);
  if (link !== null)
    to.site = unit.sites.push({ parent: to.callSite, pc, link, isSettled: false, isInlined: false }) - 1;
  return link as T | null;
}

/** Null where linking would fail, or run Java code. */
export function tryLinking(vm: Vm, method: Method, pc: number): Link | null {
  try {
    return linkInstruction(vm, method, pc);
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

/** For the class that the instruction initializes: whether that is done. If not, the code asks each time. */
export function guardInitialized(to: Translation): boolean {
  const { unit } = to;
  const site = unit.sites[to.site];
  site.isSettled = isSettled(unit.vm, site.link);
  if (!site.isSettled) to.guard(`!${unit.bind(isUsable)}(vm,${to.linked(Role.Initialized)})`);
  return site.isSettled;
}

export function isSettled(vm: Vm, link: Link): boolean {
  const type = valueFor(vm, link, Role.Initialized) as JavaClass;
  if (type.state === ClassState.Archived) isUsable(vm, type);
  return type.state === ClassState.Initialized;
}
