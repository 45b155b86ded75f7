// The function type that a lambda or method reference must fit (JLS 9.9, 15.27.3, 18.5.3).

import { type Fragment, fragment } from "../../diagnostics/diagnostic.ts";
import { glb, isInterfaceType } from "../../model/bounds.ts";
import { hasWildcards } from "../../model/capture.ts";
import { isRaw } from "../../model/erasure.ts";
import { Flag } from "../../model/flags.ts";
import { functionalMethodOf, functionTypeOf, implementsAll } from "../../model/functional.ts";
import { methodTypeIn, typeIn } from "../../model/members.ts";
import { methodsInHierarchy, methodsOfType, overridesByErasure } from "../../model/method-lookup.ts";
import { isReturnSubstitutable, isSubsignature } from "../../model/signatures.ts";
import { mentionsAny, substitute, substituteClass, substituteSignature } from "../../model/substitution.ts";
import {
  isContainedBy,
  isObject,
  isSameTypes,
  isSubtype,
  isUncheckedException,
  widensOrConvertsUnchecked,
} from "../../model/subtyping.ts";
import { componentsOf, isSubclass } from "../../model/supertypes.ts";
import { ClassSymbol, type MethodSymbol } from "../../model/symbols.ts";
import {
  ClassType,
  IntersectionType,
  type MethodType,
  NO_TYPES,
  type Type,
  TypeKind,
  type TypeVariable,
  Variance,
} from "../../model/types.ts";
import { Kind, type Lambda, type MethodReference } from "../../syntax/tree.ts";
import type { Demand } from "../calls/demands.ts";
import type { Operand } from "../calls/operands.ts";
import type { Env } from "../env.ts";
import type { StuckArgument } from "../infer/inference.ts";
import {
  BoundSet,
  current,
  findVariablesInAll,
  instantiate,
  isProper,
  PendingException,
  Variable,
} from "../infer/variables.ts";
import { isTypeAccessible, reportInaccessible } from "../lookup/access.ts";
import { withOwner } from "../reporting.ts";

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
export function functionTarget(
  target: Type,
  declared: readonly Type[] | null,
  isTrial: boolean = false,
): FunctionTarget | Fragment {
  if (target.kind === TypeKind.Intersection) return intersectionTarget(target, declared);
  const method = target.kind === TypeKind.Class ? functionalMethodOf(target.symbol) : null;
  if (method === null || target.kind !== TypeKind.Class) return fragment("not.a.functional.intf", target);
  const ground = groundTarget(target, declared, isTrial);
  if (ground === null) return fragment("no.suitable.functional.intf.inst", target);
  if ((isRaw(ground) || overridesByErasure(ground, method.name)) && isProper(ground) && !implementsAll(ground, method))
    return fragment("no.suitable.functional.intf.inst", target);
  const functionType = functionTypeOf(ground);
  return functionType === null
    ? fragment("not.a.functional.intf", target)
    : new FunctionTarget(ground, method, functionType);
}

/** JLS 18.5.3. While it tries overloads, javac takes `(Integer i) -> {}` even for a `Consumer<? super String>`. */
function inferFromParameters(target: ClassType, declared: readonly Type[], isTrial: boolean): ClassType | null {
  const formals = target.symbol.typeParameters;
  const variables = new BoundSet().addVariables(formals);
  const generic = functionTypeOf(substituteClass(target.symbol.type, formals, variables));
  if (generic === null || generic.parameters.length !== declared.length) return target;
  if (!isSameTypes(generic.parameters, declared)) return null;
  const typeArguments = variables.map(
    (variable: Variable, i: number): Type => variable.equal[0] ?? target.typeArguments[i],
  );
  const inferred = new ClassType(target.symbol, typeArguments, target.outer);
  const fits = typeArguments.every((argument: Type, i: number): boolean =>
    isContainedBy(argument, target.typeArguments[i]),
  );
  return fits || isTrial ? inferred : null;
}

