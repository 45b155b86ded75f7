// Writes lambdas and method references (JLS 15.27, 15.13), with a cast where the context would not give them the
// interface, the markers or the erased signature that the instructions name.

import { capture } from "../../model/capture.ts";
import { boxedType, isAssignable } from "../../model/conversions.ts";
import { erasure, isRaw } from "../../model/erasure.ts";
import { Flag } from "../../model/flags.ts";
import { functionTypeOf } from "../../model/functional.ts";
import { methodTypeIn } from "../../model/members.ts";
import { methodsOfType } from "../../model/method-lookup.ts";
import { containsError, mentions } from "../../model/substitution.ts";
import { isObject, isSameType, isSubtype } from "../../model/subtyping.ts";
import { supertypeWithClass, upperBoundOf } from "../../model/supertypes.ts";
import { CONSTRUCTOR_NAME, type MethodSymbol } from "../../model/symbols.ts";
import {
  type ClassType,
  classType,
  ERROR,
  IntersectionType,
  isObjectType,
  isPrimitive,
  type MethodType,
  type Type,
  TypeKind,
  Variance,
} from "../../model/types.ts";
import {
  Block,
  type Expression,
  InferredTypeTree,
  Kind,
  Lambda,
  MethodReference,
  type Statement,
  type VariableDeclaration,
} from "../../syntax/tree.ts";
import {
  type Expr,
  type LambdaExpr,
  type ReferenceExpr,
  SERIALIZABLE,
  Unstructured,
  type Variable,
} from "../ir/expressions.ts";
import { asLambda, withOwnResult } from "../ir/references.ts";
import { Typing } from "../readings.ts";
import { Inference, renewed, withUnknownArguments } from "../typing/inference.ts";
import { methodTypeOf } from "./calls.ts";
import { Context, cast, conform, isSameErasure, loose, operand, parameterized } from "./conversions.ts";
import { value } from "./expressions.ts";
import { statements } from "./statements.ts";
import { isWritable, qualifierTree, typeTree, writable } from "./types.ts";
import { declaration } from "./variables.ts";
import type { Writer } from "./writer.ts";

type FunctionExpr = LambdaExpr | ReferenceExpr;

export interface Functional {
  readonly tree: Expression;
  /** The types of the values that it gives. */
  readonly results: readonly Type[];
}

/** JLS 9.9: the interface type without wildcards. */
function groundType(type: ClassType): ClassType {
  const args = type.typeArguments.map((argument: Type, i: number): Type => {
    if (argument.kind !== TypeKind.Wildcard) return argument;
    const declared = erasure(type.symbol.typeParameters[i] ?? argument);
    return argument.variance === Variance.Super ||
      isObject(declared) ||
      (argument.variance === Variance.Extends && isSubtype(argument.bound, declared))
      ? argument.bound
      : declared;
  });
  return classType(type.symbol, args, type.outer);
}

function signatureParts(type: MethodType): Type[] {
  return [...type.parameters, type.result];
}

function agrees(type: Type, erased: Type): boolean {
  if (type.kind === TypeKind.Intersection)
    return type.components.some((component: Type): boolean => agrees(component, erased));
  return (
    type === ERROR ||
    isSameErasure(type, erased) ||
    (type.kind === TypeKind.Array && erased.kind === TypeKind.Array && agrees(type.element, erased.element))
  );
}

/** The type with that erasure that is nearest to `near`. */
function nearestWithErasure(erased: Type, near: Type): Type {
  if (isSameErasure(near, erased)) return near;
  return (
    (erased.kind === TypeKind.Class && isObjectType(near) ? supertypeWithClass(near, erased.symbol) : null) ?? erased
  );
}

/** The interface with arguments that give its method the instantiated signature. */
function instantiatedInterface(
  out: Writer,
  erased: ClassType,
  instantiated: MethodType,
  near: ClassType | null,
): ClassType {
  const { symbol } = erased;
  const declared = functionTypeOf(symbol.type);
  if (declared === null || symbol.typeParameters.length === 0) return erased;
  const inference = new Inference(out.known, symbol.typeParameters);
  const wanted = signatureParts(instantiated);
  for (const [i, formal] of signatureParts(declared).entries()) inference.addEqual(formal, wanted[i] ?? ERROR);
  const args = inference.solutions().map((solution: Type, i: number): Type => {
    const given = near?.typeArguments[i] ?? ERROR;
    const type =
      solution !== ERROR
        ? nearestWithErasure(solution, given)
        : given === ERROR
          ? erasure(symbol.typeParameters[i])
          : given;
    return isWritable(out, type) ? type : writable(out, erasure(type));
  });
  return classType(symbol, args, null);
}

