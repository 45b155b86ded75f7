// Checks that every checked exception is caught or declared, and that every catch clause can catch (JLS 11.2).

import { type Diagnostic, fragment } from "../../diagnostics/diagnostic.ts";
import type { Context } from "../../model/context.ts";
import { intersection, isCoveredBy, thrownByClose, union, withException } from "../../model/exception-sets.ts";
import { containsError } from "../../model/substitution.ts";
import { isSubtype, isUncheckedException } from "../../model/subtyping.ts";
import type { JavaSymbol } from "../../model/symbols.ts";
import { MethodType, NO_TYPES, type Type, TypeKind } from "../../model/types.ts";
import {
  type Block,
  type Catch,
  type ClassDeclaration,
  type Expression,
  type If,
  isStepOperator,
  Kind,
  type Lambda,
  type MethodDeclaration,
  type Node,
  type Statement,
  skipParentheses,
  type Throw,
  type Try,
  type TypeTree,
  type VariableDeclaration,
} from "../../syntax/tree.ts";
import { forEachChild, walkTree } from "../../syntax/walk.ts";
import { initializes, isConstructor, isGenerated } from "./members.ts";
import { canCompleteNormally, Reachability } from "./reachability.ts";
import { lintResources } from "./try-lint.ts";

/** A checked exception, and the place that throws it. */
interface Raised {
  readonly type: Type;
  readonly at: Node;
  readonly isFromClose: boolean;
}

interface OpenCatch {
  readonly clause: Catch;
  /** What a `throw` of the clause's parameter throws, if that is never assigned (JLS 11.2.2). */
  readonly rethrown: readonly Type[];
}

function alternativesOf({ parameter }: Catch): readonly TypeTree[] {
  return parameter.typeTree.kind === Kind.UnionTypeTree ? parameter.typeTree.alternatives : [parameter.typeTree];
}

function typesCaughtBy(clause: Catch): Type[] {
  return alternativesOf(clause).map((tree: TypeTree): Type => tree.type);
}

function isAssignedIn(body: Block, variable: JavaSymbol | null): boolean {
  let isAssigned = false;
  walkTree(body, (node: Node): boolean => {
    const isStep = node.kind === Kind.Unary && isStepOperator(node.operator);
    const target = node.kind === Kind.Assignment ? skipParentheses(node.target) : isStep ? node.operand : null;
    isAssigned ||= target?.kind === Kind.Identifier && target.symbol === variable;
    return !isAssigned;
  });
  return isAssigned;
}

function isConstructorMember(member: Node): member is MethodDeclaration {
  return member.kind === Kind.MethodDeclaration && isConstructor(member);
}

/** JLS 15.9.5.1. */
function declareThrown({ symbol }: MethodDeclaration, thrown: readonly Type[]): void {
  if (symbol === null || thrown.length === 0) return;
  const { typeParameters, parameters, result } = symbol.type;
  symbol.rawType = new MethodType(typeParameters, parameters, result, thrown);
  symbol.erasureCache = null;
}

export class ExceptionAnalysis {
  /** What this analysis reports. javac shows it after the errors of definite assignment. */
  readonly postponed: Diagnostic[] = [];
  /** What has been thrown and not yet caught. Each construct looks at the part that its own code added. */
  private readonly raised: Raised[] = [];
  private readonly openCatches: OpenCatch[] = [];
  /** The outer links of the left-leaning chains being visited. */
  private readonly chain: Expression[] = [];
  /** What the instance initializers throw; it counts at each call of a superclass constructor. */
  private raisedByInitializers: readonly Raised[] = NO_TYPES;
  /** In the initializers of an anonymous class: its constructor's `throws` clause so far, in javac's order. */
  private inferred: readonly Type[] | null = null;
  private readonly reachability: Reachability;
  private readonly visitChild = (node: Node): void => this.visit(node);

  /** Unless `isChecking`, nothing is reported, and lambdas and classes are left out. */
  constructor(
    private readonly context: Context,
    private readonly isChecking: boolean,
  ) {
    this.reachability = new Reachability(context);
  }

  thrownBy(body: Expression | Block): Type[] {
    this.visit(body);
    return [...this.typesSince(0, NO_TYPES)];
  }

