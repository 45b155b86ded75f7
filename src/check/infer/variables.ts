// Inference variables, their bounds, and the incorporation of new bounds (JLS 18.1, 18.3).

import { capture, hasWildcards } from "../../model/capture.ts";
import { erasure, isRaw } from "../../model/erasure.ts";
import { typeIn } from "../../model/members.ts";
import { substitute } from "../../model/substitution.ts";
import { Conformance, conformance, isObject, isSameType } from "../../model/subtyping.ts";
import {
  componentsOf,
  readSupertypes,
  supertypeTable,
  supertypeWithClass,
  upperBoundOf,
} from "../../model/supertypes.ts";
import {
  BoundKind,
  ClassType,
  InferenceVariable,
  NO_TYPE,
  NO_TYPES,
  type Type,
  TypeKind,
  TypeVariable,
  Variance,
  type WildcardType,
} from "../../model/types.ts";

/** Bounds can imply ever larger bounds. A set that needs more steps than this, for each variable, is given up. */
const MAX_STEPS_PER_VARIABLE = 10_000;

/** Up to this many variables are all related directly, as in javac. That takes n² bounds for `id(id(…))`. */
const MAX_CLOSED_VARIABLES = 40;

interface NewBound {
  readonly variable: Variable;
  readonly kind: BoundKind;
  readonly type: Type;
}

/**
 * `Key<?> <: Comparable<? super X>` puts a capture into the bounds of `X`. Once `X` is resolved, javac compares the two
 * again with a new capture, so that no solution can hold the first.
 */
interface Recheck {
  readonly variable: Variable;
  readonly sub: Type;
  readonly sup: Type;
}

export class BoundSet {
  variables: Variable[] = [];
  /** The set of an enclosing invocation that has taken this one over. */
  parent: BoundSet | null = null;
  /** The variable whose bounds first contradicted each other. */
  conflict: Variable | null = null;
  /** Tells whether a bound held only through an unchecked conversion. */
  weakestConformance: Conformance = Conformance.Safe;
  /** The result type of the outermost call. */
  result: Type = NO_TYPE;
  queue: NewBound[] = [];
  readonly captures: (readonly [original: Type, captured: Type])[] = [];
  readonly rechecks: Recheck[] = [];

  get root(): BoundSet {
    return this.parent === null ? this : this.parent.root;
  }

  get hasCaptures(): boolean {
    return this.rechecks.length > 0 || this.variables.some(isCapture);
  }

  /** Fresh variables for the type parameters, with their declared bounds. */
  addVariables(parameters: readonly TypeVariable[]): Variable[] {
    const fresh: Variable[] = [];
    for (const parameter of parameters) fresh.push(new Variable(parameter, this));
    for (const variable of fresh) {
      this.variables.push(variable);
      const bound = substitute(variable.parameter.upperBound, parameters, fresh);
      if (bound.kind !== TypeKind.Intersection) variable.addBound(BoundKind.Upper, bound);
      else for (const component of bound.components) variable.addBound(BoundKind.Upper, component);
    }
    return fresh;
  }

  /** `type` with a new variable for each wildcard. */
  addCaptures(type: ClassType): ClassType {
    const formals = type.symbol.typeParameters;
    const typeArguments = type.typeArguments.map(
      (argument: Type, i: number): Type =>
        argument.kind === TypeKind.Wildcard ? new Variable(formals[i], this) : argument,
    );
    const captured = new ClassType(type.symbol, typeArguments, type.outer);
    for (const [i, wildcard] of type.typeArguments.entries()) {
      const variable = typeArguments[i];
      if (wildcard.kind !== TypeKind.Wildcard || !(variable instanceof Variable)) continue;
      variable.capture = { wildcard, demands: [] };
      variable.upper = [...componentsOf(typeIn(captured, formals[i].upperBound))];
      if (wildcard.variance === Variance.Extends) variable.upper.unshift(wildcard.bound);
      if (wildcard.variance === Variance.Super) variable.lower.push(wildcard.bound);
      this.variables.push(variable);
    }
    return captured;
  }

  /** Of what a target has demanded of the variables from `addCaptures`, only relations to variables guide resolution. */
  relaxCaptures(captured: ClassType): void {
    for (const argument of captured.typeArguments) {
      const capture = argument instanceof Variable ? argument.capture : null;
      if (capture !== null)
        capture.demands = capture.demands.filter(({ type }: NewBound): boolean => type instanceof Variable);
    }
  }

