// Walks an attributed class for remarks, before lowering rewrites it.

import type { Checker } from "../check/checker.ts";
import type { Note } from "../model/context.ts";
import { Flag } from "../model/flags.ts";
import { SymbolKind, type VariableSymbol } from "../model/symbols.ts";
import { type Expression, Kind, type Node, skipParentheses } from "../syntax/tree.ts";
import { forEachChild } from "../syntax/walk.ts";
import type { SourceFile, Span } from "../text/source-file.ts";
import type { TopicName } from "./topics.ts";

export class TreeWalk {
  private readonly parents: Map<Node, Node> = new Map();

  constructor(
    readonly checker: Checker,
    private readonly file: SourceFile,
    private readonly notes: Note[],
  ) {}

  /** Every node, parents first. A loop, since chains of operators and calls may be very long. */
  nodesOf(root: Node): Node[] {
    const nodes: Node[] = [root];
    for (const node of nodes) {
      forEachChild(node, (child: Node): void => {
        this.parents.set(child, node);
        nodes.push(child);
      });
    }
    return nodes;
  }

  parentOf(node: Node): Node | null {
    return this.parents.get(node) ?? null;
  }

  remark(topic: TopicName, { pos, start, end }: Span, facts: Note["facts"]): void {
    this.notes.push({ topic, file: this.file, span: { pos, start, end }, facts });
  }
}

/** The variable that is named simply, or through `this` or a class. */
export function variableOf(expression: Expression): VariableSymbol | null {
  const name = skipParentheses(expression);
  if (name.kind === Kind.FieldAccess) {
    const isPlain = name.receiver.kind === Kind.This || (name.symbol?.flags ?? 0) & Flag.Static;
    if (!isPlain) return null;
  } else if (name.kind !== Kind.Identifier) return null;
  return name.symbol?.kind === SymbolKind.Variable ? name.symbol : null;
}
