// Completes a call whose method is chosen: infers its type arguments together with its target (JLS 15.12.2.6, 18.5.2).

import { type Fragment, fragment } from "../../diagnostics/diagnostic.ts";
import { findAnnotation } from "../../model/annotations.ts";
import { capture, hasWildcards } from "../../model/capture.ts";
import { looseConformance, unboxedType } from "../../model/conversions.ts";
import { eraseAll, erasure, isRaw, isReifiable } from "../../model/erasure.ts";
import { Flag } from "../../model/flags.ts";
import { isCaptured } from "../../model/projection.ts";
import { mentionsAny, substituteSignature } from "../../model/substitution.ts";
import { Conformance, conformance, isSameType, isSameTypes, widensOrConvertsUnchecked } from "../../model/subtyping.ts";
import { supertypeWithClass } from "../../model/supertypes.ts";
import { SymbolKind } from "../../model/symbols.ts";
import {
  ERROR,
  isPrimitive,
  isReference,
  MethodType,
  NO_TYPE,
  NO_TYPES,
  type Type,
  TypeKind,
  Variance,
} from "../../model/types.ts";
import { type Expression, Kind } from "../../syntax/tree.ts";
import type { Span } from "../../text/source-file.ts";
import type { Checker } from "../checker.ts";
import { constrainArgument, markThrownBy } from "../expressions/function-targets.ts";
import { Inference } from "../infer/inference.ts";
import { resolve } from "../infer/resolution.ts";
import {
  agreeOnSupertypes,
  current,
  findVariablesInAll,
  instantiate,
  isProper,
  PendingException,
  Variable,
} from "../infer/variables.ts";
import { lintIdentityCall } from "../lint/identity.ts";
import { isTypeAccessible } from "../lookup/access.ts";
import { AssignmentDemand, acceptsSecondCapture, Conversion, Demand, mismatch } from "./demands.ts";
import { Operand } from "./operands.ts";
import { reportArgumentMismatch } from "./overload-errors.ts";
import { type Choice, conversionOf, Phase, parameterAt, type Query } from "./overloads.ts";

/** Mismatches that may vanish if the call has no target. */
const CAUSED_BY_TARGET: readonly string[] = ["incompatible.bounds", "raw.type.argument"];

/** The arguments of a chosen method. Only the first mismatch is reported. */
class ArgumentDemand extends Demand {
  hasFailed = false;
  isUnchecked = false;

  constructor(
    private readonly invocation: Invocation,
    private readonly outer: Demand,
    inference: Inference | null,
  ) {
    super(outer.checker, conversionOf(invocation.choice.phase), inference, outer.isFinal);
  }

  override fail(at: Span, reason: Fragment): boolean {
    if (this.hasFailed) return false;
    this.hasFailed = true;
    const { tree, choice, query } = this.invocation;
    if (this.inference === null) {
      if (this.isFinal) reportArgumentMismatch(query, tree, choice.method, at, reason);
      return false;
    }
    this.invocation.fail(this.outer, reason);
    if (this.isFinal && this.outer instanceof ArgumentDemand && !CAUSED_BY_TARGET.includes(reason.key))
      this.failAlone(reason);
    return false;
  }

  /** javac checks a failed argument again with no target. That error comes before the one of a plain outer call. */
  private failAlone(reason: Fragment): void {
    const { log, assignment } = this.checker;
    const outermost = log.entries.at(-1)?.key === "cant.apply.symbol" ? log.takeSince(log.entries.length - 1) : [];
    this.invocation.fail(assignment, reason);
    log.restore(outermost);
  }

  override noteUnchecked(): void {
    this.isUnchecked = true;
  }
}

export abstract class Invocation extends Operand {
  constructor(
    tree: Expression,
    readonly query: Query,
    readonly choice: Choice,
  ) {
    super(tree);
  }

  /** Writes the outcome to the tree, and gives the type of the expression. */
  protected abstract record(type: MethodType, varargsElement: Type | null): Type;

  protected resultOf(type: MethodType): Type {
    return type.result;
  }

  /** Flow analysis of an enclosing lambda may look at the tree before inference ends. */
  protected recordProvisional(_type: MethodType): void {}

  /** Its type depends on its target. */
  get isPoly(): boolean {
    return mentionsAny(this.choice.type.result, this.choice.type.typeParameters);
  }

  fail(demand: Demand, reason: Fragment): boolean {
    return demand.fail(this.tree, reason);
  }

  completeAlone(): void {
    this.match(NO_TYPE, this.query.env.checker.assignment);
  }