  /** Derives all that the new bounds imply. False if they contradict each other. */
  incorporate(): boolean {
    const queue = this.queue;
    for (let i = 0; i < queue.length && this.conflict === null; i++) {
      const { variable, kind, type } = queue[i];
      const isEndless = i > MAX_STEPS_PER_VARIABLE * this.variables.length;
      if (isEndless || (!variable.isMerged && !this.checkAgainstOthers(variable, kind, type))) this.conflict = variable;
    }
    if (queue.length > 0) this.queue = [];
    if (this.conflict === null && this.rechecks.length > 0) this.recheck();
    return this.conflict === null;
  }

  private recheck(): void {
    for (const { variable, sub, sup } of this.rechecks)
      if (isProper(sup) && conformance(sub, instantiate(sup)) === Conformance.None) this.conflict ??= variable;
  }

  private checkAgainstOthers(variable: Variable, kind: BoundKind, type: Type): boolean {
    if (variable.capture !== null)
      return variable.capture.demands.every((demand: NewBound): boolean => variable.addBound(demand.kind, demand.type));
    for (const equal of variable.equal) {
      if (equal === type) continue;
      if (kind === BoundKind.Equal ? !isSameType(type, equal) : !this.isOrdered(kind, type, equal)) return false;
    }
    if (kind !== BoundKind.Upper) for (const upper of variable.upper) if (!this.chains(type, upper)) return false;
    if (kind !== BoundKind.Lower) for (const lower of variable.lower) if (!this.chains(lower, type)) return false;
    if (kind === BoundKind.Upper)
      for (const upper of variable.upper) if (upper !== type && !agreeOnSupertypes(type, upper)) return false;
    return true;
  }

  /** From `X <: Y <: Z`, a large problem does not derive `X <: Z`: all other bounds pass through `Y` anyway. */
  private chains(lower: Type, upper: Type): boolean {
    const isLarge = this.variables.length > MAX_CLOSED_VARIABLES;
    return (isLarge && isPlainVariable(lower) && isPlainVariable(upper)) || this.isBelow(lower, upper);
  }

  private isOrdered(kind: BoundKind, bound: Type, value: Type): boolean {
    return kind === BoundKind.Lower ? this.isBelow(bound, value) : this.isBelow(value, bound);
  }

  isBelow(sub: Type, sup: Type): boolean {
    if (isObject(sup)) return true;
    const result = conformance(this.capturedFor(current(sub), current(sup)), current(sup), false);
    if (result > this.weakestConformance) this.weakestConformance = result;
    return result !== Conformance.None;
  }

  /** A pair of bounds is compared more than once, and must give the same captured variables each time. */
  private capturedFor(sub: Type, sup: Type): Type {
    if (!hasWildcards(sub) || !isProper(sub) || sup.kind === TypeKind.Inference) return sub;
    const open = new Set<Variable>();
    findVariables(sup, open);
    const [variable] = open;
    if (variable !== undefined) this.rechecks.push({ variable, sub: instantiate(sub), sup });
    let pair = this.captures.find(([original]: readonly Type[]): boolean => isIdentical(original, sub));
    if (pair === undefined) {
      pair = [sub, capture(instantiate(sub))];
      this.captures.push(pair);
    }
    return pair[1];
  }
}

/**
 * Marks a variable that stands for a wildcard in the result of a nested call (JLS 18.5.2.1). It has the wildcard's bounds
 * only, so in `List<String> v = id(view(null))` nothing tells `view`, which returns a `List<? extends X>`, what `X` is.
 * What the enclosing call demands of it is tested once it is resolved.
 */
interface Capture {
  readonly wildcard: WildcardType;
  demands: NewBound[];
}

export class Variable extends InferenceVariable {
  lower: Type[] = [];
  equal: Type[] = [];
  upper: Type[] = [];
  /** It stands in a `throws` clause. */
  private isMarked = false;
  /** Of itself and those merged into it, how many stand in no `throws` clause. */
  private unmarked = 1;
  private marked = 0;
  /** Another variable was merged into it. */
  hasTwin = false;
  capture: Capture | null = null;