function lambda(
  out: Writer,
  expr: LambdaExpr,
  parameterTypes: readonly Type[],
  result: Type,
  isExplicit: boolean,
): Functional {
  const results: Type[] = [];
  const writeResult = (returned: Expr): Expression => {
    const tree = loose(out, returned, result, Context.Assignment);
    const fitted = containsError(result) ? tree : conform(out, tree, result);
    if (!out.variableResults.has(fitted)) results.push(fitted.type);
    return fitted;
  };
  const place = { method: expr.method, writeResult, writeYield: null, breakable: null, loop: null, thrown: [] };
  return out.scoped((): Functional => {
    const parameters = expr.parameters.map((parameter: Variable, i: number): VariableDeclaration => {
      const type = parameterTypes[i] ?? ERROR;
      return declaration(
        isExplicit ? typeTree(out, type) : new InferredTypeTree(0, false),
        out.declare(parameter, type),
        null,
      );
    });
    const body = out.at(place, (): Statement[] => statements(out, expr.body));
    const [only] = body;
    const expression =
      body.length !== 1
        ? null
        : only.kind === Kind.Return
          ? only.value
          : only.kind === Kind.ExpressionStatement
            ? only.expression
            : null;
    // As a statement, a signature-polymorphic call is void; as a lambda's body it is not.
    const isPolymorphic =
      only?.kind === Kind.ExpressionStatement &&
      expr.body[0].kind === "expression" &&
      expr.body[0].value.kind === "call" &&
      /^java\/lang\/invoke\/(?:Method|Var)Handle$/.test(expr.body[0].value.member.owner);
    const origin = out.origins.get(only);
    if (expression !== null && origin !== undefined) out.origins.set(expression, origin);
    return {
      tree: new Lambda(0, parameters, expression === null || isPolymorphic ? new Block(0, body) : expression),
      results,
    };
  });
}

/** The type for a bound receiver whose method is to take those parameters. */
function receiverHint(
  out: Writer,
  owner: Type,
  method: MethodSymbol | null,
  parameterTypes: readonly Type[],
): Type | null {
  if (method === null || owner.kind !== TypeKind.Class || owner.symbol.typeParameters.length === 0) return null;
  const inference = new Inference(out.known, owner.symbol.typeParameters);
  for (const [i, formal] of methodTypeIn(owner.symbol.type, method).parameters.entries())
    inference.addArgument(formal, parameterTypes[i] ?? ERROR);
  return inference.apply(owner.symbol.type);
}

function reference(out: Writer, expr: ReferenceExpr, parameterTypes: readonly Type[]): Functional {
  const { member, form } = expr;
  const owner = out.program.typeNamed(member.owner);
  const [bound] = expr.operands;
  if (form === "new")
    return {
      tree: new MethodReference(0, typeTree(out, owner), [], CONSTRUCTOR_NAME),
      results: [withUnknownArguments(owner)],
    };
  const method = out.program.method(member);
  let receiver: Expression;
  let site: Type = owner;
  let passed = parameterTypes;
  if (bound !== undefined) {
    const source = bound.kind === "nullCheck" ? bound.operands[0] : bound;
    const declared = out.program.typeOf(expr.receiverType);
    const hint = source.kind === "new" ? receiverHint(out, declared, method, parameterTypes) : null;
    receiver = source.kind === "this" ? value(out, source, null, false) : operand(out, source, declared, hint);
    if (out.place.typing === Typing.Raw && receiver.type !== erasure(receiver.type))
      receiver = cast(out, receiver, writable(out, declared));
    site = capture(upperBoundOf(receiver.type));
  } else if (form === "instance") {
    const first = parameterTypes[0] ?? ERROR;
    // The handle names the class that declares the method, which may not be accessible.
    const named = isWritable(out, owner) ? owner : writable(out, erasure(first));
    receiver = named.kind === TypeKind.Class ? qualifierTree(out, named.symbol) : typeTree(out, named);
    site = first === ERROR ? withUnknownArguments(owner) : capture(upperBoundOf(first));
    passed = parameterTypes.slice(1);
  } else {
    receiver = owner.kind === TypeKind.Class ? qualifierTree(out, owner.symbol) : typeTree(out, owner);
  }
  const type = method === null ? methodTypeOf(out, member.descriptor) : renewed(methodTypeIn(site, method));
  const inference = new Inference(out.known, type.typeParameters);
  for (const [i, formal] of type.parameters.entries()) inference.addArgument(formal, passed[i] ?? ERROR);
  return { tree: new MethodReference(0, receiver, [], member.name), results: [capture(inference.apply(type.result))] };
}

