// Repeatable annotation interfaces (JLS 9.6.3) and their use (JLS 9.7.5).

import {
  type AnnotationValue,
  type ElementValue,
  findAnnotation,
  retentionOf,
  targetsOf,
} from "../../model/annotations.ts";
import type { ClassSymbol, MethodSymbol } from "../../model/symbols.ts";
import { TypeKind } from "../../model/types.ts";
import type { Annotation } from "../../syntax/tree.ts";
import type { Span } from "../../text/source-file.ts";
import type { Checker } from "../checker.ts";
import type { Env } from "../env.ts";
import { Target, targetMask } from "./targets.ts";
import { missingElements } from "./validate.ts";

const REPEATABLE = "java/lang/annotation/Repeatable";
const RETENTIONS: readonly string[] = ["SOURCE", "CLASS", "RUNTIME"];
const ONLY_VALUE: ReadonlySet<string> = new Set(["value"]);

export function containerOf(type: ClassSymbol): ClassSymbol | null {
  const value = findAnnotation(type.annotations, REPEATABLE)?.values.get("value");
  return value?.kind === "class" && value.type.kind === TypeKind.Class ? value.type.symbol : null;
}

/** Puts annotations of one interface into their container, which stands where the first of them stood. */
export function groupRepeated(values: readonly AnnotationValue[]): readonly AnnotationValue[] {
  if (values.length < 2) return values;
  const grouped: AnnotationValue[] = [];
  for (const value of values) {
    const elements = values.filter((other: AnnotationValue): boolean => other.type === value.type);
    if (elements[0] !== value) continue;
    const container = elements.length === 1 ? null : containerOf(value.type);
    const array: ElementValue = { kind: "array", elements };
    grouped.push(
      container === null ? value : { kind: "annotation", type: container, values: new Map([["value", array]]) },
    );
  }
  return grouped;
}

/** `targets` describes the place of the annotations. */
export function checkRepeated(env: Env, trees: readonly Annotation[], targets: number): void {
  if (trees.length < 2) return;
  for (const tree of trees) {
    const type = tree.resolved?.type;
    const same = trees.filter((other: Annotation): boolean => other.resolved?.type === type);
    if (type !== undefined && same.length > 1 && same[0] === tree)
      checkRepetition(env.checker, type, same, trees, targets);
  }
}

function checkRepetition(
  checker: Checker,
  type: ClassSymbol,
  same: readonly Annotation[],
  all: readonly Annotation[],
  targets: number,
): void {
  const { log } = checker;
  const container = containerOf(type);
  if (container === null && findAnnotation(type.annotations, REPEATABLE) !== null) {
    for (const tree of same) log.error(tree, "invalid.repeatable.annotation", type);
    return;
  }
  if (container === type) return;
  if (container === null) {
    for (const tree of same.slice(1)) log.error(tree, "duplicate.annotation.missing.container", type);
    return;
  }
  if (same.filter((tree: Annotation): boolean => !checkValueElement(checker, tree, container, type, true)).length > 0)
    return;
  if (!(targetMask(checker, container) & targets)) {
    const isTypeContext = targets === Target.TypeUse;
    log.error(
      same[0],
      isTypeContext
        ? "invalid.repeatable.annotation.not.applicable.in.context"
        : "invalid.repeatable.annotation.not.applicable",
      container,
    );
  }
  if (missingElements(container, ONLY_VALUE).length > 0)
    log.error(same[0], "duplicate.annotation.invalid.repeated", type);
  const written = all.find((tree: Annotation): boolean => tree.resolved?.type === container);
  if (written !== undefined)
    log.error(written, "invalid.repeatable.annotation.repeated.and.container.present", container);
}

function checkValueElement(
  { log }: Checker,
  at: Span,
  container: ClassSymbol,
  type: ClassSymbol,
  isUse: boolean,
): boolean {
  const elements: readonly MethodSymbol[] = container.methodsNamed("value");
  const result = elements[0]?.type.result;
  if (isUse && (elements.length > 1 || container.field("value") !== null)) {
    log.error(at, "invalid.repeatable.annotation.multiple.values", container);
  } else if (result === undefined) {
    log.error(at, "invalid.repeatable.annotation.no.value", container);
  } else if (result.kind !== TypeKind.Array || result.element !== type.erasure) {
    log.error(at, "invalid.repeatable.annotation.value.return", container, result, type);
  } else {
    return true;
  }
  return false;
}

/** Checks the `@Repeatable` among the annotations of an annotation interface, if there is one. */
export function checkContainer(checker: Checker, type: ClassSymbol, trees: readonly Annotation[]): void {
  const at = trees.find((tree: Annotation): boolean => tree.resolved?.type.binaryName === REPEATABLE);
  const container = containerOf(type);
  if (at === undefined || container === null) return;
  const { log } = checker;
  const lacks = (name: string): boolean =>
    findAnnotation(type.annotations, name) !== null && findAnnotation(container.annotations, name) === null;
  checkValueElement(checker, at, container, type, false);
  if (RETENTIONS.indexOf(retentionOf(container)) < RETENTIONS.indexOf(retentionOf(type))) {
    log.error(
      at,
      "invalid.repeatable.annotation.retention",
      container,
      retentionOf(container),
      type,
      retentionOf(type),
    );
  }
  if (lacks("java/lang/annotation/Documented"))
    log.error(at, "invalid.repeatable.annotation.not.documented", container, type);
  if (lacks("java/lang/annotation/Inherited"))
    log.error(at, "invalid.repeatable.annotation.not.inherited", container, type);
  if (comparedTargets(checker, container) & ~impliedTargets(comparedTargets(checker, type))) {
    log.error(at, "invalid.repeatable.annotation.incompatible.target", container, type);
  }
  for (const name of missingElements(container, ONLY_VALUE))
    log.error(at, "invalid.repeatable.annotation.elem.nondefault", container, name);
}

/** Without `@Target`, javac counts neither type parameters nor the declarations that came after the source level. */
function comparedTargets(checker: Checker, type: ClassSymbol): number {
  const mask = targetMask(checker, type);
  if (targetsOf(type) !== null) return mask;
  const { source } = checker.settings;
  return mask & ~(Target.TypeParameter | (source < 9 ? Target.Module : 0) | (source < 16 ? Target.RecordComponent : 0));
}

function impliedTargets(mask: number): number {
  const implied = mask & Target.TypeUse ? mask | Target.Type | Target.TypeParameter : mask;
  return implied & Target.Type ? implied | Target.AnnotationType : implied;
}
