// Diagnostics as data: the library's and --diagnostics=json's records, and SARIF 2.1.0.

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

function uriOf(path: string): string {
  const isWindows = /^[A-Za-z]:[\\/]/.test(path);
  const encoded = (isWindows ? path.slice(2) : path).split(/[\\/]/).map(encodeURIComponent).join("/");
  return isWindows ? `file:///${path.slice(0, 2)}${encoded}` : encoded.startsWith("/") ? `file://${encoded}` : encoded;
}

function sarifLocation({ file, start, end }: SourceLocation): object {
  const region = { startLine: start.line, startColumn: start.column, endLine: end.line, endColumn: end.column };
  return { physicalLocation: { artifactLocation: { uri: uriOf(file) }, region } };
}

function sarifResult(record: DiagnosticRecord): object {
  const help = record.help.map((cure: string): string => `help: ${cure}`);
  return {
    ruleId: record.key,
    level: record.severity,
    message: { text: [record.message, ...record.details, ...help].join("\n") },
    locations: record.location === null ? [] : [sarifLocation(record.location)],
    relatedLocations: record.related.map(({ location, message }: RelatedLocation, id: number): object => ({
      id,
      ...sarifLocation(location),
      message: { text: message },
    })),
  };
}

export function formatSarif(report: Report, version: string | undefined): string {
  const records = report.diagnostics.map(toRecord);
  const keys = new Set(records.map((record: DiagnosticRecord): string => record.key));
  const driver = { name: "cortado", version, rules: Array.from(keys, (id: string): object => ({ id })) };
  const run = { tool: { driver }, columnKind: "utf16CodeUnits", results: records.map(sarifResult) };
  return `${JSON.stringify({ version: "2.1.0", runs: [run] }, null, 2)}\n`;
}
