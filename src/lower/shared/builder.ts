// Makes attributed, erased nodes. They are all placed at the current position, which decides their line.

import { erasure } from "../../model/erasure.ts";
import { Flag } from "../../model/flags.ts";
import type { KnownClasses } from "../../model/known.ts";
import { type ClassSymbol, CONSTRUCTOR_NAME, type MethodSymbol, Role, VariableSymbol } from "../../model/symbols.ts";
import {
  type ArrayType,
  BOOLEAN,
  type Constant,
  INT,
  type MethodType,
  NULL,
  type Type,
  TypeKind,
  VOID,
} from "../../model/types.ts";
import { type BootstrapArgument, DynamicCall, NullCheck, Sequence } from "../../syntax/lowered.ts";
import type { Node } from "../../syntax/tree.ts";
import {
  ArrayAccess,
  Assignment,
  type BaseExpression,
  type BaseNode,
  Binary,
  Block,
  Break,
  Call,
  Case,
  type CaseLabel,
  Cast,
  Catch,
  ClassLiteral,
  CompoundAssignment,
  ConstructorCall,
  DefaultLabel,
  Empty,
  type Expression,
  ExpressionStatement,
  FieldAccess,
  Identifier,
  If,
  InferredTypeTree,
  Initializer,
  InstanceOf,
  isPostfixOperator,
  isTypeSyntax,
  Kind,
  Literal,
  MethodDeclaration,
  Modifiers,
  New,
  NewArray,
  NO_NODES,
  Operator,
  Return,
  type Statement,
  Super,
  SwitchStatement,
  skipParentheses,
  This,
  Throw,
  Try,
  type TypeTree,
  Unary,
  VariableDeclaration,
} from "../../syntax/tree.ts";
import type { Name, Span } from "../../text/source-file.ts";
import { declaredMethod } from "./lookup.ts";
import type { MemberTable } from "./member-table.ts";
import { nameIn } from "./queries.ts";
import type { Quirks } from "./quirks.ts";

export function newLocal(name: Name, type: Type, owner: ClassSymbol, flags: number = Flag.Synthetic): VariableSymbol {
  return new VariableSymbol(flags, name, type, Role.Local, owner);
}

export function newParameter(name: Name, type: Type, owner: ClassSymbol, flags: number): VariableSymbol {
  return new VariableSymbol(flags, name, type, Role.Parameter, owner);
}

export class TreeBuilder {
  pos = 0;
  /** The position of what was last visited or made. `f(a, b)` puts the array of its variable arguments at `b`. */
  latest = 0;
  private end = 0;

  constructor(
    readonly known: KnownClasses,
    private readonly members: MemberTable,
    private readonly quirks: Quirks,
  ) {}

  /** Moves to where a construct starts. */
  atStart(origin: Node): this {
    return this.at(origin, startOf(origin));
  }

  /** Moves to a construct's own position: its operator, name or keyword. */
  at(origin: Span, pos: number = origin.pos): this {
    this.pos = this.latest = pos;
    this.end = origin.end;
    return this;
  }

  atLatest(origin: Span): this {
    return this.at(origin, this.latest);
  }

  /** The current position, to come back to. */
  here(): Span {
    return { pos: this.pos, start: this.pos, end: this.end };
  }

  placed<N extends BaseNode>(node: N): N {
    node.end = this.end;
    return node;
  }

  /** An expression starts where its first operand does. */
  typed<E extends BaseExpression>(node: E, type: Type, first: Expression | null = null): E {
    node.end = this.end;
    node.type = type;
    if (first !== null) node.start = first.start;
    return node;
  }

  literal(type: Type, value: Constant): Literal {
    return this.typed(new Literal(this.pos, type.kind, value), type);
  }

  int(value: number): Literal {
    return this.literal(INT, value);
  }

  boolean(value: boolean): Literal {
    return this.literal(BOOLEAN, value);
  }

  string(value: string): Literal {
    return this.literal(this.known.string, value);
  }

  null(): Literal {
    return this.typed(new Literal(this.pos, TypeKind.Null, null), NULL);
  }

  typeTree(type: Type): InferredTypeTree {
    return this.typed(new InferredTypeTree(this.pos, false), type);
  }

  classLiteral(type: Type): ClassLiteral {
    return this.typed(new ClassLiteral(this.pos, this.typeTree(type)), this.known.class);
  }

  /** A local, a static field, or a field of `this`. */
  variable(symbol: VariableSymbol): Identifier {
    const node = this.typed(new Identifier(this.pos, symbol.name), erasure(symbol.type));
    node.symbol = symbol;
    return node;
  }

  variables(symbols: readonly VariableSymbol[]): Expression[] {
    return symbols.map((symbol: VariableSymbol): Expression => this.variable(symbol));
  }

  field(receiver: Expression, symbol: VariableSymbol): FieldAccess {
    const node = this.typed(new FieldAccess(this.pos, receiver, symbol.name), erasure(symbol.type), receiver);
    node.symbol = symbol;
    return node;
  }

