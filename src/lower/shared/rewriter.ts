// A walk over code that replaces each expression and statement, in place, by what a subclass makes of it.

import { BOOLEAN, INT, type Type } from "../../model/types.ts";
import {
  type Binary,
  type Block,
  type Case,
  type ClassDeclaration,
  type Expression,
  type If,
  isPattern,
  Kind,
  type Lambda,
  type MemberDeclaration,
  type Pattern,
  type Statement,
  type Try,
  type VariableDeclaration,
} from "../../syntax/tree.ts";

/** Type trees, annotations and constant case labels are not visited. */
export class Rewriter {
  expression(node: Expression): Expression {
    this.operands(node);
    return node;
  }

  /** An expression whose context wants a `boolean` or an `int`. */
  protected primitive(node: Expression, _wanted: Type): Expression {
    return this.expression(node);
  }

  statement(node: Statement): Statement {
    this.parts(node);
    return node;
  }

  block(node: Block): void {
    node.statements = this.statements(node.statements);
    if (node.matchHandler !== null) {
      this.variable(node.matchHandler.parameter);
      this.block(node.matchHandler.body);
    }
  }

  variable(node: VariableDeclaration): void {
    if (node.initializer !== null) node.initializer = this.expression(node.initializer);
  }

  class(node: ClassDeclaration): void {
    for (const member of node.members) this.member(member);
  }

  member(node: MemberDeclaration): void {
    if (node.kind === Kind.ClassDeclaration) this.class(node);
    else if (node.kind === Kind.VariableDeclaration) this.variable(node);
    else {
      if (node.kind === Kind.MethodDeclaration) for (const parameter of node.parameters) this.variable(parameter);
      if (node.body !== null) this.block(node.body);
    }
  }

  expressions(list: readonly Expression[]): readonly Expression[] {
    let copy: Expression[] | null = null;
    for (let i = 0; i < list.length; i++) {
      const result = this.expression(list[i]);
      if (result === list[i]) continue;
      copy ??= list.slice();
      copy[i] = result;
    }
    return copy ?? list;
  }

  statements(list: readonly Statement[]): readonly Statement[] {
    let copy: Statement[] | null = null;
    for (let i = 0; i < list.length; i++) {
      const result = this.statement(list[i]);
      if (result === list[i]) continue;
      copy ??= list.slice();
      copy[i] = result;
    }
    return copy ?? list;
  }

  protected operands(node: Expression): void {
    switch (node.kind) {
      case Kind.FieldAccess:
      case Kind.MethodReference:
        node.receiver = this.expression(node.receiver);
        break;
      case Kind.Call:
        if (node.receiver !== null) node.receiver = this.expression(node.receiver);
        node.args = this.expressions(node.args);
        break;
      case Kind.ConstructorCall:
        if (node.qualifier !== null) node.qualifier = this.expression(node.qualifier);
        node.args = this.expressions(node.args);
        break;
      case Kind.New:
        if (node.outer !== null) node.outer = this.expression(node.outer);
        node.args = this.expressions(node.args);
        if (node.body !== null) this.class(node.body);
        break;
      case Kind.DynamicCall:
        node.args = this.expressions(node.args);
        break;
      case Kind.NewArray:
        node.dimensions = this.expressions(node.dimensions);
        if (node.elements !== null) node.elements = this.expressions(node.elements);
        break;
      case Kind.ArrayAccess:
        node.array = this.expression(node.array);
        node.index = this.primitive(node.index, INT);
        break;
      case Kind.Parenthesized:
      case Kind.Cast:
        node.expression = this.expression(node.expression);
        break;
      case Kind.InstanceOf:
        node.expression = this.expression(node.expression);
        if (isPattern(node.test)) this.pattern(node.test);
        break;
      case Kind.Unary:
      case Kind.NullCheck:
        node.operand = this.expression(node.operand);
        break;
      case Kind.Binary:
        this.chain(node);
        break;
      case Kind.Assignment:
      case Kind.CompoundAssignment:
        node.target = this.expression(node.target);
        node.value = this.expression(node.value);
        break;
      case Kind.Conditional:
        node.condition = this.primitive(node.condition, BOOLEAN);
        node.whenTrue = this.expression(node.whenTrue);
        node.whenFalse = this.expression(node.whenFalse);
        break;
      case Kind.Lambda:
        this.lambda(node);
        break;
      case Kind.SwitchExpression:
        node.selector = this.expression(node.selector);
        for (const clause of node.cases) this.case(clause);
        break;
      case Kind.Sequence:
        node.statements = this.statements(node.statements);
        node.value = this.expression(node.value);
        break;
      default:
    }
  }

