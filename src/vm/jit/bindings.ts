// The values that a generated function refers to, and what its text takes for granted about them.

import { Access } from "../../classfile/access-flags.ts";
import type { Constant } from "../classes/constants.ts";
import { isUsable } from "../classes/initialization.ts";
import { implementsInterface, isSubtype, JavaClass } from "../classes/java-class.ts";
import { Field, type Method } from "../classes/members.ts";
import { canStore, newArrayIfRoom, newMultiArrayIfRoom } from "../execution/checks.ts";
import type { CallLink, Link } from "../execution/linking.ts";
import { OPERATIONS } from "../execution/operations.ts";
import { allocatorOf } from "../heap/shapes.ts";
import type { Value } from "../heap/values.ts";
import { isBasicInvoker, targetFinder } from "../invoke/invokers.ts";
import type { Vm } from "../vm.ts";

/** What is wanted of an instruction's link. */
export const enum Role {
  Type,
  Allocator,
  /** The class that the instruction initializes. */
  Initialized,
  Cell,
  /** That of an `ldc`, of a final static field, or a call's appendix. */
  Constant,
  Entry,
  FastPath,
  TargetFinder,
  /** The types of a switch, from here on. */
  FirstLabel,
}

export function valueFor(vm: Vm, link: Link, role: Role): unknown {
  const call = link as CallLink;
  switch (role) {
    case Role.Type:
      return link;
    case Role.Allocator:
      return allocatorOf(vm, link as JavaClass);
    case Role.Initialized:
      return link instanceof JavaClass ? link : link instanceof Field ? link.owner : call.initializes;
    case Role.Cell:
      return (link as Field).cell;
    case Role.Constant:
      return link instanceof Field ? link.cell.v : "method" in link ? link.appendix : (link as Constant).value;
    case Role.Entry:
      return vm.dispatch.entryOf(call.method);
    case Role.FastPath:
      return call.method.fastPath;
    case Role.TargetFinder:
      return targetFinder(vm, call.method);
    default:
      return call.typeLabels?.[role - Role.FirstLabel];
  }
}

/** All else that the function for a method may be given. */
export function helpers(vm: Vm, method: Method): unknown[] {
  const functions = [isUsable, isSubtype, implementsInterface, canStore, newArrayIfRoom, newMultiArrayIfRoom];
  return [method.owner.mirror, vm.core.objectArray, ...functions, ...OPERATIONS.map((operation) => operation?.run)];
}

/** `System.setOut` and its like change final fields. So may an old class, but no compiler has written one that does. */
export function isConstant({ flags, owner }: Field): boolean {
  return (flags & Access.Final) !== 0 && owner.name !== "java/lang/System";
}

/**
 * All about a link that shapes the text. Two links with the same facts can take each other's place.
 * `isSettled` is whether the code takes a static field's class to be initialized.
 */
export function factsOf(vm: Vm, link: Link, isSettled: boolean): string {
  if (link instanceof JavaClass) return typeFacts(link);
  if (link instanceof Field) {
    if (!link.isStatic) return link.key;
    return isSettled && isConstant(link) ? valueFacts(link.cell.v, link.cell.w) : "";
  }
  if (!("method" in link)) return valueFacts(link.value, link.high);
  const { method, isVirtual, hasReceiver, initializes, appendix, typeLabels } = link;
  const way = isVirtual
    ? vm.dispatch.selectorOf(method) + +method.owner.isInterface
    : method.fastPath !== null
      ? "fast"
      : isBasicInvoker(method)
        ? "basic"
        : "";
  const shape = `${method.argumentSlots} ${method.result}${+hasReceiver}${+(initializes !== null)}${+(appendix !== null)}`;
  return typeLabels === undefined ? way + shape : typeLabels.map(typeFacts).join();
}

function typeFacts(type: JavaClass): string {
  return `${type.depth} ${+type.isInterface}${+type.element.isFinal}${+type.isAbstract}${+(type.component === null)}`;
}

function valueFacts(value: Value, high: number): string {
  return typeof value !== "number" ? String(value === null) : Object.is(value, -0) ? "-0" : `${value} ${high}`;
}