  override provisionalType(): Type {
    const checker = this.query.env.checker;
    const inference = new Inference(checker.known);
    const type = this.withVariables(inference);
    this.constrainArguments(type, new ArgumentDemand(this, new AssignmentDemand(checker, false), inference));
    return resolve(checker.known, inference, inference.variables)
      ? instantiate(type.result)
      : erasure(this.choice.type.result);
  }

  protected override match(target: Type, demand: Demand): boolean {
    if (this.choice.type.typeParameters.length > 0) return this.infer(current(target), demand);
    const args = new ArgumentDemand(this, demand, null);
    if (demand.isFinal) this.constrainArguments(this.choice.type, args);
    else args.isUnchecked = this.choice.isUnchecked;
    return this.conclude(this.choice.type, args, target, demand);
  }

  private withVariables(inference: Inference): MethodType {
    const generic = this.choice.type;
    const type = substituteSignature(
      generic,
      NO_TYPES,
      generic.typeParameters,
      inference.addVariables(generic.typeParameters),
    );
    // javac leaves out the class's own type parameters, which a diamond infers, unless they come from a class file.
    const isCompiled = this.choice.method.declaringClass.sourceFile === null;
    for (const thrown of type.thrown) {
      if (thrown instanceof Variable && (isCompiled || thrown.parameter.owner?.kind === SymbolKind.Method))
        thrown.markThrown();
    }
    const operands = this.query.operands;
    for (let i = 0; i < operands.length; i++)
      if (operands[i].isFunctional) markThrownBy(parameterAt(type, i, this.choice.phase));
    return type;
  }

  private constrainArguments(type: MethodType, args: ArgumentDemand): void {
    const operands = this.query.operands;
    for (let i = 0; i < operands.length; i++)
      constrainArgument(operands[i], parameterAt(type, i, this.choice.phase), args);
  }

  private infer(target: Type, demand: Demand): boolean {
    const inference = new Inference(demand.checker.known);
    const type = this.withVariables(inference);
    const args = new ArgumentDemand(this, demand, inference);
    const report = (reason: Fragment): void => void args.fail(this.tree, reason);
    this.constrainArguments(type, args);
    if (!inference.incorporate()) report(inference.describeConflict());
    args.isUnchecked ||= inference.weakestConformance === Conformance.Unchecked;
    if (demand.inference === null && !args.hasFailed) inference.boundWildcards(type.result);
    // What a function's result throws is inferred with the call around the function, whatever the result's target.
    const sharesThrown =
      demand.inference !== null && demand.conversion === Conversion.Assignment && findVariablesInAll(type.thrown, null);
    const hasTarget = target.kind !== TypeKind.None || sharesThrown;
    const usesTarget = !args.hasFailed && !args.isUnchecked && hasTarget && !isProper(type.result);
    if (usesTarget) {
      const outer = demand.inference?.active ?? null;
      const hasCaptures = inference.hasCaptures;
      const fits = this.constrainResult(inference, outer, type, target, demand);
      if (outer !== null) {
        if (!demand.isFinal) return fits;
        this.recordProvisional(new MethodType(NO_TYPES, type.parameters, type.result, type.thrown.map(asPending)));
        outer.whenSolved((): void => this.finishNested(type, args, target, demand));
        return fits;
      }
      if (!fits) args.hasFailed = true;
      else if (!inference.incorporate()) report(inference.describeConflict());
      // Upper bounds that no type can meet, and captures and raw types that do not fit, show only in resolution.
      const isRawArgument = demand.inference === null && inference.weakestConformance > Conformance.Safe;
      const mayFail = type.result instanceof Variable || hasCaptures || isRawArgument;
      if (!demand.isFinal && (args.hasFailed || !mayFail)) return !args.hasFailed;
    }
    inference.result = type.result;
    if (args.hasFailed) inference.abandon();
    inference.solve(report);
    // `Collection<? extends List<String>> all = one(rawList)` needs an unchecked conversion only for its target.
    // javac then erases the result, but not while it tries an overload.
    const isAssigned =
      usesTarget && (demand.isFinal || demand.conversion === Conversion.Assignment) && isReference(target);
    if (isAssigned && inference.weakestConformance === Conformance.Unchecked)
      args.isUnchecked ||= conformance(instantiate(type.result), target) === Conformance.None;
    return this.conclude(type, args, target, demand);
  }

