// String concatenation (JLS 15.18.1): a StringBuilder chain, or `invokedynamic` with or without a recipe (JEP 280).

import { Op } from "../classfile/opcodes.ts";
import { constantToString } from "../model/constants.ts";
import type { StringConcatenation } from "../model/context.ts";
import { unboxedType } from "../model/conversions.ts";
import { isString } from "../model/subtyping.ts";
import { ArrayType, isPrimitive, MethodType, NO_TYPES, type Type, TypeKind } from "../model/types.ts";
import type { BootstrapArgument } from "../syntax/lowered.ts";
import {
  type Binary,
  type CompoundAssignment,
  type Expression,
  Kind,
  Operator,
  skipParentheses,
} from "../syntax/tree.ts";
import { allocate, invokeCallSite, invokeInitializer } from "./calls.ts";
import { wordsOf } from "./descriptors.ts";
import type { Emitter } from "./emitter.ts";
import { pushValue } from "./expressions.ts";
import type { BootstrapMethod } from "./pool.ts";
import { loadVariable, type Place, pushPlace } from "./variables.ts";

const BUILDER = "java/lang/StringBuilder";
/** In a recipe these stand for the next argument and the next constant. */
const ARGUMENT_TAG = "\u0001";
const CONSTANT_TAG = "\u0002";
/** StringConcatFactory accepts 200; javac stays one below. */
const MAX_CALL_WORDS = 199;

export function isConcatenation(tree: Binary): boolean {
  return tree.operator === Operator.Add && !isPrimitive(tree.leftType);
}

export function concatenate(e: Emitter, tree: Binary): void {
  const operands = operandsOf(tree);
  if (strategyOf(e) !== "inline") callFactory(e, tree, operands, false);
  else {
    newBuilder(e);
    appendAll(e, tree, operands);
  }
}

/** For `place += value`: leaves the place and the new value on the stack, and returns the words of the place. */
export function concatenateOnto(e: Emitter, tree: CompoundAssignment, place: Place): number {
  const isInline = strategyOf(e) === "inline";
  if (isInline) newBuilder(e);
  const placeWords = pushPlace(e, place);
  e.code.duplicate(placeWords, isInline ? 1 : 0);
  loadVariable(e, place);
  if (isInline) {
    append(e, place.type);
    appendAll(e, tree, operandsOf(tree.value));
  } else callFactory(e, tree, [place, ...operandsOf(tree.value)], true);
  return placeWords;
}

function strategyOf(e: Emitter): StringConcatenation {
  return e.context.settings.target < 9 ? "inline" : e.context.settings.stringConcatenation;
}

function operandsOf(root: Expression): Expression[] {
  const operands: Expression[] = [];
  const pending = [root];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const tree = skipParentheses(next);
    if (tree.kind === Kind.Binary && tree.constant === null && isConcatenation(tree))
      pending.push(tree.right, tree.left);
    else operands.push(tree);
  }
  return operands;
}

function newBuilder(e: Emitter): void {
  allocate(e, e.context.known.type(BUILDER));
  invokeInitializer(e, e.pool.builder.method(BUILDER, "<init>", "()V", false), 0);
}

function appendAll(e: Emitter, tree: Expression, operands: readonly Expression[]): void {
  for (const operand of operands) {
    pushValue(e, operand, operand.type);
    append(e, operand.type);
  }
  const index = e.pool.builder.method(BUILDER, "toString", "()Ljava/lang/String;", false);
  e.code.compute2(Op.invokevirtual, index, 1, e.context.known.string);
  if (e.context.notes !== null) e.owner.note("concatenation", tree, { strategy: "inline", recipes: [] });
}

function append(e: Emitter, type: Type): void {
  let parameter = isString(type) ? "Ljava/lang/String;" : "Ljava/lang/Object;";
  if (isPrimitive(type))
    parameter = type.kind === TypeKind.Byte || type.kind === TypeKind.Short ? "I" : type.descriptor;
  const index = e.pool.builder.method(BUILDER, "append", `(${parameter})L${BUILDER};`, false);
  e.code.compute2(Op.invokevirtual, index, 1 + wordsOf(type), e.context.known.type(BUILDER));
}

