// What a conformance run has found so far, over all its corpora.

import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { ClassOutput, Compilation } from "../../src/compiler/compilation.ts";
import type { InternalFailure } from "../../src/compiler/failures.ts";
import type { Diagnostic } from "../../src/diagnostics/diagnostic.ts";
import { toRecord } from "../../src/diagnostics/format/structured.ts";
import { describeDifference } from "./class-diff.ts";
import { Tally } from "./tally.ts";

/** Listing classes is slow, and this many show every large cause. */
const MAX_DESCRIBED: number = 600;

export interface ClassCounts {
  identical: number;
  readonly different: ClassOutput[];
}

export class Findings {
  readonly crashes: Tally = new Tally("crashes");
  readonly falseErrors: Tally = new Tally("false errors");
  readonly missedErrors: Tally = new Tally("accepted, but javac rejects (by javac's first key)");
  readonly otherErrors: Tally = new Tally("another first error (by javac's key)");
  readonly laterErrors: Tally = new Tally("same first error, but other errors or columns (by the first odd key)");
  readonly warnings: Tally = new Tally("other warnings or notes (by the first odd key)");
  readonly classes: Tally = new Tally("class differences (- javac, + ours)");
  readonly unverified: Tally = new Tally("refused by the JVM");
  private described: number = 0;

  addCrash({ cause, place }: InternalFailure): void {
    const stack = cause instanceof Error ? (cause.stack ?? "") : "";
    const frames = [...stack.matchAll(/^ +at (?:(\S+).* \()?.*?\bsrc\/(\S+:\d+):\d+/gm)];
    const top = frames.slice(0, 3).map((frame: RegExpMatchArray): string => `${frame[1] ?? ""} ${frame[2]}`);
    const message = cause instanceof Error ? cause.message : String(cause);
    this.crashes.add(top.join(" < "), `${place}: ${message.slice(0, 160)}`);
  }

  /** Only the first of each file, as the others often follow from it. */
  addFalseErrors(compilation: Compilation): void {
    const seen = new Set<string>();
    for (const error of compilation.log.entries) {
      if (error.severity !== "error" || seen.size === seen.add(`${error.file?.path} ${error.key}`).size) continue;
      this.falseErrors.add(error.key, describeError(error));
    }
  }

  /** `label` names a class in the report. */
  compareClasses(outputs: readonly ClassOutput[], folder: string, label: (output: ClassOutput) => string): ClassCounts {
    const counts: ClassCounts = { identical: 0, different: [] };
    for (const output of outputs) {
      const path = join(folder, `${output.binaryName}.class`);
      const expected = existsSync(path) ? readFileSync(path) : null;
      if (expected?.equals(output.bytes)) {
        counts.identical++;
        continue;
      }
      counts.different.push(output);
      if (expected === null) this.classes.add("extra class", label(output));
      else this.describe(new Uint8Array(expected), output.bytes, label(output));
    }
    return counts;
  }

  format(top: number, examples: number, pattern: RegExp | null): string {
    const { crashes, falseErrors, unverified, classes, missedErrors, otherErrors, laterErrors, warnings } = this;
    return [crashes, falseErrors, unverified, classes, missedErrors, otherErrors, laterErrors, warnings]
      .map((tally: Tally): string => tally.format(top, examples, pattern))
      .join("");
  }

  private describe(expected: Uint8Array, actual: Uint8Array, label: string): void {
    if (this.described++ >= MAX_DESCRIBED) {
      this.classes.add(`(not examined: beyond the first ${MAX_DESCRIBED})`, label);
      return;
    }
    try {
      const { cause, detail } = describeDifference(expected, actual);
      this.classes.add(cause, `${label} ${detail}`);
    } catch (error: unknown) {
      this.classes.add("malformed", `${label}: ${error}`);
    }
  }
}

export function describeError(error: Diagnostic): string {
  const { file, span } = error;
  const line = file === null || span === null ? null : file.lineOf(span.pos);
  const source = line === null ? "" : `\n             ${file?.lineText(line).trim().slice(0, 150)}`;
  const { message, details } = toRecord(error);
  return `${file?.path ?? ""}:${line ?? ""}: ${[message, ...details.slice(0, 2)].join("; ").slice(0, 260)}${source}`;
}
