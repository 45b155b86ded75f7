// Deprecation (JLS 9.6.4.6) and `@SuppressWarnings` (JLS 9.6.4.5).

import { type AnnotationValue, findAnnotation } from "../../model/annotations.ts";
import { Flag } from "../../model/flags.ts";
import { type Annotation, type Expression, Kind, type Modifiers } from "../../syntax/tree.ts";
import type { Span } from "../../text/source-file.ts";
import type { Env } from "../env.ts";

const DEPRECATION: number = Flag.Deprecated | Flag.ForRemoval;

/** Going by the spelling, so that using a member does not resolve its annotations. `settledDeprecation` has the last word. */
export function deprecationFlags(modifiers: Modifiers): number {
  let flags = modifiers.flags & Flag.Deprecated;
  for (const annotation of modifiers.annotations) {
    const { typeTree } = annotation;
    const isNamed = typeTree.kind === Kind.Identifier || typeTree.kind === Kind.FieldAccess;
    if (isNamed && typeTree.name === "Deprecated") flags |= saysForRemoval(annotation) ? DEPRECATION : Flag.Deprecated;
  }
  return flags;
}

function saysForRemoval(annotation: Annotation): boolean {
  return annotation.args.some(
    (pair: Expression): boolean =>
      pair.kind === Kind.Assignment &&
      pair.target.kind === Kind.Identifier &&
      pair.target.name === "forRemoval" &&
      pair.value.constant === true,
  );
}

/** `flags`, with the deprecation that the resolved annotations and the doc comment give. */
export function settledDeprecation(
  flags: number,
  modifiers: Modifiers,
  annotations: readonly AnnotationValue[],
): number {
  const others = (flags & ~DEPRECATION) | (modifiers.flags & Flag.Deprecated);
  const deprecated = findAnnotation(annotations, "java/lang/Deprecated");
  if (deprecated === null) return others;
  const forRemoval = deprecated.values.get("forRemoval");
  return others | (forRemoval?.kind === "constant" && forRemoval.value === true ? DEPRECATION : Flag.Deprecated);
}

/** Tells the log which warnings are not wanted inside a declaration. */
export function suppressWarnings(env: Env, declaration: Span, annotations: readonly AnnotationValue[]): void {
  const value = findAnnotation(annotations, "java/lang/SuppressWarnings")?.values.get("value");
  if (value?.kind !== "array") return;
  const categories: string[] = [];
  for (const element of value.elements) {
    if (element.kind === "constant")
      categories.push(element.value === "synchronization" ? "identity" : String(element.value));
  }
  env.checker.log.suppress(env.unit.tree.file, declaration.start, declaration.end, categories);
}