/** `mustCast`: the context gives it no target type. */
export function functional(out: Writer, given: FunctionExpr, target: Type, mustCast: boolean): Functional {
  const isAvoided = out.place.typing === Typing.Raw && out.reading.avoidsReferences;
  const expr =
    given.kind === "reference" && isAvoided
      ? (asLambda(given, out.place.method, out.place.statement) ?? withOwnResult(given))
      : given;
  const linked = out.program.typeOf(expr.type);
  const named = expr.target.markers.map((marker: string): Type => out.program.typeOf(marker));
  // For an intersection, javac links the interface that declares the method, and names the written one as a marker.
  const erased = named.find((marker: Type): boolean => isSubtype(marker, linked)) ?? linked;
  if (erased.kind !== TypeKind.Class) throw new Unstructured("a lambda's type is not an interface");
  const instantiated = methodTypeOf(out, expr.target.instantiated);
  const wanted = signatureParts(instantiated);
  // A serializable interface makes its lambdas so without being told. Any other marker shows in reflection.
  const isImplied = (marker: Type): boolean =>
    marker === erased || (marker === out.program.typeOf(SERIALIZABLE) && isSubtype(erased, marker));
  const markers = named.filter((marker: Type): boolean => !isImplied(marker));
  let ground = target.kind === TypeKind.Class && target.symbol === erased.symbol ? groundType(target) : null;
  // A generic method cannot turn a `Box<List>` into a `Box<List<String>>`, but it takes and gives raw boxes.
  const isGeneric = expr.kind === "reference" && Boolean(out.program.method(expr.member)?.type.typeParameters.length);
  if (isGeneric && out.place.typing !== Typing.Inferred && ground !== null && mentions(ground, isRaw)) ground = null;
  const offered = ground === null ? null : functionTypeOf(ground);
  const isRight =
    ground !== null &&
    (offered === null ||
      signatureParts(offered).every((part: Type, i: number): boolean => agrees(part, wanted[i] ?? ERROR)));
  const isSpelledOut =
    out.place.typing === Typing.Raw ||
    (out.place.typing === Typing.Explicit && ground !== null && isWritable(out, ground));
  const needsCast = ground === null || !isRight || mustCast || markers.length > 0 || isSpelledOut;
  if (ground === null || (needsCast && !(isRight && isWritable(out, ground))))
    ground = instantiatedInterface(out, erased, instantiated, ground);
  const type = functionTypeOf(ground) ?? instantiated;
  const parameterTypes = type.parameters.map(
    (it: Type, i: number): Type => (it === ERROR ? withUnknownArguments(wanted[i] ?? ERROR) : it),
  );
  const result =
    type.result === ERROR && !isObject(instantiated.result) ? withUnknownArguments(instantiated.result) : type.result;
  // In a guard, javac takes the arrow after a cast and bare parameter names for that of the case.
  const isExplicit = needsCast && out.place.isInGuard;
  const { tree, results } =
    expr.kind === "lambda"
      ? lambda(out, expr, parameterTypes, result, isExplicit)
      : reference(out, expr, parameterTypes);
  tree.type = ground;
  if (tree.kind === Kind.Lambda) tree.functionType = type;
  if (!needsCast) return { tree, results };
  const castTree = cast(out, tree, markers.length === 0 ? ground : new IntersectionType([ground, ...markers]));
  const suits = mustCast || isAssignable(out.known, castTree.type, target) || target.kind !== TypeKind.Class;
  return { tree: suits ? castTree : cast(out, castTree, erased), results };
}

