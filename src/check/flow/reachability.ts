// Which statements are reachable and can complete normally (JLS 14.22). It looks at statements alone and matches jumps
// by their labels, so it also works on trees that are not attributed yet.

import { fragment } from "../../diagnostics/diagnostic.ts";
import type { Context } from "../../model/context.ts";
import { TypeKind } from "../../model/types.ts";
import {
  type Block,
  type Break,
  type Case,
  type CaseLabel,
  type Continue,
  type Do,
  type Expression,
  type For,
  type If,
  isPattern,
  Kind,
  type Labeled,
  type Statement,
  type SwitchExpression,
  type SwitchStatement,
  skipParentheses,
  type Try,
  type While,
} from "../../syntax/tree.ts";
import type { Name } from "../../text/source-file.ts";
import { checkExhaustive } from "./exhaustiveness.ts";
import { closingBrace } from "./members.ts";

/** Where paths join, the greater value holds. */
const enum Reach {
  No,
  /** Unreachable and reported: nothing more is said, either way. */
  Reported,
  Yes,
}

const NO_LABELS: readonly Name[] = [];

/** Null if the condition is not a constant. */
export function constantCondition(condition: Expression): boolean | null {
  const value = condition.constant ?? skipParentheses(condition).constant;
  return typeof value === "boolean" ? value : null;
}

function hasLabel(tree: SwitchStatement, test: (label: CaseLabel) => boolean): boolean {
  return tree.cases.some((clause: Case): boolean => clause.labels.some(test));
}

function isDefault(label: CaseLabel): boolean {
  return label.kind === Kind.DefaultLabel;
}

function isPatternOrNull(label: CaseLabel): boolean {
  if (label.kind === Kind.DefaultLabel) return false;
  return (
    isPattern(label) ||
    label.type.kind === TypeKind.Null ||
    (label.kind === Kind.Literal && label.typeKind === TypeKind.Null)
  );
}

export function canCompleteNormally(statements: readonly Statement[]): boolean {
  if (statements.length === 0) return true;
  const last = statements[statements.length - 1].kind;
  if (last === Kind.Return || last === Kind.Throw || last === Kind.Break || last === Kind.Yield) return false;
  return new Reachability(null).completes(statements);
}

/** Has this loop or labeled statement a reachable `break` whose target it is (JLS 6.3.2)? */
export function breaksOutOf(statement: Statement): boolean {
  return new Reachability(null).isBroken(statement);
}

export class Reachability {
  private reach: Reach = Reach.Yes;
  /** The jumps whose targets have not ended yet. */
  private readonly jumps: (Break | Continue)[] = [];
  /** Why the current point is unreachable: the statement that cannot complete, or a false condition. */
  private obstacle: Statement | Expression | null = null;
  private lastBroken: Statement | null = null;

  /** Without a context, nothing is reported and the tree is not changed. */
  constructor(private readonly context: Context | null) {}

  completes(statements: readonly Statement[]): boolean {
    this.reach = Reach.Yes;
    this.visitAll(statements);
    this.jumps.length = 0;
    return (this.reach as Reach) !== Reach.No;
  }

  isBroken(statement: Statement): boolean {
    this.visit(statement, NO_LABELS);
    return this.lastBroken === statement;
  }

  checkBody(body: Block, returnsValue: boolean): void {
    this.completes(body.statements);
    if (returnsValue && this.reach === Reach.Yes) this.context?.log.error(closingBrace(body), "missing.ret.stmt");
  }

  /** `isAfterDeadEnd` says that the initializer before it cannot complete. Tells whether this one can. */
  checkInitializer(body: Block, isAfterDeadEnd: boolean): boolean {
    if (isAfterDeadEnd) this.context?.log.error(body, "unreachable.stmt");
    if (this.completes(body.statements)) return true;
    if (!isAfterDeadEnd) this.context?.log.error(body, "initializer.must.be.able.to.complete.normally");
    return false;
  }

