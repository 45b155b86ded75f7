// Settles what is shown: repeats, suppressed and disabled warnings, limits, -Werror and the summary notes.

import type { SourceFile } from "../text/source-file.ts";
import { Diagnostic, Fragment } from "./diagnostic.ts";
import type { Log } from "./log.ts";

export interface ReportOptions {
  /** `-Werror` */
  readonly warningsAreErrors?: boolean;
  /** `-nowarn`: the categories that have a summary note are still shown, if they are on. */
  readonly noWarnings?: boolean;
  /** `-Xmaxerrs` and `-Xmaxwarns`; no limit if not positive. */
  readonly maxErrors?: number;
  readonly maxWarnings?: number;
}

export interface Report {
  readonly diagnostics: readonly Diagnostic[];
  /** The counts of those shown. The compilation failed if `errorCount` is not 0. */
  readonly errorCount: number;
  readonly warningCount: number;
  /** The counts of those beyond the limits. */
  readonly hiddenErrors: number;
  readonly hiddenWarnings: number;
}

const DEFAULT_LIMIT = 100;

/** The categories whose unshown warnings are summed up in a note, in the order of the notes. */
const SUMMARIZED: readonly string[] = ["deprecation", "removal", "unchecked", "preview"];

function limitOf(option: number | undefined): number {
  return option === undefined ? DEFAULT_LIMIT : option > 0 ? option : Number.POSITIVE_INFINITY;
}

/** Two diagnostics with the same identity are shown once. */
function identityOf({ severity, key, file, span, args }: Diagnostic): string {
  const isAboutFeature = args[0] instanceof Fragment && /^(feature\.not\.supported|preview\.feature)/.test(key);
  if (isAboutFeature) return `${file?.path}\0${(args[0] as Fragment).key}`;
  if (span === null || severity !== "error") return `${file?.path}\0${span?.pos}\0${key}\0${args.join("\0")}`;
  return `${file?.path}\0${span.pos}`;
}

function summaryNotes(
  category: string,
  files: ReadonlySet<SourceFile | null>,
  isOn: boolean,
  anyShown: boolean,
): Diagnostic[] {
  const stem = category === "deprecation" ? "deprecated" : category;
  const [first] = files;
  const key = `${stem}.${files.size > 1 ? "plural" : "filename"}${anyShown ? ".additional" : ""}`;
  const notes = [new Diagnostic("note", key, null, null, files.size > 1 || first === null ? [] : [first])];
  if (!isOn) notes.push(new Diagnostic("note", `${stem}.recompile`, null, null, []));
  return notes;
}

export function finishDiagnostics(log: Log, options: ReportOptions = {}): Report {
  const diagnostics: Diagnostic[] = [];
  const seen = new Set<string>();
  const shown = { error: 0, warning: 0, note: 0 };
  const hidden = { error: 0, warning: 0, note: 0 };
  const limits = { error: limitOf(options.maxErrors), warning: limitOf(options.maxWarnings), note: limitOf(0) };
  const unshownFiles = new Map<string, Set<SourceFile | null>>();
  const shownCategories = new Set<string | null>();
  for (const entry of log.entries) {
    const { category, severity } = entry;
    const isOff = category !== null && !log.isLintOn(category);
    const isSummarized = category !== null && SUMMARIZED.includes(category);
    if (!isSummarized && (isOff || (severity === "warning" && options.noWarnings))) continue;
    if (log.isSuppressed(entry)) continue;
    const isOverLimit = shown[severity] >= limits[severity];
    if (isSummarized && (isOff || isOverLimit)) {
      unshownFiles.set(category, (unshownFiles.get(category) ?? new Set<SourceFile | null>()).add(entry.file));
      continue;
    }
    // A processor may say the same twice, and several things about one place.
    if (!entry.key.startsWith("proc.") && seen.size === seen.add(identityOf(entry)).size) continue;
    (isOverLimit ? hidden : shown)[severity]++;
    if (isOverLimit) continue;
    diagnostics.push(entry);
    shownCategories.add(category);
  }
  if (options.warningsAreErrors && shown.warning > 0) {
    diagnostics.push(new Diagnostic("error", "warnings.and.werror", null, null, []));
    shown.error++;
  }
  for (const category of SUMMARIZED) {
    const files = unshownFiles.get(category);
    if (files !== undefined)
      diagnostics.push(...summaryNotes(category, files, log.isLintOn(category), shownCategories.has(category)));
  }
  return {
    diagnostics,
    errorCount: shown.error,
    warningCount: shown.warning,
    hiddenErrors: hidden.error,
    hiddenWarnings: hidden.warning,
  };
}
