// `interface AB extends A<String>, B {}` has one abstract method while `A.m(T)` and `B.m(String)` agree, and two once `T` is
// erased. The class file's lambdas get a bridge from their bootstrap; here the interface gets it, and stays functional:
//
//     default Object m(Object p0) { return m((String) p0); }

import { newParameter } from "../lower/shared/builder.ts";
import { Flag } from "../model/flags.ts";
import { functionalMethodOf } from "../model/functional.ts";
import { overrides } from "../model/overriding.ts";
import { isSubtype } from "../model/subtyping.ts";
import { isSubclass, supertypeTable } from "../model/supertypes.ts";
import { type ClassSymbol, MethodSymbol, type VariableSymbol } from "../model/symbols.ts";
import { MethodType, NO_TYPES, type Type, VOID } from "../model/types.ts";
import type { MethodDeclaration } from "../syntax/tree/declarations.ts";
import type { Expression } from "../syntax/tree/node.ts";
import type { Draft } from "./draft.ts";
import { rawMethodType } from "./raw-view.ts";

/** The abstract methods that no declaration in a subinterface overrides, one for each erased list of parameters. */
function abstractMethodsNamed(draft: Draft, cls: ClassSymbol, name: string): Map<string, MethodSymbol> {
  const all = [...supertypeTable(cls).keys()].flatMap((owner: ClassSymbol): readonly MethodSymbol[] =>
    owner.methodsNamed(name),
  );
  const isOverridden = (method: MethodSymbol): boolean =>
    all.some(
      (it: MethodSymbol): boolean =>
        it.declaringClass !== method.declaringClass &&
        isSubclass(it.declaringClass, method.declaringClass) &&
        overrides(it, method, it.declaringClass),
    );
  const open = all.filter((it: MethodSymbol): boolean => (it.flags & Flag.Abstract) !== 0 && !isOverridden(it));
  return new Map(
    open.map((it: MethodSymbol): [string, MethodSymbol] => [rawMethodType(draft, cls, it).parameters.join(), it]),
  );
}

export function mergingBridges(draft: Draft, cls: ClassSymbol): MethodDeclaration[] {
  const target = draft.isErased && draft.isLegal && cls.isInterface ? functionalMethodOf(cls) : null;
  if (target === null || target.declaringClass === cls) return [];
  const { build } = draft;
  const wanted = rawMethodType(draft, cls, target);
  const others = abstractMethodsNamed(draft, cls, target.name);
  others.delete(wanted.parameters.join());
  return Array.from(others.values(), (other: MethodSymbol): MethodDeclaration => {
    const type = rawMethodType(draft, cls, other);
    const symbol = new MethodSymbol(
      Flag.Default,
      target.name,
      new MethodType(NO_TYPES, type.parameters, type.result, wanted.thrown),
      cls,
    );
    const parameters = type.parameters.map((it: Type, i: number): VariableSymbol => newParameter(`p${i}`, it, cls, 0));
    symbol.parameters = parameters;
    const args = parameters.map(
      (it: VariableSymbol, i: number): Expression => build.cast(wanted.parameters[i], build.variable(it)),
    );
    const call = build.call(null, target, args);
    const value = type.result === VOID || isSubtype(wanted.result, type.result) ? call : build.cast(type.result, call);
    const method = build.method(symbol, [build.finish(value, type.result)]);
    method.modifiers = build.modifiers(Flag.Default);
    return draft.remark(method, "not in the class file: stands for the bridge that each lambda of this interface gets");
  });
}
