// Expressions (JLS 15). Constructor arguments come from the parser; the other fields come from attribution.

import type { ClassSymbol, JavaSymbol, MethodSymbol } from "../../model/symbols.ts";
import { type Constant, type MethodType, NO_TYPE, type Type, type TypeKind } from "../../model/types.ts";
import type { Name } from "../../text/source-file.ts";
import type { Annotation, ClassDeclaration, VariableDeclaration } from "./declarations.ts";
import { BaseExpression, type Expression, Kind, NO_NODES, type Pattern, type TypeTree } from "./node.ts";
import { isStepOperator, type Operator } from "./operators.ts";
import type { Block, Case } from "./statements.ts";

/** As in javac, a minus sign directly before a decimal `int` or `long` literal is part of it. */
export class Literal extends BaseExpression {
  readonly kind: Kind.Literal = Kind.Literal;

  constructor(
    pos: number,
    /** A primitive kind, `Null`, or `Class` for a string. */
    readonly typeKind: TypeKind,
    value: Constant | null,
  ) {
    super(pos);
    this.constant = value;
  }
}

export class Identifier extends BaseExpression {
  readonly kind: Kind.Identifier = Kind.Identifier;
  /** Null for a type variable, and after an error. */
  symbol: JavaSymbol | null = null;
  /** Set by lowering. */
  qualifyingType: Type | null = null;
  /** For a statically imported field: the class that the import names. */
  importedFrom: ClassSymbol | null = null;

  constructor(
    pos: number,
    public name: Name,
  ) {
    super(pos);
  }
}

/** `a.b`, whether it names a field, a class or a package. `pos` is the dot. */
export class FieldAccess extends BaseExpression {
  readonly kind: Kind.FieldAccess = Kind.FieldAccess;
  /** Set by lowering. */
  qualifyingType: Type | null = null;
  /** An array's `length` is `Checker.arrayLength`: tell it by the receiver's type. */
  symbol: JavaSymbol | null = null;

  constructor(
    pos: number,
    public receiver: Expression,
    public name: Name,
  ) {
    super(pos);
  }
}

/** `this` or `Outer.this`. */
export class This extends BaseExpression {
  readonly kind: Kind.This = Kind.This;
  /** The class whose instance is meant. */
  symbol: ClassSymbol | null = null;

  constructor(
    pos: number,
    public qualifier: TypeTree | null,
  ) {
    super(pos);
  }
}

/** `super`, `Outer.super` or `Interface.super`, as a receiver. Its type is the supertype. */
export class Super extends BaseExpression {
  readonly kind: Kind.Super = Kind.Super;
  /** The class whose instance is meant. */
  symbol: ClassSymbol | null = null;

  constructor(
    pos: number,
    public qualifier: TypeTree | null,
  ) {
    super(pos);
  }
}

export class ClassLiteral extends BaseExpression {
  readonly kind: Kind.ClassLiteral = Kind.ClassLiteral;

  constructor(
    pos: number,
    public typeTree: TypeTree,
  ) {
    super(pos);
  }
}

export class ArrayAccess extends BaseExpression {
  readonly kind: Kind.ArrayAccess = Kind.ArrayAccess;

  constructor(
    pos: number,
    public array: Expression,
    public index: Expression,
  ) {
    super(pos);
  }
}

/** `pos` is the opening parenthesis. */
export class Call extends BaseExpression {
  readonly kind: Kind.Call = Kind.Call;
  method: MethodSymbol | null = null;
  /** As a member of the receiver, with type arguments put in; the result is not captured. */
  methodType: MethodType | null = null;
  /** Set if the trailing arguments are to be packed into an array. */
  varargsElement: Type | null = null;
  /** `method` stands for several abstract methods, and its `throws` clause was cut to suit them all. */
  hasMergedThrows = false;
  /** Set by lowering. */
  qualifyingType: Type | null = null;
  /** Set by lowering on the accessor calls of record patterns: see `Block.matchHandler`. */
  isComponentAccess = false;
  /** Without a receiver: the class around the call that has the method as a member; null for a static import. */
  enclosingClass: ClassSymbol | null = null;
  importedFrom: ClassSymbol | null = null;

