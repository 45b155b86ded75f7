// Folds jumps into expressions: `&&`, `||`, `?:` and switch expressions (JLS 15.23 to 15.25, 15.28).

import { Operator } from "../../syntax/tree.ts";
import { and, negate, or } from "../ir/conditions.ts";
import { type Expr, intConstant, isBinary, isNull, OBJECT, plain, typeOf } from "../ir/expressions.ts";
import {
  type BranchNode,
  type FlatNode,
  fallsThrough,
  type GotoNode,
  type JumpNode,
  type LabelNode,
  type SwitchNode,
  statementIn,
  targetsOf,
  unlink,
  type YieldNode,
} from "./flat.ts";
import { asSwitchExpression } from "./structure.ts";
import { foldSwitchCondition } from "./switch-conditions.ts";

/** A pattern's last test ends in a `goto` where any other condition would end in a conditional jump. */
function endsInPattern(condition: Expr, mustBeUsed: boolean): boolean {
  if (isBinary(condition, Operator.And)) return endsInPattern(condition.operands[1], mustBeUsed);
  if (condition.kind !== "instanceOf") return condition.kind === "step";
  const { variable, isUnnamed } = condition.pattern;
  return !mustBeUsed || isUnnamed === true || (variable?.loads ?? 0) > 0;
}

function joinedType(values: readonly Expr[]): string {
  const types = values.filter((value: Expr): boolean => !isNull(value)).map(typeOf);
  if (types.every((type: string): boolean => type === types[0])) return types[0] ?? OBJECT;
  return types[0].length > 1 ? OBJECT : "I";
}

export class Reducer {
  constructor(
    private readonly nodes: FlatNode[],
    private readonly hasSwitchExpressions: boolean,
  ) {}

  /** Merges the conditions from index `start` on. */
  mergeConditions(start: number): void {
    const { nodes } = this;
    for (let i = nodes.length - 2; i >= start; i--) {
      while (this.mergeAt(i, this.precedesRestart(i)) || this.foldSwitchCondition(i, false)) {
        // What was merged may complete a pattern that starts a little further on.
        for (let ahead = 4; ahead > 0; ahead--) while (this.mergeAt(i + ahead, false));
      }
    }
  }

  /** Folds the jumps that bring a value to `label`, which is next. If that works, only the value is left of them. */
  reduceValue(label: LabelNode): Expr | null {
    const { nodes } = this;
    const start = this.windowStart(label);
    this.mergeConditions(start);
    for (const isForced of [false, true]) {
      for (let i = nodes.length - 2; i >= start; i--) {
        while (
          this.mergeAt(i, isForced) ||
          this.foldConditional(i) ||
          this.foldSwitch(i, label) ||
          this.foldSwitchCondition(i, isForced)
        );
      }
      const last = nodes.at(-1);
      if (label.sources.length === 1 && last === label.sources[0] && last.kind === "yield") {
        nodes.pop();
        label.sources = [];
        return last.value;
      }
    }
    return null;
  }

  /** The start of the shortest tail of the list that holds the jumps to `label` and is entered only at its start. */
  private windowStart(label: LabelNode): number {
    const { nodes } = this;
    let time = label.sources[0].time;
    let start = nodes.length;
    while (start > 0 && nodes[start - 1].time >= time) {
      const node = nodes[--start];
      if (node.kind === "label") for (const source of node.sources) time = Math.min(time, source.time);
    }
    return start;
  }

  /** All the tests before the restart of a pattern switch are one guard. */
  private precedesRestart(index: number): boolean {
    for (let i = index + 1; i < index + 16; i++) {
      const node = this.nodes[i];
      if (node?.kind !== "branch" && node?.kind !== "goto" && node?.kind !== "label") {
        return statementIn(node)?.kind === "restart";
      }
    }
    return false;
  }

  private foldSwitchCondition(index: number, isForced: boolean): boolean {
    return this.hasSwitchExpressions && foldSwitchCondition(this.nodes, index, isForced);
  }

  /** Whether going on at `index` is the same as jumping to `label`. */
  private leadsTo(index: number, label: LabelNode): boolean {
    const node = this.nodes[index];
    if (node === label || (node?.kind === "goto" && node.target === label)) return true;
    const next = node?.kind === "label" ? this.nodes[index + 1] : undefined;
    return next?.kind === "goto" && next.target === label;
  }

  /** `while (a) { if (b) break; }` is not `do {} while (a && !b);`, which has no `goto`. */
  private isWholeLoop(index: number, second: BranchNode): boolean {
    return this.nodes[index - 1] === second.target && this.nodes[index + 2].kind === "goto";
  }

  private dropIfUnused(index: number): void {
    const node = this.nodes[index];
    if (node?.kind === "label" && node.sources.length === 0 && !node.isLoopHead) this.nodes.splice(index, 1);
  }

  private redirect(branch: BranchNode, target: LabelNode): void {
    unlink(branch.target, branch);
    branch.target = target;
    target.sources.push(branch);
  }

