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
  type Expression,
  type If,
  isLoopStatement,
  isPattern,
  Kind,
  type Loop,
  type Node,
  type Statement,
  type SwitchExpression,
  type SwitchStatement,
  skipParentheses,
  type Try,
} from "../../syntax/tree.ts";
import { walkTree } from "../../syntax/walk.ts";
import { has, NONE, single } from "./bits.ts";
import { Completion, EXCUSED, NEVER, NORMAL, Reach } from "./completion.ts";
import { checkExhaustive } from "./exhaustiveness.ts";
import { closingBrace } from "./members.ts";

/** A statement around the code that a jump can name. Its `break` has the number `number`, and its `continue` the next. */
interface Target {
  readonly tree: Statement;
  readonly number: number;
  readonly outer: Target | null;
}

function within(outer: Target | null, tree: Statement): Target {
  return { tree, number: outer === null ? 0 : outer.number + 2, outer };
}

/** -1 if there is no such target, which attribution reports. */
function numberOf({ kind, label }: Break | Continue, innermost: Target | null): number {
  let loop: Target | null = null;
  for (let target = innermost; target !== null; target = target.outer) {
    const { tree } = target;
    if (tree.kind !== Kind.Labeled) {
      loop = tree.kind === Kind.SwitchStatement ? null : target;
      if (label === null && kind === Kind.Break) return target.number;
      if (label === null && loop !== null) return target.number + 1;
    } else if (tree.label === label) {
      if (kind === Kind.Break) return target.number;
      let body = tree.body;
      while (body.kind === Kind.Labeled) body = body.body;
      return loop?.tree === body ? loop.number + 1 : -1;
    }
  }
  return -1;
}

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
  return new Reachability(null).ofAll(statements, NORMAL, null).normally !== Reach.No;
}

/** Unlike the JLS, javac takes the end of a switch expression as reachable, even in `do return; while (switch …);`. */
function yieldsIn(condition: Expression): boolean {
  let isFound = false;
  walkTree(condition, (node: Node): boolean => {
    isFound ||= node.kind === Kind.Yield;
    const isDiscarded =
      node.kind === Kind.Try && node.finalizer !== null && !canCompleteNormally(node.finalizer.statements);
    return !isFound && !isDiscarded && node.kind !== Kind.Lambda && node.kind !== Kind.ClassDeclaration;
  });
  return isFound;
}

/** Has this loop or labeled statement a reachable `break` whose target it is (JLS 6.3.2)? */
export function breaksOutOf(statement: Statement): boolean {
  if (!isLoopStatement(statement) && statement.kind !== Kind.Labeled) return false;
  return has(new Reachability(null, true).of(statement.body, NORMAL, within(null, statement)).jumps, 0);
}

/** Each `of…` takes how the code before a statement completes, and tells how the statement itself does. */
export class Reachability {
  /** Without a context, nothing is reported and the tree is not changed. With `keepsJumps`, `finally` discards none. */
  constructor(
    private readonly context: Context | null,
    private readonly keepsJumps: boolean = false,
  ) {}

  checkBody(body: Block, returnsValue: boolean): void {
    const { normally } = this.ofAll(body.statements, NORMAL, null);
    if (returnsValue && normally === Reach.Yes) this.context?.log.error(closingBrace(body), "missing.ret.stmt");
  }

  /** `isAfterDeadEnd` says that the initializer before it cannot complete. Tells whether this one can. */
  checkInitializer(body: Block, isAfterDeadEnd: boolean): boolean {
    if (isAfterDeadEnd) this.context?.log.error(body, "unreachable.stmt");
    if (this.ofAll(body.statements, NORMAL, null).normally !== Reach.No) return true;
    if (!isAfterDeadEnd) this.context?.log.error(body, "initializer.must.be.able.to.complete.normally");
    return false;
  }

  checkSwitchExpression(tree: SwitchExpression): void {
    for (const clause of tree.cases) {
      if (this.ofAll(clause.statements, NORMAL, null).normally !== Reach.Yes) continue;
      if (clause.isArrow) this.context?.log.error(closingBrace(clause), "rule.completes.normally");
      else if (clause === tree.cases[tree.cases.length - 1]) {
        this.context?.log.error(closingBrace(tree), "switch.expression.completes.normally");
      }
    }
    if (this.context !== null) checkExhaustive(this.context, tree);
  }

  /** The result includes the jumps of `previous`. */
  ofAll(statements: readonly Statement[], previous: Completion, around: Target | null): Completion {
    let all = previous;
    for (let i = 0; i < statements.length; i++) all = all.before(this.of(statements[i], all, around));
    return all;
  }

