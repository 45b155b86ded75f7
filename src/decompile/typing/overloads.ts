// Tells whether a call, as it is written, could resolve to another method than the one that the instruction names (JLS 15.12.2).

import { isAssignable } from "../../model/conversions.ts";
import { eraseAll, erasure } from "../../model/erasure.ts";
import { Flag } from "../../model/flags.ts";
import { functionalMethodOf } from "../../model/functional.ts";
import type { KnownClasses } from "../../model/known.ts";
import { methodTypeIn } from "../../model/members.ts";
import { isSameTypes, isSubtype } from "../../model/subtyping.ts";
import type { MethodSymbol } from "../../model/symbols.ts";
import { isPrimitive, type Type, TypeKind } from "../../model/types.ts";
import { type Expression, Kind } from "../../syntax/tree.ts";

/** JLS 15.12.2.2 to 15.12.2.4, in order. */
const enum Phase {
  Strict,
  Loose,
  VariableArity,
  None,
}

export interface Overload {
  readonly parameters: readonly Type[];
  readonly isVarargs: boolean;
  readonly isGeneric: boolean;
}

export function overloadOf(site: Type, method: MethodSymbol): Overload {
  const type = methodTypeIn(site, method);
  return {
    parameters: eraseAll(type.parameters),
    isVarargs: (method.flags & Flag.Varargs) !== 0,
    isGeneric: method.type.typeParameters.length > 0,
  };
}

/** A generic call without explicit type arguments takes whatever type its target asks for, if it can. */
export type Flexibility = (argument: Expression) => boolean;

function mayBeFunction(argument: Expression, parameter: Type, isGeneric: boolean): boolean {
  const method = parameter.kind === TypeKind.Class ? functionalMethodOf(parameter.symbol) : null;
  if (method === null)
    return (
      isGeneric &&
      !isPrimitive(parameter) &&
      parameter.kind !== TypeKind.Array &&
      parameter.toString() === "java.lang.Object"
    );
  if (argument.kind !== Kind.Lambda) return true;
  if (method.type.parameters.length !== argument.parameters.length) return false;
  const isVoid = method.type.result.kind === TypeKind.Void;
  const { body, functionType } = argument;
  if (body.kind !== Kind.Block)
    return !isVoid || [Kind.Call, Kind.New, Kind.Assignment, Kind.CompoundAssignment, Kind.Unary].includes(body.kind);
  return (
    isVoid === (functionType?.result.kind === TypeKind.Void) ||
    body.statements.at(-1)?.kind !== Kind.ExpressionStatement
  );
}

export class OverloadTest {
  constructor(
    private readonly known: KnownClasses,
    private readonly args: readonly Expression[],
    private readonly isFlexible: Flexibility,
  ) {}

  /** Whether `rival` would be chosen over `chosen`, or make the call ambiguous. */
  isDangerous(chosen: Overload, rival: Overload): boolean {
    if (isSameTypes(chosen.parameters, rival.parameters) && !chosen.isGeneric && !rival.isGeneric) return false;
    const phase = this.phaseOf(rival);
    const own = this.phaseOf(chosen);
    if (phase === Phase.None || phase !== own) return phase < own;
    const count =
      phase === Phase.VariableArity ? Math.max(chosen.parameters.length, rival.parameters.length) : this.args.length;
    for (let i = 0; i < count; i++) {
      if (!isSubtype(parameterAt(chosen, i, phase), parameterAt(rival, i, phase))) return true;
    }
    return false;
  }

  private phaseOf(overload: Overload): Phase {
    const count = overload.parameters.length;
    for (const phase of [Phase.Strict, Phase.Loose, Phase.VariableArity]) {
      if (
        phase === Phase.VariableArity ? !overload.isVarargs || this.args.length < count - 1 : this.args.length !== count
      )
        continue;
      if (
        this.args.every((argument: Expression, i: number): boolean =>
          this.accepts(overload, parameterAt(overload, i, phase), argument, phase),
        )
      )
        return phase;
    }
    return Phase.None;
  }

  private accepts(overload: Overload, parameter: Type, argument: Expression, phase: Phase): boolean {
    if (argument.kind === Kind.Lambda || argument.kind === Kind.MethodReference)
      return mayBeFunction(argument, parameter, overload.isGeneric);
    if (argument.kind === Kind.Conditional && !isPrimitive(argument.type)) {
      return (
        this.accepts(overload, parameter, argument.whenTrue, phase) &&
        this.accepts(overload, parameter, argument.whenFalse, phase)
      );
    }
    if (phase === Phase.Strict && isPrimitive(argument.type) !== isPrimitive(parameter)) return false;
    return this.isFlexible(argument) || isAssignable(this.known, argument.type, parameter);
  }
}

function parameterAt({ parameters }: Overload, index: number, phase: Phase): Type {
  const last = parameters[parameters.length - 1];
  if (phase !== Phase.VariableArity || index < parameters.length - 1) return parameters[index];
  return last.kind === TypeKind.Array ? erasure(last.element) : last;
}
