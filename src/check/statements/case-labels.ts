// Which case labels may stand together, follow each other, or be fallen into (JLS 14.11.1, 14.30.3).

import { fragment } from "../../diagnostics/diagnostic.ts";
import { boxedType, isUnconditionallyExact } from "../../model/conversions.ts";
import { erasure } from "../../model/erasure.ts";
import { TypeKind } from "../../model/types.ts";
import { Feature, hasFeature } from "../../syntax/features.ts";
import { type Case, type CaseLabel, isPattern, Kind, type Pattern, skipParentheses } from "../../syntax/tree.ts";
import type { Env } from "../env.ts";

export function isNullLabel(label: CaseLabel): boolean {
  if (label.kind === Kind.DefaultLabel || isPattern(label)) return false;
  const value = skipParentheses(label);
  return value.kind === Kind.Literal && value.typeKind === TypeKind.Null;
}

function isConstantLabel(label: CaseLabel): boolean {
  return label.kind !== Kind.DefaultLabel && !isPattern(label) && !isNullLabel(label);
}

function hasBindings(label: CaseLabel): boolean {
  if (label.kind === Kind.RecordPattern) return label.components.some(hasBindings);
  return label.kind === Kind.TypePattern && label.variable.name !== "";
}

export function checkLabelCombinations(env: Env, cases: readonly Case[]): void {
  const log = env.checker.log;
  for (const { labels } of cases) if (labels.length > 1) checkOneCase(env, labels);
  if (cases.length === 0 || cases[0].isArrow) return;
  for (const [i, clause] of cases.entries()) {
    const first = clause.labels[0];
    if (first === undefined || !hasBindings(first)) continue;
    if (clause.statements.length > 0) {
      if (i > 0 && cases[i - 1].completesNormally) log.error(first, "flows.through.to.pattern");
    } else if (cases.slice(i + 1).some((later: Case): boolean => later.statements.length > 0)) {
      log.error(first, "flows.through.from.pattern");
    }
  }
}

function checkOneCase(env: Env, [first, ...rest]: readonly CaseLabel[]): void {
  const { log, settings } = env.checker;
  let stray: CaseLabel | undefined;
  if (isNullLabel(first)) {
    stray = rest[0].kind === Kind.DefaultLabel ? rest[1] : rest[0];
  } else if (isConstantLabel(first)) {
    stray = rest.find((label: CaseLabel): boolean => !isConstantLabel(label));
  } else if (!hasFeature(settings, Feature.UnnamedVariables) || hasBindings(first) || rest.some(hasBindings)) {
    log.error(rest[0], "flows.through.from.pattern");
  } else if (!rest.every(isPattern)) {
    stray = rest[0];
  }
  if (stray !== undefined) log.error(stray, "invalid.case.label.combination");
}

export function checkDominance(env: Env, cases: readonly Case[]): void {
  const { log, known } = env.checker;
  const earlier: Pattern[] = [];
  let hasDefault = false;
  let hasNullDefault = false;
  for (const { labels, guard } of cases) {
    const before = earlier.length;
    for (const label of labels) {
      if (label.kind === Kind.DefaultLabel) {
        hasDefault = true;
        hasNullDefault ||= isNullLabel(labels[0]);
      } else if (hasNullDefault || (hasDefault && !isConstantLabel(label))) {
        log.error(label, "pattern.dominated");
      } else if (isPattern(label)) {
        reportDominated(
          env,
          label,
          earlier.find((pattern: Pattern): boolean => dominates(env, pattern, label)),
        );
        earlier.push(label);
      } else if (label.type.kind !== TypeKind.Error && !isNullLabel(label)) {
        const covers = (pattern: Pattern): boolean =>
          pattern.kind !== Kind.RecordPattern &&
          pattern.type.kind !== TypeKind.Error &&
          isUnconditionallyExact(known, boxedType(known, label.type), boxedType(known, pattern.type));
        reportDominated(env, label, earlier.find(covers));
      }
    }
    // A guarded pattern dominates only those beside it: `case CharSequence _, String _ when …`.
    if (guard !== null && guard.constant !== true) earlier.length = before;
  }
}

function reportDominated(env: Env, label: CaseLabel, by: Pattern | undefined): void {
  if (by !== undefined) env.checker.log.error(label, "pattern.dominated").withRelated(by, fragment("earlier.label"));
}

function dominates(env: Env, first: Pattern, second: Pattern): boolean {
  if (first.type.kind === TypeKind.Error || second.type.kind === TypeKind.Error) return false;
  if (!isUnconditionallyExact(env.checker.known, erasure(second.type), erasure(first.type))) return false;
  if (first.kind !== Kind.RecordPattern) return true;
  if (second.kind !== Kind.RecordPattern || first.components.length !== second.components.length) return false;
  return first.components.every((component: Pattern, i: number): boolean =>
    dominates(env, component, second.components[i]),
  );
}
