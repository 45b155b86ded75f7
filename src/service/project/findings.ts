// What checking a file has found. It holds no symbols, so it outlives the declarations that it was found with.

import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import type { Log } from "../../diagnostics/log.ts";
import { type PackedDiagnostic, packDiagnostic } from "../../diagnostics/transport.ts";
import type { Span } from "../../text/source-file.ts";
import type { Alignment } from "./alignment.ts";

/** In the order in which the compiler reports them. */
export const enum Phase {
  Declaring,
  Attribution,
  Flow,
}

export interface Finding {
  readonly phase: Phase;
  /** The offset of the member that was being checked. */
  readonly anchor: number;
  /** Its offsets are those of the shadows. */
  readonly diagnostic: PackedDiagnostic;
}

export type Mover = (path: string | null, span: Span) => Span;

export function findingsOf(log: Log, entries: readonly Diagnostic[], phase: Phase, anchor?: number): Finding[] {
  const unshown = new Set<string>();
  // Of the warnings that are off, one of each category is enough for the note that sums them up.
  const isNeeded = (entry: Diagnostic): boolean =>
    !log.isSuppressed(entry) &&
    (entry.category === null || log.isLintOn(entry.category) || unshown.size < unshown.add(entry.category).size);
  return entries.filter(isNeeded).map(
    (entry: Diagnostic): Finding => ({
      phase,
      anchor: anchor ?? entry.span?.pos ?? 0,
      diagnostic: packDiagnostic(entry),
    }),
  );
}

export function moveDiagnostic(diagnostic: PackedDiagnostic, move: Mover): PackedDiagnostic {
  const { path, span, related } = diagnostic;
  return {
    ...diagnostic,
    span: span && move(path, span),
    related: related.map((place: PackedDiagnostic["related"][number]) => ({
      ...place,
      span: move(place.path, place.span),
    })),
  };
}

export function moveFindings(findings: readonly Finding[], path: string, alignment: Alignment): Finding[] {
  const mover: Mover = (file: string | null, span: Span): Span => (file === path ? alignment.moveSpan(span) : span);
  return findings.map(
    ({ phase, anchor, diagnostic }: Finding): Finding => ({
      phase,
      anchor: diagnostic.path === path ? alignment.move(anchor) : anchor,
      diagnostic: moveDiagnostic(diagnostic, mover),
    }),
  );
}

export class Findings {
  /** The binary names of the classes that any class in the file inherits from. */
  readonly supertypes: Set<string> = new Set();
  /** Everything that was found; null while something has yet to be checked. */
  all: readonly Finding[] | null = null;
  /** What was found in each part, by its index. A part that has yet to be checked has nothing here. */
  readonly parts: (readonly Finding[] | undefined)[] = [];

  /** What is known, even if not all is. */
  known(): readonly Finding[] {
    return this.all ?? this.parts.flatMap((found): readonly Finding[] => found ?? []);
  }

  /** After the file at `path`, which may be another one, has changed. */
  move(path: string, alignment: Alignment): void {
    const pointsThere = ({ diagnostic }: Finding): boolean =>
      diagnostic.path === path || diagnostic.related.some((place): boolean => place.path === path);
    if (!this.known().some(pointsThere)) return;
    this.all &&= moveFindings(this.all, path, alignment);
    for (const [index, found] of this.parts.entries())
      if (found?.length) this.parts[index] = moveFindings(found, path, alignment);
  }
}
