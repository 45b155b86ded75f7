// Rewrites the lowered code of one member as statements that javac accepts.

import { firstOperand, newLocal } from "../lower/shared/builder.ts";
import { present } from "../lower/shared/lowering.ts";
import { Rewriter } from "../lower/shared/rewriter.ts";
import { unboxedType } from "../model/conversions.ts";
import { erasedSignature, erasure } from "../model/erasure.ts";
import { Flag } from "../model/flags.ts";
import { isString } from "../model/subtyping.ts";
import { type ClassSymbol, Role } from "../model/symbols.ts";
import { BOOLEAN, isReference, type Type } from "../model/types.ts";
import {
  type Block,
  type Case,
  type ClassDeclaration,
  type Expression,
  type If,
  InferredTypeTree,
  Kind,
  type MemberDeclaration,
  NO_NODES,
  type Statement,
  skipParentheses,
  type Try,
  type VariableDeclaration,
} from "../syntax/tree.ts";
import { writeClass, writeVariableType } from "./classes.ts";
import type { Draft } from "./draft.ts";
import { withGenericCast, writeExpression } from "./expressions.ts";
import { Flow } from "./flow.ts";
import { isConstructorCall, keepCatchesLegal, rethrowingUnchecked } from "./helpers.ts";
import { writeLoop } from "./loops.ts";
import { unfold } from "./sequences.ts";
import { writeSwitchStatement } from "./switches.ts";

export class CodeWriter extends Rewriter {
  readonly flow: Flow = new Flow();
  /** Where statements go that must run before the current one; null where none can stand. */
  before: Statement[] | null = null;
  /** What calls throw only because a type variable was erased. */
  erasedExceptions: Type[] = [];
  private keptResult: Type | null = null;

  constructor(
    readonly draft: Draft,
    readonly cls: ClassSymbol,
  ) {
    super();
  }

  override class(node: ClassDeclaration): void {
    writeClass(this.draft, node);
  }

  override member(node: MemberDeclaration): void {
    if (node.kind === Kind.MethodDeclaration && this.draft.keptResults.has(node))
      this.keptResult = present(node.symbol).type.result;
    super.member(node);
    if (node.kind === Kind.MethodDeclaration && node.body !== null) {
      rethrowingUnchecked(this, node.body, erasedSignature(present(node.symbol)).thrown);
    } else if (node.kind === Kind.Initializer) {
      rethrowingUnchecked(this, node.body, []);
      const statements = [...node.body.statements];
      this.letComplete(statements);
      node.body.statements = statements;
    }
  }

  override variable(node: VariableDeclaration): void {
    writeVariableType(this.draft, node);
    if (node.initializer === null) return;
    node.initializer = withGenericCast(this.draft, present(node.symbol), this.expression(node.initializer));
  }

  override expression(node: Expression): Expression {
    return writeExpression(this, node);
  }

  /** The default treatment: each operand is written in turn. */
  withOperands(node: Expression): Expression {
    this.operands(node);
    return node;
  }

  override block(node: Block): void {
    node.matchHandler = null;
    node.statements = this.statements(node.statements);
  }

  override case(node: Case): void {
    super.case(node);
  }

  /** Like the code generator, drops what follows a statement that cannot complete. */
  override statements(list: readonly Statement[]): Statement[] {
    const outer = this.before;
    const result: Statement[] = [];
    this.before = result;
    for (const statement of list) {
      if (isConstructorCall(statement)) this.letComplete(result);
      if (this.flow.allComplete(result)) this.write(statement, result);
      else if (statement.kind === Kind.VariableDeclaration) {
        // A later case of the same switch may use it.
        statement.initializer = null;
        this.variable(statement);
        result.splice(-1, 0, statement);
      }
    }
    this.before = outer;
    return result;
  }

  /** Where the language demands code after a statement that cannot complete, `if (true)` lets it (JLS 14.22). */
  letComplete(statements: Statement[]): void {
    const { build } = this.draft;
    if (!this.flow.allComplete(statements)) statements.push(build.if(build.boolean(true), present(statements.pop())));
  }

  override statement(node: Statement): Statement {
    const written = this.statements([node]);
    return written.length === 1 && written[0].kind !== Kind.VariableDeclaration
      ? written[0]
      : this.draft.build.block(written);
  }

  /** Writes an expression that is evaluated first in its statement, so that its own statements can go before. */
  leading(node: Expression): Expression {
    return this.expression(unfold(this, node));
  }

