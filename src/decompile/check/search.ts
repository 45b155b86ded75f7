// Chooses the next reading of a method from what went wrong with the last one, and remembers the best so far.

import { Exceptions, FIRST_READING, type Reading, type Traits, Typing } from "../readings.ts";
import { type Comparison, Match } from "./compare.ts";

/** A compile error in a statement. */
export interface Fault {
  readonly key: string;
  /** -1 if it is in no statement. */
  readonly at: number;
}

/** More than a method can have instructions. */
const POSITIONS: number = 0x10000;

/** No cast makes these go away, and their remedies are for the whole method. */
export const FLOW_ERRORS: RegExp =
  /pattern|dominated|exhaustive|label|already\.defined|unreachable|might\.|missing\.ret|final|outside/;
const EXCEPTION_ERRORS: RegExp = /^(?:unreported\.exception|except\.never\.thrown)/;

const TYPE_ERRORS: RegExp = /^(?:prob\.found|cant\.apply|invalid\.mref|ref\.ambiguous)/;

function withTyping(reading: Reading, at: number): Reading | null {
  const typing = reading.typing.get(at) ?? Typing.Inferred;
  return typing === Typing.Raw ? null : { ...reading, typing: new Map(reading.typing).set(at, typing + 1) };
}

/** Statements have other positions in these, so their typings start again. */
function plainerThan(reading: Reading, { hasPatterns, isPlain }: Traits): Reading[] {
  const withoutPatterns = { ...reading, typing: new Map(), findsPatterns: false };
  return [
    ...(reading.findsPatterns && hasPatterns ? [withoutPatterns] : []),
    ...(isPlain
      ? []
      : [{ ...withoutPatterns, isPlain: true, exceptions: Math.max(reading.exceptions, Exceptions.Excused) }]),
  ];
}

/** Null if the error is not one of those that a reading is made for. */
function remedyFor(key: string, reading: Reading): Reading | null {
  if (key === "var.might.not.have.been.initialized" && !reading.initializesVariables)
    return { ...reading, initializesVariables: true };
  if (key === "missing.ret.stmt" && !reading.endsWithThrow) return { ...reading, endsWithThrow: true };
  return null;
}

function scoreOf({ match, at, typedAt }: Comparison): number {
  return (match * POSITIONS + (typedAt ?? POSITIONS - 1)) * POSITIONS + Math.max(at, 0);
}

/** The last resort, where the statement that is to blame has not been found. */
function typedThroughout(reading: Reading, statements: readonly number[]): Reading[] {
  return [Typing.Explicit, Typing.Raw].map(
    (typing: Typing): Reading => ({
      ...reading,
      typing: new Map(statements.map((at: number): [number, Typing] => [at, typing])),
    }),
  );
}

/** The statement that holds that position, and the one before. */
function statementsNear(statements: readonly number[], position: number): number[] {
  const index = statements.findIndex((it: number): boolean => it >= position);
  return index < 0 ? statements.slice(-1) : [statements[index], ...statements.slice(Math.max(index - 1, 0), index)];
}

export class MethodSearch {
  reading: Reading = FIRST_READING;
  private best: Reading = FIRST_READING;
  private bestScore = -1;
  private bestMatch: Match = Match.Absent;
  /** What is left to try from the best reading. */
  private options: Reading[] = [];

  constructor(private readonly goal: Match) {}

  get hasCompiled(): boolean {
    return this.bestScore >= 0;
  }

  /** Its reading has not been compared yet. */
  get isOpen(): boolean {
    return !this.hasCompiled || this.reading !== this.best;
  }

  /** Some reading does what the original does. Others can only come nearer to its instructions. */
  get isSafe(): boolean {
    return this.bestMatch >= Match.Alike;
  }

  /** Whether a reading whose instructions differ so would be the best yet, if it were shown to do the same. */
  wouldGain(found: Comparison): boolean {
    return scoreOf({ ...found, match: Match.Rearranged }) > this.bestScore;
  }

  /** Returns whether there is another reading for that error. */
  avoid({ key, at }: Fault, traits: Traits): boolean {
    const { reading } = this;
    if (this.hasCompiled && (this.isSafe || !this.isPlainer)) return this.advance();
    const isOfFlow = FLOW_ERRORS.test(key);
    let next = remedyFor(key, reading);
    if (next === null && !isOfFlow && traits.hasLocalTypes && reading.findsLocalTypes)
      next = { ...reading, findsLocalTypes: false };
    // Type arguments may decide what a call throws, so casts come first.
    const isOfExceptions = EXCEPTION_ERRORS.test(key);
    const isTyped = !isOfExceptions || (this.goal > Match.Alike && !traits.isPlain && !reading.typing.has(at));
    if (at >= 0 && !isOfFlow && isTyped) next ??= withTyping(reading, at);
    if (isOfExceptions && reading.exceptions < Exceptions.Hidden)
      next ??= { ...reading, exceptions: reading.exceptions + 1 };
    if (at >= 0 && TYPE_ERRORS.test(key) && !reading.avoidsReferences) next ??= { ...reading, avoidsReferences: true };
    next ??= plainerThan(reading, traits).find((it: Reading): boolean => !it.isPlain || !TYPE_ERRORS.test(key)) ?? null;
    if (next === null) return this.hasCompiled && this.advance();
    this.reading = next;
    return true;
  }

  /** `statements` are the `at`s of the method's statements, in order. Returns whether there is another reading. */
  note(comparison: Comparison, statements: readonly number[], traits: Traits): boolean {
    const { match, isInFlow, typedAt, firstTypedAt } = comparison;
    const score = scoreOf(comparison);
    // Tests in place of patterns read worse, so coming nearer is not enough.
    const isWorthIt = !this.isPlainer || match >= (this.isSafe ? Match.Equivalent : Match.Alike);
    if (score <= this.bestScore || (this.hasCompiled && !isWorthIt)) return this.advance();
    const best = this.reading;
    this.best = best;
    this.bestScore = score;
    this.bestMatch = match;
    this.options = [];
    if (match >= this.goal || match === Match.Absent || (match === Match.Equivalent && !isInFlow)) return false;
    if (isInFlow && this.isSafe && this.goal === Match.Same && !traits.isPlain) {
      if (traits.hasArrows && best.usesArrows) this.options.push({ ...best, usesArrows: false });
      if (best.scopes === "fitted") this.options.push({ ...best, scopes: "narrowest" }, { ...best, scopes: "widest" });
      if (traits.hasPatterns && best.findsPatterns) this.options.push({ ...best, findsPatterns: false });
    }
    if (typedAt !== undefined) {
      if (traits.hasLocalTypes) this.options.push({ ...best, findsLocalTypes: false });
      const places = match === Match.Different ? [typedAt, firstTypedAt ?? typedAt] : [typedAt];
      for (const statement of new Set(places.flatMap((place: number): number[] => statementsNear(statements, place)))) {
        for (let next = withTyping(best, statement); next !== null; next = withTyping(next, statement))
          this.options.push(next);
      }
    }
    if (!this.isSafe) this.options.push(...plainerThan(best, traits), ...typedThroughout(best, statements));
    return this.advance();
  }

  private get isPlainer(): boolean {
    const { best, reading } = this;
    return best.findsPatterns !== reading.findsPatterns || best.isPlain !== reading.isPlain;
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