  arrayLength(array: Expression): FieldAccess {
    const owner = this.known.object.symbol;
    const node = this.field(array, new VariableSymbol(Flag.Public | Flag.Final, "length", INT, Role.Field, owner));
    this.quirks.unshared.add(node);
    return node;
  }

  element(array: Expression, index: Expression): ArrayAccess {
    const type = array.type.kind === TypeKind.Array ? array.type.element : this.known.object;
    return this.typed(new ArrayAccess(this.pos, array, index), type, array);
  }

  this(cls: ClassSymbol): This {
    const node = this.typed(new This(this.pos, null), cls.erasure);
    node.symbol = cls;
    this.quirks.unshared.add(node);
    return node;
  }

  super(cls: ClassSymbol): Super {
    const node = this.typed(new Super(this.pos, null), erasure(cls.superclass ?? this.known.object));
    node.symbol = cls;
    return node;
  }

  call(receiver: Expression | null, method: MethodSymbol, args: readonly Expression[] = NO_NODES): Call {
    const descriptor = this.members.descriptorOf(method);
    const node = new Call(this.pos, receiver, NO_NODES, method.name, this.pos, args);
    node.method = method;
    node.methodType = descriptor;
    return this.typed(node, descriptor.result, receiver);
  }

  /** `this(…)`, with every argument of the descriptor. */
  alternateConstructorCall(method: MethodSymbol, args: readonly Expression[]): ConstructorCall {
    const node = new ConstructorCall(this.pos, false, null, NO_NODES, this.pos, args);
    node.method = method;
    node.methodType = this.members.descriptorOf(method);
    return this.typed(node, VOID);
  }

  dynamicCall(
    bootstrap: MethodSymbol,
    constants: readonly BootstrapArgument[],
    name: Name,
    type: MethodType,
    args: readonly Expression[],
  ): DynamicCall {
    return this.typed(new DynamicCall(this.pos, bootstrap, constants, name, type, args), type.result);
  }

  construct(method: MethodSymbol, args: readonly Expression[]): New {
    const type = method.declaringClass.erasure;
    const node = new New(this.pos, null, NO_NODES, this.typeTree(type), args, null);
    node.method = method;
    node.methodType = this.members.descriptorOf(method);
    return this.typed(node, type);
  }

  /** Throws a new instance of a platform class. */
  throwNew(binaryName: string, parameters: readonly Type[], args: readonly Expression[]): Throw {
    const method = declaredMethod(this.known.symbol(binaryName), CONSTRUCTOR_NAME, parameters);
    return this.throw(this.construct(method, args));
  }

  arrayOf(type: ArrayType, elements: readonly Expression[]): NewArray {
    return this.typed(new NewArray(this.pos, this.typeTree(type.element), NO_NODES, elements), type);
  }

  arrayOfLength(type: ArrayType, length: Expression): NewArray {
    return this.typed(new NewArray(this.pos, this.typeTree(type.element), [length], null), type);
  }

  cast(type: Type, operand: Expression): Cast {
    return this.typed(new Cast(this.pos, this.typeTree(type), operand), type);
  }

  instanceOf(operand: Expression, type: Type): InstanceOf {
    return this.typed(new InstanceOf(this.pos, operand, this.typeTree(type)), BOOLEAN, operand);
  }

  /** Leaves alone what is plainly not null. */
  nullChecked(operand: Expression): Expression {
    const kind = operand.kind;
    const isSafe = kind === Kind.This || kind === Kind.Super || kind === Kind.New || operand.constant !== null;
    if (isSafe) return operand;
    this.quirks.defaultReturnPosition = operand.pos;
    const node = new NullCheck(operand.pos, operand);
    node.type = operand.type;
    node.end = operand.end;
    return node;
  }

  unary(operator: Operator, operand: Expression, operandType: Type): Unary {
    const node = this.typed(new Unary(this.pos, operator, operand), operand.type);
    node.operandType = operandType;
    return node;
  }

  not(operand: Expression): Unary {
    return this.typed(this.unary(Operator.Not, operand, BOOLEAN), BOOLEAN);
  }

  binary(operator: Operator, left: Expression, right: Expression, operandType: Type, type: Type = BOOLEAN): Binary {
    const node = this.typed(new Binary(this.pos, operator, left, right), type, left);
    node.leftType = operandType;
    node.rightType = operandType;
    return node;
  }

  and(left: Expression, right: Expression): Binary {
    return this.binary(Operator.And, left, right, BOOLEAN);
  }

  or(left: Expression, right: Expression): Binary {
    return this.binary(Operator.Or, left, right, BOOLEAN);
  }

  isNull(operand: Expression): Binary {
    return this.binary(Operator.Equal, operand, this.null(), this.known.object);
  }

  isNotNull(operand: Expression): Binary {
    return this.binary(Operator.NotEqual, operand, this.null(), this.known.object);
  }

  assign(target: Expression, value: Expression): Assignment {
    return this.typed(new Assignment(this.pos, target, value), target.type, target);
  }

  compound(operator: Operator, target: Expression, value: Expression, left: Type, right: Type): CompoundAssignment {
    const node = this.typed(new CompoundAssignment(this.pos, operator, target, value), target.type, target);
    node.leftType = left;
    node.rightType = right;
    return node;
  }