  /** The inner links of `a + b + …` are not offered to `expression`, so that a long chain needs no stack. */
  protected chain(node: Binary): void {
    const links = leftSpine(node);
    const first = links[links.length - 1];
    first.left = this.expression(first.left);
    for (let i = links.length - 1; i >= 0; i--) links[i].right = this.expression(links[i].right);
  }

  protected lambda(node: Lambda): void {
    for (const parameter of node.parameters) this.variable(parameter);
    if (node.body.kind === Kind.Block) this.block(node.body);
    else node.body = this.expression(node.body);
  }

  protected pattern(node: Pattern): void {
    if (node.kind === Kind.TypePattern) this.variable(node.variable);
    else if (node.kind === Kind.RecordPattern) for (const component of node.components) this.pattern(component);
  }

  protected case(node: Case): void {
    for (const label of node.labels) if (isPattern(label)) this.pattern(label);
    if (node.guard !== null) node.guard = this.primitive(node.guard, BOOLEAN);
    node.statements = this.statements(node.statements);
  }

  protected parts(node: Statement): void {
    switch (node.kind) {
      case Kind.ExpressionStatement:
        node.expression = this.expression(node.expression);
        break;
      case Kind.VariableDeclaration:
        this.variable(node);
        break;
      case Kind.Block:
        this.block(node);
        break;
      case Kind.If:
        this.ifChain(node);
        break;
      case Kind.While:
        node.condition = this.primitive(node.condition, BOOLEAN);
        node.body = this.statement(node.body);
        break;
      case Kind.Do:
        node.body = this.statement(node.body);
        node.condition = this.primitive(node.condition, BOOLEAN);
        break;
      case Kind.For:
        node.initializers = this.statements(node.initializers);
        if (node.condition !== null) node.condition = this.primitive(node.condition, BOOLEAN);
        for (const update of node.updates) this.statement(update);
        node.body = this.statement(node.body);
        break;
      case Kind.ForEach:
        this.variable(node.variable);
        node.iterable = this.expression(node.iterable);
        node.body = this.statement(node.body);
        break;
      case Kind.Labeled:
        node.body = this.statement(node.body);
        break;
      case Kind.SwitchStatement:
        node.selector = this.expression(node.selector);
        for (const clause of node.cases) this.case(clause);
        break;
      case Kind.Yield:
      case Kind.Return:
        if (node.value !== null) node.value = this.expression(node.value);
        break;
      case Kind.Throw:
        node.exception = this.expression(node.exception);
        break;
      case Kind.Try:
        this.try(node);
        break;
      case Kind.Synchronized:
        node.lock = this.expression(node.lock);
        this.block(node.body);
        break;
      case Kind.Assert:
        node.condition = this.primitive(node.condition, BOOLEAN);
        if (node.detail !== null) node.detail = this.expression(node.detail);
        break;
      case Kind.ClassDeclaration:
        this.class(node);
        break;
      default:
    }
  }

  /** As in `chain`, the `if` of an `else if` is not offered to `statement`. */
  protected ifChain(node: If): void {
    let link = node;
    for (;;) {
      link.condition = this.primitive(link.condition, BOOLEAN);
      link.whenTrue = this.statement(link.whenTrue);
      if (link.whenFalse?.kind !== Kind.If) break;
      link = link.whenFalse;
    }
    if (link.whenFalse !== null) link.whenFalse = this.statement(link.whenFalse);
  }

  protected try(node: Try): void {
    if (node.resources.length > 0) {
      node.resources = node.resources.map((resource: Resource): Resource => this.resource(resource));
    }
    this.block(node.body);
    for (const handler of node.catches) {
      this.variable(handler.parameter);
      this.block(handler.body);
    }
    if (node.finalizer !== null) this.block(node.finalizer);
  }

  protected resource(node: Resource): Resource {
    if (node.kind !== Kind.VariableDeclaration) return this.expression(node);
    this.variable(node);
    return node;
  }
}

export type Resource = VariableDeclaration | Expression;

/** The operators down the left side of `node`, outermost first, as far as they are not constant. */
export function leftSpine(node: Binary): Binary[] {
  const links = [node];
  for (let left = node.left; left.kind === Kind.Binary && left.constant === null; left = left.left) links.push(left);
  return links;
}
