// Makes of any text one that parses, changing as little as it can. The checker never sees a tree with a hole in it.

import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import { Token } from "../../syntax/scanner/tokens.ts";
import type { SourceFile } from "../../text/source-file.ts";
import { balanceBraces } from "./braces.ts";
import { firstWhere, type Grammar, inserted, type Lexeme, lexemesOf } from "./lexemes.ts";
import { Planner } from "./plans.ts";
import { Shadow } from "./shadow.ts";
import { checkSyntax, isGrave, type Parsed } from "./syntax-check.ts";

/** A text with more errors is hardly Java. What follows the last one that was repaired is left out. */
const MAX_REPAIRS: number = 150;
const MAX_CLOSING_REPAIRS: number = 20;

const NO_LINT: ReadonlySet<string> = new Set();

export interface Mended {
  readonly shadow: Shadow;
  /** Of the shadow. It has no grave error. */
  readonly parsed: Parsed;
}

/** `first` is the parse of the file as it is. */
export function mend(file: SourceFile, first: Parsed, grammar: Grammar): Mended {
  const firstError = first.diagnostics.find(isGrave);
  if (firstError === undefined) return { shadow: new Shadow(file), parsed: first };
  const lexemes = lexemesOf(file, grammar);
  const valid = lexemes.filter(({ token }: Lexeme): boolean => token !== Token.Invalid);
  let repaired = balanceBraces(valid, file.text, firstError.span?.pos ?? 0);
  let parsed = first;
  for (let round = 0; ; round++) {
    const shadow = new Shadow(file, lexemes, repaired);
    if (shadow.file !== parsed.unit.file) parsed = checkSyntax(shadow.file, grammar, NO_LINT, parsed.cleanBodies);
    const error = parsed.diagnostics.find(isGrave);
    if (error === undefined || repaired.length === 0) return { shadow, parsed };
    const failing = failingIndex(error, shadow.starts);
    if (round === MAX_REPAIRS || error.key === "limit.nesting") {
      repaired = balanceBraces(
        repaired.slice(0, round === MAX_REPAIRS ? failing : failing >> 1),
        file.text,
        file.length,
      );
    } else if (round >= MAX_REPAIRS + MAX_CLOSING_REPAIRS) {
      repaired = [];
    } else {
      const { from, to, insertion } = new Planner(repaired, failing, file, grammar).choose();
      const at = repaired[from - 1]?.end ?? 0;
      repaired.splice(from, to - from, ...insertion.map((token: Token): Lexeme => inserted(token, at)));
    }
  }
}

function failingIndex({ key, span }: Diagnostic, starts: readonly number[]): number {
  if (key === "premature.eof" || span === null) return starts.length;
  return firstWhere(starts.length, (i: number): boolean => starts[i] >= span.pos);
}
