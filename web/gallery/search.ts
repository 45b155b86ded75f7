// Ranks the catalogue's entries for a key, a few words or a pasted message. A rare word counts for more.

import { type Explanation, findExplanations } from "../../src/diagnostics/explanation.ts";
import { SEARCH_TERMS } from "./search-terms.ts";

const MOST_RESULTS: number = 40;
/** `Main.java:3: error: [lint] `, and Maven's form of it. */
const LOCATION: RegExp =
  /^.*?\.java:(?:\d+(?::\d+)?:|\[[\d,]+\])\s*|^(?:error|warning)(?:\[[\w.-]+\])?:\s*(?:\[[\w-]+\]\s*)?/i;
/** How the keys shorten their words. */
const SHORT_FORMS: Readonly<Record<string, string>> = {
  cant: "cannot",
  doesnt: "does not",
  stmt: "statement",
  expr: "expression",
  meth: "method",
  var: "variable var",
  intf: "interface",
  ctor: "constructor",
  ref: "reference",
  ret: "return",
  lit: "literal",
  str: "string",
  char: "character char",
  decl: "declaration",
  pkg: "package",
  req: "required",
  args: "arguments",
  params: "parameters",
  mref: "method reference",
  esc: "escape",
  encl: "enclosing",
  div: "division",
  except: "exception",
  mod: "modifier",
  svuid: "serialversionuid",
};

interface Indexed {
  readonly entry: Explanation;
  /** The weight of each word in this entry. */
  readonly words: ReadonlyMap<string, number>;
  /** The words of its key, and of each of its search terms: names that a query may hold whole. */
  readonly names: readonly (readonly string[])[];
  /** The fixed parts of its message, in order. */
  readonly pieces: readonly string[];
}

/** `referenced`, `references` and `reference` are one word. */
function wordsOf(text: string): string[] {
  const words =
    text
      .toLowerCase()
      .replaceAll("can't", "cannot")
      .match(/[a-z]{2,}/g) ?? [];
  return [...new Set(words.map((word: string): string => word.replace(/(?<=.{3})(?:ed|es|ing|e|s)$/, "")))];
}

function indexed(entry: Explanation): Indexed {
  const key = entry.key.replace(/^compiler\./, "");
  const parts = key.toLowerCase().split(/\W/).slice(1);
  const spelt = parts.map((part: string): string => (Object.hasOwn(SHORT_FORMS, part) ? SHORT_FORMS[part] : part));
  const names = [spelt.join(" "), ...(SEARCH_TERMS[key]?.split(", ") ?? [])].map(wordsOf);
  const words = new Map<string, number>();
  for (const word of wordsOf(entry.rule)) words.set(word, 0.6);
  for (const word of [...wordsOf(entry.message ?? ""), ...wordsOf(parts.join(" ")), ...names.flat()])
    words.set(word, 1);
  return {
    entry,
    words,
    names,
    pieces: (entry.message ?? "")
      .toLowerCase()
      .split(/\{\d+[^}]*\}/)
      .filter(Boolean),
  };
}

/** The number of characters that the query shares with the message, if it has all of its fixed parts. */
function quotedLength(query: string, pieces: readonly string[]): number {
  let at = 0;
  for (const piece of pieces) {
    at = query.indexOf(piece, at);
    if (at < 0) return 0;
    at += piece.length;
  }
  return pieces.join("").length;
}

export class CatalogueIndex {
  private readonly all: readonly Indexed[];
  private readonly counts: Map<string, number> = new Map();

  constructor(private readonly entries: readonly Explanation[]) {
    this.all = entries.map(indexed);
    for (const { words } of this.all)
      for (const word of words.keys()) this.counts.set(word, (this.counts.get(word) ?? 0) + 1);
  }

  search(typed: string): readonly Explanation[] {
    if (typed === "") return this.entries;
    const exact = findExplanations(this.entries, /compiler\.(?:err|warn)\.[\w.-]*\w/.exec(typed)?.[0] ?? typed);
    if (exact.length > 0) return exact;
    const query = typed.replace(LOCATION, "").replace(LOCATION, "").toLowerCase();
    const words = wordsOf(query);
    const rarity = (word: string): number => Math.log(1 + this.all.length / (this.counts.get(word) ?? Infinity));
    const sum = (list: readonly string[], worth: (word: string) => number): number =>
      list.reduce((total: number, word: string): number => total + worth(word), 0);
    const score = ({ words: own, names, pieces }: Indexed): number => {
      const whole = names.filter((name) => name.every((word: string): boolean => words.includes(word)));
      const named = Math.max(0, ...whole.map((name) => sum(name, rarity)));
      return sum(words, (word) => rarity(word) * (own.get(word) ?? 0)) + named + quotedLength(query, pieces);
    };
    const scored = this.all.map((item: Indexed) => ({ entry: item.entry, score: score(item) }));
    const ranked = scored.filter(({ score }) => score > 0).sort((a, b) => b.score - a.score);
    if (ranked.length > 0) return ranked.slice(0, MOST_RESULTS).map(({ entry }) => entry);
    // The word may still be half typed.
    return this.entries.filter(({ key, rule }) => `${key} ${rule}`.toLowerCase().includes(query));
  }
}