/** JLS 9.9: the intersection stands for a notional interface that extends all its components. */
function intersectionTarget(target: IntersectionType, declared: readonly Type[] | null): FunctionTarget | Fragment {
  const interfaces: ClassType[] = [];
  for (const component of target.components) {
    if (isObject(component)) continue;
    if (!isInterfaceType(component) || component.kind !== TypeKind.Class)
      return fragment("not.a.functional.intf", target);
    const ground = groundTarget(component, declared, false);
    if (ground === null) return fragment("no.suitable.functional.intf.inst", component);
    interfaces.push(ground);
  }
  const first = interfaces[0].symbol;
  const notional = new ClassSymbol(`${target}`, `${target}`, first.package, first.package);
  notional.rawFlags = Flag.Interface | Flag.Abstract;
  notional.rawSuperclass = first.superclass;
  // For javac it is generic in the components' type parameters, so their methods must agree whatever the arguments.
  notional.rawInterfaces = interfaces.map((type: ClassType): ClassType => (isRaw(type) ? type : type.symbol.type));
  notional.rawTypeParameters = interfaces.flatMap((type: ClassType): readonly TypeVariable[] =>
    isRaw(type) ? NO_TYPES : type.symbol.typeParameters,
  );
  const typeArguments = interfaces.flatMap((type: ClassType): readonly Type[] => type.typeArguments);
  const method = functionalMethodOf(notional);
  const functionType = functionTypeOf(new ClassType(notional, typeArguments, null));
  if (
    method === null ||
    functionType === null ||
    interfaces.some((type: ClassType): boolean => hasBodyFor(type, method))
  )
    return fragment("not.a.functional.intf", target);
  return new FunctionTarget(new IntersectionType(interfaces), method, functionType);
}

/** Whether the type arguments make a default method of a subinterface override the abstract one. */
function hasBodyFor(type: ClassType, method: MethodSymbol): boolean {
  return methodsInHierarchy(type.symbol, method.name).some(
    (other: MethodSymbol): boolean =>
      (other.flags & Flag.Default) !== 0 &&
      other.declaringClass !== method.declaringClass &&
      isSubclass(other.declaringClass, method.declaringClass) &&
      isSubsignature(methodTypeIn(type, other), methodTypeIn(type, method)),
  );
}

/** Null if the result would break the bounds of the interface's type parameters. */
function groundTarget(target: ClassType, declared: readonly Type[] | null, isTrial: boolean): ClassType | null {
  if (!hasWildcards(target)) return target;
  const hinted = declared !== null && declared.length > 0 ? inferFromParameters(target, declared, isTrial) : target;
  if (hinted === null) return null;
  const ground = groundType(hinted);
  if (!isProper(ground)) return ground;
  const formals = ground.symbol.typeParameters;
  for (let i = 0; i < formals.length; i++) {
    const bound = formals[i].upperBound;
    if (isObject(bound)) continue;
    // A raw type that comes from a lambda's parameter must meet the bound without unchecked conversion.
    const isWithin = hinted.typeArguments[i] === target.typeArguments[i] ? widensOrConvertsUnchecked : isSubtype;
    if (!isWithin(ground.typeArguments[i], substitute(bound, formals, ground.typeArguments))) return null;
  }
  return ground;
}

/** Null unless the target, as far as it is known, is a functional interface. */
function functionTypeIn(target: Type): MethodType | null {
  const type = instantiate(target);
  return type.kind === TypeKind.Class ? functionTypeOf(groundType(type)) : null;
}

/** The input variables of a function, apart from those of its results. Gives their target, unless that is proper. */
export function addOwnInputs(target: Type, needsParameters: boolean, found: Set<Variable>): Type | null {
  if (isProper(target)) return null;
  const variable = current(target);
  if (variable instanceof Variable) found.add(variable);
  const type = functionTypeIn(target);
  if (type === null) return null;
  if (needsParameters) findVariablesInAll(type.parameters, found);
  return isProper(type.result) ? null : type.result;
}

/** Marks the variables that a function with this target throws, before any is merged with another. */
export function markThrownBy(target: Type): void {
  if (target.kind !== TypeKind.Class || !functionalMethodOf(target.symbol)?.type.thrown.length) return;
  for (const thrown of functionTypeIn(target)?.thrown ?? NO_TYPES) if (thrown instanceof Variable) thrown.markThrown();
}

/** An argument that is checked as a whole once its input variables are resolved (JLS 18.5.2.2). */
export class WaitingArgument implements StuckArgument {
  constructor(
    private readonly operand: Operand,
    private readonly target: Type,
    private readonly demand: Demand,
  ) {}

  inputs(): Set<Variable> {
    return this.operand.inputsFor(this.target);
  }