/** One call of the factory, while its operands are pushed. */
class FactoryCall {
  recipe = "";
  readonly constants: string[] = [];
  readonly types: Type[] = [];
  /** Constants count too. */
  words = 0;
}

function callFactory(e: Emitter, tree: Expression, operands: readonly Expression[], isFirstPushed: boolean): void {
  const strategy = strategyOf(e);
  const calls = [new FactoryCall()];
  let call = calls[0];
  for (let i = 0; i < operands.length; i++) {
    const operand = operands[i];
    const { constant, type } = operand;
    const words = wordsOf(type);
    if (call.words + words > MAX_CALL_WORDS) {
      invokeFactory(e, call, tree.type);
      call = new FactoryCall();
      calls.push(call);
    }
    call.words += words;
    if (strategy === "indyWithConstants" && (constant !== null || isNullLiteral(operand))) {
      const text = constant === null ? "null" : constantToString(constant, type);
      const hasTag = text.includes(ARGUMENT_TAG) || text.includes(CONSTANT_TAG);
      if (hasTag) call.constants.push(text);
      call.recipe += hasTag ? CONSTANT_TAG : text;
    } else if (constant !== "") {
      if (i > 0 || !isFirstPushed) pushValue(e, operand, type);
      call.types.push(convertEagerly(e, type));
      call.recipe += ARGUMENT_TAG;
    }
  }
  invokeFactory(e, call, tree.type);
  if (calls.length > 1) {
    const joining = new FactoryCall();
    joining.recipe = ARGUMENT_TAG.repeat(calls.length);
    for (const _ of calls) joining.types.push(e.context.known.string);
    invokeFactory(e, joining, tree.type);
  }
  if (e.context.notes === null) return;
  e.owner.note("concatenation", tree, { strategy, recipes: calls.map((each: FactoryCall): string => each.recipe) });
}

/** An object that could change is turned into text before the next operand is evaluated. */
function convertEagerly(e: Emitter, type: Type): Type {
  if (isPrimitive(type) || isString(type) || unboxedType(type) !== null) return type;
  const string = e.context.known.string;
  const index = e.pool.builder.method("java/lang/String", "valueOf", "(Ljava/lang/Object;)Ljava/lang/String;", false);
  e.code.compute2(Op.invokestatic, index, 1, string);
  return string;
}

function invokeFactory(e: Emitter, call: FactoryCall, result: Type): void {
  if (!e.code.isReachable) return;
  const string = e.context.known.string;
  const hasRecipe = strategyOf(e) === "indyWithConstants";
  e.owner.concatenationFactory ??= factoryMethod(e, hasRecipe);
  const factory = e.owner.concatenationFactory;
  const args: BootstrapArgument[] = [];
  if (hasRecipe)
    for (const value of [call.recipe, ...call.constants]) args.push({ kind: "constant", type: string, value });
  const type = new MethodType(NO_TYPES, call.types, result, NO_TYPES);
  invokeCallSite(e, e.pool.callSite(factory, args, factory.name, type), type);
}

function factoryMethod(e: Emitter, hasRecipe: boolean): BootstrapMethod {
  const known = e.context.known;
  const lookup = known.type("java/lang/invoke/MethodHandles$Lookup");
  const parameters: Type[] = [lookup, known.string, known.type("java/lang/invoke/MethodType")];
  if (hasRecipe) parameters.push(known.string, new ArrayType(known.object));
  return {
    owner: known.type("java/lang/invoke/StringConcatFactory"),
    name: hasRecipe ? "makeConcatWithConstants" : "makeConcat",
    type: new MethodType(NO_TYPES, parameters, known.type("java/lang/invoke/CallSite"), NO_TYPES),
  };
}

/** Other operands of the null type, such as `f() ? null : null`, must be evaluated. */
function isNullLiteral(operand: Expression): boolean {
  return operand.type.kind === TypeKind.Null && skipParentheses(operand).kind === Kind.Literal;
}