  constructor(
    parameter: TypeVariable,
    private readonly bounds: BoundSet,
  ) {
    super(parameter);
  }

  /** Variables that must be equal become one, which keeps calls with many generic arguments cheap. */
  get isMerged(): boolean {
    return this.instantiation?.kind === TypeKind.Inference;
  }

  /** It prefers `RuntimeException` (JLS 18.4). */
  get isThrown(): boolean {
    return this.marked > 0;
  }

  /** In javac, an equal variable that is not thrown takes its upper bound at the same time, and the two can conflict. */
  get isPartlyThrown(): boolean {
    return this.marked > 0 && this.unmarked > 0;
  }

  markThrown(): void {
    const merged = current(this);
    if (!this.isMarked && merged instanceof Variable) {
      merged.unmarked--;
      merged.marked++;
    }
    this.isMarked = true;
  }

  override addBound(kind: BoundKind, bound: Type): boolean {
    const value = this.instantiation;
    const type = current(bound);
    if (value !== null) {
      if (value instanceof Variable) return value.addBound(kind, type);
      if (kind === BoundKind.Equal) return isSameType(value, type);
      return kind === BoundKind.Lower ? this.bounds.root.isBelow(type, value) : this.bounds.root.isBelow(value, type);
    }
    if (type === this) return true;
    if (type instanceof Variable) {
      if (kind === BoundKind.Equal && this.capture === null && type.capture === null) return this.merge(type);
      type.accept(kind === BoundKind.Equal ? kind : kind === BoundKind.Lower ? BoundKind.Upper : BoundKind.Lower, this);
    }
    this.accept(kind, type);
    return true;
  }

  private accept(kind: BoundKind, type: Type): void {
    if (this.capture === null) this.record(kind, type);
    else this.capture.demands.push({ variable: this, kind, type });
  }

  record(kind: BoundKind, type: Type): void {
    const list = kind === BoundKind.Lower ? this.lower : kind === BoundKind.Equal ? this.equal : this.upper;
    for (const known of list) if (isIdentical(known, type)) return;
    list.push(type);
    if (kind !== BoundKind.Upper || !isObject(type)) this.bounds.root.queue.push({ variable: this, kind, type });
  }

  private merge(other: Variable): boolean {
    const [kept, dropped] = this.weight >= other.weight ? [this, other] : [other, this];
    dropped.instantiation = kept;
    kept.hasTwin = true;
    kept.unmarked += dropped.unmarked;
    kept.marked += dropped.marked;
    for (const type of dropped.equal) kept.addBound(BoundKind.Equal, type);
    for (const type of dropped.lower) kept.addBound(BoundKind.Lower, type);
    for (const type of dropped.upper) kept.addBound(BoundKind.Upper, type);
    return true;
  }

  private get weight(): number {
    return this.lower.length + this.equal.length + this.upper.length;
  }
}

/** What a type stands for now: for a variable, its instantiation or the variable that it was merged into. */
export function current(type: Type): Type {
  let value = type;
  while (value.kind === TypeKind.Inference && value.instantiation !== null) value = value.instantiation;
  return value;
}

export function isCapture(variable: Variable): boolean {
  return variable.capture !== null;
}

export function hasImproperUpperBound(variable: Variable): boolean {
  return findVariablesInAll(variable.upper, null);
}

export function isOpen(variable: Variable): boolean {
  return variable.instantiation === null;
}

export function properOnes(types: readonly Type[]): Type[] {
  const proper: Type[] = [];
  for (const type of types) if (isProper(type)) proper.push(instantiate(type));
  return proper;
}

export function assign(variable: Variable, type: Type): void {
  variable.record(BoundKind.Equal, type);
  variable.instantiation = type;
}

/** Incorporation does not pass `Object` down from one variable to another. */
export function isBelowObject({ upper }: Variable): boolean {
  return upper
    .map(current)
    .some((bound: Type): boolean => isObject(bound) || (bound instanceof Variable && bound.upper.some(isObject)));
}

function isPlainVariable(type: Type): boolean {
  const value = current(type);
  return value instanceof Variable && value.capture === null;
}

/** The same, throughout the type. */
export function instantiate(type: Type): Type {
  return substitute(type, NO_TYPES, NO_TYPES);
}