  /** JLS 18.5.2.1. With `outer`, the rest of the inference is left to the enclosing call. */
  private constrainResult(
    inference: Inference,
    outer: Inference | null,
    type: MethodType,
    target: Type,
    demand: Demand,
  ): boolean {
    const known = demand.checker.known;
    let result = current(type.result);
    let wanted = target;
    const isEager = result instanceof Variable && mustResolveFirst(result, target);
    if (outer !== null && !isEager) inference.simplify(type, !demand.isFinal);
    if (result instanceof Variable) {
      if (isEager) {
        const value = resolve(known, inference, [result]) ? instantiate(result) : result;
        if (!acceptsSecondCapture(this.tree, value, target, demand)) return false;
        result = capture(value);
      } else if (isPrimitive(target) && demand.conversion !== Conversion.Strict) wanted = known.box(target);
    } else if (demand.inference !== null && result.kind === TypeKind.Class && hasWildcards(result)) {
      const captured = inference.addCaptures(result);
      if (demand.isFinal) inference.confirm((): boolean => this.stillFits(captured, target, demand));
      outer?.adopt(inference);
      const fits = new ResultDemand(this, demand).accepts(this.tree, captured, null, target);
      inference.relaxCaptures(captured);
      return fits;
    } else {
      result = inference.captureOpen(result);
    }
    outer?.adopt(inference);
    return new ResultDemand(this, demand).accepts(this.tree, result, null, wanted);
  }

  private conclude(type: MethodType, args: ArgumentDemand, target: Type, demand: Demand): boolean {
    const result = demand.isFinal
      ? this.finish(type, args)
      : capture(this.resultOf(invocationType(type, args.isUnchecked)));
    return !args.hasFailed && demand.accepts(this.tree, result, null, target);
  }

  /** Bounds let through a raw type argument, and a captured type whose bound would not fit as an argument. */
  private finishNested(type: MethodType, args: ArgumentDemand, target: Type, demand: Demand): void {
    const result = this.finish(type, args);
    if (args.hasFailed || this.tree.kind === Kind.MethodReference) return;
    const mayBeRaw = args.inference?.active.weakestConformance !== Conformance.Safe;
    if (isCaptured(result)) this.stillFits(result, target, demand);
    else if (mayBeRaw && hasRawArgumentFor(result, instantiate(target)))
      this.fail(demand, fragment("raw.type.argument", result, instantiate(target)));
  }

  /** After inference. */
  private stillFits(result: Type, target: Type, demand: Demand): boolean {
    return new SilentDemand(this, demand).accepts(this.tree, instantiate(result), null, instantiate(target));
  }

  /** Raw types and captures let through bounds that the inferred types do not meet. Warnings name the inferred types. */
  private recheckArguments(type: MethodType): void {
    const { known, log } = this.query.env.checker;
    for (const [i, { tree }] of this.query.operands.entries()) {
      if (tree === this.tree || tree.type.kind === TypeKind.None) continue;
      const parameter = parameterAt(type, i, this.choice.phase);
      const result = looseConformance(known, tree.type, parameter);
      if (result === Conformance.Unchecked)
        log.lint("unchecked", tree, "prob.found.req", fragment("unchecked.assign", tree.type, parameter));
      // Inference has seen another capture of a nested call's result, or of a captured type's bound.
      if (result === Conformance.None && this.query.operands[i].standaloneType !== null && !isCaptured(tree.type))
        this.failAfterInference(tree, mismatch(tree.type, parameter));
    }
  }

  protected failAfterInference(argument: Span, reason: Fragment): void {
    reportArgumentMismatch(this.query, this.tree, this.choice.method, argument, reason);
  }

  private finish(inferred: MethodType, args: ArgumentDemand): Type {
    const type = invocationType(inferred, args.isUnchecked);
    const varargsElement = checkInvocation(this.query, this.choice, this.tree, type, args.isUnchecked);
    const mayBeRaw =
      args.isUnchecked || (args.inference?.active.weakestConformance ?? Conformance.Safe) > Conformance.Safe;
    const hasCaptured = (args.inference?.active.captures.length ?? 0) > 0;
    if ((mayBeRaw || hasCaptured) && !args.hasFailed) this.recheckArguments(type);
    const result = this.record(type, varargsElement);
    if (args.hasFailed && args.inference !== null) this.tree.type = ERROR;
    return result;
  }
}

/** Sends a mismatch of the result through the invocation, which may word it. Its unchecked warning comes later. */
class ResultDemand extends Demand {
  constructor(
    private readonly invocation: Invocation,
    private readonly outer: Demand,
  ) {
    super(outer.checker, outer.conversion, outer.inference, outer.isFinal);
  }

  override fail(_at: Span, reason: Fragment): boolean {
    return this.invocation.fail(this.outer, reason);
  }

  override noteUnchecked(at: Span, from: Type, to: Type): void {
    if (!isProper(to) || !this.isFinal) this.outer.noteUnchecked(at, from, to);
  }
}

