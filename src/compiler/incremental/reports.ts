// Joins the reports of a build's rounds, so that tools get one JSON or SARIF document.

import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import type { Report } from "../../diagnostics/finish.ts";

/** Every round repeats the warnings about options and about the module's declaration. */
export function mergeReports(reports: readonly Report[]): Report {
  if (reports.length === 1) return reports[0];
  const distinct = new Map<string, Diagnostic>();
  for (const diagnostic of reports.flatMap((report: Report): readonly Diagnostic[] => report.diagnostics)) {
    const { file, span, key, args } = diagnostic;
    distinct.set(`${file?.path} ${span?.pos} ${key} ${args}`, diagnostic);
  }
  const diagnostics = [...distinct.values()];
  const count = (severity: string): number =>
    diagnostics.filter((one: Diagnostic): boolean => one.severity === severity).length;
  return {
    diagnostics,
    errorCount: count("error"),
    warningCount: count("warning"),
    hiddenErrors: reports.reduce((sum: number, report: Report): number => sum + report.hiddenErrors, 0),
    hiddenWarnings: reports.reduce((sum: number, report: Report): number => sum + report.hiddenWarnings, 0),
  };
}
