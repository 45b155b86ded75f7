// Compiles what was decompiled, compares it with the original, and tries other readings of the methods that differ.

import type { ClassFile } from "../../classfile/reader.ts";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import { toRecord } from "../../diagnostics/format/structured.ts";
import type { Origin } from "../emit/writer.ts";
import { Compiler, compilerOf } from "../foreign/compilers.ts";
import { classesNamedIn } from "../needs.ts";
import { FIRST_READING, type Reading, type Readings } from "../readings.ts";
import type { Draft, SourceUnit } from "../source-unit.ts";
import { type Comparison, compareClasses, Match } from "./compare.ts";
import { Focus } from "./focus.ts";
import type { Outcome, Recompiler, Source } from "./recompile.ts";
import { FLOW_ERRORS, MethodSearch } from "./search.ts";

/** After this many compilations of a file, a method that does what the original does keeps its best reading. */
const POLISH_ROUNDS: number = 10;
/** After this many, every method does. */
const SEARCH_ROUNDS: number = 30;
/** Errors of flow analysis only show once the others are gone, so leaving methods out may take several rounds more. */
const MAX_ROUNDS: number = SEARCH_ROUNDS + 8;
const MISSING_CLASS: RegExp = /^(?:cant\.resolve|doesnt\.exist|cant\.access)/;

/** A compile error. */
export interface Problem {
  readonly key: string;
  readonly text: string;
}

const INTERNAL: Problem = { key: "internal", text: "" };

/** Whether the error may be due to a class that is nowhere, and not to the source. */
function mayLackClass(key: string, { files, program }: SourceUnit): boolean {
  const isMissing = (name: string): boolean => program.fileOf(name) === null;
  return MISSING_CLASS.test(key) && (key === "cant.access" || files.flatMap(classesNamedIn).some(isMissing));
}

function problemOf(error: Diagnostic, unit: SourceUnit): Problem {
  const { message } = toRecord(error);
  const hint = mayLackClass(error.key, unit) ? " (is a library missing from the class path?)" : "";
  return { key: error.key, text: message.replace(/\s+/g, " ") + hint };
}

export class Check {
  draft: Draft;
  comparisons: Map<string, Comparison> = new Map();
  /** The first error in each method that does not compile in any reading. */
  readonly errors: Map<string, Problem> = new Map();
  /** The methods that compile, but in no reading are shown to do what the original does. */
  readonly unproven: Map<string, Comparison> = new Map();
  /** An error that keeps the whole file from being checked. */
  fileError: Problem | null = null;
  private readonly searches: Map<string, MethodSearch> = new Map();
  private readonly focus: Focus;

  /** No reading gives another compiler's very instructions. */
  private readonly goal: Match;

  constructor(
    readonly unit: SourceUnit,
    /** Leave a method in the source even if it does not compile, or may do something else. */
    private readonly keepsDoubtful: boolean,
  ) {
    this.goal = unit.files.every((file: ClassFile): boolean => compilerOf(file) === Compiler.Javac)
      ? Match.Same
      : Match.Alike;
    this.draft = unit.draft(new Map());
    this.focus = new Focus(this.draft.hosts);
  }

  /** Returns whether there is a new draft to compile. */
  consider({ classes, errors: all }: Outcome, round: number): boolean {
    // A missing annotation class does not keep the code from being generated, or change it.
    const isGenerated = classes.some((file: ClassFile): boolean => file.name === this.unit.name);
    const errors = isGenerated && all.every(({ key }: Diagnostic): boolean => MISSING_CLASS.test(key)) ? [] : all;
    const maySearch = round < SEARCH_ROUNDS;
    const before = new Map(
      [...this.searches].map(([method, it]: [string, MethodSearch]): [string, Reading] => [method, it.reading]),
    );
    let isChanged = errors.length > 0 ? this.avoid(errors, maySearch) : this.improve(this.compare(classes));
    if (round >= POLISH_ROUNDS) isChanged = this.settleAll(maySearch) || isChanged;
    // A reading that was chosen and at once given up again is no change.
    const isAsBefore = ([method, { reading }]: [string, MethodSearch]): boolean =>
      reading === (before.get(method) ?? FIRST_READING);
    if (errors.length === 0) isChanged = ![...this.searches].every(isAsBefore);
    isChanged ||= !this.focus.isWhole;
    if (!isChanged && errors.length === 0 && !this.keepsDoubtful) isChanged = this.leaveOutUnproven();
    this.fileError = errors.length > 0 ? problemOf(errors[0], this.unit) : classes.length === 0 ? INTERNAL : null;
    if (errors.length > 0) this.comparisons = new Map();
    if (!isChanged) return false;
    const wasCompared = errors.length === 0;
    const open = [...this.searches].filter(
      (it: [string, MethodSearch]): boolean => maySearch && it[1].isOpen && !(wasCompared && isAsBefore(it)),
    );
    this.focus.moveTo([...new Map(open).keys()], wasCompared);
    this.draft = this.unit.draft(this.readings(true), this.focus.resting);
    return true;
  }

  private compare(classes: readonly ClassFile[]): Map<string, Comparison> {
    const { unit, draft, focus } = this;
    if (focus.isWhole) return compareClasses(unit.files, classes, unit.program, draft.captures);
    // Only a proof tells which lambdas and constructors are twins, and one that is not safe yet needs to know.
    const areSafe = [...this.searches.values()].every((it: MethodSearch): boolean => it.isSafe || !it.isOpen);
    return compareClasses(unit.files, classes, unit.program, draft.captures, {
      isWanted: (method: string): boolean => focus.isOn(method),
      needsProof: (method: string, found: Comparison): boolean =>
        !areSafe || found.match !== Match.Different || (this.searches.get(method)?.wouldGain(found) ?? true),
    });
  }