/** Adds the unresolved variables in `type` to `found`. With null, it only tells whether there is one. */
export function findVariables(type: Type, found: Set<Variable> | null): boolean {
  switch (type.kind) {
    case TypeKind.Inference:
      if (type.instantiation !== null)
        return type.instantiation.kind === TypeKind.Inference && findVariables(type.instantiation, found);
      if (found !== null && type instanceof Variable) found.add(type);
      return true;
    case TypeKind.Class: {
      const isInOuter = type.outer !== null && findVariables(type.outer, found);
      return findVariablesInAll(type.typeArguments, found) || isInOuter;
    }
    case TypeKind.Array:
      return findVariables(type.element, found);
    case TypeKind.Wildcard:
      return findVariables(type.bound, found);
    case TypeKind.Intersection:
      return findVariablesInAll(type.components, found);
    case TypeKind.Variable:
      return type.wildcard !== null && findVariables(type.wildcard.bound, found);
    default:
      return false;
  }
}

export function findVariablesInAll(types: readonly Type[], found: Set<Variable> | null): boolean {
  let isFound = false;
  for (let i = 0; i < types.length; i++) if (findVariables(types[i], found)) isFound = true;
  return isFound;
}

export function isProper(type: Type): boolean {
  return !findVariables(type, null);
}

/** Like `isSameType`, but it never records a bound. */
function isIdentical(first: Type, second: Type): boolean {
  const a = current(first);
  const b = current(second);
  if (a === b) return true;
  switch (a.kind) {
    case TypeKind.Class:
      if (b.kind !== TypeKind.Class || a.symbol !== b.symbol || !areIdentical(a.typeArguments, b.typeArguments))
        return false;
      return a.outer === null || b.outer === null ? a.outer === b.outer : isIdentical(a.outer, b.outer);
    case TypeKind.Array:
      return b.kind === TypeKind.Array && isIdentical(a.element, b.element);
    case TypeKind.Wildcard:
      return b.kind === TypeKind.Wildcard && a.variance === b.variance && isIdentical(a.bound, b.bound);
    case TypeKind.Intersection:
      return b.kind === TypeKind.Intersection && areIdentical(a.components, b.components);
    default:
      return false;
  }
}

function areIdentical(a: readonly Type[], b: readonly Type[]): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (!isIdentical(a[i], b[i])) return false;
  return true;
}

/** Two upper bounds must give the same type arguments, wildcards apart, to each generic class that both extend. */
export function agreeOnSupertypes(first: Type, second: Type, skipsWildcards: boolean = true): boolean {
  if (isObject(first) || isObject(second)) {
    readSupertypes(isObject(first) ? second : first, true);
    return true;
  }
  const a = upperBoundOf(current(first));
  const b = upperBoundOf(current(second));
  if (a.kind !== TypeKind.Class || b.kind !== TypeKind.Class) return true;
  const others = supertypeTable(b.symbol);
  for (const cls of supertypeTable(a.symbol).keys()) {
    if (cls.typeParameters.length === 0 || !others.has(cls)) continue;
    const left = supertypeWithClass(a, cls);
    const right = supertypeWithClass(b, cls);
    if (left === null || right === null || isRaw(left) || isRaw(right)) continue;
    for (let i = 0; i < left.typeArguments.length; i++) {
      const x = left.typeArguments[i];
      const y = right.typeArguments[i];
      const isSkipped = skipsWildcards && (hasOpenWildcard(x, a) || hasOpenWildcard(y, b));
      if (!isSkipped && !isSameType(x, y)) return false;
    }
  }
  return true;
}

/** The argument is a wildcard, or holds one only because `origin`'s wildcards were substituted into a supertype. */
function hasOpenWildcard(argument: Type, origin: Type): boolean {
  if (argument.kind === TypeKind.Wildcard) return true;
  if (argument.kind !== TypeKind.Class || origin.kind !== TypeKind.Class) return false;
  return argument.typeArguments.some(
    (inner: Type): boolean => inner.kind === TypeKind.Wildcard && origin.typeArguments.includes(inner),
  );
}

/** Stands for a thrown variable before flow analysis, whose subtype tests must not put bounds on it. */
export class PendingException extends TypeVariable {
  constructor(readonly variable: Variable) {
    super(variable.parameter.name, null, erasure(variable.parameter));
  }
}
