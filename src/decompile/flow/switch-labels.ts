// The labels of a switch instruction, as the source had them.

import type { SwitchInstruction } from "../../classfile/instructions.ts";
import { intConstant } from "../ir/expressions.ts";
import type { CaseLabel } from "../ir/statements.ts";
import type { Operation } from "./operations.ts";

export interface LabelledTarget {
  readonly label: CaseLabel;
  readonly target: number;
}

/** javac weighs space against three times the time, and takes the table on a tie. */
function prefersTable(span: number, labels: number): boolean {
  return 4 + span + 3 * 3 <= 3 + 2 * labels + 3 * labels;
}

/** A table's gaps go to the default. Keeps just enough of them as labels to get the same table again. */
function withoutGaps(all: readonly LabelledTarget[], otherwise: number): LabelledTarget[] {
  const isGap = (entry: LabelledTarget, i: number): boolean =>
    entry.target === otherwise && i > 0 && i < all.length - 1;
  let count = all.length - all.filter(isGap).length;
  return all.filter(
    (entry: LabelledTarget, i: number): boolean => !isGap(entry, i) || !prefersTable(all.length, count++),
  );
}

export function labelledTargets(
  operation: Operation,
  instruction: SwitchInstruction,
  isTable: boolean,
): LabelledTarget[] {
  const { labels, targets } = operation;
  const otherwise = targets[targets.length - 1];
  let found: LabelledTarget[] = [];
  instruction.cases.forEach(({ value: key }: { value: number }, i: number): void => {
    const label = labels === null ? ({ kind: "constant", value: intConstant(key) } as const) : labels.get(key);
    if (label !== undefined) found.push({ label: { ...label, key }, target: targets[i] });
  });
  if (labels === null) {
    if (isTable) found = withoutGaps(found, otherwise);
    return [...found, { label: { kind: "default", key: Number.POSITIVE_INFINITY }, target: otherwise }];
  }
  // The default of a string switch takes up a number. An unconditional pattern has one, and is compiled as the default.
  const used = new Set(found.map((entry: LabelledTarget): number => entry.label.key));
  let key = 0;
  while (used.has(key)) key++;
  const last = operation.selectorStore < 0 ? undefined : labels.get(key);
  return [...found, { label: { ...(last ?? { kind: "default" }), key }, target: otherwise }].sort(
    (a: LabelledTarget, b: LabelledTarget): number => a.label.key - b.label.key,
  );
}
