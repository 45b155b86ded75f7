// The function type that a lambda or method reference must fit (JLS 9.9, 15.27.3, 18.5.3).

import { type Fragment, fragment } from "../../diagnostics/diagnostic.ts";
import { glb, isInterfaceType } from "../../model/bounds.ts";
import { hasWildcards } from "../../model/capture.ts";
import { abstractMethodsOf, functionalMethodOf, functionTypeOf } from "../../model/functional.ts";
import { isOverrideEquivalent } from "../../model/signatures.ts";
import { mentionsAny, substituteClass, substituteSignature } from "../../model/substitution.ts";
import { containsType, isObject, isSameTypes, isSubtype, isUncheckedException } from "../../model/subtyping.ts";
import { isSubclass } from "../../model/supertypes.ts";
import type { MethodSymbol } from "../../model/symbols.ts";
import {
  ClassType,
  IntersectionType,
  type MethodType,
  NO_TYPES,
  type Type,
  TypeKind,
  Variance,
} from "../../model/types.ts";
import type { Lambda, MethodReference } from "../../syntax/tree.ts";
import type { Demand } from "../calls/demands.ts";
import type { Env } from "../env.ts";
import type { StuckArgument } from "../infer/inference.ts";
import { BoundSet, current, findVariablesInAll, instantiate, isProper, Variable } from "../infer/variables.ts";
import { isTypeAccessible, reportInaccessible } from "../lookup/access.ts";

export class FunctionTarget {
  constructor(
    /** Without wildcards. */
    readonly type: Type,
    readonly method: MethodSymbol,
    readonly functionType: MethodType,
  ) {}
}

/** The non-wildcard parameterization (JLS 9.9). */
export function groundType(type: ClassType): ClassType {
  if (!hasWildcards(type)) return type;
  const formals = type.symbol.typeParameters;
  const typeArguments = type.typeArguments.map((argument: Type, i: number): Type => {
    if (argument.kind !== TypeKind.Wildcard) return argument;
    const declared = formals[i].upperBound;
    if (isObject(declared) || argument.variance === Variance.Super || mentionsAny(declared, formals))
      return argument.bound;
    if (argument.variance === Variance.Unbounded) return declared;
    return isProper(argument.bound) ? glb([declared, instantiate(argument.bound)]) : argument.bound;
  });
  return new ClassType(type.symbol, typeArguments, type.outer);
}

/** Gives the reason if the target has no function type. `declared` are the parameter types of an explicit lambda. */
export function functionTarget(target: Type, declared: readonly Type[] | null): FunctionTarget | Fragment {
  if (target.kind === TypeKind.Intersection) return intersectionTarget(target);
  const method = target.kind === TypeKind.Class ? functionalMethodOf(target.symbol) : null;
  if (method === null || target.kind !== TypeKind.Class) return fragment("not.a.functional.intf", target);
  const hinted =
    declared !== null && declared.length > 0 && hasWildcards(target) ? inferFromParameters(target, declared) : target;
  if (hinted === null) return fragment("no.suitable.functional.intf.inst", target);
  const ground = groundType(hinted);
  const functionType = functionTypeOf(ground);
  return functionType === null
    ? fragment("not.a.functional.intf", target)
    : new FunctionTarget(ground, method, functionType);
}

/** JLS 18.5.3. */
function inferFromParameters(target: ClassType, declared: readonly Type[]): ClassType | null {
  const formals = target.symbol.typeParameters;
  const variables = new BoundSet().addVariables(formals);
  const generic = functionTypeOf(substituteClass(target.symbol.type, formals, variables));
  if (generic === null || generic.parameters.length !== declared.length) return target;
  if (!isSameTypes(generic.parameters, declared)) return null;
  const typeArguments = variables.map(
    (variable: Variable, i: number): Type => variable.equal[0] ?? target.typeArguments[i],
  );
  const inferred = new ClassType(target.symbol, typeArguments, target.outer);
  return typeArguments.every((argument: Type, i: number): boolean => containsType(argument, target.typeArguments[i]))
    ? inferred
    : null;
}

