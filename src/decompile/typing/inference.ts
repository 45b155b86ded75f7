// A light estimate of what the compiler infers for a generic call (JLS 18). It only has to tell where a cast or
// explicit type arguments are needed; the self-check catches the rest. `ERROR` stands for a type that is not known.

import { lub } from "../../model/bounds.ts";
import { capture } from "../../model/capture.ts";
import { boxedType } from "../../model/conversions.ts";
import { erasure } from "../../model/erasure.ts";
import type { KnownClasses } from "../../model/known.ts";
import { mentionsAny, substitute, substituteAll } from "../../model/substitution.ts";
import { isObject, isSubtype, widensOrConvertsUnchecked } from "../../model/subtyping.ts";
import { componentsOf, supertypeWithClass, upperBoundOf } from "../../model/supertypes.ts";
import {
  BoundKind,
  classType,
  ERROR,
  isObjectType,
  isPrimitive,
  MethodType,
  type Type,
  TypeKind,
  TypeVariable,
  Variance,
} from "../../model/types.ts";

/** By `BoundKind`. */
type Bounds = [Type[], Type[], Type[]];

const MAX_DEPTH: number = 12;

/** The type with all its arguments unknown. */
export function withUnknownArguments(type: Type): Type {
  if (type.kind !== TypeKind.Class || type.typeArguments.length > 0) return type;
  return classType(
    type.symbol,
    type.symbol.typeParameters.map((): Type => ERROR),
    null,
  );
}

export class Inference {
  /** The compiler would not come to the same solution by itself. */
  needsExplicit = false;
  private readonly given: Map<Type, Bounds> = new Map();
  private readonly wanted: Map<Type, Bounds> = new Map();
  private readonly fixed: Map<Type, Type> = new Map();

  constructor(
    private readonly known: KnownClasses,
    readonly variables: readonly TypeVariable[],
  ) {
    for (const variable of variables) {
      this.given.set(variable, [[], [], []]);
      this.wanted.set(variable, [[], [], []]);
    }
  }

  /** A value of type `actual` is passed for `formal`. */
  addArgument(formal: Type, actual: Type): void {
    this.relate(formal, actual, BoundKind.Lower, this.given, 0);
  }

  addEqual(formal: Type, actual: Type): void {
    this.relate(formal, actual, BoundKind.Equal, this.given, 0);
  }

  /** The call's result is to be a `target`. */
  addTarget(result: Type, target: Type): void {
    this.relate(result, target, BoundKind.Upper, this.wanted, 0);
  }

  /** `formal` is to be that type, if the arguments allow it. */
  addPreferred(formal: Type, type: Type): void {
    this.relate(formal, type, BoundKind.Equal, this.wanted, 0);
  }

  fix(variable: Type, type: Type): void {
    this.fixed.set(variable, type);
  }

  /** What the arguments alone say. */
  fromArguments(variable: Type): Type {
    const [lower, equal, upper] = this.given.get(variable) ?? [[], [], []];
    return equal[0] ?? (lower.length > 0 ? this.join(lower) : (upper[0] ?? ERROR));
  }

  solution(variable: Type): Type {
    const [lower, equal, upper] = this.given.get(variable) ?? [[], [], []];
    const [wantedLower, wantedEqual, wantedUpper] = this.wanted.get(variable) ?? [[], [], []];
    const found = this.fixed.get(variable) ?? equal[0];
    if (found !== undefined) return found;
    const suits = (type: Type): boolean =>
      lower.every((bound: Type): boolean => widensOrConvertsUnchecked(bound, type)) &&
      upper.every((bound: Type): boolean => isSubtype(type, bound)) &&
      (variable.kind !== TypeKind.Variable || isSubtype(erasure(type), erasure(variable)));
    const exact = wantedEqual.find(suits);
    if (exact !== undefined) return exact;
    if (lower.length + wantedLower.length > 0) {
      const joined = this.join([...lower, ...wantedLower]);
      if (suits(joined) || lower.length > 0) return suits(joined) ? joined : this.join(lower);
    }
    return (
      [...wantedUpper, ...upper].find(
        (type: Type): boolean => suits(type) && (!isObject(type) || upper.includes(type)),
      ) ??
      upper[0] ??
      ERROR
    );
  }

  solutions(): Type[] {
    return this.variables.map((variable: Type): Type => this.solution(variable));
  }

  apply(type: Type): Type {
    return this.variables.length === 0 || !mentionsAny(type, this.variables)
      ? type
      : substitute(type, this.variables, this.solutions());
  }

  /** What the type is to be, as far as that is settled before all the arguments are seen. */
  expected(type: Type): Type {
    if (this.variables.length === 0 || !mentionsAny(type, this.variables)) return type;
    const settled = (variable: Type): Type =>
      this.given.get(variable)?.[BoundKind.Equal][0] ?? this.wanted.get(variable)?.flat()[0] ?? ERROR;
    return substitute(type, this.variables, this.variables.map(settled));
  }

