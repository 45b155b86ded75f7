// Folds a switch expression that is used as a condition (JLS 15.28). It computes no value: each of its results is
// compiled to jumps to the two places where the condition goes on.

import { Operator } from "../../syntax/tree.ts";
import { negate } from "../ir/conditions.ts";
import { type Expr, intConstant, intValue, isBinary } from "../ir/expressions.ts";
import {
  type BranchNode,
  type FlatNode,
  fallsThrough,
  type GotoNode,
  type JumpNode,
  type LabelNode,
  type SwitchArm,
  type SwitchNode,
  statementIn,
  targetsOf,
  unlink,
} from "./flat.ts";
import { asSwitchExpression } from "./structure.ts";

/** A result of the switch: `length` nodes that go to `target`, or to `otherwise` if `condition` fails. */
interface Result {
  readonly index: number;
  readonly length: number;
  readonly condition: Expr | null;
  readonly target: FlatNode;
  readonly otherwise: FlatNode;
}

function newLabel({ time, at }: FlatNode, source: JumpNode): LabelNode {
  return { kind: "label", time, at, sources: [source], isLoopHead: false };
}

function yieldOf({ time, at }: FlatNode, value: Expr): FlatNode {
  return { kind: "statement", time, at, statement: { kind: "yield", at, value }, line: 0 };
}

/** The nodes from a switch up to `end`, taken as a condition. */
class Candidate {
  /** The places that it leaves for, each with a label there if a jump names one. */
  readonly exits: Map<FlatNode, LabelNode | null> = new Map();
  private readonly results: Result[] = [];
  private readonly inside: ReadonlySet<FlatNode>;
  /** The labels outside it that it jumps to. */
  private readonly named: Set<FlatNode> = new Set();

  constructor(
    private readonly nodes: readonly FlatNode[],
    private readonly start: number,
    private readonly end: number,
  ) {
    this.inside = new Set(nodes.slice(start, end));
    if (fallsThrough(nodes[end - 1])) this.exits.set(this.destination(nodes[end]), null);
    for (const label of [...this.inside].flatMap(targetsOf)) {
      if (this.inside.has(label)) continue;
      this.named.add(label);
      this.exits.set(this.destination(label), label);
    }
    for (let i = start + 1; i < end && this.exits.size === 2; i++) {
      const result = this.resultAt(i);
      if (result === null) continue;
      this.results.push(result);
      i += result.length - 1;
    }
  }

  /** The exit that follows it, if one does. */
  private get next(): FlatNode | null {
    const { nodes, end } = this;
    return fallsThrough(nodes[end - 1]) || this.named.has(nodes[end]) ? this.destination(nodes[end]) : null;
  }

  /** A switch statement with jumps out of it can have the same instructions. Tells which is the more likely. */
  isEvident(lastCase: number): boolean {
    const { nodes, results } = this;
    const [head, ...rest] = this.inside;
    if ([...this.exits.keys()].some((exit: FlatNode): boolean => statementIn(exit)?.kind === "restart")) return true;
    const jumpedTo = new Set(rest.flatMap(targetsOf).map(this.destination, this));
    if (![...this.exits.keys()].every((exit: FlatNode): boolean => jumpedTo.has(exit))) return false;
    const tests = results.filter((result: Result): boolean => result.condition !== null);
    const jumps = results.filter((result: Result): boolean => result.condition === null);
    const far = [...this.exits.keys()].filter((exit: FlatNode): boolean => exit !== this.next);
    const hasConstants = jumps.length > 0 || !targetsOf(head).every((it: LabelNode): boolean => this.inside.has(it));
    if (hasConstants && far.some(this.continuesLoop, this)) return false;
    const hasWork = (node: FlatNode): boolean => node.kind === "statement" && fallsThrough(node);
    if (!rest.some(hasWork)) return true;
    const breaks = jumps.filter(({ index }: Result): boolean => hasWork(nodes[index - 1])).length;
    return tests[0]?.index < lastCase && tests.length > breaks + Number(hasWork(nodes[this.end - 1]));
  }

  /** The jumps that take its place; null if it has no form as an expression. */
  fold(head: SwitchNode): JumpNode[] | null {
    const { nodes, end, exits, next } = this;

    const places = [...exits.keys()];
    const tested = this.results.find((result: Result): boolean => result.condition !== null);
    const whenTrue = tested?.target ?? (places[1] === next ? places[1] : places[0]);
    const statement = asSwitchExpression(this.withYields(head, whenTrue));
    if (statement === null) return null;
    const value: Expr = { kind: "switch", type: "Z", operands: [], statement };
    const near = next ?? whenTrue;
    const target = exits.get(places[1 - places.indexOf(near)]);
    if (!target) return null;
    const { time } = head;
    const { at } = nodes[end - 1];
    const condition = near === whenTrue ? value : negate(value);
    const branch: BranchNode = { kind: "branch", time, at, condition, target, line: 0 };
    const onward = next !== null ? null : exits.get(near);
    if (!onward) return [branch];
    const jump: GotoNode = { kind: "goto", time: nodes[end - 1].time, at, target: onward, isWritten: false, line: 0 };
    return [branch, jump];
  }

  /** The first node that does something when execution is at `node`. A label that is not yet placed stands for itself. */
  private destination(node: FlatNode): FlatNode {
    let at = node;
    for (let hops = 0; hops < 64; hops++) {
      const index = at.kind === "label" && !at.isLoopHead ? this.nodes.indexOf(at, this.start) : -1;
      const next = at.kind === "goto" ? at.target : index < 0 ? undefined : this.nodes[index + 1];
      if (next === undefined) break;
      at = next;
    }
    return at;
  }

