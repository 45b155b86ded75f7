// The types of JLS 4. Types are immutable, apart from caches and the bounds of a variable while it is declared.

import type { Name } from "../text/source-file.ts";
import type { ClassSymbol, JavaSymbol } from "./symbols.ts";

/** Numeric kinds are in widening order. The ranges have names at the end of this file. */
export const enum TypeKind {
  Boolean,
  Byte,
  Short,
  Char,
  Int,
  Long,
  Float,
  Double,
  Void,
  None,
  Error,
  Null,
  Class,
  Array,
  Variable,
  Intersection,
  Wildcard,
  Inference,
}

export type PrimitiveKind =
  | TypeKind.Boolean
  | TypeKind.Byte
  | TypeKind.Short
  | TypeKind.Char
  | TypeKind.Int
  | TypeKind.Long
  | TypeKind.Float
  | TypeKind.Double;

export type Type =
  | PrimitiveType
  | SpecialType
  | ClassType
  | ArrayType
  | TypeVariable
  | IntersectionType
  | WildcardType
  | InferenceVariable;

/** The value of a constant expression: `long` is a bigint; `char` and the other numbers are numbers. */
export type Constant = boolean | number | bigint | string;

export const NO_TYPES: readonly never[] = [];

export class PrimitiveType {
  constructor(
    readonly kind: PrimitiveKind,
    readonly name: string,
    readonly descriptor: string,
  ) {}

  toString(): string {
    return this.name;
  }
}

export class SpecialType {
  constructor(
    readonly kind: TypeKind.Void | TypeKind.None | TypeKind.Error | TypeKind.Null,
    readonly name: string,
  ) {}

  toString(): string {
    return this.name;
  }
}

export const BOOLEAN: PrimitiveType = new PrimitiveType(TypeKind.Boolean, "boolean", "Z");
export const BYTE: PrimitiveType = new PrimitiveType(TypeKind.Byte, "byte", "B");
export const SHORT: PrimitiveType = new PrimitiveType(TypeKind.Short, "short", "S");
export const CHAR: PrimitiveType = new PrimitiveType(TypeKind.Char, "char", "C");
export const INT: PrimitiveType = new PrimitiveType(TypeKind.Int, "int", "I");
export const LONG: PrimitiveType = new PrimitiveType(TypeKind.Long, "long", "J");
export const FLOAT: PrimitiveType = new PrimitiveType(TypeKind.Float, "float", "F");
export const DOUBLE: PrimitiveType = new PrimitiveType(TypeKind.Double, "double", "D");
/** Indexed by kind. */
export const PRIMITIVES: readonly PrimitiveType[] = [BOOLEAN, BYTE, SHORT, CHAR, INT, LONG, FLOAT, DOUBLE];
export const VOID: SpecialType = new SpecialType(TypeKind.Void, "void");
export const NULL: SpecialType = new SpecialType(TypeKind.Null, "null");
/** Not yet attributed, a package name, or "no target type". */
export const NO_TYPE: SpecialType = new SpecialType(TypeKind.None, "none");
/** Stands for something already reported. It is compatible with every type, so that errors do not cascade. */
export const ERROR: SpecialType = new SpecialType(TypeKind.Error, "<error>");

/** A class or interface type. Without arguments and outer type it is always `symbol.erasure`: use `classType`. */
export class ClassType {
  readonly kind: TypeKind.Class = TypeKind.Class;
  /** Cache of `directSupertypes`. */
  supertypes: readonly ClassType[] | null = null;

  constructor(
    readonly symbol: ClassSymbol,
    readonly typeArguments: readonly Type[],
    /** The type of the enclosing instance, only if that type is parameterized. */
    readonly outer: ClassType | null,
  ) {}

  toString(): string {
    const isMember = this.outer !== null && !this.symbol.isLocal;
    const name = isMember ? `${this.outer}.${this.symbol.name}` : this.symbol.toString();
    return this.typeArguments.length === 0 ? name : `${name}<${this.typeArguments.join(",")}>`;
  }
}

export function classType(symbol: ClassSymbol, typeArguments: readonly Type[], outer: ClassType | null): ClassType {
  return typeArguments.length === 0 && outer === null ? symbol.erasure : new ClassType(symbol, typeArguments, outer);
}

/**
 * The outer type of `V.Inner<String>`, where `V` is a variable: its bound. javac writes none of it to a signature, and
 * puts none of its type arguments into the members of `Inner`.
 */
