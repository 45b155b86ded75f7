// What the checks and the lint of a declaration both ask about it.

import { Flag } from "../../model/flags.ts";
import type { MethodSymbol } from "../../model/symbols.ts";
import { type Type, TypeKind } from "../../model/types.ts";
import type { Annotation, Modifiers } from "../../syntax/tree.ts";

export function findAnnotationTree({ annotations }: Modifiers, binaryName: string): Annotation | null {
  for (const annotation of annotations) if (annotation.resolved?.type.binaryName === binaryName) return annotation;
  return null;
}

/** The element type of the last parameter of a variable arity method. */
export function varargsElementOf(method: MethodSymbol): Type | null {
  const last = method.flags & Flag.Varargs ? method.type.parameters.at(-1) : undefined;
  return last?.kind === TypeKind.Array ? last.element : null;
}
