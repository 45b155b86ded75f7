// The descriptions of a class and of its members. The Java side's ClassElement, MethodElement and Variable read them.

import { Flag } from "../model/flags.ts";
import { type ClassSymbol, type MethodSymbol, SymbolKind, type VariableSymbol } from "../model/symbols.ts";
import { describeConstant } from "./descriptions.ts";
import { classKey } from "./keys.ts";
import type { Wire } from "./wire.ts";

/** What every element's description starts with. Offsets are in the source file, and -1 for a class file. */
export type Opening = readonly [name: string, position: number, annotations: Wire, flags: number, start: number];

export interface Signature {
  readonly typeParameters: readonly Wire[];
  readonly parameters: readonly Wire[];
  readonly result: Wire;
  readonly thrown: readonly Wire[];
  readonly receiver: Wire;
  readonly defaultValue: Wire;
}

/** What differs between a class in source and one in a class file. */
export interface Declared {
  opening(): Opening;
  typeParameters(): Wire[];
  superclass(): Wire;
  interfaces(): Wire[];
  /** In the order in which javac shows them. */
  members(): readonly (ClassSymbol | MethodSymbol | VariableSymbol)[];
  component(index: number): [Opening, type: Wire];
  field(field: VariableSymbol): [Opening, type: Wire];
  method(method: MethodSymbol): [Opening, Signature];
}

export function describeClass(cls: ClassSymbol, declared: Declared): Wire {
  const owner = cls.enclosingClass;
  return [
    ...declared.opening(),
    cls.sourceFile?.path ?? null,
    owner && classKey(owner),
    cls.nesting,
    cls.hasEnclosingInstance,
    cls.isMissing,
    declared.typeParameters(),
    cls.isInterface || cls.isMissing ? null : declared.superclass(),
    declared.interfaces(),
  ];
}

/** The record components, and then the other members. A member class is given by its key. */
export function describeMembers(cls: ClassSymbol, declared: Declared): Wire {
  if (cls.isMissing) return [[], []];
  const components = cls.components.map((_: unknown, i: number): Wire => {
    const [opening, type] = declared.component(i);
    return [...opening, type, null];
  });
  const members = declared.members().map((member: ClassSymbol | MethodSymbol | VariableSymbol): Wire => {
    if (member.kind === SymbolKind.Class) return classKey(member);
    if (member.kind === SymbolKind.Variable) {
      const [opening, type] = declared.field(member);
      const constant = member.flags & Flag.Final ? member.constant : null;
      return [...opening, type, constant === null ? null : describeConstant(member.type, constant)];
    }
    const [opening, { typeParameters, parameters, result, thrown, receiver, defaultValue }] = declared.method(member);
    return [...opening, typeParameters, parameters, result, thrown, receiver, defaultValue];
  });
  return [components, members];
}

/** JLS 8.4: the type of `this` as a receiver parameter would have it, or null where there can be none. */
export function receiverClassOf(method: MethodSymbol): ClassSymbol | null {
  const cls = method.declaringClass;
  if (method.isConstructor) return cls.hasEnclosingInstance ? cls.enclosingClass : null;
  return method.flags & Flag.Static ? null : cls;
}
