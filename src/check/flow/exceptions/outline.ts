// The outline of some code: all that matters to checked exceptions (JLS 11.2), in the order of evaluation.
// Most code has an empty one. test/diagnostics/rules/exceptions.txt has the rules.

import type { MethodSymbol } from "../../../model/symbols.ts";
import type { Type } from "../../../model/types.ts";
import type { Catch, Lambda, MethodDeclaration, Node, Throw, Try } from "../../../syntax/tree.ts";

export type Outline = readonly Step[];
export type Step = Source | Rethrow | Attempt | Creation | Body;

export const enum StepKind {
  Source,
  Rethrow,
  Attempt,
  Creation,
  Body,
}

/** A call, `new` or `throw`; or the declaration or expression of a resource, for its closing. */
export interface Source {
  readonly kind: StepKind.Source;
  readonly at: Node;
  readonly types: readonly Type[];
}

/** `throw e;`, where `e` is the parameter of `handler`. */
export interface Rethrow {
  readonly kind: StepKind.Rethrow;
  readonly at: Throw;
  readonly handler: Handler;
}

/** A `try` statement. */
export interface Attempt {
  readonly kind: StepKind.Attempt;
  readonly tree: Try;
  /** The resources and the block. */
  readonly block: Outline;
  readonly handlers: Handler[];
  /** What the handlers catch together. */
  caught: readonly Type[];
  finalizer: Outline;
  /** The finally block cannot complete normally, so nothing else that the statement throws gets out. */
  discards: boolean;
  /** Cache of `thrownInBlock`. */
  thrown: readonly Type[] | null;
}

export interface Handler {
  readonly tree: Catch;
  readonly attempt: Attempt;
  readonly types: readonly Type[];
  /** What the clauses before it catch. */
  readonly earlier: readonly Type[];
  isParameterAssigned: boolean;
  body: Outline;
}

/** The initializers of an anonymous class, which run as a part of the code around them. */
export interface Creation {
  readonly kind: StepKind.Creation;
  readonly anonymousConstructor: MethodSymbol;
  /** The `new` reports what this throws. */
  readonly superCall: Outline;
  readonly initializers: Outline;
}

/** Code that runs at another time, and so answers for its own exceptions. `owner` is null for static initializers. */
export interface Body {
  readonly kind: StepKind.Body;
  readonly owner: MethodDeclaration | Lambda | null;
  readonly steps: Outline;
}
