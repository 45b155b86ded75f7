// Reduces a tree to its outline. As the one walk that meets every body, it also hands each to the reachability analysis.

import type { Context } from "../../../model/context.ts";
import { thrownByClose } from "../../../model/exception-sets.ts";
import { Nesting } from "../../../model/symbols.ts";
import { type MethodType, NO_TYPES, type Type } from "../../../model/types.ts";
import {
  type Binary,
  type Call,
  type Catch,
  type ClassDeclaration,
  type Expression,
  Kind,
  type Lambda,
  type MethodDeclaration,
  NO_NODES,
  type Node,
  type Statement,
  skipParentheses,
  type Try,
  type TypeTree,
} from "../../../syntax/tree.ts";
import { forEachChild } from "../../../syntax/walk.ts";
import { initializes, isConstructor } from "../members.ts";
import { NestedReachability } from "../nested-reachability.ts";
import { canCompleteNormally } from "../reachability.ts";
import { type Attempt, type Body, type Handler, type Outline, type Step, StepKind } from "./outline.ts";

export function alternativesOf({ parameter: { typeTree } }: Catch): readonly TypeTree[] {
  return typeTree.kind === Kind.UnionTypeTree ? typeTree.alternatives : [typeTree];
}

export class Outliner {
  /** The `try` statements with resources that were met, each after those in its block. */
  readonly withResources: Try[] = [];
  /** Those of all the outlines under way, the innermost last. */
  private readonly steps: Step[] = [];
  /** The clauses around the code. */
  private readonly handlers: Handler[] = [];
  /** The links of left-leaning chains that wait for their left side. */
  private readonly links: (Binary | Call)[] = [];
  /** What runs after `super(…)` in the class at hand. */
  private afterSuper: Outline = NO_NODES;
  private readonly reachability: NestedReachability | null;
  private readonly visitChild = (child: Node): void => this.visit(child);

  /** Unless `isAttributed`, nested lambdas and classes are left out, and nothing is reported. */
  constructor(
    private readonly context: Context,
    isAttributed: boolean,
  ) {
    this.reachability = isAttributed ? new NestedReachability(context) : null;
  }

  outline(node: Node | null): Outline {
    const start = this.steps.length;
    this.visit(node);
    return this.takeSince(start);
  }

  private takeSince(start: number): Outline {
    return this.steps.length === start ? NO_NODES : this.steps.splice(start);
  }

  private visit(root: Node | null): void {
    const { links } = this;
    const base = links.length;
    let node = root;
    while (node !== null) {
      if (node.kind === Kind.Binary || node.kind === Kind.Call) links.push(node);
      node = this.visitUpToChain(node);
    }
    while (links.length > base) {
      const link = links.pop() as Binary | Call;
      if (link.kind === Kind.Binary) this.visit(link.right);
      else this.invoke(link, link.args, link.methodType);
    }
  }

  private visitAll(nodes: readonly Node[]): void {
    for (let i = 0; i < nodes.length; i++) this.visit(nodes[i]);
  }

  /** Returns the child that is still to be visited, if any: chains of those take no stack. */
  private visitUpToChain(node: Node): Node | null {
    switch (node.kind) {
      case Kind.Identifier:
      case Kind.Literal:
        return null;
      case Kind.Binary:
        return node.left;
      case Kind.Call:
      case Kind.FieldAccess:
        return node.receiver;
      case Kind.Parenthesized:
      case Kind.ExpressionStatement:
      case Kind.Cast:
        return node.expression;
      case Kind.VariableDeclaration:
        return node.initializer;
      case Kind.Return:
        return node.value;
      case Kind.Block:
        this.visitAll(node.statements);
        return null;
      case Kind.If:
        this.visit(node.condition);
        this.visit(node.whenTrue);
        return node.whenFalse;
      case Kind.Assignment: {
        const handler = this.handlerOf(node.target);
        if (handler !== null) handler.isParameterAssigned = true;
        this.visit(node.target);
        return node.value;
      }
      case Kind.New:
        this.visit(node.outer);
        this.invoke(node, node.args, node.methodType);
        return node.body;
      case Kind.ConstructorCall:
        this.visit(node.qualifier);
        this.invoke(node, node.args, node.methodType);
        if (node.isSuper) for (const step of this.afterSuper) this.steps.push(step);
        return null;
      case Kind.Throw: {
        this.visit(node.exception);
        const handler = this.handlerOf(node.exception);
        if (handler === null) this.addSource(node, [node.exception.type]);
        else this.steps.push({ kind: StepKind.Rethrow, at: node, handler });
        return null;
      }
      case Kind.Try:
        this.visitTry(node);
        return null;
      case Kind.SwitchExpression:
        this.reachability?.enter(node);
        forEachChild(node, this.visitChild);
        this.reachability?.leave();
        return null;
      case Kind.Lambda:
        if (this.reachability !== null) this.visitBody(node);
        return null;
      case Kind.ClassDeclaration:
        if (this.reachability !== null) this.visitClass(node);
        return null;
      default:
        forEachChild(node, this.visitChild);
        return null;
    }
  }

