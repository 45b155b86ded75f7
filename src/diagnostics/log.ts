// Collects the diagnostics of one compilation, in the order in which javac would report them.

import type { SourceFile, Span } from "../text/source-file.ts";
import type { ErrorKey, WarningKey } from "./catalogue.ts";
import { type Argument, Diagnostic } from "./diagnostic.ts";

/** A tree node or other span, a bare offset, or no place at all. */
export type Place = Span | number | null;

export interface Suppression {
  readonly start: number;
  readonly end: number;
  readonly categories: readonly string[];
}

export class Log {
  /** The file that places refer to. Whoever starts work on another file sets it, and puts it back. */
  file: SourceFile | null = null;
  /** Everything reported so far, before repeats at one place and suppressed warnings are dropped. */
  readonly entries: Diagnostic[] = [];
  errorCount = 0;
  private readonly suppressions: Map<SourceFile, Suppression[]> = new Map();

  /** `enabledLint` holds the `-Xlint` categories that are on. */
  constructor(readonly enabledLint: ReadonlySet<string>) {}

  /** Only the first error at a position is shown. */
  error(at: Place, key: ErrorKey, ...args: Argument[]): Diagnostic {
    this.errorCount++;
    return this.add(new Diagnostic("error", key, at === null ? null : this.file, spanOf(at), args));
  }

  warning(at: Place, key: WarningKey, ...args: Argument[]): Diagnostic {
    return this.add(new Diagnostic("warning", key, at === null ? null : this.file, spanOf(at), args));
  }

  /**
   * Callers need not ask whether the category is on or suppressed: that is settled at the end, by position.
   * The categories with a summary note (unchecked, deprecation, removal, preview) must be reported even when off.
   */
  lint(category: string, at: Place, key: WarningKey, ...args: Argument[]): Diagnostic {
    const warning = this.warning(at, key, ...args);
    warning.category = category;
    return warning;
  }

  /** Lets a costly check be skipped. */
  isLintOn(category: string): boolean {
    return this.enabledLint.has(category);
  }

  /** Silences the categories in a range of a file, whether they are reported before or after this call. */
  suppress(file: SourceFile, start: number, end: number, categories: readonly string[]): void {
    this.suppressionsIn(file).push({ start, end, categories });
  }

  /** The log's own list. */
  suppressionsIn(file: SourceFile): Suppression[] {
    const suppressions = this.suppressions.get(file) ?? [];
    this.suppressions.set(file, suppressions);
    return suppressions;
  }

  /** Forgets the file. */
  takeSuppressions(file: SourceFile): Suppression[] {
    const suppressions = this.suppressionsIn(file);
    this.suppressions.delete(file);
    return suppressions;
  }

  isSuppressed({ category, file, span }: Diagnostic): boolean {
    if (category === null || file === null || span === null) return false;
    const covers = ({ start, end, categories }: Suppression): boolean =>
      start <= span.pos && span.pos < end && categories.includes(category);
    return this.suppressions.get(file)?.some(covers) ?? false;
  }

  /** Removes and returns what was reported after the first `mark` entries, so that it can be reported later. */
  takeSince(mark: number): Diagnostic[] {
    const taken = this.entries.splice(mark);
    for (const entry of taken) if (entry.severity === "error") this.errorCount--;
    return taken;
  }

  restore(taken: readonly Diagnostic[]): void {
    for (const entry of taken) {
      if (entry.severity === "error") this.errorCount++;
      this.entries.push(entry);
    }
  }

  private add(diagnostic: Diagnostic): Diagnostic {
    this.entries.push(diagnostic);
    return diagnostic;
  }
}

function spanOf(at: Place): Span | null {
  if (at === null) return null;
  return typeof at === "number" ? { pos: at, start: at, end: at } : { pos: at.pos, start: at.start, end: at.end };
}
