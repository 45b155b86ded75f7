// Writes the arguments of a call so that the compiler picks the same method and infers fitting type arguments.

import { capture } from "../../model/capture.ts";
import { isAssignable } from "../../model/conversions.ts";
import { eraseAll, erasure } from "../../model/erasure.ts";
import { containsError, mentionsAny, substitute } from "../../model/substitution.ts";
import { Conformance, conformance, isObject, isSameType } from "../../model/subtyping.ts";
import { componentsOf } from "../../model/supertypes.ts";
import {
  ERROR,
  IntersectionType,
  isObjectType,
  isPrimitive,
  type MethodType,
  type Type,
  TypeKind,
} from "../../model/types.ts";
import { type Expression, Kind, NewArray } from "../../syntax/tree.ts";
import { type Expr, intValue, isNull, typeOf, withoutCasts } from "../ir/expressions.ts";
import { armsOf } from "../ir/int-kinds.ts";
import { Typing } from "../readings.ts";
import { hasInferredWildcard, Inference, renewed } from "../typing/inference.ts";
import { type Overload, OverloadTest } from "../typing/overloads.ts";
import { Context, cast, conform, convert, isSameErasure, loose } from "./conversions.ts";
import { arrayLiteral, isGenericCall } from "./expressions.ts";
import { functionalArgument } from "./lambdas.ts";
import { isWritable, typeTree, writable } from "./types.ts";
import { typed, type Writer } from "./writer.ts";

export interface Invocation {
  readonly type: MethodType;
  readonly chosen: Overload;
  readonly rivals: readonly Overload[];
  readonly hint: Type | null;
  readonly isTarget: boolean;
}

export interface Arguments {
  readonly trees: Expression[];
  /** One for each type parameter. Unknown ones are `ERROR`. */
  readonly typeArguments: readonly Type[];
  /** The compiler would not infer them. */
  readonly needsExplicit: boolean;
  readonly result: Type;
  /** The result's type depends on the target. */
  readonly isFlexible: boolean;
  /** An argument cannot be given the parameter's type, which is a captured one. */
  readonly needsRawReceiver: boolean;
}

function isFunction(expr: Expr): boolean {
  return expr.kind === "lambda" || expr.kind === "reference";
}

/** The elements of a last argument that can be written as a variable number of arguments; else null. */
function spreadElements(out: Writer, { chosen, type }: Invocation, args: readonly Expr[]): readonly Expr[] | null {
  const last = args.at(-1);
  const declared = type.parameters.at(-1);
  if (
    !chosen.isVarargs ||
    last === undefined ||
    declared?.kind !== TypeKind.Array ||
    !out.nest.hasSugar ||
    out.place.typing === Typing.Raw
  )
    return null;
  const isEmpty = last.kind === "newArray" && last.operands.length === 1 && intValue(last.operands[0]) === 0;
  if (last.kind !== "arrayLiteral" && !isEmpty) return null;
  if (!mentionsAny(declared, type.typeParameters) && !isSameErasure(declared, out.program.typeOf(last.type)))
    return null;
  const elements = isEmpty ? [] : last.operands;
  return elements.length === 1 && (isNull(elements[0]) || typeOf(elements[0])[0] === "[") ? null : elements;
}

/** A cast to the erasure of each bound. It stands for the casts to any of them that the argument has already. */
function castToBounds(out: Writer, tree: Expression, formal: Type): Expression {
  const bounds = formal.kind === TypeKind.Variable ? eraseAll(componentsOf(formal.upperBound)) : [];
  if (bounds.length < 2 || !bounds.every((bound: Type): boolean => isWritable(out, bound)))
    return cast(out, tree, writable(out, erasure(formal)));
  let source = tree;
  while (source.kind === Kind.Cast && bounds.includes(erasure(source.type))) source = source.expression;
  return cast(out, source, new IntersectionType(bounds));
}

class ArgumentWriter {
  private readonly inference: Inference;
  private args: readonly Expr[];
  private formals: readonly Type[];
  private trees: Expression[] = [];
  /** The type of the array that the last arguments stand for. */
  private array: Type | null = null;
  private needsRawReceiver = false;

  constructor(
    private readonly out: Writer,
    private readonly invocation: Invocation,
    args: readonly Expr[],
  ) {
    const { type, hint } = invocation;
    this.inference = new Inference(out.known, type.typeParameters);
    if (hint !== null) this.inference.addTarget(type.result, hint);
    this.args = args;
    this.formals = type.parameters;
    const elements = spreadElements(out, invocation, args);
    const last = type.parameters.at(-1);
    if (elements === null || last?.kind !== TypeKind.Array) return;
    this.array = out.program.typeOf(args[args.length - 1].type);
    this.args = [...args.slice(0, -1), ...elements];
    this.formals = [...type.parameters.slice(0, -1), ...elements.map((): Type => last.element)];
  }

