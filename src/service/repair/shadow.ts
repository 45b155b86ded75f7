// The text that the checker sees in place of a broken file: the same, with tokens blanked out and tokens put in.

import { Token } from "../../syntax/scanner/tokens.ts";
import { SourceFile, type Span } from "../../text/source-file.ts";
import { firstWhere, isInserted, type Lexeme, spell } from "./lexemes.ts";

/** One token that was put in or blanked out. */
export interface Patch {
  readonly token: Token;
  readonly isInserted: boolean;
  /** In the shadow. */
  readonly start: number;
  readonly end: number;
  /** How much longer the shadow is than the original, up to `end`. */
  readonly growth: number;
}

export class Shadow {
  readonly file: SourceFile;
  readonly patches: Patch[] = [];
  /** The names that were blanked out. One may have been declared there. */
  readonly lostNames: Set<string> = new Set();
  /** Where each of the repaired lexemes starts in the shadow. */
  readonly starts: number[] = [];

  /** `repaired` holds those of `lexemes` that stay, and the inserted ones. Without them the shadow is the file itself. */
  constructor(original: SourceFile, lexemes: readonly Lexeme[] = [], repaired: readonly Lexeme[] = []) {
    let text = "";
    let copied = 0;
    let growth = 0;
    let next = 0;
    const patch = (lexeme: Lexeme, replacement: string): void => {
      text += original.text.slice(copied, lexeme.start) + replacement;
      copied = lexeme.end;
      growth = text.length - copied;
      const start = text.length - replacement.length;
      this.patches.push({ token: lexeme.token, isInserted: isInserted(lexeme), start, end: text.length, growth });
    };
    const blankBefore = (offset: number): void => {
      for (; next < lexemes.length && lexemes[next].start < offset; next++) {
        const lost = lexemes[next];
        if (lost.token === Token.Identifier) this.lostNames.add(spell(lost, original.text));
        patch(lost, " ".repeat(lost.end - lost.start));
      }
    };
    for (const lexeme of repaired) {
      blankBefore(lexeme.start);
      this.starts.push(lexeme.start + growth + (isInserted(lexeme) ? 1 : 0));
      if (isInserted(lexeme)) patch(lexeme, ` ${spell(lexeme, "")} `);
      else next++;
    }
    blankBefore(Number.POSITIVE_INFINITY);
    this.file =
      this.patches.length === 0 ? original : new SourceFile(original.path, text + original.text.slice(copied));
  }

  /** An offset within an inserted token gives the place of the insertion. */
  toOriginal(offset: number): number {
    const { patches } = this;
    const index = firstWhere(patches.length, (i: number): boolean => patches[i].end > offset);
    const isInside = patches[index]?.isInserted && patches[index].start < offset;
    return (isInside ? patches[index].start : offset) - (patches[index - 1]?.growth ?? 0);
  }

  /** The place of an insertion gives the offset before it. */
  fromOriginal(offset: number): number {
    const { patches } = this;
    const index = firstWhere(patches.length, (i: number): boolean => patches[i].end - patches[i].growth >= offset);
    return offset + (patches[index - 1]?.growth ?? 0);
  }

  originalSpan({ pos, start, end }: Span): Span {
    return { pos: this.toOriginal(pos), start: this.toOriginal(start), end: this.toOriginal(end) };
  }
}
