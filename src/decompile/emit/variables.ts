// Writes the declarations of local variables.

import { ClassFormatError } from "../../classfile/errors.ts";
import { unboxedType } from "../../model/conversions.ts";
import { erasure } from "../../model/erasure.ts";
import { upwardProjection } from "../../model/projection.ts";
import { isString } from "../../model/subtyping.ts";
import { supertypeWithClass } from "../../model/supertypes.ts";
import { Nesting } from "../../model/symbols.ts";
import { isObjectType, isReference, type Type, TypeKind } from "../../model/types.ts";
import {
  type Expression,
  InferredTypeTree,
  Kind,
  Modifiers,
  type TypeTree,
  VariableDeclaration,
} from "../../syntax/tree.ts";
import type { ClassModel } from "../classes/model.ts";
import { boxedPrimitive } from "../ir/boxing.ts";
import { type Expr, isNull, type Variable } from "../ir/expressions.ts";
import { contains } from "../ir/walk.ts";
import { Typing } from "../readings.ts";
import { variableAnnotations } from "./annotations.ts";
import { castExpression, conform, isSameErasure } from "./conversions.ts";
import { initializer, value } from "./expressions.ts";
import { isWritable, typeTree, writable } from "./types.ts";
import type { Writer } from "./writer.ts";

const VAR_RELEASE: number = 10;

export function varTree(): TypeTree {
  return new InferredTypeTree(0, true);
}

export function declaration(
  type: TypeTree,
  name: string,
  initial: Expression | null,
  flags: number = 0,
): VariableDeclaration {
  return new VariableDeclaration(0, new Modifiers(0, flags, []), type, name, initial);
}

/** With its type arguments, if the debugging tables give them and they can be written. */
export function declaredType(out: Writer, variable: Variable): Type {
  const erased = out.program.typeOf(variable.type);
  if (variable.signature === null) return erased;
  try {
    const type = out.program.signatureType(variable.signature, out.currentClass, out.place.typeVariables.toReversed());
    return isWritable(out, type) && isSameErasure(type, erased) ? type : erased;
  } catch (error: unknown) {
    if (error instanceof ClassFormatError) return erased;
    throw error;
  }
}

/** The type for a variable of which only the erasure is known, and which gets a value of type `given`. */
export function refinedType(out: Writer, erased: Type, given: Type): Type {
  if (out.place.typing === Typing.Raw || !isObjectType(given)) return erased;
  const type = isSameErasure(given, erased)
    ? given
    : erased.kind === TypeKind.Class
      ? supertypeWithClass(given, erased.symbol)
      : null;
  const written = type === null ? erased : writable(out, type);
  return isSameErasure(written, erased) ? written : erased;
}

/** Whether the variable may have been declared with type arguments that no table records. */
export function mayBeGeneric(variable: Variable): boolean {
  return variable.scopeEnd < 0 && variable.type.length > 1;
}

/** Whether its type has an anonymous class for an argument, whose own members could be reached by no other type. */
function needsInferredType(out: Writer, variable: Variable, initial: Expr): boolean {
  const isTuple = (cls: ClassModel): boolean =>
    cls.isAnonymous && cls.symbol.superclass === out.known.object && cls.symbol.interfaces.length === 0;
  const tuples = out.currentModel.nested.filter(isTuple);
  if (tuples.length === 0 || (initial.kind !== "call" && initial.kind !== "new")) return false;
  const { signature, stores } = variable;
  if (signature !== null) return tuples.some((cls: ClassModel): boolean => signature.includes(cls.descriptor));
  const type = out.program.typeOf(variable.type);
  const createsTuple = (expr: Expr): boolean => tuples.some((cls: ClassModel): boolean => cls.descriptor === expr.type);
  return (
    mayBeGeneric(variable) &&
    stores === 1 &&
    type.kind === TypeKind.Class &&
    type.symbol.isGeneric &&
    contains(initial, createsTuple)
  );
}

export function localDeclaration(
  out: Writer,
  variable: Variable,
  initial: Expr | null,
  suggestion: string | null,
): VariableDeclaration {
  const found = out.localTypes.typeOf(variable);
  const isFound = found !== null && isWritable(out, found);
  let type = isFound ? found : declaredType(out, variable);
  const name = out.declare(variable, type, suggestion);
  if (initial !== null && out.currentModel.release >= VAR_RELEASE && needsInferredType(out, variable, initial)) {
    const given = value(out, initial, null, false);
    out.retype(variable, upwardProjection(out.known, given.type));
    return declaration(varTree(), name, given);
  }
  let tree: Expression | null = null;
  const isFunction = initial?.kind === "lambda" || initial?.kind === "reference";
  const needsVar =
    !isWritable(out, type) &&
    initial !== null &&
    !isNull(initial) &&
    !isFunction &&
    out.currentModel.release >= VAR_RELEASE;
  if (
    initial !== null &&
    isReference(type) &&
    (needsVar || (mayBeGeneric(variable) && !isFound && !isNull(initial) && isGenericClass(type, initial)))
  ) {
    const given =
      initial.kind === "cast" ? castExpression(out, initial, type, false) : value(out, initial, null, false);
    type = needsVar ? upwardProjection(out.known, given.type) : refinedType(out, type, given.type);
    out.retype(variable, type);
    if (needsVar) return declaration(varTree(), name, given);
    // The cast of a lambda says no more than the declaration does.
    tree = isFunction && given.kind === Kind.Cast && given.type === type ? given.expression : conform(out, given, type);
  }
  if (type.kind === TypeKind.Class && type.symbol.nesting === Nesting.Anonymous)
    out.retype(variable, writable(out, type));
  type = out.declared(variable).type;
  const isOpen = type === erasure(type) || (tree !== null && out.flexible.has(tree));
  if (
    isOpen &&
    !isFound &&
    mayBeGeneric(variable) &&
    out.reading.findsLocalTypes &&
    out.place.typing === Typing.Inferred
  ) {
    out.localTypes.watch(variable, type, initial?.kind === "new" || isFunction);
    if (initial === null || isNull(initial)) out.localTypes.watchValues(variable);
  }
  const written = typeTree(out, type, variableAnnotations(out, variable));
  return declaration(written, name, tree ?? (initial === null ? null : initializer(out, initial, type)));
}

/** Whether the value's own type can say more than the erased one: by type arguments, or by being a type variable. */
function isGenericClass(erased: Type, initial: Expr): boolean {
  const isBuilt = initial.kind === "arrayLiteral" || initial.kind === "newArray" || boxedPrimitive(initial) !== null;
  return !isBuilt && !isString(erased) && unboxedType(erased) === null;
}