  run(): Arguments {
    const { out, inference, invocation } = this;
    const { type, hint, isTarget } = invocation;
    const isOpen = isTarget && (hint === null || containsError(hint));
    this.trees = new Array(this.args.length);
    this.args.forEach((argument: Expr, i: number): void => {
      if (isFunction(argument)) return;
      const formal = this.formals[i];
      const isBare = argument.kind === "arrayLiteral" && out.place.typing !== Typing.Inferred;
      this.trees[i] = isBare
        ? arrayLiteral(out, argument, false)
        : loose(out, argument, inference.expected(formal), Context.Argument);
      if (out.flexible.has(this.trees[i]) && formal.kind === TypeKind.Variable && inference.variables.includes(formal))
        inference.addTarget(formal, this.trees[i].type);
      else inference.addArgument(formal, this.trees[i].type);
      if (this.crossesCapture(argument, this.trees[i]) && mentionsAny(formal, inference.variables))
        inference.needsExplicit = true;
    });
    inference.propagate();
    this.args.forEach((argument: Expr, i: number): void => {
      if (argument.kind === "lambda" || argument.kind === "reference")
        this.trees[i] = functionalArgument(out, argument, this.formals[i], inference, isOpen);
    });
    this.checkArray(isOpen);
    const isInBounds = inference.isWithinBounds();
    this.trees = this.trees.map(
      (tree: Expression, i: number): Expression => this.fitted(tree, this.formals[i], isInBounds),
    );
    this.separateFromRivals();
    const isUnchecked = this.trees.some(
      (tree: Expression, i: number): boolean =>
        isObjectType(tree.type) && conformance(tree.type, inference.apply(this.formals[i])) === Conformance.Unchecked,
    );
    const solutions = inference.solutions();
    const isFromHint = (variable: Type, i: number): boolean =>
      !isSameErasure(solutions[i], inference.fromArguments(variable)) && !isObject(solutions[i]);
    const dependsOnHint = type.typeParameters.some(
      (variable: Type, i: number): boolean => !containsError(solutions[i]) && isFromHint(variable, i),
    );
    const wantsExplicit =
      inference.needsExplicit || (dependsOnHint && !isTarget) || out.place.typing === Typing.Explicit;
    const settled = solutions.map(
      (solution: Type, i: number): Type =>
        solution === ERROR && (!isOpen || wantsExplicit) ? this.fallback(type.typeParameters[i]) : solution,
    );
    const explicit = settled.map((it: Type, i: number): Type => {
      if (it.kind === TypeKind.Intersection && out.place.typing === Typing.Explicit)
        return erasure(type.typeParameters[i]);
      return containsError(it) ? erasure(it) : it;
    });
    const needsExplicit =
      wantsExplicit &&
      (isInBounds || out.place.typing !== Typing.Raw) &&
      explicit.length > 0 &&
      explicit.every((it: Type): boolean => isWritable(out, it));
    const typeArguments = needsExplicit ? explicit : settled;
    const result = isUnchecked
      ? erasure(type.result)
      : capture(substitute(type.result, type.typeParameters, typeArguments));
    const isLoose = (variable: Type): boolean =>
      inference.fromArguments(variable) === ERROR && mentionsAny(type.result, [variable]);
    const isFlexible = !needsExplicit && !isUnchecked && type.typeParameters.some(isLoose);
    return {
      trees: this.trees,
      typeArguments,
      needsExplicit,
      result,
      isFlexible,
      needsRawReceiver: this.needsRawReceiver,
    };
  }

  /** Whether bounds would have to pass through the capture of a wildcard, in the argument's type or in this call's. */
  private crossesCapture(argument: Expr, tree: Expression): boolean {
    const { out } = this;
    if (out.wildcardResults.has(tree)) return true;
    if (!hasInferredWildcard(this.invocation.type)) return false;
    const isInferred =
      tree.kind === Kind.Call && tree.typeArguments.length === 0 && isGenericCall(out, withoutCasts(argument));
    return isInferred || out.flexible.has(tree) || armsOf(argument) !== null;
  }

  /** What the compiler takes for a variable of which nothing is known. */
  private fallback(variable: Type): Type {
    if (this.invocation.type.thrown.includes(variable)) return this.out.known.runtimeException;
    const bound =
      variable.kind === TypeKind.Variable && variable.upperBound.kind === TypeKind.Variable
        ? this.inference.apply(variable.upperBound)
        : ERROR;
    return bound === ERROR ? erasure(variable) : bound;
  }

