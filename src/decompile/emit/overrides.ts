// Finds the methods that may be marked `@Override` (JLS 9.6.4.4), which no class file records.

import { Flag } from "../../model/flags.ts";
import { overrides } from "../../model/overriding.ts";
import { supertypeTable } from "../../model/supertypes.ts";
import type { ClassSymbol, MethodSymbol } from "../../model/symbols.ts";
import type { MethodModel } from "../classes/model.ts";
import type { Program } from "../program.ts";

/** The first supertype that has a method which this one overrides. */
function overriddenClass(program: Program, { owner, name, descriptor }: MethodModel): ClassSymbol | null {
  const cls = program.classNamed(owner.name);
  const method = program.declaredMethod(cls, name, descriptor);
  if (method === null) return null;
  // An interface has only the public methods of `Object`.
  const isOverridden = (other: MethodSymbol): boolean =>
    !(other.flags & Flag.Static) &&
    (!cls.isInterface || (other.flags & Flag.Public) !== 0) &&
    overrides(method, other, cls);
  for (const supertype of supertypeTable(cls).keys())
    if (supertype !== cls && supertype.methodsNamed(name).some(isOverridden)) return supertype;
  return null;
}

export function isOverriding(method: MethodModel): boolean {
  if (method.isConstructor || method.isSynthetic || method.member.accessFlags & (Flag.Static | Flag.Private))
    return false;
  const { nest, release } = method.owner;
  const holder = overriddenClass(nest.program, method);
  if (holder === null) return false;
  if (holder === nest.program.object.symbol || nest.program.inputs.has(holder.binaryName)) return true;
  // The platform may have gained the method after the release that the class is compiled for.
  return overriddenClass(nest.program.asOf(release), method) !== null;
}
