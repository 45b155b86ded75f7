// Turns the diagnostics of a compilation into the text for standard error.

import type { Diagnostic } from "../diagnostic.ts";
import type { Report } from "../finish.ts";
import { formatCounts, formatPlain, formatRaw } from "./plain.ts";
import { formatRich } from "./rich.ts";
import { formatSarif } from "./sarif.ts";
import { formatJson } from "./structured.ts";

export type DiagnosticFormat = "plain" | "raw" | "rich" | "json" | "sarif";

export interface FormatOptions {
  /** For the rich format. */
  readonly color?: boolean;
  /** The compiler's version, for SARIF. */
  readonly version?: string;
}

export function formatReport(report: Report, format: DiagnosticFormat, options: FormatOptions = {}): string {
  if (format === "json") return formatJson(report);
  if (format === "sarif") return formatSarif(report, options.version);
  const rich = (diagnostic: Diagnostic): string => formatRich(diagnostic, options.color ?? false);
  return (
    report.diagnostics.map(format === "rich" ? rich : format === "raw" ? formatRaw : formatPlain).join("") +
    formatCounts(report)
  );
}