  private invoke(at: Node, args: readonly Expression[], type: MethodType | null): void {
    this.visitAll(args);
    if (type !== null) this.addSource(at, type.thrown);
  }

  private addSource(at: Node, types: readonly Type[]): void {
    if (types.length > 0) this.steps.push({ kind: StepKind.Source, at, types });
  }

  /** The clause whose parameter the expression names. */
  private handlerOf(expression: Expression): Handler | null {
    if (this.handlers.length === 0) return null;
    const name = skipParentheses(expression);
    if (name.kind !== Kind.Identifier) return null;
    for (const handler of this.handlers) if (handler.tree.parameter.symbol === name.symbol) return handler;
    return null;
  }

  private visitTry(tree: Try): void {
    const start = this.steps.length;
    this.visitAll(tree.resources);
    for (const resource of tree.resources) {
      const type = resource.kind === Kind.VariableDeclaration ? resource.symbol?.type : resource.type;
      if (type !== undefined) this.addSource(resource, thrownByClose(this.context.known, type));
    }
    this.visit(tree.body);
    if (tree.resources.length > 0) this.withResources.push(tree);
    const attempt: Attempt = {
      kind: StepKind.Attempt,
      tree,
      block: this.takeSince(start),
      handlers: [],
      caught: NO_TYPES,
      finalizer: NO_NODES,
      discards: tree.finalizer !== null && !this.completes(tree, tree.finalizer.statements),
      thrown: null,
    };
    for (const clause of tree.catches) {
      const types = alternativesOf(clause).map(({ type }: TypeTree): Type => type);
      const earlier = attempt.caught;
      const handler: Handler = { tree: clause, attempt, types, earlier, isParameterAssigned: false, body: NO_NODES };
      attempt.handlers.push(handler);
      attempt.caught = [...earlier, ...types];
      this.handlers.push(handler);
      handler.body = this.outline(clause.body);
      this.handlers.pop();
    }
    attempt.finalizer = this.outline(tree.finalizer);
    this.steps.push(attempt);
  }

  private completes(tree: Try, finalizer: readonly Statement[]): boolean {
    return this.reachability === null ? canCompleteNormally(finalizer) : tree.finallyCompletesNormally;
  }

  private visitBody(owner: MethodDeclaration | Lambda): void {
    this.reachability?.enter(owner);
    this.addBody(owner, this.outline(owner.body));
    this.reachability?.leave();
  }

  private addBody(owner: Body["owner"], steps: Outline): void {
    if (steps.length > 0) this.steps.push({ kind: StepKind.Body, owner, steps });
  }

  private visitClass(tree: ClassDeclaration): void {
    if (tree.symbol === null) return;
    const isAnonymous = tree.symbol.nesting === Nesting.Anonymous;
    const { afterSuper } = this;
    this.reachability?.enter(tree);
    for (const member of tree.members) if (member.kind === Kind.ClassDeclaration) this.visitClass(member);
    this.addBody(null, this.outlineInitializers(tree, true));
    const initializers = this.outlineInitializers(tree, false);
    this.afterSuper = isAnonymous ? NO_NODES : initializers;
    for (const member of tree.members) {
      if (member.kind !== Kind.MethodDeclaration || member.symbol === null) continue;
      if (isAnonymous && isConstructor(member)) {
        const superCall = this.outline(member.body);
        this.steps.push({ kind: StepKind.Creation, anonymousConstructor: member.symbol, superCall, initializers });
      } else {
        this.visitBody(member);
      }
    }
    this.reachability?.leave();
    this.afterSuper = afterSuper;
  }

  private outlineInitializers(tree: ClassDeclaration, isStatic: boolean): Outline {
    const start = this.steps.length;
    for (const member of tree.members) {
      if (!initializes(member, isStatic)) continue;
      if (member.kind === Kind.Initializer) this.reachability?.enter(member);
      this.visit(member);
      if (member.kind === Kind.Initializer) this.reachability?.leave();
    }
    return this.takeSince(start);
  }
}