class SilentDemand extends ResultDemand {
  override noteUnchecked(): void {}
}

/** Whether a wildcard of `parameter` contains its counterpart only by unchecked conversion, which bounds let through. */
function hasRawArgumentFor(type: Type, parameter: Type): boolean {
  if (parameter.kind !== TypeKind.Class) return false;
  const given = supertypeWithClass(type, parameter.symbol)?.typeArguments ?? NO_TYPES;
  return given.some((argument: Type, i: number): boolean => {
    const wanted = parameter.typeArguments[i];
    if (wanted?.kind !== TypeKind.Wildcard) return false;
    const isLower = wanted.variance === Variance.Super;
    return (isLower ? conformance(wanted.bound, argument) : conformance(argument, wanted.bound)) > Conformance.Safe;
  });
}

function asPending(thrown: Type): Type {
  const type = current(thrown);
  return type instanceof Variable ? new PendingException(type) : type;
}

/** After an unchecked conversion javac erases the inferred result, where the JLS erases the declared one. */
function invocationType(inferred: MethodType, isUnchecked: boolean): MethodType {
  const type = substituteSignature(inferred, NO_TYPES, NO_TYPES, NO_TYPES);
  return isUnchecked ? new MethodType(NO_TYPES, type.parameters, erasure(type.result), eraseAll(type.thrown)) : type;
}

/** Where making the target a bound would lose a conversion: unboxing, capture, or an unchecked one. */
function mustResolveFirst(variable: Variable, target: Type): boolean {
  const values = variable.equal.concat(variable.lower).map(current);
  if (isPrimitive(target))
    return values.concat(variable.upper).some((bound: Type): boolean => unboxedType(bound) !== null);
  if (!hasWildcards(target)) {
    if (values.some(hasWildcards)) return true;
    const lower = variable.lower.filter(isProper);
    if (
      lower.some((a: Type, i: number): boolean =>
        lower.some((b: Type, j: number): boolean => j < i && !agreeOnSupertypes(a, b, false)),
      )
    )
      return true;
  }
  if (target.kind !== TypeKind.Class || target === target.symbol.erasure) return false;
  return values.some((bound: Type): boolean => isRaw(supertypeWithClass(bound, target.symbol) ?? NO_TYPE));
}

/** The warnings and errors of a resolved call. Gives the element type if the call packs its last arguments. */
export function checkInvocation(
  query: Query,
  choice: Choice,
  at: Expression,
  type: MethodType,
  isUnchecked: boolean,
): Type | null {
  const { env, site } = query;
  const checker = env.checker;
  const method = choice.method;
  if (site !== null && method.declaringClass.isGeneric && !(method.flags & Flag.Static) && query.typeOf === null) {
    const base = supertypeWithClass(site, method.declaringClass);
    if (base !== null && isRaw(base) && !isSameTypes(method.type.parameters, type.parameters)) {
      checker.log.lint(
        "unchecked",
        at.kind === Kind.New ? (at.body ?? at) : at,
        "unchecked.call.mbr.of.raw.type",
        method,
        base,
      );
    }
  }
  if (isUnchecked)
    checker.log.lint("unchecked", at, "unchecked.meth.invocation.applied", method, method.declaringClass);
  if (query.operands.length > 0 && at.kind !== Kind.MethodReference)
    lintIdentityCall(checker, method, query.operands[0].tree);
  if (choice.phase !== Phase.VariableArity) {
    if ((method.flags & (Flag.Varargs | Flag.SignaturePolymorphic)) === Flag.Varargs)
      checkInexactVarargs(checker, query, type);
    return null;
  }
  const element = parameterAt(type, type.parameters.length, choice.phase);
  if (!isReifiable(element) && findAnnotation(method.annotations, "java/lang/SafeVarargs") === null) {
    checker.log.lint("unchecked", at, "unchecked.generic.array.creation", element);
  }
  if (!isTypeAccessible(env, erasure(element)))
    checker.log.error(at, "prob.found.req", fragment("inaccessible.varargs.type", element));
  return element;
}

/** A last argument that could be the array or one element of it. */
function checkInexactVarargs(checker: Checker, query: Query, type: MethodType): void {
  const last = query.operands[query.operands.length - 1];
  const given = last.standaloneType;
  const array = type.parameters[type.parameters.length - 1];
  if (given === null || given.kind === TypeKind.Error || array.kind !== TypeKind.Array) return;
  if (last.tree.kind === Kind.MethodReference) return;
  if (widensOrConvertsUnchecked(given, array.element) && !isSameType(erasure(given), erasure(array))) {
    checker.log.warning(last.tree, "inexact.non-varargs.call", array.element, array);
  }
}
