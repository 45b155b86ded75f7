// Which exceptions an outline can throw (JLS 11.2.1, 11.2.2).

import { intersection, isCoveredBy, union, withException } from "../../../model/exception-sets.ts";
import type { KnownClasses } from "../../../model/known.ts";
import { containsError } from "../../../model/substitution.ts";
import { isUncheckedException } from "../../../model/subtyping.ts";
import { NO_TYPES, type Type, TypeKind } from "../../../model/types.ts";
import { type Attempt, type Creation, type Outline, type Rethrow, type Source, StepKind } from "./outline.ts";

export function isChecked(known: KnownClasses, type: Type): boolean {
  return type.kind !== TypeKind.None && !containsError(type) && !isUncheckedException(known, type);
}

function uncaught(types: readonly Type[], caught: readonly Type[]): readonly Type[] {
  return types.filter((type: Type): boolean => !isCoveredBy(type, caught));
}

/** A parameter that is never assigned holds only what the block throws, earlier clauses leave, and its own clause takes. */
function typesOf(known: KnownClasses, step: Source | Rethrow): readonly Type[] {
  if (step.kind === StepKind.Source) return step.types;
  const { attempt, types, earlier, isParameterAssigned } = step.handler;
  if (isParameterAssigned) return [step.at.exception.type];
  return intersection(types, uncaught(thrownInBlock(known, attempt), earlier));
}

export type Escape = (step: Source | Rethrow, type: Type) => void;

/** Each checked exception that gets out of the outline, and that `allowed` does not cover, with its place. */
export function forEachEscape(known: KnownClasses, outline: Outline, allowed: readonly Type[], visit: Escape): void {
  for (const step of outline) {
    if (step.kind === StepKind.Attempt) {
      forEachEscape(known, step.finalizer, allowed, visit);
      if (step.discards) continue;
      forEachEscape(known, step.block, allowed.concat(step.caught), visit);
      for (const handler of step.handlers) forEachEscape(known, handler.body, allowed, visit);
    } else if (step.kind === StepKind.Creation) {
      forEachEscape(known, step.initializers, allowed, visit);
    } else if (step.kind !== StepKind.Body) {
      for (const type of typesOf(known, step))
        if (!isCoveredBy(type, allowed) && isChecked(known, type)) visit(step, type);
    }
  }
}

/** All that can reach the catch clauses. Any code can throw the unchecked classes. */
export function thrownInBlock(known: KnownClasses, attempt: Attempt): readonly Type[] {
  attempt.thrown ??= union(listAfter(known, NO_TYPES, attempt.block), [known.runtimeException, known.error]);
  return attempt.thrown;
}

/** The throws clause of an anonymous class's constructor (JLS 15.9.5.1). */
export function thrownByCreation(known: KnownClasses, { superCall, initializers }: Creation): readonly Type[] {
  return listAfter(known, listAfter(known, NO_TYPES, superCall), initializers);
}

/**
 * `before`, with what the outline can throw. The order shows in class files, so each step counts its parts in the order
 * that test/codegen/rules/anonymous.txt gives: `union(a, b)` counts the members of `b` one by one after those of `a`.
 */
function listAfter(known: KnownClasses, before: readonly Type[], outline: Outline): readonly Type[] {
  let list = before;
  for (const step of outline) {
    if (step.kind === StepKind.Attempt) {
      list = listAfterAttempt(known, list, step);
    } else if (step.kind === StepKind.Creation) {
      list = union(thrownByCreation(known, step), list);
    } else if (step.kind !== StepKind.Body) {
      for (const type of typesOf(known, step)) if (isChecked(known, type)) list = withException(list, type);
    }
  }
  return list;
}

function listAfterAttempt(known: KnownClasses, before: readonly Type[], attempt: Attempt): readonly Type[] {
  const ofFinalizer = listAfter(known, NO_TYPES, attempt.finalizer);
  if (attempt.discards) return union(ofFinalizer, before);
  const ofBlock = uncaught(thrownInBlock(known, attempt), attempt.caught);
  let ofClauses = before;
  for (const handler of attempt.handlers) ofClauses = listAfter(known, ofClauses, handler.body);
  return attempt.tree.finalizer === null ? union(ofClauses, ofBlock) : union(union(ofFinalizer, ofBlock), ofClauses);
}