  /** Leaves the file unconfirmed, so that a fault in checking one file does not stop the others. */
  abandon(): void {
    this.comparisons = new Map();
    this.fileError = INTERNAL;
  }

  /** Puts back the methods that were left out so that the others could be checked. */
  finish(): void {
    if (this.errors.size > 0 || !this.focus.isWhole) this.draft = this.unit.draft(this.readings(false));
  }

  private readings(leavesOut: boolean): Readings {
    const readings = new Map<string, Reading>();
    for (const [method, search] of this.searches) readings.set(method, search.reading);
    // No reading compiles, and the first is the one that reads best.
    for (const [method, { key, text }] of this.errors) {
      const isKept =
        !leavesOut && (this.keepsDoubtful || mayLackClass(key, this.unit) || key.startsWith("feature.not.supported"));
      readings.set(method, { ...FIRST_READING, failure: isKept ? null : `its source does not compile: ${text}` });
    }
    for (const [method, { conflict }] of this.unproven) {
      const failure = `no source was found that is shown to do the same${conflict ? ` (${conflict})` : ""}`;
      readings.set(method, { ...FIRST_READING, failure });
    }
    return readings;
  }

  private searchOf(method: string): MethodSearch {
    const search = this.searches.get(method) ?? new MethodSearch(this.goal);
    this.searches.set(method, search);
    return search;
  }

  private avoid(errors: readonly Diagnostic[], maySearch: boolean): boolean {
    const locate = this.draft.locator();
    const handled = new Set<string>();
    let hasRetreated = false;
    let isChanged = false;
    for (const error of errors) {
      const { key, span } = error;
      const origins = locate(span?.pos ?? -1).filter(
        (it: Origin, i: number, all: Origin[]): boolean => all[i - 1]?.method !== it.method,
      );
      const owner = origins.at(-1)?.method;
      if (
        owner === undefined ||
        origins.some(({ method, at }: Origin): boolean => handled.has(method) || handled.has(`${method}@${at}`))
      )
        continue;
      const avoided = origins.find(({ method, at }: Origin): boolean =>
        maySearch
          ? this.searchOf(method).avoid({ key, at }, this.draft.traitsOf(method))
          : this.searchOf(method).settle(),
      );
      if (avoided !== undefined) {
        const isWhole = this.searchOf(avoided.method).hasCompiled || FLOW_ERRORS.test(key);
        handled.add(isWhole ? avoided.method : `${avoided.method}@${avoided.at}`);
        for (const { method, at } of origins) handled.add(`${method}@${at}`);
        isChanged = true;
        continue;
      }
      // The reading that is being tried for a lambda can break the statement around it.
      hasRetreated ||= this.settleAll();
      if (hasRetreated) continue;
      const declared = locate(span?.pos ?? -1).find((origin: Origin): boolean => origin.at < 0)?.method ?? owner;
      isChanged ||= !this.errors.has(declared);
      if (!this.errors.has(declared)) this.errors.set(declared, problemOf(error, this.unit));
    }
    return isChanged || hasRetreated;
  }

  /** Returns whether any method has gone back to its best reading. */
  private settleAll(isOnlyIfSafe: boolean = false): boolean {
    let isChanged = false;
    for (const search of this.searches.values())
      if (search.isSafe || !isOnlyIfSafe) isChanged = search.settle() || isChanged;
    return isChanged;
  }

  /** Returns whether there are any. */
  private leaveOutUnproven(): boolean {
    const { draft, unproven } = this;
    const count = unproven.size;
    for (const [method, comparison] of this.comparisons) {
      if (comparison.match === Match.Different && !draft.failures.has(method) && draft.isWritten(method))
        unproven.set(method, comparison);
    }
    return unproven.size > count;
  }

  private improve(comparisons: Map<string, Comparison>): boolean {
    this.comparisons = comparisons;
    let isChanged = false;
    for (const [method, given] of comparisons) {
      const position = given.partsAt === undefined ? -1 : this.draft.positionOf(method, given.partsAt);
      const comparison = position < 0 ? given : { ...given, typedAt: position, firstTypedAt: given.typedAt };
      const isBest = comparison.match >= this.goal;
      const isSettled = isBest && !this.searches.has(method);
      if (isSettled || this.draft.failures.has(method) || this.unproven.size > 0) continue;
      const statements = isBest ? [] : this.draft.statementsOf(method);
      if (statements.length > 0 || this.searches.has(method))
        isChanged = this.searchOf(method).note(comparison, statements, this.draft.traitsOf(method)) || isChanged;
    }
    return isChanged;
  }
}

/** The files must want the same options. */
export function runChecks(recompiler: Recompiler, checks: readonly Check[], options: readonly string[]): void {
  let open = checks;
  for (let round = 0; open.length > 0; round++) {
    const sources = open.map((check: Check): Source => ({ name: check.unit.path, text: check.draft.print() }));
    const outcomes = recompiler.compile(sources, options);
    const hasErrors = outcomes.some(({ errors }: Outcome): boolean => errors.length > 0);
    open = open.filter((check: Check, i: number): boolean => {
      // A class is not generated while its superclass has errors.
      const { classes, errors } = outcomes[i];
      const isHeldUp =
        errors.length === 0 && !classes.some((file: ClassFile): boolean => file.name === check.unit.path);
      if (hasErrors && isHeldUp && round < MAX_ROUNDS) return true;
      try {
        return check.consider(outcomes[i], round);
      } catch {
        check.abandon();
        return false;
      }
    });
    if (round < MAX_ROUNDS) continue;
    for (const check of open) check.abandon();
    break;
  }
  for (const check of checks) check.finish();
}
