// The comparison of two builds, with each instruction anchored to its source. Loaded on first use.

import { alignClasses, type Row } from "../../src/explain/compare.ts";
import type { InstructionPlace } from "../../src/explain/listings.ts";
import type { ComparedCell, ComparedRow, Output } from "../protocol.ts";
import type { Build, ShownClass } from "./builder.ts";

/** A string constant, which stays as it is, or a class of the platform: its package, and its own name. */
const PLATFORM_CLASS: RegExp =
  /"(?:[^"\\]|\\.)*"|(?<=^|[^\w$./]|[([;)][BCDFIJSZ]*L| L)(javax?(?:[./][a-z]\w*)+)[./]([A-Z][\w$]*)/g;

/** Half a pane is narrow, so packages are left out, but not where two classes would then read the same. */
function abbreviator(rows: readonly Row[]): (text: string) => string {
  const texts = rows.flatMap(({ left, right }: Row): string[] => [left ?? "", right ?? ""]);
  const packages = new Map<string, Set<string>>();
  const bareNames = new Set<string>();
  for (const text of texts) {
    for (const [, path, name] of text.matchAll(PLATFORM_CLASS))
      if (path !== undefined)
        packages.set(name, (packages.get(name) ?? new Set<string>()).add(path.replaceAll("/", ".")));
    for (const [name] of text.replace(PLATFORM_CLASS, " ").matchAll(/(?<![\w$./])[A-Z][\w$]*/g))
      bareNames.add(name).add(name.replace(/^[BCDFIJSZ]*L/, ""));
  }
  const isUnique = (name: string): boolean => packages.get(name)?.size === 1 && !bareNames.has(name);
  return (text: string): string =>
    text.replace(PLATFORM_CLASS, (whole: string, _: string, name?: string) => (name && isUnique(name) ? name : whole));
}

/** With `hasOwnSource`, the right side was compiled from the second version of the source. */
export function comparison(left: Build, right: Build, hasOwnSource: boolean): Output {
  const bytesOf = ({ classes }: Build): Uint8Array[] => classes.map(({ file }: ShownClass): Uint8Array => file.bytes);
  const sections = alignClasses(bytesOf(left), bytesOf(right));
  const abbreviate = abbreviator(sections.flat());
  const cell = (isRight: boolean, text: string | null, at?: InstructionPlace | null): ComparedCell | null => {
    if (text === null) return null;
    const owner = (isRight ? right : left).classes.find(({ file }: ShownClass): boolean => file.name === at?.className);
    const place = at ? (owner?.anchorOf(at.method, at.pc).place ?? null) : null;
    const isOther = hasOwnSource && isRight;
    return { text: abbreviate(text), fullText: text.trim(), place: place && { ...place, isOther }, instruction: null };
  };
  const row = (aligned: Row): ComparedRow => ({
    left: cell(false, aligned.left, aligned.leftAt),
    right: cell(true, aligned.right, aligned.rightAt),
    isSame: aligned.isSame,
  });
  return { kind: "comparison", sections: sections.map((rows: readonly Row[]): ComparedRow[] => rows.map(row)) };
}