  sequence(statements: readonly Statement[], value: Expression): Sequence {
    return this.typed(new Sequence(this.pos, statements, value), value.type);
  }

  conditionAfter(statement: Statement, condition: Expression): Sequence {
    const node = this.sequence([statement], condition);
    node.isCondition = true;
    return node;
  }

  statement(expression: Expression): ExpressionStatement {
    return this.placed(new ExpressionStatement(this.pos, expression));
  }

  store(symbol: VariableSymbol, value: Expression): ExpressionStatement {
    return this.statement(this.assign(this.variable(symbol), value));
  }

  declare(symbol: VariableSymbol, initializer: Expression | null): VariableDeclaration {
    const typeTree = this.typeTree(symbol.type);
    const node = new VariableDeclaration(this.pos, this.modifiers(symbol.flags), typeTree, symbol.name, initializer);
    node.symbol = symbol;
    return this.placed(node);
  }

  declareAll(symbols: readonly VariableSymbol[]): VariableDeclaration[] {
    return symbols.map((symbol: VariableSymbol): VariableDeclaration => this.declare(symbol, null));
  }

  empty(): Empty {
    return this.placed(new Empty(this.pos));
  }

  /** It has no closing brace. */
  block(statements: readonly Statement[]): Block {
    const node = new Block(this.pos, statements);
    node.end = 0;
    return node;
  }

  if(condition: Expression, whenTrue: Statement, whenFalse: Statement | null = null): If {
    return this.placed(new If(this.pos, condition, whenTrue, whenFalse));
  }

  switch(selector: Expression, cases: readonly Case[]): SwitchStatement {
    const node = new SwitchStatement(this.pos, selector, cases);
    node.end = 0;
    return node;
  }

  case(label: CaseLabel, statements: readonly Statement[]): Case {
    return this.placed(new Case(this.pos, [label], null, false, statements));
  }

  defaultLabel(): DefaultLabel {
    return this.placed(new DefaultLabel(this.pos));
  }

  break(target: Statement): Break {
    const node = this.placed(new Break(this.pos, null));
    node.target = target;
    return node;
  }

  return(value: Expression | null): Return {
    return this.placed(new Return(this.pos, value));
  }

  /** Returns the value, or just computes it if `resultType` is `void`. */
  finish(value: Expression, resultType: Type): Statement {
    return resultType === VOID ? this.statement(value) : this.return(value);
  }

  throw(exception: Expression): Throw {
    return this.placed(new Throw(this.pos, exception));
  }

  catch(parameter: VariableSymbol, statements: readonly Statement[]): Catch {
    return this.placed(new Catch(this.pos, this.declare(parameter, null), this.block(statements)));
  }

  try(body: Block, handler: Catch, finalizer: Block | null = null): Try {
    return this.placed(new Try(this.pos, NO_NODES, body, [handler], finalizer));
  }

  staticInitializer(statements: readonly Statement[]): Initializer {
    return this.placed(new Initializer(this.pos, true, this.block(statements)));
  }

  modifiers(flags: number): Modifiers {
    return new Modifiers(this.pos, flags, NO_NODES);
  }

  method(
    symbol: MethodSymbol,
    statements: readonly Statement[],
    parameters: readonly VariableSymbol[] = symbol.parameters,
  ): MethodDeclaration {
    const node = new MethodDeclaration(
      this.pos,
      this.modifiers(symbol.flags),
      NO_NODES,
      symbol.isConstructor ? null : this.typeTree(symbol.type.result),
      symbol.name,
      this.declareAll(parameters),
      symbol.type.thrown.map((type: Type): Expression => this.typeTree(type)),
      this.block(statements),
    );
    node.symbol = symbol;
    return this.placed(node);
  }
}

/** Where javac takes a construct to start: a cast that erasure put on its first operand starts at that operand's `pos`. */
function startOf(origin: Node): number {
  let node = origin;
  for (let first = firstOperand(node); first !== null; first = firstOperand(node)) node = first;
  if (isTypeSyntax(node)) node = nameIn(node as TypeTree);
  // Once lowering has taken the `outer` from `outer.new`, what is left starts at `new`.
  return node.kind === Kind.New && node.outer === null ? node.pos : node.start;
}

export function firstOperand(node: Node): Expression | null {
  switch (node.kind) {
    case Kind.Call:
    case Kind.FieldAccess:
    case Kind.MethodReference:
      return node.receiver;
    case Kind.ArrayAccess:
      return node.array;
    case Kind.Binary:
      return node.left;
    case Kind.Assignment:
    case Kind.CompoundAssignment:
      return node.target;
    case Kind.Conditional:
      return node.condition;
    case Kind.InstanceOf:
      return node.expression;
    case Kind.Unary:
      return isPostfixOperator(node.operator) ? node.operand : null;
    default:
      return null;
  }
}

/** The variable that an expression names, if any. */
export function variableOf(expression: Expression): VariableSymbol | null {
  const bare = skipParentheses(expression);
  const isName = bare.kind === Kind.Identifier || bare.kind === Kind.FieldAccess;
  return isName && bare.symbol instanceof VariableSymbol ? bare.symbol : null;
}