  outputs(): Set<Variable> {
    const found = new Set<Variable>();
    const type = functionTypeIn(this.target);
    if (type !== null) findVariablesInAll([type.result, ...type.thrown], found);
    return found;
  }

  process(): void {
    this.operand.constrain(instantiate(this.target), this.demand);
  }
}

/** Relates an argument to its parameter. One that is not pertinent to applicability is only tried for its shape. */
export function constrainArgument(operand: Operand, target: Type, demand: Demand): boolean {
  if (!operand.isFunctional) return operand.constrain(target, demand);
  if (!demand.isFinal) {
    const isPertinent = operand.isPertinent && operand.inputsFor(target).size === 0;
    return isPertinent ? operand.constrain(target, demand) : operand.fitsShape(instantiate(target), demand);
  }
  if (operand.inputsFor(target).size === 0) return operand.constrain(target, demand);
  operand.releaseEffects(demand.checker);
  demand.inference?.active.postpone(new WaitingArgument(operand, target, demand));
  return true;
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
    for (const each of [...type.parameters, type.result, ...type.thrown, tree.type]) {
      // javac looks into an intersection only where a lambda's parameter has one.
      const part = tree.kind === Kind.Lambda && type.parameters.includes(each) ? componentsOf(each)[0] : each;
      if (part.kind === TypeKind.Class && !isTypeAccessible(env, part))
        reportInaccessible(env, tree, null, part.symbol);
    }
    if (demand.inference !== null) checkRawArguments(env, tree);
    checkObjectMethods(env, tree);
    checkOverriddenDefaults(env, tree, target.method, type);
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
  const isAllowed = (type: Type): boolean =>
    isUncheckedException(env.checker.known, type) ||
    allowed.some((permitted: Type): boolean => isProper(permitted) && isSubtype(type, permitted));
  const uncaught = thrown
    .filter((type: Type): boolean => !(type instanceof PendingException && isAllowed(type)))
    .map((type: Type): Type => instantiate(type instanceof PendingException ? type.variable : type))
    .filter((type: Type): boolean => !isProper(type) || !isAllowed(type));
  for (const variable of open) {
    for (const type of uncaught) isSubtype(type, variable);
    if (!variable.hasTwin) variable.markThrown();
  }
  return open.length === 0 ? uncaught : [];
}

/** The class of a function inherits the protected methods of `Object`, which cannot implement an interface's. */
function checkObjectMethods({ checker }: Env, tree: Lambda | MethodReference): void {
  for (const name of ["clone", "finalize"]) {
    const methods = methodsOfType(checker.known, tree.type, name);
    const hidden = methods.find(
      ({ flags, type }: MethodSymbol): boolean => (flags & Flag.Default) !== 0 && type.parameters.length === 0,
    );
    if (hidden === undefined) continue;
    const [inherited] = checker.known.object.symbol.methodsNamed(name);
    checker.log.error(tree, "override.weaker.access", withOwner(inherited), withOwner(hidden), "public");
  }
}

/** With `T` as `String`, a function for `get(String)` also overrides `default T get(T t)`, and must suit it. */
function checkOverriddenDefaults(
  { checker }: Env,
  tree: Lambda | MethodReference,
  method: MethodSymbol,
  own: MethodType,
): void {
  for (const other of methodsOfType(checker.known, tree.type, method.name)) {
    if (!(other.flags & Flag.Default)) continue;
    const type = methodTypeIn(tree.type, other);
    if (isSubsignature(own, type) && !isReturnSubstitutable(own, type))
      checker.log.error(
        tree,
        "override.incompatible.ret",
        withOwner(method),
        withOwner(other),
        own.result,
        type.result,
      );
  }
}

/** Inference lets a raw type meet a bound by unchecked conversion, but a function's target must be well-formed. */
function checkRawArguments({ checker }: Env, tree: Lambda | MethodReference): void {
  const type = tree.type;
  if (type.kind !== TypeKind.Class || !type.typeArguments.some(isRaw)) return;
  const formals = type.symbol.typeParameters;
  const isOutside = (argument: Type, i: number): boolean =>
    isRaw(argument) && !isSubtype(argument, typeIn(type, formals[i].upperBound));
  if (type.typeArguments.some(isOutside))
    checker.log.error(tree, "prob.found.req", fragment("no.suitable.functional.intf.inst", type));
}