  private mergeAt(index: number, isForced: boolean): boolean {
    const first = this.nodes[index];
    const second = this.nodes[index + 1];
    if (first?.kind !== "branch") return false;
    if (second?.kind === "goto") {
      if (!this.mergeJump(index, first, second, isForced)) return false;
    } else if (second?.kind !== "branch") {
      return false;
    } else if (first.target === second.target) {
      first.condition = and(first.condition, second.condition);
    } else if (this.leadsTo(index + 2, first.target) && !this.isWholeLoop(index, second)) {
      first.condition = or(negate(first.condition), second.condition);
      this.redirect(first, second.target);
    } else {
      return this.mergeConditional(index, first, second);
    }
    first.at = second.at;
    unlink(second.target, second);
    this.nodes.splice(index + 1, 1);
    this.dropIfUnused(index + 1);
    return true;
  }

  /** A `goto` after a test is the end of a pattern, or an operand that is the constant `false`. */
  private mergeJump(index: number, first: BranchNode, jump: GotoNode, isForced: boolean): boolean {
    if (isForced && first.target === jump.target && this.nodes[index + 2]?.kind === "label") {
      first.condition = and(first.condition, intConstant(0));
      return true;
    }
    if (this.nodes[index + 2] !== first.target || !(isForced || endsInPattern(first.condition, true))) return false;
    const isPattern = endsInPattern(first.condition, false);
    first.condition = isPattern ? negate(first.condition) : or(negate(first.condition), intConstant(0));
    this.redirect(first, jump.target);
    return true;
  }

  /** `a ? b : c` as a condition. */
  private mergeConditional(index: number, first: BranchNode, second: BranchNode): boolean {
    const [jump, label, third] = this.nodes.slice(index + 2, index + 5);
    if (jump?.kind !== "goto" || label !== first.target || third?.kind !== "branch") return false;
    if (label.sources.length > 1 || label.isLoopHead || jump.isWritten) return false;
    if (third.target === second.target && this.leadsTo(index + 5, jump.target)) {
      first.condition = plain("conditional", "Z", [first.condition, second.condition, third.condition]);
    } else if (third.target === jump.target && this.leadsTo(index + 5, second.target)) {
      first.condition = negate(plain("conditional", "Z", [first.condition, second.condition, negate(third.condition)]));
    } else {
      return false;
    }
    this.redirect(first, third.target);
    for (const node of [second, jump, third]) unlink(node.target, node);
    this.nodes.splice(index + 1, 4);
    this.dropIfUnused(index + 1);
    return true;
  }

  private foldConditional(index: number): boolean {
    const [branch, first, label, second] = this.nodes.slice(index, index + 4);
    if (branch?.kind !== "branch" || first?.kind !== "yield" || second?.kind !== "yield") return false;
    if (label !== branch.target || label.sources.length > 1 || first.target !== second.target) return false;
    const type = joinedType([first.value, second.value]);
    first.value = plain("conditional", type, [branch.condition, first.value, second.value]);
    first.time = branch.time;
    unlink(second.target, second);
    this.nodes.splice(index, 4, first);
    return true;
  }

  /** Where the nodes that belong to the switch at `index` end; -1 if they leave it other than with a value. */
  private switchEnd(index: number, head: SwitchNode, label: LabelNode): number {
    const { nodes } = this;
    const open = new Set<LabelNode>();
    const inside = new Set<FlatNode>();
    let end = index;
    for (; end < nodes.length; end++) {
      const node = nodes[end];
      if (node.kind === "label" && node.sources.some((source: JumpNode): boolean => source.time < head.time)) break;
      if (
        node.kind === "handler" &&
        !nodes.slice(index, end).some((it: FlatNode): boolean => it.kind === "region" && it.region === node.region)
      )
        break;
      const statement = statementIn(node);
      if (statement?.kind === "return" || (node.kind === "yield" && node.target !== label)) return -1;
      inside.add(node);
      if (node.kind === "label") open.delete(node);
      else if (node.kind !== "yield") for (const target of targetsOf(node)) if (!inside.has(target)) open.add(target);
    }
    return open.size > 0 || fallsThrough(nodes[end - 1]) ? -1 : end;
  }

  private foldSwitch(index: number, label: LabelNode): boolean {
    const head = this.nodes[index];
    if (head?.kind !== "switch" || head.selector?.isComponent) return false;
    const end = this.switchEnd(index, head, label);
    const own = this.nodes.slice(index, Math.max(end, index));
    const yields = own.filter((node: FlatNode): node is YieldNode => node.kind === "yield");
    if (yields.length === 0) return false;
    const body = own.map((node: FlatNode): FlatNode => {
      if (node.kind !== "yield") return node;
      const statement = { kind: "yield", at: node.at, value: node.value } as const;
      return { kind: "statement", time: node.time, at: node.at, statement, line: 0 };
    });
    const statement = asSwitchExpression(body);
    if (statement === null) return false;
    for (const node of yields) unlink(label, node);
    const type = joinedType(yields.map((node: YieldNode): Expr => node.value));
    const value: Expr = { kind: "switch", type, operands: [], statement };
    const folded: YieldNode = { kind: "yield", time: head.time, at: head.at, value, target: label };
    label.sources.push(folded);
    label.sources.sort((a: JumpNode, b: JumpNode): number => a.time - b.time);
    this.nodes.splice(index, end - index, folded);
    return true;
  }
}