  visitClass(tree: ClassDeclaration): void {
    if (!this.isChecking || tree.symbol === null) return;
    const { raisedByInitializers: outerInitializers, inferred: outerInferred } = this;
    const implicit = tree.name === "" ? tree.members.find(isConstructorMember) : undefined;
    this.inferred = null;
    const mark = this.raised.length;
    for (const member of tree.members) if (member.kind === Kind.ClassDeclaration) this.visitClass(member);
    if (implicit !== undefined) this.inferred = union(NO_TYPES, implicit.symbol?.type.thrown ?? NO_TYPES);
    const staticsComplete = this.visitInitializers(tree, true, true);
    this.visitInitializers(tree, false, staticsComplete);
    this.raisedByInitializers = this.raised.splice(mark);
    const byInitializers = this.raisedByInitializers;
    const { inferred } = this;
    this.inferred = null;
    for (const member of tree.members) {
      if (member.kind !== Kind.MethodDeclaration) continue;
      if (member === implicit) declareThrown(member, inferred ?? NO_TYPES);
      else this.visitMethod(member);
    }
    this.inferred = outerInferred && (inferred === null ? outerInferred : union(inferred, outerInferred));
    // What the initializers of an anonymous class throw is thrown where it is created.
    if (tree.name === "") this.raised.push(...byInitializers);
    this.raisedByInitializers = outerInitializers;
  }

  private visitInitializers(tree: ClassDeclaration, isStatic: boolean, isReachable: boolean): boolean {
    let completes = isReachable;
    for (const member of tree.members) {
      if (!initializes(member, isStatic)) continue;
      const mark = this.raised.length;
      const logMark = this.context.log.entries.length;
      if (member.kind === Kind.Initializer) completes = this.reachability.checkInitializer(member.body, !completes);
      this.visit(member.kind === Kind.Initializer ? member.body : member);
      this.sortReported(logMark);
      if (isStatic) this.reportUncaught(mark, NO_TYPES, null);
    }
    return completes;
  }

  private visitMethod(tree: MethodDeclaration): void {
    if (tree.body === null || tree.symbol === null) return;
    const mark = this.raised.length;
    const logMark = this.context.log.entries.length;
    const { result, thrown } = tree.symbol.type;
    this.reachability.checkBody(tree.body, result.kind !== TypeKind.Void);
    this.visitAll(tree.body.statements);
    this.sortReported(logMark);
    this.reportUncaught(mark, thrown, tree);
  }

  /** A body's reachability is checked before that of the bodies inside it; this restores the order of the source. */
  private sortReported(logMark: number): void {
    const log = this.context.log;
    if (log.entries.length < logMark + 2) return;
    log.restore(
      log.takeSince(logMark).sort((a: Diagnostic, b: Diagnostic): number => (a.span?.pos ?? 0) - (b.span?.pos ?? 0)),
    );
  }

  private visitAll(nodes: readonly Node[]): void {
    for (let i = 0; i < nodes.length; i++) this.visit(nodes[i]);
  }

  private visit(tree: Node): void {
    switch (tree.kind) {
      case Kind.Identifier:
      case Kind.Literal:
      case Kind.This:
      case Kind.ClassLiteral:
      case Kind.TypePattern:
      case Kind.RecordPattern:
        break;
      case Kind.Call:
      case Kind.Binary:
      case Kind.FieldAccess:
        this.visitChain(tree);
        break;
      case Kind.Block:
        this.visitAll(tree.statements);
        break;
      case Kind.ExpressionStatement:
      case Kind.Parenthesized:
      case Kind.Cast:
      case Kind.InstanceOf:
        this.visit(tree.expression);
        break;
      case Kind.VariableDeclaration:
        if (tree.initializer !== null) this.visit(tree.initializer);
        break;
      case Kind.If:
        this.visitIf(tree);
        break;
      case Kind.ConstructorCall:
        forEachChild(tree, this.visitChild);
        this.raiseAll(tree.methodType, tree);
        if (tree.isSuper) this.raised.push(...this.raisedByInitializers);
        break;
      case Kind.New:
        if (tree.outer !== null) this.visit(tree.outer);
        this.visitAll(tree.args);
        this.raiseAll(tree.methodType, tree);
        if (tree.body !== null) this.visitClass(tree.body);
        break;
      case Kind.Throw:
        this.visitThrow(tree);
        break;
      case Kind.Try:
        this.visitTry(tree);
        break;
      case Kind.Lambda:
        if (this.isChecking) this.visitLambda(tree);
        break;
      case Kind.SwitchExpression:
        if (this.isChecking) this.reachability.checkSwitchExpression(tree);
        forEachChild(tree, this.visitChild);
        break;
      case Kind.ClassDeclaration:
        this.visitClass(tree);
        break;
      default:
        forEachChild(tree, this.visitChild);
    }
  }

