// The decompiler's working form of expressions: erased, close to the instructions, and changed in place.

import type { TypeAnnotation } from "../../classfile/annotations.ts";
import type { MemberReference } from "../../classfile/constant-pool.ts";
import { type CallSite, type Constant, constantType } from "../../classfile/constants.ts";
import type { InvokeOp } from "../../classfile/instructions.ts";
import { isStepOperator, type Operator } from "../../syntax/tree.ts";
import type { Stmt, SwitchStmt } from "./statements.ts";

export const OBJECT: string = "Ljava/lang/Object;";
export const SERIALIZABLE: string = "Ljava/io/Serializable;";
export const STRING: string = "Ljava/lang/String;";
export const LAMBDA_FACTORY: string = "java/lang/invoke/LambdaMetafactory";

/** A method cannot be written as Java. The message tells the user why. */
export class Unstructured extends Error {}

export class Variable {
  /** From the debugging tables, or from the field that captures it. */
  name: string | null = null;
  /** What to call it if it has no `name`. */
  suggestedName: string | null = null;
  signature: string | null = null;
  /** The annotations on its type. */
  annotations: readonly TypeAnnotation[] | null = null;
  /** `type` is the declared one, not just what the instructions say. */
  isTyped = false;
  /** The class named in a call on it that is no longer among the statements. */
  knownSupertype: string | null = null;
  isParameter = false;
  /** Known only of a parameter, from `MethodParameters`. */
  isFinal = false;
  /** It holds the result of an accessor in a record pattern. */
  isComponent = false;
  /** A lambda or a local class uses it, so it must stay effectively final. */
  isCaptured = false;
  /** The key of the method in whose code it is. */
  method = "";
  loads = 0;
  stores = 0;
  /** The operation that first stores it, which names it from one reading of the method to the next. */
  firstStore = -1;
  /** The operation before which its scope ends, if the debugging tables say. */
  scopeEnd = -1;
  /** A pattern variable that is used after the statement that binds it. */
  outlivesStatement = false;
  /** The variable that it stands for: a captured one is a copy of a variable further out. */
  alias: Variable | null = null;

  constructor(
    /** A descriptor. */
    public type: string,
    /** -1 for a variable that the decompiler adds. */
    readonly slot: number,
  ) {}

  get original(): Variable {
    return this.alias === null ? this : this.alias.original;
  }
}

export interface Pattern {
  type: string;
  variable: Variable | null;
  /** Set in a record pattern. */
  components: Pattern[] | null;
  /** A component that is matched without a test. */
  isTotal?: boolean;
  /** The value is cast for its variable, so its own type is a wider one. */
  isCast?: boolean;
  /** It is `Type _`, for which the tested value is stored first, and not just a type. */
  isUnnamed?: boolean;
}

interface Base<K extends string> {
  readonly kind: K;
  /** A descriptor; all the types that the JVM treats as `int` may appear as `I`. Read it with `typeOf`. */
  type: string;
  /** In order of evaluation. */
  operands: Expr[];
}

export interface ConstantExpr extends Base<"constant"> {
  readonly constant: Constant;
}

export interface LocalExpr extends Base<"local"> {
  readonly variable: Variable;
}

/** The operand, if any, is the receiver. A static member may have one too, which is evaluated and dropped. */
export interface FieldExpr extends Base<"field"> {
  readonly member: MemberReference;
  readonly isStatic: boolean;
}

export interface CallExpr extends Base<"call"> {
  readonly member: MemberReference;
  readonly op: InvokeOp;
  /** The first operand is the receiver. */
  readonly hasReceiver: boolean;
  /** An accessor call that a record pattern makes. */
  readonly isDeconstruction: boolean;
}

/** `new`, or `this(…)` and `super(…)`. Linking takes out the arguments that the compiler added. */
export interface CreationExpr extends Base<"new" | "construct"> {
  member: MemberReference;
  /** The first operand is the enclosing instance. */
  hasOuter: boolean;
  captured: Variable[];
}

export interface OperatorExpr extends Base<"unary" | "binary" | "compound"> {
  readonly operator: Operator;
}

export interface InstanceOfExpr extends Base<"instanceOf"> {
  readonly pattern: Pattern;
}

export interface DynamicExpr extends Base<"dynamic"> {
  readonly site: CallSite;
}

/** What a lambda or method reference is made for. */
export interface FunctionalTarget {
  /** The method's descriptor after type arguments are put in. */
  readonly instantiated: string;
  /** Descriptors of further interfaces, `Serializable` among them. */
  readonly markers: readonly string[];
}

export interface LambdaExpr extends Base<"lambda"> {
  readonly target: FunctionalTarget;
  /** The key of the method that held the body. */
  readonly method: string;
  readonly parameters: Variable[];
  body: Stmt[];
  readonly result: string;
}

/** The operand, if any, is the bound receiver. */
export interface ReferenceExpr extends Base<"reference"> {
  readonly target: FunctionalTarget;
  readonly member: MemberReference;
  readonly form: "static" | "instance" | "new";
  /** The static type of the bound receiver. */
  readonly receiverType: string;
}

export interface SwitchExpr extends Base<"switch"> {
  readonly statement: SwitchStmt;
}

/** `compareLow` and `compareHigh` are `fcmpl` and `fcmpg`; `lcmp` is the former. */
export type PlainKind =
  | "this"
  | "element"
  | "length"
  | "newArray"
  | "arrayLiteral"
  | "assign"
  | "conditional"
  | "convert"
  | "cast"
  | "concat"
  /** An operand of a concatenation, as the type that it is appended as. */
  | "part"
  | "nullCheck"
  | "compareLow"
  | "compareHigh"
  | "uninitialized"
  | "caught"
  /** An assignment that a pattern makes, as a condition that is always true. */
  | "step";

