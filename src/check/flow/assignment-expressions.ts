// Definite assignment in expressions (JLS 16.1).

import { Role, SymbolKind, type VariableSymbol } from "../../model/symbols.ts";
import { BOOLEAN } from "../../model/types.ts";
import {
  type Binary,
  type ClassDeclaration,
  type Conditional,
  type ConstructorCall,
  type Expression,
  Kind,
  type Lambda,
  Operator,
  type SwitchExpression,
  skipParentheses,
} from "../../syntax/tree.ts";
import { AssignmentState } from "./assignment-state.ts";
import { ALL } from "./bits.ts";

function isShortCircuit(tree: Expression): tree is Binary {
  return tree.kind === Kind.Binary && tree.operator <= Operator.And && tree.constant === null;
}

/** The variable that a simple name or `this.name` stands for: only those forms count (JLS 16). */
function variableOf(tree: Expression): VariableSymbol | null {
  if (tree.kind === Kind.FieldAccess) {
    const receiver = skipParentheses(tree.receiver);
    if (receiver.kind !== Kind.This || receiver.qualifier !== null) return null;
  } else if (tree.kind !== Kind.Identifier) return null;
  return tree.symbol?.kind === SymbolKind.Variable ? tree.symbol : null;
}

export abstract class ExpressionAssignment extends AssignmentState {
  /** The outer links of the left-leaning chains being visited. */
  private readonly chain: Expression[] = [];

  abstract visitClass(tree: ClassDeclaration): void;
  protected abstract visitLambda(tree: Lambda): void;
  /** Leaves the states for both outcomes, as `visitCondition` does. */
  protected abstract visitSwitchExpression(tree: SwitchExpression): void;
  protected abstract afterConstructorCall(tree: ConstructorCall): void;

  protected visitExpressions(trees: readonly Expression[]): void {
    for (let i = 0; i < trees.length; i++) this.visitExpression(trees[i]);
  }

  protected visitExpression(tree: Expression): void {
    switch (tree.kind) {
      case Kind.Identifier:
        if (tree.symbol?.kind === SymbolKind.Variable) this.read(tree, tree.symbol);
        break;
      case Kind.Call:
      case Kind.FieldAccess:
      case Kind.Binary:
      case Kind.ArrayAccess:
        this.visitChain(tree);
        break;
      case Kind.Parenthesized:
      case Kind.Cast:
      case Kind.InstanceOf:
        this.visitExpression(tree.expression);
        break;
      case Kind.Assignment: {
        const target = skipParentheses(tree.target);
        if (variableOf(target) === null) this.visitExpression(target);
        this.visitExpression(tree.value);
        this.assignTo(target);
        break;
      }
      case Kind.CompoundAssignment:
        this.visitExpression(tree.target);
        this.visitExpression(tree.value);
        this.assignTo(skipParentheses(tree.target));
        break;
      case Kind.Unary:
        this.visitExpression(tree.operand);
        if (tree.operator >= Operator.PreIncrement) this.assignTo(skipParentheses(tree.operand));
        break;
      case Kind.Conditional:
      case Kind.SwitchExpression:
        this.visitEitherWay(tree);
        break;
      case Kind.New:
        if (tree.outer !== null) this.visitExpression(tree.outer);
        this.visitExpressions(tree.args);
        if (tree.body !== null) this.visitClass(tree.body);
        break;
      case Kind.NewArray:
        this.visitExpressions(tree.elements ?? tree.dimensions);
        break;
      case Kind.ConstructorCall:
        if (tree.qualifier !== null) this.visitExpression(tree.qualifier);
        this.visitExpressions(tree.args);
        this.afterConstructorCall(tree);
        break;
      case Kind.MethodReference:
        this.visitExpression(tree.receiver);
        break;
      case Kind.Lambda:
        this.visitLambda(tree);
        break;
    }
  }

  private assignTo(target: Expression): void {
    const variable = variableOf(target);
    if (variable !== null) this.write(target, variable);
    // Unlike the JLS, javac lets a guard assign no field at all.
    if (this.captor !== "guard" || (target.kind !== Kind.Identifier && target.kind !== Kind.FieldAccess)) return;
    if (target.symbol?.kind === SymbolKind.Variable && target.symbol.role === Role.Field)
      this.captures.add(target, target.symbol, "guard.assignment");
  }