  private visitChain(last: Expression): void {
    const chain = this.chain;
    const base = chain.length;
    let link: Expression | null = last;
    while (link !== null) {
      if (link.kind === Kind.FieldAccess) link = link.receiver;
      else if (link.kind === Kind.Call || link.kind === Kind.Binary) {
        chain.push(link);
        link = link.kind === Kind.Call ? link.receiver : link.left;
      } else {
        this.visit(link);
        break;
      }
    }
    while (chain.length > base) {
      const outer = chain.pop();
      if (outer?.kind === Kind.Binary) this.visit(outer.right);
      else if (outer?.kind === Kind.Call) {
        this.visitAll(outer.args);
        this.raiseAll(outer.methodType, outer);
      }
    }
  }

  private visitIf(first: If): void {
    let link: Statement | null = first;
    for (; link?.kind === Kind.If; link = link.whenFalse) {
      this.visit(link.condition);
      this.visit(link.whenTrue);
    }
    if (link !== null) this.visit(link);
  }

  private visitLambda(tree: Lambda): void {
    if (tree.functionType === null) return;
    const mark = this.raised.length;
    if (tree.body.kind === Kind.Block) this.reachability.checkBody(tree.body, false);
    const { inferred } = this;
    this.inferred = null;
    this.visit(tree.body);
    this.inferred = inferred;
    this.reportUncaught(mark, tree.functionType.thrown, tree);
  }

  private raise(type: Type, at: Node, isFromClose: boolean): void {
    if (type.kind === TypeKind.None || isUncheckedException(this.context.known, type)) return;
    this.raised.push({ type, at, isFromClose });
    this.inferred &&= withException(this.inferred, type);
  }

  private raiseAll(method: MethodType | null, at: Node): void {
    if (method === null) return;
    for (let i = 0; i < method.thrown.length; i++) this.raise(method.thrown[i], at, false);
  }

  private visitThrow(tree: Throw): void {
    this.visit(tree.exception);
    const operand = skipParentheses(tree.exception);
    const symbol = operand.kind === Kind.Identifier ? operand.symbol : null;
    const open = this.openCatches.find(
      ({ clause }: OpenCatch): boolean => symbol !== null && clause.parameter.symbol === symbol,
    );
    if (open === undefined || isAssignedIn(open.clause.body, symbol)) this.raise(tree.exception.type, tree, false);
    else for (const type of open.rethrown) this.raise(type, tree, false);
  }

  private typesSince(mark: number, initial: readonly Type[]): readonly Type[] {
    let types = initial;
    for (let i = mark; i < this.raised.length; i++) types = withException(types, this.raised[i].type);
    return types;
  }

  private removeCovered(mark: number, handled: readonly Type[]): void {
    let kept = mark;
    for (let i = mark; i < this.raised.length; i++) {
      if (!isCoveredBy(this.raised[i].type, handled)) this.raised[kept++] = this.raised[i];
    }
    this.raised.length = kept;
  }

  private visitTry(tree: Try): void {
    const mark = this.raised.length;
    const before = this.restartInferred(NO_TYPES);
    if (tree.resources.length > 0) this.visitResources(tree);
    this.visitAll(tree.body.statements);
    const byBody = this.restartInferred(before);
    if (tree.catches.length > 0) this.visitCatches(tree.catches, mark);
    let byCatches: readonly Type[] = NO_TYPES;
    if (tree.finalizer !== null) {
      const { statements } = tree.finalizer;
      const completes = this.isChecking ? tree.finallyCompletesNormally : canCompleteNormally(statements);
      if (!completes) this.raised.length = mark;
      byCatches = this.restartInferred(NO_TYPES);
      this.visitAll(statements);
      if (!completes) {
        this.inferred &&= union(this.inferred, before);
        return;
      }
    }
    this.inferred &&= union(union(this.inferred, this.uncaughtBy(tree, byBody)), byCatches);
  }

