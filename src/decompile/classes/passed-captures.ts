// A local class captures a variable also to pass it on to another that it extends or creates. That may be the only sign of
// which variable the other one captures, and with ECJ the only sign that a constructor's parameter is a captured one.

import { parameterSlots, slotSize } from "../../classfile/descriptors.ts";
import type { Instruction } from "../../classfile/instructions.ts";
import { Op } from "../../classfile/opcodes.ts";
import type { Variable } from "../ir/expressions.ts";
import type { ClassModel, MethodModel } from "./model.ts";

export interface Handover {
  /** The other class's stand-in for the variable. */
  readonly standIn: Variable;
  /** The load of a parameter, or the read of a field. */
  readonly source: Instruction;
}

function isWithin(cls: ClassModel, outer: ClassModel): boolean {
  return cls === outer || outer.nested.some((it: ClassModel): boolean => isWithin(cls, it));
}

/** The captured variables that the method passes to classes that are declared outside its own. */
export function handoversIn({ owner, code }: MethodModel): Handover[] {
  const found: Handover[] = [];
  const list = code?.instructions ?? [];
  for (const [index, call] of list.entries()) {
    const other =
      call.op === Op.invokespecial && call.member.name === "<init>"
        ? owner.nest.classes.get(call.member.owner)
        : undefined;
    if (other === undefined || !other.symbol.isLocal || isWithin(other, owner)) continue;
    // The constructor that stands in for a private one takes a `null` more.
    let at = index - (list[index - 1]?.op === Op.ldc ? 2 : 1);
    for (const standIn of [...other.addedParameters.captures.values()].reverse()) {
      const source = list[at];
      while (list[at]?.op === Op.getfield) at--;
      if (list[at--]?.kind !== "local") break;
      found.push({ standIn, source });
    }
  }
  return found;
}

/** The stand-in of the method's own class, or of one around it, that the instruction reads. */
function readBy(source: Instruction, method: MethodModel): Variable | undefined {
  const { owner } = method;
  if (source.kind === "field")
    return owner.nest.classes.get(source.member.owner)?.addedParameters.captures.get(source.member.name);
  if (source.kind !== "local" || !method.isConstructor) return undefined;
  let slot = 1 + parameterSlots(method.descriptor);
  return [...owner.addedParameters.captures.values()].findLast(({ type }: Variable): boolean => {
    slot -= slotSize(type);
    return slot === source.local;
  });
}

/**
 * Links the stand-ins of classes that only other local classes create, and of those that nothing creates. All the
 * creations of the classes in `own` have been seen.
 */
export function linkPassedCaptures(classes: readonly ClassModel[], own: readonly ClassModel[]): void {
  const isOpen = (cls: ClassModel): boolean =>
    [...cls.addedParameters.captures.values()].some(({ alias }: Variable): boolean => alias === null);
  if (!classes.some(isOpen)) return;
  const methodsIn = (cls: ClassModel): MethodModel[] => [...cls.methods, ...cls.nested.flatMap(methodsIn)];
  const links = classes
    .flatMap(methodsIn)
    .flatMap((method: MethodModel): [Variable, Variable | undefined][] =>
      handoversIn(method).map(({ standIn, source }: Handover): [Variable, Variable | undefined] => [
        standIn,
        readBy(source, method),
      ]),
    );
  for (let isChanging = true; isChanging; ) {
    isChanging = false;
    for (const [standIn, holder] of links) {
      if (standIn.alias !== null || !holder?.alias || holder.original === standIn) continue;
      standIn.alias = holder.original;
      standIn.alias.name ??= standIn.name;
      isChanging = true;
    }
  }
  const uncreated = new Set(own.flatMap((cls: ClassModel): Variable[] => [...cls.addedParameters.captures.values()]));
  for (const [standIn, holder] of links) {
    const isDue = holder?.alias === null && (standIn.alias !== null || uncreated.has(holder));
    if (isDue && standIn.original !== holder) holder.alias = standIn.original;
  }
}
