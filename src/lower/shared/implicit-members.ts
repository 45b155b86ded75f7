// The methods that enums and records declare implicitly, and where javac puts them in the class file.
//
//   enum E { A; void f() {} }        → values, valueOf, then the declared members
//   record R(int x) { void f() {} }  → the constructor, f, toString, hashCode, equals, x

import { Flag } from "../../model/flags.ts";
import {
  type ClassSymbol,
  type MethodSymbol,
  NO_METHODS,
  type RecordComponent,
  SymbolKind,
  type VariableSymbol,
} from "../../model/symbols.ts";
import type { ClassDeclaration } from "../../syntax/tree.ts";
import { present } from "./lowering.ts";

export interface ImplicitMethods {
  /** Before the declared members. */
  readonly first: readonly MethodSymbol[];
  readonly last: readonly MethodSymbol[];
}

const NONE: ImplicitMethods = { first: NO_METHODS, last: NO_METHODS };

export function implicitMethods(tree: ClassDeclaration): ImplicitMethods {
  const cls = present(tree.symbol);
  if (isEnumClass(cls)) return { first: generated(cls, ["values", "valueOf"]), last: NO_METHODS };
  if (!(cls.flags & Flag.Record)) return NONE;
  const accessors = cls.components.flatMap(({ accessor }: RecordComponent): MethodSymbol[] =>
    accessor !== null && accessor.flags & Flag.Generated ? [accessor] : [],
  );
  // A component may be named `equals`.
  const others = generated(cls, ["toString", "hashCode", "equals"]).filter(
    (method: MethodSymbol): boolean => !accessors.includes(method),
  );
  return { first: NO_METHODS, last: [...others, ...accessors] };
}

/** In a record, the declared constructors come first, then an implicit canonical one, then the methods. */
export function putConstructorsFirst(members: (MethodSymbol | VariableSymbol)[]): void {
  const rank = (member: MethodSymbol | VariableSymbol): number => {
    if (member.kind !== SymbolKind.Method || !member.isConstructor) return 2;
    return member.flags & Flag.Generated ? 1 : 0;
  };
  members.sort((a: MethodSymbol | VariableSymbol, b: MethodSymbol | VariableSymbol): number => rank(a) - rank(b));
}

/** Not the body of an enum constant. */
export function isEnumClass(cls: ClassSymbol): boolean {
  return (cls.flags & Flag.Enum) !== 0 && cls.name !== "";
}

function generated(cls: ClassSymbol, names: readonly string[]): MethodSymbol[] {
  return names.flatMap((name: string): MethodSymbol[] =>
    cls.methodsNamed(name).filter((method: MethodSymbol): boolean => (method.flags & Flag.Generated) !== 0),
  );
}
