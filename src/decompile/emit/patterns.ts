// Writes patterns and `instanceof` (JLS 14.30, 15.20.2).

import { capture } from "../../model/capture.ts";
import { isCastable, isCheckedCast } from "../../model/casts.ts";
import { erasure } from "../../model/erasure.ts";
import { Flag } from "../../model/flags.ts";
import { typeIn } from "../../model/members.ts";
import { isSubtype } from "../../model/subtyping.ts";
import { upperBoundOf } from "../../model/supertypes.ts";
import type { ClassSymbol } from "../../model/symbols.ts";
import {
  BOOLEAN,
  classType,
  ERROR,
  isReference,
  type Type,
  TypeKind,
  Variance,
  WildcardType,
} from "../../model/types.ts";
import {
  AnyPattern,
  type Expression,
  InstanceOf,
  Kind,
  type Pattern as PatternTree,
  RecordPattern,
  TypePattern,
} from "../../syntax/tree.ts";
import { UNNAMED_RELEASE } from "../classes/bodies.ts";
import { type InstanceOfExpr, type Pattern, Variable } from "../ir/expressions.ts";
import { Typing } from "../readings.ts";
import { Inference } from "../typing/inference.ts";
import { cast, isSameErasure, parameterized } from "./conversions.ts";
import { value } from "./expressions.ts";
import { typeTree, writable } from "./types.ts";
import { declaration, declaredType, varTree } from "./variables.ts";
import { typed, type Writer } from "./writer.ts";

/** JLS 18.5.5. */
function recordType(out: Writer, erased: Type, tested: Type): Type {
  if (erased.kind !== TypeKind.Class || erased.symbol.typeParameters.length === 0) return erased;
  const inference = new Inference(out.known, erased.symbol.typeParameters);
  inference.addTarget(erased.symbol.type, upperBoundOf(tested));
  const args = inference
    .solutions()
    .map((type: Type): Type => (type === ERROR ? new WildcardType(Variance.Unbounded, out.known.object) : type));
  return capture(classType(erased.symbol, args, null));
}

function bindingType(out: Writer, pattern: Pattern, erased: Type, tested: Type): Type {
  const declared = pattern.variable?.signature
    ? declaredType(out, pattern.variable)
    : parameterized(out, erased, tested, ERROR);
  const isLegal =
    !isReference(tested) || (isCastable(out.known, tested, declared) && isCheckedCast(out.known, tested, declared));
  return isLegal ? declared : erased;
}

/** `Dot()` is compiled as `Dot unused`, with a variable that has no name. */
function isEmptyRecord({ variable, isTotal }: Pattern, cls: ClassSymbol): boolean {
  const isUnused = variable !== null && variable.name === null && variable.loads === 0;
  return isUnused && !isTotal && (cls.flags & Flag.Record) !== 0 && cls.components.length === 0;
}

export function patternTree(out: Writer, pattern: Pattern, tested: Type): PatternTree {
  out.methodsWithPatterns.add(out.place.method);
  const erased = out.program.typeOf(pattern.type);
  if (erased.kind === TypeKind.Class && (pattern.components !== null || isEmptyRecord(pattern, erased.symbol))) {
    const type = recordType(out, erased, tested);
    const components = (pattern.components ?? []).map((component: Pattern, i: number): PatternTree => {
      const declared = erased.symbol.components[i]?.type ?? ERROR;
      if (component.variable !== null) component.variable.suggestedName = erased.symbol.components[i]?.name ?? null;
      return patternTree(out, component, type.kind === TypeKind.Class ? typeIn(type, declared) : ERROR);
    });
    return new RecordPattern(0, typeTree(out, erased), components);
  }
  const variable = pattern.variable ?? new Variable(pattern.type, -1);
  const isUnnamed = pattern.variable === null && out.currentModel.release >= UNNAMED_RELEASE;
  if (pattern.isTotal && isUnnamed) return new AnyPattern(0);
  let type = bindingType(out, pattern, pattern.isTotal ? out.program.typeOf(variable.type) : erased, tested);
  let tree = typeTree(out, type);
  if (
    pattern.isTotal &&
    (!isSubtype(tested, type) || (variable.name === null && isSameErasure(tested, type) && tested !== erasure(tested)))
  ) {
    type = writable(out, tested);
    tree = varTree();
  }
  const name = isUnnamed ? "" : out.declare(variable, type);
  // A pattern may put its variable in scope after the statement, whether or not it is used there.
  if (variable.outlivesStatement || variable.name === null) out.lastingBindings.add(name);
  return new TypePattern(0, declaration(tree, name, null));
}

/** In `new Box<>("text") instanceof Box(String s)`, the type argument would make the test of a component idle, or illegal. */
function decidesComponent(out: Writer, { type, components }: Pattern, tested: Type): boolean {
  const erased = out.program.typeOf(type);
  if (components === null || erased.kind !== TypeKind.Class) return false;
  const record = recordType(out, erased, tested);
  return components.some((component: Pattern, i: number): boolean => {
    const declared = erased.symbol.components[i]?.type ?? ERROR;
    const given = record.kind === TypeKind.Class ? typeIn(record, declared) : ERROR;
    const wanted = out.program.typeOf(component.type);
    if (given === ERROR || !isReference(wanted)) return false;
    if (decidesComponent(out, component, given)) return true;
    if (isSameErasure(given, declared) || component.isTotal) return false;
    return (
      !isCastable(out.known, given, wanted) || (component.components === null && isSubtype(erasure(given), wanted))
    );
  });
}

export function instanceOf(out: Writer, { pattern, operands }: InstanceOfExpr): Expression {
  const erased = out.program.typeOf(pattern.type);
  let tree = value(out, operands[0], null, false);
  const isPlain = pattern.variable === null && pattern.components === null && !pattern.isUnnamed;
  // Before release 21 a pattern that always matches is an error.
  const isTooSure =
    !isPlain &&
    isReference(erased) &&
    (pattern.isCast || out.currentModel.release < 21) &&
    isSubtype(erasure(tree.type), erased);
  if (
    isTooSure ||
    (out.place.typing === Typing.Raw && tree.kind === Kind.Call && isReference(tree.type)) ||
    decidesComponent(out, pattern, tree.type) ||
    tree.kind === Kind.Lambda ||
    !isCastable(out.known, tree.type, erased)
  )
    tree = cast(out, tree, out.known.object);
  return typed(
    new InstanceOf(0, tree, isPlain ? typeTree(out, erased) : patternTree(out, pattern, tree.type)),
    BOOLEAN,
  );
}
