// Chooses the most specific of several applicable methods (JLS 15.12.2.5, 18.5.4).

import { capture, hasWildcards } from "../../model/capture.ts";
import { erasedSignature } from "../../model/erasure.ts";
import { Flag } from "../../model/flags.ts";
import { functionalMethodOf, functionTypeOf, preferredAbstract, withCommonThrown } from "../../model/functional.ts";
import { declaringClassOf } from "../../model/members.ts";
import { inOrderOfPreference } from "../../model/method-lookup.ts";
import { overrides } from "../../model/overriding.ts";
import { hasSameTypeParameters, isOverrideEquivalent } from "../../model/signatures.ts";
import { mentionsAny, substitute, substituteSignature } from "../../model/substitution.ts";
import { Conformance, isSameType, isSameTypes, isSubtypeUncaptured } from "../../model/subtyping.ts";
import { isSubclass } from "../../model/supertypes.ts";
import type { MethodSymbol } from "../../model/symbols.ts";
import {
  type ClassType,
  isPrimitive,
  type MethodType,
  NO_TYPES,
  NULL,
  type Type,
  TypeKind,
  type TypeVariable,
} from "../../model/types.ts";
import { Kind } from "../../syntax/tree/node.ts";
import { groundType } from "../expressions/function-targets.ts";
import { Inference } from "../infer/inference.ts";
import { instantiate, isProper } from "../infer/variables.ts";
import type { Operand } from "./operands.ts";
import { Ambiguity, Choice, memberTypeOf, Phase, parameterAt, type Query } from "./overloads.ts";

export function mostSpecific(query: Query, applicable: readonly Choice[]): Choice | Ambiguity {
  let maximal: Choice[] = [];
  for (const choice of applicable) {
    if (maximal.some((other: Choice): boolean => isStrictlyMoreSpecific(query, other, choice))) continue;
    maximal = maximal.filter((other: Choice): boolean => !isStrictlyMoreSpecific(query, choice, other));
    maximal.push(choice);
  }
  return maximal.length === 1 ? maximal[0] : (mergeEquivalent(query, maximal) ?? new Ambiguity(maximal));
}

function isStrictlyMoreSpecific(query: Query, a: Choice, b: Choice): boolean {
  return isMoreSpecific(query, a, b) && !isMoreSpecific(query, b, a);
}

/** Methods with one signature: a concrete one wins; abstract ones act as one. */
function mergeEquivalent(query: Query, choices: readonly Choice[]): Choice | null {
  const first = memberTypeOf(query, choices[0].method);
  if (!choices.every((choice: Choice): boolean => isOverrideEquivalent(first, memberTypeOf(query, choice.method))))
    return null;
  const concrete = choices.filter((choice: Choice): boolean => !(choice.method.flags & (Flag.Abstract | Flag.Default)));
  if (concrete.length > 0 || query.site === null) return concrete.length === 1 ? concrete[0] : null;
  const methods = choices.map((choice: Choice): MethodSymbol => choice.method);
  if (new Set(methods.map(declaringClassOf)).size < methods.length) return null;
  const overrider = choices.find(({ method }: Choice): boolean =>
    methods.every((other: MethodSymbol): boolean => overrides(method, other, method.declaringClass)),
  );
  if (overrider !== undefined) return overrider;
  // javac merges no methods that only the type arguments of the site make alike.
  const erased = erasedSignature(methods[0]).parameters;
  if (!methods.every((method: MethodSymbol): boolean => isSameTypes(erasedSignature(method).parameters, erased)))
    return null;
  const ordered = inOrderOfPreference(methods);
  const preferred = preferredAbstract(query.site, ordered);
  if (preferred === null) return null;
  const choice = choices[methods.indexOf(preferred)];
  const { type, phase, isUnchecked } = choice;
  if (type.thrown.length === 0) return choice;
  const others = ordered.filter((method: MethodSymbol): boolean => method !== preferred);
  return new Choice(preferred, withCommonThrown(type, query.site, others), phase, isUnchecked, true);
}

