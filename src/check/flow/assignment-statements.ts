// Definite assignment in statements (JLS 16.2).

import { SymbolKind } from "../../model/symbols.ts";
import { BOOLEAN } from "../../model/types.ts";
import {
  type Assert,
  type Expression,
  type If,
  Kind,
  type Loop,
  type Statement,
  type Switch,
  type SwitchExpression,
  type Try,
  type VariableDeclaration,
  type Yield,
} from "../../syntax/tree.ts";
import { ExpressionAssignment } from "./assignment-expressions.ts";
import { ALL, type Bits, below, intersect, isEmpty, subtract, unite } from "./bits.ts";

export abstract class StatementAssignment extends ExpressionAssignment {
  /** Only a constructor's returns matter. */
  protected keepsReturns = false;

  protected visitScope(statements: readonly Statement[]): void {
    const nextIndex = this.nextIndex;
    for (let i = 0; i < statements.length; i++) this.visit(statements[i]);
    this.nextIndex = nextIndex;
  }

  private visit(tree: Statement): void {
    switch (tree.kind) {
      case Kind.ExpressionStatement:
        this.visitExpression(tree.expression);
        break;
      case Kind.VariableDeclaration:
        this.visitLocal(tree, false);
        break;
      case Kind.Block:
        this.visitScope(tree.statements);
        break;
      case Kind.If:
        this.visitIf(tree);
        break;
      case Kind.Return:
        if (tree.value !== null) this.visitExpression(tree.value);
        if (this.keepsReturns) this.exit(tree);
        this.markDead();
        break;
      case Kind.Throw:
        this.visitExpression(tree.exception);
        this.markDead();
        break;
      case Kind.Break:
      case Kind.Continue:
        this.exit(tree);
        break;
      case Kind.Yield:
        this.visitYield(tree);
        break;
      case Kind.While:
      case Kind.Do:
      case Kind.For:
      case Kind.ForEach:
        this.visitLoop(tree);
        break;
      case Kind.Labeled: {
        const mark = this.exits.length;
        this.visit(tree.body);
        this.land(mark, Kind.Break, tree);
        break;
      }
      case Kind.SwitchStatement:
        this.visitSwitch(tree);
        break;
      case Kind.Try:
        this.visitTry(tree);
        break;
      case Kind.Synchronized:
        this.visitExpression(tree.lock);
        this.visitScope(tree.body.statements);
        break;
      case Kind.Assert:
        this.visitAssert(tree);
        break;
      case Kind.ClassDeclaration:
        this.visitClass(tree);
        break;
    }
  }

  /** A variable with an initializer is tracked only within it, unless a later case of a switch can skip it. */
  private visitLocal({ symbol, initializer }: VariableDeclaration, canBeSkipped: boolean): void {
    if (symbol === null) return;
    this.track(symbol);
    if (initializer === null) return;
    this.visitExpression(initializer);
    this.markAssigned(symbol);
    if (canBeSkipped) return;
    this.nextIndex = symbol.flowIndex;
    symbol.flowIndex = -1;
  }

  private visitIf(first: If): void {
    let assignedAtEnd = ALL;
    let unassignedAtEnd = ALL;
    let link: Statement | null = first;
    for (; link?.kind === Kind.If; link = link.whenFalse) {
      this.visitCondition(link.condition);
      const { assignedIfFalse, unassignedIfFalse } = this;
      this.visit(link.whenTrue);
      assignedAtEnd = intersect(assignedAtEnd, this.assigned);
      unassignedAtEnd = intersect(unassignedAtEnd, this.unassigned);
      this.assigned = assignedIfFalse;
      this.unassigned = unassignedIfFalse;
    }
    if (link !== null) this.visit(link);
    this.join(assignedAtEnd, unassignedAtEnd);
  }

  private visitAssert(tree: Assert): void {
    const { assigned, unassigned } = this;
    this.visitCondition(tree.condition);
    const unassignedAfter = intersect(unassigned, this.unassigned);
    this.swapOutcomes();
    if (tree.detail !== null) this.visitExpression(tree.detail);
    this.assigned = assigned;
    this.unassigned = unassignedAfter;
  }

  /** A second pass is needed only if the first assigned a variable that was unassigned before the loop. */
  private visitLoop(tree: Loop): void {
    const { nextIndex, isRepeating } = this;
    const mark = this.exits.length;
    const errorCount = this.log.errorCount;
    if (tree.kind === Kind.For) for (const initializer of tree.initializers) this.visit(initializer);
    else if (tree.kind === Kind.ForEach) this.visitExpression(tree.iterable);
    const { assigned, unassigned } = this;
    this.isRepeating = false;
    this.visitIteration(tree, mark);
    const assignedAfter = this.assignedIfFalse;
    let unassignedAfter = this.unassignedIfFalse;
    const changed = intersect(subtract(unassigned, this.unassigned), below(this.nextIndex));
    if (!isEmpty(changed) && this.log.errorCount === errorCount) {
      this.join(assigned, unassigned);
      this.isRepeating = true;
      this.visitIteration(tree, mark);
    }
    if (tree.kind === Kind.ForEach) unassignedAfter = intersect(unassignedAfter, this.unassigned);
    this.assigned = assignedAfter;
    this.unassigned = unassignedAfter;
    this.land(mark, Kind.Break, tree);
    this.nextIndex = nextIndex;
    this.isRepeating = isRepeating;
  }