  of(tree: Statement, previous: Completion, around: Target | null): Completion {
    if (previous.normally === Reach.No) {
      this.reportUnreachable(tree, previous.obstacle);
      // A stray semicolon excuses nothing after it: `return;; f();` has two errors.
      if (tree.kind === Kind.Empty) return previous;
    }
    const start = previous.normally === Reach.Yes ? NORMAL : EXCUSED;
    switch (tree.kind) {
      case Kind.Block:
        return this.ofAll(tree.statements, start, around);
      case Kind.Synchronized:
        return this.ofAll(tree.body.statements, start, around);
      case Kind.If:
        return this.ofIf(tree, start, around);
      case Kind.Return:
      case Kind.Throw:
      case Kind.Yield:
        return new Completion(Reach.No, NONE, tree);
      case Kind.Break:
      case Kind.Continue: {
        const number = numberOf(tree, around);
        return new Completion(Reach.No, number < 0 ? NONE : single(number), tree);
      }
      case Kind.While:
      case Kind.For:
      case Kind.Do:
      case Kind.ForEach:
        return this.ofLoop(tree, start, within(around, tree));
      case Kind.Labeled: {
        const target = within(around, tree);
        return this.of(tree.body, start, target).absorbing(target.number);
      }
      case Kind.SwitchStatement:
        return this.ofSwitch(tree, within(around, tree));
      case Kind.Try:
        return this.ofTry(tree, start, around);
      default:
        return start;
    }
  }

  private reportUnreachable(tree: Statement, obstacle: Statement | Expression | null): void {
    const { context } = this;
    if (context === null || obstacle === null) return;
    const reason = reasonFor(obstacle);
    context.log.error(tree, "unreachable.stmt").withRelated(obstacle, fragment(`unreachable.${reason}`));
    const facts = { reason, causeStart: obstacle.start, causeEnd: obstacle.end };
    context.notes?.push({ topic: "unreachable", file: context.log.file, span: tree, facts });
  }

  /** Unlike a loop, an `if` is taken to go either way even when its condition is constant. */
  private ofIf(first: If, start: Completion, around: Target | null): Completion {
    let any = NEVER;
    let link: Statement | null = first;
    for (; link?.kind === Kind.If; link = link.whenFalse) {
      this.noteConstantIf(link);
      any = any.or(this.of(link.whenTrue, link === first ? start : NORMAL, around));
    }
    any = any.or(link === null ? NORMAL : this.of(link, NORMAL, around));
    return any.ending(any.normally, first);
  }

  private noteConstantIf(tree: If): void {
    if (this.context === null || this.context.notes === null) return;
    const value = constantCondition(tree.condition);
    if (value === null) return;
    const facts = { reason: "if.ignores.constant", condition: value };
    this.context.notes.push({ topic: "reachable", file: this.context.log.file, span: tree, facts });
  }

  private ofLoop(tree: Loop, start: Completion, target: Target): Completion {
    const condition = tree.kind === Kind.ForEach ? null : tree.condition;
    const constant = condition !== null ? constantCondition(condition) : tree.kind === Kind.For ? true : null;
    const isTestedFirst = tree.kind === Kind.While || tree.kind === Kind.For;
    const entry = !isTestedFirst ? start : constant === false ? new Completion(Reach.No, NONE, condition) : NORMAL;
    const turn = this.of(tree.body, entry, target).absorbing(target.number + 1);
    const isLikeBody = tree.kind === Kind.Do && (turn.normally === Reach.Yes || !yieldsIn(tree.condition));
    const byCondition =
      constant === true ? turn.ending(Reach.No, tree) : isLikeBody ? turn : turn.ending(Reach.Yes, null);
    return byCondition.absorbing(target.number);
  }

  private ofSwitch(tree: SwitchStatement, target: Target): Completion {
    let any = NEVER;
    for (let i = 0; i < tree.cases.length; i++) {
      const clause = tree.cases[i];
      const own = this.ofAll(clause.statements, NORMAL, target);
      const next = tree.cases.at(i + 1);
      if (clause.isArrow) any = any.or(own.normally === Reach.No ? own : own.ending(Reach.Yes, null));
      else any = any.before(own);
      const fallsThrough = !clause.isArrow && own.normally === Reach.Yes && clause.statements.length > 0;
      if (fallsThrough && next !== undefined && this.context?.log.isLintOn("fallthrough")) {
        this.context.log.lint("fallthrough", next, "possible.fall-through.into.case");
      }
    }
    const mustBeExhaustive = tree.hasUnconditionalLabel || tree.hasPatterns || hasLabel(tree, isPatternOrNull);
    if (mustBeExhaustive && this.context !== null) checkExhaustive(this.context, tree);
    const alwaysChooses = tree.cases.length > 0 && (mustBeExhaustive || hasLabel(tree, isDefault));
    return any.ending(alwaysChooses ? any.normally : Reach.Yes, tree).absorbing(target.number);
  }

  private ofTry(tree: Try, start: Completion, around: Target | null): Completion {
    let any = this.ofAll(tree.body.statements, start, around);
    for (const clause of tree.catches) any = any.or(this.ofAll(clause.body.statements, NORMAL, around));
    if (tree.finalizer === null) return any.ending(any.normally, tree);
    const last = this.ofAll(tree.finalizer.statements, NORMAL, around);
    if (this.context !== null) tree.finallyCompletesNormally = last.normally !== Reach.No;
    if (last.normally !== Reach.No) return last.before(any).ending(any.normally, tree);
    // It discards every other way to complete.
    this.context?.log.lint("finally", closingBrace(tree.finalizer), "finally.cannot.complete");
    return this.keepsJumps ? any.before(last) : last;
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
