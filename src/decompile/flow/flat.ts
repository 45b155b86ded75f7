// A method as a flat list of statements, labels and jumps, in the order of its code.

import type { Expr, Variable } from "../ir/expressions.ts";
import type { CaseLabel, Stmt } from "../ir/statements.ts";
import type { Region } from "./regions.ts";

interface Base<K extends string> {
  readonly kind: K;
  /** Rises along the list. A value on the stack that is older than a node was computed before it. */
  time: number;
  /** The operation that made it. */
  at: number;
}

export interface LabelNode extends Base<"label"> {
  /** The jumps to it that have been seen. */
  sources: JumpNode[];
  isLoopHead: boolean;
}

export interface StatementNode extends Base<"statement"> {
  readonly statement: Stmt;
  readonly line: number;
}

/** Goes on if the condition holds, and jumps if it does not. */
export interface BranchNode extends Base<"branch"> {
  condition: Expr;
  target: LabelNode;
  readonly line: number;
}

export interface GotoNode extends Base<"goto"> {
  readonly target: LabelNode;
  /** It has a line of its own, so the source said `break` or `continue`. */
  readonly isWritten: boolean;
  readonly line: number;
}

/** A jump with the value of a conditional or switch expression on the stack. */
export interface YieldNode extends Base<"yield"> {
  value: Expr;
  readonly target: LabelNode;
}

export interface SwitchArm {
  readonly label: CaseLabel;
  readonly target: LabelNode;
}

export interface SwitchNode extends Base<"switch"> {
  readonly value: Expr;
  readonly arms: SwitchArm[];
  readonly selector: Variable | null;
}

export interface RegionNode extends Base<"region" | "handler" | "endHandler"> {
  readonly region: Region | null;
}

export type JumpNode = BranchNode | GotoNode | YieldNode | SwitchNode;
export type FlatNode = LabelNode | StatementNode | JumpNode | RegionNode;

export function targetsOf(node: FlatNode): LabelNode[] {
  if (node.kind === "switch") return node.arms.map((arm: SwitchArm): LabelNode => arm.target);
  return node.kind === "branch" || node.kind === "goto" || node.kind === "yield" ? [node.target] : [];
}

export function fallsThrough(node: FlatNode): boolean {
  if (node.kind !== "statement") return node.kind === "label" || node.kind === "branch" || node.kind === "region";
  const { kind } = node.statement;
  return kind !== "return" && kind !== "throw" && kind !== "restart" && kind !== "yield";
}

export function statementIn(node: FlatNode | undefined): Stmt | undefined {
  return node?.kind === "statement" ? node.statement : undefined;
}

/** Forgets that `source` jumps to `label`. */
export function unlink(label: LabelNode, source: JumpNode): void {
  const index = label.sources.lastIndexOf(source);
  if (index >= 0) label.sources.splice(index, 1);
}
