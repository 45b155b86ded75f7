// The diagnostics of processing, which outlive the rounds' compilations.

import type { ClassOutput } from "../compiler/compilation.ts";
import type { ReportOptions } from "../compiler/options/options.ts";
import type { ProcessingOptions } from "../compiler/options/processing.ts";
import { Diagnostic, type Severity } from "../diagnostics/diagnostic.ts";
import { finishDiagnostics, type Report } from "../diagnostics/finish.ts";
import { Log } from "../diagnostics/log.ts";
import type { ProcessingKey } from "../diagnostics/messages/processing.ts";
import type { SourceFile, Span } from "../text/source-file.ts";

/** `lint` is a warning of `-Xlint:processing`; `mandatory` is one that `-nowarn` does not hide. */
export type MessageKind = Severity | "lint" | "mandatory";

function spanAt(file: SourceFile, pos: number): Span {
  const word = /^@?[\p{L}\p{N}_$]*/u.exec(file.text.slice(pos, pos + 200))?.[0] ?? "";
  return { pos, start: pos, end: pos + word.length };
}

export class ProcessorLog {
  readonly log: Log;

  constructor(private readonly options: ReportOptions) {
    this.log = new Log(new Set(options.lint));
  }

  get isLintOn(): boolean {
    return this.log.isLintOn("processing");
  }

  get hasFailed(): boolean {
    return this.finish().errorCount > 0;
  }

  report(
    kind: MessageKind,
    key: ProcessingKey,
    args: readonly string[],
    file: SourceFile | null = null,
    pos: number = 0,
  ): void {
    if (this.options.noWarnings && kind !== "error" && kind !== "mandatory") return;
    const severity = kind === "lint" || kind === "mandatory" ? "warning" : kind;
    const diagnostic = new Diagnostic(severity, key, file, file && spanAt(file, pos), args);
    if (kind === "lint") diagnostic.category = "processing";
    this.log.restore([diagnostic]);
  }

  /** Takes over diagnostics of a compilation, without those that its sources suppress. */
  adopt(from: Log, diagnostics: readonly Diagnostic[]): void {
    const isShown = (entry: Diagnostic): boolean =>
      entry.severity === "error" || !(this.options.noWarnings || from.isSuppressed(entry));
    this.log.restore(diagnostics.filter(isShown));
  }

  finish(): Report {
    return finishDiagnostics(this.log, { ...this.options, noWarnings: false });
  }
}

/** The report of processing, and then that of the compilation. */
export function joinReports(first: Report, second: Report): Report {
  return {
    diagnostics: [...first.diagnostics, ...second.diagnostics],
    errorCount: first.errorCount + second.errorCount,
    warningCount: first.warningCount + second.warningCount,
    hiddenErrors: first.hiddenErrors + second.hiddenErrors,
    hiddenWarnings: first.hiddenWarnings + second.hiddenWarnings,
  };
}

/** Warns if the compilation went on to sources that the processors had not been given. */
export function reportOnImplicit(
  options: ReportOptions,
  processing: ProcessingOptions,
  paths: readonly string[],
  classes: readonly ClassOutput[],
): Report {
  const log = new ProcessorLog(options);
  const given = new Set(paths);
  const isImplicit = ({ source }: ClassOutput): boolean => !given.has(source);
  if (processing.warnsOfImplicit && classes.some(isImplicit)) log.report("warning", "proc.use.implicit", []);
  return log.finish();
}