  constructor(
    pos: number,
    public receiver: Expression | null,
    public typeArguments: readonly TypeTree[],
    public name: Name,
    /** Where errors about the method point: the dot if there is a receiver, else the name. */
    public namePos: number,
    public args: readonly Expression[],
  ) {
    super(pos);
  }
}

/** `this(…)`, `super(…)` or `outer.super(…)`. Positions are as in a `Call`. */
export class ConstructorCall extends BaseExpression {
  readonly kind: Kind.ConstructorCall = Kind.ConstructorCall;
  method: MethodSymbol | null = null;
  /** As a member of the receiver, with type arguments put in; the result is not captured. */
  methodType: MethodType | null = null;
  /** Set if the trailing arguments are to be packed into an array. */
  varargsElement: Type | null = null;
  isImplicit = false;

  constructor(
    pos: number,
    public isSuper: boolean,
    public qualifier: Expression | null,
    public typeArguments: readonly TypeTree[],
    public namePos: number,
    public args: readonly Expression[],
  ) {
    super(pos);
  }
}

/** With a body, `type` and `method` are those of the anonymous class, whose constructor takes `outer` first. */
export class New extends BaseExpression {
  readonly kind: Kind.New = Kind.New;
  method: MethodSymbol | null = null;
  /** As a member of the receiver, with type arguments put in; the result is not captured. */
  methodType: MethodType | null = null;
  /** Set if the trailing arguments are to be packed into an array. */
  varargsElement: Type | null = null;

  constructor(
    pos: number,
    public outer: Expression | null,
    public typeArguments: readonly TypeTree[],
    public typeTree: TypeTree,
    public args: readonly Expression[],
    public body: ClassDeclaration | null,
  ) {
    super(pos);
  }
}

/** `new E[a][b]` has dimensions; `new E[] {…}` and `{…}` have elements. In `new int[a][]`, E is `int[]`. */
export class NewArray extends BaseExpression {
  readonly kind: Kind.NewArray = Kind.NewArray;
  /** On the first `[]` of `new E @A [] {…}`. */
  annotations: readonly Annotation[] = NO_NODES;
  /** Empty, or one list for each of `dimensions`. */
  dimensionAnnotations: readonly (readonly Annotation[])[] = NO_NODES;

  constructor(
    pos: number,
    public elementType: TypeTree | null,
    public dimensions: readonly Expression[],
    public elements: readonly Expression[] | null,
  ) {
    super(pos);
  }
}

/** Also around the condition of `if`, `while`, `do`, `switch` and `synchronized`. */
export class Parenthesized extends BaseExpression {
  readonly kind: Kind.Parenthesized = Kind.Parenthesized;

  constructor(
    pos: number,
    public expression: Expression,
  ) {
    super(pos);
  }
}

export class Unary extends BaseExpression {
  readonly kind: Kind.Unary = Kind.Unary;
  /** After unboxing and promotion. */
  operandType: Type = NO_TYPE;

  constructor(
    pos: number,
    public operator: Operator,
    public operand: Expression,
  ) {
    super(pos);
  }
}

/** `pos` is the operator. */
export class Binary extends BaseExpression {
  readonly kind: Kind.Binary = Kind.Binary;
  /** After unboxing and promotion. Both are `Object` in a reference comparison and `String` in a concatenation. */
  leftType: Type = NO_TYPE;
  rightType: Type = NO_TYPE;

  constructor(
    pos: number,
    public operator: Operator,
    public left: Expression,
    public right: Expression,
  ) {
    super(pos);
  }
}

export class Assignment extends BaseExpression {
  readonly kind: Kind.Assignment = Kind.Assignment;

  constructor(
    pos: number,
    public target: Expression,
    public value: Expression,
  ) {
    super(pos);
  }
}

export class CompoundAssignment extends BaseExpression {
  readonly kind: Kind.CompoundAssignment = Kind.CompoundAssignment;
  /** As in `Binary`. */
  leftType: Type = NO_TYPE;
  rightType: Type = NO_TYPE;

