// Annotations on types and type parameters, and where they may stand (JLS 9.7.4).

import type { ClassSymbol } from "../../model/symbols.ts";
import { TypeKind } from "../../model/types.ts";
import { type Annotation, Kind, type TypeTree } from "../../syntax/tree.ts";
import { baseOf } from "../declarations/headers.ts";
import { completing } from "../declarations/source-class.ts";
import type { PendingAnnotations, SourceUnit } from "../declarations/source-unit.ts";
import type { Env } from "../env.ts";
import { resolveType } from "../type-names.ts";
import { checkRepeated } from "./repeated.ts";
import { Target, targetMask } from "./targets.ts";
import { validateValue } from "./validate.ts";
import { resolveAnnotation } from "./values.ts";

/** In a header or signature they wait, because their values may need members that are not declared yet. */
export function resolveTypeAnnotations(
  env: Env,
  annotations: readonly Annotation[],
  isOnTypeParameter: boolean = false,
): void {
  if (annotations.length === 0) return;
  const { declarations } = env.checker;
  const targets = isOnTypeParameter ? Target.TypeUse | Target.TypeParameter : Target.TypeUse;
  const pending = { env: env.copy(), annotations, targets };
  if (declarations.depth > 0) {
    // The values must wait, but a name that means nothing is reported with the type around it.
    if (!isOnTypeParameter) for (const { typeTree } of annotations) resolveType(env, typeTree);
    declarations.units.get(env.unit.tree)?.pendingTypeAnnotations.push(pending);
  } else {
    resolveNow(pending);
    validateTypeAnnotations(pending);
  }
}

/** Returns them by class, to be validated. */
export function resolvePendingTypeAnnotations(
  units: readonly SourceUnit[],
): Map<ClassSymbol | null, PendingAnnotations[]> {
  const byClass = new Map<ClassSymbol | null, PendingAnnotations[]>();
  for (const unit of units) {
    // The list may grow while it is walked.
    for (const pending of unit.pendingTypeAnnotations) {
      completing(unit.env, null, (): void => resolveNow(pending));
      const known = byClass.get(pending.env.cls);
      if (known === undefined) byClass.set(pending.env.cls, [pending]);
      else known.push(pending);
    }
    unit.pendingTypeAnnotations = [];
  }
  return byClass;
}

function resolveNow({ env, annotations, targets }: PendingAnnotations): void {
  for (const tree of annotations) resolveAnnotation(env, tree, null);
  checkRepeated(env, annotations, targets);
}

export function validateTypeAnnotations({ env, annotations, targets }: PendingAnnotations): void {
  completing(env, null, (): void => {
    for (const tree of annotations) {
      if (tree.resolved === null) continue;
      validateValue(env, tree);
      const { type } = tree.resolved;
      if (!(targetMask(env.checker, type) & targets))
        env.checker.log.error(tree, "annotation.type.not.applicable.to.type", type);
    }
  });
}

/** `qualifier` only names the place of a static member class, so it is not a type that could be annotated. */
export function checkAnnotatedQualifier(env: Env, qualifier: TypeTree): boolean {
  let name = qualifier;
  while (name.kind === Kind.FieldAccess) name = name.receiver;
  if (name.kind === Kind.AnnotatedTypeTree) reportInadmissible(env, name.underlying, name.annotations);
  return name.kind !== Kind.AnnotatedTypeTree;
}

/** Among a declaration's modifiers, a type annotation applies to the first name of the declared type. */
export function checkDeclaredTypeAnnotatable(
  env: Env,
  annotations: readonly Annotation[],
  typeTree: TypeTree,
  declaration: number,
): void {
  const written = elementTypeOf(typeTree);
  if (isFirstNameAnnotatable(baseOf(written))) return;
  const misplaced = annotations.filter(({ resolved }: Annotation): boolean => {
    const mask = resolved === null ? 0 : targetMask(env.checker, resolved.type);
    return (mask & Target.TypeUse) !== 0 && !(mask & declaration);
  });
  if (misplaced.length > 0) reportInadmissible(env, written, misplaced);
}

function elementTypeOf(tree: TypeTree): TypeTree {
  const base = baseOf(tree);
  return base.kind === Kind.ArrayTypeTree ? elementTypeOf(base.element) : tree;
}

function isFirstNameAnnotatable(name: TypeTree): boolean {
  if (name.kind !== Kind.FieldAccess || name.type.kind !== TypeKind.Class) return true;
  return name.type.symbol.hasEnclosingInstance && isFirstNameAnnotatable(baseOf(name.receiver));
}

function reportInadmissible(env: Env, at: TypeTree, annotations: readonly Annotation[]): void {
  const names = annotations.map(({ resolved }: Annotation): string => `@${resolved?.type.name ?? ""}`);
  env.checker.log.error(at, "type.annotation.inadmissible", names);
}