  private continuesLoop(place: FlatNode): boolean {
    if (place.kind === "label") return place.isLoopHead;
    let index = this.nodes.indexOf(place);
    while (statementIn(this.nodes[index])?.kind === "expression") index++;
    const back = this.nodes[index];
    return (back?.kind === "goto" || back?.kind === "branch") && back.target.isLoopHead;
  }

  /** Where execution leaves for if it goes on at `index` and does nothing more in the switch; else null. */
  private exitAt(index: number): FlatNode | null {
    const node = this.nodes[index];
    const leaves = index === this.end || (node.kind === "goto" && !this.inside.has(node.target));
    return leaves ? this.destination(node) : null;
  }

  private resultAt(index: number): Result | null {
    const node = this.nodes[index];
    const target = node.kind === "branch" ? this.exitAt(index + 1) : this.exitAt(index);
    if (target === null) return null;
    if (node.kind !== "branch") return { index, length: 1, condition: null, target, otherwise: target };
    const { condition } = node;
    if (!this.inside.has(node.target)) {
      const otherwise = this.destination(node.target);
      if (otherwise === target) return null;
      // The last test may have been merged with its `goto` already.
      const [left, right] = condition.operands;
      return index === this.end - 1 && isBinary(condition, Operator.Or) && intValue(right) === 0
        ? { index, length: 1, condition: negate(left), target: otherwise, otherwise: target }
        : { index, length: 2, condition, target, otherwise };
    }
    // Inside a `try`, each of the two ways out has had code of its own.
    const isOwn = this.nodes[index + 2] === node.target && node.target.sources.length === 1;
    const otherwise = isOwn ? this.exitAt(index + 3) : null;
    return otherwise === null || otherwise === target ? null : { index, length: 4, condition, target, otherwise };
  }

  private withYields(head: SwitchNode, whenTrue: FlatNode): FlatNode[] {
    const { nodes, end, inside } = this;
    const truthOf = (place: FlatNode): Expr => intConstant(this.destination(place) === whenTrue ? 1 : 0);
    const ending = newLabel(nodes[end - 1], head);
    const arms = head.arms.map(
      (arm: SwitchArm): SwitchArm => (inside.has(arm.target) ? arm : { ...arm, target: ending }),
    );
    const body: FlatNode[] = [{ ...head, arms }];
    for (let i = this.start + 1; i < end; i++) {
      const node = nodes[i];
      const result = this.results.find(({ index }: Result): boolean => index === i);
      if (result !== undefined) {
        const { condition, target, length } = result;
        body.push(
          yieldOf(node, condition === null ? truthOf(target) : target === whenTrue ? condition : negate(condition)),
        );
        i += length - 1;
      } else if (node.kind === "branch" && !inside.has(node.target)) {
        const target = newLabel(node, node);
        body.push({ ...node, condition: negate(node.condition), target }, yieldOf(node, truthOf(node.target)), target);
      } else {
        body.push(node);
      }
    }
    if (arms.some((arm: SwitchArm): boolean => arm.target === ending)) body.push(ending);
    if (fallsThrough(body[body.length - 1])) body.push(yieldOf(ending, truthOf(nodes[end])));
    return body;
  }
}

/** The places at which the switch at `start` may end, the furthest first. */
function possibleEnds(nodes: readonly FlatNode[], start: number, lastCase: number): number[] {
  const ends: number[] = [];
  const { time } = nodes[start];
  /** Up to this time, the nodes belong to a loop or a `try` statement that has been entered. */
  let open = time;
  for (let end = start + 1; end <= nodes.length; end++) {
    const node = nodes[end];
    const mayEnd = nodes[end - 1].kind !== "label" && (node !== undefined || !fallsThrough(nodes[end - 1]));
    if (end >= lastCase && nodes[end - 1].time >= open && mayEnd) ends.push(end);
    if (node === undefined || node.kind === "yield" || statementIn(node)?.kind === "return") break;
    if (node.kind === "label") {
      const limit = end > lastCase ? nodes[lastCase].time : time;
      if (node.sources.some((source: JumpNode): boolean => source.time < limit)) break;
      for (const source of node.sources) open = Math.max(open, source.time);
    } else if ("region" in node) {
      const own = nodes.filter((other: FlatNode): boolean => "region" in other && other.region === node.region);
      if (own[0].time < time) break;
      open = Math.max(open, own[own.length - 1].time);
    }
  }
  return ends.reverse();
}

/** Longer tails of the last case are not looked for. */
const MAX_ENDS: number = 40;

/** `isForced`: the switch is inside an expression, where it cannot be a statement. */
export function foldSwitchCondition(nodes: FlatNode[], start: number, isForced: boolean): boolean {
  const head = nodes[start];
  if (head?.kind !== "switch" || head.selector?.isComponent) return false;
  const cases = head.arms.map(({ target }: SwitchArm): number => nodes.indexOf(target, start));
  if (cases.includes(-1)) return false;
  const lastCase = Math.max(...cases);
  for (const end of possibleEnds(nodes, start, lastCase).slice(-MAX_ENDS)) {
    const candidate = new Candidate(nodes, start, end);
    if (candidate.exits.size !== 2 || !(isForced || candidate.isEvident(lastCase))) continue;
    const jumps = candidate.fold(head);
    if (jumps === null) continue;
    for (const node of nodes.splice(start, end - start, ...jumps)) {
      if (node.kind !== "switch" && !("target" in node)) continue;
      for (const target of targetsOf(node)) unlink(target, node);
    }
    for (const jump of jumps) targetsOf(jump)[0].sources.push(jump);
    const next = nodes[start + jumps.length];
    if (next?.kind === "label" && next.sources.length === 0 && !next.isLoopHead) nodes.splice(start + jumps.length, 1);
    return true;
  }
  return false;
}
