// Diagnostics as data: the library's and --diagnostics=json's records.

import type { SourceFile, Span } from "../../text/source-file.ts";
import type { Diagnostic, Fragment, RelatedPlace, Severity } from "../diagnostic.ts";
import type { Report } from "../finish.ts";
import { fullKey, Wording } from "./message.ts";

/** Lines and columns count from 1, offsets from 0; columns and offsets are in UTF-16 units, a tab being one. */
export interface SourcePosition {
  readonly line: number;
  readonly column: number;
  readonly offset: number;
}

export interface SourceLocation {
  readonly file: string;
  /** Where javac points. */
  readonly caret: SourcePosition;
  readonly start: SourcePosition;
  /** Exclusive. */
  readonly end: SourcePosition;
}

export interface RelatedLocation {
  readonly message: string;
  readonly location: SourceLocation;
}

export interface DiagnosticRecord {
  readonly severity: Severity;
  /** Such as `compiler.err.expected`. */
  readonly key: string;
  /** The `-Xlint` category, if it has one. */
  readonly category: string | null;
  readonly message: string;
  readonly location: SourceLocation | null;
  readonly details: readonly string[];
  readonly related: readonly RelatedLocation[];
  readonly help: readonly string[];
}

function positionOf(file: SourceFile, offset: number): SourcePosition {
  const line = file.lineOf(offset);
  return { line, column: offset - file.lineStart(line) + 1, offset };
}

function locationOf(file: SourceFile | null, span: Span | null): SourceLocation | null {
  return file === null || span === null || span.pos < 0 ? null : locationIn(file, span);
}

export function locationIn(file: SourceFile, span: Span): SourceLocation {
  return {
    file: file.path,
    caret: positionOf(file, span.pos),
    start: positionOf(file, Math.max(0, Math.min(span.start, span.pos))),
    end: positionOf(file, Math.max(span.end, span.pos)),
  };
}

export function toRecord(diagnostic: Diagnostic): DiagnosticRecord {
  const wording = new Wording(diagnostic);
  const text = (phrase: Fragment): string => wording.text(phrase);
  return {
    severity: diagnostic.severity,
    key: fullKey(diagnostic),
    category: diagnostic.category,
    message: wording.message,
    location: locationOf(diagnostic.file, diagnostic.span),
    details: diagnostic.details.map(text),
    related: diagnostic.related.flatMap(({ file, span, label }: RelatedPlace): RelatedLocation[] => {
      const location = locationOf(file, span);
      return location === null ? [] : [{ message: text(label), location }];
    }),
    help: diagnostic.help.map(text),
  };
}

export function formatJson(report: Report): string {
  return `${JSON.stringify({ version: 1, ...report, diagnostics: report.diagnostics.map(toRecord) }, null, 2)}\n`;
}