  /** Lets the solution of `C extends Collection<T>` tell what `T` is. */
  propagate(): void {
    for (const variable of this.variables) {
      const bound = variable.upperBound;
      if (isObject(bound) || !mentionsAny(bound, this.variables)) continue;
      const solution = this.solution(variable);
      const sink = this.fromArguments(variable) === ERROR ? this.wanted : this.given;
      for (const component of componentsOf(bound)) this.relate(component, solution, BoundKind.Lower, sink, 0, variable);
    }
  }

  isWithinBounds(): boolean {
    return this.variables.every((variable: TypeVariable): boolean =>
      widensOrConvertsUnchecked(this.solution(variable), this.apply(variable.upperBound)),
    );
  }

  private join(types: readonly Type[]): Type {
    return (
      types.find((type: Type): boolean => types.every((other: Type): boolean => isSubtype(other, type))) ??
      lub(this.known, types)
    );
  }

  /** `actual` is a bound of that kind on `formal`. */
  private relate(
    formal: Type,
    actual: Type,
    kind: BoundKind,
    sink: Map<Type, Bounds>,
    depth: number,
    skipped?: Type,
  ): void {
    if (!isObjectType(actual) && !isPrimitive(actual)) return;
    if (formal.kind === TypeKind.Variable) {
      if (actual.kind !== TypeKind.Wildcard && formal !== skipped)
        sink.get(formal)?.[kind].push(boxedType(this.known, actual));
    } else if (formal.kind === TypeKind.Array) {
      const array = upperBoundOf(actual);
      if (array.kind === TypeKind.Array && !isPrimitive(array.element))
        this.relate(formal.element, array.element, kind, sink, depth + 1, skipped);
    } else if (formal.kind === TypeKind.Class && depth < MAX_DEPTH && formal !== formal.symbol.erasure) {
      const own =
        kind === BoundKind.Upper && actual.kind === TypeKind.Class ? supertypeWithClass(formal, actual.symbol) : formal;
      const other =
        kind === BoundKind.Lower ? supertypeWithClass(depth === 0 ? capture(actual) : actual, formal.symbol) : actual;
      if (own === null || other?.kind !== TypeKind.Class || other.symbol !== own.symbol) return;
      if (own.outer !== null && other.outer !== null)
        this.relate(own.outer, other.outer, kind, sink, depth + 1, skipped);
      for (let i = 0; i < Math.min(own.typeArguments.length, other.typeArguments.length); i++) {
        const pair = containment(own.typeArguments[i], other.typeArguments[i], kind);
        if (pair !== null) this.relate(pair[0], pair[1], pair[2], sink, depth + 1, skipped);
      }
    }
  }
}

/** What it says about two type arguments that the types they are in are related so. */
function containment(formal: Type, actual: Type, kind: BoundKind): [Type, Type, BoundKind] | null {
  const isFormalWild = formal.kind === TypeKind.Wildcard;
  const isActualWild = actual.kind === TypeKind.Wildcard;
  if (!isFormalWild && !isActualWild) return [formal, actual, BoundKind.Equal];
  if (isFormalWild && isActualWild && formal.variance !== actual.variance) return null;
  const container = kind === BoundKind.Upper ? actual : formal;
  if (container.kind !== TypeKind.Wildcard || container.variance === Variance.Unbounded) return null;
  const flips = container.variance === Variance.Super && kind !== BoundKind.Equal;
  const inner = isFormalWild ? formal.bound : formal;
  const bound = isActualWild
    ? actual.bound
    : flips && actual.kind === TypeKind.Variable && actual.lowerBound !== null
      ? actual.lowerBound
      : actual;
  return [inner, bound, flips ? BoundKind.Upper - kind : kind];
}

/** Inside a generic method or class its type parameters are types too, so a call of it needs variables of its own. */
export function renewed(type: MethodType): MethodType {
  const old = type.typeParameters;
  if (old.length === 0) return type;
  const fresh = old.map(
    (variable: TypeVariable): TypeVariable => new TypeVariable(variable.name, variable.owner, variable.upperBound),
  );
  for (const variable of fresh) variable.upperBound = substitute(variable.upperBound, old, fresh);
  return new MethodType(
    fresh,
    substituteAll(type.parameters, old, fresh),
    substitute(type.result, old, fresh),
    substituteAll(type.thrown, old, fresh),
  );
}

/** Whether the result has a wildcard whose bound is inferred. javac passes no bounds through its capture. */
export function hasInferredWildcard({ result, typeParameters }: MethodType): boolean {
  const isInferred = (it: Type): boolean => it.kind === TypeKind.Wildcard && mentionsAny(it, typeParameters);
  return typeParameters.length > 0 && result.kind === TypeKind.Class && result.typeArguments.some(isInferred);
}
