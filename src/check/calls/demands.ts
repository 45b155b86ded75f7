// The context that an expression must fit (JLS 5.2, 5.3), and where a mismatch goes.

import type { FragmentKey } from "../../diagnostics/catalogue.ts";
import { type Fragment, fragment } from "../../diagnostics/diagnostic.ts";
import { capture, hasWildcards, skipCaptured } from "../../model/capture.ts";
import { looseConformance, narrowsTo, strictConformance } from "../../model/conversions.ts";
import { Conformance } from "../../model/subtyping.ts";
import { readSupertypes } from "../../model/supertypes.ts";
import { type Constant, isNumeric, isPrimitive, type Type, TypeKind } from "../../model/types.ts";
import type { Span } from "../../text/source-file.ts";
import type { Checker } from "../checker.ts";
import type { Inference } from "../infer/inference.ts";
import { current } from "../infer/variables.ts";

export const enum Conversion {
  Strict,
  Loose,
  Assignment,
}

export abstract class Demand {
  constructor(
    readonly checker: Checker,
    readonly conversion: Conversion,
    /** The problem whose variables the target type may mention. */
    readonly inference: Inference | null,
    /** False while overloads are tried: nothing is then reported or written to a tree. */
    readonly isFinal: boolean,
  ) {}

  /** Always gives false. */
  abstract fail(at: Span, reason: Fragment): boolean;

  abstract noteUnchecked(at: Span, from: Type, to: Type): void;

  /** Whether a value of a known type fits; if not, it fails. */
  accepts(at: Span, type: Type, constant: Constant | null, wanted: Type): boolean {
    if (type === wanted || wanted.kind === TypeKind.None) return true;
    const target = current(wanted);
    const isArgument = this.conversion !== Conversion.Assignment;
    // javac passes an argument of a captured type as the capture of that type's bound.
    const isWidened = isArgument && type.kind === TypeKind.Variable && type !== target;
    const source = isWidened ? capture(skipCaptured(type)) : current(type);
    const result =
      this.conversion === Conversion.Strict
        ? strictConformance(source, target)
        : looseConformance(this.checker.known, source, target);
    if (result === Conformance.Unchecked) this.noteUnchecked(at, source, target);
    if (result !== Conformance.None || (!isArgument && narrowsTo(constant, source, target))) return true;
    if (isArgument && (isPrimitive(target) || target.kind === TypeKind.Array)) readSupertypes(source, false);
    return this.fail(at, mismatch(source, target));
  }
}

/**
 * While it tries an overload, javac checks a generic call that an explicit lambda returns twice, with two captures.
 * So `() -> first(boxes)`, for a `List<Box<?>>`, is no `Supplier<Box<X>>`.
 */
export function acceptsSecondCapture(at: Span, type: Type, target: Type, demand: Demand): boolean {
  const isTriedResult = !demand.isFinal && demand.inference !== null && demand.conversion === Conversion.Assignment;
  return !isTriedResult || !hasWildcards(type) || demand.accepts(at, capture(type), null, target);
}

export function mismatch(from: Type, to: Type): Fragment {
  return fragment(isNumeric(from) && isNumeric(to) ? "possible.loss.of.precision" : "inconvertible.types", from, to);
}

/** An assignment, initializer or `return`: each mismatch is an error of its own. */
export class AssignmentDemand extends Demand {
  constructor(checker: Checker, isFinal: boolean = true) {
    super(checker, Conversion.Assignment, null, isFinal);
  }

  override fail(at: Span, reason: Fragment): boolean {
    if (this.isFinal) this.checker.log.error(at, "prob.found.req", reason);
    return false;
  }

  override noteUnchecked(at: Span, from: Type, to: Type): void {
    if (this.isFinal) this.checker.log.lint("unchecked", at, "prob.found.req", fragment("unchecked.assign", from, to));
  }
}

/** A part of a larger expression, such as a branch or a lambda's result. */
export class NestedDemand extends Demand {
  constructor(
    private readonly outer: Demand,
    private readonly label: FragmentKey,
    conversion: Conversion,
  ) {
    super(outer.checker, conversion, outer.inference, outer.isFinal);
  }

  override fail(at: Span, reason: Fragment): boolean {
    return this.outer.fail(at, fragment(this.label, reason));
  }

  override noteUnchecked(at: Span, from: Type, to: Type): void {
    this.outer.noteUnchecked(at, from, to);
  }
}

/** For what is attributed only to find the errors inside it, after an error around it. */
export class RecoveryDemand extends Demand {
  constructor(checker: Checker) {
    super(checker, Conversion.Assignment, null, true);
  }

  override fail(): boolean {
    return false;
  }

  override noteUnchecked(): void {}
}