  /** Gives what was inferred until now. */
  private restartInferred(types: readonly Type[]): readonly Type[] {
    const { inferred } = this;
    this.inferred &&= types;
    return inferred ?? NO_TYPES;
  }

  /** javac assumes that any `try` block can throw RuntimeException and Error. */
  private uncaughtBy({ catches }: Try, byBody: readonly Type[]): readonly Type[] {
    const { runtimeException, error } = this.context.known;
    const caught = catches.flatMap(typesCaughtBy);
    return union(byBody, [runtimeException, error]).filter((type: Type): boolean => !isCoveredBy(type, caught));
  }

  private visitResources(tree: Try): void {
    this.visitAll(tree.resources);
    for (const resource of tree.resources) {
      const type = resource.kind === Kind.VariableDeclaration ? resource.symbol?.type : resource.type;
      if (type !== undefined)
        for (const thrown of thrownByClose(this.context.known, type)) this.raise(thrown, resource, true);
    }
    if (this.isChecking && this.context.log.isLintOn("try")) lintResources(this.context, tree);
  }

  private visitCatches(catches: readonly Catch[], mark: number): void {
    const { runtimeException, error } = this.context.known;
    const thrown = this.typesSince(mark, [runtimeException, error]);
    this.removeCovered(mark, catches.flatMap(typesCaughtBy));
    const caught: Type[] = [];
    for (const clause of catches) {
      const stillThrown = thrown.filter((type: Type): boolean => !isCoveredBy(type, caught));
      const alternatives = alternativesOf(clause);
      for (const alternative of alternatives) {
        if (containsError(alternative.type)) continue;
        if (this.isChecking)
          this.checkCatch(alternatives.length > 1 ? alternative : clause, alternative.type, thrown, caught);
        caught.push(alternative.type);
      }
      this.openCatches.push({ clause, rethrown: intersection(typesCaughtBy(clause), stillThrown) });
      this.visitAll(clause.body.statements);
      this.openCatches.pop();
    }
  }

  private checkCatch(tree: Catch | TypeTree, type: Type, thrown: readonly Type[], caught: readonly Type[]): void {
    const { log, known } = this.context;
    const logMark = log.entries.length;
    const at = tree.kind === Kind.Catch ? { pos: tree.pos, start: tree.start, end: tree.parameter.end + 1 } : tree;
    if (isCoveredBy(type, caught)) {
      log.error(at, "except.already.caught", type);
    } else if (!isSubtype(known.exception, type)) {
      const catchable = intersection([type], thrown);
      if (catchable.length === 0 && !isUncheckedException(known, type))
        log.error(at, "except.never.thrown.in.try", type);
      else if (catchable.every((candidate: Type): boolean => isCoveredBy(candidate, caught))) {
        log.warning(at, catchable.length === 1 ? "unreachable.catch" : "unreachable.catch.1", catchable);
      }
    }
    if (log.entries.length > logMark) this.postponed.push(...log.takeSince(logMark));
  }

  private reportUncaught(mark: number, declared: readonly Type[], owner: MethodDeclaration | Lambda | null): void {
    if (this.raised.length === mark) return;
    const log = this.context.log;
    const logMark = log.entries.length;
    this.removeCovered(mark, declared);
    for (const { type, at, isFromClose } of this.raised.splice(mark)) {
      const isInDefault = owner?.kind === Kind.MethodDeclaration && isGenerated(owner);
      if (isInDefault && at.kind === Kind.ConstructorCall) {
        log.error(owner, "unreported.exception.default.constructor", type);
        continue;
      }
      const error = isFromClose
        ? log.error(at, "unreported.exception.implicit.close", type, nameOf(at))
        : log.error(at, "unreported.exception.need.to.catch.or.throw", type);
      if (owner?.kind === Kind.Lambda) error.withHelp(fragment("help.catch.in.lambda", owner.type));
      else if (owner !== null && !isInDefault) error.withHelp(fragment("help.catch.or.declare", type));
    }
    this.postponed.push(...log.takeSince(logMark));
  }
}

function nameOf(resource: Node | VariableDeclaration): string {
  return "name" in resource ? String(resource.name) : "this";
}
