// The layouts that build tools and editors parse: javac's default one, and that of -XDrawDiagnostics.

import { SourceFile } from "../../text/source-file.ts";
import { type Argument, type Diagnostic, Fragment } from "../diagnostic.ts";
import type { Report } from "../finish.ts";
import { fullKey, Wording } from "./message.ts";

/** Control characters from a source file must not reach a terminal. */
export function harmless(text: string): string {
  return text.replace(/[^\P{Cc}\t\n]|[\u202a-\u202e\u2066-\u2069]/gu, "\ufffd");
}

export function formatPlain(diagnostic: Diagnostic): string {
  const { file, span, severity, category } = diagnostic;
  const wording = new Wording(diagnostic);
  const [headline, ...rest] = wording.message.split("\n");
  const heading = `${severity === "note" ? "Note" : severity}: ${category === null ? "" : `[${category}] `}${headline}`;
  const lines: string[] = [];
  if (file === null || span === null || span.pos < 0) {
    lines.push(file === null ? heading : `${file.path}: ${heading}`);
  } else {
    const line = file.lineOf(span.pos);
    const caret = `${" ".repeat(span.pos - file.lineStart(line))}^`;
    lines.push(`${file.path}:${line}: ${heading}`, file.lineText(line), caret);
  }
  for (const detail of rest) lines.push(`  ${detail}`);
  for (const detail of diagnostic.details) lines.push(`  ${wording.text(detail).replaceAll("\n", "\n    ")}`);
  for (const help of diagnostic.help) lines.push(`  help: ${wording.text(help)}`);
  return harmless(`${lines.join("\n")}\n`);
}

function rawArgument(argument: Argument): string {
  if (argument instanceof Fragment) return `(compiler.misc.${argument.key}${rawArguments(argument.args)})`;
  if (argument instanceof SourceFile) return argument.baseName;
  return Array.isArray(argument) ? argument.map(rawArgument).join(",") : String(argument);
}

function rawArguments(args: readonly Argument[]): string {
  return args.length === 0 ? "" : `: ${args.map(rawArgument).join(", ")}`;
}

export function formatRaw(diagnostic: Diagnostic): string {
  const { file, span } = diagnostic;
  const hasPlace = file !== null && span !== null && span.pos >= 0;
  const place = hasPlace ? `${file.baseName}:${file.lineOf(span.pos)}:${file.columnOf(span.pos)}:` : "-";
  return harmless(`${place} ${fullKey(diagnostic)}${rawArguments(diagnostic.args)}\n`);
}

function counted(count: number, noun: string): string {
  return count === 0 ? "" : `${count} ${noun}${count === 1 ? "" : "s"}\n`;
}

export function formatCounts({ errorCount, warningCount, hiddenErrors, hiddenWarnings }: Report): string {
  const more = (count: number, noun: string, option: string): string =>
    counted(count, `more ${noun}`).replace("\n", ` not shown; raise ${option} to see more\n`);
  const hidden = more(hiddenErrors, "error", "-Xmaxerrs") + more(hiddenWarnings, "warning", "-Xmaxwarns");
  return counted(errorCount, "error") + counted(warningCount, "warning") + hidden;
}