  /** Leaves the state on going round again as the current one, and that on leaving as the state when false. */
  private visitIteration(tree: Loop, mark: number): void {
    if (tree.kind === Kind.Do) {
      this.visit(tree.body);
      this.land(mark, Kind.Continue, tree);
      this.visitCondition(tree.condition);
      return;
    }
    if (tree.kind !== Kind.ForEach && tree.condition !== null) this.visitCondition(tree.condition);
    else {
      this.assignedIfFalse = tree.kind === Kind.ForEach ? this.assigned : ALL;
      this.unassignedIfFalse = tree.kind === Kind.ForEach ? this.unassigned : ALL;
    }
    const { assignedIfFalse, unassignedIfFalse } = this;
    this.visit(tree.body);
    this.land(mark, Kind.Continue, tree);
    if (tree.kind === Kind.For) this.visitScope(tree.updates);
    this.assignedIfFalse = assignedIfFalse;
    this.unassignedIfFalse = unassignedIfFalse;
  }

  private visitYield(tree: Yield): void {
    this.visitResult(tree.value, tree.target?.type === BOOLEAN);
    const exit = this.exit(tree);
    exit.assignedIfFalse = this.assignedIfFalse;
    exit.unassignedIfFalse = this.unassignedIfFalse;
  }

  protected override visitSwitchExpression(tree: SwitchExpression): void {
    this.visitSwitch(tree);
  }

  private visitSwitch(tree: Switch): void {
    const nextIndex = this.nextIndex;
    const mark = this.exits.length;
    this.visitExpression(tree.selector);
    // The variables that the cases declare are unassigned at each label.
    const assigned = intersect(this.assigned, below(nextIndex));
    const unassigned = unite(this.unassigned, ~below(nextIndex));
    let assignedAtEnd = tree.isExhaustive ? ALL : assigned;
    let unassignedAtEnd = tree.isExhaustive ? ALL : unassigned;
    for (const clause of tree.cases) {
      this.join(assigned, unassigned);
      this.assigned = assigned;
      for (const label of clause.labels) if (label.kind === Kind.Identifier) this.visitExpression(label);
      if (clause.guard !== null) this.visitGuard(clause.guard);
      for (const statement of clause.statements) {
        if (statement.kind === Kind.VariableDeclaration) this.visitLocal(statement, true);
        else this.visit(statement);
      }
      if (!clause.isArrow) continue;
      assignedAtEnd = intersect(assignedAtEnd, this.assigned);
      unassignedAtEnd = intersect(unassignedAtEnd, this.unassigned);
      this.markDead();
    }
    this.join(assignedAtEnd, unassignedAtEnd);
    if (tree.kind === Kind.SwitchExpression) this.markDead();
    this.assignedIfFalse = this.unassignedIfFalse = ALL;
    this.land(mark, tree.kind === Kind.SwitchExpression ? Kind.Yield : Kind.Break, tree);
    this.nextIndex = nextIndex;
  }

  private visitGuard(guard: Expression): void {
    const { captor, captorStart } = this;
    this.captor = "guard";
    this.captorStart = guard.start;
    this.visitCondition(guard);
    this.captor = captor;
    this.captorStart = captorStart;
  }

  private visitResource(resource: VariableDeclaration | Expression): void {
    if (resource.kind === Kind.VariableDeclaration) {
      this.visitLocal(resource, false);
      return;
    }
    const isNamed = resource.kind === Kind.Identifier || resource.kind === Kind.FieldAccess;
    if (isNamed && resource.symbol?.kind === SymbolKind.Variable)
      this.captures.add(resource, resource.symbol, "resource");
    this.visitExpression(resource);
  }

  private visitTry(tree: Try): void {
    const mark = this.exits.length;
    const assignedBefore = this.assigned;
    const untouchedInOuter = this.untouchedInTry;
    this.untouchedInTry = this.unassigned;
    for (const resource of tree.resources) this.visitResource(resource);
    this.visitScope(tree.body.statements);
    this.untouchedInTry = intersect(this.untouchedInTry, this.unassigned);
    const unassignedBeforeCatch = this.untouchedInTry;
    for (const clause of tree.catches) {
      const { assigned, unassigned } = this;
      this.assigned = assignedBefore;
      this.unassigned = unassignedBeforeCatch;
      this.visitScope(clause.body.statements);
      this.join(assigned, unassigned);
    }
    if (tree.finalizer !== null) this.visitFinally(tree, tree.finalizer.statements, assignedBefore, mark);
    this.untouchedInTry = intersect(intersect(this.untouchedInTry, untouchedInOuter), this.unassigned);
  }

  private visitFinally(tree: Try, statements: readonly Statement[], assignedBefore: Bits, mark: number): void {
    const { assigned, unassigned, exits } = this;
    const passing = exits.splice(mark);
    this.assigned = assignedBefore;
    this.unassigned = this.untouchedInTry;
    this.visitScope(statements);
    if (!tree.finallyCompletesNormally) return;
    this.unassigned = intersect(this.unassigned, unassigned);
    for (const exit of passing) {
      exit.assigned = unite(exit.assigned, this.assigned);
      exit.assignedIfFalse = unite(exit.assignedIfFalse, this.assigned);
      exit.unassigned = intersect(exit.unassigned, this.unassigned);
      exit.unassignedIfFalse = intersect(exit.unassignedIfFalse, this.unassigned);
      exits.push(exit);
    }
    this.assigned = unite(this.assigned, assigned);
  }
}
