// Expressions that await a target type (JLS 15.2). What does not depend on the target is attributed once, when the
// operand is made; it can then be tried against many targets, and is completed against exactly one.

import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import { hasWildcards } from "../../model/capture.ts";
import { upperBoundOf } from "../../model/supertypes.ts";
import type { ClassSymbol } from "../../model/symbols.ts";
import { ERROR, type MethodType, NO_TYPE, NO_TYPES, type Type, TypeKind } from "../../model/types.ts";
import { type Expression, Kind, type Parenthesized, skipParentheses } from "../../syntax/tree.ts";
import type { Checker } from "../checker.ts";
import type { Inference } from "../infer/inference.ts";
import { instantiate, isProper, type Variable } from "../infer/variables.ts";
import { acceptsSecondCapture, Conversion, type Demand, RecoveryDemand } from "./demands.ts";

/**
 * What attributing an operand early has caused. javac attributes it later, so these are held back until then:
 * that keeps the order of errors and the numbers of anonymous classes.
 */
export interface Effects {
  readonly diagnostics: readonly Diagnostic[];
  readonly classes: readonly ClassSymbol[];
}

export function takeEffects(checker: Checker, logMark: number, classMark: number): Effects | null {
  if (checker.log.entries.length === logMark && checker.unnamedClasses.length === classMark) return null;
  return { diagnostics: checker.log.takeSince(logMark), classes: checker.unnamedClasses.splice(classMark) };
}

export function releaseEffects(checker: Checker, effects: Effects | null): void {
  if (effects === null) return;
  checker.log.restore(effects.diagnostics);
  for (const cls of effects.classes) checker.unnamedClasses.push(cls);
}

export abstract class Operand {
  effects: Effects | null = null;

  constructor(readonly tree: Expression) {}

  /** `NO_TYPE` means that there is no target. A final demand completes the tree. */
  constrain(target: Type, demand: Demand): boolean {
    if (demand.isFinal && this.effects !== null) this.releaseEffects(demand.checker);
    return this.match(target, demand);
  }

  releaseEffects(checker: Checker): void {
    releaseEffects(checker, this.effects);
    this.effects = null;
  }

  /** Completes the tree when there is no target because of an error. */
  recover(checker: Checker): void {
    this.constrain(this.isFunctional ? ERROR : NO_TYPE, new RecoveryDemand(checker));
  }

  protected abstract match(target: Type, demand: Demand): boolean;

  /** Its type where it does not depend on the target. */
  get standaloneType(): Type | null {
    return null;
  }

  /** The type that it would have with no target, if it can have one. */
  provisionalType(): Type | null {
    return this.standaloneType;
  }

  /** It is, or may result in, a lambda or a method reference. */
  get isFunctional(): boolean {
    return false;
  }

  /** JLS 15.12.2.2: overload resolution looks at more than its shape. */
  get isPertinent(): boolean {
    return this.alternatives?.every((alternative: Operand): boolean => alternative.isPertinent) ?? true;
  }

  /** JLS 15.12.2.1: whether it is potentially compatible with the target. */
  fitsShape(target: Type, demand: Demand): boolean {
    return this.alternatives?.every((alternative: Operand): boolean => alternative.fitsShape(target, demand)) ?? true;
  }

  /** JLS 18.5.2.2: the variables that must be resolved before it can be checked against the target. */
  inputsFor(target: Type): Set<Variable> {
    const found = new Set<Variable>();
    this.addInputs(target, found);
    return found;
  }

  addInputs(target: Type, found: Set<Variable>): void {
    for (const alternative of this.alternatives ?? NO_TYPES) alternative.addInputs(target, found);
  }

  /** The operands that give its value, if it only passes one on. */
  get alternatives(): readonly Operand[] | null {
    return null;
  }

  /** JLS 15.12.2.5: whether function type `a` suits it better than `b`. Null if it is not pertinent. */
  prefersFunction(_a: MethodType, _b: MethodType): boolean | null {
    return null;
  }

  /** For messages. */
  toString(): string {
    return `${this.provisionalType() ?? "…"}`;
  }
}

export class StandaloneOperand extends Operand {
  constructor(
    tree: Expression,
    private readonly type: Type,
  ) {
    super(tree);
  }

  protected override match(target: Type, demand: Demand): boolean {
    if (demand.inference !== null && demand.conversion === Conversion.Assignment && !isProper(target))
      return this.matchResult(target, demand, demand.inference.active);
    return demand.accepts(this.tree, this.type, this.tree.constant, target);
  }

  /** As the result of a lambda, from which something is inferred. */
  private matchResult(target: Type, demand: Demand, inference: Inference): boolean {
    const tree = skipParentheses(this.tree);
    if (tree.kind === Kind.Call && tree.typeArguments.length === 0 && tree.method?.type.typeParameters.length) {
      if (!acceptsSecondCapture(tree, tree.methodType?.result ?? ERROR, target, demand)) return false;
    } else if (tree.kind === Kind.ArrayAccess) {
      // javac does not capture an array element here, so no solution may rest on its capture.
      const array = upperBoundOf(tree.array.type);
      if (array.kind === TypeKind.Array && hasWildcards(array.element)) {
        inference.confirm((): boolean => demand.accepts(tree, array.element, null, instantiate(target)));
        return demand.accepts(tree, array.element, null, target);
      }
    }
    return demand.accepts(this.tree, this.type, this.tree.constant, target);
  }

  override get standaloneType(): Type {
    return this.type;
  }
}

export class ParenthesizedOperand extends Operand {
  constructor(
    tree: Parenthesized,
    private readonly inner: Operand,
  ) {
    super(tree);
  }

  protected override match(target: Type, demand: Demand): boolean {
    const fits = this.inner.constrain(target, demand);
    if (!demand.isFinal) return fits;
    const copyType = (): void => {
      this.tree.type = this.inner.tree.type;
    };
    copyType();
    this.tree.constant = this.inner.tree.constant;
    if (!isProper(target)) demand.inference?.active.whenSolved(copyType);
    return fits;
  }

  override provisionalType(): Type | null {
    return this.inner.provisionalType();
  }

  override get isFunctional(): boolean {
    return this.inner.isFunctional;
  }

  override get alternatives(): readonly Operand[] {
    return [this.inner];
  }

  override toString(): string {
    return this.inner.toString();
  }
}

/** Gives the tree its target as its type, again once that is inferred. */
export function adoptTarget(tree: Expression, target: Type, demand: Demand): void {
  tree.type = instantiate(target);
  if (isProper(target)) return;
  demand.inference?.active.whenSolved((): void => {
    tree.type = instantiate(target);
  });
}

export function isErroneous(operand: Operand): boolean {
  return operand.standaloneType?.kind === TypeKind.Error;
}
