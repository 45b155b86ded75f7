// Methods as a class file has them: with the parameters that constructors have only there (JLS 8.8.9, 13.1), and bridges.

import { erasedSignature } from "../../model/erasure.ts";
import { Flag } from "../../model/flags.ts";
import type { KnownClasses } from "../../model/known.ts";
import type { ClassSymbol, MethodSymbol } from "../../model/symbols.ts";
import { INT, MethodType, NO_TYPES, type Type } from "../../model/types.ts";
import type { MethodDeclaration } from "../../syntax/tree.ts";

/** The class whose instance the constructors of `inner` take first, if any. */
export function outerInstanceClass(inner: ClassSymbol): ClassSymbol | null {
  if (!inner.hasEnclosingInstance) return null;
  let nested = inner;
  let outer = inner.enclosingClass;
  // A class in a constructor's prologue skips the instance that is under construction.
  while (outer !== null && nested.isInPrologue) {
    if (!outer.hasEnclosingInstance) return null;
    nested = outer;
    outer = outer.enclosingClass;
  }
  return outer;
}

export class MemberTable {
  /** Of classes from source. One from a class file has its own in `ClassSymbol.bridges`. */
  readonly bridges: Map<ClassSymbol, readonly MethodSymbol[]> = new Map();
  /** For each bridge, the tree of the method that it calls, if there is source for that. */
  readonly bridgedTrees: Map<MethodSymbol, MethodDeclaration> = new Map();
  private readonly descriptors: Map<MethodSymbol, MethodType> = new Map();
  private readonly opened: Set<MethodSymbol> = new Set();

  constructor(private readonly known: KnownClasses) {}

  /** `Inner(int x)` in `Outer` → `(LOuter;I)V`; in an enum → `(Ljava/lang/String;II)V`. */
  descriptorOf(method: MethodSymbol): MethodType {
    const declared = erasedSignature(method);
    // A synthetic constructor is made with all its parameters.
    if (!method.isConstructor || method.flags & Flag.Synthetic) return declared;
    let descriptor = this.descriptors.get(method);
    if (descriptor === undefined) {
      const leading = leadingParameters(this.known, method.declaringClass);
      descriptor = leading.length === 0 ? declared : withParameters(declared, leading.concat(declared.parameters));
      this.descriptors.set(method, descriptor);
    }
    return descriptor;
  }

  /** A local class's constructor takes the variables that the class captures last. */
  appendParameters(method: MethodSymbol, extra: readonly Type[]): void {
    const descriptor = this.descriptorOf(method);
    this.descriptors.set(method, withParameters(descriptor, descriptor.parameters.concat(extra)));
  }

  /** Gives a private method package access in the class file. */
  open(method: MethodSymbol): void {
    this.opened.add(method);
  }

  flagsOf(method: MethodSymbol): number {
    return this.opened.has(method) ? method.flags & ~Flag.Private : method.flags;
  }
}

function withParameters({ result, thrown }: MethodType, parameters: readonly Type[]): MethodType {
  return new MethodType(NO_TYPES, parameters, result, thrown);
}

function leadingParameters(known: KnownClasses, owner: ClassSymbol): readonly Type[] {
  if (owner.flags & Flag.Enum) return [known.string, INT];
  const outer = outerInstanceClass(owner);
  return outer === null ? NO_TYPES : [outer.erasure];
}
