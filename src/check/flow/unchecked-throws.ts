// javac assumes that any `try` block can throw RuntimeException and Error. In the initializers of an anonymous class,
// those that are not caught reach the `throws` clause of its constructor.

import type { KnownClasses } from "../../model/known.ts";
import { isSubtype } from "../../model/subtyping.ts";
import type { Type } from "../../model/types.ts";
import { type Catch, type ClassDeclaration, Kind, type Node, type TypeTree } from "../../syntax/tree.ts";
import { forEachChild } from "../../syntax/walk.ts";

export function uncaughtByTries(known: KnownClasses, tree: ClassDeclaration): Type[] {
  const candidates = [known.runtimeException, known.error];
  const uncaught = new Set<Type>();
  const pending: Node[] = tree.members.filter((member: Node): boolean => member.kind === Kind.Initializer);
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    if (node.kind === Kind.Try) {
      const caught = node.catches.flatMap(typesCaughtBy);
      for (const type of candidates)
        if (!caught.some((each: Type): boolean => isSubtype(type, each))) uncaught.add(type);
      pending.push(...node.catches, ...(node.finalizer?.statements ?? []));
    } else if (node.kind !== Kind.Lambda && node.kind !== Kind.ClassDeclaration) {
      forEachChild(node, (child: Node): void => void pending.push(child));
    }
  }
  return candidates.filter((type: Type): boolean => uncaught.has(type));
}

function typesCaughtBy({ parameter: { typeTree } }: Catch): Type[] {
  const alternatives = typeTree.kind === Kind.UnionTypeTree ? typeTree.alternatives : [typeTree];
  return alternatives.map((alternative: TypeTree): Type => alternative.type);
}