export class OuterOfVariable extends ClassType {}

export class ArrayType {
  readonly kind: TypeKind.Array = TypeKind.Array;

  constructor(readonly element: Type) {}

  toString(): string {
    return `${this.element}[]`;
  }
}

/** A declared type parameter, or a fresh variable made by capture conversion or inference. */
export class TypeVariable {
  readonly kind: TypeKind.Variable = TypeKind.Variable;
  /** Only fresh variables have one. */
  lowerBound: Type | null = null;
  /** The wildcard that this variable captures. */
  wildcard: WildcardType | null = null;
  /** Completes `upperBound`, for a variable that exists before its declaration's header is resolved. */
  resolveBound: (() => void) | null = null;

  constructor(
    readonly name: Name,
    /** The class or method that declares it; null for a fresh variable. */
    readonly owner: JavaSymbol | null,
    private bound: Type,
  ) {}

  /** `Object` if none is declared; an intersection if there are several. */
  get upperBound(): Type {
    const resolve = this.resolveBound;
    if (resolve !== null) {
      this.resolveBound = null;
      resolve();
    }
    // A variable that captures a wildcard during inference may be bounded by an inference variable.
    let bound = this.bound;
    while (bound.kind === TypeKind.Inference && bound.instantiation !== null) bound = bound.instantiation;
    return bound;
  }

  set upperBound(bound: Type) {
    this.resolveBound = null;
    this.bound = bound;
  }

  toString(): string {
    return this.wildcard === null ? this.name : `capture of ${this.wildcard}`;
  }
}

export const enum Variance {
  Unbounded,
  Extends,
  Super,
}

export class WildcardType {
  readonly kind: TypeKind.Wildcard = TypeKind.Wildcard;

  constructor(
    readonly variance: Variance,
    /** `Object` for `?`. */
    readonly bound: Type,
  ) {}

  toString(): string {
    if (this.variance === Variance.Unbounded) return "?";
    return `? ${this.variance === Variance.Extends ? "extends" : "super"} ${this.bound}`;
  }
}

/** Erases to its first component. A class comes before interfaces; `Object` is there only if the source wrote it. */
export class IntersectionType {
  readonly kind: TypeKind.Intersection = TypeKind.Intersection;

  constructor(readonly components: readonly Type[]) {}

  toString(): string {
    return this.components.join("&");
  }
}

export const enum BoundKind {
  Lower,
  Equal,
  Upper,
}

/** JLS 18.1.1. Relating one to another type records a bound. None is left in a tree after attribution. */
export abstract class InferenceVariable {
  readonly kind: TypeKind.Inference = TypeKind.Inference;
  /** A proper type once it is resolved, or another variable that it is equal to. */
  instantiation: Type | null = null;

  constructor(readonly parameter: TypeVariable) {}

  /** Returns false if the bound is known at once to be unsatisfiable. */
  abstract addBound(kind: BoundKind, bound: Type): boolean;

  toString(): string {
    return (this.instantiation ?? this.parameter).toString();
  }
}

/** The signature of a method or constructor. A constructor's result is `void`. */
export class MethodType {
  /** Cache of the code generator. */
  descriptorText: string | null = null;

  constructor(
    readonly typeParameters: readonly TypeVariable[],
    readonly parameters: readonly Type[],
    readonly result: Type,
    readonly thrown: readonly Type[],
  ) {}

  toString(): string {
    return `(${this.parameters.join(",")})${this.result}`;
  }
}

export function isPrimitive(type: Type): type is PrimitiveType {
  return type.kind <= TypeKind.Double;
}

export function isNumeric(type: Type): boolean {
  return type.kind >= TypeKind.Byte && type.kind <= TypeKind.Double;
}

export function isIntegral(type: Type): boolean {
  return type.kind >= TypeKind.Byte && type.kind <= TypeKind.Long;
}

/** True for the null type too. */
export function isReference(type: Type): boolean {
  return type.kind >= TypeKind.Null;
}

/** `boolean`, `byte`, `short` and `char`. */
export function isSmallerThanInt(type: { readonly kind: number }): boolean {
  return type.kind < TypeKind.Int;
}

/** Those and `int`: the JVM computes with them all as with an `int`. */
export function fitsInInt(type: { readonly kind: number }): boolean {
  return type.kind <= TypeKind.Int;
}

/** A reference type other than the type of `null`. */
export function isObjectType(type: Type): boolean {
  return type.kind > TypeKind.Null;
}
