// Tells whether two versions of a file declare the same, token for token, and if so where each offset has moved to.

import type { Span } from "../../text/source-file.ts";
import { firstWhere, type Grammar, lexemesOf, spell } from "../repair/lexemes.ts";
import type { Document } from "./document.ts";

export class Alignment {
  /** The indexes of the parts whose code differs. */
  readonly changedParts: Set<number> = new Set();
  /** From each of these old offsets on, the text has moved by the distance at the same index. */
  private readonly anchors: number[] = [0];
  private readonly distances: number[] = [0];

  anchor(before: number, after: number): void {
    if (after - before === this.distances.at(-1)) return;
    this.anchors.push(before);
    this.distances.push(after - before);
  }

  move(offset: number): number {
    const { anchors } = this;
    return offset < 0
      ? offset
      : offset + this.distances[firstWhere(anchors.length, (i: number): boolean => anchors[i] > offset) - 1];
  }

  /** An end belongs to the token before it. */
  moveSpan({ pos, start, end }: Span): Span {
    return { pos: this.move(pos), start: this.move(start), end: end > start ? this.move(end - 1) + 1 : this.move(end) };
  }
}

/** Null if a declaration differs. Offsets are those of the shadows. */
export function align(before: Document, after: Document, grammar: Grammar): Alignment | null {
  if (before.regions.length !== after.regions.length) return null;
  const [a, b] = [before.shadow.file, after.shadow.file];
  const alignment = new Alignment();
  const alignDeclarations = (fromA: number, toA: number, fromB: number, toB: number): boolean => {
    if (a.text.slice(fromA, toA) === b.text.slice(fromB, toB)) {
      alignment.anchor(fromA, fromB);
      return true;
    }
    const [old, current] = [lexemesOf(a, grammar, fromA, toA), lexemesOf(b, grammar, fromB, toB)];
    if (old.length !== current.length) return false;
    for (const [i, lexeme] of old.entries()) {
      if (spell(lexeme, a.text) !== spell(current[i], b.text) || lexeme.isDeprecated !== current[i].isDeprecated)
        return false;
      alignment.anchor(lexeme.start, current[i].start);
    }
    return true;
  };
  let [endA, endB] = [0, 0];
  for (const [i, old] of before.regions.entries()) {
    const current = after.regions[i];
    if (old.isEnumBody !== current.isEnumBody || !alignDeclarations(endA, old.start, endB, current.start)) return null;
    alignment.anchor(old.start, current.start);
    if (a.text.slice(old.start, old.end) !== b.text.slice(current.start, current.end)) {
      alignment.changedParts.add(old.part);
      if (old.end > old.start) alignment.anchor(old.end - 1, current.end - 1);
    }
    [endA, endB] = [old.end, current.end];
  }
  return alignDeclarations(endA, a.length, endB, b.length) ? alignment : null;
}