/** Between them, the interfaces must have a single abstract method. */
function intersectionTarget(target: IntersectionType): FunctionTarget | Fragment {
  const failure = fragment("not.a.functional.intf", target);
  const components: Type[] = [];
  let found: FunctionTarget | null = null;
  for (const component of target.components) {
    if (isObject(component)) continue;
    if (!isInterfaceType(component) || component.kind !== TypeKind.Class) return failure;
    components.push(groundType(component));
    const open = abstractMethodsOf(component.symbol).filter(
      (method: MethodSymbol): boolean => !isImplementedIn(target, method),
    );
    if (open.length === 0) continue;
    const own = functionTarget(component, null);
    if (!(own instanceof FunctionTarget)) return failure;
    if (
      found !== null &&
      (found.method.name !== own.method.name || !isOverrideEquivalent(found.functionType, own.functionType))
    )
      return failure;
    if (found === null || !isSubtype(found.functionType.result, own.functionType.result)) found = own;
  }
  return found === null
    ? failure
    : new FunctionTarget(new IntersectionType(components), found.method, found.functionType);
}

function isImplementedIn(target: IntersectionType, method: MethodSymbol): boolean {
  return target.components.some(
    (component: Type): boolean =>
      component.kind === TypeKind.Class &&
      isSubclass(component.symbol, method.declaringClass) &&
      !abstractMethodsOf(component.symbol).includes(method),
  );
}

/** A lambda or method reference that waits for its target, or for its parameter types (JLS 18.5.2.2). */
export class WaitingFunction implements StuckArgument {
  constructor(
    private readonly target: Type,
    private readonly needsParameters: boolean,
    readonly process: () => void,
  ) {}

  inputs(): Variable[] {
    const target = current(this.target);
    if (target instanceof Variable) return [target];
    const found: Variable[] = [];
    if (this.needsParameters) findVariablesInAll(this.functionType()?.parameters ?? NO_TYPES, found);
    return found;
  }

  outputs(): Variable[] {
    const found: Variable[] = [];
    const type = this.functionType();
    if (type !== null) findVariablesInAll([type.result, ...type.thrown], found);
    return found;
  }

  private functionType(): MethodType | null {
    const target = instantiate(this.target);
    return target.kind === TypeKind.Class ? functionTypeOf(groundType(target)) : null;
  }
}

/** Writes the target to the tree, and again when its inference variables are resolved. */
export function recordTarget(env: Env, tree: Lambda | MethodReference, target: FunctionTarget, demand: Demand): void {
  const write = (): void => {
    tree.type = instantiate(target.type);
    tree.functionalMethod = target.method;
    tree.functionType = substituteSignature(
      target.functionType,
      target.functionType.typeParameters,
      NO_TYPES,
      NO_TYPES,
    );
  };
  const finish = (): void => {
    write();
    const type = tree.functionType ?? target.functionType;
    for (const part of [...type.parameters, type.result, ...type.thrown, tree.type]) {
      if (part.kind === TypeKind.Class && !isTypeAccessible(env, part))
        reportInaccessible(env, tree, null, part.symbol);
    }
  };
  if (demand.inference === null || isProper(target.type)) {
    finish();
  } else {
    write();
    demand.inference.active.whenSolved(finish);
  }
}

/**
 * JLS 18.2.5: what the code throws becomes a bound of the variables in the function type's `throws` clause.
 * Gives the checked exceptions that nothing there allows.
 */
export function constrainThrown(env: Env, thrown: readonly Type[], allowed: readonly Type[]): Type[] {
  const open = allowed.map(current).filter((type: Type): type is Variable => type instanceof Variable);
  const uncaught = thrown
    .map(instantiate)
    .filter(
      (type: Type): boolean =>
        isProper(type) &&
        !isUncheckedException(env.checker.known, type) &&
        !allowed.some((permitted: Type): boolean => isProper(permitted) && isSubtype(type, permitted)),
    );
  for (const variable of open) {
    for (const type of uncaught) isSubtype(type, variable);
    variable.isThrown = true;
  }
  return open.length === 0 ? uncaught : [];
}