  private visitEitherWay(tree: Expression): void {
    this.visitCondition(tree);
    this.join(this.assignedIfFalse, this.unassignedIfFalse);
  }

  private visitChain(last: Expression): void {
    const chain = this.chain;
    const base = chain.length;
    let link: Expression | null = last;
    while (link !== null) {
      if (link.kind === Kind.FieldAccess) {
        const field = variableOf(link);
        if (field !== null) this.read(link, field);
        link = link.receiver;
      } else if (link.kind === Kind.Call || link.kind === Kind.ArrayAccess) {
        chain.push(link);
        link = link.kind === Kind.Call ? link.receiver : link.array;
      } else if (link.kind !== Kind.Binary) {
        this.visitExpression(link);
        break;
      } else if (link.operator > Operator.And) {
        chain.push(link);
        link = link.left;
      } else {
        this.visitEitherWay(link);
        break;
      }
    }
    while (chain.length > base) {
      const outer = chain.pop();
      if (outer?.kind === Kind.Call) this.visitExpressions(outer.args);
      else if (outer?.kind === Kind.Binary) this.visitExpression(outer.right);
      else if (outer?.kind === Kind.ArrayAccess) this.visitExpression(outer.index);
    }
  }

  /** Leaves the state when true as the current one, and the state when false beside it. */
  protected visitCondition(condition: Expression): void {
    const tree = skipParentheses(condition);
    if (typeof tree.constant === "boolean") {
      this.assignedIfFalse = this.unassignedIfFalse = ALL;
      if (tree.constant === false) this.swapOutcomes();
    } else if (isShortCircuit(tree)) {
      this.visitShortCircuit(tree);
    } else if (tree.kind === Kind.Unary && tree.operator === Operator.Not) {
      this.visitCondition(tree.operand);
      this.swapOutcomes();
    } else if (tree.kind === Kind.Conditional) {
      this.visitConditional(tree);
    } else if (tree.kind === Kind.SwitchExpression) {
      this.visitSwitchExpression(tree);
    } else {
      this.visitExpression(tree);
      this.assignedIfFalse = this.assigned;
      this.unassignedIfFalse = this.unassigned;
    }
  }

  private visitShortCircuit(last: Binary): void {
    const chain = this.chain;
    const base = chain.length;
    let link: Expression = last;
    for (; isShortCircuit(link); link = link.left) chain.push(link);
    this.visitCondition(link);
    while (chain.length > base) {
      const { operator, right } = chain.pop() as Binary;
      // `a || b` is `a && b` with the outcomes swapped.
      if (operator === Operator.Or) this.swapOutcomes();
      const { assignedIfFalse, unassignedIfFalse } = this;
      this.visitCondition(right);
      if (operator === Operator.Or) this.join(assignedIfFalse, unassignedIfFalse);
      else this.joinIfFalse(assignedIfFalse, unassignedIfFalse);
    }
  }

  /** Only a `boolean` result keeps the outcomes apart. */
  protected visitResult(tree: Expression, isBoolean: boolean): void {
    if (isBoolean) {
      this.visitCondition(tree);
    } else {
      this.visitExpression(tree);
      this.assignedIfFalse = this.assigned;
      this.unassignedIfFalse = this.unassigned;
    }
  }

  private visitConditional(tree: Conditional): void {
    const isBoolean = tree.whenTrue.type === BOOLEAN && tree.whenFalse.type === BOOLEAN;
    this.visitCondition(tree.condition);
    const assignedBeforeElse = this.assignedIfFalse;
    const unassignedBeforeElse = this.unassignedIfFalse;
    this.visitResult(tree.whenTrue, isBoolean);
    const { assigned, unassigned, assignedIfFalse, unassignedIfFalse } = this;
    this.assigned = assignedBeforeElse;
    this.unassigned = unassignedBeforeElse;
    this.visitResult(tree.whenFalse, isBoolean);
    this.join(assigned, unassigned);
    this.joinIfFalse(assignedIfFalse, unassignedIfFalse);
  }
}
