// The errors of JLS 11.2.3, found on an outline: exceptions that nothing catches, and clauses that catch nothing.

import { fragment } from "../../../diagnostics/diagnostic.ts";
import type { Context } from "../../../model/context.ts";
import { intersection, isCoveredBy } from "../../../model/exception-sets.ts";
import { isSubtype } from "../../../model/subtyping.ts";
import { MethodType, NO_TYPES, type Type } from "../../../model/types.ts";
import { Kind, type Node } from "../../../syntax/tree.ts";
import type { Span } from "../../../text/source-file.ts";
import { isGenerated } from "../members.ts";
import { forEachEscape, isChecked, thrownByCreation, thrownInBlock } from "./can-throw.ts";
import {
  type Attempt,
  type Body,
  type Creation,
  type Handler,
  type Outline,
  type Rethrow,
  type Source,
  StepKind,
} from "./outline.ts";
import { alternativesOf } from "./outliner.ts";

/** Checks the bodies and catch clauses in the outline, and gives each anonymous class's constructor its throws clause. */
export function checkOutline(context: Context, outline: Outline): void {
  for (const step of outline) {
    if (step.kind === StepKind.Body) checkBody(context, step);
    else if (step.kind === StepKind.Attempt) checkAttempt(context, step);
    else if (step.kind === StepKind.Creation) checkCreation(context, step);
  }
}

function checkBody(context: Context, { owner, steps }: Body): void {
  checkOutline(context, steps);
  const type = owner?.kind === Kind.Lambda ? owner.functionType : owner?.symbol?.type;
  if (type === null) return;
  forEachEscape(context.known, steps, type?.thrown ?? NO_TYPES, ({ at }: Source | Rethrow, thrown: Type): void =>
    reportEscape(context, owner, at, thrown),
  );
}

function reportEscape({ log }: Context, owner: Body["owner"], at: Node, type: Type): void {
  const isWritten = owner?.kind === Kind.MethodDeclaration && !isGenerated(owner);
  if (at.kind === Kind.ConstructorCall && !isWritten) {
    log.error(at, "unreported.exception.default.constructor", type);
    return;
  }
  const error =
    at.kind === Kind.VariableDeclaration
      ? log.error(at, "unreported.exception.implicit.close", type, at.name)
      : log.error(at, "unreported.exception.need.to.catch.or.throw", type);
  if (owner?.kind === Kind.Lambda) error.withHelp(fragment("help.catch.in.lambda", owner.type));
  else if (isWritten) error.withHelp(fragment("help.catch.or.declare", type));
}

function checkCreation(context: Context, creation: Creation): void {
  checkOutline(context, creation.initializers);
  const symbol = creation.anonymousConstructor;
  const { typeParameters, parameters, result } = symbol.type;
  symbol.rawType = new MethodType(typeParameters, parameters, result, thrownByCreation(context.known, creation));
  symbol.erasureCache = null;
}

function checkAttempt(context: Context, { block, handlers, finalizer }: Attempt): void {
  checkOutline(context, block);
  for (const handler of handlers) {
    const { pos, start, parameter } = handler.tree;
    const alternatives = alternativesOf(handler.tree);
    for (const alternative of alternatives) {
      const at = alternatives.length > 1 ? alternative : { pos, start, end: parameter.end + 1 };
      checkCaught(context, at, alternative.type, handler);
    }
    checkOutline(context, handler.body);
  }
  checkOutline(context, finalizer);
}

/** What the class shares with those that the block throws must not be nothing, and should not all be caught earlier. */
function checkCaught({ log, known }: Context, at: Span, type: Type, { attempt, earlier }: Handler): void {
  if (isCoveredBy(type, earlier)) {
    log.error(at, "except.already.caught", type);
    return;
  }
  // `Exception` and `Throwable` include unchecked classes.
  if (!isChecked(known, type) || isSubtype(known.runtimeException, type)) return;
  const shared = intersection([type], thrownInBlock(known, attempt));
  if (shared.length === 0) log.error(at, "except.never.thrown.in.try", type);
  else if (shared.every((one: Type): boolean => isCoveredBy(one, earlier)))
    log.warning(at, shared.length === 1 ? "unreachable.catch" : "unreachable.catch.1", shared);
}