/** The types that an exact method reference (JLS 15.13.1) takes, from which the compiler can infer; none if it is inexact. */
function exactParameters(out: Writer, { member, form, operands }: ReferenceExpr): readonly Type[] {
  const method = form === "new" || operands.length > 0 ? null : out.program.method(member);
  const owner = out.program.typeNamed(member.owner);
  if (method === null || method.flags & Flag.Varargs || method.type.typeParameters.length > 0) return [];
  if (owner.kind !== TypeKind.Class || owner.symbol.isGeneric || !isWritable(out, owner)) return [];
  if (methodsOfType(out.known, owner, member.name).length !== 1) return [];
  const { parameters } = methodTypeIn(owner, method);
  return form === "instance" ? [owner, ...parameters] : parameters;
}

/** In `Set<T> all = stream.collect(toCollection(TreeSet::new))` the target is only an upper bound of the result. */
function narrowResult(out: Writer, inference: Inference, variable: Type, erased: Type): void {
  const solution = inference.solution(variable);
  const wanted = solution === ERROR || isRaw(solution) ? inference.apply(upperBoundOf(variable)) : solution;
  if (wanted.kind !== TypeKind.Class || erased.kind !== TypeKind.Class) return;
  if (isObject(wanted) && solution !== wanted) return;
  if (erased.symbol === wanted.symbol || !isSubtype(erased, erasure(wanted))) return;
  inference.addEqual(variable, withUnknownArguments(parameterized(out, erased, wanted, ERROR)));
}

/** A lambda or reference that is passed for `formal`, which may mention the variables of `inference`. */
export function functionalArgument(
  out: Writer,
  expr: FunctionExpr,
  formal: Type,
  inference: Inference,
  isOpen: boolean,
): Expression {
  const declared = formal.kind === TypeKind.Class ? functionTypeOf(groundType(formal)) : null;
  const instantiated = methodTypeOf(out, expr.target.instantiated);
  const settle = (variable: Type, erased: Type | undefined, isResult: boolean): void => {
    if (
      variable.kind !== TypeKind.Variable ||
      !inference.variables.includes(variable) ||
      erased === undefined ||
      isPrimitive(erased)
    )
      return;
    const solution = inference.solution(variable);
    if (solution === ERROR && (isOpen || isResult || isSameErasure(variable, erased))) {
      if (!isSameErasure(variable, erased)) inference.fix(variable, withUnknownArguments(erased));
    } else if (solution === ERROR || !agrees(solution, erased)) {
      inference.fix(variable, nearestWithErasure(erased, solution));
      inference.needsExplicit = true;
    }
  };
  const isUnbounded = (type: Type): boolean =>
    type.kind === TypeKind.Variable && inference.variables.includes(type) && inference.fromArguments(type) === ERROR;
  const accepted = expr.kind === "reference" && out.place.typing === Typing.Inferred ? exactParameters(out, expr) : [];
  for (const [i, parameter] of declared?.parameters.entries() ?? []) {
    const erased = instantiated.parameters[i];
    const isImplied = accepted[i] !== undefined && isUnbounded(parameter) && isSameType(accepted[i], erased ?? ERROR);
    if (isImplied && !isOpen && !isObject(accepted[i])) inference.addEqual(parameter, accepted[i]);
    settle(parameter, erased, false);
  }
  if (declared !== null && isUnbounded(declared.result))
    narrowResult(out, inference, declared.result, instantiated.result);
  const { tree, results } = functional(out, expr, inference.apply(formal), false);
  if (declared === null || (tree.kind !== Kind.Lambda && tree.kind !== Kind.MethodReference)) {
    inference.addArgument(formal, tree.type);
    return tree;
  }
  for (const result of results) inference.addArgument(declared.result, boxedType(out.known, result));
  settle(declared.result, instantiated.result, true);
  const solved = inference.apply(formal);
  if (solved.kind === TypeKind.Class)
    tree.type = containsError(solved)
      ? instantiatedInterface(out, solved.symbol.erasure, instantiated, groundType(solved))
      : groundType(solved);
  return tree;
}
