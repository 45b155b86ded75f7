// Prints differences in two columns, marked as `diff -y` marks them.

import { printable } from "./annotated-source.ts";
import type { Difference, Row } from "./compare.ts";

const GUTTER = 3;
const CONTINUATION = "      ";

function wrapped(line: string, width: number): string[] {
  const parts = [line.slice(0, width)];
  const rest = width - CONTINUATION.length;
  for (let i = width; i < line.length; i += rest) parts.push(CONTINUATION + line.slice(i, i + rest));
  return parts;
}

function markOf({ left, right, isSame }: Row): string {
  if (isSame) return " ";
  return left === null ? ">" : right === null ? "<" : "|";
}

/** Long lines are wrapped, never cut: the difference may be at their end. */
export function sideBySide(
  titles: readonly [string, string],
  differences: readonly Difference[],
  columns: number,
): string {
  const heading: Row = { left: titles[0], right: titles[1], isSame: true };
  const blank: Row = { left: "", right: "", isSame: true };
  const rows = [heading, ...differences.flatMap((difference: Difference): Row[] => [blank, ...difference.rows])];
  const half = Math.max(20, (columns - GUTTER) >> 1);
  const width = Math.min(
    half,
    rows.reduce((widest: number, row: Row): number => Math.max(widest, row.left?.length ?? 0), 20),
  );
  const lines = rows.flatMap((row: Row): string[] => {
    const left = wrapped(row.left ?? "", width);
    const right = wrapped(row.right ?? "", Math.max(half, columns - GUTTER - width));
    return Array.from({ length: Math.max(left.length, right.length) }, (_: unknown, i: number): string =>
      `${(left[i] ?? "").padEnd(width)} ${markOf(row)} ${right[i] ?? ""}`.trimEnd(),
    );
  });
  return `${lines.map(printable).join("\n")}\n`;
}
