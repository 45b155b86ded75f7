// Answers questions about positions in the flat list: where jumps lead, and how far loops and regions reach.

import { Unstructured } from "../ir/expressions.ts";
import { type FlatNode, targetsOf } from "./flat.ts";
import type { Region } from "./regions.ts";

/** Nodes up to `end`, after which execution goes on at `follow`, a destination. */
export interface Range {
  readonly end: number;
  readonly follow: number;
}

/** More nodes than this after a loop's last turn are taken to follow the loop, not to end its body. */
export const LONG_TAIL: number = 3;

export class CodeMap {
  /** By position: where the node there jumps to. */
  readonly jumps: number[][];
  /** The positions of each region's handlers. */
  readonly handlers: Map<Region | null, number[]> = new Map();
  /** The positions known so far to start a case of a switch. */
  readonly caseStarts: Set<number> = new Set();
  private readonly positions: Map<FlatNode, number> = new Map();

  constructor(readonly nodes: readonly FlatNode[]) {
    nodes.forEach((node: FlatNode, i: number): void => {
      if (node.kind === "label") this.positions.set(node, i);
      else if (node.kind === "handler") this.handlers.set(node.region, [...(this.handlers.get(node.region) ?? []), i]);
    });
    this.jumps = nodes.map((node: FlatNode): number[] =>
      targetsOf(node).map((it: FlatNode): number => this.positionOf(it)),
    );
  }

  /** The first node that does something when execution is at `position`. The start of a loop or of a case counts as such. */
  destination(position: number): number {
    let at = position;
    for (let hops = 0; hops < 64; hops++) {
      const node = this.nodes[at];
      if (node?.kind === "label" && !node.isLoopHead && !this.caseStarts.has(at)) at++;
      else if (node?.kind === "goto") at = this.jumps[at][0];
      else break;
    }
    return at;
  }

  /** The range of a statement that ends at `end`. */
  upTo(end: number, outer: Range): Range {
    return end >= outer.end ? outer : { end, follow: this.destination(end) };
  }

  /** Where a jump from `from` to `target` lands in the range; -1 if it leaves. */
  landing(from: number, target: number, range: Range): number {
    if (target > from && target < range.end) return target;
    return this.destination(target) === range.follow ? range.end : -1;
  }

  /** The first place at or after `end` in the range that nodes from `start` to `end` jump to; -1 for none. */
  firstExit(start: number, end: number, range: Range, kind?: FlatNode["kind"]): number {
    let first = -1;
    for (let i = start; i < end; i++) {
      if (kind !== undefined && this.nodes[i].kind !== kind) continue;
      for (const target of this.jumps[i]) {
        const landing = target >= start && target < end ? -1 : this.landing(i, target, range);
        if (landing >= end && (first < 0 || landing < first)) first = landing;
      }
    }
    return first;
  }

  isSwitchTarget(position: number): boolean {
    const label = this.nodes[position];
    return label.kind === "label" && label.sources.some((source: FlatNode): boolean => source.kind === "switch");
  }

  /** The last node that is known to belong to a region's statement. */
  regionLast(region: Region | null): number {
    const last = this.handlers.get(region)?.at(-1) ?? -1;
    if (region?.handlers[0].role === "catch") return last;
    const end = this.nodes.findIndex((node: FlatNode): boolean => node.kind === "endHandler" && node.region === region);
    return Math.max(last, end);
  }

  /** The last node of the loop at `head`: its last jump back, or the end of what starts before that. */
  loopLast(head: number, end: number): number {
    let last = -1;
    for (let i = head; i <= Math.max(last, head); i++) {
      const node = this.nodes[i];
      if (node.kind === "label" && node.isLoopHead) {
        for (let j = end - 1; j > Math.max(last, i); j--) if (this.jumps[j].includes(i)) last = j;
      } else if (node.kind === "region") {
        last = Math.max(last, this.regionLast(node.region));
      } else if (node.kind === "switch") {
        last = Math.max(last, ...this.jumps[i].map((target: number): number => Math.min(target, end) - 1));
      }
    }
    return last;
  }

  private positionOf(label: FlatNode): number {
    const position = this.positions.get(label);
    if (position === undefined) throw new Unstructured("a jump goes into the middle of an expression");
    return position;
  }
}