  checkSwitchExpression(tree: SwitchExpression): void {
    this.reach = Reach.No;
    for (const clause of tree.cases) {
      this.visitCase(clause);
      if ((this.reach as Reach) !== Reach.Yes) continue;
      if (clause.isArrow) this.context?.log.error(closingBrace(clause), "rule.completes.normally");
      else if (clause === tree.cases[tree.cases.length - 1]) {
        this.context?.log.error(closingBrace(tree), "switch.expression.completes.normally");
      }
    }
    if (this.context !== null) checkExhaustive(this.context, tree);
  }

  private visitAll(statements: readonly Statement[]): void {
    for (let i = 0; i < statements.length; i++) this.visit(statements[i], NO_LABELS);
  }

  private stop(obstacle: Statement | Expression): void {
    this.reach = Reach.No;
    this.obstacle = obstacle;
  }

  /** `labels` are those directly on the statement. */
  private visit(tree: Statement, labels: readonly Name[]): void {
    if (this.reach === Reach.No) this.reportUnreachable(tree);
    switch (tree.kind) {
      case Kind.Block:
        this.visitAll(tree.statements);
        break;
      case Kind.If:
        this.visitIf(tree);
        break;
      case Kind.Return:
      case Kind.Throw:
      case Kind.Yield:
        this.stop(tree);
        break;
      case Kind.Break:
      case Kind.Continue:
        this.jumps.push(tree);
        this.stop(tree);
        break;
      case Kind.While:
      case Kind.For:
      case Kind.Do:
        this.visitLoop(tree, labels);
        break;
      case Kind.ForEach: {
        const mark = this.jumps.length;
        this.visit(tree.body, NO_LABELS);
        this.landContinues(mark, labels);
        this.landBreaks(mark, tree, null);
        this.reach = Reach.Yes;
        break;
      }
      case Kind.Labeled:
        this.visitLabeled(tree, labels);
        break;
      case Kind.SwitchStatement:
        this.visitSwitch(tree);
        break;
      case Kind.Try:
        this.visitTry(tree);
        break;
      case Kind.Synchronized:
        this.visitAll(tree.body.statements);
        break;
    }
  }

  private reportUnreachable(tree: Statement): void {
    const { context, obstacle } = this;
    if (tree.kind !== Kind.Empty) this.reach = Reach.Reported;
    if (context === null || obstacle === null) return;
    const reason = reasonFor(obstacle);
    context.log.error(tree, "unreachable.stmt").withRelated(obstacle, fragment(`unreachable.${reason}`));
    const facts = { reason, causeStart: obstacle.start, causeEnd: obstacle.end };
    context.notes?.push({ topic: "unreachable", file: context.log.file, span: tree, facts });
  }

  /** Unlike a loop, an `if` is taken to go either way even when its condition is constant. */
  private visitIf(first: If): void {
    let atEnd = Reach.No;
    let link: Statement | null = first;
    for (; link?.kind === Kind.If; link = link.whenFalse) {
      this.noteConstantIf(link);
      this.visit(link.whenTrue, NO_LABELS);
      atEnd = Math.max(atEnd, this.reach);
      this.reach = Reach.Yes;
    }
    if (link !== null) this.visit(link, NO_LABELS);
    this.reach = Math.max(atEnd, this.reach);
    this.obstacle = first;
  }

  private noteConstantIf(tree: If): void {
    if (this.context === null || this.context.notes === null) return;
    const value = constantCondition(tree.condition);
    if (value === null) return;
    const facts = { reason: "if.ignores.constant", condition: value };
    this.context.notes.push({ topic: "reachable", file: this.context.log.file, span: tree, facts });
  }

  private visitLoop(tree: While | For | Do, labels: readonly Name[]): void {
    const mark = this.jumps.length;
    const constant = tree.condition === null ? true : constantCondition(tree.condition);
    if (tree.kind !== Kind.Do) this.reach = Reach.Yes;
    if (tree.kind !== Kind.Do && constant === false) this.stop(tree.condition ?? tree);
    this.visit(tree.body, NO_LABELS);
    this.landContinues(mark, labels);
    if (constant === true) this.stop(tree);
    else if (tree.kind !== Kind.Do) this.reach = Reach.Yes;
    this.landBreaks(mark, tree, null);
  }

