// Definite assignment in classes, constructors, methods and lambdas (JLS 16.1.10, 16.5 to 16.9).

import type { Context } from "../../model/context.ts";
import { Flag } from "../../model/flags.ts";
import type { VariableSymbol } from "../../model/symbols.ts";
import { NO_TYPES } from "../../model/types.ts";
import {
  type Block,
  type ClassDeclaration,
  type ConstructorCall,
  Kind,
  type Lambda,
  type MethodDeclaration,
} from "../../syntax/tree.ts";
import { nameSpan } from "./assignment-state.ts";
import { StatementAssignment } from "./assignment-statements.ts";
import { has, NONE } from "./bits.ts";
import type { Captor } from "./captures.ts";
import { closingBrace, initializes, isConstructor, isGenerated } from "./members.ts";

export class AssignmentAnalysis extends StatementAssignment {
  /** The class being visited, and its blank final instance fields. */
  private current: ClassDeclaration | null = null;
  private finalFields: readonly VariableSymbol[] = NO_TYPES;
  private areInitializersVisited = false;

  constructor(context: Context) {
    super(context.log);
  }

  override visitClass(tree: ClassDeclaration): void {
    if (tree.symbol === null) return;
    const { current, finalFields, areInitializersVisited, firstField } = this;
    this.current = tree;
    this.areInitializersVisited = false;
    // The initializers of an anonymous class run at once, so they must not read an outer field too early.
    if (tree.name !== "") this.firstField = this.nextIndex;
    this.visitEnclosed(tree.symbol.isLocal ? tree.start : this.captorStart, "inner.cls", (): void =>
      this.visitMembers(tree),
    );
    this.current = current;
    this.finalFields = finalFields;
    this.areInitializersVisited = areInitializersVisited;
    this.firstField = firstField;
  }

  protected override visitLambda(tree: Lambda): void {
    this.visitEnclosed(tree.start, "lambda", (): void => {
      if (tree.body.kind === Kind.Block) this.visitScope(tree.body.statements);
      else this.visitExpression(tree.body);
    });
  }

  /** Code that runs later, if ever: it sees what is assigned here, nothing is unassigned in it, and it has no effect. */
  private visitEnclosed(start: number, by: Captor, visit: () => void): void {
    const { assigned, unassigned, untouchedInTry, nextIndex, captor, captorStart, keepsReturns, isRepeating } = this;
    const mark = this.exits.length;
    this.captor = by;
    this.captorStart = start;
    this.unassigned = NONE;
    this.keepsReturns = this.isRepeating = false;
    visit();
    this.exits.length = mark;
    this.assigned = assigned;
    this.unassigned = unassigned;
    this.untouchedInTry = untouchedInTry;
    this.nextIndex = nextIndex;
    this.captor = captor;
    this.captorStart = captorStart;
    this.keepsReturns = keepsReturns;
    this.isRepeating = isRepeating;
  }

  private visitMembers(tree: ClassDeclaration): void {
    const staticFields = this.trackFinalFields(tree, true);
    this.visitInitializers(tree, true);
    for (const field of staticFields) this.requireAssigned(nameSpan(field), field);
    for (const field of staticFields) field.flowIndex = -1;
    this.unassigned = NONE;
    this.finalFields = this.trackFinalFields(tree, false);
    for (const member of tree.members) {
      if (member.kind === Kind.MethodDeclaration && member.body !== null) this.visitMethod(member, member.body);
    }
    for (const field of this.finalFields) field.flowIndex = -1;
    for (const member of tree.members) if (member.kind === Kind.ClassDeclaration) this.visitClass(member);
  }

  private trackFinalFields(tree: ClassDeclaration, isStatic: boolean): VariableSymbol[] {
    const fields: VariableSymbol[] = [];
    for (const member of isStatic || tree.components.length === 0 ? tree.members : tree.components) {
      if (member.kind !== Kind.VariableDeclaration || member.symbol === null || !initializes(member, isStatic))
        continue;
      if ((member.symbol.flags & Flag.Final) === 0 || member.initializer !== null) continue;
      this.track(member.symbol);
      fields.push(member.symbol);
    }
    return fields;
  }

  private visitInitializers(tree: ClassDeclaration, isStatic: boolean): void {
    for (const member of tree.members) {
      if (!initializes(member, isStatic)) continue;
      if (member.kind === Kind.Initializer) this.visitScope(member.body.statements);
      else if (member.initializer !== null) this.visitExpression(member.initializer);
    }
  }

  private visitMethod(tree: MethodDeclaration, body: Block): void {
    const { assigned, unassigned, firstField } = this;
    const mark = this.exits.length;
    this.keepsReturns = isConstructor(tree);
    if (!this.keepsReturns) this.firstField = this.nextIndex;
    this.visitScope(body.statements);
    if (this.keepsReturns) this.checkFieldsAtEnd(tree, body, mark);
    this.exits.length = mark;
    this.assigned = assigned;
    this.unassigned = unassigned;
    this.firstField = firstField;
  }

  protected override afterConstructorCall(tree: ConstructorCall): void {
    if (!tree.isSuper) {
      for (const field of this.finalFields) {
        if (!has(this.unassigned, field.flowIndex)) this.log.error(tree, "var.might.already.be.assigned", field);
        this.markAssigned(field);
      }
    } else if (this.current !== null && (this.finalFields.length > 0 || !this.areInitializersVisited)) {
      this.areInitializersVisited = true;
      this.visitInitializers(this.current, false);
    }
  }

  private checkFieldsAtEnd(tree: MethodDeclaration, body: Block, mark: number): void {
    const flags = tree.modifiers.flags | (tree.symbol?.flags ?? 0);
    const isGeneratedCanonical = isGenerated(tree) && (flags & Flag.Canonical) !== 0;
    // These assign the fields of their record after their bodies.
    if ((flags & Flag.CompactConstructor) !== 0 || isGeneratedCanonical) return;
    for (const field of this.finalFields) {
      if (!isGenerated(tree)) this.requireAssigned(closingBrace(body), field);
      else if (!has(this.assigned, field.flowIndex)) {
        this.log.error(
          nameSpan(field),
          this.current?.name === ""
            ? "var.might.not.have.been.initialized"
            : "var.not.initialized.in.default.constructor",
          field,
        );
      }
    }
    for (const exit of this.exits.slice(mark)) {
      this.assigned = exit.assigned;
      for (const field of this.finalFields) this.requireAssigned(exit.jump, field);
    }
  }
}
