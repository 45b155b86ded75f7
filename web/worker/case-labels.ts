// Finds the `case` label that a row of a switch's table stands for. A label has no instruction of its own.

import { type Case, type ClassDeclaration, Kind, type Node } from "../../src/syntax/tree.ts";
import { walkTree } from "../../src/syntax/walk.ts";

interface Extent {
  readonly start: number;
  readonly end: number;
}

interface LabelExtent extends Extent {
  /** As a table shows it: an int, or `default`. Null for a string, an enum constant or a pattern. */
  readonly key: string | null;
}

/** Labels that lead to the same statements. */
interface Group extends Extent {
  readonly labels: readonly LabelExtent[];
}

export interface SwitchOutline extends Extent {
  readonly groups: readonly Group[];
}

function labelsOf({ labels, start }: Case): LabelExtent[] {
  return labels.map((label: Node, index: number): LabelExtent => {
    const value = "constant" in label && typeof label.constant === "number" ? String(label.constant) : null;
    // The first label takes the keyword with it.
    return {
      start: index === 0 ? start : label.start,
      end: label.end,
      key: label.kind === Kind.DefaultLabel ? "default" : value,
    };
  });
}

/** Takes the tree before it is lowered. Outer switches come first. */
export function outlineSwitches(tree: ClassDeclaration): SwitchOutline[] {
  const outlines: SwitchOutline[] = [];
  walkTree(tree, (node: Node): boolean => {
    if (node.kind !== Kind.SwitchStatement && node.kind !== Kind.SwitchExpression) return true;
    const groups: Group[] = [];
    let labels: LabelExtent[] = [];
    for (const arm of node.cases) {
      labels.push(...labelsOf(arm));
      if (arm.statements.length === 0 && arm !== node.cases.at(-1)) continue;
      groups.push({ start: labels[0].start, end: arm.end, labels });
      labels = [];
    }
    outlines.push({ start: node.start, end: node.end, groups });
    return true;
  });
  return outlines;
}

/**
 * `instruction` and `target` are the source of the switch instruction and of the row's target. `rank` counts the earlier
 * rows with that target.
 */
export function labelOfRow(
  outlines: readonly SwitchOutline[],
  instruction: Extent,
  { key, target, rank }: { readonly key: string; readonly target: Extent; readonly rank: number },
): Extent | undefined {
  const holds = (outer: Extent, inner: Extent): boolean => outer.start <= inner.start && inner.end <= outer.end;
  const groups = outlines.findLast((outline: SwitchOutline): boolean => holds(outline, instruction))?.groups ?? [];
  const labels = groups.find((group: Group): boolean => holds(group, target))?.labels ?? [];
  const unnumbered = key === "default" ? [] : labels.filter((label: LabelExtent): boolean => label.key === null);
  // A gap in a tableswitch goes to the default.
  const fallback = labels.find((label: LabelExtent): boolean => label.key === "default");
  return labels.find((label: LabelExtent): boolean => label.key === key) ?? unnumbered[rank] ?? fallback;
}