  write(node: Statement, out: Statement[]): void {
    const { flow, draft } = this;
    switch (node.kind) {
      case Kind.Empty:
        return;
      case Kind.Block:
        this.block(node);
        // A block that lowering made needs no braces unless it scopes a variable of the source.
        if (node.end === 0 && !node.statements.some(declaresSourceName)) out.push(...node.statements);
        else out.push(node);
        return;
      case Kind.ExpressionStatement:
        node.expression = skipParentheses(this.leading(node.expression));
        if (node.expression.kind === Kind.Cast) node.expression = node.expression.expression;
        if (isStatementExpression(node.expression) || !draft.isLegal) out.push(node);
        return;
      case Kind.VariableDeclaration:
        if (node.name === "" && node.initializer === null) return;
        // A pattern's variable is now declared ahead of any loop that stores it.
        if (node.symbol?.role === Role.Binding) {
          node.modifiers = draft.build.modifiers(0);
          const { type } = node.symbol;
          if (node.typeTree.kind === Kind.InferredTypeTree)
            node.typeTree = draft.build.typeTree(draft.isDenotable(type) ? type : erasure(type));
        }
        if (node.initializer !== null) node.initializer = unfold(this, node.initializer);
        this.variable(node);
        if (!draft.isErased && node.initializer !== null && present(node.symbol).flags & Flag.Synthetic)
          inferType(node);
        break;
      case Kind.Return:
      case Kind.Yield:
        node.value &&= this.leading(node.value);
        if (node.kind === Kind.Return && this.keptResult !== null)
          node.value &&= draft.build.at(node).cast(this.keptResult, node.value);
        if (node.kind === Kind.Yield && readsAsCall(node.value) && draft.isDenotable(node.value.type)) {
          node.value = draft.build.at(node).cast(node.value.type, node.value);
        }
        flow.jumps.push(node.kind === Kind.Yield ? node.target : null);
        break;
      case Kind.Break:
        flow.break(node, present(node.target));
        break;
      case Kind.Continue: {
        const body = flow.continue(node, present(node.target));
        if (body === null) break;
        this.write(draft.build.at(node).break(body), out);
        return;
      }
      case Kind.If:
        this.if(node, out);
        return;
      case Kind.Labeled:
        flow.reserveLabel(node.label);
        node.body = this.statement(node.body);
        break;
      case Kind.While:
      case Kind.Do:
      case Kind.For:
      case Kind.ForEach:
        writeLoop(this, node, out);
        return;
      case Kind.SwitchStatement:
        writeSwitchStatement(this, node, out);
        return;
      case Kind.Try:
        this.tryStatement(node, out);
        return;
      default:
        this.parts(node);
    }
    out.push(node);
  }

  private if(node: If, out: Statement[]): void {
    const condition = unfold(this, node.condition);
    if (condition !== node.condition && condition.constant === false && node.whenFalse === null) return;
    node.condition = this.expression(condition);
    node.whenTrue = this.statement(node.whenTrue);
    node.whenFalse &&= this.statement(node.whenFalse);
    out.push(node);
  }

  /** Source has no `finally` that skips exceptions. If the body can only fall out, the closing simply follows it. */
  private tryStatement(node: Try, out: Statement[]): void {
    const { flow, draft } = this;
    const { build } = draft;
    const jumps = flow.jumps.length;
    this.try(node);
    if (!node.isFinallyForBodyOnly) {
      keepCatchesLegal(draft, node);
      out.push(node);
      return;
    }
    const closing = present(node.finalizer).statements;
    if (flow.jumps.length === jumps) {
      node.finalizer = null;
      out.push(node, ...(flow.completes(node) ? closing : NO_NODES));
      return;
    }
    const failed = newLocal("failed$", BOOLEAN, this.cls);
    const handler = node.catches[0].body;
    handler.statements = [build.at(node).store(failed, build.boolean(true)), ...handler.statements];
    node.finalizer = build.block([build.if(build.not(build.variable(failed)), build.block(closing))]);
    const flag = draft.remark(
      build.declare(failed, build.boolean(false)),
      "the class file needs no flag: it repeats the closing at each exit",
    );
    out.push(flag, node);
  }
}

/** javac takes `yield (new int[] {1, 2})[i]` for a call of a method `yield`, because of the comma. */
function readsAsCall(value: Expression): boolean {
  for (let first = firstOperand(value); first !== null; first = firstOperand(skipParentheses(first))) {
    const { kind } = skipParentheses(first);
    if (kind === Kind.NewArray || kind === Kind.Cast || kind === Kind.Conditional || kind === Kind.SwitchExpression)
      return true;
  }
  return false;
}

function declaresSourceName(node: Statement): boolean {
  return (
    node.kind === Kind.ClassDeclaration ||
    (node.kind === Kind.VariableDeclaration && node.initializer !== null && present(node.symbol).pos >= 0)
  );
}

export function isStatementExpression(node: Expression): boolean {
  switch (node.kind) {
    case Kind.Call:
    case Kind.ConstructorCall:
    case Kind.New:
    case Kind.NullCheck:
    case Kind.Assignment:
    case Kind.CompoundAssignment:
    case Kind.Unary:
      return true;
    default:
      return false;
  }
}

/** Without erasure a temporary must keep the generic type of its value, which only `var` can always say. */
function inferType(node: VariableDeclaration): void {
  const value = present(node.initializer);
  if (node.typeTree.kind === Kind.InferredTypeTree && value.kind !== Kind.Literal && mayBeGeneric(node.typeTree.type)) {
    node.typeTree = Object.assign(new InferredTypeTree(node.pos, true), { type: node.typeTree.type });
  }
}

function mayBeGeneric(type: Type): boolean {
  return isReference(type) && !isString(type) && unboxedType(type) === null;
}
