// Jumps and reachability in the statements that are written (JLS 14.15, 14.16, 14.22).

import { isDefaultLabel } from "../lower/shared/queries.ts";
import {
  type Break,
  type Case,
  type Catch,
  type Continue,
  type Expression,
  Kind,
  Labeled,
  type Statement,
  type Switch,
} from "../syntax/tree.ts";

type Target = Statement | Switch;

export class Flow {
  /** Jumps of any kind that have been written, as their targets; null for `return`. */
  readonly jumps: (Target | null)[] = [];
  /** The loops and switches around the current statement, innermost last. */
  private readonly open: Target[] = [];
  private readonly labels: Map<Target, string> = new Map();
  private readonly brokenOutOf: Set<Target> = new Set();
  private readonly continued: Set<Target> = new Set();
  /** From a loop that is rewritten to the statement that `continue` must now break out of. */
  private readonly bodies: Map<Target, Statement> = new Map();
  private readonly takenLabels: Set<string> = new Set();

  inside<T>(target: Target, write: () => T): T {
    this.open.push(target);
    const result = write();
    this.open.pop();
    return result;
  }

  reserveLabel(name: string): void {
    this.takenLabels.add(name);
  }

  continueByLeaving(loop: Target, body: Statement): void {
    this.bodies.set(loop, body);
  }

  isContinued(target: Target): boolean {
    return this.continued.has(target);
  }

  isBrokenOutOf(target: Target): boolean {
    return this.brokenOutOf.has(target);
  }

  break(node: Break, target: Target): void {
    this.jumps.push(target);
    this.brokenOutOf.add(target);
    if (target.kind === Kind.Labeled) node.label = target.label;
    else node.label = this.open.at(-1) === target ? null : this.labelOf(target, "body");
  }

  /** Gives the statement that must be left instead, if the loop has been rewritten. */
  continue(node: Continue, target: Target): Statement | null {
    const body = this.bodies.get(target);
    if (body !== undefined) return body;
    this.jumps.push(target);
    this.continued.add(target);
    const isSwitch = (each: Target): boolean =>
      each.kind === Kind.SwitchStatement || each.kind === Kind.SwitchExpression;
    const innermost = this.open.findLast(
      (each: Target): boolean => !isSwitch(each) || ("hasPatterns" in each && each.hasPatterns),
    );
    node.label =
      innermost === target && !isSwitch(target) ? null : this.labelOf(target, isSwitch(target) ? "restart" : "loop");
    return null;
  }

  private labelOf(target: Target, stem: string): string {
    let label = this.labels.get(target);
    if (label === undefined) {
      label = `${stem}$`;
      for (let count = 2; this.takenLabels.has(label); count++) label = `${stem}$${count}`;
      this.takenLabels.add(label);
      this.labels.set(target, label);
    }
    return label;
  }

  /** `written` with the label that jumps to `target` use. */
  labeled(target: Target, written: Statement): Statement {
    const label = this.labels.get(target);
    if (label === undefined) return written;
    const node = new Labeled(written.pos, label, written);
    if (this.brokenOutOf.has(target) && target.kind !== Kind.SwitchStatement) this.brokenOutOf.add(node);
    return node;
  }

  /** Makes `written` count as left by a `break`. */
  markBrokenOutOf(written: Statement): void {
    this.brokenOutOf.add(written);
  }

  allComplete(statements: readonly Statement[]): boolean {
    return statements.length === 0 || this.completes(statements[statements.length - 1]);
  }

  /** Relies on unreachable statements having been dropped. */
  completes(node: Statement): boolean {
    if (this.brokenOutOf.has(node)) return true;
    switch (node.kind) {
      case Kind.Break:
      case Kind.Continue:
      case Kind.Yield:
      case Kind.Return:
      case Kind.Throw:
        return false;
      case Kind.Block:
        return this.allComplete(node.statements);
      case Kind.Labeled:
      case Kind.Synchronized:
        return this.completes(node.body);
      case Kind.If:
        return node.whenFalse === null || this.completes(node.whenTrue) || this.completes(node.whenFalse);
      case Kind.While:
      case Kind.For:
        return !isAlwaysTrue(node.condition);
      case Kind.Do:
        return !isAlwaysTrue(node.condition) && (this.completes(node.body) || this.continued.has(node));
      case Kind.SwitchStatement: {
        const isTotal = node.hasPatterns || node.cases.some(({ labels }: Case): boolean => labels.some(isDefaultLabel));
        const leaves = (clause: Case): boolean =>
          (clause.isArrow || clause === node.cases.at(-1)) && this.allComplete(clause.statements);
        return !isTotal || node.cases.some(leaves);
      }
      case Kind.Try: {
        const isLeft =
          this.completes(node.body) || node.catches.some(({ body }: Catch): boolean => this.completes(body));
        return isLeft && (node.finalizer === null || this.completes(node.finalizer));
      }
      default:
        return true;
    }
  }
}

function isAlwaysTrue(condition: Expression | null): boolean {
  return condition === null || condition.constant === true;
}