  constructor(
    pos: number,
    public operator: Operator,
    public target: Expression,
    public value: Expression,
  ) {
    super(pos);
  }
}

/** As a poly expression its type is its target type. */
export class Conditional extends BaseExpression {
  readonly kind: Kind.Conditional = Kind.Conditional;
  isPoly = false;

  constructor(
    pos: number,
    public condition: Expression,
    public whenTrue: Expression,
    public whenFalse: Expression,
  ) {
    super(pos);
  }
}

export class Cast extends BaseExpression {
  readonly kind: Kind.Cast = Kind.Cast;

  constructor(
    pos: number,
    public typeTree: TypeTree,
    public expression: Expression,
  ) {
    super(pos);
  }
}

export class InstanceOf extends BaseExpression {
  readonly kind: Kind.InstanceOf = Kind.InstanceOf;

  constructor(
    pos: number,
    public expression: Expression,
    public test: TypeTree | Pattern,
  ) {
    super(pos);
  }
}

/** Implicit and `var` parameters have an `InferredTypeTree`. */
export class Lambda extends BaseExpression {
  readonly kind: Kind.Lambda = Kind.Lambda;
  /** The abstract method that is implemented. */
  functionalMethod: MethodSymbol | null = null;
  /** JLS 9.9, for the ground target type, which is `type` (an intersection, under such a cast). */
  functionType: MethodType | null = null;
  /** Set by lowering: the method reference that it was made from. */
  reference: MethodReference | null = null;

  constructor(
    pos: number,
    public parameters: readonly VariableDeclaration[],
    public body: Expression | Block,
  ) {
    super(pos);
  }
}

/** JLS 15.13.3. */
export const enum ReferenceForm {
  Static,
  /** `expression::method` */
  Bound,
  /** `Type::instanceMethod` */
  Unbound,
  Super,
  Constructor,
  ArrayConstructor,
}

export class MethodReference extends BaseExpression {
  readonly kind: Kind.MethodReference = Kind.MethodReference;
  /** The abstract method that is implemented. */
  functionalMethod: MethodSymbol | null = null;
  /** JLS 9.9, for the ground target type, which is `type` (an intersection, under such a cast). */
  functionType: MethodType | null = null;
  form: ReferenceForm = ReferenceForm.Static;
  /** Null for an array constructor. */
  method: MethodSymbol | null = null;
  /** As in a `Call`; for a constructor, the result is the class type. */
  methodType: MethodType | null = null;
  varargsElement: Type | null = null;
  hasMergedThrows = false;

  constructor(
    pos: number,
    public receiver: Expression,
    public typeArguments: readonly TypeTree[],
    /** `<init>` for `new`. */
    public name: Name,
  ) {
    super(pos);
  }
}

/** The closing brace is at `end - 1`. */
export class SwitchExpression extends BaseExpression {
  readonly kind: Kind.SwitchExpression = Kind.SwitchExpression;
  /** A label is a pattern, or the selector's type allows nothing but patterns and qualified enum constants. */
  hasPatterns = false;
  /** There is a `default` or an unconditional pattern. */
  hasUnconditionalLabel = false;
  /** Set by flow analysis. */
  isExhaustive = false;
  isPoly = false;

  constructor(
    pos: number,
    public selector: Expression,
    public cases: readonly Case[],
  ) {
    super(pos);
  }
}

/** Stands for text that could not be parsed. */
export class Erroneous extends BaseExpression {
  readonly kind: Kind.Erroneous = Kind.Erroneous;
}

/** JLS 14.8. */
export function isStatementExpression(expression: Expression): boolean {
  switch (expression.kind) {
    case Kind.Call:
    case Kind.Assignment:
    case Kind.CompoundAssignment:
    case Kind.ConstructorCall:
    case Kind.New:
    case Kind.Erroneous:
      return true;
    default:
      return expression.kind === Kind.Unary && isStepOperator(expression.operator);
  }
}