  private visitLabeled(tree: Labeled, labels: readonly Name[]): void {
    const mark = this.jumps.length;
    this.visit(tree.body, [...labels, tree.label]);
    this.landBreaks(mark, tree, tree.label);
  }

  private visitCase(clause: Case): void {
    this.reach = Reach.Yes;
    this.visitAll(clause.statements);
  }

  private visitSwitch(tree: SwitchStatement): void {
    const mark = this.jumps.length;
    let afterRules = Reach.No;
    for (let i = 0; i < tree.cases.length; i++) {
      const clause = tree.cases[i];
      this.visitCase(clause);
      if (clause.isArrow) {
        if (this.reach !== Reach.No) afterRules = Reach.Yes;
      } else if (this.reach === Reach.Yes && clause.statements.length > 0 && i + 1 < tree.cases.length) {
        if (this.context?.log.isLintOn("fallthrough")) {
          this.context.log.lint("fallthrough", tree.cases[i + 1], "possible.fall-through.into.case");
        }
      }
    }
    const mustBeExhaustive = tree.hasUnconditionalLabel || tree.hasPatterns || hasLabel(tree, isPatternOrNull);
    if (mustBeExhaustive && this.context !== null) checkExhaustive(this.context, tree);
    this.reach = mustBeExhaustive || hasLabel(tree, isDefault) ? Math.max(this.reach, afterRules) : Reach.Yes;
    this.obstacle = tree;
    this.landBreaks(mark, tree, null);
  }

  private visitTry(tree: Try): void {
    const mark = this.jumps.length;
    this.visitAll(tree.body.statements);
    let atEnd = this.reach;
    for (const clause of tree.catches) {
      this.reach = Reach.Yes;
      this.visitAll(clause.body.statements);
      atEnd = Math.max(atEnd, this.reach);
    }
    if (tree.finalizer !== null) {
      const jumpsBefore = this.jumps.length;
      this.reach = Reach.Yes;
      this.visitAll(tree.finalizer.statements);
      const isDeadEnd = (this.reach as Reach) === Reach.No;
      if (this.context !== null) tree.finallyCompletesNormally = !isDeadEnd;
      if (isDeadEnd) {
        this.jumps.splice(mark, jumpsBefore - mark);
        this.context?.log.lint("finally", closingBrace(tree.finalizer), "finally.cannot.complete");
        return;
      }
    }
    this.reach = atEnd;
    this.obstacle = tree;
  }

  private landBreaks(mark: number, target: Statement, label: Name | null): void {
    let kept = mark;
    for (let i = mark; i < this.jumps.length; i++) {
      const jump = this.jumps[i];
      if (jump.kind !== Kind.Break || jump.label !== label) this.jumps[kept++] = jump;
    }
    if (this.keepJumps(kept)) this.lastBroken = target;
  }

  private landContinues(mark: number, labels: readonly Name[]): void {
    let kept = mark;
    for (let i = mark; i < this.jumps.length; i++) {
      const jump = this.jumps[i];
      if (jump.kind !== Kind.Continue || (jump.label !== null && !labels.includes(jump.label)))
        this.jumps[kept++] = jump;
    }
    this.keepJumps(kept);
  }

  /** Tells whether any jump was taken off the list, and so lands here. */
  private keepJumps(count: number): boolean {
    if (count === this.jumps.length) return false;
    this.jumps.length = count;
    this.reach = Reach.Yes;
    return true;
  }
}

function reasonFor(obstacle: Statement | Expression): "jump" | "endless.loop" | "every.branch" | "false.condition" {
  switch (obstacle.kind) {
    case Kind.Return:
    case Kind.Throw:
    case Kind.Yield:
    case Kind.Break:
    case Kind.Continue:
      return "jump";
    case Kind.While:
    case Kind.For:
    case Kind.Do:
      return "endless.loop";
    case Kind.If:
    case Kind.SwitchStatement:
    case Kind.Try:
      return "every.branch";
    default:
      return "false.condition";
  }
}
