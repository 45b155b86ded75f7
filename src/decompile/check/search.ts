// Chooses the next reading of a method from what went wrong with the last one, and remembers the best so far.

import { FIRST_READING, type Reading, type Traits, Typing } from "../readings.ts";
import { type Comparison, Match } from "./compare.ts";

/** A compile error in a statement. */
export interface Fault {
  readonly key: string;
  /** -1 if it is in no statement. */
  readonly at: number;
}

/** More than a method can have instructions. */
const POSITIONS: number = 0x10000;

const PATTERN_ERRORS: RegExp = /pattern|dominated|exhaustive|label|already\.defined|unreachable/;

const TYPE_ERRORS: RegExp = /^(?:prob\.found|cant\.apply|invalid\.mref|ref\.ambiguous)/;

function withTyping(reading: Reading, at: number): Reading | null {
  const typing = reading.typing.get(at) ?? Typing.Inferred;
  return typing === Typing.Raw ? null : { ...reading, typing: new Map(reading.typing).set(at, typing + 1) };
}

export class MethodSearch {
  reading: Reading = FIRST_READING;
  private best: Reading = FIRST_READING;
  private bestScore = -1;
  /** What is left to try from the best reading. */
  private options: Reading[] = [];

  constructor(private readonly goal: Match) {}

  get hasCompiled(): boolean {
    return this.bestScore >= 0;
  }

  /** Returns whether there is another reading for that error. */
  avoid({ key, at }: Fault, { hasPatterns, hasLocalTypes }: Traits): boolean {
    const { reading } = this;
    if (this.hasCompiled) return this.advance();
    let next: Reading | null = null;
    if (key === "var.might.not.have.been.initialized" && !reading.initializesVariables)
      next = { ...reading, initializesVariables: true };
    else if (key === "missing.ret.stmt") next = reading.endsWithThrow ? null : { ...reading, endsWithThrow: true };
    else if (hasLocalTypes && reading.findsLocalTypes && !PATTERN_ERRORS.test(key))
      next = { ...reading, findsLocalTypes: false };
    else if (at >= 0 && !PATTERN_ERRORS.test(key)) next = withTyping(reading, at);
    if (next === null && at >= 0 && TYPE_ERRORS.test(key) && !reading.avoidsReferences)
      next = { ...reading, avoidsReferences: true };
    if (next === null && reading.findsPatterns && hasPatterns) next = { ...reading, findsPatterns: false };
    this.reading = next ?? reading;
    return next !== null;
  }

  /** `statements` are the `at`s of the method's statements, in order. Returns whether there is another reading. */
  note(
    { match, at, isInFlow, typedAt }: Comparison,
    statements: readonly number[],
    { hasPatterns, hasLocalTypes, hasArrows }: Traits,
  ): boolean {
    const score = (match * POSITIONS + (typedAt ?? POSITIONS - 1)) * POSITIONS + Math.max(at, 0);
    // Tests in place of patterns read worse, and do not wrap what an accessor throws, so coming nearer is not enough.
    const isPlainer = this.hasCompiled && this.best.findsPatterns && !this.reading.findsPatterns;
    if (score <= this.bestScore || (isPlainer && match < Match.Equivalent)) return this.advance();
    const best = this.reading;
    this.best = best;
    this.bestScore = score;
    this.options = [];
    if (match >= this.goal || match === Match.Absent || (match === Match.Equivalent && !isInFlow)) return false;
    if (isInFlow) {
      if (hasArrows && best.usesArrows) this.options.push({ ...best, usesArrows: false });
      if (best.scopes === "fitted") this.options.push({ ...best, scopes: "narrowest" }, { ...best, scopes: "widest" });
      if (hasPatterns && best.findsPatterns) this.options.push({ ...best, findsPatterns: false });
    }
    if (typedAt !== undefined) {
      if (hasLocalTypes) this.options.push({ ...best, findsLocalTypes: false });
      const index = statements.findIndex((it: number): boolean => it >= typedAt);
      for (const statement of index < 0
        ? statements.slice(-1)
        : [statements[index], ...statements.slice(Math.max(index - 1, 0), index)]) {
        for (let next = withTyping(best, statement); next !== null; next = withTyping(next, statement))
          this.options.push(next);
      }
    }
    return this.advance();
  }

  /** Goes back to the best reading that compiled, if any did. Returns whether that is a change. */
  settle(): boolean {
    const isChanged = this.bestScore >= 0 && this.reading !== this.best;
    if (isChanged) this.reading = this.best;
    this.options = [];
    return isChanged;
  }

  private advance(): boolean {
    const next = this.options.shift();
    if (next === undefined) return this.settle();
    this.reading = next;
    return true;
  }
}
