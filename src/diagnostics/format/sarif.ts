// Diagnostics as SARIF 2.1.0. Code-scanning services refuse a result with no location, so what is about no file is a
// notification of the run (3.20.21).

import { SourceFile } from "../../text/source-file.ts";
import type { Diagnostic } from "../diagnostic.ts";
import type { Report } from "../finish.ts";
import { type DiagnosticRecord, type RelatedLocation, type SourceLocation, toRecord } from "./structured.ts";

function uriOf(path: string): string {
  const isWindows = /^[A-Za-z]:[\\/]/.test(path);
  const encoded = (isWindows ? path.slice(2) : path).split(/[\\/]/).map(encodeURIComponent).join("/");
  return isWindows ? `file:///${path.slice(0, 2)}${encoded}` : encoded.startsWith("/") ? `file://${encoded}` : encoded;
}

function sarifLocation({ file, start, end }: SourceLocation): object {
  const region = { startLine: start.line, startColumn: start.column, endLine: end.line, endColumn: end.column };
  return { physicalLocation: { artifactLocation: { uri: uriOf(file) }, region } };
}

/** Single braces would be placeholders (3.11.5). */
function sarifMessage(...lines: string[]): object {
  return { text: lines.join("\n").replace(/[{}]/g, "$&$&") };
}

/** A note such as "A.java uses unchecked operations" is put at the start of that file. */
function placeOf({ file, args }: Diagnostic, { location }: DiagnosticRecord): SourceLocation | null {
  const about = file ?? args[0];
  if (location !== null || !(about instanceof SourceFile)) return location;
  const start = { line: 1, column: 1, offset: 0 };
  return { file: about.path, caret: start, start, end: start };
}

export function formatSarif(report: Report, version: string | undefined): string {
  const results: object[] = [];
  const notifications: object[] = [];
  const rules = new Set<string>();
  for (const diagnostic of report.diagnostics) {
    const record = toRecord(diagnostic);
    const { key, severity: level, details, help, related } = record;
    const message = sarifMessage(record.message, ...details, ...help.map((cure: string): string => `help: ${cure}`));
    const place = placeOf(diagnostic, record);
    if (place === null) {
      notifications.push({ descriptor: { id: key }, level, message });
      continue;
    }
    rules.add(key);
    const relatedLocations = related.map((other: RelatedLocation, id: number): object => ({
      id,
      ...sarifLocation(other.location),
      message: sarifMessage(other.message),
    }));
    results.push({ ruleId: key, level, message, locations: [sarifLocation(place)], relatedLocations });
  }
  const driver = { name: "cortado", version, rules: Array.from(rules, (id: string): object => ({ id })) };
  const invocations = [{ executionSuccessful: report.errorCount === 0, toolExecutionNotifications: notifications }];
  const run = { tool: { driver }, invocations, columnKind: "utf16CodeUnits", results };
  return `${JSON.stringify({ version: "2.1.0", runs: [run] }, null, 2)}\n`;
}