function isMoreSpecific(query: Query, a: Choice, b: Choice): boolean {
  const first = memberTypeOf(query, a.method);
  const second = memberTypeOf(query, b.method);
  const inference = second.typeParameters.length === 0 ? null : new Inference(query.env.checker.known);
  const variables = inference === null ? NO_TYPES : inference.addVariables(second.typeParameters);
  const operands = query.operands;
  const count =
    a.phase === Phase.VariableArity
      ? Math.max(operands.length, first.parameters.length, second.parameters.length)
      : operands.length;
  for (let i = 0; i < count; i++) {
    const narrow = leastValueOf(parameterAt(first, i, a.phase));
    const wide = substitute(parameterAt(second, i, b.phase), second.typeParameters, variables);
    const preference =
      i < operands.length && operands[i].isFunctional ? functionalPreference(operands[i], narrow, wide) : null;
    if (!(preference ?? isSubtypeUncaptured(narrow, wide))) return false;
    // javac compares again, with a new capture. So a `Callable<? extends Number>` is no better than a `Supplier<X>`.
    if (preference !== null && hasWildcards(narrow))
      inference?.confirm((): boolean => functionalPreference(operands[i], narrow, instantiate(wide)) !== false);
  }
  // Unlike applicability, this lets no raw type meet a bound by unchecked conversion.
  return inference === null || (inference.isSolvable() && inference.weakestConformance === Conformance.Safe);
}

/** javac compares a parameter of a captured type by what it accepts: on a `Box<?>`, `set(X)` wins over `set(String)`. */
function leastValueOf(parameter: Type): Type {
  return parameter.kind === TypeKind.Variable && parameter.wildcard !== null
    ? (parameter.lowerBound ?? NULL)
    : parameter;
}

function isFunctionalInterface(type: Type): type is ClassType {
  return type.kind === TypeKind.Class && functionalMethodOf(type.symbol) !== null;
}

/** Null where subtyping decides. */
function functionalPreference(operand: Operand, a: Type, b: Type): boolean | null {
  if (!isFunctionalInterface(a) || !isFunctionalInterface(b)) return null;
  if (isSubclass(a.symbol, b.symbol) || isSubclass(b.symbol, a.symbol)) return null;
  const captured = capture(a);
  const first = captured.kind === TypeKind.Class ? functionTypeOf(captured) : null;
  const plain = functionTypeOf(groundType(a));
  const declared = functionTypeOf(groundType(b));
  if (first === null || plain === null || declared === null) return null;
  if (leaksTypeParameters(first, declared)) return false;
  if (!hasSameTypeParameters(first, declared) || first.parameters.length !== declared.parameters.length) return false;
  const second = substituteSignature(declared, first.typeParameters, declared.typeParameters, first.typeParameters);
  const preference = preferenceOfAll(operand, first, second);
  if (preference !== true) return preference;
  return second.parameters.every((parameter: Type, i: number): boolean => {
    const own = substitute(plain.parameters[i], plain.typeParameters, first.typeParameters);
    return isSameType(parameter, own) && isSubtypeUncaptured(parameter, first.parameters[i]);
  });
}

/** JLS 18.5.4: the type parameters of a generic function type must not reach an inference variable. */
function leaksTypeParameters(own: MethodType, other: MethodType): boolean {
  if (own.typeParameters.length === 0) return false;
  const partsOf = ({ typeParameters, parameters, result }: MethodType): Type[] => [
    ...typeParameters.map(({ upperBound }: TypeVariable): Type => upperBound),
    ...parameters,
    result,
  ];
  const others = partsOf(other);
  return partsOf(own).some(
    (part: Type, i: number): boolean => mentionsAny(part, own.typeParameters) && !isProper(others[i] ?? part),
  );
}

function preferenceOfAll(operand: Operand, a: MethodType, b: MethodType): boolean | null {
  // javac finds no function in a switch expression.
  if (operand.tree.kind === Kind.SwitchExpression) return false;
  const alternatives = operand.alternatives;
  if (alternatives === null) return operand.isFunctional ? operand.prefersFunction(a, b) : false;
  for (const alternative of alternatives) {
    const preference = preferenceOfAll(alternative, a, b);
    if (preference !== true) return preference;
  }
  return true;
}

/** Compares the results of two function types for one result expression of an explicit lambda. */
export function prefersResult(result: Operand, a: Type, b: Type): boolean {
  const nested = result.isFunctional ? functionalPreference(result, a, b) : null;
  if (nested !== null) return nested;
  const isPrimitiveA = isPrimitive(a);
  if (isPrimitiveA === isPrimitive(b)) return isSubtypeUncaptured(a, b);
  const type = result.standaloneType;
  return (type !== null && isPrimitive(type)) === isPrimitiveA;
}
