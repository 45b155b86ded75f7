// The form of lowered trees, and the nodes that only lowering makes: what bytecode can say and Java source cannot.
//
// Classes. Each class is on its own in the list; `members` holds fields, methods and initializers, in the order in
// which code is generated (which orders the constant pool). `layout` gives the orders for the class file. Go by the
// symbols for flags, names, generic signatures and annotations. Declarations from the source keep their modifiers and
// type trees; others have an `InferredTypeTree`. A record keeps its `components`, and its fields are in `members` too.
//
// Methods. `parameters` holds every parameter of the descriptor, those that lowering adds included (these are not in
// `symbol.parameters`, and are Synthetic or Mandated). `MemberTable.descriptorOf` gives the descriptor of any
// method. Field initializers and initializer blocks are still in place: the code generator puts them
// after each `super(…)`, and into `<clinit>`. Stores to `this$0` and `val$x` are plain statements before that call.
// Local variables keep their generic types (erase them); Synthetic ones stay out of the debug tables. A variable's
// symbol may be declared in several methods. A lambda's body is a method with `lambda` set.
//
// Expressions. `type` is erased. If `constant` is set, that is the value; the operands are left as they were written,
// because javac still names their classes in the pool. Boxing, unboxing and varargs are explicit; primitive conversions
// are not, so convert to the type that the context wants (parameter, variable, `leftType`, result, `type` of `?:`).
// - `Identifier`: a local, or a field that is static or belongs to `this`. `FieldAccess`: a field or `length`.
// - `Call`: without a receiver it is static or on `this`. `methodType` is the descriptor, here and in `New` and
//   `ConstructorCall`, and `args` match it one to one. A receiver whose `symbol` is a class is a type name; any other
//   receiver of a static member is evaluated and dropped. A `Super` receiver means `invokespecial`.
// - `qualifyingType` is the class (or array) to name in the pool (JLS 13.1); null means the member's own class.
// - `This` and `Super` are the current instance: ignore `qualifier`. `New` has no `outer` and no `body`.
// - `Cast` is to its `type`. Between references it needs a `checkcast` unless the operand's type is a subtype.
// - `InstanceOf` tests a type tree (erase its `type`). `ClassLiteral` is of a reference type (erase likewise).
// - `++`, `--` and `op=` work on primitives, apart from `+=` on strings. Concatenation is left as written.
// - There is no `Lambda`, `MethodReference` or pattern, and no `Parenthesized` that javac would not see.
//
// Statements. There is no `ForEach`, `Assert`, resource or local class. A switch has an `int`-like selector; each
// case has one label (an `int`-like constant or `DefaultLabel`), no guard and no arrow: breaks are explicit, and a
// switch expression has a default. If `hasPatterns` is still set, a `Continue` may target the switch, and goes back to
// its selector. A `Break` may target any statement. See also `Block.matchHandler` and `Try.isFinallyForBodyOnly`.
//
// Positions. `pos` gives the line, as in javac. A block or switch that has no closing brace has `end` 0, so that
// `end - 1` is `NO_POSITION`, which marks no line.

import type { ClassSymbol, MethodSymbol, VariableSymbol } from "../model/symbols.ts";
import type { Constant, MethodType, Type } from "../model/types.ts";
import type { Name } from "../text/source-file.ts";
import { BaseExpression, type Expression, Kind, type Statement } from "./tree/node.ts";

export type LoweredExpression = Sequence | NullCheck | DynamicCall;

/** The orders in which a class file lists things. */
export interface ClassLayout {
  /** Fields and methods. `<clinit>` goes after them all. */
  readonly members: (MethodSymbol | VariableSymbol)[];
  /** Member classes in order of declaration, then synthetic ones (`A$1`) in order of creation. */
  readonly memberClasses: ClassSymbol[];
  /** The local and anonymous classes directly in this one, in the order of lowering. */
  readonly localClasses: ClassSymbol[];
  /** Of a top-level class: all the classes in it, at any depth. */
  readonly nestMembers: ClassSymbol[];
}

/** Runs the statements, then gives the value. Variables that they declare end with it. */
export class Sequence extends BaseExpression {
  readonly kind: Kind.Sequence = Kind.Sequence;
  /** As a condition, its value is compiled to jumps, not to a 0 or 1 that is then tested. */
  isCondition = false;

  constructor(
    pos: number,
    public statements: readonly Statement[],
    public value: Expression,
  ) {
    super(pos);
  }
}

/** Gives its operand, or throws `NullPointerException`. */
export class NullCheck extends BaseExpression {
  readonly kind: Kind.NullCheck = Kind.NullCheck;

  constructor(
    pos: number,
    public operand: Expression,
  ) {
    super(pos);
  }
}

/** JVMS 5.4.3.5. */
export const enum HandleKind {
  GetField = 1,
  InvokeVirtual = 5,
  InvokeStatic = 6,
  InvokeSpecial = 7,
  NewInvokeSpecial = 8,
  InvokeInterface = 9,
}

export interface MethodHandleConstant {
  readonly kind: "handle";
  readonly handleKind: HandleKind;
  /** The qualifying type. */
  readonly owner: Type;
  /** A lambda's method gets its name late, so read it from here. */
  readonly member: MethodSymbol | VariableSymbol;
  /** Handles with different numbers do not share a constant: see `Quirks.newPoolCopy`. */
  readonly poolCopy?: number;
}

/** A loadable constant (JVMS 4.4). All types are erased. */
export type BootstrapArgument =
  /** `type` is `int`, `long`, `float`, `double` or `String`. */
  | { readonly kind: "constant"; readonly type: Type; readonly value: Constant }
  | { readonly kind: "class"; readonly type: Type }
  | { readonly kind: "methodType"; readonly type: MethodType }
  | MethodHandleConstant
  | {
      readonly kind: "dynamic";
      readonly bootstrap: MethodSymbol;
      readonly bootstrapArguments: readonly BootstrapArgument[];
      readonly name: Name;
      readonly type: Type;
      /** The case label that it stands for. */
      readonly meaning?: Expression;
    };

/** `invokedynamic`. */
export class DynamicCall extends BaseExpression {
  readonly kind: Kind.DynamicCall = Kind.DynamicCall;
  /** The method reference that it stands for, whose type trees may carry annotations. */
  origin: Expression | null = null;
  /** The lambda or method reference that it links. */
  function: Expression | null = null;

  constructor(
    pos: number,
    /** A static method of a class. */
    readonly bootstrap: MethodSymbol,
    readonly bootstrapArguments: readonly BootstrapArgument[],
    readonly name: Name,
    /** The descriptor. */
    readonly methodType: MethodType,
    public args: readonly Expression[],
  ) {
    super(pos);
  }
}
