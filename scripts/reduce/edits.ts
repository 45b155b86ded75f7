// The ways to make a program smaller: drop a part, put one of its own parts in its place, or put a plain value there.

import { isTypeName } from "../../src/lower/shared/queries.ts";
import { isString } from "../../src/model/subtyping.ts";
import { isPrimitive, TypeKind } from "../../src/model/types.ts";
import { type Expression, isPattern, Kind, type Node } from "../../src/syntax/tree.ts";
import { forEachChild, walkTree } from "../../src/syntax/walk.ts";

export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly replacement: string;
}

function isExpression(node: Node): node is Expression {
  return node.kind <= Kind.SwitchExpression;
}

function isStatement({ kind }: Node): boolean {
  return kind >= Kind.Block && kind <= Kind.Assert && kind !== Kind.Case && kind !== Kind.Catch;
}

function descendants(node: Node, depth: number): Node[] {
  const found: Node[] = [];
  if (depth > 0) forEachChild(node, (child: Node): void => void found.push(child, ...descendants(child, depth - 1)));
  return found.filter(({ start, end }: Node): boolean => end > start);
}

function plainValues({ type }: Expression): string[] {
  if (type.kind === TypeKind.Boolean) return ["flip()", "true"];
  if (type.kind === TypeKind.Int) return ["0"];
  if (isPrimitive(type)) return [`(${type}) 0`];
  return isString(type) ? ['""'] : [`(${String(type).replace(/[\w$]+\./g, "")}) null`];
}

function replacements(node: Node, reach: number, textOf: (node: Node) => string): string[] {
  const parts = descendants(node, reach);
  if (isExpression(node)) {
    if (node.type.kind === TypeKind.Void || isTypeName(node)) return [];
    const alike = (part: Node): boolean => isExpression(part) && String(part.type) === String(node.type);
    const inner = parts.filter((part: Node): boolean => alike(part) || part.kind === Kind.SwitchExpression);
    return [...plainValues(node), ...inner.map(textOf)];
  }
  if (isPattern(node)) return node.kind === Kind.RecordPattern ? [`var x${node.start}`] : [];
  if (node.kind === Kind.Case && node.guard !== null) {
    const { start, guard } = node;
    const text = textOf(node);
    return ["", text.slice(0, text.lastIndexOf("when", guard.start - start)) + text.slice(guard.end - start)];
  }
  if (!isStatement(node)) return [""];
  const logged = descendants(node, reach / 2)
    .filter(isExpression)
    .map((part: Node): string => `log(${textOf(part)});`);
  const unwrapped = node.kind === Kind.Block ? ["{}", textOf(node).slice(1, -1)] : [];
  return ["", ...unwrapped, ...parts.filter(isStatement).map(textOf), ...logged];
}

/** For an attributed tree. The edits that shorten `text` most come first. */
export function editsOf(root: Node, text: string, reach: number): Edit[] {
  const textOf = ({ start, end }: Node): string => text.slice(start, end);
  const edits: Edit[] = [];
  walkTree(root, (node: Node): boolean => {
    const { start, end } = node;
    for (const replacement of end > start ? replacements(node, reach, textOf) : []) {
      if (replacement.length < end - start) edits.push({ start, end, replacement });
    }
    return true;
  });
  const gain = ({ start, end, replacement }: Edit): number => end - start - replacement.length;
  return edits.sort((a: Edit, b: Edit): number => gain(b) - gain(a));
}