  /** The array that the compiler makes must be the one in the instructions. */
  private checkArray(isOpen: boolean): void {
    const { array, inference } = this;
    const last = this.invocation.type.parameters.at(-1);
    if (array?.kind !== TypeKind.Array || last?.kind !== TypeKind.Array) return;
    const inferred = inference.apply(last.element);
    // With no elements, only a target that is not known yet could give the array its type.
    const isEmpty = this.args.length < this.invocation.type.parameters.length;
    if (
      inferred === ERROR ? (isOpen && !isEmpty) || isSameErasure(last, array) : isSameErasure(inferred, array.element)
    )
      return;
    this.gather();
    inference.addArgument(last, array);
  }

  private gather(): void {
    const { array, out } = this;
    const { parameters } = this.invocation.type;
    if (array?.kind !== TypeKind.Array) return;
    const elements = this.trees
      .splice(parameters.length - 1)
      .map((tree: Expression): Expression => conform(out, tree, array.element));
    this.trees.push(typed(new NewArray(0, typeTree(out, array.element), [], elements), array));
    this.formals = parameters;
    this.array = null;
  }

  private fitted(tree: Expression, formal: Type, isInBounds: boolean): Expression {
    const { out, inference } = this;
    const target = inference.apply(formal);
    if (
      !isInBounds &&
      formal !== target &&
      isObjectType(tree.type) &&
      tree.kind !== Kind.Lambda &&
      tree.kind !== Kind.MethodReference
    ) {
      return castToBounds(out, tree, formal);
    }
    const fitted = conform(out, tree, target);
    if (fitted === tree || isAssignable(out.known, fitted.type, target)) return fitted;
    this.needsRawReceiver = true;
    return tree;
  }

  private isDangerous(): boolean {
    const { out, invocation } = this;
    const test = new OverloadTest(
      out.known,
      this.trees,
      (tree: Expression): boolean => out.flexible.has(tree) && out.variableResults.has(tree),
    );
    return invocation.rivals.some((rival: Overload): boolean => test.isDangerous(invocation.chosen, rival));
  }

  /** Casts arguments to the parameters' own types until no other method competes. */
  private separateFromRivals(): void {
    const { out, inference, invocation } = this;
    const isForced = out.place.typing !== Typing.Inferred;
    if (invocation.rivals.length === 0 || !(isForced || this.isDangerous())) return;
    this.gather();
    for (const [i, tree] of this.trees.entries()) {
      if (!isForced && !this.isDangerous()) return;
      const own = invocation.chosen.parameters[i];
      const differs = invocation.rivals.some(
        (rival: Overload): boolean => !isSameType(rival.parameters[i] ?? out.known.object, own) || rival.isGeneric,
      );
      const isFunctionTree = tree.kind === Kind.Lambda || tree.kind === Kind.MethodReference;
      if (!differs || (!isFunctionTree && isSameErasure(tree.type, own) && !out.variableResults.has(tree))) continue;
      const target = isFunctionTree ? tree.type : inference.apply(this.formals[i]);
      const isExplicitArray = out.place.typing === Typing.Explicit && own.kind === TypeKind.Array;
      const wanted =
        isPrimitive(target) ||
        (isWritable(out, target) && (isFunctionTree || isExplicitArray || isSameErasure(target, own)))
          ? target
          : writable(out, isFunctionTree ? target : own);
      const formal = this.formals[i];
      const hasMoreBounds =
        formal.kind === TypeKind.Variable &&
        formal.upperBound.kind === TypeKind.Intersection &&
        !isSameType(wanted, target);
      if (!hasMoreBounds && !(isExplicitArray && isSameType(wanted, tree.type)))
        this.trees[i] = cast(out, tree, wanted);
    }
  }
}

export function writeArguments(out: Writer, invocation: Invocation, args: readonly Expr[]): Arguments {
  const { type, rivals } = invocation;
  if (args.length === 0 && type.typeParameters.length === 0) {
    return {
      trees: [],
      typeArguments: [],
      needsExplicit: false,
      result: capture(type.result),
      isFlexible: false,
      needsRawReceiver: false,
    };
  }
  if (rivals.length === 0 && type.typeParameters.length === 0 && type.parameters.every(isPrimitive)) {
    const trees = args.map(
      (argument: Expr, i: number): Expression => convert(out, argument, type.parameters[i], Context.Argument),
    );
    return {
      trees,
      typeArguments: [],
      needsExplicit: false,
      result: capture(type.result),
      isFlexible: false,
      needsRawReceiver: false,
    };
  }
  return new ArgumentWriter(out, { ...invocation, type: renewed(type) }, args).run();
}