export type Expr =
  | ConstantExpr
  | LocalExpr
  | FieldExpr
  | CallExpr
  | CreationExpr
  | OperatorExpr
  | InstanceOfExpr
  | DynamicExpr
  | LambdaExpr
  | ReferenceExpr
  | SwitchExpr
  | Base<PlainKind>;

export function plain(kind: PlainKind, type: string, operands: Expr[] = []): Expr {
  return { kind, type, operands };
}

export function constantOf(constant: Constant): ConstantExpr {
  return { kind: "constant", type: constantType(constant), operands: [], constant };
}

export function intConstant(value: number): ConstantExpr {
  return constantOf({ kind: "int", value });
}

export function zeroOf(type: string): ConstantExpr {
  if (isReferenceType(type)) return constantOf({ kind: "null" });
  if (type === "J") return constantOf({ kind: "long", value: 0n });
  return constantOf({ kind: type === "F" ? "float" : type === "D" ? "double" : "int", value: 0 });
}

export function localOf(variable: Variable): LocalExpr {
  return { kind: "local", type: variable.type, operands: [], variable };
}

export function assign(target: Expr, value: Expr): Expr {
  return plain("assign", target.type, [target, value]);
}

export function unary(operator: Operator, type: string, operand: Expr): OperatorExpr {
  return { kind: "unary", type, operands: [operand], operator };
}

export function binary(operator: Operator, type: string, left: Expr, right: Expr): OperatorExpr {
  return { kind: "binary", type, operands: [left, right], operator };
}

export function compound(operator: Operator, target: Expr, value: Expr): OperatorExpr {
  return { kind: "compound", type: target.type, operands: [target, value], operator };
}

export function isReferenceType(descriptor: string): boolean {
  return descriptor.length > 1;
}

export function intValue(expr: Expr): number | null {
  return expr.kind === "constant" && expr.constant.kind === "int" ? expr.constant.value : null;
}

/** Whether it is a constant of any numeric type with that value. */
export function isNumber(expr: Expr, value: number): boolean {
  if (expr.kind !== "constant" || isReferenceType(expr.type) || !("value" in expr.constant)) return false;
  return Number(expr.constant.value) === value;
}

export function isNull(expr: Expr): boolean {
  return expr.kind === "constant" && expr.constant.kind === "null";
}

export function isLocal(expr: Expr | undefined, variable: Variable): boolean {
  return expr?.kind === "local" && expr.variable === variable;
}

export function isBinary(expr: Expr, operator: Operator): expr is OperatorExpr {
  return expr.kind === "binary" && expr.operator === operator;
}

export function isIncrement(expr: Expr): boolean {
  return expr.kind === "unary" && isStepOperator(expr.operator);
}

/** Whether it stores to its first operand. */
export function isStore(expr: Expr): boolean {
  return expr.kind === "assign" || expr.kind === "compound" || isIncrement(expr);
}

/** JLS 14.8. */
export function isStatementExpression(expr: Expr): boolean {
  return isStore(expr) || expr.kind === "call" || expr.kind === "new" || expr.kind === "construct";
}

export function isCallTo(expr: Expr, owner: string | null, name: string): expr is CallExpr {
  return expr.kind === "call" && expr.member.name === name && (owner === null || expr.member.owner === owner);
}

export const ASSERTION_SWITCH: string = "$assertionsDisabled";
/** The compiler keeps the real name for itself. */
export const KEPT_ASSERTION_SWITCH: string = "assertionsDisabled$";
/** A method that the decompiler adds, through which any exception can be thrown without being declared. */
export const RETHROW: string = "rethrow$";

export function isAssertionSwitch(expr: Expr): boolean {
  return expr.kind === "field" && expr.member.name === ASSERTION_SWITCH;
}

/** The array through which a switch on an enum of another class finds its case. */
export function isSwitchMap(expr: Expr): expr is FieldExpr {
  return expr.kind === "field" && isSwitchMapName(expr.member.name);
}

export function isSwitchMapName(name: string): boolean {
  return name.startsWith("$SwitchMap$") || name.startsWith("$SWITCH_TABLE$");
}

export function isDeconstruction(expr: Expr): boolean {
  const source = expr.kind === "nullCheck" ? withoutCasts(expr.operands[0]) : withoutCasts(expr);
  return source.kind === "call" && source.isDeconstruction;
}

export function withoutCasts(expr: Expr): Expr {
  return expr.kind === "cast" ? withoutCasts(expr.operands[0]) : expr;
}

/** The erased type, as far as the types of the variables are known. */
export function typeOf(expr: Expr): string {
  if (expr.kind === "local") return expr.variable.original.type;
  if (expr.kind === "nullCheck" || isStore(expr)) return typeOf(expr.operands[0]);
  if (expr.kind !== "element") return expr.type;
  const array = typeOf(expr.operands[0]);
  return array[0] === "[" ? array.slice(1) : expr.type;
}

/** Whether it is written as a constant expression (JLS 15.29). */
export function isConstant(expr: Expr): boolean {
  if (expr.kind === "constant") return expr.constant.kind !== "null" && expr.constant.kind !== "class";
  return (
    ["binary", "unary", "convert", "conditional", "concat", "part"].includes(expr.kind) &&
    expr.operands.every(isConstant)
  );
}
